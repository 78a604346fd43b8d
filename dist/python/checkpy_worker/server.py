"""The worker's loop: take the grader's requests one at a time."""

from __future__ import annotations

import gc
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NoReturn

from checkpy_worker import inspecting, scratch
from checkpy_worker.link import Link

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


def serve(link: Link) -> NoReturn:
    # The grader is still starting, and then asks for an inspection. Half of the runtime loads
    # during each, since a student who checks one file mostly waits for these imports.
    import checkpy  # noqa: F401
    import checkpy_tests.inspection  # noqa: F401

    while True:
        message = link.receive()
        if message["type"] == "job":
            run_job = _load_jobs()
            run_job(link, message)
        elif message["type"] == "inspect":
            inspecting.in_a_child(link, message, meanwhile=_load_jobs)
        elif message["type"] == "discard":
            scratch.remove(message["path"])


@cache
def _load_jobs() -> Callable[[Link, Job], None]:
    from checkpy_worker import child, jobs

    child.prepare()
    gc.enable()
    return jobs.run
