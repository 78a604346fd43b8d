"""Requests and replies between two processes that take turns.

A side that has sent a request serves the other's requests until its own reply arrives. So calls
nest as they would on one stack. When a test calls the student's ``apply(f, 2)``, which calls `f`:

    tests    call apply, f, 2
    student      call f, 2
    tests        return 4
    student  return 4

A message is ``[operation, values, notices, dropped, instructions, microseconds]``:

operation
    The name of a request, or "return" or "raise".
values, instructions
    The arguments or the result, and how to build them. See `encoder`.
notices
    Requests that need no reply, such as "this was printed". They are handled first.
dropped
    The numbers of the `registry` entries that the sender has forgotten.
microseconds
    How long the sender worked before it began this message, or -1 if the message is *frozen*.

Decoding can itself take a request, as when a proxy is hashed to fill a set. The outer message is
half applied then, so messages are frozen until that request is answered: they carry no notices and
no changes to copies.

Any error in sending or decoding leaves the sides out of step, and goes to `broken`.
"""

from __future__ import annotations

import _thread
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NoReturn

from checkpy_wire import frames
from checkpy_wire.decoder import Decoder
from checkpy_wire.encoder import Encoder
from checkpy_wire.operations import Operations
from checkpy_wire.policy import Policy
from checkpy_wire.registry import Registry

Notice = Sequence[Any]
"""A name, and then values."""

# Added to the recursion limit during a request, for our own calls.
_OWN_FRAMES = 150
# Numbers of nested requests: from where the stack is checked, and the most that are allowed.
_SHALLOW, _DEEPEST_NESTING = 10, 2000
_LARGE_FRAME = 200_000
_BUSY_FRAME = frames.pack([], [])
"""Sent ahead of a message that will take a while to write."""

# Bound now, since tests and students replace such functions with mocks.
_now, _sleep, _get_thread = time.perf_counter, time.sleep, _thread.get_ident
_get_limit, _set_limit = sys.getrecursionlimit, sys.setrecursionlimit


def _check_stack(nesting: int, frames: int = 30) -> None:
    """Raise RecursionError now, between messages, unless `frames` more calls through C fit.

    Python 3.12 and 3.13 also limit the recursion through C, and that limit cannot be raised.
    """
    if nesting > _DEEPEST_NESTING:
        raise RecursionError("maximum recursion depth exceeded")
    if frames:
        partial(_check_stack, nesting)(frames - 1)


class Connection:
    """A subclass adds its own requests to `handlers`, and overrides the hooks at the end."""

    on_exchange: Callable[[float, float, int], None] | None = None
    """Called for each exchange with the seconds of overhead here, the seconds of overhead in
    transit and on the other side (as that side reports them), and the number of bytes.
    """

    def __init__(self, pipes: frames.Pipes, policy: Policy, sign: int) -> None:
        self.pipes, self.policy = pipes, policy
        self.registry = Registry(sign)
        self._encoder = Encoder(self.registry, policy, self._on_large_value)
        self._decoder = Decoder(self.registry, policy, self.request)
        self.handlers = Operations(policy, self.is_export).by_name()
        self._parse = frames.parser(policy.note_inexact)
        self._lock = _thread.allocate_lock()
        self._nesting = 0
        """How many requests are unanswered. Only the latest can be answered."""
        self._reading = 0
        """The thread that is in the middle of reading a message, if any."""
        self._frozen = 0
        """Positive while we serve a frozen request."""
        # The size of the last message sent; when it was begun and sent; and when the last one
        # arrived.
        self._size = 0
        self._began = self._sent = self._received = _now()

    @property
    def is_decoding(self) -> bool:
        """Whether a request made now would serve to build a message's values."""
        return self._reading == _get_thread()

    def is_export(self, obj: Any) -> bool:
        """Whether `obj` is an object of ours for which the other side has a proxy."""
        entry = self.registry.by_identity.get(id(obj))
        return entry is not None and entry.is_export and entry.number * self.registry.sign > 0

    def request(self, operation: str, *values: Any) -> Any:
        # Running out of stack in the middle of a message would leave the two sides out of step.
        limit = _get_limit()
        _set_limit(limit + _OWN_FRAMES)
        is_reading = self._reading == _get_thread()
        if not is_reading:
            self._lock.acquire()
        try:
            if self._nesting > _SHALLOW:
                _check_stack(self._nesting)
            self._nesting += 1
            self._send(operation, values, is_reading)
            is_return, result = self._serve_until_reply(is_reading)
            self._nesting -= 1
        finally:
            if not is_reading:
                self._lock.release()
            if _get_limit() == limit + _OWN_FRAMES:
                _set_limit(limit)
        if is_return:
            return result
        try:
            raise result
        finally:
            del result  # or the traceback would keep the error alive

    def serve_forever(self) -> NoReturn:
        self._lock.acquire()
        self._serve_until_reply(False)
        self.broken(frames.WireError("a reply without a request"))

    def _serve_until_reply(self, is_reading: bool) -> tuple[bool, Any]:
        """Returns (True, the result) or (False, the error)."""
        while True:
            operation, values, is_frozen = self._receive()
            if operation == "return" or operation == "raise":
                return operation == "return", values[0]
            nesting = self._nesting = self._nesting + 1
            self._frozen += is_frozen
            if not is_reading:
                self._lock.release()  # so that a thread which the handler starts can make requests
            try:
                reply, result = "return", self.handlers[operation](*values)
            except BaseException as error:
                reply, result = "raise", error
            del values
            self.after_handler(result)
            self._frozen -= is_frozen
            # Replies go in stack order, so wait for any later request from another thread.
            while not is_reading and self._lock.acquire() and self._nesting != nesting:
                self._lock.release()
                _sleep(0.0005)
            self._nesting -= 1
            self._send(reply, (result,), is_frozen or is_reading)
            del result

    def _send(self, operation: str, values: Any, is_frozen: bool) -> None:
        began = self._began = _now()
        registry = self.registry
        is_frozen = is_frozen or self._frozen > 0
        try:
            notices = () if is_frozen else self.take_notices()
            worked = -1 if is_frozen else int((began - self._received) * 1e6)
            is_quiet = not notices and (is_frozen or registry.is_in_sync())
            references = self._encoder.known_references(values) if is_quiet else None
            if references is None:
                frame = self._full_frame(operation, values, notices, worked)
            else:  # the usual case, which a test may repeat a million times
                frame = frames.pack([operation, references, (), (), (), worked], ())
            self._sent = _now()
            self._size = self.pipes.write(frame)
        except Exception as error:
            self.broken(error)

    def _full_frame(self, operation: str, values: Any, notices: Any, worked: int) -> list[Any]:
        encoder = self._encoder
        encoder.begin()
        changed, dropped = self.registry.search() if worked >= 0 else ([], [])
        references = [*map(encoder.reference, values)]
        attached = [[*map(encoder.reference, notice)] for notice in notices]
        encoder.update(changed)
        message = [operation, references, attached, dropped, encoder.instructions, worked]
        frame = frames.pack(message, encoder.raw)
        encoder.begin()
        return frame

    def _receive(self) -> tuple[str, list[Any], bool]:
        """Returns the operation, its values, and whether the message is frozen."""
        began, sent, is_nested = self._began, self._sent, self._reading
        try:
            text, raw = self.pipes.read()
            while text == b"[]":
                self.on_slow_message()
                text, raw = self.pipes.read()
            arrived, size = _now(), len(text) + len(raw)
            if size > _LARGE_FRAME:
                self.on_slow_message()
            operation, references, notices, dropped, instructions, worked = self._parse(text)
            is_quiet = not (notices or dropped or instructions)
            values = self._decoder.known_values(references) if is_quiet else None
            if values is None:
                values, notices = self._decode(references, notices, dropped, instructions, raw)
            if type(operation) is not str or type(worked) is not int:
                raise TypeError("not a message")
            if operation not in self.handlers and (operation != "return" or len(values) != 1):
                _check_raise(operation, values)
        except Exception as error:
            self.broken(error)
        self._received = _now()
        if self.on_exchange and not is_nested:
            own = sent - began + self._received - arrived
            self.on_exchange(own, arrived - sent - worked / 1e6, self._size + size)
        if notices:
            self._act_on(notices)
            self._received = _now()
        return operation, values, worked < 0

    def _decode(
        self, references: Any, notices: Any, dropped: Any, instructions: Any, raw: frames.Raw
    ) -> tuple[list[Any], list[list[Any]]]:
        """Returns the values and the notices."""
        decoder, outer = self._decoder, self._reading
        if outer and (dropped or notices):
            raise ValueError("a change in the middle of another message")
        in_progress = decoder.save() if outer else None
        self._reading = _get_thread()
        decoder.begin(raw, dropped, instructions)
        values, attached = decoder.values(references), [*map(decoder.values, notices)]
        self._reading = outer
        decoder.restore(in_progress)
        return values, attached

    def _act_on(self, notices: list[list[Any]]) -> None:
        self._lock.release()  # acting on one may take requests
        try:
            for notice in notices:
                self.on_notice(*notice)
        except Exception as error:
            self.broken(error)
        finally:
            self._lock.acquire()

    def _on_large_value(self) -> None:
        self.pipes.write(_BUSY_FRAME)
        self.on_slow_message()

    def take_notices(self) -> Sequence[Notice]:
        """Returns the notices for the message that is about to be sent."""
        return ()

    def on_notice(self, name: str, *values: Any) -> None:
        raise ValueError("no such notice")

    def after_handler(self, result: Any) -> None:
        """Called before each reply."""

    def on_slow_message(self) -> None:
        """A message is on its way that takes long to write or read."""

    def broken(self, error: Exception) -> NoReturn:
        """The two sides are out of step, or the other is gone."""
        raise error if isinstance(error, frames.WireError) else frames.WireError(repr(error))


def _check_raise(operation: str, values: list[Any]) -> None:
    if operation != "raise" or len(values) != 1:
        raise ValueError("no such operation")
    if not issubclass(type(values[0]), BaseException):
        raise ValueError("not an error")
