"""Tell the files that a script wrote from those that were there already."""

from __future__ import annotations

import os
import stat
from io import FileIO
from typing import NoReturn

from checkpy_base import decoding
from checkpy_base.layout import Layout
from checkpy_tests.facts.causes import with_cause

_MAX_BYTES = 256 * 1024 * 1024

Listing = dict[str, tuple[int, int, int]]
"""By the path of each regular file: its inode, mtime and size."""


class WrittenFiles(dict[str, str]):
    """The text of each file, by its path. Asking for another fails the test, and says why."""

    def __init__(self, untouched: Listing) -> None:
        super().__init__()
        self._untouched = untouched

    def __missing__(self, name: str | os.PathLike[str]) -> str:
        plain = os.path.normpath(name).replace(os.sep, "/")
        return self[plain] if plain in self else self._refuse(plain)

    def _refuse(self, name: str) -> NoReturn:
        raise with_cause(
            KeyError(name),
            {
                "kind": "notWritten",
                "name": name,
                "written": list(self)[:100],
                "wasThere": name in self._untouched,
            },
        )


def list_files(root: str) -> Listing:
    listing = {}
    for folder, inner, names in os.walk(root):
        inner[:] = [name for name in inner if name != "__pycache__"]
        for path in (os.path.join(folder, name) for name in names):
            try:
                status = os.lstat(path)
            except OSError:
                continue
            if stat.S_ISREG(status.st_mode):
                name = os.path.relpath(path, root).replace(os.sep, "/")
                listing[name] = (status.st_ino, status.st_mtime_ns, status.st_size)
    return listing


def since(before: Listing, root: str, layout: Layout) -> WrittenFiles:
    files, room = WrittenFiles(before), _MAX_BYTES
    for name, state in sorted(list_files(root).items()):
        data = None if before.get(name) == state else _read(os.path.join(root, name), room, layout)
        if data is not None:
            room -= len(data)
            files[name] = decoding.with_unix_newlines(data.decode("utf-8-sig", "replace"))
    return files


def _read(path: str, most: int, layout: Layout) -> bytes | None:
    """Returns None for a link, which could lead this process to the tests' own files."""
    try:
        with FileIO(path) as file:
            real, status = os.path.realpath(path), os.fstat(file.fileno())
            is_plain = layout.is_students(real) and os.path.samestat(status, os.lstat(real))
            return file.read(min(status.st_size, most)) if is_plain else None
    except OSError:
        return None
