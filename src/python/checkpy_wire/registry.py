"""The objects that both sides know by a number, and the search for copies that have changed.

An object that has crossed has an `Entry` on both sides, so it keeps its identity when it crosses
again. A mutable container is a *copy*, and its entry has a snapshot of what both sides last had.
Before each message, a side compares its copies with their snapshots, and sends those that differ:

    items = [3, 1]  # in a test
    sort(items)     # the call sends entry 1, and the reply refills entry 1 with [1, 3]

That also covers a list that was passed long ago and is changed now. An entry that only the registry
still refers to is dropped on both sides, which keeps the search short.
"""

from __future__ import annotations

import sys
from operator import is_
from typing import Any

from checkpy_wire.catalogue import Container, Value, kind_for

# A longer list is compared by `addresses`, at a fraction of the cost.
_LONG = 200
# With fewer droppable entries, every message checks them. With more, only once they have doubled.
_FEW = 16

_count_references = sys.getrefcount


class Entry:
    __slots__ = ("is_export", "keep_until", "kind", "number", "obj", "snapshot", "was_sent_back")

    def __init__(self, number: int, obj: Any, kind: Container | None, is_export: bool) -> None:
        self.number, self.obj, self.kind = number, obj, kind
        self.is_export = is_export
        """Whether the other side has a proxy for this object. Only that side may drop the entry."""
        self.snapshot: list[Any] = []
        """What both sides last had in a copy."""
        self.keep_until = 0
        """The turn before which it is not dropped."""
        self.was_sent_back = False
        """Whether this side has sent the object since its entry was made."""


def _references_when_unused() -> int:
    """The reference count of an object that only its entry holds, which varies between Pythons."""
    entry = Entry(0, [], None, False)
    return _count_references(entry.obj)


_UNUSED = _references_when_unused()


class Registry:
    def __init__(self, sign: int) -> None:
        self.sign = sign
        """Each side numbers its own entries: one upwards, the other downwards."""
        self.turn = 0
        """The number of searches so far."""
        self.by_number: dict[int, Entry] = {}
        self.by_identity: dict[int, Entry] = {}
        self.copies: dict[int, Entry] = {}
        self.droppable: dict[int, Entry] = {}
        """Tuples and proxies, which need no search."""
        self._last_number = 0
        self._next_sweep = 0

    def new_number(self) -> int:
        self._last_number += self.sign
        return self._last_number

    def add(self, number: int, obj: Any, kind: Container | None, is_export: bool = False) -> Entry:
        entry = Entry(number, obj, kind, is_export)
        self.by_number[number] = self.by_identity[id(obj)] = entry
        if kind is not None:
            self.copies[number] = entry
        elif not is_export:
            self.droppable[number] = entry
        return entry

    def remove(self, number: int) -> None:
        entry = self.by_number.pop(number)
        self.by_identity.pop(id(entry.obj), None)
        self.copies.pop(number, None)
        self.droppable.pop(number, None)
        entry.obj, entry.snapshot = None, []

    def sweep_soon(self) -> None:
        """Have the next message drop all that is unused."""
        self._next_sweep = 0

    def is_in_sync(self) -> bool:
        """Whether there is surely nothing to send or drop. This spares most messages a `search`."""
        if self.copies:
            return False
        if len(self.droppable) >= _FEW:
            return len(self.droppable) < self._next_sweep
        for entry in self.droppable.values():  # noqa: SIM110 (a generator costs more than this)
            if _count_references(entry.obj) <= _UNUSED:
                return False
        return True

    def search(self) -> tuple[list[Entry], list[int]]:
        """Returns the copies that have changed, and the numbers of the entries that it dropped."""
        self.turn += 1
        dropped: list[int] = []
        changed: list[Entry] = []
        if len(self.droppable) < _FEW or len(self.droppable) >= self._next_sweep:
            # Newest first, since a tuple is entered after those that it holds.
            for entry in reversed(list(self.droppable.values())):
                self._drop_if_unused(entry, dropped)
            self._next_sweep = 2 * len(self.droppable)
        for entry in list(self.copies.values()):
            if _has_changed(entry):
                changed.append(entry)
            elif not entry.is_export:
                self._drop_if_unused(entry, dropped)
        return changed, dropped

    def _drop_if_unused(self, entry: Entry, dropped: list[int]) -> None:
        if _count_references(entry.obj) <= _UNUSED and entry.keep_until <= self.turn:
            dropped.append(entry.number)
            self.remove(entry.number)


def _has_changed(entry: Entry) -> bool:
    kind, snapshot = entry.kind, entry.snapshot
    assert kind is not None
    if not kind.holds_objects:
        return not _same_description(tuple(kind.items(entry.obj)), tuple(snapshot))
    items = entry.obj if type(entry.obj) is list else kind.items(entry.obj)
    return len(items) != len(snapshot) or not starts_with(items, snapshot)


def starts_with(items: list[Any], start: list[Any]) -> bool:
    """Whether a list begins with the very objects of another. Equal is not enough: 1 is not 1.0."""
    if len(items) < len(start):
        return False
    if len(start) > _LONG and sys.implementation.name == "cpython":
        from checkpy_wire import addresses  # most runs never need ctypes

        if addresses.WORKS:
            return addresses.same_start(items, start, len(start))
    return all(map(is_, items, start))


def _same_description(one: Any, other: Any) -> bool:
    cls = type(one)
    if one is other or cls is not type(other):
        return one is other
    if cls is tuple:
        is_same = len(one) == len(other) and all(map(is_, one, other))
        return is_same or (len(one) == len(other) and all(map(_same_description, one, other)))
    if cls in (bytes, str, int, float):
        return bool(one == other or (one != one and other != other))
    kind = kind_for(cls)
    return isinstance(kind, Value) and _same_description((*kind.parts(one),), (*kind.parts(other),))
