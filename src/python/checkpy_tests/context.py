"""The state of one test file's run."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Optional

from checkpy_base import functions
from checkpy_base.layout import Place
from checkpy_base.streams import Streams
from checkpy_tests.access.folders import Folders
from checkpy_tests.access.submitted_files import SubmittedFiles
from checkpy_tests.channel import Channel
from checkpy_tests.compile.compiler import Compiler
from checkpy_tests.facts.activity import Activity
from checkpy_tests.facts.flaws import Flaws
from checkpy_tests.formats.checkpy.model import Test, TestFunction
from checkpy_tests.student import Student

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

Explainer = Callable[[str, Any, Any], Optional[str]]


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
        self.folders = Folders(self.layout, submitted_files)
        self.is_dry_run = job["isDryRun"]
        """Whether this is a dry run, which only lists the tests, with a stub for the student."""
        self.test: Test | None = None
        self.is_test_secret = False
        self.activity = Activity()
        self.flaws = Flaws(self.layout, job["test"])
        self.has_used_submission = False
        """Whether the tests have read or run the student's code."""
        self.has_run_student = False
        self.runs: dict[str, Any] = {}
        """The runs of the student's file, by their options."""
        self.imported: set[str] = set()
        """The names of the student's modules that the tests can see in ``sys.modules``."""
        self.explainers: list[Explainer] = []
        self.source_paths: dict[str, str] = {}
        """By the text of a student's file: the path that it was read from."""
        self.sources_in_place: dict[str, str] = {}
        """By an extract of a student's file: the same code, padded to its original line numbers."""
        self.lacking_packages: set[str] = set()
        """Packages that the tests prepare for, and that are not installed."""

    def definition(self, function: Any) -> Place | None:
        """Returns where the student defined this function or class, or None."""
        return functions.definition(function, self.layout)


_current: list[Context] = []


def make_current(context: Context) -> None:
    _current[:] = [context]


def current() -> Context:
    """For the public functions, which a test file calls without any handle on the run."""
    if not _current:
        raise RuntimeError("this works only in a test file that the checkpy command runs")
    return _current[0]


def declare(test: TestFunction, wrapped: object) -> TestFunction:
    """Note that a decorator has made `test` out of `wrapped`."""
    if _current and _current[0].test is None:
        _current[0].flaws.note_declared(test, wrapped if type(wrapped) is TestFunction else None)
    return test


def running_test() -> Test | None:
    return _current[0].test if _current else None
