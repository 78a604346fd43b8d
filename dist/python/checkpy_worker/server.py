"""The warm worker: forks one child for each job, and cleans up after it."""

from __future__ import annotations

import _socket
import os
from typing import NoReturn

from checkpy_worker import child, lifetime, limits, preload, scratch, supervisor
from checkpy_worker.confine import policy
from checkpy_worker.link import Link, Message


def serve(link: Link) -> NoReturn:
    while True:
        message = link.receive()
        if message["type"] == "job":
            _run(link, message)
        elif message["type"] == "discard":
            scratch.remove(message["path"])


def _run(link: Link, job: Message) -> None:
    preload.prepare(job)
    ours, theirs = _socket.socketpair()
    confinement = policy.Confinement(job) if job["confine"] else None
    pid = os.fork()
    if pid == 0:
        try:
            for descriptor in (link.incoming, link.outgoing, ours.detach()):
                os.close(descriptor)
            _become_child(job, theirs, confinement)
        except BaseException as error:
            theirs.send(b"!" + f"{type(error).__name__}: {error}".encode()[:500])
        finally:
            os._exit(1)
    theirs.close()
    try:
        if confinement:
            confinement.close()
        link.send(type="ended", **supervisor.watch(link, job, pid, ours))
    finally:
        ours.close()


def _become_child(
    job: Message, channel: _socket.socket, confinement: policy.Confinement | None
) -> NoReturn:
    os.setsid()
    lifetime.begin_as_child()
    trace = child.open_trace(job)
    preload.forget_in_child()
    if job["limits"]:
        limits.apply(job["limits"])
    supervisor.report_ready(channel, confinement.enter() if confinement else None)
    child.run(job, channel.fileno(), channel.fileno(), trace)
