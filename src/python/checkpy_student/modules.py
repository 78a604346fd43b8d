"""Load the student's files as modules, and give each run of the program its own."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from checkpy_base import decoding, importing, own_builtins
from checkpy_base.layout import Layout
from checkpy_student.notebook import Notebook, SkippedCell
from checkpy_student.shadowing import NEVER_SHADOWED, Shadowing


class Program:
    """One run of the student's file, as a process of its own would hold it."""

    def __init__(self) -> None:
        self.modules: dict[str, ModuleType] = {}
        """Its part of ``sys.modules``, while another run has its turn."""
        self.shadowing: dict[str, ModuleType] = {}
        self.folder: str | None = None
        """The working folder, if the run changed it."""
        self.main: ModuleType | None = None
        """None where the tests import the file, rather than run it."""
        self.names: dict[str, Any] = {}
        self.skipped_cells: list[SkippedCell] = []


class Modules:
    def __init__(self, layout: Layout, notebook: Notebook | None) -> None:
        self._layout, self._notebook = layout, notebook
        self.sources: dict[str, str] = {}
        """The text that last ran under each path."""
        self.shadowing = Shadowing(layout)
        self.active = Program()
        self.held: set[str] = set()
        """What the tests have imported themselves. All runs share those."""
        self._own_names: set[str] = set()
        self._programs: dict[int, Program] = {}
        """By the identity of a module's namespace, which its functions know."""
        self._main = sys.modules["__main__"]
        importing.add_finder(self)
        if self.shadowing.names:
            sys.meta_path.insert(0, _ShadowingFinder(self))

    def program_of(self, namespace: Any) -> Program | None:
        return self._programs.get(id(namespace))

    def is_run(self, module: object) -> bool:
        return module is not None and module is self.active.main

    def activate(self, program: Program) -> None:
        """Pickle, `multiprocessing` and imports inside functions look modules up by name."""
        if program is self.active:
            return
        stem = self._layout.file_name.removesuffix(".py")
        shared = self.held - {stem}
        names = [name for name in self._own_names if name.partition(".")[0] not in shared]
        self.active.modules = {name: sys.modules.pop(name) for name in names if name in sys.modules}
        self.active.shadowing, self.shadowing.modules = self.shadowing.modules, program.shadowing
        sys.modules["__main__"] = self._main
        sys.modules.update({name: it for name, it in program.modules.items() if name not in shared})
        self.active = program

    def start(self, module: ModuleType) -> Program:
        program = self._programs[id(vars(module))] = Program()
        program.main, program.names = module, vars(module)
        self.activate(program)
        self._forget_listings()
        return program

    def _forget_listings(self) -> None:
        """An earlier run may have written a module. It cannot have changed the libraries."""
        for folder in list(sys.path_importer_cache):
            if self._layout.is_students(folder) or not os.path.isabs(folder):
                del sys.path_importer_cache[folder]

    def execute(self, module: ModuleType, name: str, source: str) -> None:
        """Run `source` as the body of `module`."""
        path = str(module.__file__)
        self.sources[path] = source
        self._programs.setdefault(id(vars(module)), self.active)
        with self.shadowing.students_first(name.partition(".")[0]):
            # Dataclasses and pickle look a module up by its name, even while it runs.
            for alias in {name, "__main__" if vars(module).get("__name__") == "__main__" else name}:
                if alias == "__main__" or alias not in NEVER_SHADOWED:
                    sys.modules[alias] = module
                    self._note_own(alias)
            if self._notebook and os.path.basename(path) == self._layout.file_name:
                self._notebook.run(module, source, self.active.skipped_cells)
            else:
                own_builtins.execute(compile(source, path, "exec", dont_inherit=True), module)

    def _note_own(self, name: str) -> None:
        if name.partition(".")[0] not in self.shadowing.names:
            self._own_names.add(name)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        layout = self._layout
        if name in self.shadowing.in_front:
            spec = PathFinder.find_spec(name, [layout.submission_folder])
        else:
            spec = importing.locate(name, path, layout)
        if spec is None:
            return None
        if spec.origin is None and any(
            map(layout.is_students, spec.submodule_search_locations or ())
        ):
            self._note_own(name)
        elif layout.is_students(spec.origin) and str(spec.origin).endswith(".py"):
            spec.loader = _Loader(name, str(spec.origin), self.execute)
        elif layout.is_tests(spec.origin) and str(spec.origin).endswith(".py"):
            spec.loader = _Loader(name, str(spec.origin), _execute_helper)
        return spec


class _ShadowingFinder:
    """Goes before every other finder, also the one that has the library preloaded."""

    def __init__(self, modules: Modules) -> None:
        self._modules = modules

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        is_students = name.partition(".")[0] in self._modules.shadowing.in_front
        return self._modules.find_spec(name, path, target) if is_students else None


def _execute_helper(module: ModuleType, name: str, source: str) -> None:
    own_builtins.execute(compile(source, str(module.__file__), "exec", dont_inherit=True), module)


class _Loader(SourceFileLoader):
    def __init__(
        self, name: str, path: str, execute: Callable[[ModuleType, str, str], None]
    ) -> None:
        super().__init__(name, path)
        self._execute = execute

    def exec_module(self, module: ModuleType) -> None:
        self._execute(module, self.name, decoding.read_source(self.path)[0])
        sys.modules.setdefault(self.name, module)  # the import system expects to find it there
