"""The facts that the tests' side notes on an error, for `failures` to report."""

from __future__ import annotations

from typing import TYPE_CHECKING

from checkpy_base.tags import Tag
from checkpy_tests.student import Frame

if TYPE_CHECKING:
    from checkpy_base.protocol import Cause

CAUSE: Tag[Cause] = Tag("cause")
"""Why we raised it, for the grader to word."""
CROSSED: Tag[bool] = Tag("crossed")
"""Set if it came from the student's process, or from their script."""
TRACE: Tag[tuple[list[Frame], list[str]]] = Tag("trace")
"""For an error that ended a script: the student's frames, and the names in scope."""
