"""The state of one test file's run."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Optional, TypeVar, Union

from checkpy_base import decoding, functions
from checkpy_base.layout import Place
from checkpy_base.streams import Streams
from checkpy_tests.channel import Channel
from checkpy_tests.compile.compiler import Compiler
from checkpy_tests.state.activity import Activity
from checkpy_tests.state.submitted_files import SubmittedFiles
from checkpy_tests.state.test import Test
from checkpy_tests.student import Student

if TYPE_CHECKING:
    from checkpy_base.protocol import Flaw, Job

Explainer = Callable[[str, Any, Any], Optional[str]]
FileName = Union[str, "os.PathLike[str]", None]
"""None means the file that is being graded."""
Part = TypeVar("Part")


class Context:
    def __init__(
        self,
        job: Job,
        channel: Channel,
        streams: Streams,
        student: Student,
        submitted_files: SubmittedFiles,
        compiler: Compiler,
    ) -> None:
        self.job, self.layout = job, streams.layout
        self.channel, self.streams, self.student = channel, streams, student
        self.submitted_files, self.compiler = submitted_files, compiler
        self.is_dry_run = job["isDryRun"]
        """Whether this is a dry run, which only lists the tests, with a stub for the student."""
        self.test: Test | None = None
        self.is_test_secret = False
        self.activity = Activity()
        self.has_used_submission = bool(job["settled"])
        """Whether the tests have read or run the student's code, perhaps before a restart."""
        self.has_lost_test = bool(job["settled"])
        """Whether an earlier test did not pass, and so may have left its work undone."""
        self.first_search_path = [*sys.path]
        self.first_program_path = os.environ.get("PATH")
        """Where modules and programs were looked for before any code could change that."""
        self.has_run_student = False
        self.imported: set[str] = set()
        """The names of the student's modules that the tests can see in ``sys.modules``."""
        self.flaws: list[Flaw] = []
        """What keeps a test from ever failing. These go out with the next result."""
        self.explainers: list[Explainer] = []
        self.source_paths: dict[str, str] = {}
        """By the text of a student's file: the path that it was read from."""
        self.sources_in_place: dict[str, str] = {}
        """By an extract of a student's file: the same code, padded to its original line numbers."""
        self.lacking_packages: set[str] = set()
        """Packages that the tests prepare for, and that are not installed."""
        self._parts: dict[object, Any] = {}

    def part(self, kind: Callable[[Context], Part]) -> Part:
        """This run's one instance of `kind`, in which a higher layer keeps its state."""
        if kind not in self._parts:
            self._parts[kind] = kind(self)
        part: Part = self._parts[kind]
        return part

    def definition(self, function: Any) -> Place | None:
        """Returns where the student defined this function or class, or None."""
        return functions.definition(function, self.layout)

    def full_path(self, fileName: FileName) -> str:
        return os.path.abspath(self.layout.file_name if fileName is None else fileName)

    def read_source(self, fileName: FileName) -> str:
        """The text of one of the student's files."""
        path = self.full_path(fileName)
        self.has_used_submission = True
        if self.is_dry_run and not os.path.exists(path):
            return ""
        text = self.submitted_files.read(path).decode("utf-8").removeprefix("\ufeff")
        source = decoding.with_unix_newlines(text)
        self.source_paths[source] = path
        return source


_current: list[Context] = []


def make_current(context: Context) -> None:
    _current[:] = [context]


def current() -> Context:
    """For the public functions, which a test file calls without any handle on the run."""
    if not _current:
        raise RuntimeError("this works only in a test file that the checkpy command runs")
    return _current[0]


def current_if_any() -> Context | None:
    """For the decorators, which also work when a test file is merely imported."""
    return _current[0] if _current else None


def running_test() -> Test | None:
    return _current[0].test if _current else None
