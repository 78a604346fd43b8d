"""Parameter names, found without the slow import of `inspect` where that is possible."""

from __future__ import annotations

from types import FunctionType, MethodType
from typing import Any


def positional_parameters(function: Any) -> list[str]:
    """For a class, those of ``__init__``, with ``self``. For a bound method, without."""
    if isinstance(function, type):
        initializer = function.__init__  # type: ignore[misc]
        return positional_parameters(initializer) if isinstance(initializer, FunctionType) else []
    if isinstance(function, MethodType):
        return positional_parameters(function.__func__)[1:]
    if isinstance(function, FunctionType):
        code = function.__code__
        own = [str(name) for name in code.co_varnames[: code.co_argcount]]
        if own or not hasattr(function, "__wrapped__"):
            return own

    import inspect

    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [p.name for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]


def method_parameters(cls: type, name: str) -> tuple[list[str], list[str]]:
    """Returns two lists: the parameter that Python fills in (``self``), if any, and all of them."""
    owner = next((owner for owner in cls.__mro__ if name in vars(owner)), object)
    member = vars(owner).get(name)
    if isinstance(member, staticmethod):
        return [], positional_parameters(member.__func__)
    function = getattr(member, "__func__", member)
    found = ["self"] if owner is object and member else positional_parameters(function)
    return found[:1] or ["self"], found
