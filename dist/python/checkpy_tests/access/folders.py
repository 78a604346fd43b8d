"""The working folders whose files a test chooses with `only`, `include` and the like."""

from __future__ import annotations

import os
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import partial
from io import BufferedWriter, FileIO

from checkpy_base.errors import PathError
from checkpy_tests.context import Context
from checkpy_tests.state.submitted_files import SubmittedFiles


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
    """A new working folder, which holds a selection of the files in `origin`."""

    def __init__(self, origin: str, path: str, submitted_files: SubmittedFiles) -> None:
        self.origin, self.path, self._submitted_files = origin, path, submitted_files
        submitted_files.restore()
        self._available = _files_in(origin)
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
            self._copy(os.path.join(self.origin, name), name)
        self.selected, self._copied = names, set(names)

    def add(self, name: str, origin: str) -> None:
        """Copy in one of the teacher's files. No later selection removes it."""
        self._added.add(os.fspath(name))
        self.select(self.selected)
        self._copy(origin, name)

    def _copy(self, origin: str, name: str) -> None:
        target = os.path.normpath(os.path.join(self.path, name))
        if not target.startswith(self.path + os.sep):
            raise PathError(message=f"{name} lies outside the working folder")
        if os.path.dirname(target) != self.path:
            os.makedirs(os.path.dirname(target), exist_ok=True)
        mode = 0o755 if os.access(origin, os.X_OK) else 0o644
        create = partial(os.open, mode=mode)
        # Not `open`, which a test may have replaced.
        with FileIO(origin) as original, BufferedWriter(FileIO(target, "w", opener=create)) as copy:
            while chunk := original.read(65536):
                copy.write(chunk)
        self._submitted_files.track(target)


class Folders:
    """At most one folder for the whole test file, and one for the running test."""

    def __init__(self, context: Context) -> None:
        self._layout, self._submitted_files = context.layout, context.submitted_files
        self._by_scope: dict[str, Folder] = {}
        self._count = 0
        self._before_test = ""
        self.is_for_all_tests = False
        """Whether the running test is setting up something that outlasts it."""

    def current(self, is_in_test: bool) -> Folder:
        scope = "test" if is_in_test and not self.is_for_all_tests else "module"
        if scope not in self._by_scope:
            self._before_test = os.getcwd() if scope == "test" else self._before_test
            self._count += 1
            outer = self._by_scope.get("module")
            origin = outer.path if outer else self._layout.submission_folder
            path = os.path.join(self._layout.scratch, f"folder-{self._count}")
            self._by_scope[scope] = Folder(origin, path, self._submitted_files)
        return self._by_scope[scope]

    def undo_test_folder(self) -> None:
        """If the test has made a folder, go back to where the tests were before."""
        if "test" in self._by_scope:
            outer = self._by_scope.get("module")
            self.leave_test_folder(outer.path if outer else self._before_test)

    def leave_test_folder(self, home: str) -> None:
        self._by_scope.pop("test", None)
        try:
            os.chdir(home)
        except FileNotFoundError:  # the student's code has removed it
            os.makedirs(home)
            os.chdir(home)
