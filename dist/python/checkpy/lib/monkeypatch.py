"""Change libraries and functions for the sake of a test."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

from checkpy_tests.access.wrappers import DocumentedFunction, unwrap
from checkpy_tests.context import current

__all__ = ["documentFunction", "neutralizeFunction", "patchMatplotlib", "patchNumpy"]


def documentFunction(func: Callable[..., Any], documentation: str) -> Callable[..., Any]:
    """A callable that acts as `func` and shows as `documentation` in feedback.

    Example::

        parabola = documentFunction(lambda x: x**2, "f(x) = x ** 2")
    """
    return DocumentedFunction(func, documentation)


def neutralizeFunction(function: Callable[..., Any]) -> None:
    """Make a Python function do nothing from now on, wherever it was imported.

    Example::

        neutralizeFunction(getFunction("draw"))
    """
    current().student.neutralize(unwrap(function))


def neutralizeFunctionFromImport(mod: Any, functionName: str, importedModuleName: str) -> None:
    """Neutralize a library function if `mod` imported it, or imported its module."""
    modules = (
        each for each in vars(mod).values() if getattr(each, "__name__", None) == importedModuleName
    )
    found = [getattr(each, functionName) for each in modules if hasattr(each, functionName)]
    function: Any = getattr(mod, functionName, None)
    if getattr(function, "__module__", None) == importedModuleName:
        found.append(function)
    # The tests may have a copy of that library in a process of their own.
    ours = getattr(sys.modules.get(importedModuleName), functionName, None)
    for each in [*found, ours] if found and ours else found:
        neutralizeFunction(each)


def patchMatplotlib() -> None:
    """Import matplotlib, if it is installed. The grader itself keeps it from opening windows."""
    try:
        import matplotlib.pyplot  # noqa: F401
    except ModuleNotFoundError:
        current().lacking_packages.add("matplotlib")


def patchNumpy() -> None:
    """Make numpy, if it is installed, raise an error where it would warn (``0 / 0``, overflow)."""
    try:
        import numpy
    except ModuleNotFoundError:
        current().lacking_packages.add("numpy")
        return
    numpy.seterr(all="raise")
