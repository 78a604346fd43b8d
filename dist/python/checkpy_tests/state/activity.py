"""What one test has done with the student's code so far, kept to explain a failure."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from checkpy_base.layout import Place

if TYPE_CHECKING:
    from checkpy_base.protocol import Cause

_KEPT_STEPS = 6


class Step:
    """One run of a student's file, or one call of a student's function."""

    def __init__(self, name: str, function: Any = None) -> None:
        self.name = name
        self.function = function
        """None for a run of a file."""
        self.args: tuple[Any, ...] = ()
        """As they were before the call."""
        self.kwargs: dict[str, Any] = {}
        self.stdin: list[str] = []
        self.argv: list[str] = []
        self.is_main = False
        self.finished = False
        self.returned: Any = None
        self.error: BaseException | None = None
        """What ended it, even if the test caught or ignored that."""
        self.output_end = 0
        """How many bytes the test's output had when this step ended."""
        self.output = ""
        self.writers: list[tuple[int, Place]] = []
        """For each stretch of the output: its offset in bytes, and the line that printed it."""


class Watched:
    """The base of a callable that makes a `Step` of each call."""


class Comparison(NamedTuple):
    """A check of `assertlib`'s that gave False. `expected` must never be shown."""

    check: str
    actual: Any
    expected: Any
    holds_for: Callable[[Any], object]
    """Makes the same check on another value."""


class Activity:
    def __init__(self) -> None:
        self.steps: deque[Step] = deque(maxlen=_KEPT_STEPS)
        self.step_count = 0
        self.called: set[str] = set()
        self.answers: list[str] = []
        """The input that the student's code was last given."""
        self.read_source = False
        self.used_module = False
        self.described = False
        """Whether the test has its description, so that a chain need not make one."""
        self.wanted_function: str | None = None
        self.definitions: list[str] | None = None
        """The names of the student's functions, if the test asked for them."""
        self.constructs: dict[str, Place] = {}
        """For each class in `ast` that the test looked for and found, its line."""
        self.missing: Cause | None = None
        """What a check looked for in vain, in case the test then gives False."""
        self.blamed: Place | None = None
        """The student's line that a check found fault with."""
        self.module: Any = None
        """The run whose module the test took last."""
        self.taken_line: tuple[str, int, str] | None = None
        """The text that the test last took a line from, its index, and that line."""
        self.comparison: Comparison | None = None
        self.transcript: list[str] = []
        self.notes: set[str] = set()

    def record(self, step: Step) -> None:
        self.steps.append(step)
        self.step_count += 1
        if step.function is not None:
            self.called.add(step.name)
        # The test went on after those checks, so they cannot be why it fails.
        self.missing = self.comparison = None

    def writer_of_excerpt(self, text: str, index: int) -> Place | None:
        """The line that printed the character at `index`, if `text` is a part of recent output."""
        for step in reversed(self.steps):
            if step.returned is not text and text in step.output:
                before = step.output[: step.output.find(text) + index]
                offset = len(before.encode("utf-8", "replace"))
                return next((at for start, at in reversed(step.writers) if start <= offset), None)
        return None
