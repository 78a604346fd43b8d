"""Watch a running child: pass on what it sends, answer for the kernel, and keep the totals."""

from __future__ import annotations

import _socket
import json
import os
import select
import sys
import time

from checkpy_worker import processes, usage
from checkpy_worker.link import Link, Message

_POLL_MILLISECONDS = 10
_FIRST_CHECK_SECONDS = 0.03  # most jobs are over by then
_DESCRIPTOR_SIZE = 4

# One buffer, wiped after each job, so that a later child inherits no other student's output.
_buffer = memoryview(bytearray(65536))


def report_ready(channel: _socket.socket, listener: int | None) -> None:
    """In the child: say that the limits are in force, and hand over the seccomp listener."""
    if listener is None:
        channel.send(b".")
        return
    descriptor = listener.to_bytes(_DESCRIPTOR_SIZE, sys.byteorder)
    channel.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, descriptor)])
    os.close(listener)


def watch(link: Link, job: Message, pid: int, channel: _socket.socket) -> Message:
    """Returns when the child and all that it started are gone, with how it ended."""
    first, attached, _, _ = channel.recvmsg(1, _socket.CMSG_SPACE(_DESCRIPTOR_SIZE))
    if first != b".":
        reason = channel.recv(1000).decode("utf-8", "replace")
        processes.end_all()
        return {"setupError": reason or "the process ended at once"}
    listener = int.from_bytes(attached[0][2], sys.byteorder) if attached else None
    link.send(type="started", pid=pid)
    channel.setblocking(False)
    try:
        ending = _serve(link, job, pid, channel, listener)
        status = processes.end_all().get(pid, 0)
        while _relay(link, channel):
            pass
    finally:
        _buffer[:] = bytes(len(_buffer))
        if listener is not None:
            os.close(listener)
    if os.WIFSIGNALED(status):
        return {**ending, "signal": os.WTERMSIG(status)}
    return {**ending, "code": os.WEXITSTATUS(status)}


def _relay(link: Link, channel: _socket.socket) -> bool:
    try:
        size = channel.recv_into(_buffer)
    except OSError:
        return False
    if size:
        link.relay(_buffer[:size])
    return size > 0


def _serve(
    link: Link, job: Message, pid: int, channel: _socket.socket, listener: int | None
) -> Message:
    events = select.poll()
    for descriptor in (link.incoming, channel.fileno(), listener):
        if descriptor is not None:
            events.register(descriptor, select.POLLIN)
    meter = usage.Meter(job) if job["limits"] else None
    next_check = time.monotonic() + _FIRST_CHECK_SECONDS
    while True:
        ready = dict(events.poll(0 if link.has_message() else _POLL_MILLISECONDS))
        if channel.fileno() in ready and not _relay(link, channel):
            return {}
        if listener is not None and ready.get(listener, 0) & select.POLLIN:
            from checkpy_worker.confine import broker  # most jobs never need it

            broker.answer(listener, job)
        if link.incoming in ready or link.has_message():
            message = link.receive()
            if message["type"] == "kill":
                return {}
            _send_reply(channel, message)
        if time.monotonic() >= next_check:
            if os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
                return {}
            exceeded = meter and meter.exceeded()
            if exceeded:
                return {"exceeded": exceeded}
            next_check = time.monotonic() + _POLL_MILLISECONDS / 1000


def _send_reply(channel: _socket.socket, message: Message) -> None:
    try:
        channel.send(json.dumps(message).encode() + b"\n")
    except OSError:
        return  # a child that does not listen runs into its timeout
