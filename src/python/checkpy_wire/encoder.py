"""Turn the values of one message into JSON.

A value is written as a *reference*:

=====================  ======================================================
``1``, ``"a"``, …      None, a bool, a small int, a float or a str, as itself
``[number]``           an entry of the registry
``[0, *references]``   a tuple that needs no identity
``[kind, *parts]``     a `Value`; or "bytes", "int" or "name"
=====================  ======================================================

Entries are made by *instructions*, ``[verb, number, ...]``, which `decoder` carries out in order:

=====================  ======================================================
tuple, frozenset       make one from its items
copy                   make an empty container
fill, numbers          replace a container's content: references, or raw bytes
extend                 add items to a list
class                  describe a class (see `classes`)
proxy                  make a proxy of such a class
error, state           make an exception, and then set its attributes
=====================  ======================================================

So a new list ``[5, "a"]`` is the reference ``[1]``, after the instructions
``["copy", 1, "list", None, []]`` and ``["fill", 1, [5, "a"]]``.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import Any

from checkpy_wire import classes
from checkpy_wire.catalogue import Container, Unsupported, Value, kind_for
from checkpy_wire.containers import BY_BASE, LIST, RECORD
from checkpy_wire.policy import Policy
from checkpy_wire.registry import Entry, Registry, starts_with

ERROR_FIELDS = """errno strerror filename filename2 name path msg lineno offset text end_lineno
end_offset code value __notes__ __cause__ __context__ __suppress_context__""".split()  # noqa: SIM905

_AS_ITSELF = {type(None), bool, float, str}
_ATOMS = {*_AS_ITSELF, int}
_LARGEST_INT = 2**63
# The encoder recurses this deep, and queues what lies deeper.
_DEEPEST = 12
# In a longer sequence, flat tuples are written inline and lose their identity.
_MANY = 1000
# From this many items on, a message is announced as slow, and a list of numbers goes as raw bytes.
_LARGE = 20_000


class Encoder:
    def __init__(self, registry: Registry, policy: Policy, on_large: Callable[[], None]) -> None:
        self._registry, self._policy, self._on_large = registry, policy, on_large
        self._known = registry.by_identity
        self._postponed: list[Entry] = []
        self._latest_views: dict[int, Entry] = {}
        """By the `id` of an array: the view of it that was sent last."""
        self.begin()

    def begin(self) -> None:
        self.instructions: list[list[Any]] = []
        self.raw: list[Any] = []
        self._raw_size = self._volume = self._depth = 0

    def update(self, changed: list[Entry]) -> None:
        """Add the new content of the `changed` copies, and of those that were nested too deeply."""
        self._postponed += changed
        while self._postponed:
            self._fill(self._postponed.pop())

    def known_references(self, values: Sequence[Any]) -> list[Any] | None:
        """The fast path. Returns None if any value would need an instruction."""
        references = []
        for value in values:
            cls = type(value)
            is_small_int = cls is int and -_LARGEST_INT < value < _LARGEST_INT
            if is_small_int or cls is str or cls is float or cls is bool or value is None:
                references.append(value)
            elif entry := self._known.get(id(value)):
                entry.was_sent_back = True
                references.append([entry.number])
            else:
                return None
        return references

    def reference(self, value: Any) -> Any:
        cls = type(value)
        if cls is str or cls is float or cls is bool or value is None:
            return value
        if cls is int:
            return value if -_LARGEST_INT < value < _LARGEST_INT else ["int", hex(value)]
        entry = self._known.get(id(value))
        if entry is None:
            return self._encode_new(value, cls)
        entry.was_sent_back = True
        return [entry.number]

    def _references(self, items: Sequence[Any]) -> Sequence[Any]:
        if len(items) < 8:
            return [self.reference(item) for item in items]
        self._count(len(items))
        kinds = set(map(type, items))
        if kinds <= _AS_ITSELF:
            return items
        if kinds <= {int, bool, float} and _are_small(items, kinds):
            return items
        if len(items) > _MANY and tuple in kinds:
            return [
                self._inline(item) if _is_flat(item) else self.reference(item) for item in items
            ]
        return [self.reference(item) for item in items]

    def _inline(self, part: Any) -> Any:
        if type(part) is not tuple:
            return self.reference(part)
        if len(part) > _MANY:
            return [0, *self._references(part)]
        return [0, *map(self._inline, part)]

    def _count(self, items: int) -> None:
        self._volume += items
        if self._volume >= _LARGE > self._volume - items:
            self._on_large()

    def _bytes(self, data: Any) -> list[Any]:
        self.raw.append(data)
        self._raw_size += len(data)
        return ["bytes", self._raw_size - len(data), len(data)]

    def _packed(self, items: list[Any]) -> list[Any] | None:
        """A long list of numbers as machine words, which takes far less time and memory."""
        kinds = set(map(type, items)) if len(items) > _LARGE else set()
        if kinds not in ({int}, {float}):
            return None
        from array import array

        self._count(len(items))
        for code in "d" if float in kinds else "biq":
            try:
                return [code, *self._bytes(memoryview(array(code, items)).cast("B"))[1:]]
            except OverflowError:
                continue
        return None

    def _encode_new(self, value: Any, cls: type) -> Any:
        if cls is bytes:
            self._count(len(value) // 1000)
            return self._bytes(value)
        if cls is tuple or cls is frozenset:
            return self._immutable(value) if value or cls is frozenset else [0]
        kind = kind_for(cls)
        try:
            if isinstance(kind, Value):
                whole = self._policy.dict_behind(value) if kind.is_view else value
                return [kind.name, *map(self._inline, kind.parts(whole))]
            if isinstance(kind, Container):
                return self._copy(value, kind)
        except Unsupported:
            pass  # it crosses as a proxy
        substitute = self._policy.substitute(value)
        if substitute is not value:
            return self.reference(substitute)
        if issubclass(cls, type):
            return [self._class_number(value)]
        name = self._policy.name_for(value)
        if name is not None:
            return ["name", *name]
        if issubclass(cls, BaseException):
            return self._error(value)
        self._policy.note_sent(cls)
        return self._copy(value, RECORD) if self._policy.is_record(cls) else self._export(value)

    def _enter(self, obj: Any, kind: Container | None, is_export: bool = False) -> Entry:
        self._count(1)
        return self._registry.add(self._registry.new_number(), obj, kind, is_export)

    def _immutable(self, value: Any) -> Any:
        if self._depth == _DEEPEST:
            self._enter_innermost_first(value)
        self._depth += 1
        items = self._references(value if type(value) is tuple else list(value))
        self._depth -= 1
        if id(value) in self._known:  # it holds a list that holds it
            return self.reference(value)
        entry = self._enter(value, None)
        self.instructions.append([type(value).__name__, entry.number, items])
        return [entry.number]

    def _enter_innermost_first(self, outermost: Any) -> None:
        """Tuples can be nested more deeply than Python can recurse."""
        found, seen, pending = [], set(), [(outermost, False)]
        while pending:
            value, is_complete = pending.pop()
            if is_complete:
                found.append(value)
            elif id(value) not in seen and id(value) not in self._known:
                seen.add(id(value))
                pending.append((value, True))
                pending += [(item, False) for item in value if type(item) in (tuple, frozenset)]
        self._depth += 1
        for value in found[:-1]:
            self.reference(value)
        self._depth -= 1

    def _copy(self, obj: Any, kind: Container, cls: Any = None) -> Any:
        shape = [self._inline(part) for part in kind.shape(obj)]
        storage = kind.storage(obj)
        # Memory that the other side does not have is not sent: it may hold more than the view.
        position = kind.position(obj, storage) if id(storage) in self._known else ()
        shape += map(self._inline, position)
        entry = self._enter(obj, kind, is_export=cls is not None)
        if not kind.holds_objects and not position:
            self._check_overlap(entry, kind, storage)
        self.instructions.append(["copy", entry.number, kind.name, cls, shape])
        if self._depth >= _DEEPEST:
            self._postponed.append(entry)
        else:
            self._fill(entry)
        return [entry.number]

    def _check_overlap(self, entry: Entry, kind: Container, storage: Any) -> None:
        """Notice copies that share their memory here, and will not over there."""
        memory = entry.obj if storage is None else storage
        earlier = self._known.get(id(storage)) or self._latest_views.get(id(memory))
        if earlier and earlier.obj is not None and kind.may_overlap(earlier.obj, entry.obj):
            self._policy.note_inexact()
        if storage is not None:
            self._latest_views[id(storage)] = entry

    def _fill(self, entry: Entry) -> None:
        kind = entry.kind
        assert kind is not None
        items = kind.items(entry.obj)
        kept = len(entry.snapshot) if kind is LIST and starts_with(items, entry.snapshot) else 0
        entry.snapshot = items
        if kind.holds_objects and not kept and (packed := self._packed(items)):
            self.instructions.append(["numbers", entry.number, *packed])
            return
        self._depth += 1
        if kind.holds_objects:
            content = self._references(items[kept:] if kept else items)
        else:
            content = [self._inline(item) for item in items]
        self._depth -= 1
        self.instructions.append(["extend" if kept else "fill", entry.number, content])

    def _class_number(self, cls: type) -> int:
        if id(cls) not in self._known:
            description = classes.describe(cls, self._policy)
            if description.is_own:
                self._policy.note_sent(cls)
            bases = [self._class_number(base) for base in description.bases]
            metaclass = description.metaclass
            of_class = None if metaclass is type else self._class_number(metaclass)
            number = self._registry.new_number()
            self._registry.add(number, cls, None, is_export=True)
            self.instructions.append(["class", number, *description[:-2], bases, of_class])
        return self._known[id(cls)].number

    def _export(self, obj: Any) -> Any:
        base, cls = classes.built_in_base(type(obj)), self._class_number(type(obj))
        if base in BY_BASE:
            return self._copy(obj, BY_BASE[base], cls)
        plain = None if base is object else classes.IMMUTABLE_BASES[base](obj)
        value = [0, *self._references(plain)] if type(plain) is tuple else self.reference(plain)
        if id(obj) in self._known:
            return self.reference(obj)
        entry = self._enter(obj, None, is_export=True)
        self.instructions.append(["proxy", entry.number, cls, value])
        return [entry.number]

    def _error(self, error: BaseException) -> Any:
        cls = self._class_number(type(error))
        entry = self._enter(error, None, is_export=True)
        self.instructions.append(["error", entry.number, cls])
        attributes = {} if self._policy.is_own(type(error)) else dict(vars(error))
        self._depth += 1
        for name in ERROR_FIELDS if self._depth < _DEEPEST else ():
            try:
                attributes[name] = BaseException.__getattribute__(error, name)
            except Exception:
                continue
        if attributes.get("__context__") is sys.exc_info()[1]:
            attributes.pop("__context__", None)  # it is of the code that waits for the other side
        kept = tuple(item for item in attributes.items() if not item[0].startswith("checkpy"))
        args = BaseException.__dict__["args"].__get__(error)
        self.instructions.append(["state", entry.number, self._inline(args), self._inline(kept)])
        self._depth -= 1
        return [entry.number]


def _is_flat(item: Any) -> bool:
    return type(item) is tuple and _ATOMS.issuperset(map(type, item))


def _are_small(numbers: Sequence[Any], kinds: set[type]) -> bool:
    whole = numbers if float not in kinds else [each for each in numbers if type(each) is int]
    return not whole or (min(whole) > -_LARGEST_INT and max(whole) < _LARGEST_INT)
