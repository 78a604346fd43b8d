"""Start serving the grader: with forks for each job, or with new interpreters for a single job."""

from __future__ import annotations

import os

from checkpy_worker import interpreter
from checkpy_worker.grader_pipe import GraderPipe


def main(mode: str, scratch: str) -> None:
    grader = GraderPipe()
    try:
        if mode == "forking":
            _serve_forking(grader, scratch)
        else:
            from checkpy_worker import portable

            serve = portable.serve_student if mode == "student" else portable.serve_tests
            serve(grader)
    except (EOFError, BrokenPipeError):
        pass  # the grader has gone
    os._exit(0)


def _serve_forking(grader: GraderPipe, scratch: str) -> None:
    from checkpy_base import brokered
    from checkpy_worker import lifetime, processes, scheduling
    from checkpy_worker.confine import landlock, seccomp

    brokered.retry_after_signals()
    with lifetime.cleanup_on_exit(scratch):
        # Sent before the runtime loads, so that the grader prepares a job in the meantime.
        abilities = (
            seccomp.is_available(),
            processes.may_read_children(),
            scheduling.is_measurable(),
        )
        grader.send(interpreter.report(landlock.abi(), *abilities))
        from checkpy_worker import server

        server.serve(grader)
