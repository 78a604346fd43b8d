"""Let pytest collect the tests, and then run them one at a time under the grader's clock."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

import pytest

from checkpy_base.errors import TestError
from checkpy_tests import lifecycle
from checkpy_tests.compile import hooks
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import configuration, errors, listing, marks, rewrite, skips
from checkpy_tests.formats.pytest.calls import CallWatcher
from checkpy_tests.formats.pytest.item_runner import ItemRunner
from checkpy_tests.formats.pytest.loading import Loader
from checkpy_tests.formats.pytest.modules import Imports
from checkpy_tests.formats.pytest.output import Output
from checkpy_tests.formats.pytest.paths import Relocator
from checkpy_tests.formats.pytest.plugins import BuiltIns
from checkpy_tests.formats.pytest.stubs import StubMeta, Stubs
from checkpy_tests.formats.pytest.subtests import Subtests

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ListedTest, PytestPlan


def run(context: Context, plan: PytestPlan) -> NoReturn:
    lifecycle.begin_file(context)
    context.has_used_submission |= context.job["runsCodeItself"]
    subtests = Subtests(context, partial(errors.follows_from_student, context))
    watcher, relocator = CallWatcher(context, subtests), Relocator(context)
    hooks.define(rewrite.CALL, watcher)
    hooks.define(rewrite.PATH, relocator)
    _tell_programs(context)
    stubs = Stubs(context)
    loader = Loader(context, Imports(context, plan, stubs, relocator))
    runner, output = ItemRunner(context, subtests), Output(context)
    plugin = _Session(context, loader, stubs, watcher, runner)
    output.renew_buffers()
    try:
        complaint = configuration.start_pytest(
            context, plan, [plugin, runner, output, BuiltIns(context)]
        )
    except BaseException as error:  # from a hook in a conftest.py
        plugin.give_up(error)
    plugin.give_up(TestError(message=f"pytest could not start: {complaint}"))


def _tell_programs(context: Context) -> None:
    """For checkpy_base/startup: a Python that a test starts must not take an installed solution."""
    layout = context.layout
    if layout.own_modules:
        os.environ["CHECKPY_OWN_MODULES"] = " ".join(sorted(layout.own_modules))
        folders = [layout.submission_folder, *layout.search_path]
        os.environ["CHECKPY_OWN_FOLDERS"] = os.pathsep.join(folders)


class _Session:
    """A plugin that takes over once the tests are collected. It ends the process."""

    def __init__(
        self,
        context: Context,
        loader: Loader,
        stubs: Stubs,
        watcher: CallWatcher,
        runner: ItemRunner,
    ) -> None:
        self._context, self._channel = context, context.channel
        self._loader, self._stubs, self._watcher = loader, stubs, watcher
        self._failure: Failure | None = None
        self._has_listed = False
        self._runner = runner

    @pytest.hookimpl(tryfirst=True)
    def pytest_pycollect_makeitem(self, obj: Any) -> list[Any] | None:
        """What a test file imports from the student, or from `checkpy`, is never a test."""
        if self._watcher.is_students(obj) or type(obj) is StubMeta:
            return []
        return [] if callable(obj) and _is_from_checkpy(obj) else None

    def pytest_exception_interact(self, node: Any, call: Any) -> None:
        if isinstance(node, pytest.Collector) and self._failure is None:
            self._failure = errors.describe_at_collection(self._context, call.excinfo.value)

    def pytest_internalerror(self, excinfo: Any) -> None:
        self.give_up(excinfo.value)

    def give_up(self, error: BaseException) -> NoReturn:
        if self._has_listed:
            self._channel.trace.note_harness_error(error)
            os._exit(1)
        failure = self._loader.fatal or errors.describe_at_collection(self._context, error)
        self._list([], failure)
        lifecycle.end_file(self._context)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> NoReturn:
        self._channel.trace.leave_if_forked()
        context, items, unloaded = self._context, session.items, self._loader.unloaded
        tests = listing.list_items(context, items, self._stubs.has_answered)
        failure = self._loader.fatal or self._failure
        if not items or context.is_dry_run:
            failure = failure or next(iter(unloaded.values()), None)

        if context.is_dry_run:
            if skips.may_skip_while_running(self._loader.paths):
                self._find_skips(items, tests)
            self._list(tests, failure)
        elif failure:
            self._list(tests, failure)
        else:
            self._list([*tests, *listing.list_unloaded(unloaded, len(tests))], None)
            self._run(items, list(unloaded.values()))
        lifecycle.end_file(self._context)

    def _list(self, tests: list[ListedTest], failure: Failure | None) -> None:
        self._has_listed = True
        lifecycle.report_tests(self._context, tests, failure)

    def _find_skips(self, items: list[pytest.Item], tests: list[ListedTest]) -> None:
        """Give no points to a test that skips itself before it uses the submission."""
        layout, seconds = self._context.layout, self._context.job["loadSeconds"]
        self._stubs.guard_submission()
        for index, following in _with_following(items, range(len(items))):
            self._channel.begin({"type": "phase", "phase": "load", "seconds": seconds})
            function = getattr(items[index], "function", None)
            self._stubs.was_used = False
            skip = self._runner.find_skip(items[index], following)
            skip = None if self._stubs.was_used else skip
            if skips.starts_with_skip(function) or (
                skip and not skips.may_follow_other_tests(layout, skip, function)
            ):
                tests[index]["weight"] = 0

    def _run(self, items: list[pytest.Item], unloaded: list[Failure]) -> None:
        context = self._context
        wanted = [index for index in range(len(items)) if lifecycle.should_run(context, index)]
        # Secret tests come last, or the student's code could print their input in a later test.
        wanted.sort(key=lambda index: marks.is_secret(items[index]))
        for index, following in _with_following(items, wanted):
            lifecycle.report_result(context, self._runner.run_test(items[index], following, index))
        for index, failure in enumerate(unloaded, len(items)):
            lifecycle.report_result(context, self._runner.report_unloaded(failure, index))


def _is_from_checkpy(obj: Any) -> bool:
    return str(getattr(obj, "__module__", "")).partition(".")[0] == "checkpy"


def _with_following(
    items: list[pytest.Item], indexes: list[int] | range
) -> Iterator[tuple[int, pytest.Item | None]]:
    """Pair each index with the next item, whose fixtures pytest then does not tear down."""
    return zip(indexes, [*(items[index] for index in indexes[1:]), None])
