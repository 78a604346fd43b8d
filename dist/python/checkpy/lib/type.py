"""Comparison of a value with a type hint, with the verdicts of typeguard 4's ``check_type``."""

from __future__ import annotations

import io
import re
import sys
import types
import typing
from collections import abc
from itertools import islice
from typing import Any

from checkpy_tests.facts.values import Matcher

_WIDENED: dict[Any, Any] = {
    float: (float, int),
    complex: (complex, float, int),
    bytes: (bytes, bytearray, memoryview),
    typing.IO: io.IOBase,
    typing.TextIO: io.TextIOBase,
    typing.BinaryIO: (io.RawIOBase, io.BufferedIOBase),
}
_UNIONS = (typing.Union, getattr(types, "UnionType", typing.Union))
_CONTAINERS: dict[Any, Any] = {
    list: list,
    set: set,
    frozenset: frozenset,
    abc.Set: abc.Set,
    abc.Sequence: abc.Sequence,
}


class Type(Matcher):
    """A value that equals anything of a type. Of a list, set or dict, the first item is checked.

    Example::

        assert getFunction("primes")(10) == Type(list[int])
    """

    __hash__ = None  # type: ignore[assignment]
    # Keeps numpy from comparing element by element before we are asked.
    __array_ufunc__ = None

    def __init__(self, type_: Any) -> None:
        self._type = type_

    def __eq__(self, value: Any) -> Any:
        numpy = sys.modules.get("numpy")
        if not (numpy and issubclass(type(value), (numpy.generic, numpy.ndarray))):
            return _fits(value, self._type)
        # In CheckPy numpy does the comparing, on each element as a plain number.
        if _fits(value, self._type):
            return numpy.True_
        each = numpy.array([_fits(item, self._type) for item in value.ravel().tolist()], bool)
        if each.size == 1:
            return each[0]
        # `.all()` works on it, but an array of numbers is not itself a number.
        body = {"__bool__": lambda _: False, "__array_wrap__": lambda _, result, *rest: result[()]}
        return each.reshape(value.shape).view(type("Elementwise", (numpy.ndarray,), body))

    def __ne__(self, value: Any) -> bool:
        return not self == value

    def __repr__(self) -> str:
        is_plain = isinstance(self._type, type) and not typing.get_args(self._type)
        return self._type.__name__ if is_plain else re.sub(r"\btyping\.", "", repr(self._type))


def _is_tests_mock(value: Any) -> bool:
    """A mock fits every type. A proxy's class has a metaclass, so a student's mock does not."""
    mock = sys.modules.get("unittest.mock")
    return (
        bool(mock)
        and type(type(value)) is type
        and isinstance(value, vars(mock)["NonCallableMock"])
    )


def _fits(value: Any, hint: Any) -> bool:
    if hint is Any or _is_tests_mock(value):
        return True
    if hint is None:
        return value is None
    if isinstance(hint, typing.TypeVar):
        options = hint.__constraints__ or (hint.__bound__ or Any,)
        return any(_fits(value, option) for option in options)
    if hasattr(hint, "__supertype__"):
        return _fits(value, hint.__supertype__)
    if isinstance(hint, tuple):
        return any(_fits(value, option) for option in hint)

    origin, args = typing.get_origin(hint) or hint, typing.get_args(hint)
    if origin is typing.Annotated:
        return _fits(value, args[0])
    if origin in _UNIONS:
        return any(_fits(value, option) for option in args)
    if origin is typing.Literal:
        return any(type(option) is type(value) and option == value for option in args)
    if not isinstance(origin, type):
        return True  # such as a name in quotes, which cannot be looked up here
    if origin is tuple:
        return _fits_tuple(value, hint, args)
    return _fits_class(value, origin, args)


def _fits_class(value: Any, cls: Any, args: tuple[Any, ...]) -> bool:
    if cls in _CONTAINERS:
        return isinstance(value, _CONTAINERS[cls]) and (not args or _first_fits(value, args[0]))
    if cls in (dict, abc.Mapping, abc.MutableMapping):
        if not isinstance(value, cls):
            return False
        return not args or (_first_fits(value, args[0]) and _first_fits(value.values(), args[1]))
    if cls is abc.Callable:
        return callable(value) and (not args or _accepts(value, args[0]))
    if cls is type:
        return isinstance(value, type) and (not args or _is_subclass(value, args[0]))
    if issubclass(cls, dict) and hasattr(cls, "__total__"):
        return _fits_typed_dict(value, cls)
    if getattr(cls, "_is_protocol", False):
        return _fits_protocol(value, cls)
    if issubclass(cls, tuple) and isinstance(value, cls):
        fields = getattr(cls, "__annotations__", {})
        return all(_fits(getattr(value, name), hint) for name, hint in fields.items())
    return isinstance(value, _WIDENED.get(cls, cls))


def _first_fits(items: Any, hint: Any) -> bool:
    return all(_fits(item, hint) for item in islice(items, 1))


def _fits_tuple(value: Any, hint: Any, args: tuple[Any, ...]) -> bool:
    if not isinstance(value, tuple):
        return False
    if repr(hint).endswith("[()]"):
        return value == ()
    if args[-1:] == (...,):
        return _first_fits(value, args[0])
    return not args or (len(value) == len(args) and all(map(_fits, value, args)))


def _fits_typed_dict(value: Any, cls: Any) -> bool:
    hints = typing.get_type_hints(cls)
    if not isinstance(value, dict) or not cls.__required_keys__ <= value.keys() <= hints.keys():
        return False
    return all(_fits(item, hints[key]) for key, item in value.items())


def _fits_protocol(value: Any, cls: type) -> bool:
    # A class cannot show the attributes that its instances will have.
    fields = {} if isinstance(value, type) else typing.get_type_hints(cls)
    if not all(hasattr(value, n) and _fits(getattr(value, n), h) for n, h in fields.items()):
        return False
    methods = [
        name
        for name, member in vars(cls).items()
        if isinstance(member, types.FunctionType)
        if name not in ("__init__", "__subclasshook__", "__annotate_func__")
    ]
    return all(callable(getattr(value, name, None)) for name in methods)


def _is_subclass(value: type, hint: Any) -> bool:
    if typing.get_origin(hint) in _UNIONS:
        return any(_is_subclass(value, option) for option in typing.get_args(hint))
    cls = typing.get_origin(hint) or hint
    return hint is Any or not isinstance(cls, type) or issubclass(value, cls)


def _accepts(function: Any, parameters: Any) -> bool:
    if not isinstance(parameters, list):
        return True
    import inspect

    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return True
    try:
        signature.bind(*parameters)
    except TypeError:
        return False
    return True
