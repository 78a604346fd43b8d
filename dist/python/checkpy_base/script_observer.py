"""Runs inside a script that `runScript` starts, and notes what its streams alone do not show.

Each note is a tuple on a line of its own. An offset is how many bytes the script had printed:

    ("writer", offset, path, line)        this line prints what follows
    ("prompt", offset, text, path, line)  a call of input()
    ("typed", offset, text)               input that the script read
    ("endOfInput",)                       it asked for more than there was
    ("crash", type, built-in base, message, attributes, frames, names in scope)

`checkpy_tests.access.scripts.notes` reads them. This module avoids imports such as `json`, since
the student may have a file of that name.
"""

from __future__ import annotations

import builtins
import faulthandler
import io
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType
    from typing import Any

VARIABLE = "CHECKPY_SCRIPT"
_MAX_WRITERS = 2000
_KEPT_FRAMES = 30


def start(settings: str) -> None:
    """`settings` has six lines, written by `checkpy_tests.access.scripts.process`."""
    notes, dumps, scratch, helpers, dump_signal, seconds = settings.split("\n")
    _Observer(os.open(notes, os.O_WRONLY | os.O_APPEND), scratch + os.sep)
    sys.path.append(helpers)
    descriptor = os.open(dumps, os.O_WRONLY | os.O_APPEND)
    faulthandler.enable(descriptor)
    if dump_signal:
        faulthandler.register(int(dump_signal), descriptor)
        return
    faulthandler.dump_traceback_later(float(seconds), file=descriptor)
    if hasattr(os, "register_at_fork"):  # at exit, a fork would wait for the timer's thread
        os.register_at_fork(before=faulthandler.cancel_dump_traceback_later)


class _Observer:
    def __init__(self, notes: int, scratch: str) -> None:
        self._notes, self._scratch = notes, scratch
        self._last_writer: object = None
        self._writers = 0
        self._last_crash_hook = sys.excepthook
        observer = self

        class Output(io.FileIO):
            def write(self, data: Any) -> int:
                observer.note_writer(sys._getframe().f_back)
                return super().write(data)

        class Input(io.TextIOWrapper):
            def readline(self, size: int = -1) -> str:  # type: ignore[override]
                return observer.note_typed(super().readline(size))

            def read(self, size: int | None = -1) -> str:
                return observer.note_typed(super().read(size))

        output: Any = Output(1, "w", closefd=False)
        output.name = "<stdout>"
        stdout = io.TextIOWrapper(output, "utf-8", newline="\n", write_through=True)
        stdin = Input(open(0, "rb", closefd=False), "utf-8")  # noqa: SIM115
        vars(sys).update(stdout=stdout, __stdout__=stdout, stdin=stdin, __stdin__=stdin)
        sys.excepthook = self._note_crash
        builtins.input = self._input

    def _note(self, *note: object) -> None:
        try:
            os.write(self._notes, f"{note!a}\n".encode())
        except OSError:
            pass  # the script has closed it, which must not stop the script

    def _note_here(self, kind: str, *facts: object) -> None:
        self._note(kind, os.fstat(1).st_size, *facts)

    def note_writer(self, frame: Any) -> None:
        if frame is None or self._writers >= _MAX_WRITERS:
            return
        place = (frame.f_code.co_filename, frame.f_lineno)
        if place != self._last_writer and place[0].startswith(self._scratch):
            self._last_writer = place
            self._writers += 1
            self._note_here("writer", *place)

    def note_typed(self, text: str) -> str:
        if text:
            self._note_here("typed", text)
        return text

    def _input(self, prompt: object = "") -> str:
        """As on a terminal, the prompt does not go to standard output."""
        sys.stdout.flush()
        caller = sys._getframe(1)
        line = None
        try:
            self._note_here("prompt", str(prompt), caller.f_code.co_filename, caller.f_lineno)
            line = sys.stdin.readline()
        finally:
            if line == "":
                self._note("endOfInput")
        if not line:
            raise EOFError("EOF when reading a line")
        return line.removesuffix("\n")

    def _note_crash(
        self, kind: type[BaseException], error: BaseException, traceback: TracebackType | None
    ) -> None:
        frames, names, step = [], [], traceback
        while step:
            frame = step.tb_frame
            if frame.f_globals is not globals():
                frames.append((frame.f_code.co_filename, step.tb_lineno, frame.f_code.co_name))
            if frame.f_code.co_filename.startswith(self._scratch):
                names = [*frame.f_locals, *frame.f_globals, *vars(builtins)]
            step = step.tb_next
        if not isinstance(error, NameError):
            names = dir(getattr(error, "obj", None)) if isinstance(error, AttributeError) else []
        if len(frames) > 2 * _KEPT_FRAMES:
            frames = frames[:_KEPT_FRAMES] + frames[-_KEPT_FRAMES:]
        base = next(each.__name__ for each in kind.__mro__ if each.__module__ == "builtins")
        fields = ("msg", "filename", "lineno", "offset", "text", "name")
        found = {field: getattr(error, field, None) for field in fields}
        details = {field: value for field, value in found.items() if type(value) in (str, int)}
        self._note("crash", kind.__name__, base, str(error)[:2000], details, frames, names[:800])
        self._last_crash_hook(kind, error, traceback)
