"""Make sure that the tests read the student's Python files as they were handed in.

Both processes work in one folder, since tests read what the student's code writes. So that code
could rewrite its own source to pass a check of the text. To prevent that:

1. Before the student's code first runs, the content of each file is saved.
2. An audit hook sees when the tests open such a file; `programs` sees them start a program.
3. The student's process is then paused, and the saved content is written back.
4. The next request resumes that process.

A file that the tests themselves change is *dirty*, and is saved again before the student's code
next runs. So in ``outputOf(); assert "while" in open("a.py").read()`` the check sees the submitted
a.py, whatever the run did to it.

Each audit hook slows all code down, so this one also serves `hidden`.
"""

from __future__ import annotations

import os
import stat
import sys
from io import FileIO
from os import getcwd
from typing import Any

from checkpy_base import decoding
from checkpy_base.errors import TestError
from checkpy_base.layout import Layout
from checkpy_tests.access.remote.hidden.guard import HiddenFiles, plain_path
from checkpy_tests.channel import Channel
from checkpy_tests.state.submitted_files import SubmittedFiles

_OPENING = {"open", "sqlite3.connect"}
_WATCHED = {*_OPENING, "os.remove", "os.rename", "os.truncate", "os.chdir", "exec"}
_WRITING = os.O_WRONLY | os.O_RDWR


class GuardedFiles(SubmittedFiles):
    def __init__(
        self, layout: Layout, channel: Channel, programs: list[str], hidden: HiddenFiles
    ) -> None:
        self._layout, self._channel, self._hidden = layout, channel, hidden
        self._content: dict[str, bytes | None] = {}
        """The saved content by path, or None for a file that the tests have removed."""
        self._names = {os.path.basename(path) for path in programs}
        self._dirty = set(programs)
        """The tests may have changed these files since their content was saved."""
        self._folder = getcwd()
        self._has_student_run = self._has_started_program = False
        self._is_paused = self._ignores_events = False
        self._can_pause = not channel.trace.needs_timer  # only a forking worker can signal or pause
        on_event = self._on_event
        # Even `id()` is an event, and Python calls a plain function twice as quickly as a method.
        sys.addaudithook(lambda event, args: on_event(event, args) if event in _WATCHED else None)

    def read(self, path: str) -> bytes:
        self._hidden.has_met_student = True
        content = None if path in self._dirty else self._content.get(path)
        return decoding.read_bytes(path) if content is None else content

    def track(self, path: str) -> None:
        if path.endswith(".py"):
            self._names.add(os.path.basename(path))
            self._dirty.add(path)

    def before_student_runs(self) -> None:
        self._has_student_run = self._hidden.has_met_student = True
        if self._dirty:
            self._save_dirty()
        if self._is_paused:
            self._is_paused = False
            if self._can_pause:
                self._channel.send({"type": "resume"})

    def before_program(self, rewrites_files: bool) -> None:
        """A program may run the student's code, so its changes stay only if `rewrites_files`."""
        self.restore()
        self._save_dirty()
        self._has_started_program = self._hidden.has_met_student = True
        self._dirty = set(self._content) if rewrites_files else set()

    def restore(self) -> None:
        """Pause the student's process, and write back each file that is not dirty."""
        is_running = self._has_student_run and not self._is_paused
        if is_running:
            self._is_paused = True
            if self._can_pause:
                self._channel.ask({"type": "pause"})
        if not (is_running or self._has_started_program):
            return
        self._ignores_events = True
        try:
            for path, content in self._content.items():
                if path not in self._dirty and content is not None:
                    _put_back(path, content)
            os.makedirs(self._folder, exist_ok=True)
            os.chdir(self._folder)  # the folder that we were in may have been moved
        finally:
            self._ignores_events = False

    def _save_dirty(self) -> None:
        self._ignores_events = True
        try:
            self._content.update({path: _read(path) for path in self._dirty})
        finally:
            self._dirty, self._ignores_events = set(), False

    def _on_event(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self._ignores_events:
            return
        if event == "exec":
            if self._layout.is_students(getattr(arguments[0], "co_filename", None)):
                raise TestError(
                    message="the tests run the student's code inside the tests' process; "
                    "that needs `isolation: off` in checkpy.yml"
                )
            return
        for given in arguments[: 2 if event == "os.rename" else 1]:
            if type(given) is int:
                continue
            if event == "os.chdir":
                self._hidden.note_folder(given, sys._getframe(2))
            elif event in _OPENING:
                self._hidden.check(given, sys._getframe(2))
            path = plain_path(given)
            if event == "os.chdir":
                whole = os.path.normpath(os.path.join(self._folder, path))
                self._folder = whole if os.path.isdir(whole) else self._folder
            elif os.path.basename(path) in self._names:
                self._touch(path, is_change=event != "open" or bool(arguments[2] & _WRITING))

    def _touch(self, given: str, is_change: bool) -> None:
        path = os.path.normpath(os.path.join(self._folder, given))
        if self._layout.is_students(path):
            self.restore()
            if is_change and path in self._content:
                self._dirty.add(path)


def _read(path: str) -> bytes | None:
    try:
        return decoding.read_bytes(path) if stat.S_ISREG(os.lstat(path).st_mode) else None
    except OSError:
        return None


def _put_back(path: str, content: bytes) -> None:
    if _read(path) == content:
        return
    if os.path.isdir(path) and not os.path.islink(path):
        os.rename(path, f"{path}.{os.urandom(4).hex()}")
    elif os.path.lexists(path):
        os.remove(path)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with FileIO(path, "x") as file:
        file.write(content)
    if content.startswith(b"#!"):
        os.chmod(path, 0o755)
