"""What the public functions need to know of the run. A process grades one file, so there is one."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable
from types import FrameType
from typing import TYPE_CHECKING, Any, Optional

if TYPE_CHECKING:
    from checkpy._engine.channel import Channel
    from checkpy.tests import Test

Facts = dict[str, Any]
Place = tuple[str, int]
"""A file's path and a line in it."""
Explainer = Callable[[str, Any, Any], Optional[str]]


class Step:
    """One run of a student's file, or one call of a student's function."""

    def __init__(self, name: str, function: Any = None) -> None:
        self.name = name
        self.function = function
        self.args: tuple[Any, ...] = ()
        self.kwargs: dict[str, Any] = {}
        self.stdin: list[str] = []
        self.argv: list[str] = []
        self.is_main = False
        self.finished = False
        self.returned: Any = None
        self.output = ""
        self.writers: list[tuple[int, Place]] = []
        """For each stretch of the output: its offset in bytes, and the line that printed it."""


class Activity:
    """What one test has done with the student's code so far, kept to explain a failure."""

    def __init__(self) -> None:
        self.steps: deque[Step] = deque(maxlen=6)
        self.step_count = 0
        self.read_source = False
        self.used_module = False
        self.described = False
        self.wanted_function: str | None = None
        self.definitions: list[str] | None = None
        self.constructs: dict[str, Place] = {}
        self.missing: Facts | None = None
        self.blamed: Place | None = None
        self.line_writer: Place | None = None
        """What printed the line of output that the test took last."""
        self.unequal_texts: tuple[str, str] | None = None
        self.transcript: list[str] = []
        self.notes: set[str] = set()
        self.spawned: set[int] = set()

    def record(self, step: Step) -> None:
        self.steps.append(step)
        self.step_count += 1
        # What earlier checks found has not ended the test, so it explains nothing.
        self.missing = self.line_writer = self.unequal_texts = None

    @staticmethod
    def explain(error: BaseException, **facts: Any) -> None:
        """Attach the facts behind an error that we raise; the report words them."""
        vars(error)["checkpy_cause"] = facts


class State:
    channel: Channel

    def __init__(self) -> None:
        self.file_name = ""
        self.scratch = ""
        """The only folder that can be written to. All of the student's code lies in it."""
        self.submission_folder = ""
        self.test_folder = ""
        self.tests_root = ""
        self.surveying = False
        """Whether the tests are only being listed, with a stand-in for the student's code."""
        self.met_student = False
        self.test: Test | None = None
        self.activity = Activity()
        self.explainers: list[Explainer] = []
        self.sources: dict[str, str] = {}
        """The path that each text of the student's was read from."""
        self.sources_in_place: dict[str, str] = {}
        """For each extract of a student's file, the same code on its original lines."""
        self.executed: dict[str, str] = {}
        """The text that last ran under each path."""
        self.student_names: Facts = {}
        """The namespace of the file that a test ran last."""
        self.lacking_packages: set[str] = set()
        """Packages that the tests prepare for, and that are not installed."""
        self.shadowing: set[str] = set()

    def is_students(self, path: object) -> bool:
        return isinstance(path, str) and path.startswith(self.scratch + os.sep)

    def has_student_frame(self, frame: FrameType | None) -> bool:
        """Whether the student's code is running in `frame`, or in one that called it."""
        while frame and not self.is_students(frame.f_code.co_filename):
            frame = frame.f_back
        return frame is not None

    def is_tests(self, path: object) -> bool:
        is_inside = isinstance(path, str) and path.startswith(self.tests_root + os.sep)
        return is_inside and not self.is_students(path)


state = State()
