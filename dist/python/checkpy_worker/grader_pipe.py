"""The worker's pipes to the grader: JSON lines in, and frames out (see `frame-reader.ts`)."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from checkpy_base.protocol import WorkerReport, WorkerRequest


class GraderPipe:
    """Takes over standard input and output, so that nothing printed can reach the grader."""

    def __init__(self) -> None:
        self.incoming, self.outgoing = os.dup(0), os.dup(1)
        nowhere = os.open(os.devnull, os.O_RDWR)
        os.dup2(nowhere, 0)
        os.dup2(nowhere, 1)
        os.close(nowhere)
        if os.name == "nt":
            import msvcrt

            for descriptor in (self.incoming, self.outgoing):
                vars(msvcrt)["setmode"](descriptor, vars(os)["O_BINARY"])
        self._unread = b""

    def has_message(self) -> bool:
        return b"\n" in self._unread

    def receive(self) -> WorkerRequest:
        """Raises EOFError once the grader has gone."""
        while not self.has_message():
            data = os.read(self.incoming, 65536)
            if not data:
                raise EOFError
            self._unread += data
        line, _, self._unread = self._unread.partition(b"\n")
        message: WorkerRequest = json.loads(line)
        return message

    def send(self, message: WorkerReport) -> None:
        self._frame(b"W", memoryview(json.dumps(message).encode()))

    def relay(self, data: memoryview) -> None:
        """Pass on bytes from the tests' process, without parsing them."""
        self._frame(b"C", data)

    def _frame(self, kind: bytes, data: memoryview) -> None:
        header = kind + len(data).to_bytes(4, "big")
        if hasattr(os, "writev"):
            data = data[max(0, os.writev(self.outgoing, [header, data]) - len(header)) :]
        else:
            os.write(self.outgoing, header)
        while data:
            data = data[os.write(self.outgoing, data) :]
