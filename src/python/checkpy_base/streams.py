"""Record standard output and error, and which of the student's lines printed what."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable
from typing import Any

from checkpy_base.layout import Layout, Place
from checkpy_base.trace import Trace

OUTPUT_LIMIT = 128 * 1024 * 1024
MAX_WRITERS = 50_000
# Past this, a timeout is explained as a loop that keeps printing.
MUCH_OUTPUT = 256 * 1024
_KEPT_ERRORS = 1024 * 1024


class Recording:
    """All that one test has printed, and the student's lines that printed it."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.writers: list[tuple[int, Place]] = []
        """For each run of bytes in `data`: its offset, and the line that printed it."""
        self.last_writer: Place | None = None
        self.errors = bytearray()
        """The start of what went to ``sys.stderr``."""
        self.diverted: list[tuple[int, int]] = []
        """The stretches of `data` that a test captured for itself."""
        self.next_size_check = MUCH_OUTPUT

    def undiverted(self) -> bytes:
        edges = [0, *(edge for stretch in self.diverted for edge in stretch), len(self.data)]
        return b"".join(self.data[start:end] for start, end in zip(edges[::2], edges[1::2]))

    def text(self, start: int, end: int | None = None) -> str:
        return self.data[start:end].decode("utf-8", "replace")


class _Sink(io.BufferedIOBase):
    """The bytes behind ``sys.stdout`` or ``sys.stderr``."""

    def __init__(self, descriptor: int, streams: Streams) -> None:
        self._descriptor, self._streams = descriptor, streams
        self._is_students = streams.layout.is_students
        self.name = "<stdout>" if descriptor == 1 else "<stderr>"

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def write(self, data: Any) -> int:
        recording = self._streams.recording
        if self._streams.catch_up:
            self._streams.catch_up()
        if self._descriptor != 1:
            if self._is_students(sys._getframe(1).f_code.co_filename):
                self._streams.notes.add("stderr")
            if len(recording.errors) < _KEPT_ERRORS:
                recording.errors += data
            return len(data)
        if len(recording.writers) < MAX_WRITERS:
            frame = sys._getframe(1)
            place = (frame.f_code.co_filename, frame.f_lineno)
            if place != recording.last_writer and self._is_students(place[0]):
                recording.last_writer = place
                recording.writers.append((len(recording.data), place))
        recording.data += data
        if len(recording.data) > recording.next_size_check:
            self._streams.check_output_size()
        return len(data)


def is_open(stream: Any) -> bool:
    try:
        return not stream.closed
    except (ValueError, AttributeError):  # detached, or no file at all
        return False


def is_recorded(stream: Any) -> bool:
    """Whether this is a standard stream that `Streams` made."""
    return type(stream) is io.TextIOWrapper and is_open(stream) and type(stream.buffer) is _Sink


class Streams:
    def __init__(
        self, layout: Layout, trace: Trace, *, prints_prompts: bool, records_diverted_output: bool
    ) -> None:
        self.layout, self.trace = layout, trace
        self.prints_prompts = prints_prompts
        """Whether ``input()`` prints its prompt, outside a run that was given input."""
        self.records_diverted_output = records_diverted_output
        """Whether the recording also gets the output that a test captures for itself."""
        self.catch_up: Callable[[], None] | None = None
        """Records what has been written past these streams, to their descriptors."""
        self.reset()

    def reset(self) -> None:
        """Give a test clean streams, whatever the last one did to them."""
        self.recording = Recording()
        self.notes: set[str] = set()
        self._renew()

    def _renew(self) -> None:
        sys.stdout, sys.stderr = self._open(1), self._open(2)
        vars(sys).update(__stdout__=sys.stdout, __stderr__=sys.stderr)

    def _open(self, descriptor: int) -> Any:
        sink: Any = _Sink(descriptor, self)
        return io.TextIOWrapper(sink, "utf-8", "backslashreplace", "\n", write_through=True)

    def check_output_size(self) -> None:
        """Called when the output passes `MUCH_OUTPUT`, and again when it passes the limit."""
        if len(self.recording.data) <= OUTPUT_LIMIT:
            self.recording.next_size_check = OUTPUT_LIMIT
            self.trace.note({"printing": True})
            return
        # An exception could be caught by the loop that prints, so the process ends here.
        self.trace.note({"outputLimit": OUTPUT_LIMIT})
        self.trace.dump_now()
        os._exit(1)

    def restore(self, previous: Any) -> None:
        """Undo what the student's code did to ``sys.stdout``."""
        if sys.stdout is previous and is_open(previous):
            return
        if sys.stdout is previous:
            self.notes.add("closedStdout")
        else:
            self.notes.add("replacedStdout")
            if is_open(sys.stdout) and hasattr(sys.stdout, "flush"):
                sys.stdout.flush()
        sys.stdout = previous  # may free the student's stream, which then closes ours
        if not is_open(previous):
            self._renew()
