"""Translate what pytest and unittest raise into the errors that `failures` can describe."""

from __future__ import annotations

import os
import re
import unittest
from typing import TYPE_CHECKING, Any

import pytest

from checkpy_base.errors import TestError
from checkpy_base.frames import traceback_frames
from checkpy_tests.context import Context
from checkpy_tests.facts import failures, values
from checkpy_tests.facts.assertion import CHECKS, Check, Operand
from checkpy_tests.facts.causes import missing_name
from checkpy_tests.facts.origins import frames
from checkpy_tests.facts.tags import CAUSE, CROSSED
from checkpy_tests.formats.pytest.assertions import MESSAGE, in_words
from checkpy_tests.formats.pytest.calls import WRAPPER

if TYPE_CHECKING:
    from collections.abc import Callable

    from checkpy_base.protocol import Failure

# These match messages of pytest, unittest and Python, which carry these facts in no other way.
_NOT_RAISED = re.compile(
    r"DID NOT RAISE (?P<pytest>.+)|(?P<unittest>\w+|\(.*\)) not raised( by \S+)?( : (?P<said>.*))?",
    re.DOTALL,
)
_OTHER_MESSAGE = re.compile(r'"(?P<pattern>.*)" does not match "(?P<text>.*)"', re.DOTALL)
_CANNOT_IMPORT = re.compile(r"cannot import name '(?P<name>\w+)' from '(?P<module>[\w.]+)'")
_FRAMEWORK_PATH = re.compile(r"[/\\](_pytest|pluggy|unittest)[/\\]")
_SKIPS = (pytest.skip.Exception, unittest.SkipTest)


def describe(context: Context, error: BaseException) -> Failure:
    failure = failures.describe(context, _translated(context, error))
    if raised := failure.get("exception"):
        raised["traceback"] = [it for it in raised["traceback"] if not _FRAMEWORK_PATH.search(it)]
    return failure


def describe_at_collection(context: Context, error: BaseException) -> Failure:
    is_from_pytest = isinstance(error, (pytest.fail.Exception, pytest.Collector.CollectError))
    if is_from_pytest and not (CROSSED.is_on(error) or _has_frame(context, error, "tests")):
        # pytest itself rejects the test file, as for a wrong parametrize. That is no failed check.
        return failures.describe(context, ValueError(values.safe_text(error)))
    # Suites catch a failed import, to put it in their own words or to skip the file.
    behind = error.__context__
    is_reworded = isinstance(error, (ImportError, pytest.fail.Exception, *_SKIPS))
    if is_reworded and behind is not None and _is_students(context, behind):
        error = behind
    return describe(context, error)


def follows_from_student(context: Context, error: BaseException) -> bool:
    """Whether the student's code raised it, or the tests did while handling such an error."""
    behind = error.__context__
    is_reaction = behind is not None and _is_students(context, behind)
    return is_reaction or passed_through_student(context, error)


def passed_through_student(context: Context, error: BaseException) -> bool:
    return _has_frame(context, error, "student")


def _is_students(context: Context, error: BaseException) -> bool:
    """Whether the student's code raised it, or lacks the name that it is about."""
    if CROSSED.is_on(error) or passed_through_student(context, error):
        return True
    if isinstance(error, SyntaxError):
        return context.layout.is_students(error.filename)
    name = error.name if isinstance(error, ImportError) else None
    return name in context.imported or name in context.layout.coursework


def _has_frame(context: Context, error: BaseException, owner: frames.Owner) -> bool:
    return any(frames.owner(context, frame) == owner for frame, _ in traceback_frames(error))


def _translated(context: Context, error: BaseException) -> BaseException:
    """The error that a test in CheckPy's format would have raised in the same case."""
    wrapper, checks = WRAPPER.get(error), CHECKS.get(error)
    if wrapper is not None and not CAUSE.is_on(error):
        return wrapper
    if CROSSED.is_on(error) or passed_through_student(context, error):
        return error
    if checks and MESSAGE.is_on(error):
        return _assertion(error, MESSAGE.get(error), checks)
    if isinstance(error, ImportError) and (missing := _missing_in_package(context, error)):
        return missing
    if isinstance(error, pytest.FixtureLookupError):
        fix = "Define it in conftest.py, or add its plugin to requirements.txt."
        return _refusal(error, error.msg or f"there is no fixture {error.argname}. {fix}")
    if not isinstance(error, (AssertionError, pytest.fail.Exception)) or checks:
        return error

    # `raises(match=…)` keeps the error about a bad pattern only in this variable.
    for frame, _ in traceback_frames(error):
        if frames.module_name(frame) == "_pytest.raises" and frame.f_locals.get("re_error"):
            bad_pattern: re.error = frame.f_locals["re_error"]
            return bad_pattern.with_traceback(error.__traceback__)
    text = values.safe_text(error)
    if match := _NOT_RAISED.fullmatch(text):
        check = _not_raised(match["pytest"] or match["unittest"])
        return _assertion(error, match["said"], lambda: [check])
    if mismatch := _other_message(error, text):
        return _assertion(error, None, lambda: [mismatch])
    if error.__context__ is not None and WRAPPER.is_on(error.__context__):
        # The test caught an error of the student's, whose line is shown below the test's words.
        reworded = AssertionError(text).with_traceback(error.__traceback__)
        reworded.__context__ = WRAPPER.get(error.__context__)
        return reworded
    if isinstance(error, AssertionError):
        return error
    has_run = _has_frame(context, error, "tests") or text.startswith("Unexpected success")
    if not (has_run or context.activity.steps or follows_from_student(context, error)):
        return _refusal(error, text)  # such as an `async def` with no plugin to run it
    return _assertion(error, text, list)


def _refusal(original: BaseException, message: str) -> BaseException:
    """pytest cannot run the test as it is written."""
    return TestError(message=message).with_traceback(original.__traceback__)


def _missing_in_package(context: Context, error: ImportError) -> BaseException | None:
    """For a name that a package of the student's lacks. src/feedback handles a single file."""
    match = _CANNOT_IMPORT.match(values.safe_text(error))
    stem, folder = os.path.splitext(context.layout.file_name)[0], context.layout.submission_folder
    if not match or match["module"] not in context.imported:
        return None
    if match["module"] == stem and os.path.isfile(os.path.join(folder, f"{stem}.py")):
        return None
    name, path = match["name"], match["module"].replace(".", "/")
    if path.endswith(f"/{stem}"):
        names = context.student.describe_program()[0]
        return missing_name("function or variable", name, names).with_traceback(error.__traceback__)
    path += "/__init__.py" if os.path.isdir(os.path.join(folder, path)) else ".py"
    said = f"{path} has nothing named {name}. Add it, and check that the spelling matches exactly."
    return _assertion(error, said, list)


def _assertion(
    original: BaseException, said: Any, checks: Callable[[], list[Check]]
) -> BaseException:
    """The same failure, with only the teacher's own words as its text."""
    error = AssertionError("" if said is None else values.safe_text(said))
    CHECKS.set(error, checks)
    return error.with_traceback(original.__traceback__)


def _not_raised(classes: str) -> Check:
    names = re.findall(r"(\w+)'>", classes) or re.findall(r"\w+", classes.removeprefix("any of "))
    actual = values.Words("it raised nothing")
    return in_words(Operand(actual, ran_student=True), f"it raises {' or '.join(names)}")


def _other_message(error: BaseException, text: str) -> Check | None:
    """The right error was raised, with a message that does not match the test's pattern."""
    pattern = message = None
    if match := _OTHER_MESSAGE.fullmatch(text):
        pattern, message = match["pattern"], match["text"]
    elif text.startswith("Regex pattern did not match") and error.__context__ is not None:
        found = re.search(r"(?:Expected regex|Regex): (.*)", text)
        pattern, message = found and found[1], values.safe_text(error.__context__)
    if pattern is None:
        return None
    expectation = f"an error message that matches the pattern {pattern}"
    return in_words(Operand(message, ran_student=True), expectation)
