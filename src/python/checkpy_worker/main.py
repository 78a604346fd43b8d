"""The two ways to serve the grader: forks for each file, or one file in new interpreters."""

from __future__ import annotations

import os

from checkpy_worker import interpreter
from checkpy_worker.link import Link


def main(mode: str, scratch: str) -> None:
    link = Link()
    try:
        if mode == "forking":
            _serve_forking(link, scratch)
        else:
            from checkpy_worker import portable

            serve = portable.serve_student if mode == "student" else portable.serve_tests
            serve(link)
    except (EOFError, BrokenPipeError):
        pass  # the grader has gone
    os._exit(0)


def _serve_forking(link: Link, scratch: str) -> None:
    from checkpy_base import brokered
    from checkpy_worker import lifetime, processes, scheduling
    from checkpy_worker.confine import landlock, seccomp

    brokered.retry_after_signals()
    with lifetime.leaving_nothing_behind(scratch):
        # Sent before the runtime loads, so that the grader prepares a job in the meantime.
        abilities = (
            seccomp.is_available(),
            processes.may_read_children(),
            scheduling.is_measurable(),
        )
        link.send(interpreter.report(landlock.abi(), *abilities))
        from checkpy_worker import server

        server.serve(link)
