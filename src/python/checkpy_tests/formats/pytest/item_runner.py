"""Run one pytest item, and make a result of its reports."""

from __future__ import annotations

import warnings
from collections.abc import Generator
from typing import TYPE_CHECKING, Any

import pytest

from checkpy_tests import lifecycle
from checkpy_tests.access.folders import Folders
from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.formats.pytest import errors, marks
from checkpy_tests.formats.pytest.missing_names import MissingNames
from checkpy_tests.formats.pytest.subtests import Subtests

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ResultEvent


class _Outcome:
    """The combined result of one item's set-up, call, subtests and teardown."""

    def __init__(self) -> None:
        self.was_called = False
        self.failure: Failure | None = None
        self.skip: BaseException | None = None
        self.message = ""

    @property
    def passed(self) -> bool | None:
        return False if self.failure else True if self.was_called and not self.skip else None


class ItemRunner:
    """Also a pytest plugin, which gets the report of each part of a test."""

    def __init__(self, context: Context, subtests: Subtests) -> None:
        self._context, self._channel = context, context.channel
        self._subtests, self._missing = subtests, context.part(MissingNames)
        self._folders = context.part(Folders)
        self._outcome = _Outcome()

    @pytest.hookimpl(hookwrapper=True)
    def pytest_fixture_setup(self, fixturedef: Any) -> Generator[None, Any, None]:
        """The files that a fixture puts in the working folder last as long as it does."""
        before = self._folders.is_for_all_tests
        self._folders.is_for_all_tests = fixturedef.scope != "function"
        yield
        self._folders.is_for_all_tests = before

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        """pytest's settings may turn warnings into errors, also those of the student's code."""
        filters = [
            *item.config.getini("filterwarnings"),
            *(item.config.option.pythonwarnings or ()),
        ]
        if any(each.startswith("error") for each in filters):
            _repeat_warning_filters()

    @pytest.hookimpl(hookwrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self, call: Any) -> Generator[None, Any, None]:
        report = (yield).get_result()
        self._channel.trace.leave_if_forked()
        outcome, error = self._outcome, call.excinfo.value if call.excinfo else None
        if report.failed:
            self._fail(AssertionError(str(report.longrepr)) if error is None else error)
        elif not report.skipped:
            outcome.was_called |= call.when == "call"
        elif hasattr(report, "wasxfail"):
            outcome.skip = error
            reason = report.wasxfail.removeprefix("reason: ")
            outcome.message = _sentence("The tests expect this one to fail", reason)
        elif error is not None and errors.passed_through_student(self._context, error):
            self._fail(error)
        else:
            outcome.skip, outcome.message = error, _sentence("Skipped", getattr(error, "msg", ""))

    def _fail(self, error: BaseException) -> None:
        """Describe the first failure now, before the teardown adds steps of its own."""
        if self._outcome.failure or self._context.is_dry_run:
            return
        with lifecycle.describing_failure(self._context, error):
            self._outcome.failure = failure = errors.describe(self._context, error)
        if self._subtests.failed and self._subtests.failed[0] is error:
            failure["subtest"] = self._subtests.failed[1]
        self._outcome.message = ""

    def _run(self, item: pytest.Item, following: pytest.Item | None) -> _Outcome:
        context = self._context
        self._outcome = _Outcome()
        lifecycle.reset(context)
        context.activity.used_module = True
        self._subtests.begin_test()
        self._missing.begin_test()
        # Switch off pytest's failure text: it is slow, and calls the student's `__repr__`.
        vars(item).update(repr_failure=_no_text, _repr_failure_py=_no_text, failfast=True)
        try:
            item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        except BaseException as error:  # pytest lets through what should end its whole run
            self._channel.trace.leave_if_forked()
            self._fail(error)
            _tear_down(item, following)
        if skip := self._subtests.skip_of_all:
            self._outcome.skip, self._outcome.message = skip, _sentence("Skipped", skip)
        return self._outcome

    def find_skip(self, item: pytest.Item, following: pytest.Item | None) -> BaseException | None:
        """Run `item` in a dry run. Returns the exception that skipped it, if any."""
        return self._run(item, following).skip

    def run_test(self, item: pytest.Item, following: pytest.Item | None, index: int) -> ResultEvent:
        context = self._context
        seconds = marks.timeout(item) or context.job["seconds"]
        test = lifecycle.start_test(context, index, seconds, None)
        context.is_test_secret = marks.is_secret(item)
        outcome = self._run(item, following)
        if need := self._missing.find_need(item, bool(outcome.passed)):
            outcome.failure = None
            self._fail(need)
        if (share := marks.take_partial_credit(item)) is not None:
            test.share = share

        result = lifecycle.new_result(index, outcome.passed, outcome.message, outcome.failure)
        lifecycle.finish_test(context, test, result)
        self._folders.undo_test_folder()
        return result

    def report_unloaded(self, failure: Failure, index: int) -> ResultEvent:
        """For a test file that did not load, while others did."""
        self._channel.begin(
            {"type": "start", "test": index, "seconds": lifecycle.DESCRIBING_SECONDS}
        )
        return lifecycle.new_result(index, False, "", failure)


def _no_text(*args: Any, **kwargs: Any) -> str:
    return ""


def _sentence(start: str, reason: Any) -> str:
    text = values.safe_text(reason or "")
    return f"{start}: {text}" if text and text != "unconditional skip" else f"{start}."


def _repeat_warning_filters() -> None:
    """Set the filters anew, since the student's process follows such calls from this module."""
    filters: list[Any] = [each for each in warnings.filters if each[2].__module__ == "builtins"]
    with warnings.catch_warnings():
        warnings.resetwarnings()
        for action, text, category, module, line in reversed(filters):
            text, module = (getattr(each, "pattern", each) or "" for each in (text, module))
            warnings.filterwarnings(action, text, category, module, line)


def _tear_down(item: pytest.Item, following: pytest.Item | None) -> None:
    try:
        item.session._setupstate.teardown_exact(following)
    except BaseException:
        return  # the test has failed already
