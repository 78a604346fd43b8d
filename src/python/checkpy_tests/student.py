"""The one interface through which the tests reach the student's code.

`checkpy_student.local.LocalStudent` implements it directly, and
`access.remote.student.RemoteStudent` by asking a `LocalStudent` in another process.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Optional, Protocol

Frame = tuple[str, int, str, Optional[str]]
"""A path, a line, the function's name, and the line's text if the student wrote it."""


class Student(Protocol):
    def begin_test(self) -> None:
        """Start with clean streams and no input."""

    def finish_test(self, has_passed: bool) -> tuple[list[str], int]:
        """Stop what was left running. Returns notes for the feedback, and the number of figures."""

    def take_figures(self) -> list[str]:
        """Draw the test's figures, and return them as PNG in base 64."""

    def give_input(self, answers: Sequence[str], already_read: int) -> None:
        """Make these lines standard input."""

    def capture_descriptors(self) -> None:
        """For this test, also pass on what programs and C code write to descriptors 1 and 2."""

    def run(
        self, name: str, path: str, source: str, names: Sequence[Any], argv: Sequence[Any]
    ) -> tuple[Any, BaseException | None, int]:
        """Run `source` as a new module that starts with `names`, pairs of a name and a value.

        Returns the module, the error that ended it, and how many lines of input it read.
        """

    def resume(self, module: Any) -> None:
        """Put the modules of the run that made `module` in ``sys.modules``; for None, no run's."""

    def memory_in_use(self) -> int | None:
        """How many bytes its process has grown since it began. None if the system does not tell."""

    def release(self, module: Any, error: BaseException | None) -> int:
        """Mark the run that made `module`, and ended with `error`. Returns a number for it."""

    def free_released(self) -> Sequence[tuple[int, Any]]:
        """Free the marked runs. Returns the number and module of each that is still in use."""

    def load(self, name: str, path: str, source: str | None, into: Any, may_reuse: bool) -> Any:
        """Import one of the student's files. `into` is the module that is being reloaded."""

    def call(self, function: Any, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        """Call a function, and undo what it does to the streams."""

    def neutralize(self, function: Any) -> None:
        """Make a function do nothing, whoever calls it."""

    def check_results(self, cls: type, name: str, check: Callable[[Any], None]) -> None:
        """Pass the method's result to `check` whenever the tests themselves call it."""

    def trace_error(self, error: BaseException) -> tuple[list[Frame], list[str] | None]:
        """Returns its frames from the student's code inwards, and names that may be meant."""

    def describe_program(self) -> tuple[list[str], list[str], list[str], list[tuple[int, str]]]:
        """Returns four lists about the latest run.

        They hold the names that it defined, the libraries that the student's files hide, what it
        has started ("thread", "process"), and the line and error of each skipped cell.
        """
