"""Find where a function is defined, or make it do nothing."""

from __future__ import annotations

from types import FunctionType
from typing import Any

from checkpy_base.layout import Layout, Place

_MAX_DECORATORS = 10


def definition(function: Any, layout: Layout) -> Place | None:
    """Returns where the student defined this function or class, or None. Works on proxies too."""
    try:
        if issubclass(type(function), type):
            methods = (each for each in vars(function).values() if isinstance(each, FunctionType))
            return next(filter(None, (definition(each, layout) for each in methods)), None)
        for _ in range(_MAX_DECORATORS):
            code = getattr(function, "__code__", None)
            if code and not hasattr(function, "__wrapped__"):
                break
            function = function.__wrapped__
        if code and layout.is_students(path := code.co_filename):
            return str.__str__(path), max(1, min(int(code.co_firstlineno), 10**9))
    except Exception:
        pass  # it only looked like a function
    return None


def neutralize(function: Any) -> None:
    """Make a Python function do nothing."""
    target = getattr(function, "__func__", function)
    # New code must have as many free variables as the function has cells, so generate such code.
    cells = target.__closure__ or ()
    names = "".join(f"free{index}, " for index in range(len(cells)))
    make_idle = eval(f"lambda {names}: lambda *args, **kwargs: None if 1 else ({names})")
    target.__code__ = make_idle(*cells).__code__
