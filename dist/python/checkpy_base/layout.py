"""The folders of a job, and whether a path is the student's or the teacher's."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from types import FrameType
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

Place = tuple[str, int]
"""A file's path and a line in it."""


class ImportPlan(NamedTuple):
    """Where imports look, for tests that were written to lie among the student's files."""

    helper_path: Sequence[str] = ()
    """The teacher's folders."""
    search_path: Sequence[str] = ()
    """The student's folders, from the one that stands for the top of the teacher's repository."""
    own_modules: Sequence[str] = ()
    """The modules that are the student's, even if a library has that name."""


_NO_PLAN = ImportPlan()


def _starts_with(path: Any, prefix: str) -> bool:
    """A subclass of `str` may be the student's, so its own methods are not asked."""
    return issubclass(type(path), str) and str.startswith(path, prefix)


class Layout:
    def __init__(
        self, job: Job, coursework: Iterable[str] = (), imports: ImportPlan = _NO_PLAN
    ) -> None:
        self.file_name = job["file"]
        self.scratch = job["scratch"]
        """The only folder that can be written to. All of the student's code lies in it."""
        self.submission_folder = job["folder"]
        self.submission_root = os.path.join(self.scratch, "submission")
        """The top of the submission. The graded file may lie in a folder below it."""
        self.test_folder = os.path.dirname(job["test"])
        self.tests_root = job["testsRoot"]
        self.data_folder = job["data"]
        self.common_helpers = frozenset(job["commonHelpers"])
        """The helpers that the tests import, and that the student's code may import as well."""
        self.coursework = frozenset(coursework)
        """The modules that only the student's folder may supply."""
        self.own_modules = frozenset(imports.own_modules)
        self.search_path = [os.path.normpath(f"{job['root']}/{it}") for it in imports.search_path]
        """The student's other folders in which imports look."""
        self._hidden = frozenset(job["hidden"])
        self._scratch_prefix = self.scratch + os.sep

    def is_students(self, path: object) -> bool:
        return _starts_with(path, self._scratch_prefix)

    def is_tests(self, path: object) -> bool:
        return _starts_with(path, self.tests_root + os.sep) and not self.is_students(path)

    def is_hidden(self, path: str) -> bool:
        """Whether the student's process may not read `path`, which must have no links in it."""
        while path not in self._hidden:
            path, name = os.path.split(path)
            if not name:
                return False
        return True

    def has_student_frame(self, frame: FrameType | None) -> bool:
        """Whether the student's code is running in `frame`, or in one that called it."""
        while frame and not self.is_students(frame.f_code.co_filename):
            frame = frame.f_back
        return frame is not None
