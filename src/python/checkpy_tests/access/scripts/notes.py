"""Read the notes that `checkpy_base.script_observer` describes. The script may have forged them."""

from __future__ import annotations

import ast
import builtins
from typing import Any, NamedTuple

from checkpy_base.errors import InputError
from checkpy_base.layout import Layout, Place
from checkpy_tests.facts.tags import CROSSED, TRACE
from checkpy_tests.student import Frame

_LONGEST_NOTE = 2 * 1024 * 1024
# For each kind of note, the types of its other fields.
_SHAPES: dict[str, tuple[type, ...]] = {
    "writer": (int, str, int),
    "prompt": (int, str, str, int),
    "typed": (int, str),
    "endOfInput": (),
    "crash": (str, str, str, dict, list, list),
}

Note = tuple[Any, ...]


class Text(NamedTuple):
    data: bytes
    writers: list[tuple[int, Place]]
    """For each run of bytes in `data`: its offset, and the line that printed it."""

    def __str__(self) -> str:
        return self.data.decode("utf-8", "replace")


def parse(data: bytes) -> list[Note]:
    notes = []
    for line in data.splitlines():
        try:
            note = ast.literal_eval(line[:_LONGEST_NOTE].decode("ascii"))
            if tuple(map(type, note[1:])) == _SHAPES[note[0]]:
                notes.append(note)
        except Exception:
            continue
    return notes


def _is_place(layout: Layout, path: object, line: object) -> bool:
    return layout.is_students(path) and type(line) is int and 0 < line < 10**9


def interleave(output: bytes, notes: list[Note], layout: Layout, with_input: bool) -> Text:
    """Returns the output, `with_input` also the prompts and answers where a terminal has them."""
    merged, taken = bytearray(), 0
    writers: list[tuple[int, Place]] = []
    printer: Place | None = None
    for kind, *facts in notes:
        if kind not in (("writer", "prompt", "typed") if with_input else ("writer",)):
            continue
        end = max(taken, facts[0])
        merged += output[taken:end]
        taken = end
        if kind != "typed" and _is_place(layout, *facts[-2:]):
            writers.append((len(merged), (facts[-2], facts[-1])))
            printer = writers[-1][1] if kind == "writer" else printer
        if kind != "writer":
            merged += facts[1].encode("utf-8", "replace")
        if kind == "typed" and printer:
            writers.append((len(merged), printer))
    return Text(bytes(merged + output[taken:]), writers)


def crash(notes: list[Note], layout: Layout) -> BaseException | None:
    """Rebuild the error that ended the script, if any, with the student's frames noted on it."""
    found = [note for note in notes if note[0] == "crash"]
    if not found:
        return None
    _, name, base, text, details, frames, names = found[-1]
    error: BaseException
    if name == "EOFError" and ("endOfInput",) in notes:
        error = InputError(message="the program asked for more input than the test gave")
    else:
        error = _rebuild(name, base, text, details)
    kept: list[Frame] = [
        (frame[0], frame[1], str(frame[2])[:200], None)
        for frame in frames[:100]
        if type(frame) is tuple and len(frame) == 3 and _is_place(layout, *frame[:2])
    ]
    known = [each[:200] for each in names if type(each) is str]
    TRACE.set(error, (kept, known))
    CROSSED.set(error, True)
    return error


def _rebuild(name: str, base_name: str, text: str, details: dict[Any, Any]) -> BaseException:
    base: Any = vars(builtins).get(base_name)
    if not (isinstance(base, type) and issubclass(base, Exception)) or "Group" in base_name:
        base = Exception
    # A class of its own, since built-in ones such as KeyError would word the text again.
    kind: Any = type(name if name.isidentifier() else "Error", (base,), {"__str__": lambda _: text})
    error: BaseException = kind.__new__(kind)
    error.args = (text,)
    for field in ("msg", "filename", "lineno", "offset", "text", "name"):
        if type(details.get(field)) in (str, int):
            setattr(error, field, details[field])
    return error
