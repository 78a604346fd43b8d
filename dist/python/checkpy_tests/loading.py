"""Load a test file, and list its tests."""

from __future__ import annotations

import os
import sys
from types import ModuleType
from typing import TYPE_CHECKING

from checkpy_base import decoding, own_builtins
from checkpy_tests import failures, imports, values
from checkpy_tests.context import Context
from checkpy_tests.model import TestFunction

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure, ListedTest


def load(context: Context) -> tuple[ModuleType, Failure | None]:
    """The test module, and the facts of the first error if it did not load whole."""
    path, file_name = context.job["test"], context.layout.file_name
    module = ModuleType(os.path.splitext(os.path.basename(path))[0])
    vars(module).update(__file__=path, _fileName=file_name)
    sys.modules[module.__name__] = module
    try:
        if context.surveying:
            return module, run_past_errors(context, module, path)
        imports.run_test_module(context, module)
    except BaseException as error:
        return module, failures.describe(context, error)
    finally:
        vars(module)["_fileName"] = file_name
    return module, None


def run_past_errors(
    context: Context, module: ModuleType, path: str, ending: tuple[type[BaseException], ...] = ()
) -> Failure | None:
    """Gives the first failure. Only the errors in `ending` stop the file."""
    import ast

    from checkpy_tests import rewrite

    source, first_failure = decoding.read_source(path)[0], None
    for statement in rewrite.parse(source, path).body:
        try:
            code = rewrite.compile_tree(
                ast.Module([statement], []), source, path, "pytest" in context.job
            )
            own_builtins.execute(code, module)
        except ending:
            raise
        except BaseException as error:
            first_failure = first_failure or failures.describe(context, error)
    return first_failure


def collect(module: ModuleType) -> tuple[list[TestFunction], list[ListedTest]]:
    """The module's tests in running order, and then preconditions that it has no name for."""
    names: dict[TestFunction, int] = {}
    for value in vars(module).values():
        if type(value) is TestFunction:
            names[value] = names.get(value, 0) + 1
    tests, seen = list(names), set(names)
    for test in tests:  # grows as it goes
        for precondition in (each for gate in test.gates for each in gate.preconditions):
            if precondition not in seen:
                seen.add(precondition)
                tests.append(precondition)
    listing: list[ListedTest] = [
        {
            "name": str(test.__name__)[:200],
            "description": values.text_of(test.__doc__ or "")[:2000],
            "priority": test.priority,
            "weight": test.weight,
            "isHint": test.is_hint,
            "names": names.get(test, 0),
        }
        for test in tests
    ]
    return tests, listing
