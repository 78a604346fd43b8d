"""Answer the grader's request to inspect a test file. See `checkpy_tests.inspection`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING

from checkpy_worker.grader_pipe import GraderPipe

if TYPE_CHECKING:
    from checkpy_base.protocol import InspectRequest


def inspect(grader: GraderPipe, request: InspectRequest) -> None:
    from checkpy_tests import inspection
    from checkpy_tests.compile.compiler import Compiler
    from checkpy_tests.formats.table import FORMATS

    test_format = FORMATS[request["format"]]
    compiler = Compiler(test_format.rewrite)
    try:
        found = inspection.inspect(request, test_format, compiler)
        compiler.save(request["compiled"])
    except (RecursionError, MemoryError):
        found = None  # the tests' process meets the same error, and reports it
    grader.send({"type": "inspected", "inspection": found})


def inspect_in_child(
    grader: GraderPipe, request: InspectRequest, meanwhile: Callable[[], object]
) -> None:
    """Inspect in a fork, since students' processes inherit all that is in the worker's memory."""
    pid = os.fork()
    if pid == 0:
        try:
            inspect(grader, request)
            os._exit(0)
        finally:
            os._exit(1)
    meanwhile()
    if os.waitpid(pid, 0)[1] != 0:
        grader.send({"type": "inspected", "inspection": None})
