"""Make values out of a message, in the format that `encoder` describes.

The message may hold anything. Whatever does not fit raises an error, which ends the connection.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from checkpy_wire import classes, proxies
from checkpy_wire.catalogue import Container, Value, checked, kind_for, kind_named
from checkpy_wire.containers import BY_BASE, LIST, RECORD
from checkpy_wire.encoder import ERROR_FIELDS
from checkpy_wire.frames import Raw
from checkpy_wire.policy import Policy, find_loaded
from checkpy_wire.proxy_classes import make_proxy_class
from checkpy_wire.registry import Entry, Registry

# A message with this many items is large.
_LARGE = 1000
_TURNS_KEPT = 16
"""How many messages a large copy is kept for after its last use, since it is often passed again."""
_DEEPEST_TUPLE = 20_000
"""Hashing a tuple recurses in C, without Python's check on the depth."""

kind_named("list")  # loads the standard kinds in the worker, rather than again in every job


class Decoder:
    def __init__(self, registry: Registry, policy: Policy, request: Callable[..., Any]) -> None:
        self._registry, self._policy, self._request = registry, policy, request
        self._descriptions: dict[int, classes.Description] = {}
        self._classes: dict[int, type] = {}
        """By number: this side's own class if the policy accepts its name, else a proxy class."""
        self._proxy_classes: dict[int, type] = {}
        self._depths: dict[int, int] = {}
        """By number: how deeply tuples are nested in a tuple."""
        self._verbs: dict[str, Callable[..., None]] = {
            "tuple": self._tuple,
            "frozenset": self._frozenset,
            "copy": self._copy,
            "fill": self._fill,
            "numbers": self._numbers,
            "extend": self._extend,
            "class": self._class,
            "proxy": self._proxy,
            "error": self._error,
            "state": self._state,
        }
        self.raw: Raw = b""
        # The raw bytes that no value has used yet. Using them twice could exhaust our memory.
        self._unclaimed = 0

    def begin(self, raw: Raw, dropped: list[int], instructions: list[list[Any]]) -> None:
        self.raw, self._unclaimed = raw, len(raw)
        for number in dropped:
            if number in self._descriptions or issubclass(type(self._entry(number).obj), type):
                raise ValueError("a class is never dropped")
            self._registry.remove(number)
            self._depths.pop(number, None)
        if not instructions:
            return
        made, volume = [], len(raw) // 4
        for verb, number, *parts in instructions:
            self._verbs[verb](checked(number, int), *parts)
            made += [number] if verb == "copy" else []
            volume += len(parts[0]) if verb == "fill" else 1
        for entry in map(self._entry, made):
            entry.keep_until = self._registry.turn + _TURNS_KEPT * (volume >= _LARGE)

    def save(self) -> tuple[Raw, int]:
        """Returns the state of this message, so that a nested one can be decoded in the middle."""
        return self.raw, self._unclaimed

    def restore(self, saved: tuple[Raw, int] | None) -> None:
        self.raw, self._unclaimed = saved or (b"", 0)

    def known_values(self, references: list[Any]) -> list[Any] | None:
        """The fast path. Returns None if the references need `values`."""
        if type(references) is not list:
            return None
        values = []
        for each in references:
            if type(each) is list:
                entry = self._registry.by_number.get(each[0]) if type(each[0]) is int else None
                if entry is None or entry.keep_until or each[0] in self._classes:
                    return None
                values.append(entry.obj)
            elif type(each) is dict:
                return None
            else:
                values.append(each)
        return values

    def values(self, references: list[Any]) -> list[Any]:
        if len(checked(references, list)) > 8 and not {list, dict} & set(map(type, references)):
            return references
        return [self._value(each) if type(each) in (list, dict) else each for each in references]

    def _value(self, reference: Any) -> Any:
        head = checked(reference, list)[0]
        if type(head) is int:
            if head == 0:
                return tuple(self.values(reference[1:]))
            if head in self._classes:
                return self._classes[head]
            entry = self._entry(head)
            if entry.keep_until > self._registry.turn:
                entry.keep_until = self._registry.turn + _TURNS_KEPT
            return entry.obj
        if head == "bytes":
            return bytes(self._claim_bytes(*reference[1:]))
        if head == "int":
            return int(reference[1], 16)
        if head == "name":
            found = self._policy.resolve((checked(reference[1], str), checked(reference[2], str)))
            if found is None:
                raise ValueError("a name that is not trusted")
            return found
        kind = kind_named(checked(head, str))
        if not isinstance(kind, Value):
            raise ValueError("a container in place of a value")
        return kind.build(*self.values(reference[1:]))

    def _claim_bytes(self, start: int, size: int) -> Raw:
        self._unclaimed -= checked(size, int)
        if min(start, size, self._unclaimed) < 0:
            raise ValueError("more bytes than were sent")
        return self.raw[start : start + size]

    def _entry(self, number: int) -> Entry:
        return self._registry.by_number[number]

    def _claim(self, number: int) -> None:
        """Raise unless `number` is unused, and in the other side's range."""
        registry = self._registry
        is_taken = number in registry.by_number or number in self._descriptions
        if is_taken or number * registry.sign >= 0:
            raise ValueError("a number that is not free")

    def _add(self, number: int, obj: Any, kind: Container | None = None) -> Entry:
        self._claim(number)
        return self._registry.add(number, obj, kind)

    def _tuple(self, number: int, references: list[Any], cls: Any = tuple) -> None:
        items = self.values(references)
        # `values` returns the very same list if that holds only numbers and text.
        inner = () if items is references else map(self._registry.by_identity.get, map(id, items))
        depth = 1 + max((self._depths.get(each.number, 0) for each in inner if each), default=0)
        if depth > _DEEPEST_TUPLE:
            raise ValueError("nested too deeply")
        self._add(number, cls(items))
        self._depths[number] = depth

    def _frozenset(self, number: int, references: list[Any]) -> None:
        self._tuple(number, references, frozenset)

    def _copy(self, number: int, name: str, cls: int | None, references: list[Any]) -> None:
        kind, shape = kind_named(checked(name, str)), self.values(references)
        proxy_class = None if cls is None else self._proxy_class(cls)
        if not isinstance(kind, Container):
            raise ValueError("a value in place of a container")
        if proxy_class and BY_BASE[classes.built_in_base(proxy_class)] is not kind:
            raise ValueError("a class with another base")
        if kind is RECORD and not self._policy.is_record(shape[0]):
            raise ValueError("a class whose instances are not copied")
        obj = kind.create(proxy_class, *shape)
        self._add(number, obj, kind).snapshot = kind.items(obj)
        if proxy_class or kind is RECORD:
            self._policy.note_received(obj)
        if len(shape) > 1 and not kind.holds_objects and kind.storage(obj) is None:
            self._policy.note_inexact()  # it is a view over there, and could not be one here

    def _fill(self, number: int, references: list[Any]) -> None:
        self._set_content(self._registry.copies[number], self.values(references))

    def _numbers(self, number: int, code: Any, start: int, size: int) -> None:
        if code not in ("b", "i", "q", "d"):
            raise ValueError("not a kind of number")
        items = memoryview(self._claim_bytes(start, size)).cast(code).tolist()
        self._set_content(self._registry.copies[number], items)

    def _set_content(self, entry: Entry, items: list[Any]) -> None:
        assert entry.kind is not None
        entry.kind.fill(entry.obj, items)
        entry.snapshot = items if entry.kind is LIST else entry.kind.items(entry.obj)

    def _extend(self, number: int, references: list[Any]) -> None:
        entry, items = self._registry.copies[number], self.values(references)
        list.extend(entry.obj, items)
        entry.snapshot += items

    def _class(self, number: int, *parts: Any) -> None:
        self._claim(number)
        name, qualified, module, found_as, is_own, base = parts[:6]
        overridden, members, properties, fields, bases, metaclass = parts[6:]
        found: Any = found_as and _texts(found_as)
        description = self._descriptions[number] = classes.Description(
            name=checked(name, str),
            qualified_name=checked(qualified, str),
            module=checked(module, str),
            found_as=found,
            is_own=checked(is_own, bool),
            base=checked(base, str),
            overridden=_texts(overridden),
            members=_texts(members),
            properties=_texts(properties),
            fields=_texts(fields),
            bases=tuple(map(self._known_class, bases)),
            metaclass=type if metaclass is None else self._known_class(metaclass),
        )
        trusted = description.found_as and self._policy.resolve(description.found_as)
        self._classes[number] = trusted if isinstance(trusted, type) else self._proxy_class(number)

    def _known_class(self, number: int) -> type:
        return self._classes.get(number) or _checked_class(self._entry(number).obj)

    def _proxy_class(self, number: int) -> type:
        if number not in self._proxy_classes:
            description = self._descriptions[number]
            info = proxies.ProxyInfo(self._request, self._policy, classes.BASES[description.base])
            info.is_own, info.metaclass = description.is_own, description.metaclass
            bases = list(description.bases)
            same: Any = description.found_as and find_loaded(description.found_as)
            if _may_pose_as(same):
                info.library_class, bases = same, [*filter(proxies.is_proxy, bases), same]
            proxy_class = self._proxy_classes[number] = make_proxy_class(description, info, bases)
            self._registry.add(number, proxy_class, None, is_export=True)
            if info.is_own:
                self._policy.note_received(proxy_class)
        return self._proxy_classes[number]

    def _proxy(self, number: int, cls: int, reference: Any) -> None:
        proxy_class = self._proxy_class(cls)
        base: Any = classes.built_in_base(proxy_class)
        (value,) = self.values([reference])
        if base is not object and base not in classes.IMMUTABLE_BASES:
            raise ValueError("a container without content")
        parts = () if base is object else (checked(value, base),)
        self._policy.note_received(self._add(number, base.__new__(proxy_class, *parts)).obj)

    def _error(self, number: int, cls_number: int) -> None:
        cls: Any = self._classes[cls_number]
        ancestors = classes.ancestry(cls)
        native = next(
            each for each in ancestors if each.__module__ == "builtins" and type(each) is type
        )
        if not issubclass(native, BaseException):
            raise ValueError("not a class of errors")
        is_group = any(each.__name__ == "BaseExceptionGroup" for each in native.__mro__)
        error = native.__new__(cls, *(("", [Exception()]) if is_group else ()))
        self._add(number, error).keep_until = self._registry.turn + 2

    def _state(self, number: int, *references: Any) -> None:
        entry = self._entry(number)
        args, attributes = self.values(list(references))
        error = entry.obj
        if entry.is_export or not issubclass(type(error), BaseException):
            raise ValueError("not an error of the sender's")
        if type(error).__name__.endswith("ExceptionGroup") and not proxies.is_proxy(error):
            self._registry.remove(number)  # its members can only be given when it is made
            error = self._add(number, type(error)(*args)).obj
        BaseException.__dict__["args"].__set__(error, checked(args, tuple))
        if issubclass(type(error), UnicodeError) and type(error).__module__ == "builtins":
            type(error).__init__(error, *args)
        for given, value in attributes:
            name = str.__str__(given)  # a subclass could lie about how it starts
            is_field = name in ERROR_FIELDS
            if is_field or not (hasattr(type(error), name) or name.startswith(("__", "checkpy"))):
                _set_quietly(error, name, value)


def _set_quietly(error: BaseException, name: str, value: Any) -> None:
    if value is None and name in ERROR_FIELDS:
        try:
            if BaseException.__getattribute__(error, name) is None:
                return  # an OSError words itself differently once a file name is set, even None
        except AttributeError:
            pass
    try:
        BaseException.__setattr__(error, name, value)
    except (AttributeError, TypeError):
        return  # read-only


def _texts(values: list[str]) -> tuple[str, ...]:
    return tuple(checked(text, str) for text in checked(values, list))


def _checked_class(value: Any) -> type:
    if not issubclass(type(value), type):
        raise TypeError("not a class")
    cls: type = value
    return cls


def _may_pose_as(cls: Any) -> bool:
    """A proxy may pass for an instance of a library's class, but not for data or an error."""
    if not issubclass(type(cls), type) or proxies.is_proxy(cls) or issubclass(cls, BaseException):
        return False
    return cls not in (*classes.BASES.values(), bool, type) and kind_for(cls) is None
