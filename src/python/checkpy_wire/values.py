"""The standard library's immutable types, which cross as data."""

from __future__ import annotations

import types
import typing
from operator import attrgetter
from typing import Any

from checkpy_wire.catalogue import Unsupported, Value, checked, imported, loaded

_DATE = ("year", "month", "day")
_TIME = ("hour", "minute", "second", "microsecond", "tzinfo", "fold")
_FIELD_ROLES = ("_FIELD", "_FIELD_CLASSVAR", "_FIELD_INITVAR")
_PATHS = ("PosixPath", "WindowsPath", "PurePosixPath", "PureWindowsPath")


def _library(module: str, name: str, parts: Any, *part_types: type) -> Value:
    """A class whose constructor takes `parts`, each of one of `part_types`."""

    def build(*given: Any) -> Any:
        return imported(module, name)(*[checked(p, *part_types) for p in given])

    return Value(f"{module}.{name}", parts, build)


def _with_zone(name: str, *fields: str) -> Value:
    def build(*given: Any) -> Any:
        return imported("datetime", name)(*given[:-1], fold=given[-1])

    return Value(f"datetime.{name}", attrgetter(*fields), build)


def _zone_parts(zone: Any) -> tuple[Any, ...]:
    return tuple(zone.__getinitargs__())


def _named_zone_parts(zone: Any) -> tuple[str]:
    if zone.key is None:
        raise Unsupported
    return (zone.key,)


def _pattern(source: Any, flags: int) -> Any:
    debugging = 128  # re.DEBUG, which prints
    return imported("re", "compile")(checked(source, str, bytes), checked(flags, int) & ~debugging)


def _hint_parts(hint: Any) -> tuple[Any, ...]:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is getattr(types, "UnionType", None) or origin is typing.Union:
        return ("Union", *arguments)
    name = "Literal" if origin is typing.Literal else getattr(hint, "_name", None)
    if not (name and arguments) or origin is typing.Annotated:
        raise Unsupported
    return (name, *arguments)


def _hint(name: str, *arguments: Any) -> Any:
    # Any other text would become a forward reference, which is compiled.
    if name != "Literal" and any(isinstance(each, str) for each in arguments):
        raise TypeError("a forward reference")
    form = vars(typing)[checked(name, str)]
    if not (name in ("Union", "Literal") or type(form).__name__.endswith(("Alias", "Type"))):
        raise TypeError("not a generic type")
    return form[arguments]


def _union(*options: Any) -> Any:
    union = options[0]
    for option in options[1:]:
        union = union | option
    return union


def _view(name: str, build: Any) -> Value:
    return Value(name, lambda shown: (shown,), build, is_view=True)


def _mapping_proxy(shown: Any) -> Any:
    return types.MappingProxyType(checked(shown, dict))


def _signature_parts(signature: Any) -> tuple[Any, ...]:
    return (signature.return_annotation, *signature.parameters.values())


def _signature(returns: Any, *parameters: Any) -> Any:
    given = [checked(each, imported("inspect", "Parameter")) for each in parameters]
    return imported("inspect", "Signature")(given, return_annotation=returns)


def _parameter_parts(parameter: Any) -> tuple[Any, ...]:
    return parameter.name, int(parameter.kind), parameter.default, parameter.annotation


def _parameter(name: str, kind: int, default: Any, annotation: Any) -> Any:
    make = imported("inspect", "Parameter")
    return make(checked(name, str), checked(kind, int), default=default, annotation=annotation)


def _field_parts(field: Any) -> tuple[Any, ...]:
    if field.name is None:
        raise Unsupported
    names = [name for name in type(field).__slots__ if name != "_field_type"]
    return (field._field_type and field._field_type.name, *((n, getattr(field, n)) for n in names))


def _field(role: str | None, *attributes: tuple[str, Any]) -> Any:
    """`dataclasses` tells the role of a field by identity, so that must be this side's object."""
    field = imported("dataclasses", "field")()
    for name, value in attributes:
        setattr(field, checked(name, str), value)
    if not checked(field.name, str).isidentifier():  # a subclass's methods are compiled from it
        raise ValueError("not the name of a field")
    field._field_type = loaded("dataclasses", role) if role in _FIELD_ROLES else None
    return field


_BUILT_IN: dict[Any, Value] = {
    complex: Value("complex", attrgetter("real", "imag"), complex),
    range: Value("range", attrgetter("start", "stop", "step"), range),
    slice: Value("slice", attrgetter("start", "stop", "step"), slice),
    type(...): Value("...", lambda _: (), lambda: ...),
    type(NotImplemented): Value("NotImplemented", lambda _: (), lambda: NotImplemented),
    property: Value("property", attrgetter("fget", "fset", "fdel", "__doc__"), property),
    staticmethod: Value("staticmethod", lambda it: (it.__func__,), staticmethod),
    classmethod: Value("classmethod", lambda it: (it.__func__,), classmethod),
    type({}.keys()): _view("keys", dict.keys),
    type({}.values()): _view("values", dict.values),
    type({}.items()): _view("items", dict.items),
    types.MappingProxyType: _view("mappingproxy", _mapping_proxy),
    types.GenericAlias: Value("alias", attrgetter("__origin__", "__args__"), types.GenericAlias),
}
if getattr(types, "UnionType", typing.Union) is not typing.Union:  # one type from 3.14
    _BUILT_IN[types.UnionType] = Value("union", attrgetter("__args__"), _union)

_HINT = Value("hint", _hint_parts, _hint)
_LIBRARY = [
    _library("decimal", "Decimal", lambda number: (str(number),), str),
    _library("fractions", "Fraction", attrgetter("numerator", "denominator"), int),
    _library("uuid", "UUID", lambda it: (it.hex,), str),
    _library("datetime", "date", attrgetter(*_DATE), int),
    _library("datetime", "timedelta", attrgetter("days", "seconds", "microseconds"), int),
    _library("zoneinfo", "ZoneInfo", _named_zone_parts, str),
    _with_zone("time", *_TIME),
    _with_zone("datetime", *_DATE, *_TIME),
    Value("datetime.timezone", _zone_parts, lambda *it: imported("datetime", "timezone")(*it)),
    Value("re.Pattern", attrgetter("pattern", "flags"), _pattern),
    Value("inspect.Signature", _signature_parts, _signature),
    Value("inspect.Parameter", _parameter_parts, _parameter),
    Value("dataclasses.Field", _field_parts, _field),
    Value("dataclasses._MISSING_TYPE", lambda _: (), lambda: imported("dataclasses", "MISSING")),
    *(_library("pathlib", name, lambda path: (str(path),), str) for name in _PATHS),
]
KINDS = [*_BUILT_IN.values(), *_LIBRARY, _HINT]


def kind_for(cls: type) -> Value | None:
    if cls in _BUILT_IN:
        return _BUILT_IN[cls]
    if cls.__module__ == "typing" and cls.__name__.endswith(("GenericAlias", "Union")):
        return _HINT
    return next((kind for kind in _LIBRARY if cls is loaded(*kind.name.split("."))), None)
