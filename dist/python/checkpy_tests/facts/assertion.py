"""Work out why an ``assert`` failed, and which of its operands came from the student.

`rewrite` gives each assert a `Recorder`, and a constant `Shape` that mirrors its condition.

1. While the condition runs, the recorder stores each operand, call and argument under its *slot*,
   a number that the shape has too. A slot with no value is a part that Python skipped.
2. After a failure, `Recorder._failed` walks the shape down to the parts that decided it, and gives
   a `Check` for each: the last part that ran of an ``and``, all parts of an ``or``.
3. Tests write ``actual == expected`` as well as the reverse. So `explain` scores both operands on
   how likely each is the student's, and turns the check into facts for the grader.

For example, in ``assert n > 0 and 4 == square(n)`` with n = 2, both comparisons run, so the second
decided. Its left operand is a literal and its right one ran the student's code. The facts are then
that 4 was expected, and that the actual value came from ``square(2)``.

A recorder lives for one run of one assert. All other state is in the test's `Activity`.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from checkpy_base.layout import Place
from checkpy_base.tags import Tag
from checkpy_tests.context import Context
from checkpy_tests.facts import blame, snapshots, tables, values
from checkpy_tests.state.activity import Activity, Step, Watched

if TYPE_CHECKING:
    from checkpy_base import protocol
    from checkpy_tests.compile.rewrite import ArgumentShape, OperandShape, Shape

_PAIRS = [("==", "!="), ("<", ">="), (">", "<="), ("is", "is not"), ("in", "not in")]
_NEGATED = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}

# How much each sign counts towards an operand being the student's. What was seen to happen
# outweighs all that a name suggests, and a literal or an `approx` is always the teacher's.
_RAN_STUDENTS_CODE = 8
_IS_RESULT_OF_STEP = 4
_NAMED_AS_ACTUAL = 2
_IS_PART_OF_OUTPUT = 1
_NAMED_AS_EXPECTED = -3
"""Outweighs `_NAMED_AS_ACTUAL`, for a name such as ``expected_output``."""
_WRITTEN_BY_TEACHER = -10

_MAX_CALLS = 3
_MAX_NAMES = 500
_LONGEST_EXPLANATION = 4000
_WORDS_FOR_ACTUAL = ("actual", "result", "output", "returned", "student", "got")
_WORDS_FOR_EXPECTED = ("expect", "correct", "solution", "reference", "want", "target")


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
    is_close: Any = None
    """For ``allclose``: says whether two unequal items of the arrays are near enough."""


CHECKS: Tag[Callable[[], list[Check]]] = Tag("checks")
"""On the error of a failed assertion: works out the checks that did not hold."""


class Recorder:
    """Holds the values of one ``assert``. The rewritten code calls its public methods."""

    def __init__(self, context: Context) -> None:
        self._context, self._activity = context, context.activity
        self._values: dict[int, Any] = {}
        self._as_given: dict[int, Any] = {}
        """Copies for showing, since a call may change its arguments."""
        self._ran_student: set[int] = set()
        """The slots of the operands that ran the student's code."""
        self._step_count = self._activity.step_count

    def value(self, slot: int, value: Any) -> Any:
        self._values[slot], self._as_given[slot] = value, snapshots.take(value)
        return value

    def operand(self, slot: int, value: Any) -> Any:
        if self._activity.step_count != self._step_count:
            self._step_count = self._activity.step_count
            self._ran_student.add(slot)
        self._values[slot] = value
        return value

    def failure(self, shape: Shape, *message: Any) -> AssertionError:
        error = AssertionError(*message)
        # Worked out only if needed: the test may catch the error, and showing a value runs code.
        CHECKS.set(error, lambda: self._failed(shape, True))
        return error

    def _was_reached(self, shape: Shape) -> bool:
        if shape[0] == "operand":
            return shape[1] in self._values
        if shape[0] == "not":
            return self._was_reached(shape[1])
        return any(map(self._was_reached, shape[-1]))

    def _failed(self, shape: Shape, wanted: bool) -> list[Check]:
        """The checks that kept this part from being `wanted`, which each ``not`` flips."""
        if shape[0] == "operand":
            of_tables = self._comparison_of_tables(shape) if wanted else None
            return [of_tables or Check("true" if wanted else "false", self._operand(shape))]
        if shape[0] == "not":
            return self._failed(shape[1], not wanted)
        if shape[0] == "compare":
            # A chain such as `a < b < c` stops at the first pair that is false.
            _, operators, operands = shape
            ran = [self._operand(each) for each in operands if self._was_reached(each)]
            op = operators[len(ran) - 2]
            return [Check(op if wanted else _NEGATED[op], *ran[-2:])]
        kind, parts = shape
        reached = [part for part in parts if self._was_reached(part)]
        deciding = reached[-1:] if (kind == "and") == wanted else reached
        return [check for part in deciding for check in self._failed(part, wanted)]

    def _comparison_of_tables(self, shape: OperandShape) -> Check | None:
        """Tests compare arrays and frames with ``equals`` and the like. Treat that as ``==``."""
        for slot, function_slot, name, arguments in shape[-1]:
            method = name.rpartition(".")[2]
            if slot not in self._values or method not in ("equals", "array_equal", "allclose"):
                continue
            given = [self._values.get(at) for keyword, at in arguments if not keyword]
            if method == "equals":
                given.insert(0, getattr(self._values[function_slot], "__self__", None))
            if len(given) == 2 and any(map(tables.is_table, given)):
                options = {keyword: self._values.get(at) for keyword, at in arguments if keyword}
                is_close = (
                    partial(self._values[function_slot], **options)
                    if method == "allclose"
                    else None
                )
                return Check("==", Operand(given[0]), Operand(given[1]), is_close)
        return None

    def _operand(self, shape: OperandShape) -> Operand:
        _, slot, text, is_literal, calls = shape
        made = tuple(self._call(*call) for call in calls if call[0] in self._values)
        ran_student = slot in self._ran_student or any(self._context.definition(c[0]) for c in made)
        return Operand(self._values[slot], text, is_literal, ran_student, made)

    def _call(
        self, slot: int, function: int, name: str, arguments: tuple[ArgumentShape, ...]
    ) -> tuple[Any, str, Any]:
        def shown(at: int) -> str:
            if not at:  # it was not recorded
                return "…"
            return values.brief(self._as_given.get(at, self._values[at]), self._context.definition)

        parts = [(f"{keyword}=" if keyword else "") + shown(at) for keyword, at in arguments]
        return self._values[function], f"{name}({', '.join(parts)})", self._values[slot]


def mismatch(expected: Any, actual: Any) -> AssertionError:
    """The error for a comparison that a chain such as ``function(…).returns(…)`` made."""
    error = AssertionError()
    check = Check("==", Operand(actual, ran_student=True), Operand(expected, is_literal=True))
    CHECKS.set(error, lambda: [check])
    return error


def _step_behind(activity: Activity, value: Any) -> Step | None:
    """The run or call that returned this very object, or printed exactly this text."""
    for step in reversed(activity.steps):
        is_result = step.function is not None and step.finished and step.returned is value
        if is_result or (isinstance(value, str) and step.output == str.__str__(value)):
            return step
    return None


def _student_score(activity: Activity, operand: Operand) -> int:
    if operand.is_literal or values.is_matcher(operand.value):
        return _WRITTEN_BY_TEACHER
    steps, value = activity.steps, operand.value
    is_excerpt = isinstance(value, str) and any(value and value in step.output for step in steps)
    text = operand.text.lower()
    return (
        _RAN_STUDENTS_CODE * operand.ran_student
        + _IS_RESULT_OF_STEP * bool(_step_behind(activity, value))
        + _NAMED_AS_ACTUAL * any(word in text for word in _WORDS_FOR_ACTUAL)
        + _NAMED_AS_EXPECTED * any(word in text for word in _WORDS_FOR_EXPECTED)
        + _IS_PART_OF_OUTPUT * is_excerpt
    )


class Explained(NamedTuple):
    facts: protocol.Check
    step: Step | None
    """The step that gave the actual value."""
    at: Place | None
    """The line of a construct that the check was about."""
    printed: protocol.Printed | None = None


def explain(context: Context, check: Check) -> Explained:
    activity = context.activity
    actual, expected, lead = check.left, check.right, 1
    if expected is not None:
        lead = _student_score(activity, actual) - _student_score(activity, expected)
        # In a tie, `x in y` most likely looks for the teacher's x in the student's y.
        if lead < 0 or (lead == 0 and check.op.endswith("in")):
            actual, expected = expected, actual

    is_students_call = bool(actual.calls) and context.definition(actual.calls[-1][0]) is not None
    step = _step_behind(activity, actual.value) if expected or is_students_call else None
    op: Any = check.op
    facts: protocol.Check = {
        "op": op,
        "actualIsLeft": actual is check.left,
        "isSure": lead != 0,
        "actual": values.describe(actual.value),
        "actualText": actual.text,
        "isDirect": step is not None,
        "calls": _call_facts(context, actual, is_compared=expected is not None),
    }
    if is_students_call:
        facts["definedAt"] = context.definition(actual.calls[-1][0])
    if expected is None:
        return Explained(facts, step, None)
    facts["expected"], facts["expectedText"] = values.describe(expected.value), expected.text
    if explanation := _teachers_explanation(context, check):
        facts["explanation"] = explanation
    at = _add_differences(context, facts, expected.value, actual.value, check.is_close)
    return Explained(facts, step, at, blame.misprint(activity, op, expected.value, actual.value))


def _call_facts(context: Context, operand: Operand, is_compared: bool) -> list[protocol.Call]:
    facts: list[protocol.Call] = []
    for function, text, returned in operand.calls:
        if issubclass(type(function), Watched):
            continue  # reported as a step
        path = getattr(getattr(function, "__code__", None), "co_filename", "")
        # The other arguments of a teacher's yes-or-no check may be the answer.
        may_reveal = not is_compared and ", " in text
        if context.definition(function) or (context.layout.is_tests(path) and not may_reveal):
            facts.append({"text": text, "returned": values.describe(returned)})
    return facts[-_MAX_CALLS:]


def _teachers_explanation(context: Context, check: Check) -> str | None:
    for explainer in context.explainers:
        text = explainer(check.op, check.left.value, check.right and check.right.value)
        if text:
            return str(text)[:_LONGEST_EXPLANATION]
    return None


def _add_differences(
    context: Context, facts: protocol.Check, expected: Any, actual: Any, is_close: Any
) -> Place | None:
    """Add where the values differ. For a check on the syntax tree, gives the construct's line."""
    activity = context.activity
    if type(actual).__name__ == "AbstractSyntaxTree":
        name = facts["construct"] = str(getattr(expected, "__name__", expected))
        return activity.constructs.get(name)
    if type(actual) is list and activity.definitions is not None and actual == activity.definitions:
        facts["searched"], facts["names"] = "definitions", activity.definitions[:_MAX_NAMES]
    elif activity.read_source and not activity.steps and isinstance(actual, (str, list)):
        facts["searched"] = "source"

    if not (isinstance(expected, str) and isinstance(actual, str)):
        if facts["op"] == "==":
            facts["lookAlike"] = values.look_alike(expected, actual)
            with suppress(Exception):  # arrays that are ragged, or items that do not compare
                facts["element"] = values.differing_element(
                    expected, actual, context.definition, "", is_close
                )
        return None
    index = 0
    if facts["op"] == "==":
        index = values.first_difference(expected, actual)
    elif facts["op"] == "not in":
        index = max(0, actual.find(expected))
    facts["actual"] = values.describe(actual, index)
    if facts["op"] == "==":
        facts["expected"] = values.describe(expected, index)
    return None
