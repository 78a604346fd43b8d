"""Let a test read the output as it can under pytest and ``unittest -b``."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

import pytest

from checkpy_base.streams import is_recorded
from checkpy_tests.context import Context


class _Buffer:
    """The methods of a `StringIO`, for what a standard stream gets from now on."""

    def __init__(self, read: Callable[[], bytes]) -> None:
        self._read = read
        self._start = len(read())

    def getvalue(self) -> str:
        return self._read()[self._start :].decode("utf-8", "replace")

    def seek(self, offset: int, whence: int = 0) -> int:
        return offset

    def truncate(self, size: int | None = None) -> int:
        """Tests empty the buffer with ``seek(0)`` and ``truncate(0)``, in either order."""
        if not size:
            self._start = len(self._read())
        return size or 0


class Output:
    """A plugin. As in pytest, the set-up, the call and the teardown each start with no output."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def renew_buffers(self) -> None:
        recording = self._context.streams.recording
        readers = (recording.undiverted, lambda: bytes(recording.errors))
        for stream, read in zip((sys.__stdout__, sys.__stderr__), readers):
            if is_recorded(stream):
                buffer = _Buffer(read)
                names = vars(stream)
                names.update(getvalue=buffer.getvalue, seek=buffer.seek, truncate=buffer.truncate)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: Any) -> None:
        self.renew_buffers()
        if {"capfd", "capfdbinary"}.intersection(getattr(item, "fixturenames", ())):
            self._context.student.capture_descriptors()

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_call(self) -> None:
        self.renew_buffers()

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_teardown(self) -> None:
        self.renew_buffers()
