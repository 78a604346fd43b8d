"""The objects that both sides know by a number, and the search for copies that have changed.

An object that has crossed has an `Entry` on both sides, so it keeps its identity when it crosses
again. A mutable container is a *copy*, and its entry has a snapshot of what both sides last had.
Before each message, a side compares its copies with their snapshots, and sends those that differ:

    items = [3, 1]  # in a test
    sort(items)     # the call sends entry 1, and the reply refills entry 1 with [1, 3]

That also covers a list that was passed long ago and is changed now. An entry that only the registry
still refers to is dropped on both sides, which keeps the search short.

The search has a budget, which each message tops up. While all the copies together cost more than is
left, a message brings only its own values up to date. The rest follows once the budget allows.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from operator import is_
from typing import Any

from checkpy_wire.catalogue import Container, Value, kind_for
from checkpy_wire.containers import LIST

# Costs are in units of about 25 ns, the time to compare one item. So a test starts with a second.
_BUDGET = 40_000_000
_BUDGET_A_MESSAGE = 400
_COST_OF_AN_ENTRY = 40
# A longer list is compared by `addresses`, at a fraction of the cost.
_LONG = 200
# With fewer droppable entries, every message checks them. With more, only once they have doubled.
_FEW = 16

_count_references = sys.getrefcount


class Entry:
    __slots__ = ("children", "cost", "is_export", "keep_until", "kind", "number", "obj", "snapshot")

    def __init__(self, number: int, obj: Any, kind: Container | None, is_export: bool) -> None:
        self.number, self.obj, self.kind = number, obj, kind
        self.is_export = is_export
        """Whether the other side has a proxy for this object. Only that side may drop the entry."""
        self.snapshot: list[Any] = []
        self.children: list[Entry] = []
        """The entries of the objects inside this one."""
        # What it costs to compare, and the turn before which it is not dropped.
        self.cost = self.keep_until = 0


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
        self._cost = 0
        self._budget = _BUDGET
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
        self._cost -= entry.cost
        entry.obj, entry.snapshot, entry.children = None, [], []

    def remember(self, entry: Entry, items: list[Any]) -> None:
        """Note what both sides now have in a copy."""
        size = len(items)
        if entry.kind is LIST and size > _LONG:
            size = _LONG + size // 30
        elif entry.kind is not None and not entry.kind.holds_objects:
            size = size * entry.kind.cost_of_an_item + sum(map(_weight, items))
        self._cost += _COST_OF_AN_ENTRY + size - entry.cost
        entry.snapshot, entry.cost = items, _COST_OF_AN_ENTRY + size

    def renew_budget(self) -> None:
        self._budget = _BUDGET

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

    def search(self, recent: Iterable[Entry]) -> tuple[list[Entry], list[int]]:
        """Returns the copies that have changed, and the numbers of the entries that it dropped.

        `recent` has the entries that this message is about, which are checked whatever the budget.
        """
        self.turn += 1
        dropped: list[int] = []
        changed: list[Entry] = []
        if len(self.droppable) < _FEW or len(self.droppable) >= self._next_sweep:
            # Newest first, since a tuple is entered after those that it holds.
            for entry in reversed(list(self.droppable.values())):
                self._drop_if_unused(entry, dropped)
            self._next_sweep = 2 * len(self.droppable)
        self._budget += _BUDGET_A_MESSAGE
        if self._cost <= self._budget:
            self._budget -= self._cost
            entries = list(self.copies.values())
        else:
            entries = _with_descendants(recent)
        for entry in entries:
            if _has_changed(entry):
                changed.append(entry)
            elif not entry.is_export:
                self._drop_if_unused(entry, dropped)
        return changed, dropped

    def _drop_if_unused(self, entry: Entry, dropped: list[int]) -> None:
        if _count_references(entry.obj) <= _UNUSED and entry.keep_until <= self.turn:
            dropped.append(entry.number)
            self.remove(entry.number)


def _weight(part: Any) -> int:
    """A rough cost of comparing one part of an array's or a table's description."""
    if type(part) is tuple:
        return 10 * len(part) if len(part) > _FEW else 100 + sum(map(_weight, part))
    return len(part) // 100 if type(part) is bytes else 1


def _with_descendants(roots: Iterable[Entry]) -> list[Entry]:
    found = list(dict.fromkeys(roots))
    seen = set(found)
    for entry in found:  # grows as it goes
        fresh = [child for child in dict.fromkeys(entry.children) if child not in seen]
        seen.update(fresh)
        found += fresh
    return [entry for entry in found if entry.kind is not None and entry.obj is not None]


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
