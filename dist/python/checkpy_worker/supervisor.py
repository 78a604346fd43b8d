"""Watch a running job: relay its events, answer its brokered calls, and enforce the total limits.

The child's first message is b"." and the student's pid once it is confined, or else b"!" and a
report in JSON. All that follows goes to the grader unread.
"""

from __future__ import annotations

import _socket
import errno
import json
import os
import select
import sys
import time
from typing import TYPE_CHECKING

from checkpy_worker import processes, scheduling, usage
from checkpy_worker.grader_pipe import GraderPipe

if TYPE_CHECKING:
    from checkpy_base.protocol import EndedReport, Job, Reply, WorkerRequest

_POLL_MILLISECONDS = 10
_FIRST_CHECK_SECONDS = 0.03  # most jobs are over by then
_SAMPLE_SECONDS = 0.02
_NUMBER_SIZE = 4

# One buffer, wiped after each job, so that a later child inherits no other student's output.
_buffer = memoryview(bytearray(65536))


def report_ready(channel: _socket.socket, listener: int | None, student: int) -> None:
    """In the child: say that the limits are in force, and hand over the seccomp listener.

    `student` is the student's process, or 0 if there is none.
    """
    message = b"." + student.to_bytes(_NUMBER_SIZE, sys.byteorder)
    if listener is None:
        channel.send(message)
        return
    descriptor = listener.to_bytes(_NUMBER_SIZE, sys.byteorder)
    channel.sendmsg([message], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, descriptor)])


def report_failure(channel: _socket.socket, error: BaseException) -> None:
    """In the child: say why it could not be confined."""
    report: EndedReport = {"type": "ended", "setupError": f"{type(error).__name__}: {error}"[:500]}
    if isinstance(error, OSError) and "call" in vars(error):
        code = errno.errorcode.get(error.errno or 0, "")
        report["refusal"] = {"call": vars(error)["call"], "code": code}
    channel.send(b"!" + json.dumps(report).encode())


def watch(grader: GraderPipe, job: Job, pid: int, channel: _socket.socket) -> EndedReport:
    """Returns how the child ended, once it and all that it started are gone."""
    first, attached, _, _ = channel.recvmsg(1 + _NUMBER_SIZE, _socket.CMSG_SPACE(_NUMBER_SIZE))
    if not first.startswith(b"."):
        failure = first[1:] + channel.recv(4000) if first else None
        processes.end_all()
        silent: EndedReport = {"type": "ended", "setupError": "the process ended at once"}
        return json.loads(failure) if failure else silent
    listener = int.from_bytes(attached[0][2], sys.byteorder) if attached else None
    grader.send({"type": "started", "pid": pid})
    channel.setblocking(False)
    running = _RunningJob(grader, job, channel, pid, int.from_bytes(first[1:], sys.byteorder))
    try:
        report = running.serve(listener)
        status = processes.end_all().get(pid, 0)
        while running.relay():
            pass
    finally:
        _buffer[:] = bytes(len(_buffer))
        if listener is not None:
            os.close(listener)
    if os.WIFSIGNALED(status):
        report["signal"] = os.WTERMSIG(status)
    else:
        report["code"] = os.WEXITSTATUS(status)
    return report


class _RunningJob:
    def __init__(
        self, grader: GraderPipe, job: Job, channel: _socket.socket, pid: int, student: int
    ) -> None:
        self._grader, self._job, self._channel = grader, job, channel
        self._pid, self._student = pid, student
        self._cpu_times = scheduling.CpuTimes()
        self._next_sample = time.monotonic() + _FIRST_CHECK_SECONDS

    def _report_usage(self) -> None:
        began = time.monotonic()
        self._grader.send(self._cpu_times.sample())
        # Sampling many processes is slow, so spend at most a fifth of the time on it.
        self._next_sample = began + max(_SAMPLE_SECONDS, 5 * (time.monotonic() - began))

    def relay(self) -> bool:
        try:
            size = self._channel.recv_into(_buffer)
        except OSError:
            return False
        if size:
            self._grader.relay(_buffer[:size])
        return size > 0

    def serve(self, listener: int | None) -> EndedReport:
        grader, job, channel = self._grader, self._job, self._channel.fileno()
        events = select.poll()
        for descriptor in (grader.incoming, channel, listener):
            if descriptor is not None:
                events.register(descriptor, select.POLLIN)
        tests = self._pid if self._student else None
        meter = usage.Meter(job, job["limits"], tests) if job["limits"] else None
        next_check = time.monotonic() + _FIRST_CHECK_SECONDS
        broker = None
        while True:
            ready = dict(events.poll(0 if grader.has_message() else _POLL_MILLISECONDS))
            # first, so that events are timed with fresh figures
            if time.monotonic() >= self._next_sample:
                self._report_usage()
            if channel in ready and not self.relay():
                return {"type": "ended"}
            if listener is not None and ready.get(listener, 0) & select.POLLIN:
                began = time.monotonic()
                from checkpy_worker.confine.broker import Broker  # most jobs never need it

                broker = broker or Broker(listener, job, tests)
                broker.answer_next()
                self._cpu_times.add_waiting(time.monotonic() - began)
            elif listener is not None and listener in ready:
                events.unregister(listener)  # the job is ending, and polling would not wait
            if grader.incoming in ready or grader.has_message():
                message = grader.receive()
                if message["type"] == "kill":
                    return {"type": "ended"}
                self._act_on(message)
            if time.monotonic() >= next_check:
                if os.waitid(os.P_PID, self._pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
                    return {"type": "ended"}
                if broker:
                    broker.retry()
                if meter and (exceeded := meter.exceeded()):
                    return {"type": "ended", "exceeded": exceeded}
                next_check = time.monotonic() + _POLL_MILLISECONDS / 1000

    def _act_on(self, message: WorkerRequest) -> None:
        has_student = self._student and processes.is_descendant(self._student)
        if message["type"] == "reply":
            self._reply(message)
        elif message["type"] == "usage":
            self._grader.send({**self._cpu_times.sample(), "isAnswer": True})
        elif message["type"] == "pause":
            if has_student:
                processes.pause(self._student)
            self._reply({"type": "reply"})
        elif message["type"] == "resume" and has_student:
            processes.resume(self._student)
        elif message["type"] == "dump" and self._job["dumpSignal"] is not None:
            if has_student:
                processes.send_signal(self._student, self._job["dumpSignal"])
                processes.resume(self._student)
            processes.send_signal(self._pid, self._job["dumpSignal"])

    def _reply(self, message: Reply) -> None:
        try:
            self._channel.send(json.dumps(message).encode() + b"\n")
        except OSError:
            return  # a child that does not listen runs into its timeout
