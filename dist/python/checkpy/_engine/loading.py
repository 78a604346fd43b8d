"""Load a test file, and list its tests."""

from __future__ import annotations

import ast
import builtins
import os
import sys
from pathlib import Path
from types import ModuleType

import checkpy
from checkpy._engine import assertion, compatibility, failures, imports, plots, rewrite, sources
from checkpy._engine.state import Facts, state
from checkpy._engine.streams import streams
from checkpy.entities import path as old_paths
from checkpy.tests import TestFunction

# Our own frames should not count against the student's recursion.
RECURSION_LIMIT = 1000 + 40


def prepare_interpreter() -> None:
    """The part of the set-up that is the same for every file."""
    vars(builtins)[rewrite.RECORDER_CLASS] = assertion.Recorder
    builtins.input = streams.input
    compatibility.restore_constant_nodes()
    imports.after_import["matplotlib.pyplot"] = plots.tame
    imports.after_import["multiprocessing.context"] = compatibility.prefer_fork
    sys.setrecursionlimit(RECURSION_LIMIT)


def enter_submission(job: Facts) -> None:
    state.scratch, state.submission_folder = job["scratch"], job["folder"]
    state.file_name, state.surveying = job["file"], job["survey"]
    state.test_folder, state.tests_root = os.path.dirname(job["test"]), job["testsRoot"]
    checkpy.USERPATH = Path(state.submission_folder)
    checkpy.file = checkpy.USERPATH / state.file_name
    checkpy.testPath = Path(state.test_folder)
    old_paths.userPath = old_paths.userDirectory = old_paths.Path(state.submission_folder)
    plots.gallery.is_wanted = job["keepFigures"]

    if job["isNotebook"]:
        vars(builtins)["display"] = print
    os.chdir(state.submission_folder)
    sys.argv = [state.file_name]
    sys.dont_write_bytecode = True
    sys.path.append(state.test_folder)
    imports.install()
    for name, patch in imports.after_import.items():
        if name in sys.modules:
            patch(sys.modules[name])


def load(path: str) -> tuple[ModuleType, Facts | None]:
    """The test module, and the facts of the first error if it did not load whole."""
    module = ModuleType(os.path.splitext(os.path.basename(path))[0])
    vars(module).update(__file__=path, _fileName=state.file_name)
    sys.modules[module.__name__] = module
    try:
        if state.surveying:
            return module, _run_past_errors(module, path)
        imports.run_test_module(module)
    except BaseException as error:
        return module, failures.describe(error)
    finally:
        module._fileName = state.file_name  # type: ignore[attr-defined]
    return module, None


def _run_past_errors(module: ModuleType, path: str) -> Facts | None:
    source, first_failure = sources.read_test_source(path), None
    for statement in ast.parse(source, path).body:
        try:
            exec(rewrite.compile_tree(ast.Module([statement], []), source, path), vars(module))
        except BaseException as error:
            first_failure = first_failure or failures.describe(error)
    return first_failure


def collect(module: ModuleType) -> tuple[list[TestFunction], list[Facts]]:
    """The module's tests in running order, and then preconditions that it has no name for."""
    named = [value for value in vars(module).values() if type(value) is TestFunction]
    tests = list(dict.fromkeys(named))
    for test in tests:  # grows as it goes
        for gate in test.gates:
            tests += [each for each in dict.fromkeys(gate.preconditions) if each not in tests]
    listing = [
        {
            "name": str(test.__name__)[:200],
            "description": failures.text_of(test.__doc__ or "")[:2000],
            "priority": test.priority,
            "weight": test.weight,
            "isHint": test.is_hint,
            "names": named.count(test),
        }
        for test in tests
    ]
    return tests, listing
