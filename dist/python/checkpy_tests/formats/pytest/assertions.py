"""Turn a failed `assertEqual` or similar method into the same facts as a failed ``assert``."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

from checkpy_base.frames import traceback_frames
from checkpy_base.tags import Tag
from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.facts.assertion import CHECKS, Check, Operand

Arguments = tuple[tuple[str, bool], ...]
"""For each positional argument of a call: its text, and whether it is a literal."""

MESSAGE: Tag[object] = Tag("message")
"""On the error of a failed assert method: the teacher's `msg`, which may be None."""

_EQUALS = "Equal Equals MultiLineEqual SequenceEqual ListEqual TupleEqual SetEqual DictEqual"
_OPERATORS = {
    **dict.fromkeys(_EQUALS.split(), "=="),
    **{"NotEqual": "!=", "Is": "is", "IsNot": "is not", "In": "in", "NotIn": "not in"},
    **{"Less": "<", "LessEqual": "<=", "Greater": ">", "GreaterEqual": ">="},
}
_WITH_CONSTANT = {"IsNone": ("is", None), "IsNotNone": ("is not", None)}
_TRUTHS = {"True": True, "False": False}
_DEFAULT_PLACES = 7
"""As in `assertAlmostEqual`."""


def _tolerance(given: dict[str, Any]) -> str:
    if given.get("delta") is not None:
        return f"within {values.show(given['delta'])}"
    places = _DEFAULT_PLACES if given.get("places") is None else given["places"]
    return f"to {places} decimal places"


def _pattern(regex: Any) -> str:
    return values.safe_text(getattr(regex, "pattern", regex))


def _classes(classes: Any) -> str:
    return " or ".join(map(_classes, classes)) if type(classes) is tuple else str(classes.__name__)


# What the other value should be like, given the expected one and all arguments by name.
_IN_WORDS: dict[str, Callable[[Any, dict[str, Any]], str]] = {
    "AlmostEqual": lambda it, given: f"{values.show(it)} ({_tolerance(given)})",
    "NotAlmostEqual": lambda it, given: f"anything but {values.show(it)} ({_tolerance(given)})",
    "CountEqual": lambda it, given: f"{values.show(it)}, in any order",
    "Regex": lambda it, given: f"text that matches the pattern {_pattern(it)}",
    "NotRegex": lambda it, given: f"text that does not match the pattern {_pattern(it)}",
    "IsInstance": lambda it, given: f"a value of type {_classes(it)}",
    "NotIsInstance": lambda it, given: f"a value that is not of type {_classes(it)}",
}
_SYMMETRIC = ("AlmostEqual", "NotAlmostEqual", "CountEqual")
_KNOWN = {*_OPERATORS, *_WITH_CONSTANT, *_TRUTHS, *_IN_WORDS}


def watched(context: Context, method: Any, name: str, written: Arguments) -> Any:
    """Wrap an assert method, so that its failure carries a `Check`.

    Python evaluates the method before its arguments, so any step from now on is an argument's.
    """
    kind, activity = name.removeprefix("assert"), context.activity
    if kind not in _KNOWN:
        return method
    steps_before = activity.step_count

    def call(*args: Any, **kwargs: Any) -> Any:
        taken = activity.step_count - steps_before
        try:
            return method(*args, **kwargs)
        except AssertionError as error:
            # Comparing may also run into an error of the student's, or one of ours.
            if _is_raised_by_unittest(error):
                given = dict(inspect.signature(method).bind(*args, **kwargs).arguments)
                called = [step.name for step in activity.steps][-taken:] if taken else []
                MESSAGE.set(error, given.pop("msg", None))
                operands = _operands(list(given.values())[:2], written, called)
                CHECKS.set(error, lambda: [_check(context, kind, operands, given)])
            raise

    return call


def _is_raised_by_unittest(error: BaseException) -> bool:
    frames = traceback_frames(error)
    # unittest marks its own modules with this global.
    return bool(frames) and "__unittest" in frames[-1][0].f_globals


def _operands(given: list[Any], written: Arguments, called: list[str]) -> list[Operand]:
    """`called` names the student's functions that ran. An argument that names one is theirs."""
    texts = [*written, ("", False), ("", False)][: len(given)]
    is_named = [any(f"{name}(" in text for name in called) for text, _ in texts]
    ran = is_named if any(is_named) else [bool(called) and "(" in text for text, _ in texts]
    return [Operand(value, *texts[at], ran[at]) for at, value in enumerate(given)]


def _is_result(context: Context, operand: Operand) -> bool:
    steps = context.activity.steps
    return not operand.is_literal and any(
        it.finished and it.returned is operand.value for it in steps
    )


def _check(context: Context, kind: str, operands: list[Operand], given: dict[str, Any]) -> Check:
    first = operands[0]
    if kind in _OPERATORS:
        return Check(_OPERATORS[kind], first, operands[1])
    if kind in _WITH_CONSTANT:
        op, constant = _WITH_CONSTANT[kind]
        return Check(op, first, Operand(constant, is_literal=True))
    if kind in _TRUTHS:
        # The code of a yes-or-no check may give away the answer, unless it is just a call.
        steps = context.activity.steps
        is_call = bool(steps) and steps[-1].name in first.text.partition("(")[0].split(".")
        if is_call and _is_result(context, first) and first.text.endswith(")"):
            return Check("is", first, Operand(_TRUTHS[kind], is_literal=True))
        return Check(kind.lower(), first)
    actual, expected = operands
    ranks = [(it.ran_student, _is_result(context, it), not it.is_literal) for it in operands]
    if kind in _SYMMETRIC and ranks[1] > ranks[0]:
        actual, expected = expected, actual
    return in_words(actual, _IN_WORDS[kind](expected.value, given))


def in_words(actual: Operand, expectation: str) -> Check:
    """A check against a description. Its operator is "is", so that the two are not compared."""
    return Check("is", actual, Operand(values.Words(expectation), is_literal=True))
