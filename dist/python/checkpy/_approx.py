"""Comparison of numbers within a tolerance, with the verdicts of ``pytest.approx``."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping
from typing import Any

from checkpy_tests.facts.values import Matcher

_RELATIVE = "1e-6"
_ABSOLUTE = "1e-12"


def approx(expected: Any, rel: Any = None, abs: Any = None, nan_ok: bool = False) -> Any:
    """A value that equals numbers close to `expected`, also in a list, dict or numpy array.

    The default tolerance is a millionth of `expected`. Giving only `abs` replaces it.

    Example::

        assert getFunction("area")(1) == approx(3.14, abs=0.01)
    """
    return Approx(expected, rel, abs, nan_ok)


class Approx(Matcher):
    # Keeps numpy from comparing element by element before we are asked.
    __array_ufunc__ = None
    __array_priority__ = 100
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, expected: Any, rel: Any, abs: Any, nan_ok: bool) -> None:
        if _is_array(expected):
            expected = _numpy().asarray(expected)
        elif isinstance(expected, Mapping):
            _refuse_nesting(expected, expected.values())
        elif _is_sequence(expected):
            _refuse_nesting(expected, expected)
        elif isinstance(expected, Collection) and not isinstance(expected, (str, bytes)):
            raise TypeError(f"approx() needs values in an order, not {expected!r}")
        self.expected, self.rel, self.abs, self.nan_ok = expected, rel, abs, nan_ok

    def __eq__(self, actual: Any) -> bool:
        expected = self.expected
        if _is_array(expected):
            return self._equals_array(actual)
        if isinstance(expected, Mapping):
            if not hasattr(actual, "keys") or set(actual.keys()) != set(expected):
                return False
            return all(self._is_close(actual[key], expected[key]) for key in expected)
        if _is_sequence(expected):
            try:
                if len(actual) != len(expected):
                    return False
            except TypeError:
                return False
            return all(map(self._is_close, actual, expected))
        return self._is_close(actual, expected)

    def closeness(self) -> tuple[Any, Callable[[Any, Any], bool]]:
        return self.expected, self._is_close

    def __ne__(self, actual: Any) -> bool:
        return not self == actual

    def __bool__(self) -> bool:
        raise AssertionError("approx() must be compared: assert value == approx(expected)")

    def _equals_array(self, actual: Any) -> bool:
        numpy = _numpy()
        if numpy.isscalar(actual):
            return all(self._is_close(actual, each) for each in self.expected.ravel().tolist())
        try:
            actual = numpy.asarray(actual)
        except Exception as error:
            raise TypeError(f"{actual!r} cannot be compared with an array") from error
        if actual.shape != self.expected.shape:
            return False
        return all(map(self._is_close, actual.ravel().tolist(), self.expected.ravel().tolist()))

    def _is_close(self, actual: Any, expected: Any) -> bool:
        if _is_array(actual):
            return all(self._is_close(each, expected) for each in _numpy().asarray(actual).flat)
        if _is_bool(expected) and not _is_bool(actual):
            return False
        if actual == expected:
            return True
        if _is_bool(expected) or not (_is_number(expected) and _is_number(actual)):
            return False
        if math.isnan(abs(expected)):
            return self.nan_ok and math.isnan(abs(actual))
        if math.isinf(abs(expected)):
            return False
        return bool(abs(expected - actual) <= self._tolerance(expected))

    def _tolerance(self, expected: Any) -> Any:
        # A Decimal does not mix with floats.
        number = type(expected) if type(expected).__name__ == "Decimal" else float
        absolute = _checked(number(_ABSOLUTE if self.abs is None else self.abs))
        if self.rel is None and self.abs is not None:
            return absolute
        relative = _checked(number(_RELATIVE if self.rel is None else self.rel) * abs(expected))
        return max(relative, absolute)

    def __repr__(self) -> str:
        expected = self.expected.tolist() if _is_array(self.expected) else self.expected
        if isinstance(expected, Mapping):
            parts = (f"{key!r}: {self._show(value)}" for key, value in expected.items())
            return "{" + ", ".join(parts) + "}"
        return self._show(expected)

    def _show(self, expected: Any) -> str:
        if _is_sequence(expected):
            items = ", ".join(self._show(each) for each in expected)
            return f"({items})" if isinstance(expected, tuple) else f"[{items}]"
        if _is_bool(expected) or not _is_number(expected) or not math.isfinite(abs(expected)):
            return repr(expected)
        return f"{expected} ± {float(self._tolerance(expected)):.3g}"


def _checked(tolerance: Any) -> Any:
    if not tolerance >= 0:
        raise ValueError(f"a tolerance must be 0 or more, not {tolerance}")
    return tolerance


def _refuse_nesting(container: Any, items: Any) -> None:
    if any(isinstance(item, type(container)) for item in items):
        raise TypeError(f"approx() cannot compare nested values: {container!r}")


def _numpy() -> Any:
    import numpy

    return numpy


def _is_array(value: Any) -> bool:
    has_protocol = hasattr(value, "__array__") or hasattr(value, "__array_interface__")
    return has_protocol and not _numpy().isscalar(value)  # numpy's scalars have it too


def _is_sequence(value: Any) -> bool:
    is_indexed = hasattr(value, "__getitem__") and hasattr(value, "__len__")
    return is_indexed and not isinstance(value, (str, bytes))


def _is_bool(value: Any) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def _is_number(value: Any) -> bool:
    if isinstance(value, (int, float, complex)) or type(value).__name__ == "Decimal":
        return True
    import numbers

    return isinstance(value, numbers.Complex)
