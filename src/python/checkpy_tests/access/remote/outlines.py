"""What the student's code may learn of a function of the tests': how to call it, and no more.

A decorator reads the names of the parameters and their annotations. The constants, the closure and
the default values may hold the answer.
"""

from __future__ import annotations

from collections.abc import Callable
from types import FunctionType, SimpleNamespace
from typing import Any

NAMES = ("__code__", "__defaults__", "__kwdefaults__", "__annotations__", "__dict__")
_STAR_ARGUMENTS = (0x04, 0x08)
"""The flags of ``*args`` and ``**kwargs``."""
_OF_CODE = "co_argcount co_posonlyargcount co_kwonlyargcount co_flags co_name"


class HiddenDefault:
    """Stands for a default value. Passed back as an argument, it is that value again."""

    __slots__ = ("_value",)

    def __init__(self, value: Any) -> None:
        self._value = value


def reveal(argument: Any) -> Any:
    return argument._value if type(argument) is HiddenDefault else argument


def read(function: FunctionType, name: str, hide: Callable[[Any], Any]) -> Any:
    """One of `NAMES`, as a new object, since a change to it must not reach the function."""
    value = getattr(function, name)
    if name == "__code__":
        count = value.co_argcount + value.co_kwonlyargcount
        count += sum(bool(value.co_flags & flag) for flag in _STAR_ARGUMENTS)
        known = {each: getattr(value, each) for each in _OF_CODE.split()}
        return SimpleNamespace(**known, co_varnames=value.co_varnames[:count])
    if name == "__defaults__":
        return value and tuple(map(hide, value))
    if name == "__kwdefaults__":
        return value and {key: hide(default) for key, default in value.items()}
    if name == "__dict__":
        return {key: each for key, each in value.items() if not key.startswith("_")}
    return dict(value)


def without_defaults(signature: Any, hide: Callable[[Any], Any]) -> Any:
    parameters = [
        each if each.default is each.empty else each.replace(default=hide(each.default))
        for each in signature.parameters.values()
    ]
    return signature.replace(parameters=parameters)
