"""Runs at the start of each Python that a job starts, to seed it and to guard the tests' tools.

``python -m doctest hello.py`` would take a doctest.py, or a difflib.py, from the working folder.
In a program that a test starts, a library comes first, unless the student's own code asks for it
or the command names it.
"""

from __future__ import annotations

import os
import sys
from importlib.machinery import FrozenImporter, ModuleSpec, PathFinder

_SCRATCH = os.environ.get("CHECKPY_SCRATCH", "\0") + os.sep
_HERE = os.path.dirname(__file__)


def _is_students(path: str) -> bool:
    return (os.path.realpath(path) + os.sep).startswith(_SCRATCH)


def _outside() -> list[str]:
    """Returns ``sys.path`` without this folder and the student's."""
    return [entry for entry in sys.path if entry != _HERE and not _is_students(entry)]


class _LibrariesFirst:
    named = {os.path.basename(each)[:-3] for each in sys.argv[1:] if each.endswith(".py")}
    named.add(os.environ.get("CHECKPY_FILE", "")[:-3])

    @classmethod
    def find_spec(cls, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        frame = sys._getframe(1)
        while frame.f_back and frame.f_code.co_filename.startswith("<frozen importlib"):
            frame = frame.f_back
        importer = frame.f_code.co_filename
        is_asked_by_student = not importer.startswith("<") and _is_students(importer)
        if path is not None or name in cls.named or is_asked_by_student:
            return None
        spec = PathFinder.find_spec(name, _outside())
        return spec if spec and spec.origin else None


class _StudentsFirst:
    """The teacher's copy of a graded package may be installed, as after ``pip install -e .``."""

    names = os.environ.get("CHECKPY_OWN_MODULES", "").split()
    folders = os.environ.get("CHECKPY_OWN_FOLDERS", "").split(os.pathsep)

    @classmethod
    def find_spec(cls, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in cls.names or PathFinder.find_spec(name, [os.path.dirname(os.__file__)]):
            return None
        spec = PathFinder.find_spec(name, cls.folders)
        if spec is None:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        if spec.origin is None:  # or Python would look in sys.path again for the folder's parts
            parts = (os.path.join(folder, name) for folder in cls.folders)
            spec.submodule_search_locations = list(filter(os.path.isdir, parts))
        return spec


def _prepare() -> None:
    if sys.version_info < (3, 9):  # noqa: UP036 (a test may start any Python)
        return
    sys.path.insert(0, os.path.dirname(os.path.dirname(_HERE)))
    try:
        from checkpy_base import brokered, seeding

        # Removed from the environment, since the script's own children are ordinary programs.
        if "CHECKPY_SCRIPT" in os.environ:
            from checkpy_base import script_observer

            script_observer.start(os.environ.pop(script_observer.VARIABLE))
            if sys.argv[0] == "-c":  # a notebook: import its runner while we are on sys.path
                __import__("checkpy_student.notebook")
    finally:
        del sys.path[0]
    if sys.platform == "linux":
        brokered.retry_after_signals()
    # Removed too, or all workers that `multiprocessing` spawns would draw the same numbers.
    if seeding.VARIABLE in os.environ:
        seeding.Seeds(seeding.Series(os.environ.pop(seeding.VARIABLE)))


def _start() -> None:
    _prepare()
    extra = [entry for entry in os.environ.get("CHECKPY_PYTHONPATH", "").split(os.pathsep) if entry]
    sys.path[:] = [*map(os.path.abspath, extra), *(entry for entry in sys.path if entry != _HERE)]
    # Python imports this next, and must not find a student's file of that name.
    if PathFinder.find_spec("usercustomize", _outside()) is None:
        sys.modules["usercustomize"] = type(sys)("usercustomize")
    is_students_script = sys.argv[0].endswith(".py") and _is_students(sys.argv[0])
    if "CHECKPY_SCRATCH" in os.environ and not is_students_script:
        sys.meta_path.insert(sys.meta_path.index(PathFinder), _LibrariesFirst)
    if _StudentsFirst.names:
        sys.meta_path.insert(sys.meta_path.index(FrozenImporter) + 1, _StudentsFirst)
    # This file hides the interpreter's own sitecustomize, so run that too.
    installed = PathFinder.find_spec("sitecustomize", _outside())
    if installed and installed.loader:
        module = type(sys)("sitecustomize")
        module.__file__ = installed.origin
        installed.loader.exec_module(module)


_start()
