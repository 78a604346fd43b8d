"""Compile the teacher's files. Nothing here runs them."""

from __future__ import annotations

import marshal
import os
from types import CodeType
from typing import TYPE_CHECKING, Optional

from checkpy_base import decoding

if TYPE_CHECKING:
    import ast

    from checkpy_tests.compile.rewrite import Rewrite

Compiled = tuple[CodeType, Optional[str]]
"""The code, and the name of the file's encoding if Python itself would have refused the file."""


class Compiler:
    """Keeps what it has compiled, and can hand that to a later process through a file.

    `first` is the test format's own rewrite.
    """

    def __init__(self, first: Rewrite, saved: str | None = None) -> None:
        self._first = first
        self._compiled: dict[tuple[str, int, int], Compiled] = {}
        if saved is not None and os.path.exists(saved):
            self._compiled = marshal.loads(decoding.read_bytes(saved))

    @property
    def paths(self) -> list[str]:
        """The test files, and the helpers that they import."""
        return [path for path, *_ in self._compiled]

    def compile(self, path: str, tree: ast.Module | None = None) -> Compiled:
        """`tree` saves parsing the file again. It is changed, so the caller must not reuse it."""
        status = os.stat(path)
        key = (path, status.st_mtime_ns, status.st_size)
        if key not in self._compiled:
            from checkpy_tests.compile import rewrite

            source, foreign_encoding = decoding.read_source(path)
            tree = tree or rewrite.parse(source, path)
            code = self.compile_tree(tree, source, path)
            self._compiled[key] = (code, foreign_encoding)
        return self._compiled[key]

    def compile_tree(self, tree: ast.Module, source: str, path: str) -> CodeType:
        """For a part of a file. The result is not kept."""
        from checkpy_tests.compile import rewrite

        return rewrite.compile_tree(tree, source, path, self._first)

    def save(self, path: str) -> None:
        with open(path, "wb") as file:
            marshal.dump(self._compiled, file)
