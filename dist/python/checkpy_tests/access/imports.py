"""Handle the imports in test files.

Helpers get their asserts rewritten, and the student's files are loaded by the student's side.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType
from typing import Any

from checkpy_base import importing, own_builtins
from checkpy_tests.access import runs
from checkpy_tests.access.stubs import TextStub, stub_module
from checkpy_tests.context import Context


def run_test_module(context: Context, module: ModuleType) -> None:
    path = str(module.__file__)
    code, foreign_encoding = context.compiler.compile(path)
    if foreign_encoding:
        context.channel.send({"type": "encoding", "file": path, "encoding": foreign_encoding})
    own_builtins.execute(code, module)


class ReplacingLoader:
    """Makes an import return the result of `load`, in place of a module that Python creates."""

    def __init__(self, name: str, load: Callable[[], Any]) -> None:
        self._name, self._load = name, load

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        sys.modules[self._name] = self._load()


class HelperLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, context: Context) -> None:
        super().__init__(name, path)
        self._context = context

    def exec_module(self, module: ModuleType) -> None:
        run_test_module(self._context, module)


class Finder:
    def __init__(self, context: Context) -> None:
        self._context = context

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        context, layout = self._context, self._context.layout
        spec = importing.locate(name, path, layout)
        origin = spec.origin if spec else None
        if spec is None or origin is None:
            return spec
        # Check the name too, since a student's package can set its __path__ to any folder.
        if layout.is_students(origin) or name.partition(".")[0] in context.imported:
            if layout.has_student_frame(sys._getframe()):
                return None  # in a shared process, the student's side has a finder of its own
            loader: Any = ReplacingLoader(name, lambda: self._load(name, origin, target))
            return ModuleSpec(name, loader, origin=origin)
        if layout.is_tests(origin) and origin.endswith(".py"):
            spec.loader = HelperLoader(name, origin, context)
        return spec

    def _load(self, name: str, path: str, reloaded: Any) -> Any:
        if not self._context.is_dry_run:
            return runs.import_module(self._context, name, path, reloaded)
        return stub_module(self._context, name, lambda name: TextStub(), __all__=[])
