"""The private line to the grader, which keeps the clock and judges all that arrives."""

from __future__ import annotations

import faulthandler
import json
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from checkpy.entities.exception import DownloadError

_LONGEST_TIMEOUT = 24 * 3600
_PAUSE_SECONDS = 90


class Channel:
    """Sends one JSON object a line. `trace` is a file that is read only if this process dies."""

    def __init__(self, incoming: int, outgoing: int, trace: int, dump_signal: int | None) -> None:
        self._incoming, self._outgoing, self.trace_file = incoming, outgoing, trace
        self._pid = os.getpid()
        self._limit = self._deadline = 0.0
        self._queued = ""
        # Bound now, since tests and students replace such functions with mocks.
        self._write, self._now, self._getpid = os.write, time.monotonic, os.getpid
        self._encode = json.JSONEncoder().encode
        # Neither way to dump the stack needs the interpreter lock, so both find a line in C code.
        self._needs_timer = dump_signal is None
        faulthandler.enable(trace)
        if dump_signal is not None:
            faulthandler.register(dump_signal, trace)

    def leave_if_forked(self) -> None:
        """End a copy of this process that the student forked, before it goes on to run tests."""
        if self._getpid() != self._pid:
            os._exit(0)

    def queue(self, type: str, **fields: Any) -> None:
        """Send this along with the next message, which spares the grader a wake-up."""
        self._queued += f"{self._encode({'type': type, **fields})}\n"

    def send(self, type: str, **fields: Any) -> None:
        if self._getpid() != self._pid:
            return
        self.queue(type, **fields)
        data, self._queued = memoryview(self._queued.encode()), ""
        while data:
            data = data[self._write(self._outgoing, data) :]

    def begin(self, type: str, seconds: float, **fields: Any) -> None:
        """Announce a test or a phase, and start its clock."""
        os.ftruncate(self.trace_file, 0)
        os.lseek(self.trace_file, 0, os.SEEK_SET)
        self._limit = _as_seconds(seconds)
        self._wind(self._limit)
        self.send(type, seconds=self._limit, **fields)

    def start_clock(self, seconds: float) -> None:
        self._limit = _as_seconds(seconds)
        self._set_clock(self._limit)

    @contextmanager
    def clock_paused(self) -> Iterator[None]:
        remaining = max(self._deadline - self._now(), 0.001)
        self._set_clock(_PAUSE_SECONDS)
        try:
            yield
        finally:
            self._set_clock(remaining)

    def _set_clock(self, seconds: float) -> None:
        self._wind(seconds)
        self.send("clock", seconds=seconds, limit=self._limit)

    def _wind(self, seconds: float) -> None:
        self._deadline = self._now() + seconds
        if self._needs_timer:
            faulthandler.dump_traceback_later(seconds, file=self.trace_file)

    def trace(self, **facts: Any) -> None:
        """Leave word of what is going on, for the case that no result follows."""
        if self._getpid() == self._pid:
            self._write(self.trace_file, f"\n{self._encode(facts)}\n".encode())

    def download(self, url: str) -> str:
        """Have the grader fetch a URL, and give the path of the copy."""
        with self.clock_paused():
            self.send("download", url=str(url))
            line = b""
            while not line.endswith(b"\n"):
                line += os.read(self._incoming, 65536) or b'{"error": "The grader is gone."}\n'
        reply = json.loads(line)
        if "error" in reply:
            raise DownloadError(message=reply["error"])
        return str(reply["path"])


def _as_seconds(value: Any) -> float:
    if not isinstance(value, (int, float)) or not value >= 0:
        raise TypeError(f"a timeout must be a number of seconds, not {value!r}")
    return float(min(max(value, 0.001), _LONGEST_TIMEOUT))
