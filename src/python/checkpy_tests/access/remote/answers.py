"""Which uses of an operator are `questions`, and which answers mean yes."""

from __future__ import annotations

from typing import Any

from checkpy_wire import proxies
from checkpy_wire.catalogue import kind_for
from checkpy_wire.classes import IMMUTABLE_BASES, built_in_base

EQUALITY = ("__eq__", "__ne__")
ORDER = ("__lt__", "__le__", "__gt__", "__ge__")
# In ``abs(result - 3.14) < 0.01`` and ``abs(result / 3.14 - 1) < 0.01``.
DIFFERENCE = ("__sub__", "__rsub__")
RATIO = ("__truediv__", "__rtruediv__")
ARITHMETIC = (*DIFFERENCE, *RATIO)
_POSITION = ("find", "rfind", "index", "rindex")
_SCALARS = (int, float, complex, str, bytes)
_LIBRARY_NUMBERS = ("numpy", "decimal", "fractions")


def is_number(value: Any) -> bool:
    cls = type(value)
    if cls in (int, float, complex):
        return True
    is_of_library = not proxies.is_proxy(value) and cls.__module__ in _LIBRARY_NUMBERS
    return is_of_library and hasattr(value, "__neg__") and not hasattr(value, "__len__")


def is_data(value: Any) -> bool:
    """Whether it has content that can be changed without asking the student's process."""
    cls = type(value)
    return cls in (*_SCALARS, bool, tuple, frozenset) or kind_for(cls) is not None


def is_question(subject: Any, method: str, other: Any) -> bool:
    if subject is other:
        return False
    if method in (*ORDER, *ARITHMETIC):
        # The order of two of the student's objects says nothing about a value of the test's.
        has_plain_value = built_in_base(type(subject)) is not object
        return is_number(other) or (has_plain_value and method in ORDER and is_data(other))
    return True


def _plain_value(value: Any) -> Any:
    base = built_in_base(type(value))
    return IMMUTABLE_BASES[base](value) if proxies.is_proxy(value) and base in _SCALARS else value


def is_yes(method: str, answer: Any) -> bool:
    """This never asks the student's process, so an answer that is any other object is no yes."""
    answer = _plain_value(answer)
    if answer is NotImplemented or proxies.is_proxy(answer):
        return False
    try:
        if method in ARITHMETIC and type(answer) is bool:  # its truth, as in ``not (result - 3)``
            answer = method in DIFFERENCE and not answer
        elif method in DIFFERENCE:
            answer = abs(answer) <= 1
        elif method in RATIO:
            answer = abs(answer - 1) <= 0.5
        elif method in _POSITION:
            answer = answer >= 0
        if hasattr(answer, "any"):  # an array
            answer = answer.any() if method == "__ne__" else answer.all()
        return bool(answer) != (method == "__ne__")
    except Exception:
        return method not in ARITHMETIC  # the test may still read a yes in it, as in a data frame


def yes_to(method: str) -> Any:
    if method in (*DIFFERENCE, *_POSITION):
        return 0
    return 1 if method in (*RATIO, "count") else method != "__ne__"


def plain_value_agrees(subject: Any, method: str, other: Any) -> bool:
    """For a subclass of `str`, `int` and the like: whether its plain value says yes too."""
    plain, other = _plain_value(subject), _plain_value(other)
    if type(plain) not in _SCALARS or type(other) not in _SCALARS:
        return False
    try:
        return is_yes(method, getattr(plain, method)(other))
    except Exception:
        return False
