"""Find where in the source a frame's running call is written, since a line may hold several."""

from __future__ import annotations

import ast
import dis
import sys
from collections.abc import Iterator
from itertools import islice
from types import CodeType, FrameType
from typing import Any

from checkpy_tests.compile import rewrite
from checkpy_tests.compile.compiler import Compiler

Span = tuple[Any, ...]

_FIRST_NUMBER = 100_000


def end_of(node: Any) -> Span:
    """No two calls end in one place. Python does not always know where a method's call starts."""
    return node.end_lineno, node.end_col_offset


def start_of(node: Any) -> Span:
    return getattr(node, "lineno", 0), getattr(node, "col_offset", 0)


class Spans:
    """Before 3.11, Python knows only lines. So the file is compiled again, a line for each call."""

    def __init__(self, compiler: Compiler, source: str, path: str) -> None:
        self._compiler, self._source, self._path = compiler, source, path
        self._by_instruction: dict[tuple[CodeType, int], Span] = {}

    def of_call(self, frame: FrameType) -> Span | None:
        """Returns where the call ends."""
        if sys.version_info < (3, 11):
            self._by_instruction = self._by_instruction or self._number_calls()
            return self._by_instruction.get((frame.f_code, frame.f_lasti))
        positions = islice(frame.f_code.co_positions(), frame.f_lasti // 2, None)
        _, end_line, _, end_column = next(positions)
        return end_line, end_column

    def _number_calls(self) -> dict[tuple[CodeType, int], Span]:
        tree = rewrite.parse(self._source, self._path)
        plain = self._compiler.compile_tree(tree, self._source, self._path)
        calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
        spans = {number: end_of(call) for number, call in enumerate(calls, _FIRST_NUMBER)}
        for number, call in enumerate(calls, _FIRST_NUMBER):
            call.lineno = call.end_lineno = call.func.end_lineno = number
        numbered = compile(tree, self._path, "exec", dont_inherit=True)
        return {
            (code, offset): spans[number]
            for (code, offset, _), (_, _, number) in zip(_calls(plain), _calls(numbered))
            if number in spans
        }


def _calls(code: CodeType) -> Iterator[tuple[CodeType, int, int | None]]:
    """Yields the code, offset and line of each instruction that calls, also in inner functions."""
    line, lines = None, dict(dis.findlinestarts(code))
    for instruction in dis.get_instructions(code):
        line = lines.get(instruction.offset, line)
        if instruction.opname.startswith("CALL"):
            yield code, instruction.offset, line
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _calls(constant)
