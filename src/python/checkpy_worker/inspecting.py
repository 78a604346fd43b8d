"""Answer the grader's request to look at a test file."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING

from checkpy_worker.link import Link

if TYPE_CHECKING:
    from checkpy_base.protocol import InspectRequest


def here(link: Link, request: InspectRequest) -> None:
    from checkpy_tests import inspection
    from checkpy_tests.sources import Compiler

    compiler = Compiler(watches_calls="pytest" in request)
    try:
        found = inspection.inspect(request, compiler)
        compiler.save(request["compiled"])
    except (RecursionError, MemoryError):
        found = None  # the tests' process meets the same error, and reports it
    link.send({"type": "inspected", "inspection": found})


def in_a_child(link: Link, request: InspectRequest, meanwhile: Callable[[], object]) -> None:
    """Students' processes inherit the worker's memory, so that must never hold a test's text."""
    pid = os.fork()
    if pid == 0:
        try:
            here(link, request)
            os._exit(0)
        finally:
            os._exit(1)
    meanwhile()
    if os.waitpid(pid, 0)[1] != 0:
        link.send({"type": "inspected", "inspection": None})
