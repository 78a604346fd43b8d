"""Read a test file and the helpers that it imports, without running them.

This finds what to load ahead of the tests, and whether they do something that works only with the
student's code in the same process. It sees the teacher's files alone.
"""

from __future__ import annotations

import ast
import os
from typing import TYPE_CHECKING

from checkpy_tests.analysis import sharing
from checkpy_tests.analysis.helpers import read_with_helpers
from checkpy_tests.analysis.packages import PRELOADS
from checkpy_tests.analysis.syntax import SourceFile
from checkpy_tests.compile.compiler import Compiler
from checkpy_tests.formats.interface import Format

if TYPE_CHECKING:
    from checkpy_base.protocol import Inspection, InspectRequest

_CLOCKS = {"time.time", "time.perf_counter", "time.monotonic", "timeit.default_timer"}


def inspect(request: InspectRequest, test_format: Format, compiler: Compiler) -> Inspection:
    """Also leaves the files compiled in `compiler`."""
    tests = test_format.test_files(request)
    coursework, plan = test_format.coursework(request), test_format.import_plan(request)
    files = read_with_helpers(tests, request["testsRoot"], coursework, plan.helper_path)
    names = {name for file in files for name in file.names}
    hidden = set(request["hidden"])
    # The helpers that the student's process can import too: not private, and not using `checkpy`.
    common = [
        file
        for file in files
        if file.path not in tests and test_format.can_share_helpers(files)
        if "checkpy" not in {module.partition(".")[0] for module in file.imports}
        if not any(file.path == path or file.path.startswith(path + os.sep) for path in hidden)
    ]
    inspection: Inspection = {
        "names": sorted(names & PRELOADS.keys()),
        "commonHelpers": [file.path for file in common],
        "sharingReasons": sharing.find_reasons(files, tests, common, test_format.sharing_reason)[
            :20
        ],
        "imports": sorted({module for file in files for module in file.imports}),
        "measuresTime": any(map(_measures_time, files)),
    }
    for file in files:
        try:
            compiler.compile(file.path, file.tree)
        except (SyntaxError, ValueError):
            continue  # the tests' process meets the same error, and reports it
    return inspection


def _measures_time(file: SourceFile) -> bool:
    """Whether some function reads the clock twice and subtracts, or uses `timeit`."""
    if not _CLOCKS & file.names:
        return "timeit" in file.imports
    readings = [use.owner for use in file.uses if _CLOCKS & set(file.full_names(use.node))]
    subtracting = (
        use.owner for use in file.uses if isinstance(getattr(use.node, "op", None), ast.Sub)
    )
    return any(readings.count(owner) > 1 for owner in subtracting)
