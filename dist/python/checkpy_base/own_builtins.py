"""A copy of the built-in names for our own modules, which tests cannot patch.

A test may replace ``max`` with a mock, to see that the student's code does not call it. Then we
must not call it either.
"""

from __future__ import annotations

import builtins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, ModuleType

COPY = dict(vars(builtins))


def execute(code: CodeType, module: ModuleType) -> None:
    """Run a test's or a student's code with the real built-ins, where `exec` would use ours."""
    vars(module).setdefault("__builtins__", vars(builtins))
    exec(code, vars(module))
