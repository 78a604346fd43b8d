"""A test as it is declared."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from checkpy_tests.access.signatures import positional_parameters
from checkpy_tests.formats.checkpy.cases import Case, Rows, make_cases
from checkpy_tests.formats.listing import MAX_POINTS, is_amount
from checkpy_tests.state.test import Seconds, Test

Body = Callable[..., object]


class Gate(NamedTuple):
    """One `passed` or `failed` decorator."""

    named: tuple[TestFunction, ...]
    needs_pass: bool
    hide: bool

    @property
    def preconditions(self) -> list[TestFunction]:
        """The tests that the decorator names, with each table of cases replaced by its cases."""
        return [case for test in self.named for case in test.cases]


class TestFunction:
    """A test: a function with its place in the report, its limits and its preconditions."""

    _previous_priority: float = -1

    def __init__(
        self,
        function: Body | TestFunction,
        priority: float | None,
        timeout: Seconds,
        points: float | None,
        gate: Gate | None = None,
        rows: Rows | None = None,
        secret: bool = False,
        bonus: bool = False,
    ) -> None:
        if not callable(function):
            raise TypeError(f"a test must be a function, not {function!r}")
        if points is not None and not is_amount(points, MAX_POINTS):
            raise ValueError(f"points must be a number from 0 to {MAX_POINTS}, not {points!r}")
        if priority is not None and not isinstance(priority, (int, float)):
            raise TypeError(f"priority must be a number, not {priority!r}; write @test(), with ()")

        self.gates: tuple[Gate, ...] = (gate,) if gate else ()
        if isinstance(function, TestFunction):
            priority = function.priority if priority is None else priority
            timeout = function._timeout if timeout is None else timeout
            points = function._points if points is None else points
            # As in CheckPy, a plain @test() on top of a gate lifts that gate.
            self.gates += function.gates if gate else ()
            rows, secret = rows or function._rows, secret or function.is_secret
            bonus = bonus or function.is_bonus
            function = function._function

        self._function: Body = function
        self._timeout: Seconds = timeout
        self._points: float | None = points
        self.priority: float = TestFunction._previous_priority + 1 if priority is None else priority
        TestFunction._previous_priority = self.priority
        self.__name__: str = getattr(function, "__name__", type(function).__name__)
        self.__doc__ = function.__doc__
        self.is_hint: bool = any(
            (gate.preconditions and not gate.needs_pass)
            or any(precondition.is_hint for precondition in gate.preconditions)
            for gate in self.gates
        )
        """Whether this test runs only after a failure."""
        # A test that depends on a secret one is secret too, since it could print that one's input.
        self.is_secret: bool = bool(secret) or any(
            test.is_secret for gate in self.gates for test in gate.named
        )
        self.is_bonus: bool = bool(bonus)
        self._rows: Rows | None = rows
        self._case: Case | None = None
        self.table: TestFunction | None = None
        """The test that this is one case of."""
        self.cases = self._make_cases(rows) if rows else [self]
        """One test for each row of this test's table, or else just this test."""

    def _make_cases(self, rows: Rows) -> list[TestFunction]:
        body = getattr(self._function, "as_written", self._function)
        made = make_cases(rows, self.__name__, positional_parameters(body), self.__doc__)
        tests = []
        for number, case in enumerate(made, 1):
            test = object.__new__(TestFunction)
            vars(test).update(vars(self), __name__=f"{self.__name__}[{number}]", _rows=None)
            test.__doc__, test._case, test.table, test.cases = case.description, case, self, [test]
            tests.append(test)
        return tests

    @property
    def secret_description(self) -> str:
        """A description that holds no input and no expected value."""
        if self._case:
            return self._case.without_values
        # A declarative chain describes itself by its values, unless the teacher has described it.
        is_teachers = getattr(self._function, "_is_described", not hasattr(self._function, "do"))
        return (is_teachers and self.__doc__) or f"{self.__name__} passes a secret test"

    @property
    def weight(self) -> float:
        if self._points is not None:
            return self._points
        return 0 if self.is_hint else 1

    def __call__(self, test: Test) -> object:
        if self._case:
            return self._function(*self._case.arguments)
        return self._function(test) if positional_parameters(self._function) else self._function()
