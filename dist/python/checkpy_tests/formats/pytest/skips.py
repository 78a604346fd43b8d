"""Tell whether a test that skips itself while it runs was switched off by the teacher.

That is so if it skips whatever was handed in, and such a test is worth no points. Any other skipped
test keeps its points, so that the maximum does not depend on the submission.
"""

from __future__ import annotations

import ast
import dis
import inspect
import re
import textwrap
from collections.abc import Iterator
from types import CodeType, FunctionType
from typing import Any

from checkpy_base import decoding
from checkpy_base.frames import traceback_frames
from checkpy_base.layout import Layout
from checkpy_tests.analysis.syntax import last_name

_SKIPPING = re.compile(r"skipTest|SkipTest|importorskip|(?<![@.\w])(pytest\.)?(skip|xfail)\(")
_CONTAINERS = (dict, list, set)
_assigned: dict[int, set[str]] = {}
"""By the id of a module's globals. Finding these for each test anew would take quadratic time."""


def may_skip_while_running(paths: list[str]) -> bool:
    return any(_SKIPPING.search(decoding.read_source(path)[0]) for path in paths)


def starts_with_skip(function: Any) -> bool:
    try:
        definition: Any = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
        first = definition.body[ast.get_docstring(definition) is not None]
    except (OSError, TypeError, ValueError, SyntaxError, IndexError):
        return False
    call = first.exc if isinstance(first, ast.Raise) else getattr(first, "value", None)
    name = last_name(getattr(call, "func", call)) if call else ""
    return name in ("skip", "skipTest", "SkipTest", "xfail")


def may_follow_other_tests(layout: Layout, skip: BaseException, function: Any) -> bool:
    """Whether it was skipped by a plugin, by a hook, or on what earlier tests left behind."""
    frames = [
        frame
        for frame, _ in traceback_frames(skip)
        if not str(frame.f_globals.get("__name__")).startswith(("_pytest", "pluggy"))
    ]
    if not frames:  # unittest's skips reach pytest as text
        plain = inspect.unwrap(getattr(function, "__func__", function))
        return type(plain) is not FunctionType or _reads_state(plain.__code__, plain.__globals__)
    own = [frame for frame in frames if layout.is_tests(frame.f_code.co_filename)]
    return frames[-1] not in own or any(
        frame.f_code.co_name.startswith("pytest_")
        or any(type(value) in _CONTAINERS for value in frame.f_locals.values())
        or _reads_state(frame.f_code, frame.f_globals)
        for frame in own
    )


def _reads_state(code: CodeType, names: dict[str, Any]) -> bool:
    """Whether `code` uses a container of its module, or a name that a function there assigns."""
    if id(names) not in _assigned:
        _assigned[id(names)] = {
            instruction.argval
            for function in _functions(names)
            for instruction in dis.get_instructions(function)
            if instruction.opname in ("STORE_GLOBAL", "STORE_ATTR")
        }
    assigned = _assigned[id(names)]
    return any(name in assigned or type(names.get(name)) in _CONTAINERS for name in code.co_names)


def _functions(names: dict[str, Any]) -> Iterator[FunctionType]:
    """The functions of the module with these globals, and the methods of its classes."""
    classes = (each for each in names.values() if type(each) is type)
    own = (vars(each) for each in classes if each.__module__ == names["__name__"])
    for namespace in (names, *own):
        plain = (it.__func__ if type(it) is classmethod else it for it in namespace.values())
        yield from (each for each in plain if type(each) is FunctionType)
