"""Read a test file and the helpers that it imports, without running them.

This finds what to load ahead of the tests, and whether they do something that works only with the
student's code in the same process. It sees the teacher's files alone.
"""

from __future__ import annotations

import ast
import os
from typing import TYPE_CHECKING

from checkpy_base import decoding
from checkpy_tests.analysis import sharing
from checkpy_tests.analysis.packages import PRELOADS, PYTEST_SESSION
from checkpy_tests.analysis.syntax import SourceFile
from checkpy_tests.compile import rewrite
from checkpy_tests.compile.compiler import Compiler

if TYPE_CHECKING:
    from checkpy_base.protocol import Inspection, InspectRequest

_CLOCKS = {"time.time", "time.perf_counter", "time.monotonic", "timeit.default_timer"}


def inspect(request: InspectRequest, compiler: Compiler) -> Inspection:
    """Also leaves the files compiled in `compiler`."""
    root, plan = request["testsRoot"], request.get("pytest")
    tests = [*plan["files"], *_conftests(plan["files"], root)] if plan else [request["test"]]
    files = read_with_helpers(tests, root, plan["coursework"] if plan else [])
    names = {name for file in files for name in file.names} | ({PYTEST_SESSION} if plan else set())
    hidden = set(request["hidden"])
    # The helpers that the student's process can import too: not private, and not using `checkpy`.
    common = [
        file
        for file in files
        if file.path not in tests and not (plan and any(map(_imports_by_package, files)))
        if "checkpy" not in {module.partition(".")[0] for module in file.imports}
        if not any(file.path == path or file.path.startswith(path + os.sep) for path in hidden)
    ]
    inspection: Inspection = {
        "names": sorted(names & PRELOADS.keys()),
        "commonHelpers": [file.path for file in common],
        "sharingReasons": sharing.find_reasons(files, tests, common, is_pytest=bool(plan))[:20],
        "imports": sorted({module for file in files for module in file.imports}),
        "measuresTime": any(map(_measures_time, files)),
    }
    for file in files:
        try:
            compiler.compile(file.path, file.tree)
        except (SyntaxError, ValueError):
            continue  # the tests' process meets the same error, and reports it
    return inspection


def _folders_above(tests: list[str], root: str) -> list[str]:
    folders = [*map(os.path.dirname, tests)]
    for folder in folders:  # grows as it goes
        folders += [os.path.dirname(folder)] if folder.startswith(root + os.sep) else []
    return list(dict.fromkeys(folders))


def _conftests(tests: list[str], root: str) -> list[str]:
    paths = (os.path.join(folder, "conftest.py") for folder in _folders_above(tests, root))
    return list(filter(os.path.isfile, paths))


def _imports_by_package(file: SourceFile) -> bool:
    """Whether `file` uses a name like ``tests.helpers``, which the student's process lacks."""
    is_relative = any(getattr(use.node, "level", 0) for use in file.uses)
    return is_relative or file.is_imported("tests") or file.is_imported("test")


def read_with_helpers(tests: list[str], root: str, coursework: list[str]) -> list[SourceFile]:
    files, paths, places = [], [*tests], _folders_above(tests, root)
    for path in paths:  # grows as it goes
        try:
            file = SourceFile(path, rewrite.parse(decoding.read_source(path)[0], path))
        except (SyntaxError, ValueError, OSError):
            continue  # the tests' process meets the same error, and reports it
        files.append(file)
        if "sys.path" in file.names:
            places += [folder for folder, _, _ in os.walk(root) if folder not in places]
        for module in sorted(file.imports):
            if set(module.split(".")[:2]) & set(coursework):
                continue  # a model solution beside the tests does not run
            found = _find(
                module.removeprefix("tests.") if coursework else module,
                [os.path.dirname(path), *places],
            )
            paths += [each for each in found if each not in paths]
    return files


def _find(module: str, places: list[str]) -> list[str]:
    """Returns the files that importing `module` runs, or none if it is no helper."""
    parts = module.split(".")
    for place in places:
        stems = [os.path.join(place, *parts[: depth + 1]) for depth in range(len(parts))]
        candidates = [
            path for stem in stems for path in (f"{stem}.py", os.path.join(stem, "__init__.py"))
        ]
        if found := [path for path in candidates if os.path.isfile(path)]:
            return found
    return []


def _measures_time(file: SourceFile) -> bool:
    """Whether some function reads the clock twice and subtracts, or uses `timeit`."""
    if not _CLOCKS & file.names:
        return "timeit" in file.imports
    readings = [use.owner for use in file.uses if _CLOCKS & set(file.full_names(use.node))]
    subtracting = (
        use.owner for use in file.uses if isinstance(getattr(use.node, "op", None), ast.Sub)
    )
    return any(readings.count(owner) > 1 for owner in subtracting)
