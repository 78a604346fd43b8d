"""Keep ``from hello import *`` in a test file from replacing a built-in, such as `abs`."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from checkpy_base import decoding, import_order, own_builtins
from checkpy_tests.context import Context


@contextmanager
def keeping_built_ins(context: Context) -> Iterator[None]:
    def wrapper(
        plain_import: Any,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Any = (),
        level: int = 0,
    ) -> Any:
        module = plain_import(name, globals, locals, fromlist, level)
        if fromlist != ("*",) or name not in context.imported:
            return module
        frame = import_order.statement_frame(sys._getframe())
        at = (frame.f_code.co_filename, frame.f_lineno)
        return _without_built_ins(context, module, at) if context.layout.is_tests(at[0]) else module

    import_order.wrap_statements("tests", wrapper)
    try:
        yield
    finally:
        import_order.wrap_statements("tests", None)


def _without_built_ins(context: Context, module: Any, at: tuple[str, int]) -> Any:
    listed = getattr(module, "__all__", None)
    public = [each for each in dir(module) if each[:1] != "_"] if listed is None else listed
    names = list(map(str.__str__, public))
    built_ins = own_builtins.COPY.keys() & names
    if not built_ins:
        return module
    source = decoding.read_source(at[0])[0]
    for name in sorted(built_ins):
        # If the exercise is to write `max`, the tests would check Python's. `verify` says so.
        if re.search(rf"(?<![.\w]){name}\(", source):
            context.flaws.append({"kind": "starsBuiltIn", "at": at, "name": name})
    kept, wanted = ModuleType("starred"), [name for name in names if name not in built_ins]
    vars(kept).update({name: getattr(module, name) for name in wanted}, __all__=wanted)
    return kept
