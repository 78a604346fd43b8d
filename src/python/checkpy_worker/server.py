"""The worker's loop: take the grader's requests one at a time."""

from __future__ import annotations

import gc
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NoReturn

from checkpy_worker import inspecting, scratch
from checkpy_worker.grader_pipe import GraderPipe

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


def serve(grader: GraderPipe) -> NoReturn:
    # A student who checks one file mostly waits for our imports, so they overlap with other work.
    # These load while the grader starts, and the rest (`_load_jobs`) during the inspection.
    import checkpy  # noqa: F401
    import checkpy_tests.formats.table
    import checkpy_tests.inspection  # noqa: F401

    while True:
        message = grader.receive()
        if message["type"] == "job":
            run_job = _load_jobs()
            run_job(grader, message)
        elif message["type"] == "inspect":
            inspecting.inspect_in_child(grader, message, meanwhile=_load_jobs)
        elif message["type"] == "discard":
            scratch.remove(message["path"])


@cache
def _load_jobs() -> Callable[[GraderPipe, Job], None]:
    from checkpy_worker import child, jobs

    child.prepare()
    gc.enable()
    return jobs.run
