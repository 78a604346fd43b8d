"""All that differs between test formats."""

from __future__ import annotations

import ast
from typing import TYPE_CHECKING, NoReturn, Protocol

from checkpy_base.layout import ImportPlan
from checkpy_tests.analysis.syntax import SourceFile, Use
from checkpy_tests.context import Context

if TYPE_CHECKING:
    from checkpy_base.protocol import InspectRequest, Job


class Format(Protocol):
    """Every worker loads every format, so one that needs a library imports it only in `run`."""

    preloads: tuple[str, ...]
    """The modules that `run` needs, and that the worker should load ahead of it."""
    prints_prompts: bool
    """Whether ``input()`` prints its prompt, outside a run that `outputOf` or the like began."""
    records_diverted_output: bool
    """Whether feedback also gets the output that a test captures for itself."""

    def test_files(self, request: InspectRequest | Job) -> list[str]:
        """The files that `run` loads. Their helpers are found from their imports."""

    def coursework(self, request: InspectRequest | Job) -> list[str]:
        """The modules that only the student may supply, even if the teacher has them too."""

    def import_plan(self, request: InspectRequest | Job) -> ImportPlan:
        """Where imports look, beyond the folders of the test file and the graded file."""

    def can_share_helpers(self, files: list[SourceFile]) -> bool:
        """Whether the student's process can import the helpers under the names that these use."""

    def sharing_reason(self, file: SourceFile, use: Use) -> tuple[str, str] | None:
        """Why this node needs a shared process, beyond the rules of `analysis.sharing`."""

    def rewrite(self, tree: ast.Module, source: str, lines: list[bytes]) -> None:
        """Change a file of the teacher's in place, before its asserts are rewritten."""

    def run(self, context: Context) -> NoReturn:
        """Load, list and run the tests, with the steps in `lifecycle`, and end the process."""
