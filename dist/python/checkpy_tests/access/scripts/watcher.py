"""Wait for a script on the test's clock, and pass on the dump of its stack if it is stuck."""

from __future__ import annotations

import os
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from io import FileIO
from time import monotonic, sleep

from checkpy_base.streams import MUCH_OUTPUT, OUTPUT_LIMIT
from checkpy_tests.context import Context

_POLL_SECONDS = 0.004
_LONGEST_DUMP = 100_000  # the end is kept, since the main thread comes last
DUMP_SECONDS = 0.3
"""How long a script gets to dump its stack."""


@contextmanager
def _blocking_signal(number: int | None) -> Iterator[None]:
    if number is None:
        yield
        return
    signal.pthread_sigmask(signal.SIG_BLOCK, [number])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])


class ScriptWatcher:
    """Leaves in the trace what the grader needs to explain a timeout.

    At a timeout, the grader signals this process to dump its stack. We block that signal until the
    script has dumped its own. Where there are no signals, the script has set a timer.
    """

    def __init__(
        self, context: Context, process: subprocess.Popen[bytes], files: dict[str, FileIO]
    ) -> None:
        self._process, self._files = process, files
        self._trace = context.channel.trace
        self._signal = context.job["dumpSignal"]
        self.dump = ""
        self._is_printing = False

    def wait(self) -> int:
        while self._process.poll() is None:
            with _blocking_signal(self._signal):
                while self._process.poll() is None and not self._is_overdue():
                    self._check_output()
                    if self._signal is None:
                        self._note_stack()
                    sleep(_POLL_SECONDS)
                if self._signal is not None and self._process.poll() is None:
                    self._ask_for_stack(self._signal)
        status = self._process.wait()
        if status < 0:
            self._note_stack()
        if self.dump or self._is_printing:
            self._trace.note({"scriptDump": "", "printing": False})
        return status

    def _is_overdue(self) -> bool:
        return self._signal is not None and self._signal in signal.sigpending()

    def _size(self, name: str) -> int:
        return os.fstat(self._files[name].fileno()).st_size

    def _check_output(self) -> None:
        size = self._size("output") + self._size("errors")
        if size > OUTPUT_LIMIT:
            if self._signal is not None:
                self._ask_for_stack(self._signal)
            self._trace.note({"outputLimit": OUTPUT_LIMIT})
            os._exit(1)
        if size > MUCH_OUTPUT and not self._is_printing:
            self._is_printing = True
            self._trace.note({"printing": True})

    def _ask_for_stack(self, number: int) -> None:
        notes = self._files["notes"]
        # Three refusals among the last notes suggest a loop that keeps asking for input.
        notes.seek(max(0, self._size("notes") - 4096))
        if (notes.read(4096) or b"").count(b"('endOfInput',)") >= 3:
            self._trace.note({"askingForInput": True})
        notes.seek(0)
        try:
            self._process.send_signal(number)
        except OSError:
            return
        deadline, size = monotonic() + DUMP_SECONDS, 0
        while monotonic() < deadline and (size == 0 or size != self._size("dumps")):
            size = self._size("dumps")
            sleep(4 * _POLL_SECONDS)
        self._note_stack()

    def _note_stack(self) -> None:
        fresh = self._files["dumps"].read(MUCH_OUTPUT)
        if not fresh:
            return
        self.dump = (self.dump + fresh.decode("ascii", "replace"))[-_LONGEST_DUMP:]
        self._trace.note({"scriptDump": self.dump})
