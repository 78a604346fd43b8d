"""Whose code a frame ran. Any code can choose its file name, so that alone is not enough."""

from __future__ import annotations

from types import FrameType
from typing import Literal

from checkpy_tests.context import Context

Owner = Literal["student", "tests", "grader", "library"]


def module_name(frame: FrameType) -> str:
    name = frame.f_globals.get("__name__")
    return name if type(name) is str else ""


def owner(context: Context, frame: FrameType) -> Owner:
    layout, path, home = context.layout, frame.f_code.co_filename, frame.f_globals.get("__file__")
    may_be_students = context.job["isolation"] == "shared" and (
        context.has_run_student or context.job["runsCodeItself"]
    )
    if layout.is_students(path):
        return "student"
    if layout.is_tests(path):
        is_literal = home is None and bool(context.activity.transcript)
        return "student" if may_be_students and home != path and not is_literal else "tests"
    if module_name(frame).startswith("checkpy") and home == path:
        return "grader"
    is_installed = type(home) is str and not (layout.is_students(home) or layout.is_tests(home))
    # What is left was made by `exec`, and the student's code is what tests most often run that way.
    is_made = not is_installed and not path.startswith("<frozen ")
    return "student" if is_made and may_be_students else "library"
