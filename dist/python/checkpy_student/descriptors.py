"""Record what child processes and C code write to descriptors 1 and 2, for pytest's `capfd`."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import Any

from checkpy_base.streams import OUTPUT_LIMIT, Streams


class Descriptors:
    def __init__(self, streams: Streams) -> None:
        self._streams = streams
        self._captured: list[tuple[int, int, Any]] = []
        """Each descriptor, a copy of what it was, and the file that it now writes to."""

    def capture(self) -> None:
        from tempfile import TemporaryFile

        self.release()
        for descriptor in (1, 2):
            file = TemporaryFile("a+b", buffering=0)  # noqa: SIM115 (`release` closes it)
            self._captured.append((descriptor, os.dup(descriptor), file))
            os.dup2(file.fileno(), descriptor)
        self._streams.catch_up = self.catch_up

    def catch_up(self) -> None:
        recording = self._streams.recording
        for descriptor, _, file in self._captured:
            with suppress(OSError):  # the student's code has closed it
                if size := os.fstat(file.fileno()).st_size:
                    file.seek(0)
                    kept = recording.data if descriptor == 1 else recording.errors
                    kept.extend(file.read(min(size, OUTPUT_LIMIT)))
                    file.truncate(0)

    def release(self) -> None:
        self._streams.catch_up = None
        while self._captured:
            descriptor, original, file = self._captured.pop()
            with suppress(OSError), file:
                os.dup2(original, descriptor)
                os.close(original)
