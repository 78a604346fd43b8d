"""Standard input, as the student's code sees it: ``input()``, ``sys.stdin`` and descriptor 0."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence

from checkpy_base.errors import InputError
from checkpy_base.streams import is_open
from checkpy_base.trace import Trace

_FITS_A_PIPE = 4096
_REFUSALS_OF_A_LOOP = 3
"""Code that asks this often for input that is not there is probably catching the error."""


def _descriptor_holding(data: bytes) -> int:
    if len(data) <= _FITS_A_PIPE:
        reading, writing = os.pipe()
        os.write(writing, data)
        os.close(writing)
        return reading
    import tempfile

    with tempfile.TemporaryFile() as file:
        file.write(data)
        file.seek(0)
        return os.dup(file.fileno())


class Input:
    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self.reset()

    def reset(self) -> None:
        self._refusals = 0
        self.give(())
        self._given: object = None
        """The stream that `give` made, if this test has used `outputOf` or the like."""

    def give(self, answers: Sequence[str], already_read: int = 0) -> None:
        self._answers = answers
        lines = "".join(f"{answer}\n" for answer in answers).split("\n")[already_read:]
        descriptor = _descriptor_holding("\n".join(lines).encode("utf-8", "replace"))
        if descriptor == 0:  # the code has closed it, as ``open(0)`` does
            descriptor = os.dup(0)
        os.dup2(descriptor, 0)
        # On a descriptor of its own, so that it stays open whatever happens to 0.
        sys.stdin = self._given = io.TextIOWrapper(
            io.BufferedReader(io.FileIO(descriptor)), "utf-8", newline="\n"
        )

    def lines_read(self) -> int:
        """How much of the input has been used, found by reading the rest and putting it back."""
        if not self._answers or not is_open(sys.stdin):
            return len(self._answers)
        total = sum(answer.count("\n") + 1 for answer in self._answers)
        used = total - sys.stdin.read().count("\n")
        self.give(self._answers, used)
        return used

    def input(self, prompt: object = "") -> str:
        """Takes the place of the built-in function. The prompt is no part of the output."""
        line = sys.stdin.readline() if is_open(sys.stdin) else ""
        if line:
            return line.removesuffix("\n")
        self._refusals += 1
        if self._refusals == _REFUSALS_OF_A_LOOP:
            self._trace.note({"askingForInput": True})
        raise InputError(message="the program asked for more input than the test gave")

    def prompting_input(self, prompt: object = "") -> str:
        """Prints the prompt as plain Python does, except in a run that `outputOf` began."""
        if sys.stdin is self._given:
            return self.input(prompt)
        sys.stdout.write(str(prompt))
        line: str = sys.stdin.readline()
        if not line:
            raise EOFError("EOF when reading a line")
        return line.removesuffix("\n")

    @property
    def has_answers(self) -> bool:
        return bool(self._answers)
