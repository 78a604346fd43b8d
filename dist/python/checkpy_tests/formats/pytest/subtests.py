"""Follow a test's subtests, the same for unittest's, pytest's, and every version of either.

A subtest that the teacher skips does not stop the others. Of one that fails, the feedback needs the
name, and the student's call that it was about.
"""

from __future__ import annotations

import unittest
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from types import TracebackType
from typing import Any

import pytest

from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.state.activity import Step

_SKIPS = (unittest.SkipTest, pytest.skip.Exception, pytest.xfail.Exception)
_PLAIN = (type(None), bool, int, float, str, bytes, tuple, list, dict, set)
_MAX_CALLS = 200
_LONGEST_NAME = 200


class Subtests:
    """`is_students` says whether an error follows from the student's code."""

    def __init__(self, context: Context, is_students: Callable[[BaseException], bool]) -> None:
        self._context, self._is_students = context, is_students
        self.begin_test()

    def begin_test(self) -> None:
        self.failed: tuple[BaseException, str] | None = None
        """The error of the first subtest that failed, and its name."""
        self._skip: BaseException | None = None
        self._has_finished_one = False
        self._open: list[tuple[Any, dict[str, Any]]] = []
        """The message and the parameters of each running subtest, the outermost first."""
        self._calls: deque[Step] = deque(maxlen=_MAX_CALLS)

    @property
    def skip_of_all(self) -> BaseException | None:
        """Set if the test did nothing but skip its subtests."""
        return None if self._has_finished_one or self._context.activity.steps else self._skip

    def note_call(self, step: Step) -> None:
        """Objects of the student's are not kept, since that would put off their ``__del__``."""
        if all(type(it) in _PLAIN for it in (*step.args, *step.kwargs.values(), step.returned)):
            self._calls.append(step)

    def start(self, make: Callable[..., Any], /, *args: Any, **kwargs: Any) -> ExitStack:
        """Stands for ``self.subTest(…)`` and ``subtests.test(…)``."""
        real = make(*args, **kwargs)
        parameters = {name: value for name, value in kwargs.items() if name != "msg"}
        message = args[0] if args else kwargs.get("msg")
        steps_before = self._context.activity.step_count
        outer, self._open = self._open, [*self._open, (message, parameters)]

        def finish(_: Any, error: BaseException | None, traceback: TracebackType | None) -> bool:
            running, self._open = self._open, outer
            if isinstance(error, _SKIPS) and not self._is_students(error):
                self._skip = error
                return True
            self._has_finished_one = True
            if error is not None and traceback and not self.failed:
                names = (self._name(*each) for each in running)
                self.failed = error, ", ".join(filter(None, names))[:_LONGEST_NAME]
                if self._context.activity.step_count == steps_before:
                    known = [value for _, given in running for value in given.values()]
                    self._choose_call(known or traceback.tb_frame.f_locals.values())
            return False

        return _Around(real, finish)

    def _show(self, value: Any) -> str:
        return values.brief(value, self._context.definition)

    def _name(self, message: Any, parameters: dict[str, Any]) -> str:
        said = f'"{message}"' if type(message) is str else self._show(message)
        shown = ", ".join(f"{name}={self._show(value)}" for name, value in parameters.items())
        return shown if message is None else f"{said} ({shown})" if shown else said

    def _choose_call(self, known: Iterable[Any]) -> None:
        """The calls came before the subtest, so the last need not be the one that it checks.

        That is the one whose arguments the subtest knows. If there is no such call, none is shown.
        """
        steps = self._context.activity.steps
        last = steps[-1] if steps else None
        if last is None or last.function is None:
            return
        calls = {
            tuple(map(self._show, (*step.args, *step.kwargs.values()))): step
            for step in (*self._calls, *steps)
            if step.name == last.name
        }
        if len(calls) > 1:
            shown = {self._show(value) for value in known if type(value) in _PLAIN}
            fitting = [step for arguments, step in calls.items() if shown.issuperset(arguments)]
            steps.clear()
            steps.extend(fitting if len(fitting) == 1 else ())


class _Around(ExitStack):
    """Lets `finish` see how the block ends, before the `real` subtest does."""

    def __init__(self, real: Any, finish: Callable[..., bool]) -> None:
        super().__init__()
        self._real, self._finish = real, finish

    def __enter__(self) -> Any:
        entered = self.enter_context(self._real)
        self.push(self._finish)
        return entered
