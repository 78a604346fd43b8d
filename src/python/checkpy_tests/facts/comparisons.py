"""Say what a check of `assertlib`'s looked at and how that differs, without giving the answer."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING, Any, Literal

from checkpy_tests.facts import tables, values
from checkpy_tests.state.activity import Activity, Comparison, Step

if TYPE_CHECKING:
    from checkpy_base import protocol

_LONGEST_COMPARED = 8000
_MAX_LINES = 2000
_SIZED = (list, tuple, set, dict, str)
_SYMMETRIC_CHECKS = ("exact", "sameType", "sameLength")


def _item_or_length(whole: Any, value: Any) -> Literal["item", "length"] | None:
    """None if `value` is neither of `whole`, or could be both."""
    if type(whole) not in (list, tuple, set, dict):
        return None
    items = islice(whole.values() if type(whole) is dict else whole, _MAX_LINES)
    is_item = any(item is value for item in items)
    is_length = type(value) is int and value == len(whole)
    return None if is_item == is_length else "item" if is_item else "length"


def _has_number(text: str, number: float) -> bool:
    found = re.findall(r"-?\d{1,300}(?:\.\d+)?(?:[eE][-+]?\d+)?", text[:_LONGEST_COMPARED])
    return any(float(each) == number for each in found)


def _origin(activity: Activity, value: Any) -> tuple[protocol.Part, Step] | None:
    """Which of the student's results this is. A value that is none may be the answer."""
    text = str.__str__(value) if isinstance(value, str) else None
    whole, index, line = activity.taken_line or ("", 0, None)
    for step in reversed(activity.steps):
        if step.function is not None and step.finished and step.returned is value:
            return {"kind": "returned"}, step
        printed = step.output
        if step.function is not None and (kind := _item_or_length(step.returned, value)):
            return {"kind": kind}, step
        if type(value) in (int, float) and _has_number(printed, value):
            if line is not None and whole == printed and _has_number(line, value):
                return {"kind": "number", "line": index + 1}, step
            return {"kind": "number"}, step
        if text is None:
            continue
        if line is not None and text.strip() == line.strip() and whole.strip() == printed.strip():
            skipped = printed[: printed.find(whole)].count("\n") if whole in printed else 0
            return {"kind": "line", "line": index + skipped + 1}, step
        if step.function is None and text.strip() == printed.strip():
            return {"kind": "output"}, step
        if text and text in printed:
            lines = [each.strip() for each in printed.split("\n", _MAX_LINES)]
            if lines.count(text.strip()) == 1:
                return {"kind": "line", "line": lines.index(text.strip()) + 1}, step
            return {"kind": "excerpt"}, step
    return None


def describe(activity: Activity, comparison: Comparison) -> tuple[protocol.Compared, Step | None]:
    check, actual, expected, holds_for = comparison
    origin = _origin(activity, actual)
    if origin is None and check in _SYMMETRIC_CHECKS:
        other = _origin(activity, expected)
        # The teacher may have passed the expected value first.
        if other and other[0]["kind"] in ("returned", "output", "line"):
            origin = other
            actual, expected = expected, actual
            holds_for = (lambda it: it == expected) if check == "exact" else (lambda it: False)
    kind: Any = check
    facts: protocol.Compared = {"check": kind}
    if origin is None:
        return facts, None
    facts["part"], step = origin
    facts["actual"] = values.describe(actual)
    try:
        if isinstance(actual, str) and check not in ("sameType", "sameLength"):
            _add_text_facts(facts, str.__str__(actual), expected, holds_for, step)
        elif check in _SYMMETRIC_CHECKS:
            _add_value_facts(facts, actual, expected)
    except Exception:  # comparing or showing a value raised
        return facts, step
    return facts, step


def _add_text_facts(
    facts: protocol.Compared,
    actual: str,
    expected: Any,
    holds_for: Callable[[Any], object],
    step: Step,
) -> None:
    check = facts["check"]
    if len(actual) > _LONGEST_COMPARED:
        return
    if check == "exact" and not isinstance(expected, str):
        facts["expectedType"] = values.type_name(expected) if expected is not None else None
    elif check == "exact" and len(expected) <= _LONGEST_COMPARED:
        facts["expectedText"] = str.__str__(expected)
    elif check == "contains" and isinstance(expected, str) and expected.strip():
        if expected.lower() in actual.lower():
            facts["differsIn"] = "case"
        elif "".join(expected.split()) in "".join(actual.split()):
            facts["differsIn"] = "spaces"
    elif (
        check == "match" and isinstance(expected, str) and re.match(expected, actual, re.IGNORECASE)
    ):
        facts["differsIn"] = "case"
    if facts["part"]["kind"] == "line" or check == "match":
        lines = step.output.split("\n", _MAX_LINES)[:_MAX_LINES]
        right = [
            at + 1 for at, line in enumerate(lines) if line and holds_for(line[:_LONGEST_COMPARED])
        ]
        if len(right) == 1 and right[0] != facts["part"].get("line"):
            facts["holdsOnLine"] = right[0]


def _add_value_facts(facts: protocol.Compared, actual: Any, expected: Any) -> None:
    are_numbers = all(isinstance(each, (int, float)) for each in (actual, expected))
    is_other_type = type(actual) is not type(expected) and not values.is_matcher(expected)
    if facts["check"] == "sameType" or (
        facts["check"] == "exact" and is_other_type and not are_numbers
    ):
        if not (tables.is_table(actual) or tables.is_table(expected)):
            facts["expectedType"] = values.type_name(expected)
    elif type(actual) in _SIZED and type(expected) in _SIZED and len(actual) != len(expected):
        facts["differsIn"] = "tooMany" if len(actual) > len(expected) else "tooFew"
    elif type(actual) in (list, tuple) and len(actual) <= _LONGEST_COMPARED:
        if sorted(map(values.show, actual)) == sorted(map(values.show, expected)):
            facts["differsIn"] = "order"
        else:
            facts["index"] = next(
                at for at, pair in enumerate(zip(actual, expected)) if pair[0] != pair[1]
            )
