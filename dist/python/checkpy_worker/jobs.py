"""Fork and confine the two processes of a job."""

from __future__ import annotations

import _socket
import os
from functools import partial
from itertools import count
from time import sleep
from typing import TYPE_CHECKING, NoReturn

from checkpy_base import brokered
from checkpy_base.trace import open_trace
from checkpy_tests.packages import MANY_JOBS
from checkpy_worker import child, lifetime, limits, preload, supervisor
from checkpy_worker.confine.policy import Sandbox
from checkpy_worker.link import Link

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


_job_numbers = count()


def run(link: Link, job: Job) -> None:
    """Returns once the job is over, and the grader has been told how it ended."""
    is_first = next(_job_numbers) == 0
    preload.prepare(job["preload"] if is_first else [*job["preload"], MANY_JOBS], job["packages"])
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
        link.send(supervisor.watch(link, job, pid, ours))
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
    student, partner = (
        _fork_student(job, channel, sandbox) if job["isolation"] == "separate" else (0, None)
    )
    if sandbox:
        sandbox.enter_as_tests()
    supervisor.report_ready(channel, listener, student)
    kept = [channel.fileno(), trace, *(partner.pipes if partner else ())]
    _close_all_but([*kept, sandbox.descriptors[1]] if sandbox else kept)
    if sandbox:
        os.register_at_fork(after_in_child=brokered.reach_own_proc)
    child.run_tests(job, (channel.fileno(), channel.fileno()), trace, partner)


def _fork_student(
    job: Job, channel: _socket.socket, sandbox: Sandbox | None
) -> tuple[int, child.Partner]:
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
            # So that the tests notice when this process ends, even if copies of it live on.
            os.register_at_fork(after_in_child=partial(_disconnect, to_tests))
            if sandbox:
                os.register_at_fork(after_in_child=brokered.reach_own_proc)
            child.run_student(job, (from_tests, to_tests), trace)
        finally:
            os._exit(1)
    confine = sandbox.confine_program if sandbox else None
    return pid, child.Partner((from_student, to_student), partial(_await_end, pid), confine)


def _disconnect(descriptor: int) -> None:
    os.dup2(0, descriptor, inheritable=False)


def _close_all_but(kept: list[int]) -> None:
    for descriptor in map(int, os.listdir("/proc/self/fd")):
        if descriptor > 2 and descriptor not in kept:
            os.closerange(descriptor, descriptor + 1)  # quiet about the one that did the listing


def _await_end(pid: int) -> int | None:
    for _ in range(1000):
        ended, status = os.waitpid(pid, os.WNOHANG)
        if ended:
            return os.waitstatus_to_exitcode(status)
        sleep(0.002)
    return None
