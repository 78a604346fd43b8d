"""The warm worker: forks one child for each job, and cleans up after it."""

from __future__ import annotations

import _socket
import os
import signal
from typing import NoReturn

from checkpy_worker import child, interpreter, limits, preload, processes, scratch, supervisor
from checkpy_worker.confine import kernel, policy
from checkpy_worker.link import Link, Message


def serve(link: Link, root: str) -> None:
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, _stop)
    kernel.adopt_orphans()
    try:
        link.send(type="ready", **interpreter.facts(), **policy.probe())
        while True:
            message = link.receive()
            if message["type"] == "job":
                _run(link, message)
            elif message["type"] == "discard":
                scratch.remove(message["path"])
    finally:
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            signal.signal(number, signal.SIG_IGN)
        processes.end_all()
        scratch.remove(root)


def _stop(number: int, frame: object) -> NoReturn:
    raise EOFError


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
    kernel.die_with_parent()
    kernel.adopt_orphans()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
    trace = child.open_trace(job)
    preload.forget_in_child()
    if job["limits"]:
        limits.apply(job["limits"])
    supervisor.report_ready(channel, confinement.enter() if confinement else None)
    child.run(job, channel.fileno(), channel.fileno(), trace)
