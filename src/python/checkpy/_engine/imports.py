"""Decide whose module an import means.

Tests get the standard library and packages first, then the teacher's helpers, then the
student's files. The student's code gets the student's files first, as in plain Python.
"""

from __future__ import annotations

import builtins
import os
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from checkpy._engine import sources, student
from checkpy._engine.stand_in import StandIn
from checkpy._engine.state import Step, state

after_import: dict[str, Callable[[Any], None]] = {}
"""What to do to a library's module once it is loaded."""


def run_test_module(module: ModuleType) -> None:
    path = str(module.__file__)
    compiled = sources.compile_test(path)
    if compiled.foreign_encoding:
        state.channel.send("encoding", file=path, encoding=compiled.foreign_encoding)
    exec(compiled.code, vars(module))


class _TestLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        run_test_module(module)


class _StudentLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        if state.surveying:
            state.met_student = True
            vars(module).update(__getattr__=lambda name: StandIn(), __all__=[])
            return
        step = None if state.has_student_frame(sys._getframe()) else Step(self.path)
        state.activity.used_module |= step is not None
        student.execute(module, self.name, student.read_source(self.path), step)
        sys.modules[self.name] = module  # the import system expects to find it there


class _PatchingLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        after_import[self.name](module)


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        origin = spec.origin if spec else None
        if path is None:
            # A model solution beside the test must not be graded in the student's place.
            is_graded = f"{name}.py" == state.file_name and state.is_tests(origin)
            if origin is None or is_graded:
                own = PathFinder.find_spec(name, [state.submission_folder, os.getcwd()])
                spec = own if own and (own.origin or not spec) else spec
        if spec and spec.origin and spec.origin.endswith(".py"):
            if state.is_students(spec.origin):
                spec.loader = _StudentLoader(name, spec.origin)
            elif state.is_tests(spec.origin):
                spec.loader = _TestLoader(name, spec.origin)
            elif name in after_import:
                spec.loader = _PatchingLoader(name, spec.origin)
        return spec


def install() -> None:
    for entry in os.listdir(state.submission_folder):
        name, extension = os.path.splitext(entry)
        if extension != ".py" or name in student.NEVER_SHADOWED:
            continue
        other = PathFinder.find_spec(name)
        origin = other.origin if other else None
        if entry == state.file_name and state.is_tests(origin):
            continue
        if origin or name in sys.modules:
            student.shadowing_modules[name] = None
    sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder)
    if student.shadowing_modules:
        builtins.__import__ = _students_first(builtins.__import__)


def _students_first(plain_import: Callable[..., ModuleType]) -> Callable[..., ModuleType]:
    def __import__(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        top = name.partition(".")[0]
        is_shadowed = level == 0 and top in student.shadowing_modules
        if not (is_shadowed and state.is_students(sys._getframe(1).f_code.co_filename)):
            return plain_import(name, globals, locals, fromlist, level)
        other = PathFinder.find_spec(top)
        if not (other and state.is_tests(other.origin)):
            state.shadowing.add(top)
        if top != name:
            raise ModuleNotFoundError(f"No module named {name!r}; {top!r} is not a package")
        return student.shadowing_modules[top] or _load_shadowing(top)

    return __import__


def _load_shadowing(name: str) -> ModuleType:
    module = ModuleType(name)
    module.__file__ = os.path.join(state.submission_folder, f"{name}.py")
    try:
        student.execute(module, name, student.read_source(module.__file__))
    except BaseException:
        student.shadowing_modules[name] = None
        raise
    return module
