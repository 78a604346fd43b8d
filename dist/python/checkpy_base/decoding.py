"""Read the teacher's Python files, however they were saved."""

from __future__ import annotations

import codecs
import re
from io import FileIO


def _decode(data: bytes) -> tuple[str, str | None]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16"), "UTF-16"
    # UTF-16 without a byte order mark: the first character is ASCII, so one of its bytes is zero.
    if b"\0" in data[:2] and len(data) % 2 == 0:
        return data.decode("utf-16-le" if data[0] else "utf-16-be"), "UTF-16"
    data = data.removeprefix(codecs.BOM_UTF8)
    head = b"\n".join(data[:500].splitlines()[:2])
    declared = b"coding" in head and re.search(rb"(?m)^[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)", head)
    try:
        return data.decode(declared[1].decode() if declared else "utf-8"), None
    except (UnicodeDecodeError, LookupError):
        return data.decode("cp1252", "replace"), "Windows-1252"


def read_bytes(path: str) -> bytes:
    """Also works while a test has replaced ``open``."""
    with FileIO(path) as file:
        return file.readall()


def with_unix_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_source(path: str) -> tuple[str, str | None]:
    """Returns the text, and its encoding if Python itself would have refused the file."""
    text, foreign_encoding = _decode(read_bytes(path))
    return with_unix_newlines(text), foreign_encoding
