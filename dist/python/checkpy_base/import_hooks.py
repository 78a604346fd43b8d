"""Patch a library as soon as it is imported, without importing it ourselves.

Every Python that a job starts loads this module, so it imports next to nothing.
"""

from __future__ import annotations

import os
import sys

from checkpy_base import import_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType
    from typing import Any

_hooks: dict[str, list[Callable[[Any], None]]] = {}


def after_import(name: str, adjust: Callable[[Any], None]) -> None:
    """Call `adjust` with that module now if it is loaded, and else whenever it gets loaded."""
    if not _hooks:
        import_order.add_finder("after import", _find)
    _hooks.setdefault(name, []).append(adjust)
    if name in sys.modules:
        adjust(sys.modules[name])


def note_loaded(names: Iterable[str]) -> None:
    """Run the hooks of modules that have just come into ``sys.modules``."""
    for name in names:
        for adjust in _hooks.get(name, ()):
            adjust(sys.modules[name])


def _find(name: str, path: Sequence[str] | None, target: Any) -> ModuleSpec | None:
    if name not in _hooks:
        return None
    spec = import_order.find_below("after import", name, path, target)
    if spec and spec.loader and not _shadows_standard_library(name, spec.origin or ""):
        spec.loader = _Loader(name, spec.loader)  # type: ignore[assignment]
    return spec


def _shadows_standard_library(name: str, origin: str) -> bool:
    """Whether `origin` is a user's file with a standard name, such as a student's random.py."""
    standard = os.path.join(os.path.dirname(os.__file__), f"{name}.py")
    return (
        os.path.isfile(origin)
        and os.path.isfile(standard)
        and not os.path.samefile(origin, standard)
    )


class _Loader:
    def __init__(self, name: str, loader: Any) -> None:
        self._name, self._loader = name, loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        note_loaded([self._name])
