"""Compile the teacher's files. Nothing here runs them."""

from __future__ import annotations

import marshal
import os
from types import CodeType
from typing import TYPE_CHECKING, Optional

from checkpy_base import decoding

if TYPE_CHECKING:
    import ast

Compiled = tuple[CodeType, Optional[str]]
"""The code, and the name of the file's encoding if Python itself would have refused the file."""


class Compiler:
    """Keeps what it has compiled, and can hand that to a later process through a file."""

    def __init__(self, saved: str | None = None, watches_calls: bool = False) -> None:
        self._watches_calls = watches_calls
        self._compiled: dict[tuple[str, int, int], Compiled] = {}
        if saved is not None and os.path.exists(saved):
            self._compiled = marshal.loads(decoding.read_bytes(saved))

    def compile(self, path: str, tree: ast.Module | None = None) -> Compiled:
        """`tree` saves parsing the file again. It is changed, so the caller must not reuse it."""
        status = os.stat(path)
        key = (path, status.st_mtime_ns, status.st_size)
        if key not in self._compiled:
            from checkpy_tests.compile import rewrite

            source, foreign_encoding = decoding.read_source(path)
            tree = tree or rewrite.parse(source, path)
            code = rewrite.compile_tree(tree, source, path, self._watches_calls)
            self._compiled[key] = (code, foreign_encoding)
        return self._compiled[key]

    def save(self, path: str) -> None:
        with open(path, "wb") as file:
            marshal.dump(self._compiled, file)
