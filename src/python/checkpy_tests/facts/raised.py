"""Gather the facts of an exception. Who is at fault is decided in src/feedback/fault.ts."""

from __future__ import annotations

import re
import warnings
from types import FrameType
from typing import TYPE_CHECKING, Any

from checkpy_base.errors import (
    CheckpyError,
    MissingRequiredFiles,
    SourceException,
    wrapped_by,
)
from checkpy_base.frames import traceback_frames
from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.facts.origins import frames as owners
from checkpy_tests.facts.origins import resources
from checkpy_tests.facts.tags import CROSSED, TRACE
from checkpy_tests.facts.values import safe_text

if TYPE_CHECKING:
    from checkpy_base import protocol

# Of a long traceback, this many frames are kept at each end.
_KEPT_STUDENT_FRAMES = 4
_KEPT_TEST_FRAMES = 30
_MAX_NAMES = 800
_MAX_MISSING_FILES = 100
_MAX_WRAPPINGS = 100
_KEPT_ERROR_OUTPUT = 2000
_LARGEST_POSITION = 10**9
_ONLY_FROM_CODE = (CheckpyError, SystemExit, SyntaxError, NameError, ModuleNotFoundError)


def root_cause(error: BaseException) -> BaseException:
    """The error inside any wrappers of ours, such as `SourceException`."""
    for _ in range(_MAX_WRAPPINGS):
        inner = wrapped_by(error) if isinstance(error, CheckpyError) else error
        if inner is error:
            break
        error = inner
    return error


def describe(context: Context, error: BaseException, program_names: list[str]) -> protocol.Raised:
    """`program_names` are those that the student's file defines."""
    layout, cause = context.layout, root_cause(error)
    frames = traceback_frames(error) + (traceback_frames(cause) if cause is not error else [])
    whose = [owners.owner(context, frame) for frame, _ in frames]
    tests = [each for each, owner in zip(frames, whose) if owner == "tests"]
    # The part of the traceback that lies in the student's process, and the names in scope there.
    inner, names = TRACE.get(cause) or context.student.trace_error(cause)
    students = _ends([each for each in inner if layout.is_students(each[0])], _KEPT_STUDENT_FRAMES)
    if names is None:
        names = program_names if isinstance(cause, (NameError, AttributeError, ImportError)) else []
    has_crossed = CROSSED.is_on(cause) and context.has_run_student
    # Any other error that crossed with no line of theirs is Python's, about one of their objects.
    is_students = bool(students) or "student" in whose or isinstance(error, SourceException)
    is_students |= has_crossed and isinstance(cause, _ONLY_FROM_CODE)
    facts: protocol.Raised = {
        "type": values.type_name(cause),
        "text": safe_text(cause),
        "isAssertion": isinstance(cause, AssertionError),
        "origin": "student" if is_students else "test",
        "afterSubmission": context.has_used_submission,
        "afterFailure": context.has_lost_test,
        "usesWork": has_crossed,
        "frames": [
            {"at": (path, line), "function": name, "source": text}
            for path, line, name, text in students
        ],
        "testAt": (tests[-1][0].f_code.co_filename, tests[-1][1]) if tests else None,
        "traceback": _traceback_lines(context, frames, inner),
        "names": [name for name in names if not name.startswith(("__", "@"))][:_MAX_NAMES],
    }
    if library := _library(context, [path for path, *_ in inner]):
        facts["library"] = library
    if isinstance(cause, SystemExit):
        written = context.streams.recording.errors[-_KEPT_ERROR_OUTPUT:]
        facts["errorOutput"] = written.decode("utf-8", "replace")
    elif missing := resources.missing(context, cause, frames[-1][0] if frames else None):
        facts["missing"] = missing

    # The last word is with the student's code or the tests, whichever ran last.
    last = next((owner for owner in reversed(whose) if owner in ("student", "tests")), None)
    is_callback = is_students and last == "tests" and tests[-1] in traceback_frames(cause)
    if not has_crossed and (is_callback or not is_students):
        _add_facts_of_tests(context, facts, cause, frames, is_callback)
    if isinstance(cause, SyntaxError):
        _add_syntax_facts(context, facts, cause)
    return facts


def _add_facts_of_tests(
    context: Context,
    facts: protocol.Raised,
    error: BaseException,
    frames: list[tuple[FrameType, int]],
    is_callback: bool,
) -> None:
    if facts["isAssertion"] and context.test:
        return  # that is how a test gives its verdict
    if isinstance(error, SyntaxError) and _does_not_compile(context, error.filename):
        facts["isMistake"] = True
        return
    if isinstance(error, MissingRequiredFiles):
        names = error.missingFiles[:_MAX_MISSING_FILES]
        facts["required"] = [safe_text(name) for name in names]
    lost = facts.get("missing")
    if lost:
        lost["isNeededByTests"] = resources.is_lacking(context, lost, error)
    if obstacle := resources.obstacle(context, error):
        facts["obstacle"] = obstacle
    elif path := lost and lost["kind"] == "file" and resources.working_path(context, lost["name"]):
        facts["afterSubmission"] = True
        facts["required"] = [path] if isinstance(error, FileNotFoundError) else []

    from checkpy_tests.facts.origins.in_tests import ErrorInTests

    try:
        ErrorInTests(context, error, frames, is_callback).add_facts(facts)
    except Exception:
        return  # a file cannot be read, or looking at a value raised, so nothing more is known


def _does_not_compile(context: Context, path: Any) -> bool:
    """Whether `path` is a file of the tests that really has a syntax error."""
    try:
        if context.layout.is_tests(path):
            context.compiler.compile(path)
    except SyntaxError:
        return True
    except (OSError, ValueError):
        return False
    return False


def syntax_error_of_file(context: Context) -> protocol.Raised | None:
    """For a test that parsed the student's file, or had another program run it."""
    if context.job["notebook"] or context.is_dry_run:
        return None  # a notebook's cells need not be one valid program, and a dry run has no file
    error = _compile_students_file(context)
    return describe(context, error, []) if error else None


def _compile_students_file(context: Context) -> SyntaxError | None:
    """Gives the file's syntax error, if it can be read and has one."""
    try:
        source, path = context.read_source(None), context.full_path(None)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(source, path, "exec", dont_inherit=True)
    except SyntaxError as error:
        return error
    except (OSError, ValueError, RecursionError, MemoryError):
        return None
    return None


def _library(context: Context, paths: list[str]) -> str:
    """The library that the student's last line called, if the traceback ends in a library."""
    layout = context.layout
    if not paths or layout.is_students(paths[-1]) or layout.is_tests(paths[-1]):
        return ""
    last_own = max((at for at, path in enumerate(paths) if layout.is_students(path)), default=-1)
    found = re.search(r".*[/\\](?:\w+-packages|python\d\.\d+t?|Lib)[/\\](\w+)", paths[last_own + 1])
    return found[1] if found else ""


def _add_syntax_facts(context: Context, facts: protocol.Raised, error: SyntaxError) -> None:
    if not (facts.get("isMistake") or context.layout.is_students(error.filename)):
        # A test parsed some text under a name of its own. It may not have been the student's file.
        in_file = _compile_students_file(context)
        if in_file is None:
            return
        error = in_file
    at = (safe_text(error.filename), max(_position(error.lineno), 1))
    facts["text"] = safe_text(error.msg)
    column, source = _position(error.offset), safe_text(error.text or "")
    facts["syntax"] = {"at": at, "column": column, "source": source}


def _position(value: Any) -> int:
    """Any code can make a SyntaxError, with anything for its line and column."""
    return value if type(value) is int and abs(value) < _LARGEST_POSITION else 0


def _traceback_lines(
    context: Context, frames: list[tuple[FrameType, int]], inner: list[Any]
) -> list[str]:
    """The tests' frames without the grader's own, and then those of the student's process."""
    outer = []
    for frame, line in frames:
        if context.layout.is_students(frame.f_code.co_filename):
            break
        if not str(frame.f_globals.get("__name__")).startswith("checkpy_"):
            outer.append((frame.f_code.co_filename, line, frame.f_code.co_name))
    kept = [*_ends(outer, _KEPT_TEST_FRAMES), *inner]
    return [f'File "{path}", line {line}, in {name}' for path, line, name, *_ in kept]


def _ends(frames: list[Any], count: int) -> list[Any]:
    return frames if len(frames) <= 2 * count else frames[:count] + frames[-count:]
