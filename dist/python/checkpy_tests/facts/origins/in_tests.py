"""The facts of an error that the tests' own code raised, or a library under it."""

from __future__ import annotations

import ast
import os
import re
from types import FrameType
from typing import TYPE_CHECKING

from checkpy_base.errors import DownloadError, PathError, TestError
from checkpy_tests.context import Context
from checkpy_tests.facts.causes import with_cause
from checkpy_tests.facts.origins import frames, mistakes, own_values
from checkpy_tests.facts.origins.line import Files, Line
from checkpy_tests.facts.origins.source import FUNCTIONS, called_name, header
from checkpy_tests.facts.values import safe_text

if TYPE_CHECKING:
    from checkpy_base import protocol

_TAKING_OPTIONS = {
    *("checkpy._script", "checkpy.lib.sandbox", "checkpy_tests.channel", "checkpy_tests.context"),
    *("checkpy_tests.access.runs", "checkpy_tests.access.folders"),
}
"""These modules touch no value of the student's, so a TypeError there is about an option."""
_EXPECTING_ERRORS = {"raises", "assertRaises", "assertRaisesRegex"}


class ErrorInTests:
    """`is_in_callback` says that the student's code called the test's function that raised."""

    def __init__(
        self,
        context: Context,
        error: BaseException,
        stack: list[tuple[FrameType, int]],
        is_in_callback: bool,
    ) -> None:
        self._context, self._error, self._is_in_callback = context, error, is_in_callback
        self._frames = [frame for frame, _ in stack]
        self._owners = [frames.owner(context, frame) for frame in self._frames]
        files, own = (
            context.part(Files),
            [at for at, it in enumerate(self._owners) if it == "tests"],
        )
        files.flow([self._frames[at].f_code.co_filename for at in own])
        self._lines: list[Line] = []
        for at in own:
            line = files.line(*stack[at], self._frames[at + 1 :])
            line.caller = self._lines[-1] if at - 1 in own else None
            self._lines.append(line)

    def add_facts(self, facts: protocol.Raised) -> None:
        lines, lost = self._lines, facts.get("missing")
        facts["usesWork"] = any(
            line.flow.reaches_work(line.flow.with_conditions(statement))
            for line in lines
            for statement in line.statements
        )
        if not facts["afterSubmission"]:
            facts["afterSubmission"] = any(map(_may_have_read_work, lines))
        if lost and lost.get("isNeededByTests"):
            lost["isNeededByTests"] = self._is_teachers(lost["name"])
        facts["isMistake"] = self._is_refusal() or self._is_in_line()
        if lines and not facts["isMistake"] and not self._is_in_callback:
            self._add_what_lacks(facts, lines[-1])

    def _is_teachers(self, subject: str) -> bool:
        """Whether the tests themselves chose this name, path or pattern."""
        if not self._lines:
            return not self._is_in_callback
        line = self._lines[-1]
        flow, given = line.flow, [it for call in line.failed_calls() for it in line.arguments(call)]
        aliases = [it for it in line.nodes if isinstance(it, ast.alias)]
        if not (given or aliases) and self._context.job["isolation"] == "shared":
            given = [*line.parts]  # a method of the student's may be a library's function
        given += [it for it in line.statements if isinstance(it, ast.Raise)]
        if not self._is_in_callback and not flow.reaches_code(given):
            return True
        written = [*flow.texts(given), *(flow.imported_module(it).split(".")[0] for it in aliases)]
        return bool(subject) and any(
            subject in (text, *text.split()[:1]) or subject.endswith(os.sep + text)
            for text in written
        )

    def _is_refusal(self) -> bool:
        """Whether we or pytest refused what the tests themselves wrote."""
        error = self._error
        if self._owners[-1:] == ["tests"]:
            return False  # the test raised it, as its verdict
        callers = [it for it, owner in zip(self._frames, self._owners) if owner != "library"]
        is_about_option = bool(callers) and frames.module_name(callers[-1]) in _TAKING_OPTIONS
        is_refused = isinstance(error, (TestError, PathError)) or (
            isinstance(error, TypeError) and is_about_option
        )
        return is_refused and self._is_teachers("")

    def _is_in_line(self) -> bool:
        error = self._error
        if not self._lines or self._context.activity.transcript:
            return False  # in a @literal test, any name may be one that the student must define
        line = self._lines[-1]
        if isinstance(error, re.error):
            return safe_text(error.pattern) in line.flow.texts(line.parts)
        if mistakes.is_miswritten(self._context, line, error):
            return True
        if isinstance(error, (MemoryError, DownloadError)) or self._may_be_bait():
            return False
        return own_values.fails_alone(line, error)

    def _may_be_bait(self) -> bool:
        """Whether the student's code could have caught it, as in ``with ignoring(): 1 / 0``."""
        for line in self._lines:
            for block in (it for each in line.statements for it in line.source.blocks_around(each)):
                catchers = [*getattr(block, "items", ())]
                catchers += [it for each in getattr(block, "handlers", ()) for it in header(each)]
                if line.flow.reaches_work(catchers):
                    return True
        return self._is_in_callback

    def _add_what_lacks(self, facts: protocol.Raised, line: Line) -> None:
        error = self._error
        if isinstance(error, (NameError, AttributeError)):
            if setters := mistakes.idle_setters(line, error):
                first = min(setters, key=lambda setter: setter.lineno)
                at = line.source.path_of(first), first.lineno
                facts["unset"] = {"name": called_name(first), "at": at}
        elif isinstance(error, (TypeError, ValueError, TestError)):
            for kind in _expected_errors(line, error):
                if called_name(kind) and not isinstance(kind, ast.Call):
                    with_cause(error, {"kind": "notAnException", "name": called_name(kind)})


def _expected_errors(line: Line, error: BaseException) -> list[ast.expr]:
    """What the student's code gave the line as a class of error, if the line failed on that."""
    calls = [it for it in line.failed_calls() if called_name(it) in _EXPECTING_ERRORS]
    # With more arguments it also calls a function, which may be what raised.
    is_about_class = "exception" in safe_text(error).lower()
    kinds = [it for call in calls if is_about_class or len(call.args) == 1 for it in call.args[:1]]
    if not line.callees and is_about_class:
        kinds += [it.type for it in line.statements if type(it) is ast.ExceptHandler and it.type]
    return [kind for kind in kinds if line.flow.reaches_work([kind])]


def _may_have_read_work(line: Line) -> bool:
    """Whether the line's function may have read or run the submission without our help."""
    so_far: list[ast.AST] = []
    for statement in line.statements:
        scope = line.source.scopes[statement]
        body = scope.body if isinstance(scope, FUNCTIONS) else []
        so_far += [each for each in body if each.lineno < getattr(statement, "lineno", 0)]
        so_far += line.flow.with_conditions(statement)
    return line.flow.reaches_work(so_far) or line.flow.reads_files(so_far)
