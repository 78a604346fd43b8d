"""Gather the facts of a failed test. The grader decides what they mean, and words them."""

from __future__ import annotations

import builtins
import os
from types import FrameType
from typing import Any

from checkpy._engine import assertion, sources, student, values
from checkpy._engine.state import Facts, Place, Step, state
from checkpy.entities.exception import (
    CheckpyError,
    InputError,
    MissingRequiredFiles,
    SourceException,
)

_KEPT_FRAMES = 4
_LONGEST_COMPARED = 8000
_WAYS_TO_REACH_FILES = {"open", "subprocess", "os", "file", "fileName", "_fileName", "USERPATH"}


def describe(error: BaseException | None) -> Facts:
    """`error` is None where the test only gave a false value."""
    activity = state.activity
    facts: Facts = {
        "checks": [],
        "cause": activity.missing,
        "transcript": [line[:2000] for line in activity.transcript[-200:]],
        "wantedFunction": activity.wanted_function,
        "usedModule": activity.used_module,
        "readSource": activity.read_source,
        "shadowing": sorted(state.shadowing),
        "constructs": {} if activity.steps else activity.constructs,
    }
    step = activity.steps[-1] if activity.steps else None
    at = activity.blamed
    if error is not None:
        if _rewords_students_error(error):
            facts["preface"], error = text_of(error), error.__context__ or error
        cause = _root_cause(error)
        facts["cause"] = vars(cause).get("checkpy_cause")
        facts["exception"] = _exception_facts(error, cause)
        for explained in _explained_checks(error):
            facts["checks"].append(explained.facts)
            step, at = explained.step or step, at or explained.at
    elif activity.unequal_texts:
        expected, actual = activity.unequal_texts
        if max(len(expected), len(actual)) <= _LONGEST_COMPARED:
            facts["unequalTexts"] = [expected, actual]
        at = values.writer_of_excerpt(actual, values.first_difference(expected, actual))
    if step is not None:
        facts["step"] = {**values.step_facts(step), "count": activity.step_count}
        at = at or activity.line_writer or _only_place(step)
    near = step.writers[0][1] if step and step.writers else None
    return {**facts, "at": at, "near": near}


def _rewords_students_error(error: BaseException) -> bool:
    """Whether the test caught an error of the student's, and raised its own message for it."""
    is_explained = "checkpy_checks" in vars(error) or "checkpy_cause" in vars(error)
    is_plain = isinstance(error, AssertionError) and not is_explained
    return is_plain and isinstance(error.__context__, (InputError, SourceException))


def _explained_checks(error: BaseException) -> list[assertion.Explained]:
    try:
        return [assertion.explain(check) for check in vars(error)["checkpy_checks"]()[:5]]
    except Exception:  # none were recorded, or a value does not bear a second look
        return []


def _only_place(step: Step) -> Place | None:
    """The one line that the step's result can have come from."""
    if step.function is not None:
        return None if isinstance(step.function, type) else values.definition_of(step.function)
    writers = {place for _, place in step.writers}
    return writers.pop() if len(writers) == 1 and not state.activity.used_module else None


def _root_cause(error: BaseException) -> BaseException:
    while isinstance(error, CheckpyError) and isinstance(error._exception, BaseException):
        error = error._exception
    return error


def _frames(error: BaseException) -> list[tuple[FrameType, int]]:
    frames, traceback = [], error.__traceback__
    while traceback:
        frames.append((traceback.tb_frame, traceback.tb_lineno or 1))
        traceback = traceback.tb_next
    return frames


def text_of(value: Any) -> str:
    try:
        return str(value)[:20_000]
    except Exception:
        return ""


def _exception_facts(error: BaseException, cause: BaseException) -> Facts:
    frames = _frames(error) + (_frames(cause) if cause is not error else [])
    students = [each for each in frames if state.is_students(each[0].f_code.co_filename)]
    tests = [each for each in frames if state.is_tests(each[0].f_code.co_filename)]
    if len(students) > 2 * _KEPT_FRAMES:
        students = students[:_KEPT_FRAMES] + students[-_KEPT_FRAMES:]
    could_reach = any(_WAYS_TO_REACH_FILES & set(frame.f_code.co_names) for frame, _ in tests)
    facts: Facts = {
        "type": type(cause).__name__,
        "text": text_of(cause),
        "isAssertion": isinstance(cause, AssertionError),
        "fromStudent": bool(students) or isinstance(error, SourceException),
        "metStudent": state.met_student or could_reach,
        "isTestsOwn": _is_tests_own(cause, frames),
        "frames": [_frame_facts(frame, line) for frame, line in students],
        "testAt": (tests[-1][0].f_code.co_filename, tests[-1][1]) if tests else None,
        "traceback": _traceback_lines(frames),
        "names": _names_in_reach(cause, students),
    }
    if isinstance(cause, SyntaxError):
        facts.update(_syntax_facts(cause))
    elif isinstance(cause, ModuleNotFoundError):
        facts["subject"] = text_of(cause.name or "")
        facts["isCountedOn"] = facts["subject"].partition(".")[0] in state.lacking_packages
    elif isinstance(cause, OSError) and isinstance(cause.filename, (str, os.PathLike)):
        facts["subject"] = text_of(cause.filename)
        facts["isProgram"] = frames[-1][0].f_code.co_name == "_execute_child"
    elif isinstance(cause, MissingRequiredFiles):
        facts["names"] = [text_of(name) for name in cause.missingFiles[:100]]
    return facts


def _frame_facts(frame: FrameType, line: int) -> Facts:
    path = frame.f_code.co_filename
    lines = state.executed.get(path, "").split("\n")
    source = lines[line - 1][:500] if 0 < line <= len(lines) else None
    return {"at": (path, line), "function": frame.f_code.co_name, "source": source}


def _is_tests_own(error: BaseException, frames: list[tuple[FrameType, int]]) -> bool:
    """Whether a line of the tests cannot be compiled, or has a name that nobody defines."""
    if isinstance(error, SyntaxError):
        return state.is_tests(error.filename)
    path = frames[-1][0].f_code.co_filename if frames else ""
    if type(error) is not NameError or not state.is_tests(path) or state.activity.transcript:
        return False
    stem = os.path.splitext(state.file_name)[0]
    return f"from {stem} import *" not in sources.read_test_source(path)


def _syntax_facts(error: SyntaxError) -> Facts:
    if not (state.is_tests(error.filename) or state.is_students(error.filename)):
        # A test parsed some text under a name of its own. It may not have been the student's file.
        try:
            compile(student.read_source(None), student.path_of(None), "exec", dont_inherit=True)
            return {}
        except SyntaxError as in_file:
            error = in_file
        except (OSError, ValueError):
            return {}
    line = error.lineno if isinstance(error.lineno, int) else 1
    column = error.offset if isinstance(error.offset, int) else 0
    at = (text_of(error.filename), max(line, 1))
    syntax = {"at": at, "column": column, "source": text_of(error.text or "")}
    return {"text": text_of(error.msg), "syntax": syntax}


def _traceback_lines(frames: list[tuple[FrameType, int]]) -> list[str]:
    kept = frames if len(frames) <= 60 else frames[:30] + frames[-30:]
    return [
        f'File "{f.f_code.co_filename}", line {line}, in {f.f_code.co_name}' for f, line in kept
    ]


def _names_in_reach(error: BaseException, students: list[tuple[FrameType, int]]) -> list[str]:
    """The names that a misspelt one may have been meant as."""
    names: list[Any] = []
    if isinstance(error, NameError) and students:
        frame = students[-1][0]
        names = [*frame.f_locals, *frame.f_globals, *vars(builtins)]
    elif isinstance(error, AttributeError) and getattr(error, "obj", None) is not None:
        try:
            names = dir(getattr(error, "obj", None))
        except Exception:
            names = []
    elif isinstance(error, (NameError, AttributeError, ImportError)):
        names = list(state.student_names)
    return [n for n in names if isinstance(n, str) and not n.startswith(("__", "@"))][:800]
