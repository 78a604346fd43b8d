"""Tell whether two sets of options make the same run: by all their content, which `repr` hides."""

from __future__ import annotations

import sys
from io import BytesIO, StringIO
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any

_SCALARS = frozenset((str, int, float, bool, type(None)))
_CODE = (type, ModuleType, FunctionType, BuiltinFunctionType)
_LONGEST_KEPT_BYTES = 1000
_MOCK_SETTINGS = ("_mock_return_value", "_mock_side_effect")


class _Identity:
    """Keeps the object alive, since another could get its address."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def __eq__(self, other: object) -> bool:
        return type(other) is _Identity and other._value is self._value

    def __hash__(self) -> int:
        return id(self._value)


def key_of(options: Any) -> object:
    """The key does not change along with `options`."""
    try:
        return _content(options, [])
    except RecursionError:
        return object()  # too deep to compare, so the file runs again


def _content(value: Any, around: list[int]) -> object:
    """`around` has the addresses of the objects that hold `value`."""
    kind = type(value)
    if kind is float:
        return kind, repr(value)  # 0.0 equals -0.0, and NaN does not equal itself
    if kind in _SCALARS:
        return kind, value
    if kind is bytes:
        return kind, value if len(value) <= _LONGEST_KEPT_BYTES else (len(value), hash(value))
    if issubclass(kind, _CODE):
        return _Identity(value)
    if id(value) in around:
        return around.index(id(value))
    inner = [*around, id(value)]
    if kind in (list, tuple, set, frozenset) and _SCALARS.issuperset(map(type, value)):
        return kind, repr(value)  # far quicker and smaller, and here it hides nothing
    identity, parts = _take_apart(value)
    return _Identity(kind), identity, tuple(_content(each, inner) for each in parts)


def _take_apart(value: Any) -> tuple[_Identity | None, list[Any]]:
    """Returns its identity, unless another object with this content is as good, and the content."""
    kind = type(value)
    if kind in (list, tuple, set, frozenset):
        return None, [*value]
    if kind is dict:
        return None, [*value, *value.values()]
    if kind is MethodType:
        return None, [value.__func__, value.__self__]
    if kind in (StringIO, BytesIO) and not value.closed:
        return _Identity(value), [value.getvalue()]
    if _is_mock(value):
        return _Identity(value), _settings(value)
    try:
        if hasattr(kind, "__next__"):  # a run uses it up
            return _Identity(value), []
        # What `copy` would keep: how to make it, its state, and iterators over its items.
        reduced = value.__reduce_ex__(2)
        parts = [*reduced[:3], *(list(each or ()) for each in reduced[3:5])]
        shows_address = not any("__repr__" in vars(each) for each in kind.__mro__[:-1])
        return _Identity(value) if shows_address else None, parts
    except Exception:  # it cannot be copied, or it is the student's
        return _Identity(value), [dict(getattr(value, "__dict__", {})), repr(value)]


def _is_mock(value: Any) -> bool:
    mock = sys.modules.get("unittest.mock")
    return mock is not None and issubclass(type(value), mock.NonCallableMock)


def _settings(mock: Any) -> list[Any]:
    """What a test has set on a mock. Its calls, and the mocks that those make, do not count."""
    names = {**vars(mock)["_mock_children"], **vars(mock)}
    unset = (None, sys.modules["unittest.mock"].DEFAULT)
    found = []
    for name, value in names.items():
        if name in _MOCK_SETTINGS or not name.startswith(("_", "method_calls")):
            is_child = _is_mock(value) and vars(value)["_mock_new_parent"] is mock
            setting = (_settings(value) or None) if is_child else value
            found += [] if any(setting is each for each in unset) else [name, setting]
    return found
