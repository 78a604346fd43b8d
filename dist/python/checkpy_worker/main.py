"""The two ways to serve the grader: a fork for each file, or one file in this very process."""

from __future__ import annotations

import gc
import os

from checkpy_worker import interpreter
from checkpy_worker.link import Link


def main(mode: str, scratch: str) -> None:
    link = Link()
    try:
        _serve_forking(link, scratch) if mode == "forking" else _serve_once(link)
    except (EOFError, BrokenPipeError):
        pass  # the grader has gone
    os._exit(0)


def _serve_forking(link: Link, scratch: str) -> None:
    from checkpy_worker import lifetime
    from checkpy_worker.confine import policy

    with lifetime.leaving_nothing_behind(scratch):
        # Sent before the runtime loads, so that the grader prepares a job in the meantime.
        link.send(type="ready", **interpreter.facts(), **policy.probe())
        from checkpy_worker import server

        gc.enable()
        server.serve(link)


def _serve_once(link: Link) -> None:
    link.send(type="ready", **interpreter.facts(), landlock=0, seccomp=False)
    from checkpy_worker import child

    gc.enable()
    job = link.receive()
    if job["limits"]:
        from checkpy_worker import limits

        limits.apply(job["limits"])
    link.send(type="started", pid=os.getpid())
    child.run(job, link.incoming, link.outgoing, child.open_trace(job))
