"""Work out why an ``assert`` failed, and which of its operands came from the student."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from checkpy._engine import values
from checkpy._engine.rewrite import Shape
from checkpy._engine.state import Facts, Place, Step, state

_PAIRS = [("==", "!="), ("<", ">="), (">", "<="), ("is", "is not"), ("in", "not in")]
_NEGATED = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}


class Operand(NamedTuple):
    value: Any
    text: str = ""
    is_literal: bool = False
    ran_student: bool = False
    calls: tuple[tuple[Any, str, Any], ...] = ()
    """Each call in it: the function, the call as text, and the result."""


class Check(NamedTuple):
    """A comparison that should have held. With no `right`, `op` is "true" or "false"."""

    op: str
    left: Operand
    right: Operand | None = None


class Recorder:
    """Made by each rewritten ``assert``."""

    def __init__(self) -> None:
        self._values: dict[int, Any] = {}
        self._ran_student: set[int] = set()
        self._step_count = state.activity.step_count

    def value(self, slot: int, value: Any) -> Any:
        self._values[slot] = value
        return value

    def operand(self, slot: int, value: Any) -> Any:
        if state.activity.step_count != self._step_count:
            self._step_count = state.activity.step_count
            self._ran_student.add(slot)
        self._values[slot] = value
        return value

    def failure(self, shape: Shape, *message: Any) -> AssertionError:
        error = AssertionError(*message)
        # Put off, since a test may catch the error, and showing values runs their code.
        vars(error)["checkpy_checks"] = lambda: self._failed(shape, True)
        return error

    def _was_reached(self, shape: Shape) -> bool:
        if shape[0] == "operand":
            return shape[1] in self._values
        return any(map(self._was_reached, shape[1:] if shape[0] == "not" else shape[-1]))

    def _failed(self, shape: Shape, wanted: bool) -> list[Check]:
        kind = shape[0]
        if kind == "operand":
            return [Check("true" if wanted else "false", self._operand(shape))]
        if kind == "not":
            return self._failed(shape[1], not wanted)
        reached = [part for part in shape[-1] if self._was_reached(part)]
        if kind == "compare":
            op = shape[1][len(reached) - 2]
            return [Check(op if wanted else _NEGATED[op], *map(self._operand, reached[-2:]))]
        deciding = reached[-1:] if (kind == "and") == wanted else reached
        return [check for part in deciding for check in self._failed(part, wanted)]

    def _operand(self, shape: Shape) -> Operand:
        _, slot, text, is_literal, calls = shape
        made = tuple(self._call(*call) for call in calls if call[0] in self._values)
        ran_student = slot in self._ran_student or any(values.definition_of(c[0]) for c in made)
        return Operand(self._values[slot], text, is_literal, ran_student, made)

    def _call(self, slot: int, function: int, name: str, arguments: Shape) -> tuple[Any, str, Any]:
        parts = [
            (f"{keyword}=" if keyword else "") + (values.brief(self._values[at]) if at else "…")
            for keyword, at in arguments
        ]
        return self._values[function], f"{name}({', '.join(parts)})", self._values[slot]


def mismatch(expected: Any, actual: Any) -> AssertionError:
    """The error for a comparison that a declarative chain made."""
    error = AssertionError()
    check = Check("==", Operand(actual, ran_student=True), Operand(expected, is_literal=True))
    vars(error)["checkpy_checks"] = lambda: [check]
    return error


def _step_behind(value: Any) -> Step | None:
    """The run or call whose very result this is."""
    for step in reversed(state.activity.steps):
        is_result = step.function is not None and step.finished and step.returned is value
        if is_result or (isinstance(value, str) and step.output == str.__str__(value)):
            return step
    return None


def _likeness_to_actual(operand: Operand) -> int:
    if operand.is_literal or values.is_matcher(operand.value):
        return -10
    steps, value = state.activity.steps, operand.value
    is_excerpt = isinstance(value, str) and any(value and value in step.output for step in steps)
    return (
        8 * operand.ran_student
        + 4 * bool(_step_behind(value))
        + 2 * bool(re.search(r"(?i)actual|result|output|returned|student|got", operand.text))
        - 3 * bool(re.search(r"(?i)expect|correct|solution|reference|want|target", operand.text))
        + is_excerpt
    )


class Explained(NamedTuple):
    facts: Facts
    step: Step | None
    at: Place | None


def explain(check: Check) -> Explained:
    actual, expected, lead = check.left, check.right, 1
    if expected is not None:
        lead = _likeness_to_actual(actual) - _likeness_to_actual(expected)
        if lead < 0 or (lead == 0 and check.op.endswith("in")):
            actual, expected = expected, actual

    is_own = bool(actual.calls) and values.definition_of(actual.calls[-1][0]) is not None
    step = _step_behind(actual.value) if expected or is_own else None
    facts = {
        "op": check.op,
        "actualIsLeft": actual is check.left,
        "isSure": lead != 0,
        "actual": values.describe(actual.value),
        "actualText": actual.text,
        "isDirect": step is not None,
        "calls": _call_facts(actual, is_compared=expected is not None),
    }
    at = next(filter(None, (values.definition_of(call[0]) for call in actual.calls[::-1])), None)
    if expected is not None:
        facts.update(expected=values.describe(expected.value), expectedText=expected.text)
        facts.update(_teachers_explanation(check))
        at = _add_differences(facts, expected.value, actual.value) or at
    return Explained(facts, step, at)


def _call_facts(operand: Operand, is_compared: bool) -> list[Facts]:
    facts = []
    for function, text, returned in operand.calls:
        is_students = values.definition_of(function) is not None
        is_tests = state.is_tests(getattr(getattr(function, "__code__", None), "co_filename", ""))
        is_wrapped = type(function).__name__ == "Function"  # reported as a step
        # The other arguments of a teacher's yes-or-no check may be the answer.
        may_reveal = not is_compared and ", " in text
        if not is_wrapped and (is_students or (is_tests and not may_reveal)):
            facts.append({"text": text, "returned": values.describe(returned)})
    return facts[-3:]


def _teachers_explanation(check: Check) -> Facts:
    for explainer in state.explainers:
        text = explainer(check.op, check.left.value, check.right and check.right.value)
        if text:
            return {"explanation": str(text)[:4000]}
    return {}


def _add_differences(facts: Facts, expected: Any, actual: Any) -> Place | None:
    """Add what is special to these kinds of value, and give the line to blame, if one shows."""
    activity = state.activity
    if type(actual).__name__ == "AbstractSyntaxTree":
        name = getattr(expected, "__name__", str(expected))
        facts["construct"] = name
        return activity.constructs.get(name)
    if isinstance(actual, list) and actual == activity.definitions:
        facts.update(searched="definitions", names=actual[:500])
    elif activity.read_source and not activity.steps and isinstance(actual, (str, list)):
        facts["searched"] = "source"

    if not (isinstance(expected, str) and isinstance(actual, str)):
        if facts["op"] == "==":
            facts["element"] = values.differing_element(expected, actual)
        return None
    index = 0
    if facts["op"] == "==":
        index = values.first_difference(expected, actual)
    elif facts["op"] == "not in":
        index = max(0, actual.find(expected))
    facts["actual"] = values.describe(actual, index)
    if facts["op"] == "==":
        facts["expected"] = values.describe(expected, index)
    return values.writer_of_excerpt(actual, index)
