"""Change libraries and functions for the sake of a test."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from checkpy._engine.state import state
from checkpy.entities.function import unwrap

__all__ = ["documentFunction", "neutralizeFunction", "patchMatplotlib", "patchNumpy"]


class _DocumentedFunction:
    def __init__(self, function: Callable[..., Any], documentation: str) -> None:
        self._func = function
        self._documentation = documentation

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._func(*args, **kwargs)

    def __repr__(self) -> str:
        return self._documentation


def documentFunction(func: Callable[..., Any], documentation: str) -> Callable[..., Any]:
    """A callable that acts as `func` and shows as `documentation` in feedback.

    Example::

        parabola = documentFunction(lambda x: x**2, "f(x) = x ** 2")
    """
    return _DocumentedFunction(func, documentation)


def neutralizeFunction(function: Callable[..., Any]) -> None:
    """Make a Python function do nothing from now on, wherever it was imported.

    Example::

        neutralizeFunction(getFunction("draw"))
    """
    target = unwrap(function)
    target = getattr(target, "__func__", target)
    # A function accepts only code with as many free variables as it has now.
    cells = target.__closure__ or ()
    names = "".join(f"free{index}, " for index in range(len(cells)))
    make_idle = eval(f"lambda {names}: lambda *args, **kwargs: None if 1 else ({names})")
    target.__code__ = make_idle(*cells).__code__


def neutralizeFunctionFromImport(mod: Any, functionName: str, importedModuleName: str) -> None:
    """Neutralize a library function if `mod` imported it, or imported its module."""
    for value in vars(mod).values():
        if getattr(value, "__name__", None) == importedModuleName and hasattr(value, functionName):
            neutralizeFunction(getattr(value, functionName))
    function: Any = getattr(mod, functionName, None)
    if getattr(function, "__module__", None) == importedModuleName:
        neutralizeFunction(function)


def patchMatplotlib() -> None:
    """Import matplotlib, if it is installed. The grader itself keeps it from opening windows."""
    try:
        import matplotlib.pyplot  # noqa: F401
    except ModuleNotFoundError:
        state.lacking_packages.add("matplotlib")


def patchNumpy() -> None:
    """Make numpy, if it is installed, raise an error where it would warn (``0 / 0``, overflow)."""
    try:
        import numpy
    except ModuleNotFoundError:
        state.lacking_packages.add("numpy")
        return
    numpy.seterr(all="raise")
