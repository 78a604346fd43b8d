"""Read, run and import the student's files for a test."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from types import FrameType
from typing import Any, NamedTuple, Union

from checkpy_base import importing
from checkpy_base.errors import ExitError, InputError
from checkpy_tests.access import steps
from checkpy_tests.access.kept_runs import KeptRuns, Run
from checkpy_tests.access.run_keys import key_of
from checkpy_tests.access.stubs import TextStub
from checkpy_tests.context import Context, FileName
from checkpy_tests.state.activity import Step

Ignored = Iterable[type[BaseException]]
Attributes = Union[Iterable[tuple[str, Any]], Mapping[str, Any]]


class RunOptions(NamedTuple):
    fileName: FileName = None
    src: str | None = None
    argv: Sequence[Any] | None = None
    stdinArgs: Iterable[Any] | None = None
    ignoreExceptions: Ignored = ()
    overwriteAttributes: Attributes = ()


def _key(options: RunOptions) -> object:
    return key_of((*options, sys.argv))


def _default_run(context: Context) -> Run | None:
    runs = context.part(KeptRuns).by_key
    return runs.get(_key(RunOptions())) if runs else None


def expose_module(context: Context, run: Run) -> None:
    """Make this run's module the one that ``import hello`` and ``patch("hello.name")`` find."""
    if context.is_dry_run:
        return
    name = os.path.splitext(os.path.basename(run.step.name))[0]
    context.student.resume(run.module)
    context.activity.module = run
    # In the tests' process, a student's module never replaces a library or a helper.
    if name in context.imported or importing.is_unused_name(name, context.layout):
        sys.modules[name] = run.module
        context.imported.add(name)


def begin_test(context: Context) -> None:
    """Expose the default run again, so that ``patch("hello.name")`` is alike in every test."""
    _restore(context, _default_run(context))


def _restore(context: Context, run: Run | None) -> None:
    if run is not None:
        expose_module(context, run)
    elif context.job["isolation"] == "shared" and not context.imported:
        context.student.resume(None)


def run_once(
    context: Context, options: RunOptions, needs_module: bool = True, repeats_output: bool = True
) -> Run:
    """Like `run`, but an earlier run with the same options is reused."""
    runs, key = context.part(KeptRuns).by_key, _key(options)
    earlier = runs.get(key)
    if earlier is None or (needs_module and earlier.module is None):
        made = runs[key] = run(context, options, is_reusable=True)
        return made
    context.activity.record(earlier.step)
    if earlier.last_test is not context.test:
        earlier.last_test = context.test
        if earlier.has_own_input:
            _give_input(context, earlier.step.stdin, earlier.lines_read)
    if repeats_output and context.test and earlier.step.output:
        context.test.addOutput(earlier.step.output)
    return earlier


def _give_input(context: Context, answers: Iterable[Any], already_read: int = 0) -> None:
    context.activity.answers = [str.__str__(str(answer)) for answer in answers]
    context.student.give_input(tuple(context.activity.answers), already_read)


def announce_student_code(context: Context) -> None:
    """Tell the grader, once, that the student's code is about to run."""
    if not context.has_run_student:
        context.channel.send({"type": "student"})
    context.has_used_submission = context.has_run_student = True


def run(context: Context, options: RunOptions, is_reusable: bool = False) -> Run:
    path = context.full_path(options.fileName)
    step = Step(path)
    defaults = RunOptions(options.fileName)
    has_options = any(given is not default for given, default in zip(options, defaults))
    made = Run(step, options.stdinArgs is not None, has_options)
    if context.is_dry_run:
        context.has_used_submission = True
        return made

    kept = context.part(KeptRuns)
    kept.make_room()
    source = context.read_source(path) if options.src is None else options.src
    source = context.sources_in_place.get(source, source)
    name = os.path.splitext(os.path.basename(path))[0]
    names = dict(options.overwriteAttributes)
    # As in CheckPy, a run with no input of its own gets that of the test's last run again.
    stdin = context.activity.answers if options.stdinArgs is None else options.stdinArgs
    _give_input(context, stdin)
    step.stdin = context.activity.answers
    step.argv = [str(argument) for argument in options.argv or ()]
    step.is_main = names.get("__name__", name) == "__main__"

    def execute() -> None:
        argv = tuple(options.argv or ())
        outcome = context.student.run(name, path, source, tuple(names.items()), argv)
        made.module, error, made.lines_read = outcome
        if error is not None:
            raise error

    announce_student_code(context)
    try:
        steps.take(context, step, execute)
    except tuple(options.ignoreExceptions) as error:
        if isinstance(error, SystemExit) and isinstance(error.code, str):
            context.activity.notes.add("exitMessage")
        step.finished = True
    except InputError:
        raise
    except SystemExit as error:
        raise ExitError(error, "ended the program", step.output) from None
    except Exception as error:
        raise steps.source_exception(context, error, "while the file ran", step) from None
    finally:
        made.is_reusable = is_reusable and step.finished
        if type(made.module) is not TextStub:
            kept.add(made)
        if context.job["isolation"] == "shared":  # the run has put its own module there
            _restore(context, context.activity.module or _default_run(context))
    made.output, made.last_test = step.output, context.test
    return made


def import_module(context: Context, name: str, path: str, into: Any) -> Any:
    """Serve a test's own ``import`` of a student's file."""
    if path == context.full_path(None) and into is None and _is_for_patching(sys._getframe()):
        plain = run_once(context, RunOptions())
        expose_module(context, plain)
        return plain.module
    source = context.read_source(path) if path.endswith(".py") else None
    # What the student's code has imported is that same module. A second import is meant to rerun.
    may_reuse = name not in context.imported
    context.imported.add(name)
    context.activity.used_module = True
    loaded: list[Any] = []
    announce_student_code(context)
    steps.take(
        context,
        Step(path),
        lambda: loaded.append(context.student.load(name, path, source, into, may_reuse)),
    )
    return loaded[0]


def _is_for_patching(frame: FrameType | None) -> bool:
    """Whether the import comes from ``patch("hello.name")``, which means `getFunction`'s module."""
    while frame and str(frame.f_globals.get("__name__")).startswith(
        ("checkpy_", "importlib", "pkgutil", "_frozen")
    ):
        frame = frame.f_back
    return frame is not None and frame.f_globals.get("__name__") == "unittest.mock"
