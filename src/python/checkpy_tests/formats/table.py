"""The test formats, by the name that the grader sends."""

from checkpy_tests.formats.checkpy.format import CheckpyFormat
from checkpy_tests.formats.interface import Format
from checkpy_tests.formats.pytest.format import PytestFormat

FORMATS: dict[str, Format] = {"checkpy": CheckpyFormat(), "pytest": PytestFormat()}
