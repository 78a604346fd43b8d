"""Run or call the student's code as one step of a test, in any format."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from checkpy_base.errors import STACKTRACE, SourceException
from checkpy_tests.access import student_errors
from checkpy_tests.context import Context
from checkpy_tests.facts import attempts, snapshots
from checkpy_tests.state.activity import Step

_TRACED_STEPS = 25
"""A note in the trace file says what was running at a timeout. It costs a write, so a test that
makes thousands of calls notes only its first."""


def take(context: Context, step: Step, action: Callable[[], Any]) -> Any:
    """Do `action`, and record in `step` what it prints, returns or raises."""
    activity, recording, trace = context.activity, context.streams.recording, context.channel.trace
    activity.record(step)
    is_traced = activity.step_count <= _TRACED_STEPS
    if is_traced:
        trace.note({"step": attempts.describe_attempt(context, step)})
    start, first_writer = len(recording.data), len(recording.writers)
    try:
        step.returned = action()
        step.finished = True
        return step.returned
    except BaseException as error:
        step.error = error
        raise
    finally:
        step.output_end = len(recording.data)
        if len(recording.data) > start:
            step.output = recording.text(start)
            step.writers = [(at - start, line) for at, line in recording.writers[first_writer:]]
            if context.test:
                context.test.addOutput(step.output)
        if is_traced:
            trace.note({"step": None})


def function_name(function: Any) -> str:
    """The name that feedback gives to a call of `function`."""
    try:
        return str.__str__(str(function.__name__))
    except Exception:
        return type(function).__name__


def call(context: Context, step: Step, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    """Every watched call comes here, from a `Function` or from a format's rewritten code."""
    step.args = tuple(map(snapshots.take, args))
    if kwargs:
        step.kwargs = {key: snapshots.take(value) for key, value in kwargs.items()}
    step.stdin = context.activity.answers
    try:
        return take(context, step, lambda: context.student.call(step.function, args, kwargs))
    except Exception as error:
        raise source_exception(context, error, f"in {step.name}()", step) from None


def source_exception(context: Context, cause: Exception, where: str, step: Step) -> SourceException:
    def stacktrace() -> str:  # few tests ask for it, so it is made only then
        lines = ["Traceback (most recent call last):"]
        for path, line, function, source in context.student.trace_error(cause)[0]:
            lines.append(f'  File "{path}", line {line}, in {function}')
            lines += [f"    {source.strip()}"] if source else []
        import traceback

        return "\n".join([*lines, "".join(traceback.format_exception_only(type(cause), cause))])

    error = student_errors.wrap(cause, where, step.output, context.layout)
    STACKTRACE.set(error, stacktrace)
    return error
