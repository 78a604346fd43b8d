"""Read and compile the teacher's files. Nothing here runs them."""

from __future__ import annotations

import ast
import codecs
import os
import re
from functools import cache
from types import CodeType
from typing import NamedTuple

from checkpy._engine import rewrite


class Compiled(NamedTuple):
    code: CodeType
    source: str
    foreign_encoding: str | None
    """An encoding that Python itself would have refused."""


_compiled: dict[tuple[str, int, int], Compiled] = {}


def _decode(data: bytes) -> tuple[str, str | None]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16"), "UTF-16"
    if b"\0" in data[:2] and len(data) % 2 == 0:
        return data.decode("utf-16-le" if data[0] else "utf-16-be"), "UTF-16"
    data = data.removeprefix(codecs.BOM_UTF8)
    head = b"\n".join(data[:500].splitlines()[:2])
    declared = b"coding" in head and re.search(rb"(?m)^[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)", head)
    try:
        return data.decode(declared[1].decode() if declared else "utf-8"), None
    except (UnicodeDecodeError, LookupError):
        return data.decode("cp1252", "replace"), "Windows-1252"


def _read(path: str) -> tuple[str, str | None]:
    with open(path, "rb") as file:
        text, foreign_encoding = _decode(file.read())
    return text.replace("\r\n", "\n").replace("\r", "\n"), foreign_encoding


def read_test_source(path: str) -> str:
    return _read(path)[0]


def compile_test(path: str) -> Compiled:
    status = os.stat(path)
    key = (path, status.st_mtime_ns, status.st_size)
    if key not in _compiled:
        source, foreign_encoding = _read(path)
        code = rewrite.compile_tree(ast.parse(source, path), source, path)
        _compiled[key] = Compiled(code, source, foreign_encoding)
    return _compiled[key]


@cache
def names_used_by(path: str) -> set[str]:
    """Compile a test file and the helpers that it names, and give every name that they use."""
    folder = os.path.dirname(path)
    helpers = {
        entry[:-3]: os.path.join(place, entry)
        for place in (os.path.dirname(folder), folder)
        for entry in (os.listdir(place) if os.access(place, os.R_OK) else [])
        if entry.endswith(".py")
    }
    names: set[str] = set()
    pending = [path]
    while pending:
        try:
            used = _names_in(compile_test(pending.pop()).code)
        except (SyntaxError, ValueError, OSError, RecursionError):
            continue  # the child meets the same error, and reports it
        pending += [helpers[name] for name in used - names if name in helpers]
        names |= used
    return names


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return set(code.co_names).union(*inner)
