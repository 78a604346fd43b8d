"""Keep an argument as it was before the student's function changed it, at a small fixed cost."""

from __future__ import annotations

from itertools import islice
from typing import Any

from checkpy_tests.facts import tables, values

# More items than the text of a call can show.
_KEPT_ITEMS = 110
_LARGEST_COPIED_TABLE = 20_000
_SCALARS = frozenset((int, float, str, bool, type(None)))
_CONTAINERS = (list, tuple, set, dict)


def take(value: Any) -> Any:
    """Returns a copy for display only, which keeps just the start of a long container."""
    return value if type(value) in _SCALARS else _copy(value, [_KEPT_ITEMS])


def _copy(value: Any, room: list[int]) -> Any:
    """`room` holds one number, the items left to keep, which the recursive calls share."""
    kind = type(value)
    room[0] -= 1
    if kind not in _CONTAINERS:
        if kind is bytearray or (kind.__name__ == "deque" and kind.__module__ == "collections"):
            return value.copy() if len(value) < values.MAX_ITEMS else value
        if not tables.is_table(value):
            return value
        if value.size <= _LARGEST_COPIED_TABLE:
            return value.copy()
        return values.Words(f"<{kind.__name__} of shape {value.shape}>")
    if len(value) >= values.MAX_ITEMS:
        return values.Words(f"<{kind.__name__} of {len(value)} items>")
    if kind is set:
        return value.copy()
    if kind is not dict and _SCALARS.issuperset(map(type, value[:_KEPT_ITEMS])):
        room[0] -= len(value)
        return value[:_KEPT_ITEMS]
    kept = []
    for item in islice(value.values() if kind is dict else value, _KEPT_ITEMS):
        if room[0] <= 0:
            break
        kept.append(_copy(item, room))
    return dict(zip(value, kept)) if kind is dict else kind(kept)
