"""Whether two objects hold the same data, found without running any of their code."""

from __future__ import annotations

from typing import Any, Literal, Optional

from checkpy_wire import classes
from checkpy_wire.catalogue import Container, Value, kind_for
from checkpy_wire.containers import BY_BASE, RECORD
from checkpy_wire.proxies import is_proxy

Backing = Optional[Literal["sameData", "holdsValue"]]

_ATOMS = (type(None), bool, int, float, str, bytes)
_MAX_PARTS = 100_000
# An object with more attributes than this could hold any value by chance.
_MAX_ATTRIBUTES = 10


def backing(obj: Any, other: Any) -> Backing:
    """How the data in `obj` bears out that it equals `other`, if it does."""
    parts = _parts(obj)
    if not parts:
        return None
    if type(obj) is type(other):
        return "sameData" if _are_same(obj, other) else None
    is_held = len(parts) <= 2 * _MAX_ATTRIBUTES and any(_are_same(each, other) for each in parts)
    return "holdsValue" if is_held else None


def _are_same(one: Any, other: Any) -> bool:
    pending = [(one, other)]
    seen: dict[tuple[int, int], tuple[Any, Any]] = {}
    while pending and len(seen) < _MAX_PARTS:
        one, other = pair = pending.pop()
        if one is other or (id(one), id(other)) in seen:
            continue
        seen[id(one), id(other)] = pair  # kept alive, so that no other pair gets these ids
        if type(one) in _ATOMS and type(other) in _ATOMS:
            if one != other:
                return False
            continue
        ours, theirs = _parts(one), _parts(other)
        if type(one) is not type(other) or ours is None or theirs is None:
            return False
        if len(ours) != len(theirs):
            return False
        pending += zip(ours, theirs)
    return not pending


def _parts(obj: Any) -> list[Any] | None:
    """All that `obj` holds, or None if that cannot be seen from here."""
    cls = type(obj)
    if cls in _ATOMS or is_proxy(obj) or issubclass(cls, type):
        return None
    kind = kind_for(cls)
    try:
        if isinstance(kind, Value):
            return None if kind.is_view else list(kind.parts(obj))
        if isinstance(kind, Container):
            return kind.items(obj)
        base = classes.built_in_base(cls)
        if base in BY_BASE:
            return [BY_BASE[base].items(obj), *RECORD.items(obj)]
        if base is cls:
            return None if cls is object else list(obj)
        if base is not object:
            return [classes.IMMUTABLE_BASES[base](obj), *RECORD.items(obj)]
        return None if cls.__module__ == "builtins" else RECORD.items(obj)
    except Exception:
        return None
