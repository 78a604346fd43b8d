"""Standard input and output as the code under test sees them."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable
from typing import Any

from checkpy._engine.state import Place, state
from checkpy.entities.exception import InputError

OUTPUT_LIMIT = 128 * 1024 * 1024
_MUCH_OUTPUT = 256 * 1024
_MOST_WRITERS = 50_000


class Recording:
    """All that one test has printed, and the student's lines that printed it."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.writers: list[tuple[int, Place]] = []
        self.last_writer: Place | None = None
        self.next_alarm = _MUCH_OUTPUT

    def text(self, start: int, end: int | None = None) -> str:
        return self.data[start:end].decode("utf-8", "replace")


class _Sink(io.BufferedIOBase):
    """The bytes behind ``sys.stdout``, or behind ``sys.stderr``, which are dropped."""

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor
        self.name = "<stdout>" if descriptor == 1 else "<stderr>"

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._descriptor

    def write(self, data: Any) -> int:
        if self._descriptor != 1:
            if state.is_students(sys._getframe(1).f_code.co_filename):
                state.activity.notes.add("stderr")
            return len(data)
        recording = streams.recording
        if len(recording.writers) < _MOST_WRITERS:
            frame = sys._getframe(1)
            place = (frame.f_code.co_filename, frame.f_lineno)
            if place != recording.last_writer and state.is_students(place[0]):
                recording.last_writer = place
                recording.writers.append((len(recording.data), place))
        recording.data += data
        if len(recording.data) > recording.next_alarm:
            _sound_alarm(recording)
        return len(data)


def _sound_alarm(recording: Recording) -> None:
    if len(recording.data) <= OUTPUT_LIMIT:
        recording.next_alarm = OUTPUT_LIMIT
        state.channel.trace(printing=True)
        return
    import faulthandler

    # An exception could be caught by the loop that prints, so the process ends here.
    state.channel.trace(outputLimit=OUTPUT_LIMIT)
    faulthandler.dump_traceback(state.channel.trace_file)
    os._exit(1)


def _open(descriptor: int) -> Any:
    sink: Any = _Sink(descriptor)
    return io.TextIOWrapper(sink, "utf-8", "backslashreplace", "\n", write_through=True)


def _is_open(stream: Any) -> bool:
    try:
        return not stream.closed
    except (ValueError, AttributeError):  # detached, or no file at all
        return False


class Streams:
    def __init__(self) -> None:
        self.recording = Recording()
        self.answers: list[str] = []
        self._refusals = 0

    def reset(self) -> None:
        """Give a test clean streams, whatever the last one did to them."""
        self.recording = Recording()
        self._refusals = 0
        self._renew_output()
        self.give_input([])

    def _renew_output(self) -> None:
        sys.stdout, sys.stderr = _open(1), _open(2)
        vars(sys).update(__stdout__=sys.stdout, __stderr__=sys.stderr)

    def give_input(self, answers: Iterable[Any], already_read: int = 0) -> None:
        self.answers = [str(answer) for answer in answers]
        data = "".join(f"{answer}\n" for answer in self.answers).encode("utf-8", "replace")
        sys.stdin = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="\n")
        for _ in range(already_read):
            sys.stdin.readline()

    def lines_read(self) -> int:
        """How much of the input has been used, found by reading the rest and putting it back."""
        if not self.answers or not _is_open(sys.stdin):
            return len(self.answers)
        total = sum(answer.count("\n") + 1 for answer in self.answers)
        used = total - sys.stdin.read().count("\n")
        self.give_input(self.answers, used)
        return used

    def restore_output(self, previous: Any) -> None:
        """Undo what the student's code did to ``sys.stdout``."""
        if sys.stdout is previous and _is_open(previous):
            return
        if sys.stdout is previous:
            state.activity.notes.add("closedStdout")
        else:
            state.activity.notes.add("replacedStdout")
            if _is_open(sys.stdout) and hasattr(sys.stdout, "flush"):
                sys.stdout.flush()
        sys.stdout = previous  # may free the student's stream, which closes what it wraps
        if not _is_open(previous):
            self._renew_output()

    def input(self, prompt: object = "") -> str:
        line = sys.stdin.readline() if _is_open(sys.stdin) else ""
        if line:
            return line.removesuffix("\n")
        self._refusals += 1
        if self._refusals == 3:
            state.channel.trace(askingForInput=True)
        error = InputError(message="the program asked for more input than the test gave")
        state.activity.explain(error, kind="input", given=self.answers[:50])
        raise error


streams = Streams()
