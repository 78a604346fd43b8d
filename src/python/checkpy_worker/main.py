"""The two ways to serve the grader: a fork for each file, or one file in this very process."""

from __future__ import annotations

import os

from checkpy_worker import child, interpreter
from checkpy_worker.link import Link


def main(mode: str, scratch: str) -> None:
    link = Link()
    try:
        if mode == "forking":
            from checkpy_worker import server

            server.serve(link, scratch)
        else:
            _serve_once(link)
    except (EOFError, BrokenPipeError):
        pass  # the grader has gone
    os._exit(0)


def _serve_once(link: Link) -> None:
    link.send(type="ready", **interpreter.facts(), landlock=0, seccomp=False)
    job = link.receive()
    if job["limits"]:
        from checkpy_worker import limits

        limits.apply(job["limits"])
    link.send(type="started", pid=os.getpid())
    child.run(job, link.incoming, link.outgoing, child.open_trace(job))
