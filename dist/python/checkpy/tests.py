"""The decorators that turn functions into tests."""

from __future__ import annotations

from collections.abc import Callable

from checkpy_tests.formats.checkpy.cases import Table, read_rows
from checkpy_tests.formats.checkpy.flaws import declare
from checkpy_tests.formats.checkpy.model import Body, Gate, TestFunction
from checkpy_tests.state.test import Seconds
from checkpy_tests.state.test import Test as Test

__all__ = ["failed", "passed", "test"]

Decorator = Callable[[Body], TestFunction]


def test(
    priority: float | None = None,
    timeout: Seconds = None,
    *,
    points: float | None = None,
    cases: Table | None = None,
    secret: bool = False,
    bonus: bool = False,
) -> Decorator:
    """Make a function a test. Its docstring describes it, and it passes unless it raises.

    Example::

        @test(points=2, timeout=30)
        def squares():
            "square(3) is 9"
            assert getFunction("square")(3) == 9

    With `cases`, each row is a test of its own, and fills the parameters and the docstring. A dict
    gives each row its description. Of a `secret` test, the student sees only the verdict::

        @test(cases=[(2, 4), (-3, 9)])
        def squares(x, expected):
            "square({x}) is {expected}"
            assert getFunction("square")(x) == expected

    The points of a `bonus` test are left out of the maximum.
    """
    if callable(priority):
        raise TypeError("write @test() with parentheses")
    return _decorator(priority, timeout, points, None, cases, secret, bonus)


def passed(
    *preconditions: TestFunction,
    priority: float | None = None,
    timeout: Seconds = None,
    hide: bool = True,
    points: float | None = None,
    cases: Table | None = None,
    secret: bool = False,
    bonus: bool = False,
) -> Decorator:
    """Make a test that runs only if all of `preconditions` passed.

    Example::

        @passed(squares, hide=False)
        def squaresNegatives():
            "square(-3) is 9"
            assert getFunction("square")(-3) == 9
    """
    gate = _gate(preconditions, needs_pass=True, hide=hide)
    return _decorator(priority, timeout, points, gate, cases, secret, bonus)


def failed(
    *preconditions: TestFunction,
    priority: float | None = None,
    timeout: Seconds = None,
    hide: bool = True,
    points: float | None = None,
    cases: Table | None = None,
    secret: bool = False,
    bonus: bool = False,
) -> Decorator:
    """Make a hint: a test that runs only if none of `preconditions` passed, for 0 points.

    Example::

        @failed(squares)
        def doesNotDouble():
            "square multiplies x by x, not by 2"
            assert getFunction("square")(3) != 6
    """
    gate = _gate(preconditions, needs_pass=False, hide=hide)
    return _decorator(priority, timeout, points, gate, cases, secret, bonus)


def _decorator(
    priority: float | None,
    timeout: Seconds,
    points: float | None,
    gate: Gate | None,
    cases: Table | None,
    secret: bool,
    bonus: bool,
) -> Decorator:
    rows = None if cases is None else read_rows(cases)
    return lambda function: declare(
        TestFunction(function, priority, timeout, points, gate, rows, secret, bonus), function
    )


def _gate(preconditions: tuple[TestFunction, ...], needs_pass: bool, hide: bool | None) -> Gate:
    for precondition in preconditions:
        if not isinstance(precondition, TestFunction):
            name = getattr(precondition, "__name__", repr(precondition))
            raise TypeError(f"{name} is not a test, so it cannot be a precondition")
    return Gate(preconditions, needs_pass, hide is None or bool(hide))
