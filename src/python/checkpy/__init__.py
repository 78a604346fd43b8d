"""Write tests for students' Python files.

Example, in ``helloTest.py``::

    from checkpy import *

    @test()
    def greets():
        "prints Hello, world!"
        assert outputOf() == "Hello, world!\\n"
"""

from pathlib import Path as _Path

from checkpy import assertlib, entities, lib, tester, tests  # noqa: F401
from checkpy._approx import approx
from checkpy._literal import literal
from checkpy.entities import path as _path  # noqa: F401 (reached as checkpy.entities.path)
from checkpy.lib import declarative, monkeypatch, static
from checkpy.lib.basic import getFunction, getModule, outputOf
from checkpy.lib.sandbox import download, exclude, include, includeFromTests, only, require
from checkpy.lib.type import Type
from checkpy.tests import failed, passed, test

# The grader fills these in before it loads a test file.
file: _Path = _Path()
"""The student's file."""
testPath: _Path = _Path()
"""The folder that holds the test file."""
USERPATH: _Path = _Path()
"""The folder that holds the student's file."""
CHECKPYPATH: _Path = _Path(__file__).parent

__all__ = [
    "Type",
    "approx",
    "declarative",
    "download",
    "exclude",
    "failed",
    "file",
    "getFunction",
    "getModule",
    "include",
    "includeFromTests",
    "literal",
    "monkeypatch",
    "only",
    "outputOf",
    "passed",
    "require",
    "static",
    "test",
]
