"""What an error's traceback says about the student's code."""

from __future__ import annotations

import builtins
from typing import Any

from checkpy_base.frames import traceback_frames
from checkpy_base.layout import Layout

_KEPT_AT_EACH_END = 30


def student_frames(
    error: BaseException, layout: Layout, sources: dict[str, str]
) -> list[tuple[str, int, str, str | None]]:
    """Returns each frame's path, line, function and source, from the student's first inwards."""
    found = traceback_frames(error)
    is_students = [layout.is_students(frame.f_code.co_filename) for frame, _ in found]
    found = found[is_students.index(True) :] if True in is_students else []
    found = [each for each in found if "checkpy_" not in each[0].f_globals.get("__name__", "")]
    described = []
    for frame, line in (
        found
        if len(found) <= 2 * _KEPT_AT_EACH_END
        else found[:_KEPT_AT_EACH_END] + found[-_KEPT_AT_EACH_END:]
    ):
        path = frame.f_code.co_filename
        lines = sources.get(path, "").split("\n", line)
        source = lines[line - 1][:500] if path in sources and 0 < line <= len(lines) else None
        described.append((path, line, frame.f_code.co_name, source))
    return described


def names_in_reach(error: BaseException, layout: Layout) -> list[str] | None:
    """For a NameError or AttributeError, returns the names that may have been meant."""
    own = [
        frame
        for frame, _ in traceback_frames(error)
        if layout.is_students(frame.f_code.co_filename)
    ]
    names: list[Any]
    if isinstance(error, NameError) and own:
        names = [*own[-1].f_locals, *own[-1].f_globals, *vars(builtins)]
    elif isinstance(error, AttributeError) and getattr(error, "obj", None) is not None:
        try:
            names = dir(getattr(error, "obj", None))
        except Exception:
            names = []
    else:
        return None
    return [name for name in names if type(name) is str]
