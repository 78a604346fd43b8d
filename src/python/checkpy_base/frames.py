"""Walk a traceback, without the slow import of the `traceback` module."""

from __future__ import annotations

from types import FrameType


def traceback_frames(error: BaseException) -> list[tuple[FrameType, int]]:
    """Returns each frame with its line, outermost first."""
    found, traceback = [], error.__traceback__
    while traceback:
        found.append((traceback.tb_frame, traceback.tb_lineno or 1))
        traceback = traceback.tb_next
    return found
