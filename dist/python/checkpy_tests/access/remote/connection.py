"""The tests' end of the connection to the student's process."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from time import monotonic
from typing import Any, NoReturn

from checkpy_base import memory
from checkpy_base.streams import MAX_WRITERS, Streams, is_recorded
from checkpy_tests.access.remote import outlines
from checkpy_tests.access.remote.clock import OverheadTimer
from checkpy_tests.access.remote.exactness import Exactness
from checkpy_tests.access.remote.files import GuardedFiles
from checkpy_tests.access.remote.mirror import Mirror
from checkpy_tests.access.remote.policy import TestsPolicy
from checkpy_tests.access.remote.questions import Questions
from checkpy_tests.channel import Channel
from checkpy_tests.facts.tags import CROSSED
from checkpy_wire import frames
from checkpy_wire.catalogue import checked
from checkpy_wire.connection import Connection, Notice
from checkpy_wire.proxies import ProxyMeta

_MAX_ARGUMENTS_KEPT = 1000
_WITHOUT_IDENTITY = (str, bytes, int, float)


class StudentConnection(Connection):
    """`await_end` waits for the student's process. It returns the exit code, or minus a signal."""

    def __init__(
        self,
        pipes: frames.Pipes,
        channel: Channel,
        streams: Streams,
        files: GuardedFiles,
        exactness: Exactness,
        await_end: Callable[[], int | None],
    ) -> None:
        self.exactness = exactness
        policy = TestsPolicy(streams.layout, self.exactness)
        super().__init__(pipes, policy, sign=1)
        self.questions = policy.questions = Questions(self, channel)
        self._channel, self._streams, self._files = channel, streams, files
        self._layout, self._await_end = streams.layout, await_end
        self.notices: list[Notice] = []
        """The notices to send with the next message."""
        self.mirror = Mirror(self._layout, policy, self.notices)
        self.overhead = OverheadTimer(channel, partial(self.exactness.note_limit, "slow"))
        self.on_exchange = self.overhead.add
        self.has_sent_request = False
        self.records_diverted_output = False
        """Whether feedback also gets the output that a test captures for itself."""
        self._dump_at = 0.0
        # The text and numbers that this test has passed, by type and value. See `_note_arguments`.
        self._arguments: dict[tuple[type, Any], Any] = {}
        call = self.handlers["call"]
        self.handlers["call"] = lambda *values: call(*map(outlines.reveal, values))
        self._is_forked = False
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(
                after_in_parent=self.exactness.note_inexact,
                after_in_child=partial(setattr, self, "_is_forked", True),
            )

    def begin_test(self) -> None:
        self.exactness.begin_test()
        self.questions.begin_test()
        self.overhead.reset()
        self._arguments.clear()
        self.has_sent_request = False
        # Drop what is still queued for a previous test that never sent a request.
        self.notices[:] = [
            each for each in self.notices if each[0] not in ("begin_test", "give_input")
        ]
        self.notices.append(("begin_test",))

    def request(self, operation: str, *values: Any) -> Any:
        if self._is_forked:  # the answer would go to whichever process reads first
            raise RuntimeError("the student's code cannot be used from a fork of the tests")
        self.has_sent_request = True
        if self.exactness.is_exact:
            self.exactness.note_request(operation, values)
        is_call = operation == "watched_call" or operation == "call"
        if is_call and len(self._arguments) < _MAX_ARGUMENTS_KEPT:
            self._note_arguments(values)
        try:
            if is_call and type(values[0]) is ProxyMeta:
                call = partial(Connection.request, self, operation, values[0])
                result = self.questions.make(call, *values[1:])
            else:
                result = Connection.request(self, operation, *values)
        except BaseException as error:
            if not self.is_export(error):
                CROSSED.set(error, True)
            raise
        kind = type(result)
        if kind is int or kind is float or kind is bytes:
            return self._arguments.get((kind, result), result)
        if kind is str and (kind, result) in self._arguments:
            return self._arguments[kind, result]
        return result

    def _note_arguments(self, values: tuple[Any, ...]) -> None:
        """Remember the arguments, so that an equal result can be replaced by the same object.

        Text and numbers cross as data, yet ``stack.pop() is item`` should hold.
        """
        for value in values[2:]:  # after the function and the number of arguments
            if type(value) in _WITHOUT_IDENTITY and value:  # not zero, since 0.0 equals -0.0
                self._arguments[type(value), value] = value

    def take_notices(self) -> Sequence[Notice]:
        self._files.before_student_runs()
        self.mirror.collect()
        if self._dump_at != self._channel.dump_at:
            self._dump_at = self._channel.dump_at
            self.notices.append(("dump_after", self._dump_at - monotonic()))
        if not self.notices:
            return ()
        notices = self.notices[:]
        self.notices.clear()
        return notices

    def on_notice(self, name: str, *values: Any) -> None:
        if name == "random":
            self.mirror.follow_random(values)
        elif name == "output":
            self._print(checked(values[0], bytes), checked(values[1], bytes), values[2:])
        elif name == "inexact":
            self.exactness.note_inexact()
        elif name == "refused":
            self.exactness.note_limit("refused", checked(values[0], str))
        else:
            raise ValueError("no such notice")

    def _print(self, output: bytes, errors: bytes, places: tuple[Any, ...]) -> None:
        """Write the student's output to this process's streams, as if it had been printed here.

        `places` has three items for each line that printed: an offset, a path and a line number.
        """
        if errors:
            sys.stderr.write(errors.decode("utf-8", "replace"))
        if not is_recorded(sys.stdout) or "write" in vars(sys.stdout):
            sys.stdout.write(output.decode("utf-8", "replace")) if output else None
            if is_recorded(sys.stdout) or not self.records_diverted_output:
                return
            size = len(self._streams.recording.data)
            self._streams.recording.diverted.append((size, size + len(output)))
        recording = self._streams.recording
        for at, path, line in zip(places[::3], places[1::3], places[2::3]):
            is_sane = 0 <= checked(at, int) <= len(output) and 0 <= checked(line, int) < 10**9
            if is_sane and self._layout.is_students(path) and len(recording.writers) < MAX_WRITERS:
                recording.writers.append((len(recording.data) + at, (path, line)))
        recording.data += output
        if len(recording.data) > recording.next_size_check:
            self._streams.check_output_size()

    def on_slow_message(self) -> None:
        self.overhead.hold()

    def broken(self, error: Exception) -> NoReturn:
        """End this process, since a test could catch an exception. Only the running test fails."""
        memory.release()
        trace = self._channel.trace
        if isinstance(error, frames.Disconnected) and (code := self._await_end()) is not None:
            trace.note({"studentExit": code})
        elif isinstance(error, frames.TooLarge):
            trace.note({"valueLimit": frames.LARGEST_FRAME})
        elif isinstance(error, MemoryError):
            trace.note({"outOfMemory": True, "wasCrossing": True})
        else:
            trace.note({"garbled": f"{type(error).__name__}: {error}"[:300]})
        os._exit(1)
