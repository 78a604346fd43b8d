"""Messages as bytes on a pair of pipes. A frame is a header, JSON, and then any raw bytes."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Sequence
from struct import Struct
from typing import Any, Union

from checkpy_wire.polling import Poller

Raw = Union[bytes, memoryview]

LARGEST_FRAME = 512 * 1024 * 1024

_HEADER = Struct("<4sII")  # the mark, the size of the JSON, the size of the raw bytes
_HEADER_SIZE = _HEADER.size
_MARK = b"\x93ckp"
_CHUNK = 65536
_SMALL = 4 * 1024 * 1024

# Bound now, since tests and students replace such functions with mocks.
_read, _write = os.read, os.write
_JSONDecoder = json.JSONDecoder
# `json.dumps` sets up such an encoder for every call, which takes longer than a small message does.
_json_chunks = vars(json.encoder)["c_make_encoder"](
    None, None, json.encoder.encode_basestring, None, ":", ",", False, False, True
)


class WireError(Exception):
    """The other process is gone, or sent something that is not a message. This is fatal."""


class Disconnected(WireError):
    """The other process closed its end."""


class TooLarge(WireError):
    """A message is larger than `LARGEST_FRAME`."""


def pack(message: list[Any], raw: Sequence[Any]) -> list[Any]:
    """Returns a frame as a list of parts, since joining large ones would double their memory."""
    text = "".join(_json_chunks(message, 0)).encode("utf-8", "surrogatepass")
    if not raw and len(text) < _SMALL:
        return [_HEADER.pack(_MARK, len(text), 0) + text]
    raw_size = sum(map(len, raw))
    if len(text) + raw_size > LARGEST_FRAME:
        raise TooLarge
    parts = [_HEADER.pack(_MARK, len(text), raw_size), text, *raw]
    return [b"".join(parts)] if len(text) + raw_size < _SMALL else parts


def parser(on_nan: Callable[[], None]) -> Callable[[bytes], Any]:
    """Returns a function that reads a frame's JSON.

    Only its identity makes a NaN equal in a list, and that does not cross. So `on_nan` is told.
    """

    def constant(name: str) -> float:
        if name == "NaN":
            on_nan()
        return float(name)

    scan = vars(_JSONDecoder(parse_constant=constant))["scan_once"]

    def parse(text: bytes) -> Any:
        try:
            return scan(text.decode("utf-8", "surrogatepass"), 0)[0]
        except StopIteration:
            raise ValueError("not JSON") from None

    return parse


class Pipes:
    def __init__(self, incoming: int, outgoing: int) -> None:
        self.incoming, self.outgoing = incoming, outgoing
        self._unread = b""
        self._poller = Poller(incoming)

    def write(self, frame: list[Any]) -> int:
        """Returns the number of bytes written."""
        size = 0
        try:
            for part in frame:
                written = _write(self.outgoing, part)
                while written < len(part):
                    written += _write(self.outgoing, memoryview(part)[written:])
                size += written
        except OSError:
            raise Disconnected from None
        return size

    def read(self) -> tuple[bytes, Raw]:
        """The next frame's JSON and raw bytes."""
        data = self._unread or self._chunk()
        if data[:_HEADER_SIZE] == _HEADER.pack(_MARK, max(len(data) - _HEADER_SIZE, 0), 0):
            self._unread = b""
            return data[_HEADER_SIZE:], b""  # the usual case: one whole frame, without raw bytes
        while len(data) < _HEADER_SIZE and _MARK.startswith(data[: len(_MARK)]):
            data += self._chunk()
        if not data.startswith(_MARK):
            raise WireError("not the start of a message")
        _, text_size, raw_size = _HEADER.unpack_from(data)
        if text_size + raw_size > LARGEST_FRAME:
            raise TooLarge
        middle = _HEADER_SIZE + text_size
        end = middle + raw_size
        if len(data) < end:
            whole = bytearray(data)
            while len(whole) < end:
                whole += self._chunk()
            view, self._unread = memoryview(whole), bytes(whole[end:])
            return bytes(view[_HEADER_SIZE:middle]), view[middle:end]
        self._unread = data[end:]
        return data[_HEADER_SIZE:middle], data[middle:end]

    def _chunk(self) -> bytes:
        self._poller.wait()
        try:
            data = _read(self.incoming, _CHUNK)
        except OSError:
            data = b""
        if not data:
            raise Disconnected
        return data
