"""Run a notebook's code as Jupyter does: one cell at a time, where ``await`` is allowed."""

from __future__ import annotations
import __future__

import builtins
import io
import marshal
import os
import sys
from contextlib import nullcontext, redirect_stdout
from types import CodeType, ModuleType
from typing import TYPE_CHECKING, Any

from checkpy_base import decoding
from checkpy_base.errors import InputError
from checkpy_base.frames import traceback_frames

if TYPE_CHECKING:
    from collections.abc import Callable

    from checkpy_base.protocol import Job, NotebookPlan

SkippedCell = tuple[int, str]
"""The line at which a cell failed, and the error."""

_ALLOW_AWAIT = 0x2000  # ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_IS_COROUTINE = 0x80  # inspect.CO_COROUTINE
_FUTURE_FLAGS = sum(
    {getattr(__future__, name).compiler_flag for name in ("annotations", "generator_stop")}
)

_unreadable: list[SkippedCell] = []


def _compile(lines: list[str], first: int, path: str, flags: int = 0) -> CodeType:
    """Compile a cell. Blank lines in front keep its line numbers those of the whole program."""
    source = "\n" * first + "\n".join(lines)
    code: CodeType = compile(source, path, "exec", flags | _ALLOW_AWAIT, dont_inherit=True)
    return code


def _summary(error: BaseException) -> str:
    try:
        text = str(error.msg if isinstance(error, SyntaxError) else error)
    except Exception:
        text = ""
    return f"{type(error).__name__}: {text}"[:300].removesuffix(": ")


def blank_unreadable_cells(job: Job) -> None:
    """With ``failing-cells: skip``, blank the cells with a syntax error in the program's file.

    This happens before any test starts, so that tests which parse the source can do so.
    """
    plan = job["notebook"]
    if not (plan and plan["skipsFailingCells"]):
        return
    path = os.path.join(job["folder"], job["file"])
    lines = decoding.read_source(path)[0].split("\n")
    for cell in plan["cells"]:
        first, end = cell["first"], cell["first"] + cell["length"]
        try:
            _compile(lines[first:end], first, path)
        except (SyntaxError, ValueError, RecursionError) as error:
            _unreadable.append((min(getattr(error, "lineno", None) or end, end), _summary(error)))
            lines[first:end] = [""] * cell["length"]
    if _unreadable:
        with open(path, "w", encoding="utf-8", newline="\n") as file:
            file.write("\n".join(lines))


class Notebook:
    def __init__(self, plan: NotebookPlan, has_input: Callable[[], bool]) -> None:
        self._plan, self._has_input = plan, has_input
        self._loop: Any = None
        vars(builtins)["display"] = print

    def run(self, module: ModuleType, source: str, skipped: list[SkippedCell]) -> None:
        path, lines, cells = str(module.__file__), source.split("\n"), self._plan["cells"]
        if len(lines) != sum(cell["length"] for cell in cells) + 1:  # a test has rewritten it
            cells = [{"first": 0, "length": len(lines), "magic": None}]
        names, flags = vars(module), 0
        names.setdefault("__builtins__", vars(builtins))
        skipped += _unreadable
        for cell in cells:
            first = cell["first"]
            try:
                code = _compile(lines[first : first + cell["length"]], first, path, flags)
                flags |= code.co_flags & _FUTURE_FLAGS
                with (
                    redirect_stdout(io.StringIO()) if cell["magic"] == "capture" else nullcontext()
                ):
                    # What %%timeit assigns is gone afterwards.
                    self._evaluate(code, dict(names) if cell["magic"] == "timeit" else names)
            except (Exception, SystemExit) as error:
                # A test that gives input may count on the error for asking too much.
                is_wanted = isinstance(error, InputError) and self._has_input()
                if (
                    is_wanted
                    or isinstance(error, MemoryError)
                    or not self._plan["skipsFailingCells"]
                ):
                    raise
                skipped.append((_line_in_cell(error, path) or first + 1, _summary(error)))

    def _evaluate(self, code: CodeType, names: dict[str, Any]) -> None:
        result = eval(code, names)
        if code.co_flags & _IS_COROUTINE:
            import asyncio

            self._loop = self._loop or asyncio.new_event_loop()
            self._loop.run_until_complete(result)


def run_as_script() -> None:
    """For `runScript`. ``sys.argv`` has a file with the plan, the program, and its arguments."""
    with open(sys.argv[1], "rb") as file:
        plan = marshal.load(file)
    del sys.argv[:2]
    main = sys.modules["__main__"]
    path = main.__file__ = os.path.abspath(sys.argv[0])
    sys.path[0] = os.path.dirname(path)
    Notebook(plan, lambda: True).run(main, decoding.read_source(path)[0], [])


def _line_in_cell(error: BaseException, path: str) -> int | None:
    lines = (line for frame, line in traceback_frames(error) if frame.f_code.co_filename == path)
    return next(lines, None)
