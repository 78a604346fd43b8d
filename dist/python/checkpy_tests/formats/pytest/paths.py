"""Lead a test to the student's file where it looks for that beside its own.

A suite that was written to lie in the student's repository says ``Path(__file__).parent.parent /
"hello.py"``. Here that is the teacher's repository, where the file is absent or a model solution.
So `rewrite` has each path that a test puts together pass through `Relocator`.
"""

from __future__ import annotations

import os
from pathlib import PurePath
from typing import Any

from checkpy_base.layout import Layout


class Relocator:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._root, self._outer = layout.tests_root, os.path.dirname(layout.tests_root)
        self._data = os.path.join(self._outer, "data", "")
        self._folders = [layout.submission_folder]
        """The folder of the graded file, and then its parents up to the top of the submission."""
        while layout.is_students(os.path.dirname(self._folders[-1])):
            self._folders.append(os.path.dirname(self._folders[-1]))

    def __matmul__(self, site: tuple[Any, bool]) -> Any:
        """Rewritten tests call ``relocator @ (value, is_working_folder)``. Returns the value to
        use.
        """
        value, is_working_folder = site
        if type(value) is not str and not issubclass(type(value), PurePath):
            return value
        text = str(value)
        if not text.startswith(self._outer) or "\0" in text:
            return value
        path = os.path.normpath(text)
        is_top = path == self._outer or (path == self._root and os.path.basename(path) != "tests")
        found = self._working_folder() if is_top and is_working_folder else self.in_submission(path)
        return value if found is None else type(value)(found)

    def _working_folder(self) -> str:
        folder = self._layout.submission_folder
        is_in_src = os.path.basename(folder) == "src" and len(self._folders) > 1
        return os.path.dirname(folder) if is_in_src else folder

    def in_submission(self, path: str) -> str | None:
        """Returns the student's file that `path` stands for, or None if it means the teacher's."""
        layout = self._layout
        top = self._root if layout.is_tests(path) else self._outer
        is_outside = not path.startswith(os.path.join(top, "")) or layout.is_students(path)
        if is_outside or path == self._root or os.path.join(path, "").startswith(self._data):
            return None
        name = os.path.relpath(path, top)
        stem, extension = os.path.splitext(os.path.basename(name))
        is_coursework = extension == ".py" and stem in layout.coursework
        if top == self._root and not is_coursework and os.path.exists(path):
            return None
        candidates = [os.path.join(folder, name) for folder in self._folders]
        beside = os.path.join(layout.submission_folder, os.path.basename(name))
        return next(filter(os.path.exists, candidates), beside if is_coursework else None)
