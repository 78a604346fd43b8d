"""Run the body of a test file."""

from __future__ import annotations

import ast
from types import ModuleType
from typing import TYPE_CHECKING

from checkpy_base import decoding, own_builtins
from checkpy_tests.access import imports
from checkpy_tests.compile import rewrite
from checkpy_tests.context import Context
from checkpy_tests.facts import failures

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure

Errors = tuple[type[BaseException], ...]


def run_test_file(context: Context, module: ModuleType, ending: Errors = ()) -> Failure | None:
    """Raises the file's error. A dry run raises only those in `ending`, and returns the first."""
    if context.is_dry_run:
        return _run_past_errors(context, module, str(module.__file__), ending)
    imports.run_test_module(context, module)
    return None


def _run_past_errors(
    context: Context, module: ModuleType, path: str, ending: Errors
) -> Failure | None:
    """Run each top-level statement, also after an error, to find all the tests."""
    source, first_failure = decoding.read_source(path)[0], None
    for statement in rewrite.parse(source, path).body:
        try:
            code = context.compiler.compile_tree(ast.Module([statement], []), source, path)
            own_builtins.execute(code, module)
        except ending:
            raise
        except BaseException as error:
            first_failure = first_failure or failures.describe(context, error)
    return first_failure
