"""Notice, as a test file runs, what keeps a test from ever failing. This changes no verdict.

`analysis.review.source_flaws` finds the flaws that show in the text.
"""

from __future__ import annotations

import sys
from types import CodeType, FrameType
from typing import TYPE_CHECKING, Any

from checkpy_base.layout import Place
from checkpy_tests.context import Context, current_if_any
from checkpy_tests.formats.checkpy.model import TestFunction

if TYPE_CHECKING:
    from checkpy_base.protocol import Flaw

_MAX_FLAWS = 50


class Flaws:
    def __init__(self, context: Context) -> None:
        self._layout, self._test_file = context.layout, context.job["test"]
        self._declared: dict[TestFunction, Place] = {}
        self._unsent = context.flaws

    def note_declared(self, test: TestFunction, wrapped: TestFunction | None) -> None:
        """Note where a test was made. Tests made in a helper are ignored, and may stay unused."""
        frame: FrameType | None = sys._getframe(1)
        while frame and frame.f_code.co_name != "<module>":
            frame = frame.f_back
        if wrapped is not None:
            self._declared.pop(wrapped, None)
        if frame and frame.f_code.co_filename == self._test_file:
            self._declared[test] = (self._test_file, frame.f_lineno)

    def lost_tests(self, collected: list[TestFunction], namespace: dict[str, Any]) -> list[Flaw]:
        """Returns a flaw for each test that no name in the test file refers to."""
        kept = {test.table or test for test in collected}
        kept_lines = {self._declared.get(test) for test in kept}
        found: dict[Place, Flaw] = {}
        for test, at in self._declared.items():
            if test in kept or at in found:
                continue
            replacement: Any = namespace.get(test.__name__)
            replacement_at = (
                self._declared.get(replacement) if type(replacement) is type(test) else None
            )
            flaw: Flaw = {"kind": "unnamed", "at": at, "name": str(test.__name__)[:200]}
            if at in kept_lines:
                flaw["kind"] = "inLoop"
            elif replacement_at:
                flaw["kind"], flaw["otherLine"] = "sameName", replacement_at[1]
            found[at] = flaw
        return list(found.values())[:_MAX_FLAWS]

    def note_unmatched(self, pattern: str) -> None:
        """Note that a pattern in `includeFromTests` matched no file."""
        frame: FrameType | None = sys._getframe(1)
        while frame and not self._layout.is_tests(frame.f_code.co_filename):
            frame = frame.f_back
        if frame:
            at = (frame.f_code.co_filename, frame.f_lineno)
            self._unsent.append({"kind": "matchesNothing", "at": at, "name": pattern[:200]})

    def note_returned(self, test: TestFunction, returned: object) -> None:
        """Note a test that returns True or False, which its author took for a verdict."""
        verdict = returned[0] if type(returned) is tuple and returned else returned
        kind = type(verdict)
        if kind is not bool and (kind.__module__, kind.__name__[:4]) != ("numpy", "bool"):
            return
        code = getattr(test._function, "__code__", None)
        line = _line_of_computed_return(code) if code else None
        if code and line and self._layout.is_tests(code.co_filename):
            at, name = (code.co_filename, line), code.co_name
            self._unsent.append(
                {"kind": "returnedTrue" if verdict else "returns", "at": at, "name": name}
            )


def declare(test: TestFunction, wrapped: object) -> TestFunction:
    """Note that a decorator has made `test` out of `wrapped`."""
    context = current_if_any()
    if context and context.test is None:
        context.part(Flaws).note_declared(test, wrapped if type(wrapped) is TestFunction else None)
    return test


def _line_of_computed_return(code: CodeType) -> int | None:
    """The line of the last ``return`` of a computed value. A plain ``return True`` is harmless."""
    import dis

    lines = dict(dis.findlinestarts(code))
    line, found, previous = code.co_firstlineno, None, ""
    for instruction in dis.get_instructions(code):
        line = lines.get(instruction.offset) or line
        if instruction.opname == "RETURN_VALUE" and previous != "LOAD_CONST":
            found = line
        previous = instruction.opname
    return found
