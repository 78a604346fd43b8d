"""Load the student's files as modules, and give each run of the program its own ``sys.modules``.

Tests run the student's file many times in one process, and each run must start as fresh as a new
``python file.py``. Functions from earlier runs stay callable, and may import or pickle by name. So
each run is a `Program`, and only the active one has its modules in ``sys.modules``. `activate`
moves those out, and moves another program's in. Libraries stay loaded throughout.

For a hello.py that imports the student's util.py:

    a = getModule(stdinArgs=[1])  # program A loads hello and util
    b = getModule(stdinArgs=[2])  # A's are set aside, and program B loads both again
    a.greet()                     # greet.__globals__ leads to A, so A's come back

`Modules` is also the import finder, which is how it learns which modules are the student's.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from checkpy_base import decoding, import_order, importing, own_builtins
from checkpy_base.layout import Layout
from checkpy_student.notebook import Notebook, SkippedCell
from checkpy_student.shadowing import NEVER_SHADOWED, Shadowing

_TIE = "@checkpy_program"


class Program:
    """The state of one run of the student's file."""

    def __init__(self) -> None:
        self.modules: dict[str, ModuleType] = {}
        """This run's entries of ``sys.modules``, while another run is active."""
        self.shadowing: dict[str, ModuleType] = {}
        self.folder: str | None = None
        """The working folder, if the run changed it."""
        self.main: ModuleType | None = None
        """None where the tests import the file, rather than run it."""
        self.names: dict[str, Any] = {}
        self.skipped_cells: list[SkippedCell] = []

    def tie_to_modules(self) -> None:
        for names in self._namespaces():
            names[_TIE] = self

    def untie(self) -> None:
        for names in self._namespaces():
            names.pop(_TIE, None)

    def _namespaces(self) -> list[dict[str, Any]]:
        modules = [self.main, *self.modules.values(), *self.shadowing.values()]
        return [vars(each) for each in modules if type(each) is ModuleType]


class Modules:
    def __init__(self, layout: Layout, notebook: Notebook | None) -> None:
        self._layout, self._notebook = layout, notebook
        self.sources: dict[str, str] = {}
        """The text that last ran under each path."""
        self.shadowing = Shadowing(layout)
        self.active = Program()
        self.imported_by_tests: set[str] = set()
        """Top-level names. All runs share these modules, so that a test's patch reaches them."""
        # The names of the student's modules, which `activate` swaps.
        self._own_names: set[str] = set()
        self._programs: dict[int, Program] = {}
        """By the `id` of a module's namespace, which its functions have as ``__globals__``."""
        self._released: list[Program] = []
        self._main = sys.modules["__main__"]
        import_order.add_finder("student", self.find_spec)
        if self.shadowing.names:
            import_order.add_finder("shadowing", self._find_shadowing)

    def find_program(self, namespace: Any) -> Program | None:
        return self._programs.get(id(namespace))

    def is_run(self, module: object) -> bool:
        """Whether `module` is the main module of the active run, rather than an import."""
        return module is not None and module is self.active.main

    def activate(self, program: Program) -> None:
        """Put this run's modules in ``sys.modules``, where pickle and imports look them up."""
        if program is self.active:
            return
        stem = self._layout.file_name.removesuffix(".py")
        shared = self.imported_by_tests - {stem}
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

    def release(self, module: ModuleType) -> int:
        """Mark its run for `free_released`. Returns a number for it."""
        self._released.append(self._programs[id(vars(module))])
        if self._released[-1] is self.active:
            self.activate(Program())
        return id(self._released[-1])

    def free_released(self) -> tuple[tuple[int, ModuleType | None], ...]:
        """Returns the number and main module of each marked run that something still refers to."""
        from weakref import ref

        # For one collection, a program is held only by its modules' names, which functions hold.
        programs = {id(each): ref(each) for each in self._released}
        owners = {key: id(each) for key, each in self._programs.items() if id(each) in programs}
        self._programs = {key: each for key, each in self._programs.items() if key not in owners}
        while self._released:
            self._released.pop().tie_to_modules()
        gc.collect()
        kept = {number: each for number, weak in programs.items() if (each := weak())}
        self._programs.update({key: kept[each] for key, each in owners.items() if each in kept})
        for program in kept.values():
            program.untie()
        return tuple((number, program.main) for number, program in kept.items())

    def _forget_listings(self) -> None:
        """Drop Python's cached listings of the student's folders, where a run may have written."""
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
        if name in self.shadowing.swapped_in:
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

    def _find_shadowing(
        self, name: str, path: Sequence[str] | None, target: Any
    ) -> ModuleSpec | None:
        """Finds only the student's files that have a library's name."""
        is_students = name.partition(".")[0] in self.shadowing.swapped_in
        return self.find_spec(name, path, target) if is_students else None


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
