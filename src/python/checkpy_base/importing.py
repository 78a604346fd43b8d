"""Decide which file an import means."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any

from checkpy_base.layout import Layout

_STANDARD_LIBRARY = os.path.join(os.path.dirname(os.__file__), "")


def locate(name: str, path: Sequence[str] | None, layout: Layout) -> ModuleSpec | None:
    """Find a module: the standard library and packages first, then helpers, then the student's.

    That order holds even if a test has put the student's folder at the front of ``sys.path``.
    """
    if path is not None:
        return _with_whole_origin(PathFinder.find_spec(name, path))
    inside = [entry for entry in sys.path if _is_in_scratch(entry, layout)]
    spec = PathFinder.find_spec(name, [entry for entry in sys.path if entry not in inside])
    origin = spec.origin if spec else None
    folders = [*map(os.path.abspath, inside), layout.submission_folder, *layout.search_path]
    if is_installed_coursework(name, origin, layout) or (
        name in layout.coursework and (origin is None or layout.is_tests(origin))
    ):
        return _coursework(name, folders)
    # A model solution beside the test must not be graded in the student's place.
    if origin is None or (f"{name}.py" == layout.file_name and layout.is_tests(origin)):
        # Also search the top of the submission, as editors do, for ``from src.util import f``.
        folders += [os.getcwd(), layout.submission_root]
        own = PathFinder.find_spec(name, folders)
        if own and spec and not (own.origin or spec.origin):
            # Both have a folder of that name, and neither is a package.
            parts = (spec.submodule_search_locations, own.submodule_search_locations)
            spec.submodule_search_locations = [it for part in parts for it in part or ()]
        spec = own if own and (own.origin or not spec) else spec
    return _with_whole_origin(spec)


def is_installed_coursework(name: str, origin: str | None, layout: Layout) -> bool:
    """Whether `origin` is a copy of the student's module, as after ``pip install .``."""
    if origin is None or name not in layout.own_modules:
        return False
    return not origin.startswith(_STANDARD_LIBRARY) or "-packages" in origin


def _coursework(name: str, folders: list[str]) -> ModuleSpec | None:
    """Find a module that only the student may supply."""
    spec = PathFinder.find_spec(name, folders)
    if spec is None:  # returning None would let the next finder take the teacher's
        raise ModuleNotFoundError(f"No module named {name!r}", name=name)
    # A namespace package. Fix its folders, or Python would search again whenever sys.path changes.
    if spec.origin is None:
        parts = (os.path.join(folder, name) for folder in dict.fromkeys(folders))
        spec.submodule_search_locations = list(filter(os.path.isdir, parts))
    return _with_whole_origin(spec)


def is_unused_name(name: str, layout: Layout) -> bool:
    """Whether no library or helper has this name."""
    if name in sys.builtin_module_names or name == "__main__":
        return False
    spec = locate(name, None, layout)
    return spec is None or spec.origin is None or layout.is_students(spec.origin)


def _is_in_scratch(entry: Any, layout: Layout) -> bool:
    if not isinstance(entry, str):
        return False
    is_plain = os.path.isabs(entry) and ".." not in entry
    return layout.is_students(entry if is_plain else os.path.abspath(entry))


def _with_whole_origin(spec: ModuleSpec | None) -> ModuleSpec | None:
    if spec and spec.origin and spec.has_location:
        spec.origin = os.path.abspath(spec.origin)
    return spec
