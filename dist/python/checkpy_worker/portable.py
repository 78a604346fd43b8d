"""Serve one job where there is no `fork`: this process runs the tests, and starts the student's."""

from __future__ import annotations

import gc
import json
import os
import sys
from typing import TYPE_CHECKING, NoReturn

from checkpy_base.trace import open_trace
from checkpy_worker import inspecting, interpreter
from checkpy_worker.grader_pipe import GraderPipe

if TYPE_CHECKING:
    from subprocess import Popen

    from checkpy_base.protocol import Job
    from checkpy_worker.child import StudentProcess

_READY = b"\0ready\0"
_EXIT_SECONDS = 5


def serve_tests(grader: GraderPipe) -> NoReturn:
    from subprocess import DEVNULL, PIPE, Popen

    # Started before it is known to be needed, so that the two interpreters load side by side.
    command = [sys.executable, sys.argv[0], "student", *sys.argv[2:]]
    student = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, bufsize=0)
    grader.send(interpreter.report())
    from checkpy_worker import child

    child.prepare()
    gc.enable()
    while (job := grader.receive())["type"] == "inspect":
        inspecting.inspect(grader, job)
    assert job["type"] == "job"
    if job["isolation"] == "separate":
        assert student.stdin
        student.stdin.write(json.dumps(job).encode() + b"\n")
    else:
        student.kill()
        student.wait()
    _prepare(job, draws=job["isolation"] == "shared")
    student_process = _await_ready(student) if job["isolation"] == "separate" else None
    grader.send({"type": "started", "pid": os.getpid()})
    child.enter_submission(job)
    child.run_tests(
        job, (grader.incoming, grader.outgoing), open_trace(job["trace"]), student_process
    )


def serve_student(grader: GraderPipe) -> NoReturn:
    from checkpy_worker import child

    child.prepare()
    gc.enable()
    job = grader.receive()
    assert job["type"] == "job"
    _prepare(job, draws=True)
    child.enter_submission(job)
    os.write(grader.outgoing, _READY)
    child.run_student(job, (grader.incoming, grader.outgoing), open_trace(job["studentTrace"]))


def _prepare(job: Job, draws: bool) -> None:
    """Heavy packages load before any clock runs: matplotlib's first start can take ten seconds."""
    from checkpy_tests.analysis.packages import is_for_plotting
    from checkpy_worker import preload

    preload.prepare(job, [name for name in job["preload"] if draws or not is_for_plotting(name)])
    if job["limits"]:
        from checkpy_worker import limits

        limits.apply(job["limits"])


def _await_ready(student: Popen[bytes]) -> StudentProcess:
    from subprocess import TimeoutExpired

    from checkpy_worker.child import StudentProcess

    assert student.stdin and student.stdout
    pipes, printed = (student.stdout.fileno(), student.stdin.fileno()), b""
    while not printed.endswith(_READY):  # a start-up script may have printed something first
        more = os.read(pipes[0], 65536)
        if not more:
            sys.exit("a second Python process, for the student's code, did not start")
        printed += more

    def await_end() -> int | None:
        try:
            return student.wait(_EXIT_SECONDS)
        except TimeoutExpired:
            return None

    return StudentProcess(pipes, await_end, None)
