"""Handle a student's file that has the name of a library or a helper, such as random.py.

The student's code gets the student's file, as in plain Python. All other code in the process gets
the library, so nothing else breaks. For that, the student's module is in ``sys.modules`` only for
the duration of an import statement in the student's code.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any

from checkpy_base import import_order, importing
from checkpy_base.layout import Layout

# Python has loaded these before it looks in a program's folder.
NEVER_SHADOWED = {"abc", "codecs", "encodings", "genericpath", "io", "os", "posixpath", "site"}
NEVER_SHADOWED |= {"stat", "__main__", *sys.builtin_module_names}


class Shadowing:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.names = set(self._find_names())
        self.modules: dict[str, ModuleType] = {}
        """The student's modules under those names, while they are out of ``sys.modules``."""
        self.swapped_in: set[str] = set()
        """The names for which ``sys.modules`` holds the student's module right now."""
        self.hidden_libraries: set[str] = set()
        """The libraries for which the student's code got its own file. Feedback mentions them."""
        if self.names:
            import_order.wrap_statements("shadowing", self._import)

    def _find_names(self) -> Iterator[str]:
        layout = self._layout
        for entry in os.listdir(layout.submission_folder):
            name = entry.removesuffix(".py")
            is_package = os.path.isfile(
                os.path.join(layout.submission_folder, entry, "__init__.py")
            )
            if (name == entry and not is_package) or name in NEVER_SHADOWED or "." in name:
                continue
            other = PathFinder.find_spec(name)
            origin = other.origin if other else None
            is_coursework = entry == layout.file_name or name in layout.coursework
            is_model_solution = is_coursework and layout.is_tests(origin)
            is_model_solution |= importing.is_installed_coursework(name, origin, layout)
            if not is_model_solution and (origin or name in sys.modules):
                yield name

    @contextmanager
    def students_first(self, top: str) -> Iterator[None]:
        """Within this block, the top-level name `top` means the student's module."""
        if top not in self.names or top in self.swapped_in:
            yield
            return
        others = _take(sys.modules, top)
        sys.modules.update(_take(self.modules, top))
        self.swapped_in.add(top)
        try:
            yield
        finally:
            self.swapped_in.remove(top)
            self.modules.update(_take(sys.modules, top))
            sys.modules.update(others)

    def _import(
        self,
        plain_import: Any,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Any = (),
        level: int = 0,
    ) -> Any:
        top = str((globals or {}).get("__package__") if level else name).partition(".")[0]
        if top not in self.names or not self._layout.is_students(
            import_order.statement_frame(sys._getframe(1)).f_code.co_filename
        ):
            return plain_import(name, globals, locals, fromlist, level)
        other = PathFinder.find_spec(top)
        is_file = os.path.isfile(os.path.join(self._layout.submission_folder, f"{top}.py"))
        if is_file and not (other and self._layout.is_tests(other.origin)):
            self.hidden_libraries.add(top)
        with self.students_first(top):
            return plain_import(name, globals, locals, fromlist, level)


def _take(modules: dict[str, ModuleType], top: str) -> dict[str, ModuleType]:
    names = [name for name in modules if name == top or name.startswith(f"{top}.")]
    return {name: modules.pop(name) for name in names}
