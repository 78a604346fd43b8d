"""Describe a step of a test: one run of the student's file, or one call of their function."""

from __future__ import annotations

from typing import TYPE_CHECKING

from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.state.activity import Step

if TYPE_CHECKING:
    from checkpy_base import protocol

_MAX_INPUTS = 50
_LONGEST_INPUT = 200


def describe_attempt(context: Context, step: Step) -> protocol.Step:
    """What was tried."""
    stdin = [answer[:_LONGEST_INPUT] for answer in step.stdin[:_MAX_INPUTS]]
    if step.function is None:
        argv = step.argv[:_MAX_INPUTS]
        return {
            "kind": "run",
            "stdin": stdin,
            "file": step.name,
            "argv": argv,
            "isMain": step.is_main,
        }
    text = values.call_text(step.name, step.args, step.kwargs, context.definition)
    return {"kind": "call", "stdin": stdin, "text": text}


def describe(context: Context, step: Step) -> protocol.Step:
    """What was tried, and what came of it."""
    facts = describe_attempt(context, step)
    facts["finished"], facts["output"] = step.finished, values.describe(step.output)
    facts["count"] = context.activity.step_count
    if step.function is not None:
        facts["at"] = context.definition(step.function)
        facts["isOnlyCalled"] = len(context.activity.called) == 1
        facts["isClass"] = isinstance(step.function, type)
        facts["returned"] = values.describe(step.returned) if step.finished else None
    return facts
