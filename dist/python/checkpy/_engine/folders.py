"""The working folders that `only`, `include` and the like shape."""

from __future__ import annotations

import os
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import partial

from checkpy._engine.state import state
from checkpy.entities.exception import PathError


def _files_in(root: str) -> set[str]:
    return {
        os.path.relpath(os.path.join(folder, name), root).replace(os.sep, "/")
        for folder, _, names in os.walk(root)
        for name in names
    }


def _matches(parts: list[str], pattern: list[str]) -> bool:
    """Whether `pattern` matches the path, or a folder that holds it."""
    if not pattern:
        return not any(part.startswith(".") for part in parts)
    if not parts:
        return False
    head, rest = pattern[0], pattern[1:]
    is_hidden = parts[0].startswith(".") and not head.startswith(".")
    if head == "**":
        return _matches(parts, rest) or (not is_hidden and _matches(parts[1:], pattern))
    is_glob = any(sign in head for sign in "*?[")
    fits = parts[0] == head or (is_glob and not is_hidden and fnmatchcase(parts[0], head))
    return fits and _matches(parts[1:], rest)


def _select(names: Iterable[str], patterns: Iterable[str]) -> set[str]:
    globs = []
    for pattern in map(os.fspath, patterns):
        parts = [part for part in pattern.split("/") if part not in ("", ".")]
        globs.append(["**", *parts] if pattern.startswith("*") and "/" not in pattern else parts)
    return {name for name in names if any(_matches(name.split("/"), glob) for glob in globs)}


def files_matching(root: str, patterns: Iterable[str]) -> set[str]:
    return _select(_files_in(root), patterns)


class Folder:
    """A new working folder, which holds a selection of the files in `source`."""

    _count = 0

    def __init__(self, source: str) -> None:
        Folder._count += 1
        self.source = source
        self.path = os.path.join(state.scratch, f"folder-{Folder._count}")
        self._available = _files_in(source)
        self.selected = self.matching(["*"])
        self._copied: set[str] = set()
        self._added: set[str] = set()
        os.mkdir(self.path)
        os.chdir(self.path)

    def matching(self, patterns: Iterable[str]) -> set[str]:
        return _select(self._available, patterns)

    def select(self, names: set[str]) -> None:
        for name in self._copied - names - self._added:
            if os.path.lexists(os.path.join(self.path, name)):
                os.remove(os.path.join(self.path, name))
        for name in names - self._copied - self._added:
            self._copy(os.path.join(self.source, name), name)
        self.selected, self._copied = names, set(names)

    def add(self, name: str, source: str) -> None:
        """Put in a file of the teacher's. No later selection takes it out."""
        self._added.add(os.fspath(name))
        self.select(self.selected)
        self._copy(source, name)

    def _copy(self, source: str, name: str) -> None:
        target = os.path.normpath(os.path.join(self.path, name))
        if not target.startswith(self.path + os.sep):
            raise PathError(message=f"{name} lies outside the working folder")
        if os.path.dirname(target) != self.path:
            os.makedirs(os.path.dirname(target), exist_ok=True)
        mode = 0o755 if os.access(source, os.X_OK) else 0o644
        create = partial(os.open, mode=mode)
        with open(source, "rb", buffering=0) as original, open(target, "wb", opener=create) as copy:
            while chunk := original.read(65536):
                copy.write(chunk)


_shaped: dict[str, Folder] = {}


def current() -> Folder:
    """The folder of the running test, or else the module's."""
    scope = "test" if state.test else "module"
    if scope not in _shaped:
        _shaped[scope] = Folder(shared_path())
    return _shaped[scope]


def shared_path() -> str:
    return _shaped["module"].path if "module" in _shaped else state.submission_folder


def leave_test_folder(home: str) -> None:
    _shaped.pop("test", None)
    os.makedirs(home, exist_ok=True)
    os.chdir(home)
