"""A file for notes and stack dumps, which the grader reads only if this process gives no result."""

from __future__ import annotations

import faulthandler
import json
import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from checkpy_base.protocol import TraceNote

# Bound now, since tests and students replace such functions with mocks.
_write, _getpid, _to_json = os.write, os.getpid, json.JSONEncoder().encode


def open_trace(path: str) -> int:
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o600)
    _write(descriptor, b"\n")
    return descriptor


class Trace:
    """`dump_signal` makes this process dump its stack. Without one, `dump_after` sets a timer.

    Neither way needs the interpreter lock, so both find a line that is stuck in C code.
    """

    def __init__(self, descriptor: int, dump_signal: int | None) -> None:
        self._descriptor, self._pid = descriptor, _getpid()
        self.needs_timer = dump_signal is None
        faulthandler.enable(descriptor)
        if dump_signal is not None:
            faulthandler.register(dump_signal, descriptor)

    @property
    def is_forked(self) -> bool:
        """Whether this process is a fork that the code under test has made."""
        return _getpid() != self._pid

    def leave_if_forked(self) -> None:
        """End such a fork, before it goes on to run tests or answer requests as its parent does."""
        if _getpid() != self._pid:
            os._exit(0)

    def note(self, note: TraceNote) -> None:
        if _getpid() == self._pid:
            _write(self._descriptor, f"\n{_to_json(note)}\n".encode())

    def note_harness_error(self, error: BaseException) -> None:
        """For an error in our own code."""
        self.note({"harnessError": f"{type(error).__name__}: {error}"[:500]})

    def clear(self) -> None:
        """Keeps one byte, since ext4 flushes a file to disk once it has been emptied."""
        os.ftruncate(self._descriptor, 1)
        os.lseek(self._descriptor, 1, os.SEEK_SET)

    def dump_now(self) -> None:
        faulthandler.dump_traceback(self._descriptor)

    def dump_after(self, seconds: float) -> None:
        if self.needs_timer:
            faulthandler.dump_traceback_later(max(seconds, 0.001), file=self._descriptor)
