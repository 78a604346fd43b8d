"""Send events from the tests' process to the grader, which keeps the clock and decides."""

from __future__ import annotations

import json
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from io import FileIO
from typing import TYPE_CHECKING, Any

from checkpy_base.errors import DownloadError
from checkpy_base.trace import Trace

if TYPE_CHECKING:
    from checkpy_base.protocol import Control, Event, PhaseEvent, Reply, StartEvent

_LONGEST_TIMEOUT = 24 * 3600
_DOWNLOAD_SECONDS = 90

# Bound now, since tests and students replace such functions with mocks.
_read, _write, _now = os.read, os.write, time.monotonic
_to_json, _from_json = json.JSONEncoder().encode, json.JSONDecoder().decode


class Channel:
    """Sends one JSON object a line."""

    def __init__(self, incoming: int, outgoing: int, trace: Trace) -> None:
        self._incoming, self._outgoing, self.trace = incoming, outgoing, trace
        self._queued: list[str] = []
        self._deadline = 0.0
        self.limit = 0.0
        """The seconds that the clock was last started with."""
        self.test: int | None = None
        """The index of the test that was announced last, or None during a phase."""
        self.dump_at = 0.0
        """When the stacks must be dumped, on systems where a timer does that."""

    def queue(self, event: Event) -> None:
        """Send this along with the next event, which spares the grader a wake-up."""
        self._queued.append(f"{_to_json(event)}\n")

    def send(self, event: Event) -> None:
        if self.trace.is_forked:
            return
        self.queue(event)
        data, self._queued = memoryview("".join(self._queued).encode()), []
        while data:
            data = data[_write(self._outgoing, data) :]

    def ask(self, event: Event) -> Reply:
        self.send(event)
        line = b""
        while not line.endswith(b"\n"):
            line += (
                _read(self._incoming, 65536)
                or b'{"type": "reply", "error": "The grader is gone."}\n'
            )
        reply: Reply = _from_json(line.decode())
        return reply

    def begin(self, event: PhaseEvent | StartEvent) -> None:
        """Announce a test or a phase, and start its clock."""
        self.trace.clear()
        self.limit = event["seconds"]
        self.test = event["test"] if event["type"] == "start" else None
        self._move_deadline(_now() + self.limit)
        self.send(event)

    def restart_clock(self, seconds: Any) -> None:
        if not isinstance(seconds, (int, float)) or not seconds >= 0:
            raise TypeError(f"a timeout must be a number of seconds, not {seconds!r}")
        self.limit = float(min(max(seconds, 0.001), _LONGEST_TIMEOUT))
        self._move_deadline(_now() + self.limit)
        self.send({"type": "clock", "seconds": self.limit})

    def hold_clock(self, seconds: float) -> None:
        """Extend the deadline by `seconds`, until `credit` says how much was really needed."""
        self._set_timers(self._deadline + seconds)
        self.send({"type": "hold", "seconds": seconds})

    def credit(self, seconds: float) -> None:
        """Tell the grader not to charge the test for this much of the time that has passed."""
        self._move_deadline(self._deadline + seconds)
        self.send({"type": "credit", "seconds": seconds})

    @contextmanager
    def off_the_clock(self, most_seconds: float) -> Iterator[None]:
        """Do not charge the test for this block, up to `most_seconds`."""
        began = _now()
        self.hold_clock(most_seconds)
        try:
            yield
        finally:
            self.credit(min(_now() - began, most_seconds))

    def _move_deadline(self, deadline: float) -> None:
        self._deadline = deadline
        self._set_timers(deadline)

    def _set_timers(self, deadline: float) -> None:
        if self.trace.needs_timer:
            self.trace.dump_after(deadline - _now())
            self.dump_at = deadline

    def ask_for_control(self) -> Control | None:
        """Returns what to change, if this run is a control.

        It comes in a file that only this process can read. The job and the replies pass through
        the worker, of whose memory the student's process is a copy.
        """
        with FileIO(self.ask({"type": "control"})["path"]) as file:
            control: Control | None = _from_json(file.readall().decode())
        return control

    def download(self, url: str) -> str:
        """Have the grader fetch a URL. Returns the path of the copy."""
        with self.off_the_clock(_DOWNLOAD_SECONDS):
            reply = self.ask({"type": "download", "url": str(url)})
        if "error" in reply:
            raise DownloadError(message=reply["error"])
        return reply["path"]
