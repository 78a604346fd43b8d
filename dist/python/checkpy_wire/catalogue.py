"""The types that cross as data or as copies, and how each is taken apart and put together."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple


class Unsupported(Exception):
    """This value does not fit its type's usual form, and crosses as a proxy."""


class Value(NamedTuple):
    """An immutable type. `parts` takes a value apart, and `build` puts it together again.

    `build` gets whatever the other process sent, and may raise.
    """

    name: str
    parts: Callable[[Any], Sequence[Any]]
    build: Callable[..., Any]
    is_view: bool = False
    """Whether it shows a dict. `parts` then gets the dict that `Policy.dict_behind` returns."""


class Container:
    """A mutable type. An object is made empty and then filled, so that it can hold itself."""

    name: str
    holds_objects = True
    """Whether `items` returns the objects inside, rather than a new description of the content."""

    def shape(self, obj: Any) -> Sequence[Any]:
        """Returns the arguments that `create` needs."""
        return ()

    def storage(self, obj: Any) -> Any:
        """Returns the other container whose memory `obj` is a view of, or None."""
        return None

    def position(self, view: Any, storage: Any) -> Sequence[Any]:
        """Returns more arguments for `create`, with which that makes the same view."""
        return ()

    def may_overlap(self, one: Any, other: Any) -> bool:
        return False

    def create(self, cls: Any, *shape: Any) -> Any:
        """An empty object, of the subclass `cls` if that is not None."""
        raise NotImplementedError

    def items(self, obj: Any) -> list[Any]:
        """The content, read without running a subclass's code."""
        raise NotImplementedError

    def fill(self, obj: Any, items: list[Any]) -> None:
        """Replace the content."""
        raise NotImplementedError


# Each module has a list `KINDS` and a function `kind_for(cls)`. It loads when first needed.
_MODULES = {"numpy": "checkpy_wire.arrays", "pandas": "checkpy_wire.tables"}
_STANDARD = ("checkpy_wire.values", "checkpy_wire.containers")

_by_type: dict[type, Value | Container | None] = {}
_by_name: dict[str, Value | Container] = {}


def kind_for(cls: type) -> Value | Container | None:
    """How instances of exactly this class cross, if not as proxies."""
    if cls not in _by_type:
        package = str(type.__getattribute__(cls, "__module__")).partition(".")[0]
        modules = [_MODULES[package]] if package in _MODULES else _STANDARD
        found = (import_module(module).kind_for(cls) for module in modules)
        _by_type[cls] = next(filter(None, found), None)
    return _by_type[cls]


def kind_named(name: str) -> Value | Container:
    if name not in _by_name:
        package = name.partition(".")[0]
        for module in [_MODULES[package]] if package in _MODULES else _STANDARD:
            _by_name.update({kind.name: kind for kind in import_module(module).KINDS})
    return _by_name[name]


originals: dict[tuple[str, str], Any] = {}
"""By module and name: the value before a test patched it. A name on the wire means that value."""


def loaded(module: str, name: str) -> Any:
    """``module.name``, or None. This imports nothing, and runs no module's `__getattr__`."""
    found = sys.modules.get(module)
    names = vars(found) if issubclass(type(found), ModuleType) else {}
    return originals.get((module, name), names.get(name))


def note_original(owner: Any, name: str) -> None:
    """Call this before an attribute of a module or class is replaced."""
    if type(owner) is ModuleType and name in vars(owner):
        originals.setdefault((owner.__name__, name), vars(owner)[name])


def imported(module: str, name: str) -> Any:
    import_module(module)
    return loaded(module, name)


def checked(value: Any, *types: type) -> Any:
    """Returns `value` if it has exactly one of `types`, so that using it runs no foreign code."""
    if type(value) not in types:
        raise TypeError(f"expected {types[0].__name__}")
    return value
