"""The steps that the session of every test format takes, and the events that go with them."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import TYPE_CHECKING, NoReturn

from checkpy_base import compatibility, memory
from checkpy_tests.compile import hooks
from checkpy_tests.context import Context, make_current
from checkpy_tests.facts import assertion
from checkpy_tests.state.activity import Activity
from checkpy_tests.state.test import Test

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ListedTest, ResultEvent

# The most that describing a failure and drawing figures may take. Neither counts as test time.
DESCRIBING_SECONDS = 10
_DRAWING_SECONDS = 30
_MAX_FLAWS = 50


def begin_file(context: Context) -> None:
    """Get ready to load the test file, and start the clock for that."""
    make_current(context)
    memory.reserve()
    hooks.define(hooks.RECORDER_CLASS, partial(assertion.Recorder, context))
    if context.job["runsCodeItself"]:
        context.channel.send({"type": "student"})
    context.channel.begin({"type": "phase", "phase": "load", "seconds": context.job["loadSeconds"]})


def report_tests(context: Context, tests: list[ListedTest], failure: Failure | None) -> None:
    """`failure` says why the file did not load whole."""
    context.channel.queue({"type": "loaded", "tests": tests, "failure": failure})


def end_file(context: Context) -> NoReturn:
    context.channel.send({"type": "done"})
    os._exit(0)


def should_run(context: Context, index: int) -> bool:
    """After a restart, a test with a verdict runs again only for the state that it leaves."""
    earlier = context.job["settled"].get(str(index))
    return earlier is None or earlier["replay"]


def start_test(context: Context, index: int, seconds: float, description: str | None) -> Test:
    """Start its clock, and make it the running test."""
    context.channel.begin({"type": "start", "test": index, "seconds": seconds})
    context.test = Test(context.layout.file_name, description, seconds, context.channel)
    return context.test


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
    if result["passed"] and test.share < 1:
        # That is no pass, so the tests that wait for one do not run, and its hints do.
        result["passed"], result["share"] = False, test.share
        result["message"] = test.share_message[:2000] or result["message"]
    if describe:
        result["description"] = describe()[:2000]
    result["output"] = test.shortened_output(context.job["keptOutput"])
    result["notes"] = sorted(context.activity.notes)
    result["needsRestart"] = bool(context.activity.notes & {"threadLeft", "outOfMemory"})
    if context.flaws:
        result["flaws"], context.flaws[:] = context.flaws[:_MAX_FLAWS], []
    context.test, context.is_test_secret = None, False


def report_result(context: Context, result: ResultEvent) -> None:
    """Ends this process if it is no longer fit to run tests. The grader then starts another."""
    context.channel.queue(result)
    context.has_lost_test |= not result["passed"]
    if result["needsRestart"]:
        context.channel.send({"type": "restart"})
        os._exit(0)
