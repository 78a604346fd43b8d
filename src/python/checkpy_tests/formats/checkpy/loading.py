"""Load a test file in CheckPy's format."""

from __future__ import annotations

import os
import sys
from types import ModuleType
from typing import TYPE_CHECKING

from checkpy_base import decoding, own_builtins
from checkpy_tests.access import imports
from checkpy_tests.context import Context
from checkpy_tests.facts import failures

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure


def load(context: Context) -> tuple[ModuleType, Failure | None]:
    """Returns the test module, and the first error if it did not load whole."""
    path, file_name = context.job["test"], context.layout.file_name
    module = ModuleType(os.path.splitext(os.path.basename(path))[0])
    vars(module).update(__file__=path, _fileName=file_name)
    sys.modules[module.__name__] = module
    try:
        if context.is_dry_run:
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
    """For a dry run: run each top-level statement, also after an error, to find all the tests.

    Returns the first failure. Only the errors in `ending` stop the file.
    """
    import ast

    from checkpy_tests.compile import rewrite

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
