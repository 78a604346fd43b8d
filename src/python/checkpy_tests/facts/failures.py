"""Gather the facts of a failed test. The grader decides what they mean, and words them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from checkpy_base.errors import InputError, SourceException
from checkpy_tests.context import Context
from checkpy_tests.facts import assertion, attempts, blame, comparisons, raised
from checkpy_tests.facts.assertion import CHECKS
from checkpy_tests.facts.tags import CAUSE
from checkpy_tests.facts.values import safe_text
from checkpy_tests.state.activity import Step

if TYPE_CHECKING:
    from checkpy_base import protocol

_OPERATORS = {"exact": "==", "contains": "in"}
"""The checks of `assertlib`'s that do what an operator does."""

# These stay within what src/runner/protocol.ts accepts.
_LONGEST_STATEMENT = 2000
_MAX_STATEMENTS = 200
_MAX_CELLS = 100
_MAX_ANSWERS = 50
_MAX_CHECKS = 5


def describe(context: Context, error: BaseException | None) -> protocol.Failure:
    """`error` is None where the test only gave a false value."""
    activity = context.activity
    program_names, hidden_libraries, started, skipped_cells = context.student.describe_program()
    facts: protocol.Failure = {
        "checks": [],
        "cause": activity.missing,
        "transcript": [
            line[:_LONGEST_STATEMENT] for line in activity.transcript[-_MAX_STATEMENTS:]
        ],
        "wantedFunction": activity.wanted_function,
        "usedModule": activity.used_module,
        "readSource": activity.read_source,
        "shadowing": hidden_libraries,
        "constructs": {} if activity.steps else activity.constructs,
        "started": started,
        "skippedCells": skipped_cells[:_MAX_CELLS],
        "at": activity.blamed,
    }
    # The step to show is the last, unless a check turns out to be about an earlier one.
    step = last = activity.steps[-1] if activity.steps else None
    cause = None
    if error is not None:
        if _rewords_students_error(error):
            facts["preface"], error = safe_text(error), error.__context__ or error
        cause = raised.root_cause(error)
        facts["exception"] = raised.describe(context, error, program_names)
        facts["cause"] = CAUSE.get(cause)
        if type(cause) is InputError:
            facts["cause"] = {"kind": "input", "given": activity.answers[:_MAX_ANSWERS]}
        for explained in _explained_checks(context, error):
            facts["checks"].append(explained.facts)
            facts["at"] = facts["at"] or explained.at
            facts["printed"] = facts.get("printed") or explained.printed
            step = explained.step or step
    is_yes_or_no = all("expected" not in check for check in facts["checks"])
    if activity.comparison and is_yes_or_no and (cause is None or type(cause) is AssertionError):
        check, actual, expected, _ = activity.comparison
        facts["compared"], compared_step = comparisons.describe(activity, activity.comparison)
        facts["printed"] = blame.misprint(activity, _OPERATORS.get(check, ""), expected, actual)
        step = compared_step or step
    if step is not None and last is not None:
        facts["step"] = attempts.describe(context, step)
        earlier = [each for each in activity.steps if each is not step and each.finished]
        facts["otherSteps"] = (
            [attempts.describe(context, each) for each in earlier] if is_yes_or_no else []
        )
        facts["printedLate"] = len(context.streams.recording.data) > last.output_end > 0
    exception = facts.get("exception")
    if not (exception and (exception["origin"] == "student" or "syntax" in exception)):
        facts["swallowed"] = _swallowed(context, step, cause, program_names)
    return facts


def _swallowed(
    context: Context, step: Step | None, cause: BaseException | None, program_names: list[str]
) -> protocol.Raised | None:
    """An error of the student's that the test caught or ignored."""
    # An error while the file ran may be why a later call went wrong.
    last_run = [each for each in context.activity.steps if each.function is None][-1:]
    for each in [step, *last_run] if step else []:
        if each.error is not None and each.error is not cause:
            return raised.describe(context, each.error, program_names)
    return None if step or not context.has_used_submission else raised.syntax_error_of_file(context)


def _rewords_students_error(error: BaseException) -> bool:
    """Whether the test caught an error of the student's, and raised its own message for it."""
    is_explained = CHECKS.is_on(error) or CAUSE.is_on(error)
    is_plain = isinstance(error, AssertionError) and not is_explained
    return is_plain and isinstance(error.__context__, (InputError, SourceException))


def _explained_checks(context: Context, error: BaseException) -> list[assertion.Explained]:
    try:
        find_checks = CHECKS.get(error)
        checks = find_checks()[:_MAX_CHECKS] if find_checks else []
        return [assertion.explain(context, check) for check in checks]
    except Exception:  # showing or comparing a value raised
        return []
