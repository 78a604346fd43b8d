"""Describe a class, so that the other side can make a proxy class for it."""

from __future__ import annotations

from typing import Any, NamedTuple

from checkpy_wire.containers import BY_BASE
from checkpy_wire.policy import Name, Policy, name_in_module

COMPARISONS = ("__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__")
_OPERATORS = "add sub mul matmul truediv floordiv mod pow lshift rshift and xor or divmod"
_OTHERS = """abs aenter aexit aiter anext array await bool bytes call ceil complex contains delete
delitem enter exit float floor format fspath get getitem hash index int invert iter len length_hint
missing neg next pos repr reversed round set set_name setitem str trunc"""
SPECIAL_METHODS = frozenset(
    [*COMPARISONS, *(f"__{name}__" for name in _OTHERS.split())]
    + [f"__{side}{name}__" for name in _OPERATORS.split() for side in ("", "r", "i")]
)
"""Python looks these up on the class, so a proxy class must have those that the original has."""

IMMUTABLE_BASES: dict[type, Any] = {
    int: lambda it: int.__add__(it, 0),
    float: lambda it: float.__mul__(it, 1),
    complex: lambda it: complex(complex.real.__get__(it), complex.imag.__get__(it)),
    str: lambda it: str.__add__(it, ""),
    bytes: lambda it: bytes.__getitem__(it, slice(None)),
    tuple: lambda it: tuple(tuple.__iter__(it)),
    frozenset: lambda it: frozenset(frozenset.__iter__(it)),
}
"""By type: how to get the plain value of a subclass's instance without running its code."""
BASES: dict[str, type] = {base.__name__: base for base in (*IMMUTABLE_BASES, *BY_BASE, object)}


class Description(NamedTuple):
    """All but `bases` and `metaclass` is text, or tuples of text."""

    name: str
    qualified_name: str
    module: str
    found_as: Name | None
    """Where the other side may find the same class."""
    is_own: bool
    """Whether only the sender has this class."""
    base: str
    """The built-in type whose value its instances have, or "object"."""
    overridden: tuple[str, ...]
    """Special methods, and methods of that built-in type, which the class defines."""
    members: tuple[str, ...]
    """The other names in the class itself, for ``super()``."""
    properties: tuple[str, ...]
    """The members that are properties."""
    fields: tuple[str, ...]
    """The fields of a named tuple."""
    bases: tuple[type, ...]
    metaclass: type


def ancestry(cls: type) -> tuple[type, ...]:
    """Returns ``cls.__mro__``. Like `namespace`, this bypasses the metaclass."""
    ancestors: tuple[type, ...] = type.__dict__["__mro__"].__get__(cls)
    return ancestors


def namespace(cls: type) -> dict[str, Any]:
    names: dict[str, Any] = type.__dict__["__dict__"].__get__(cls)
    return names


def built_in_base(cls: type) -> type:
    return next(each for each in ancestry(cls) if each in _BASE_SET)


_BASE_SET = frozenset(BASES.values())


def describe(cls: type, policy: Policy) -> Description:
    base, is_own = built_in_base(cls), policy.is_own(cls)
    defined: dict[str, Any] = {}
    for ancestor in reversed(ancestry(cls)):
        if ancestor not in base.__mro__ and not _is_built_in_error(ancestor):
            defined.update(namespace(ancestor))
    if "__array_interface__" in defined:
        defined["__array__"] = True
    of_base = set(dir(base)) if base is not object else set()
    overridden = [
        name
        for name in defined
        if name in SPECIAL_METHODS or (name in of_base and not name.startswith("__"))
    ]
    members = [name for name in namespace(cls) if name == "__init__" or name[:2] != "__"]
    fields = defined.get("_fields", ()) if base is tuple else ()
    is_plain_field = all(type(defined.get(field)).__name__ == "_tuplegetter" for field in fields)
    return Description(
        str(type.__dict__["__name__"].__get__(cls)),
        str(type.__dict__["__qualname__"].__get__(cls)),
        str(cls.__module__),
        None if is_own else name_in_module(cls),
        is_own,
        base.__name__,
        tuple(overridden),
        tuple(members) if is_own else (),
        tuple(name for name in members if is_own and type(namespace(cls)[name]) is property),
        tuple(fields) if is_plain_field else (),
        type.__dict__["__bases__"].__get__(cls),
        type if type(cls).__module__.startswith("checkpy") else type(cls),
    )


def _is_built_in_error(cls: type) -> bool:
    return issubclass(cls, BaseException) and cls.__module__ == "builtins"
