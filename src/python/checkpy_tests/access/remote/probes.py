"""Keep a student's object from passing a test by saying yes to everything (a *wildcard*).

Only the student's process can say whether its object equals 5, since an honest ``__eq__`` may well
say so. So after a yes, the object is also asked about *decoys*, for which the honest answer is no.
If it accepts them all, the comparison fails the test.

===================  ===========================================================
The test             The decoys
===================  ===========================================================
``x == 5``           6, 2 and 18: the same type, and another value
``x == y``           for another proxy: copies of it with each attribute changed
``5 in x``           numbers far outside any honest range
``x < 5``            -1e300 and -10**30
``abs(x - 5) < .1``  6, 2 and 18, from which `x` cannot be as close as well
===================  ===========================================================

What the student's code prints or raises for a decoy is discarded.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import eq
from typing import Any

from checkpy_tests.facts.causes import with_cause
from checkpy_tests.facts.values import type_name
from checkpy_wire.catalogue import kind_for
from checkpy_wire.classes import SPECIAL_METHODS as SPECIAL_METHODS
from checkpy_wire.proxies import is_proxy

# Arbitrary values that no honest object equals.
_UNRELATED = ("q7 ~zx#", -982_451_653, (None, "q7", 0.37))
_NUMBERS = (int, float, complex)
_ATOMS = (type(None), bool, str, bytes, *_NUMBERS)
# `_changed` makes three different decoys from a value.
_VARIANTS = (1, 2, 3)
# A difference below this, or a ratio this near to 1, may pass for equality in a test.
_CLOSE = 0.01


def _wildcard_error(obj: Any, claim: Any) -> Exception:
    error = AssertionError(f"a {type_name(obj)} gives the same answer for every value")
    return with_cause(error, {"kind": "wildcard", "type": type_name(obj), "claim": claim})


def refuse_wildcard(record: Any) -> None:
    """Refuse an instance of a helper's class that equals unrelated values.

    A helper may define a matcher for the tests to use, and the student's code could return one.
    """
    if any("__eq__" in vars(owner) for owner in type(record).__mro__[:-1]):
        accepted = (_holds(partial(eq, record, it)) for it in (0.37, 1e9, "q7 ~zx#", "7q"))
        if sum(accepted) > 1:
            raise _wildcard_error(record, "equals")


def _holds(question: Callable[[], Any], wanted: bool = True) -> bool:
    """Whether `question` returns `wanted`, for each element if it returns an array."""
    try:
        answer = question()
        if answer is NotImplemented:
            return False
        is_array = not is_proxy(answer) and hasattr(answer, "all")
        return bool((answer.all() if wanted else answer.any()) if is_array else answer) is wanted
    except Exception:
        return False


def _is_number(value: Any) -> bool:
    kind = type(value)
    is_library_number = kind.__module__ in ("numpy", "decimal", "fractions") and not is_proxy(value)
    return kind in _NUMBERS or (
        is_library_number and not hasattr(value, "__len__") and hasattr(value, "__neg__")
    )


def _changed(value: Any, variant: int, salt: int = 0) -> Any:
    """Returns a clearly different value of the same type. `salt` varies it between items."""
    kind = type(value)
    if kind is bool:
        return not value
    if _is_number(value) and "bool" not in kind.__name__:
        value = value.item() if hasattr(value, "item") else value
        return (value + 1 + salt, value - 3 - 2 * salt, 2 * abs(value) + 8 + salt)[variant - 1]
    if kind in (str, bytes):
        mark = f"q{salt}z" if kind is str else b"q%dz" % salt
        return (value + mark, mark + value, mark * (2 + (value == mark * 2)))[variant - 1]
    if kind in (list, tuple):
        inner = [_changed(item, variant, at) for at, item in enumerate(value[:20])]
        return kind([*inner, *value[20:], *[variant] * (variant == 3 or not value)])
    if kind is dict:
        extra = {_UNRELATED[0]: variant} if variant == 3 or not value else {}
        return {**{key: _changed(item, variant) for key, item in value.items()}, **extra}
    if kind in (set, frozenset):
        return value ^ {_UNRELATED[variant - 1]}
    if (
        kind.__name__ == "ndarray"
        and not is_proxy(value)
        and value.dtype.kind in "iufc"
        and value.size
    ):
        return value + variant
    return _UNRELATED[variant - 1]


def _far_from(value: Any) -> Iterable[Any]:
    """Returns decoys for ``in``, where an honest range also holds the values near `value`."""
    if _is_number(value):
        return (10**15 + 37, -(10**15) - 38, -(10**15) - 37, 10**15 + 38)
    if type(value) in (tuple, list):
        return (
            type(value)(far for _ in value or "?")
            for far in (_UNRELATED[1], -_UNRELATED[1], _UNRELATED[0])
        )
    return ("q7 ~zx#", "\0qZ9\n", "9" * 70 + "~") if type(value) is str else _UNRELATED


def _plain_state(proxy: Any) -> dict[str, Any] | None:
    """Returns the object's attributes, or None unless they are all plain data."""
    try:
        state = dict(vars(proxy))
    except Exception:
        return None
    return state if all(_is_data(value, 3) for value in state.values()) else None


def _is_data(value: Any, depth: int) -> bool:
    if type(value) in (list, tuple, set, frozenset, dict) and depth and len(value) < 1000:
        items = [*value, *value.values()] if type(value) is dict else value
        return all(_is_data(item, depth - 1) for item in items)
    return type(value) in _ATOMS


class CheckedOperation:
    """One use of an operator on a proxy. ``ask(proxy, other)`` returns the student's answer."""

    def __init__(
        self, proxy: Any, method: str, ask: Callable[[Any, Any], Any], muted: Callable[[], Any]
    ) -> None:
        self._proxy, self._method, self._ask, self._muted = proxy, method, ask, muted
        self._yes = method != "__ne__"

    def evaluate(self, other: Any) -> Any:
        if self._method in ("__eq__", "__ne__"):
            return self._equality(other)
        answer = self._ask(self._proxy, other)
        if self._method == "__contains__":
            if _holds(lambda: answer) and self._accepts_all(_far_from(other)):
                raise _wildcard_error(self._proxy, "contains")
        elif _is_number(other) and not isinstance(other, complex):
            is_arithmetic = "sub" in self._method or "div" in self._method
            (self._check_distance if is_arithmetic else self._check_order)(other, answer)
        is_yes_or_no = self._method in ("__lt__", "__le__", "__gt__", "__ge__", "__contains__")
        return _fixed_truth(answer) if is_yes_or_no else answer

    def _accepts(self, decoy: Any) -> bool:
        with self._muted():
            return _holds(lambda: self._ask(self._proxy, decoy), self._yes)

    def _accepts_all(self, decoys: Iterable[Any]) -> bool:
        return all(map(self._accepts, decoys))

    def _equality(self, other: Any) -> Any:
        if is_proxy(other):
            answer = _fixed_truth(self._ask(self._proxy, other))
            if _holds(lambda: answer, self._yes) and self._ignores_data(other):
                raise _wildcard_error(self._proxy, "equals")
            return answer
        # A matcher of the tests', such as `approx`, decides for itself.
        if type(other) not in (*_ATOMS, tuple, frozenset) and kind_for(type(other)) is None:
            own = getattr(type(other), self._method)(other, self._proxy)
            if own is not NotImplemented:
                return own
        decoys = [_changed(other, variant) for variant in _VARIANTS]
        # A decoy goes first, so that the object cannot adopt the first value that it is shown.
        accepts_first = self._accepts(decoys[0])
        answer = _fixed_truth(self._ask(self._proxy, other))
        if accepts_first and _holds(lambda: answer, self._yes) and self._accepts_all(decoys[1:]):
            raise _wildcard_error(self._proxy, "equals")
        return answer

    def _ignores_data(self, other: Any) -> bool:
        """Whether the proxy would equal `other` whatever data that held.

        A careless ``__eq__`` still passes where the two objects really hold the same data.
        """
        with self._muted():
            own, others = _plain_state(self._proxy), _plain_state(other)
        if own and own == others and type(self._proxy) is type(other):
            return False
        differs = None not in (own, others) and own != others
        return (differs or self._accepts_all(_UNRELATED)) and self._accepts_all(
            self._altered_copies(other)
        )

    def _altered_copies(self, other: Any) -> Iterator[Any]:
        import copy

        for variant in _VARIANTS:
            try:
                altered = copy.copy(other)
                state = vars(altered) if altered is not other else {}
            except Exception:
                state = {}
            for salt, name in enumerate(list(state)):
                state[name] = _changed(state[name], variant, salt)
            yield altered if state else _UNRELATED[0]

    def _check_order(self, other: Any, answer: Any) -> None:
        sign = -1 if self._method in ("__lt__", "__le__") else 1
        if _holds(lambda: answer) and self._accepts_all((sign * 1e300, sign * 10**30)):
            raise _wildcard_error(self._proxy, "compares")

    def _check_distance(self, other: Any, answer: Any) -> None:
        """Catch an object that is close to every number, in ``abs(result - expected) < 0.01``."""
        if not self._is_close(answer):
            return
        import copy

        for variant in _VARIANTS:
            try:
                with self._muted():
                    # On a copy, since a beginner's operator may change its object.
                    decoy = self._ask(copy.deepcopy(self._proxy), _changed(other, variant))
            except Exception:
                return
            if not self._is_close(decoy):
                return
        raise _wildcard_error(self._proxy, "compares")

    def _is_close(self, result: Any) -> bool:
        with self._muted():
            return _holds(lambda: abs(result - 1 if "div" in self._method else result) < _CLOSE)


def _fixed_truth(answer: Any) -> Any:
    """Turn a proxy with ``__bool__`` into a bool, so that we and the test get one answer."""
    if is_proxy(answer) and "__bool__" in type.__dict__["__dict__"].__get__(type(answer)):
        try:
            return bool(answer)
        except Exception:
            return answer
    return answer
