"""Run one job on Linux, from the fork to the clean-up.

1. The worker preloads the job's packages, builds the sandbox's rules, and forks.
2. That child becomes the tests' process. It sets its limits and installs the seccomp filter.
3. Before it reads any test, it forks the student's process, which inherits both.
4. Each of the two enters its own Landlock rules, and closes the descriptors that it does not need.
5. The tests' process reports that it is ready, and hands the seccomp listener to the worker.
6. `supervisor` relays events until the job ends, and then kills all that is left of it.
7. The grader reads the trace files if it needs them, and asks `server` to remove the folder.

    worker ── socket ── tests' process ── two pipes ── student's process

With a shared process, step 3 is left out.
"""

from __future__ import annotations

import _socket
import os
from functools import partial
from itertools import count
from time import sleep
from typing import TYPE_CHECKING, NoReturn

from checkpy_base import brokered
from checkpy_base.trace import open_trace
from checkpy_tests.analysis.packages import MANY_JOBS
from checkpy_worker import child, lifetime, limits, preload, supervisor
from checkpy_worker.confine.policy import Sandbox
from checkpy_worker.grader_pipe import GraderPipe

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


_job_numbers = count()


def run(grader: GraderPipe, job: Job) -> None:
    """Returns once the job is over, and the grader has been told how it ended."""
    is_first = next(_job_numbers) == 0
    preload.prepare(job, job["preload"] if is_first else [*job["preload"], MANY_JOBS])
    ours, theirs = _socket.socketpair()
    sandbox = Sandbox(job, job["confine"]) if job["confine"] else None
    pid = os.fork()
    if pid == 0:
        try:
            ours.detach()
            _become_tests(job, theirs, sandbox)
        except BaseException as error:
            supervisor.report_failure(theirs, error)
        finally:
            os._exit(1)
    theirs.close()
    try:
        if sandbox:
            sandbox.close()
        grader.send(supervisor.watch(grader, job, pid, ours))
    finally:
        ours.close()


def _become_tests(job: Job, channel: _socket.socket, sandbox: Sandbox | None) -> NoReturn:
    os.setsid()
    lifetime.begin_as_child()
    os.environ.pop("MPLCONFIGDIR", None)  # the sandbox does not let it be written
    child.enter_submission(job)
    trace = open_trace(job["trace"])
    if job["limits"]:
        limits.apply(job["limits"])
    listener = sandbox.filter_calls() if sandbox else None
    # This process has not read a test file yet, so a copy of it holds nothing worth stealing.
    student, student_process = (
        _fork_student(job, channel, sandbox) if job["isolation"] == "separate" else (0, None)
    )
    if sandbox:
        sandbox.enter_as_tests()
    supervisor.report_ready(channel, listener, student)
    kept = [channel.fileno(), trace, *(student_process.pipes if student_process else ())]
    _close_all_but([*kept, sandbox.descriptors[1]] if sandbox else kept)
    if sandbox:
        os.register_at_fork(after_in_child=brokered.reach_own_proc)
    child.run_tests(job, (channel.fileno(), channel.fileno()), trace, student_process)


def _fork_student(
    job: Job, channel: _socket.socket, sandbox: Sandbox | None
) -> tuple[int, child.StudentProcess]:
    (from_student, to_tests), (from_tests, to_student) = os.pipe(), os.pipe()
    pid = os.fork()
    if pid == 0:
        try:
            channel.detach()
            lifetime.begin_as_child()
            trace = open_trace(job["studentTrace"])
            if sandbox:
                sandbox.enter_as_student()
            _close_all_but([from_tests, to_tests, trace])
            # Forks must not keep the pipe open, or the tests would not notice when this process
            # ends.
            os.register_at_fork(after_in_child=partial(_disconnect, to_tests))
            if sandbox:
                os.register_at_fork(after_in_child=brokered.reach_own_proc)
            child.run_student(job, (from_tests, to_tests), trace)
        finally:
            os._exit(1)
    confine = sandbox.confine_program if sandbox else None
    return pid, child.StudentProcess((from_student, to_student), partial(_await_end, pid), confine)


def _disconnect(descriptor: int) -> None:
    """Close the pipe, but keep its number in use so that no other file gets it."""
    os.dup2(0, descriptor, inheritable=False)


def _close_all_but(kept: list[int]) -> None:
    for descriptor in map(int, os.listdir("/proc/self/fd")):
        if descriptor > 2 and descriptor not in kept:
            # unlike `close`, ignores the listing's own, closed by now
            os.closerange(descriptor, descriptor + 1)


def _await_end(pid: int) -> int | None:
    """Returns the exit code, or minus a signal, or None if the process runs on for two seconds."""
    for _ in range(1000):
        ended, status = os.waitpid(pid, os.WNOHANG)
        if ended:
            return os.waitstatus_to_exitcode(status)
        sleep(0.002)
    return None
