"""The standard library's mutable types, which cross as copies."""

from __future__ import annotations

from collections import Counter, OrderedDict, defaultdict, deque
from collections.abc import Sequence
from itertools import chain
from types import MemberDescriptorType, SimpleNamespace
from typing import Any

from checkpy_wire.catalogue import Container, checked, loaded


class _Standard(Container):
    def __init__(self, base: Any) -> None:
        self.base, self.name = base, base.__name__

    def create(self, cls: Any, *shape: Any) -> Any:
        obj = self.base.__new__(cls or self.base)
        self.base.__init__(obj, *shape)
        return obj

    def items(self, obj: Any) -> list[Any]:
        return list(self.base.__iter__(obj))

    def fill(self, obj: Any, items: list[Any]) -> None:
        self.base.clear(obj)
        self.base.extend(obj, items)


class _List(_Standard):
    def items(self, obj: Any) -> list[Any]:
        return list.copy(obj)


class _Deque(_Standard):
    def shape(self, obj: Any) -> Sequence[Any]:
        return (), deque.maxlen.__get__(obj)


class _Set(_Standard):
    def fill(self, obj: Any, items: list[Any]) -> None:
        set.clear(obj)
        set.update(obj, items)


class _Dict(_Standard):
    """Its items are keys and values in turn."""

    def __init__(self, base: Any) -> None:
        super().__init__(base)
        self._storage: Any = OrderedDict if base is OrderedDict else dict

    def shape(self, obj: Any) -> Sequence[Any]:
        if self.base is not defaultdict:
            return ()
        return (vars(defaultdict)["default_factory"].__get__(obj),)

    def create(self, cls: Any, *shape: Any) -> Any:
        return dict.__new__(cls or Counter) if self.base is Counter else super().create(cls, *shape)

    def items(self, obj: Any) -> list[Any]:
        return list(chain.from_iterable(self._storage.items(obj)))

    def fill(self, obj: Any, items: list[Any]) -> None:
        keys, storage = items[::2], self._storage
        # Clear only if keys went or moved, so that a running loop over the dict survives new
        # values.
        if len(keys) < dict.__len__(obj) or not all(map(_is_same_key, keys, storage.keys(obj))):
            storage.clear(obj)
        if storage is dict:
            dict.update(obj, zip(keys, items[1::2]))
            return
        for key, value in zip(keys, items[1::2]):
            storage.__setitem__(obj, key, value)


def _is_same_key(one: Any, other: Any) -> bool:
    return one is other or (type(one) is type(other) and type(one) in (str, int) and one == other)


class _Bytes(_Standard):
    holds_objects = False

    def items(self, obj: Any) -> list[Any]:
        return [bytes(memoryview(obj))]

    def fill(self, obj: Any, items: list[Any]) -> None:
        bytearray.__setitem__(obj, slice(None), checked(items[0], bytes))


class _Array(Container):
    name = "array"
    holds_objects = False

    def shape(self, obj: Any) -> Sequence[Any]:
        return (obj.typecode,)

    def create(self, cls: Any, *shape: Any) -> Any:
        import array

        return array.array(shape[0])

    def items(self, obj: Any) -> list[Any]:
        return [obj.tobytes()]

    def fill(self, obj: Any, items: list[Any]) -> None:
        del obj[:]
        obj.frombytes(checked(items[0], bytes))


class _Record(Container):
    """An instance that is nothing but its attributes, of a class that both sides have."""

    name = "record"

    def shape(self, obj: Any) -> Sequence[Any]:
        return (type(obj),)

    def create(self, cls: Any, *shape: Any) -> Any:
        return SimpleNamespace() if shape[0] is SimpleNamespace else object.__new__(shape[0])

    def items(self, obj: Any) -> list[Any]:
        items = list(chain.from_iterable(_attributes(obj).items()))
        for name, slot in _slots(type(obj)).items():
            try:
                items += (name, slot.__get__(obj))
            except AttributeError:
                continue  # never set
        return items

    def fill(self, obj: Any, items: list[Any]) -> None:
        attributes, slots = _attributes(obj), _slots(type(obj))
        attributes.clear()
        for name, value in zip(items[::2], items[1::2]):
            if name in slots:
                slots[name].__set__(obj, value)
            # An attribute must not hide a method, since this side trusts the class's methods.
            elif not callable(getattr(type(obj), checked(name, str), None)):
                attributes[name] = value


def _attributes(obj: Any) -> dict[str, Any]:
    has_dict = type(obj).__dictoffset__ != 0
    return object.__getattribute__(obj, "__dict__") if has_dict else {}


def _slots(cls: type) -> dict[str, Any]:
    owners = (vars(owner) for owner in cls.__mro__ if "__slots__" in vars(owner))
    members = chain.from_iterable(namespace.items() for namespace in owners)
    return {name: slot for name, slot in members if type(slot) is MemberDescriptorType}


LIST = _List(list)
RECORD = _Record()
_ARRAY = _Array()
BY_BASE: dict[type, Container] = {
    **{base: _Dict(base) for base in (Counter, OrderedDict, defaultdict, dict)},
    list: LIST,
    set: _Set(set),
    deque: _Deque(deque),
    bytearray: _Bytes(bytearray),
}
"""A subclass of one of these crosses as a copy of its content and a proxy for the rest."""
KINDS = [*BY_BASE.values(), RECORD, _ARRAY]


def kind_for(cls: type) -> Container | None:
    if cls is loaded("array", "array"):
        return _ARRAY
    return RECORD if cls is SimpleNamespace else BY_BASE.get(cls)
