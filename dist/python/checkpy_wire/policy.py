"""Which names one side accepts from the other, and what it lets the other do to its objects."""

from __future__ import annotations

import sys
import types
from collections.abc import Callable
from enum import Enum
from typing import Any

from checkpy_wire.catalogue import loaded

Name = tuple[str, str]
"""A module, and the qualified name of something in it. For the module itself, that is empty."""

_TYPES = {cls: name for name, cls in vars(types).items() if type(cls) is type}

# Calling any of these, with any arguments, does nothing but make a value.
_HARMLESS_MODULES = {"abc", "cmath", "collections.abc", "enum", "math", "numbers"}
_HARMLESS_CLASSES = {
    "builtins": "bool bytearray bytes classmethod complex dict float frozenset int list object "
    "property range set slice staticmethod str tuple type "
    "abs all any divmod len max min pow round sorted sum",
    "collections": "Counter OrderedDict defaultdict deque",
    "datetime": "date datetime time timedelta timezone",
    "decimal": "Decimal",
    "fractions": "Fraction",
    "inspect": "_empty",
    "numpy": "float32 float64 int32 int64",
    "types": "NoneType SimpleNamespace",
    "typing": "Any Callable Dict Generic Iterable Iterator List Protocol Sequence Set Tuple",
}
# Of built-in classes. They do no more with their arguments than an operator would.
_INHERITED_METHODS = {
    f"__{name}__"
    for name in """add bool contains eq format ge getitem gt hash init iter le len lt ne repr str
    """.split()  # noqa: SIM905
}


def may_be_harmless(name: Name) -> bool:
    """Whether it is worth importing the module to find out."""
    return name[0] in _HARMLESS_MODULES or name[1] in _HARMLESS_CLASSES.get(name[0], "").split()


def is_harmless(name: Name) -> bool:
    if name[0] in _HARMLESS_MODULES:
        return name[1].isidentifier() and not name[1].startswith("_") and _is_public(name)
    return may_be_harmless(name) or (name[0] == "builtins" and _is_inherited_method(name[1]))


def _is_inherited_method(qualified_name: str) -> bool:
    """A test may ask whether ``Card.__repr__ is object.__repr__``."""
    return qualified_name.partition(".")[2] in _INHERITED_METHODS


def _is_public(name: Name) -> bool:
    """Not something that the module merely imported, nor a function that changes its argument."""
    found = find_loaded(name)
    return name[0].endswith("math") or (isinstance(found, type) and found.__module__ == name[0])


def find_loaded(name: Name) -> Any:
    """What has that name, or None."""
    if name == ("types", "NoneType"):
        return type(None)
    first, *rest = name[1].split(".")
    found = loaded(name[0], first) if first else sys.modules.get(name[0])
    for part in rest:
        names = type.__dict__["__dict__"].__get__(found) if issubclass(type(found), type) else {}
        found = names.get("_member_map_", {}).get(part, names.get(part))  # of an enumeration
    return found


def module_file(name: Any) -> Any:
    """The path of a loaded module: empty if it is built in, and None if it is absent or a proxy."""
    found = sys.modules.get(name) if type(name) is str else None
    return vars(found).get("__file__", "") if type(found) is types.ModuleType else None


def name_in_module(obj: Any) -> Name | None:
    """The name under which a module, class, function or enumerated value can be found again."""
    kind = type(obj)
    if issubclass(kind, types.ModuleType):
        name = (str(vars(obj).get("__name__")), "")
    elif kind is type and obj.__module__ == "builtins" and (obj in _TYPES or obj is type(None)):
        name = ("types", _TYPES.get(obj, "NoneType"))
    elif kind.__name__ in ("ufunc", "_ArrayFunctionDispatcher"):
        name = (getattr(obj, "__module__", "numpy"), obj.__name__)
    elif issubclass(kind, (type, types.FunctionType, types.BuiltinFunctionType)):
        name = (str(obj.__module__), obj.__qualname__)
    elif kind in (types.WrapperDescriptorType, types.MethodDescriptorType):
        name = (obj.__objclass__.__module__, obj.__qualname__)
    elif issubclass(kind, Enum):
        name = (kind.__module__, f"{kind.__qualname__}.{obj._name_}")
    elif kind.__module__ == "typing":
        name = ("typing", str(getattr(obj, "_name", None)))
    else:
        return None
    return name if find_loaded(name) is obj else None


def is_plain_class(cls: type, is_common: Callable[[str], bool]) -> bool:
    """Whether instances are only attributes, and both sides have the module of each ancestor."""
    if cls is types.SimpleNamespace:
        return True
    if not is_common(cls.__module__) or name_in_module(cls) is None:
        return False
    modules = {each.__module__ for each in cls.__mro__[:-1]} - {"abc", "collections.abc", "typing"}
    return all(map(is_common, modules))


class Policy:
    """Each side has its own subclass, since only the student's side trusts the other."""

    defines_subclasses_remotely = False
    """Whether a subclass of the other side's class is made over there."""

    def substitute(self, obj: Any) -> Any:
        """What to send in place of an object that is not data."""
        return obj

    def is_own(self, cls: type) -> bool:
        """Whether the other side cannot have this class."""
        raise NotImplementedError

    def is_record(self, cls: type) -> bool:
        """Whether instances of this class, which both sides have, cross as copies."""
        raise NotImplementedError

    def name_for(self, obj: Any) -> Name | None:
        """The name to send for a module or function, if the other side should use its own."""
        raise NotImplementedError

    def resolve(self, name: Name) -> Any:
        """This side's object for a name that came as a value, or None if it is refused."""
        raise NotImplementedError

    def permit(self, operation: str, target: Any, name: str) -> None:
        """Raise if the other side may not do this to an object of ours."""

    def read(self, target: Any, name: str) -> Any:
        """What the other side gets for an attribute that it may read."""
        return getattr(target, name)

    def shown_signature(self, signature: Any) -> Any:
        return signature

    def dict_behind(self, view: Any) -> dict[Any, Any]:
        """The dict to send for a mapping proxy, or for a view such as ``d.keys()``."""
        raise NotImplementedError

    def ask(self, proxy: Any, method: str, other: Any, ask: Callable[[Any, Any], Any]) -> Any:
        """Compare, search or subtract on a proxy. ``ask(proxy, other)`` asks the other side."""
        return ask(proxy, other)

    def note_use(self, proxy: Any, result: Any) -> None:
        """This side has taken the truth, the size or the number of a proxy."""

    def note_sent(self, cls: type) -> None:
        """A class of our own, or an instance that is not data, crosses for the first time."""

    def note_received(self, obj: Any) -> None:
        """The same has arrived from the other side."""

    def note_inexact(self) -> None:
        """Something has happened that one process might show differently."""

    def note_refusal(self, what: str) -> None:
        """Something was refused that would have worked in one process."""
