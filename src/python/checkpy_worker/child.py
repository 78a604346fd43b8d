"""Become the tests' process or the student's, once the limits are in force."""

from __future__ import annotations

import os
import site
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from checkpy import _paths
from checkpy_base import compatibility
from checkpy_base.layout import Layout
from checkpy_base.streams import Streams
from checkpy_base.trace import Trace
from checkpy_student import notebook, server
from checkpy_student.local import LocalStudent
from checkpy_tests.access.remote.start import connect
from checkpy_tests.channel import Channel
from checkpy_tests.compile.compiler import Compiler
from checkpy_tests.context import Context
from checkpy_tests.formats.table import FORMATS
from checkpy_tests.state.submitted_files import SubmittedFiles
from checkpy_tests.student import Student
from checkpy_worker import interpreter, seeds

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


class StudentProcess(NamedTuple):
    """What the tests' process has of the student's. The fields are arguments of `connect`."""

    pipes: tuple[int, int]
    await_end: Callable[[], int | None]
    confine_program: Callable[[], None] | None


def prepare() -> None:
    """Do the set-up that is the same for every job, once, so that no child has to."""
    compatibility.restore_constant_nodes()
    sys.setrecursionlimit(compatibility.RECURSION_LIMIT)
    path = [*interpreter.program_folders(), os.environ.get("PATH", os.defpath)]
    os.environ.update(PATH=os.pathsep.join(path), PYTHONDONTWRITEBYTECODE="1")
    if site.USER_BASE:
        os.environ["PYTHONUSERBASE"] = site.USER_BASE


def enter_submission(job: Job) -> None:
    """Set the working folder, environment and paths that both processes start with."""
    os.dup2(1, 2)
    home = os.path.join(job["scratch"], "home")
    for name in ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"):
        os.environ[name] = home
    if "tempfile" in sys.modules:
        vars(sys.modules["tempfile"])["tempdir"] = None
    os.chdir(job["folder"])
    notebook.blank_unreadable_cells(job)
    sys.argv = [job["file"]]
    sys.dont_write_bytecode = True
    test_folder = os.path.dirname(job["test"])
    helper_path = FORMATS[job["format"]].import_plan(job).helper_path
    sys.path += dict.fromkeys([test_folder, *helper_path])
    _paths.JOB_PATHS.update(
        USERPATH=job["folder"],
        file=os.path.join(job["folder"], job["file"]),
        testPath=test_folder,
        dataPath=job["data"],
    )


def run_student(job: Job, pipes: tuple[int, int], trace_file: int) -> NoReturn:
    seeds.start_student(job)
    server.serve(job, _open_streams(job, Trace(trace_file, job["dumpSignal"])), *pipes)


def run_tests(
    job: Job,
    channel_pipes: tuple[int, int],
    trace_file: int,
    student_process: StudentProcess | None,
) -> NoReturn:
    """`channel_pipes` lead to the grader. Without `student_process`, all runs in this process."""
    trace = Trace(trace_file, job["dumpSignal"])
    try:
        seeds.start_tests(job)
        channel, streams = Channel(*channel_pipes, trace), _open_streams(job, trace)
        student: Student
        submitted_files: SubmittedFiles
        if student_process:
            student, submitted_files = connect(job, channel, streams, *student_process)
        else:
            student, submitted_files = LocalStudent(job, streams), SubmittedFiles()
        test_format = FORMATS[job["format"]]
        compiler = Compiler(test_format.rewrite, job["compiled"])
        test_format.run(Context(job, channel, streams, student, submitted_files, compiler))
    except BaseException as error:
        trace.note_harness_error(error)
        os._exit(1)


def _open_streams(job: Job, trace: Trace) -> Streams:
    test_format = FORMATS[job["format"]]
    return Streams(
        Layout(job, test_format.coursework(job), test_format.import_plan(job)),
        trace,
        prints_prompts=test_format.prints_prompts,
        records_diverted_output=test_format.records_diverted_output,
    )
