"""Run the tests of one file, in order, and send what happens."""

from __future__ import annotations

import os
import sys
from types import ModuleType
from typing import Any

from checkpy._engine import failures, folders, leftovers, loading, plots, sources
from checkpy._engine.channel import Channel
from checkpy._engine.state import Activity, Facts, state
from checkpy._engine.streams import streams
from checkpy.entities.exception import CheckpyError, TestError
from checkpy.tests import Test, TestFunction

_KEPT_OUTPUT = 1_000_000
# With these, a test can run the student's code without our knowing when.
_RUNS_CODE_ITSELF = {"exec", "eval", "runpy", "spec_from_file_location", "SourceFileLoader"}
_HIDDEN = "hidden"
"""The verdict of a test that gave no result at all. The others are True, False and None."""
_spare_memory: list[bytes] = []
"""Given up when memory runs out, to leave room for saying so. Its pages are never touched."""


class _Restart(BaseException):
    """This process is no longer fit to run tests; the grader starts another."""


def run(job: Facts, channel: Channel) -> None:
    state.channel = channel
    _spare_memory.append(bytes(32 * 1024 * 1024))
    loading.enter_submission(job)
    streams.reset()
    if _RUNS_CODE_ITSELF & sources.names_used_by(job["test"]):
        channel.send("student")
    channel.begin("phase", job["loadSeconds"], phase="load")
    module, failure = loading.load(job["test"])
    channel.leave_if_forked()
    tests, listing = loading.collect(module)
    channel.queue("loaded", tests=listing, failure=failure)
    if failure is None and not state.surveying:
        try:
            _Session(job, tests).run(module, [entry["names"] > 0 for entry in listing])
        except _Restart:
            channel.send("restart")
            return
    channel.send("done")


class _Session:
    def __init__(self, job: Facts, tests: list[TestFunction]) -> None:
        self._job = job
        self._tests = tests
        self._home = ""
        self._verdicts: dict[TestFunction, object] = {}

    def run(self, module: ModuleType, is_collected: list[bool]) -> None:
        for hook in ("sandbox", "before"):
            failure = self._call_hook(module, hook)
            if failure:
                state.channel.send("hookFailed", failure=failure)
                return
        self._home = os.getcwd()
        for test, wanted in zip(self._tests, is_collected):
            if wanted:
                self._verdict_of(test)
        self._call_hook(module, "after")

    def _call_hook(self, module: ModuleType, name: str) -> Facts | None:
        hook = vars(module).get(name)
        if not callable(hook) or isinstance(hook, TestFunction):
            return None
        state.channel.begin("phase", self._job["loadSeconds"], phase=name)
        state.activity = Activity()
        streams.reset()
        try:
            hook()
        except BaseException as error:
            return failures.describe(error)
        return None

    def _verdict_of(self, test: TestFunction) -> object:
        if test not in self._verdicts:
            self._verdicts[test] = self._settle(test, self._tests.index(test))
        return self._verdicts[test]

    def _settle(self, test: TestFunction, index: int) -> object:
        for gate in test.gates:
            unmet = [
                self._tests.index(precondition)
                for precondition in gate.preconditions
                if (verdict := self._verdict_of(precondition)) is _HIDDEN
                or (verdict is True) != gate.needs_pass
            ]
            if unmet:
                facts = {"waitsFor": unmet, "needsPass": gate.needs_pass, "hidden": gate.hide}
                state.channel.queue("skipped", test=index, **facts)
                return _HIDDEN if gate.hide else None

        # After a restart, earlier tests run again only for the state that they leave behind.
        earlier = self._job["settled"].get(str(index))
        if earlier and not earlier["replay"]:
            return earlier["passed"]
        result = self._attempt(test, index)
        state.channel.queue("result", test=index, **result)
        if result["spoilsProcess"]:
            raise _Restart
        return earlier["passed"] if earlier else result["passed"]

    def _attempt(self, function: TestFunction, index: int) -> Facts:
        state.channel.begin("start", self._job["seconds"], test=index)
        state.activity = Activity()
        state.activity.described = bool(function.__doc__) and not hasattr(function._function, "do")
        streams.reset()
        test = state.test = Test(state.file_name, function.__doc__, self._job["seconds"])
        try:
            if function._timeout is not None:
                test.timeout = function._timeout
            result = _judge(function, test)
        except BaseException as error:
            state.channel.leave_if_forked()
            sys.setrecursionlimit(max(sys.getrecursionlimit(), loading.RECURSION_LIMIT))
            result = _judge_error(test, error)
        state.channel.leave_if_forked()

        if result["passed"]:
            leftovers.wait_for_threads()
        if leftovers.student_threads():
            state.activity.notes.add("threadLeft")
        leftovers.end_processes()
        notes = state.activity.notes
        result.update(
            description=_quietly(lambda: test.description)[:2000],
            output=test.output[:_KEPT_OUTPUT],
            figures=plots.gallery.take(),
            notes=sorted(notes),
            spoilsProcess=bool(notes & {"threadLeft", "outOfMemory"}),
        )
        state.test = None
        folders.leave_test_folder(self._home)
        return result


def _judge(function: TestFunction, test: Test) -> Facts:
    function(test)
    outcome: Any = test.test()
    verdict, info = outcome if type(outcome) is tuple else (outcome, "")
    if verdict is not None and verdict:
        return {"passed": True, "message": _quietly(test.success, info)}
    message = _quietly(test.fail, info)
    if verdict is None:
        return {"passed": None, "message": message}
    return {"passed": False, "message": message, "failure": failures.describe(None)}


def _judge_error(test: Test, error: BaseException) -> Facts:
    if isinstance(getattr(error, "_exception", error), MemoryError):
        state.activity.notes.add("outOfMemory")
        state.channel.trace(outOfMemory=True)
        _spare_memory.clear()
    if isinstance(error, AssertionError):
        message = _quietly(test.fail, "")
    else:
        known = error if isinstance(error, CheckpyError) else TestError(error)
        message = _quietly(test.exception, known)
    return {"passed": False, "message": message, "failure": failures.describe(error)}


def _quietly(text: Any, *arguments: Any) -> str:
    """The teacher's text, or what a callable makes of it. A slip in wording changes no verdict."""
    try:
        value = text(*arguments) if callable(text) else text
    except Exception:
        return ""
    return "" if value is None else failures.text_of(value)
