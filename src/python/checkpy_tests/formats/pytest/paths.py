"""Lead a test to the student's file where it looks for that beside its own.

A suite that was written to lie in the student's repository says ``Path(__file__).parent.parent /
"hello.py"``. Here the tests run from a copy of the teacher's files alone, so a path that leads to
nothing there means the student's. `rewrite` has each path that a test makes pass through
`Relocator`.
"""

from __future__ import annotations

import os
from pathlib import PurePath
from typing import Any

from checkpy_tests.context import Context


class Relocator:
    def __init__(self, context: Context) -> None:
        self._layout = layout = context.layout
        self._top, self._tests = layout.tests_root, context.job["pytest"]["rootFolder"]
        self._outer = os.path.dirname(self._top)
        self._root = context.job["root"]
        self._folders = [self._root, layout.submission_folder]
        """The folders that may stand for the top: the likeliest, and those around the file."""
        while layout.is_students(os.path.dirname(self._folders[-1])):
            self._folders.append(os.path.dirname(self._folders[-1]))

    def __matmul__(self, site: tuple[Any, bool]) -> Any:
        """Rewritten tests call ``relocator @ (value, is_working_folder)`` for the value to use."""
        value, is_working_folder = site
        if type(value) in (list, tuple):  # a command
            moved = [self._moved(each, False) for each in value]
            is_same = all(one is other for one, other in zip(moved, value))
            return value if is_same else type(value)(moved)
        return self._moved(value, is_working_folder)

    def _moved(self, value: Any, is_working_folder: bool) -> Any:
        if type(value) is not str and not issubclass(type(value), PurePath):
            return value
        text = str(value)
        if not text.startswith(self._outer) or "\0" in text:
            return value
        path = os.path.normpath(text)
        found = self._working_folder(path) if is_working_folder else None
        found = found or self.in_submission(path)
        if found is None:
            return value
        return type(value)(found + os.sep if text.endswith(("/", os.sep)) else found)

    def _working_folder(self, path: str) -> str | None:
        """The student's side of a folder in which both have files, unless it is the tests' own."""
        layout = self._layout
        if path in (self._top, self._outer):
            is_in_src = os.path.basename(self._root) == "src" and self._root == self._folders[1]
            return self._folders[2] if is_in_src and self._folders[2:] else self._root
        twin = os.path.join(self._root, os.path.relpath(path, self._top))
        if twin == layout.submission_folder or twin in layout.search_path:
            return twin if os.path.isdir(twin) else layout.submission_folder
        return None

    def in_submission(self, path: str) -> str | None:
        """Returns the student's file that `path` stands for, or None if it means the teacher's."""
        tops = (self._tests, self._top, self._outer)
        top = next((it for it in tops if path.startswith(it + os.sep)), None)
        if top is None or os.path.lexists(path) or _is_data(path, self._top):
            return None
        name = os.path.relpath(path, top)
        candidates = [os.path.join(folder, name) for folder in self._folders]
        if found := next(filter(os.path.exists, candidates), None):
            return found
        stem, extension = os.path.splitext(os.path.basename(name))
        if extension == ".py" and stem in self._layout.coursework:
            return os.path.join(self._layout.submission_folder, os.path.basename(name))
        # It may be a file that the student's code is about to write, or a folder that it lacks.
        return None if top == self._tests != self._top else candidates[0]


def _is_data(path: str, top: str) -> bool:
    data = os.path.join(top, "data")
    return path.startswith(data + os.sep) and os.path.islink(data)
