"""Run the tests of one file in CheckPy's format, and send the grader an event for each step.

The order is: load the file, call its `sandbox` and `before` hooks, run the tests, and call `after`.
A test's preconditions run before it, and each test runs once. This process keeps no time limit. The
grader kills it at a timeout, and starts another with the verdicts so far in ``job["settled"]``.
"""

from __future__ import annotations

import os
import sys
from os import getcwd
from types import ModuleType
from typing import TYPE_CHECKING, Any, NoReturn

from checkpy_base import import_order
from checkpy_base.errors import CheckpyError, TestError, wrapped_by
from checkpy_tests import lifecycle
from checkpy_tests.access import imports, runs
from checkpy_tests.access.folders import Folders
from checkpy_tests.context import Context
from checkpy_tests.facts import failures, values
from checkpy_tests.formats import loading
from checkpy_tests.formats.checkpy import collecting, stars
from checkpy_tests.formats.checkpy.flaws import Flaws
from checkpy_tests.formats.checkpy.model import Gate, TestFunction
from checkpy_tests.state.test import Test

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ResultEvent

_HIDDEN = "hidden"
"""The verdict of a test that was skipped and is hidden. The others are True, False and None."""


def run(context: Context) -> NoReturn:
    lifecycle.begin_file(context)
    import_order.add_finder("tests", imports.Finder(context).find_spec)
    module, failure = _load(context)
    context.channel.trace.leave_if_forked()
    tests, listing = collecting.collect(context, module)
    lifecycle.report_tests(context, listing, failure)
    if failure is None and not context.is_dry_run:
        _Session(context, tests).run(module, [entry["names"] > 0 for entry in listing])
    elif failure is None and context.job["triesHooks"]:
        _Session(context, tests).prepare(module)
    lifecycle.end_file(context)


def _load(context: Context) -> tuple[ModuleType, Failure | None]:
    """Returns the test module, and the first error if it did not load whole."""
    path, file_name = context.job["test"], context.layout.file_name
    module = ModuleType(os.path.splitext(os.path.basename(path))[0])
    vars(module).update(__file__=path, _fileName=file_name)
    sys.modules[module.__name__] = module
    try:
        with stars.keeping_built_ins(context):
            return module, loading.run_test_file(context, module)
    except BaseException as error:
        return module, failures.describe(context, error)
    finally:
        vars(module)["_fileName"] = file_name


class _Session:
    def __init__(self, context: Context, tests: list[TestFunction]) -> None:
        self._context, self._channel, self._job = context, context.channel, context.job
        self._indexes = {test: index for index, test in enumerate(tests)}
        self._home = ""
        self._verdicts: dict[TestFunction, object] = {}

    def prepare(self, module: ModuleType) -> bool:
        """Call the hooks that come before the tests. Returns whether they all got through."""
        for hook in ("sandbox", "before"):
            failure = self._call_hook(module, hook)
            if failure:
                self._channel.send({"type": "hookFailed", "failure": failure})
                return False
        return True

    def run(self, module: ModuleType, is_collected: list[bool]) -> None:
        if not self.prepare(module):
            return
        self._home = getcwd()
        collected = [test for test, wanted in zip(self._indexes, is_collected) if wanted]
        # Secret tests come last, or the student's code could print their input in a later test.
        gates = {gate for test in self._indexes if test.is_secret for gate in test.gates}
        needed = {precondition for gate in gates for precondition in gate.preconditions}
        early = [*collected, *(test for test in self._indexes if test in needed)]
        for test in (*(each for each in early if not each.is_secret), *collected):
            self._verdict(test)
        self._call_hook(module, "after")

    def _reset(self) -> None:
        lifecycle.reset(self._context)
        runs.begin_test(self._context)

    def _call_hook(self, module: ModuleType, name: Any) -> Failure | None:
        hook = vars(module).get(name)
        if not callable(hook) or type(hook) is TestFunction:
            return None
        self._channel.begin({"type": "phase", "phase": name, "seconds": self._job["loadSeconds"]})
        self._reset()
        try:
            hook()
        except BaseException as error:
            return failures.describe(self._context, error)
        return None

    def _verdict(self, test: TestFunction) -> object:
        if test not in self._verdicts:
            self._verdicts[test] = self._run_or_skip(test, self._indexes[test])
        return self._verdicts[test]

    def _run_or_skip(self, test: TestFunction, index: int) -> object:
        for gate in test.gates:
            unmet = [self._indexes[case] for each in gate.named for case in self._unmet(gate, each)]
            if unmet:
                self._channel.queue(
                    {
                        "type": "skipped",
                        "test": index,
                        "waitsFor": unmet,
                        "needsPass": gate.needs_pass,
                        "hidden": gate.hide,
                    }
                )
                return _HIDDEN if gate.hide else None

        earlier = self._job["settled"].get(str(index))
        passed = None
        if lifecycle.should_run(self._context, index):
            result = self._run_test(test, index)
            lifecycle.report_result(self._context, result)
            passed = result["passed"]
        return earlier["passed"] if earlier else passed

    def _unmet(self, gate: Gate, precondition: TestFunction) -> list[TestFunction]:
        """Returns the cases of `precondition` that keep `gate` shut. A table passes if all do."""
        verdicts = {case: self._verdict(case) for case in precondition.cases}
        not_passed = [case for case, verdict in verdicts.items() if verdict is not True]
        if gate.needs_pass:
            return not_passed
        has_failed = any(verdicts[case] is not _HIDDEN for case in not_passed)
        return [] if has_failed else precondition.cases

    def _run_test(self, function: TestFunction, index: int) -> ResultEvent:
        context = self._context
        test = lifecycle.start_test(context, index, self._job["seconds"], function.__doc__)
        self._reset()
        is_chain = hasattr(function._function, "do")  # its docstring is generated
        context.activity.described = bool(function.__doc__) and not is_chain
        context.is_test_secret = function.is_secret
        passed, message, failure = self._call_test(function, test)

        result = lifecycle.new_result(index, passed, message, failure)
        lifecycle.finish_test(context, test, result, lambda: _render_text(lambda: test.description))
        context.part(Folders).leave_test_folder(self._home)
        return result

    def _call_test(
        self, function: TestFunction, test: Test
    ) -> tuple[bool | None, str, Failure | None]:
        """Returns the verdict, the teacher's message for it, and the facts of a failure."""
        error = None
        try:
            if function._timeout is not None:
                test.timeout = function._timeout
            self._context.part(Flaws).note_returned(function, function(test))
            outcome: Any = test.test()
            verdict, info = outcome if type(outcome) is tuple else (outcome, "")
            passed = None if verdict is None else bool(verdict)
        except BaseException as raised:
            passed, info, error = False, "", raised
        self._channel.trace.leave_if_forked()
        if passed is not False:
            return passed, _render_text(test.success if passed else test.fail, info), None

        # One of our errors may wrap the student's.
        original = None if error is None else wrapped_by(error)
        with lifecycle.describing_failure(self._context, original):
            if error is None or isinstance(error, AssertionError):
                message = _render_text(test.fail, info)
            else:
                known = error if isinstance(error, CheckpyError) else TestError(error)
                message = _render_text(test.exception, known)
            return False, message, failures.describe(self._context, error)


def _render_text(text: Any, *arguments: Any) -> str:
    """Returns the teacher's text, calling it if need be. An error in that changes no verdict."""
    try:
        value = text(*arguments) if callable(text) else text
    except Exception:
        return ""
    return "" if value is None else values.safe_text(value)
