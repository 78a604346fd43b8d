"""The steps that both drivers take, `session` for CheckPy's format and `with_pytest` for pytest."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import TYPE_CHECKING

from checkpy_base import compatibility, memory
from checkpy_tests.compile import hooks
from checkpy_tests.context import Context, make_current
from checkpy_tests.facts import assertion
from checkpy_tests.facts.activity import Activity
from checkpy_tests.formats.checkpy.model import Test

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ResultEvent

# The most that describing a failure and drawing figures may take. Neither counts as test time.
DESCRIBING_SECONDS = 10
_DRAWING_SECONDS = 30


def begin_file(context: Context) -> None:
    """Get ready to load the test file, and start the clock for that."""
    make_current(context)
    memory.reserve()
    hooks.define(hooks.RECORDER_CLASS, partial(assertion.Recorder, context))
    if context.job["runsCodeItself"]:
        context.channel.send({"type": "student"})
    context.channel.begin({"type": "phase", "phase": "load", "seconds": context.job["loadSeconds"]})


def reset(context: Context) -> None:
    """Forget what the previous test did, printed and was given as input."""
    context.activity = Activity()
    context.streams.reset()
    context.student.begin_test()


def describing_failure(context: Context, error: object) -> AbstractContextManager[None]:
    """Make sure of the stack, the memory and the time that it takes to describe `error`."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), compatibility.RECURSION_LIMIT))
    if isinstance(error, MemoryError):
        context.activity.notes.add("outOfMemory")
        context.channel.trace.note({"outOfMemory": True})
        memory.release()
    return context.channel.off_the_clock(DESCRIBING_SECONDS)


def new_result(
    index: int, passed: bool | None, message: str, failure: Failure | None
) -> ResultEvent:
    result: ResultEvent = {
        "type": "result",
        "test": index,
        "passed": passed,
        "message": message,
        "description": "",
        "output": "",
        "figures": [],
        "notes": [],
        "needsRestart": False,
    }
    if failure:
        result["failure"] = failure
    return result


def finish_test(
    context: Context, test: Test, result: ResultEvent, describe: Callable[[], str] | None = None
) -> None:
    """Stop what the test left running, and fill in the rest of `result`."""
    notes, figure_count = context.student.finish_test(bool(result["passed"]))
    context.activity.notes.update(notes)
    if figure_count:
        with context.channel.off_the_clock(_DRAWING_SECONDS):
            result["figures"] = context.student.take_figures()
    if describe:
        result["description"] = describe()[:2000]
    result["output"] = _cut_middle(test.output, context.job["keptOutput"])
    result["notes"] = sorted(context.activity.notes)
    result["needsRestart"] = bool(context.activity.notes & {"threadLeft", "outOfMemory"})
    context.test = None


def _cut_middle(text: str, length: int) -> str:
    half = length // 2
    return text if len(text) <= length else f"{text[:half]}⟪…⟫{text[len(text) - half :]}"
