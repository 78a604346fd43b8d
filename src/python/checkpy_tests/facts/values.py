"""Turn Python values into plain facts, without ever raising, and in bounded time."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from types import FunctionType
from typing import TYPE_CHECKING, Any

from checkpy_tests.facts import tables

if TYPE_CHECKING:
    from checkpy_base.protocol import Element, LookAlike, Value

IsStudents = Callable[[Any], object]
"""Says whether the student defined a class."""

_LONGEST_REPR = 2000
_LONGEST_BRIEF = 200
_TEXT_WINDOW = 8000
_LONGEST_TEXT = 20_000
_LONGEST_DIFFERENCE = 60
_MAX_ARGUMENTS = 50
_LARGEST_SORTED_SET = 10_000
MAX_ITEMS = 999
"""A larger container is neither copied nor written out whole."""
_MAX_BITS = 14_000
"""Python refuses to write out a whole number of over 4,300 digits, which is a little more."""
_DIGITS_PER_BIT = 0.30103
_BLOCK = 4096
_PLAIN = (int, float, complex, str, bytes, bool, type(None))
_BRACKETS: dict[type, tuple[str, str]] = {
    list: ("[", "]"),
    tuple: ("(", ")"),
    set: ("{", "}"),
    dict: ("{", "}"),
}
_BRACKETS[frozenset] = ("frozenset({", "})")


class Words(str):
    """An expectation in the teacher's own words, shown without quotes."""


class Matcher:
    """The base of values that equal a range of others, such as `approx` gives."""

    def closeness(self) -> tuple[Any, Callable[[Any, Any], bool]] | None:
        """The expected value itself, and a function that says whether two items are near enough."""
        return None


def type_name(value: Any) -> str:
    return str(type(value).__name__)


def _pieces(value: Any, outer: tuple[int, ...] = ()) -> Iterator[str]:
    """``repr(value)`` a little at a time, so that the caller can stop when it has enough.

    `outer` has the ids of the containers around it, to recognise one that holds itself.
    """
    kind = type(value)
    if kind in (str, bytes):
        yield repr(value[: 2 * _LONGEST_REPR])
    elif kind is Words:
        yield value
    elif tables.is_table(value):
        name, content = tables.as_plain(value)
        yield f"{name}("
        yield from _pieces(content)
        yield ")"
    elif kind is int and value.bit_length() > _MAX_BITS:
        yield f"<a whole number of about {int(value.bit_length() * _DIGITS_PER_BIT) + 1} digits>"
    elif kind in _BRACKETS and value:
        opening, closing = _BRACKETS[kind]
        yield opening
        for index, item in enumerate(() if id(value) in outer else value):
            yield ", " if index else ""
            yield from _pieces(item, (*outer, id(value)))
            if kind is dict:
                yield ": "
                yield from _pieces(value[item], (*outer, id(value)))
        yield "..." if id(value) in outer else "," if kind is tuple and len(value) == 1 else ""
        yield closing
    elif issubclass(kind, (*_BRACKETS, deque)) and len(value) > MAX_ITEMS:
        yield f"{kind.__name__}("
        yield from _pieces(dict(value) if issubclass(kind, dict) else list(value))
    else:
        text = str.__str__(repr(value))[: 2 * _LONGEST_REPR]
        # Looking first spares nearly every job the compiling of this pattern.
        yield re.sub(r" at 0x[0-9a-fA-F]+", "", text) if " at 0x" in text else text


def show(value: Any, length: int = _LONGEST_REPR) -> str:
    text = ""
    try:
        for piece in _pieces(value):
            text += piece
            if len(text) > length:
                return text[:length] + "⟪…⟫"
    except Exception:
        return f"<{type_name(value)}>"
    return text


def brief(value: Any, is_students: IsStudents) -> str:
    """A short form that runs none of the student's code."""
    kind = type(value)
    if kind in _PLAIN:
        return show(value, _LONGEST_BRIEF)
    if is_students(kind):
        return f"<{type_name(value)}>"
    if kind in _BRACKETS and not _is_plain(value, is_students):
        return f"<{type_name(value)} of {len(value)} items>"
    if isinstance(value, FunctionType):
        name = str(value.__name__)
        return "<a function>" if name == "<lambda>" else name
    return show(value, _LONGEST_BRIEF)


def _is_plain(container: Any, is_students: IsStudents) -> bool:
    """Whether the part that would be shown holds no object of the student's."""
    pending = [container]
    for _ in range(_LONGEST_BRIEF):
        if not pending:
            break
        value = pending.pop()
        if type(value) in _BRACKETS:
            if len(value) >= MAX_ITEMS:
                return False
            items = chain.from_iterable(value.items()) if type(value) is dict else value
            pending += reversed([*items][:_LONGEST_BRIEF])
        elif type(value) not in _PLAIN and is_students(type(value)):
            return False
    return True


def call_text(
    name: str, args: Sequence[Any], kwargs: Mapping[str, Any], is_students: IsStudents
) -> str:
    parts = [brief(value, is_students) for value in args[:_MAX_ARGUMENTS]]
    parts += [f"{key}={brief(value, is_students)}" for key, value in kwargs.items()]
    return f"{name}({', '.join(parts)})"


def is_matcher(value: Any) -> bool:
    # Unlike isinstance(), this asks nothing of a proxy or of a class of the student's.
    return Matcher in type(value).__bases__ if type(type(value)) is type else False


def describe(value: Any, start: int = 0) -> Value:
    """Long text is sent from a little before the character `start`."""
    kind = type(value)
    if kind is Words:
        return {"repr": str(value), "type": "words"}
    if is_matcher(value):
        return {"repr": show(value), "type": f"checkpy.{kind.__name__}"}
    if tables.is_table(value):
        return {"repr": show(value), "type": type_name(value), "grid": tables.grid(value)}
    if not issubclass(kind, str):
        return {"repr": show(value), "type": type_name(value)}
    text = str.__str__(value)
    skipped = max(0, start - _TEXT_WINDOW // 2)
    return {
        "repr": "",
        "type": "str",
        "text": text[skipped : skipped + _TEXT_WINDOW],
        "skipped": skipped,
        "skippedLines": text.count("\n", 0, skipped),
        "more": len(text) > skipped + _TEXT_WINDOW,
    }


def safe_text(value: Any) -> str:
    """``str(value)`` as a plain, bounded string. Empty if that raises."""
    try:
        return str.__str__(str(value))[:_LONGEST_TEXT]
    except Exception:
        return ""


def first_difference(one: str, other: str) -> int:
    one, other = str.__str__(one), str.__str__(other)
    index, end = 0, min(len(one), len(other))
    for step in (_BLOCK, 1):  # whole blocks first, for speed
        while index + step <= end and one[index : index + step] == other[index : index + step]:
            index += step
    return index


def differing_element(
    expected: Any, actual: Any, is_students: IsStudents, path: str = "", is_close: Any = None
) -> Element | None:
    """Where two lists, tuples, dicts, sets, arrays or frames first differ."""
    # Each key or index, and whether `expected` and `actual` have it.
    present: Iterator[tuple[Any, bool, bool]]
    plain, is_close = (is_matcher(expected) and expected.closeness()) or (expected, is_close)
    if tables.is_table(plain) or tables.is_table(actual):
        found = tables.first_difference(plain, actual, is_close)
        return found and _element(path + found.path, found.expected, found.actual, found.aspect)
    if is_close and type(plain) in (list, tuple) and type(actual) in (list, tuple):
        plain = type(actual)(plain)
    expected = plain
    if isinstance(expected, dict) and isinstance(actual, dict):
        keys = chain(expected, (key for key in actual if key not in expected))
        present = ((key, key in expected, key in actual) for key in keys)
    elif isinstance(expected, (list, tuple)) and type(expected) is type(actual):
        indexes = range(max(len(expected), len(actual)))
        present = ((index, index < len(expected), index < len(actual)) for index in indexes)
    elif isinstance(expected, (set, frozenset)) and isinstance(actual, (set, frozenset)):
        lacking, extra = expected - actual, actual - expected
        if lacking:
            return {"path": path, "expected": describe(_least(lacking))}
        return {"path": path, "actual": describe(_least(extra))} if extra else None
    else:
        return None

    for key, is_expected, is_actual in present:
        if is_expected and is_actual and (is_close or _are_equal)(actual[key], expected[key]):
            continue
        here = f"{path}[{brief(key, is_students)}]"
        if not is_actual:
            return {"path": here, "expected": describe(expected[key])}
        if not is_expected:
            return {"path": here, "actual": describe(actual[key])}
        deeper = differing_element(expected[key], actual[key], is_students, here)
        return deeper or _element(here, expected[key], actual[key])
    return None


def _are_equal(actual: Any, expected: Any) -> bool:
    if tables.is_table(actual) or tables.is_table(expected):
        return tables.are_equal(expected, actual)
    return actual is expected or not expected != actual  # noqa: SIM202


def _element(path: str, expected: Any, actual: Any, aspect: str = "") -> Element:
    start = first_difference(expected, actual) if type(expected) is type(actual) is str else 0
    return {
        "path": path,
        "aspect": aspect,
        "expected": describe(expected, start),
        "actual": describe(actual, start),
        "lookAlike": look_alike(expected, actual),
    }


def look_alike(expected: Any, actual: Any) -> LookAlike | None:
    """Why two unequal values that are shown the same differ."""
    if isinstance(expected, str) or show(expected) != show(actual):
        return None
    if type(expected) is type(actual) is int:
        return {"reason": "digits", "detail": show(abs(actual - expected), _LONGEST_DIFFERENCE)}
    if show(actual).removeprefix("np.float64(").rstrip(")") == "nan":
        return {"reason": "nan", "detail": ""}
    if type(expected) is not type(actual):
        return {"reason": "type", "detail": type_name(actual)}
    if type(actual) not in _BRACKETS and not tables.is_table(actual):
        return {"reason": "equality", "detail": type_name(actual)}
    return None


def _least(items: Any) -> Any:
    """The same item on every run, without writing out a huge set."""
    return min(items, key=show) if len(items) <= _LARGEST_SORTED_SET else next(iter(items))
