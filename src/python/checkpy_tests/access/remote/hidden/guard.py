"""See each time that a hidden file is opened, and refuse unless the path is the tests' own."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from functools import wraps
from os import getcwd
from os.path import isabs, join, realpath
from types import FrameType
from typing import TYPE_CHECKING, Any

from checkpy_base.decoding import read_source
from checkpy_base.import_hooks import after_import
from checkpy_base.layout import Layout
from checkpy_tests.access.remote.hidden import SERVES_STUDENT
from checkpy_tests.context import current
from checkpy_tests.facts.causes import with_cause
from checkpy_wire.proxies import is_proxy

if TYPE_CHECKING:
    from checkpy_tests.access.remote.hidden.sources import Sources

_IMPORTING = {"importlib._bootstrap_external", "_frozen_importlib_external", "zipimport"}
_IMPORTING.add("checkpy_base.own_loader")
_SHOW_FRAMES = {"traceback", "warnings", "_py_warnings", "_pytest._code.source"}
"""These read the source of frames that ran in this process."""
_READERS = {"linecache", "tokenize", "inspect", __name__}
"""What may lie between those and the opening of a file."""
_SEARCHES_TESTS = "checkpy.lib.sandbox"
"""`includeFromTests` takes a bare name to mean a file of the tests'."""


class HiddenFiles:
    def __init__(self, layout: Layout, compiled: str, on_refusal: Callable[[], None]) -> None:
        self._layout, self._compiled = layout, realpath(compiled)
        self._on_refusal = on_refusal
        self.has_met_student = False
        """Until the student's code has run or a file of theirs is read, all values are our own."""
        self._is_own_folder = False
        """Whether the tests went to the working folder by a path of their own."""
        self._is_checking = False
        self._sources: Sources | None = None
        after_import("linecache", self._watch_cache)

    def _watch_cache(self, linecache: Any) -> None:
        """`inspect.getsource` opens no file whose lines it has read before."""
        plain = linecache.getlines

        @wraps(plain)
        def getlines(filename: Any, module_globals: Any = None) -> Any:
            # A proxy could be one path to us, and another to the cache.
            path = plain_path(filename) if is_proxy(filename) else filename
            self.check(path, sys._getframe(1))
            return plain(path, module_globals)

        linecache.getlines = getlines

    def check(self, given: Any, frame: FrameType) -> None:
        """Raise if `frame` may not open the path `given`."""
        if self._is_checking or frame.f_globals.get("__name__") in _IMPORTING:
            return
        if is_proxy(given) and not issubclass(type(given), (str, bytes)):
            raise self._refusal()  # it is asked for its path after this, and may give any
        path = _real_path(given)
        if self._layout.is_students(path):
            self.has_met_student = True
        elif self.has_met_student and (self._layout.is_hidden(path) or path == self._compiled):
            is_in_own_folder = self._is_own_folder and not isabs(plain_path(given))
            if not self._is_own(given, path, frame, is_in_own_folder):
                raise self._refusal()

    def _refusal(self) -> Exception:
        """Where the trail is lost, an honest test is refused too. So this is a limit of ours."""
        self._on_refusal()
        return with_cause(AssertionError("a path to the tests"), {"kind": "hiddenPath"})

    def note_folder(self, given: Any, frame: FrameType) -> None:
        """`frame` is about to change the working folder."""
        path = _real_path(given)
        if self._layout.is_students(path + os.sep):
            self._is_own_folder = False
        elif not self._is_checking:
            self._is_own_folder = not self.has_met_student or self._is_own(given, path, frame)

    def _is_own(self, given: Any, path: str, frame: Any, is_in_own_folder: bool = False) -> bool:
        between: list[FrameType] = []
        while frame and not self._layout.is_tests(frame.f_code.co_filename):
            between.append(frame)
            frame = frame.f_back
        modules = [each.f_globals.get("__name__") for each in between]
        if next((each for each in modules if each not in _READERS), None) in _SHOW_FRAMES:
            return True
        if any(each.f_code is read_source.__code__ for each in between):
            return True  # in this process, we use that only for the tests' own modules
        if SERVES_STUDENT in modules:  # as through a mock that wraps `open`
            return False
        if any(str(each).startswith("hypothesis.") for each in modules):
            return True  # it reads the tests' source, to name a test and to find its constants
        if frame is None:  # no line of the tests is running, so this is pytest's or our own work
            return True
        self._is_checking = True
        try:
            # Few tests get here, and the others need not load these.
            from checkpy_tests.access.remote.hidden import origins, sources

            self._sources = self._sources or sources.Sources(current())
            is_rooted = is_in_own_folder or _SEARCHES_TESTS in modules
            return origins.is_own_path(self._sources, path, given, [*between, frame], is_rooted)
        except RecursionError:
            return False  # the trail is too long to follow
        finally:
            self._is_checking = False


def plain_path(given: Any) -> str:
    """The text that the system gets for `given`, whatever the methods of a subclass say."""
    path = given if issubclass(type(given), (str, bytes)) else os.fspath(given)
    if issubclass(type(path), str):
        return str.__str__(path)
    return os.fsdecode(b"".join([path]))


def _real_path(given: Any) -> str:
    try:
        path = plain_path(given)
        return realpath(path if isabs(path) else join(getcwd(), path))
    except (OSError, TypeError, ValueError):
        return ""  # no file can be opened by it
