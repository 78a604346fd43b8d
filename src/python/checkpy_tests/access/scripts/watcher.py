"""Wait for a script on the test's clock, and find the line that it is stuck on."""

from __future__ import annotations

import os
import re
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from io import FileIO
from time import monotonic, sleep

from checkpy_base.layout import Place
from checkpy_base.streams import MUCH_OUTPUT, OUTPUT_LIMIT
from checkpy_tests.context import Context

_POLL_SECONDS = 0.004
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
        self._trace, self._layout = context.channel.trace, context.layout
        self._signal = context.job["dumpSignal"]
        self._dumps = b""
        self.stack: list[Place] = []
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
        if self._dumps or self._is_printing:
            self._trace.note({"scriptStack": [], "printing": False})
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
        self._dumps = (self._dumps + fresh)[-MUCH_OUTPUT:]
        stack: list[Place] = []
        # The main thread comes last in a dump.
        for thread in reversed(re.split(r"hread 0x", self._dumps.decode("ascii", "replace"))):
            for path, line in re.findall(r'^  File "(.*)", line (\d{1,9}) in ', thread, re.M):
                path = re.sub(r"\\(x[89a-f][\da-f]|u[\da-f]{4})", _unescape, path)
                stack += [(path, int(line))] if self._layout.is_students(path) else []
        self.stack = stack[:20]
        self._trace.note({"scriptStack": self.stack})


def _unescape(escape: re.Match[str]) -> str:
    return chr(int(escape[1][1:], 16))
