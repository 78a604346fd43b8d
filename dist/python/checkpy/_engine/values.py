"""Turn Python values into plain facts, without ever raising."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any

from checkpy._engine.state import Facts, Place, Step, state

_LONGEST_REPR = 2000
_TEXT_WINDOW = 8000
_PLAIN = (int, float, complex, str, bytes, bool, type(None))


class Words(str):
    """An expectation in the teacher's own words, shown without quotes."""


def show(value: Any) -> str:
    try:
        text = repr(value)
    except Exception:
        return f"<{type(value).__name__}>"
    if not isinstance(value, str):
        text = re.sub(r" at 0x[0-9a-fA-F]+", "", text[: _LONGEST_REPR * 2])
    return text if len(text) <= _LONGEST_REPR else text[:_LONGEST_REPR] + "⟪…⟫"


def brief(value: Any) -> str:
    """A short form that runs none of the student's code."""
    if not _is_plain(value, depth=3) and definition_of(type(value)):
        return f"<{type(value).__name__}>"
    if type(value) in (list, tuple, set, dict) and not _is_plain(value, depth=3):
        return f"<{type(value).__name__} of {len(value)} items>"
    if type(value) is type(brief):
        return "<a function>" if value.__name__ == "<lambda>" else str(value.__name__)
    text = show(value)
    return text if len(text) <= 200 else text[:200] + "⟪…⟫"


def _is_plain(value: Any, depth: int) -> bool:
    if isinstance(value, (list, tuple, set, dict)):
        items = [*value, *value.values()] if type(value) is dict and len(value) < 999 else value
        return len(value) < 999 and (depth == 0 or all(_is_plain(i, depth - 1) for i in items))
    return type(value) in _PLAIN or not definition_of(type(value))


def call_text(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
    parts = [*map(brief, args), *(f"{key}={brief(value)}" for key, value in kwargs.items())]
    return f"{name}({', '.join(parts)})"


def is_matcher(value: Any) -> bool:
    """Whether `approx` or `Type` made this."""
    return type(value).__module__ in ("checkpy._approx", "checkpy.lib.type")


def describe(value: Any, start: int = 0) -> Facts:
    """Long text is sent from a little before the character `start`."""
    kind = type(value)
    if kind is Words:
        return {"repr": str(value), "type": "words"}
    if is_matcher(value):
        return {"repr": show(value), "type": f"checkpy.{kind.__name__}"}
    if not issubclass(kind, str):
        return {"repr": show(value), "type": kind.__name__}
    text = str.__str__(value)
    skipped = max(0, start - _TEXT_WINDOW // 2)
    return {
        "repr": "",
        "type": "str",
        "text": text[skipped : skipped + _TEXT_WINDOW],
        "skipped": skipped,
        "skippedLines": text.count("\n", 0, skipped),
        "more": len(text) > skipped + _TEXT_WINDOW,
    }


def first_difference(one: str, other: str) -> int:
    return len(os.path.commonprefix([str.__str__(one), str.__str__(other)]))


def differing_element(expected: Any, actual: Any, path: str = "") -> Facts | None:
    """Where two lists, tuples, dicts or sets first differ."""
    if isinstance(expected, dict) and isinstance(actual, dict):
        keys = [*expected, *(key for key in actual if key not in expected)]
        present = [(key, key in expected, key in actual) for key in keys]
    elif isinstance(expected, (list, tuple)) and type(expected) is type(actual):
        indexes = range(max(len(expected), len(actual)))
        present = [(index, index < len(expected), index < len(actual)) for index in indexes]
    elif isinstance(expected, (set, frozenset)) and isinstance(actual, (set, frozenset)):
        side, items = ("expected", expected - actual)
        if not items:
            side, items = ("actual", actual - expected)
        return {"path": path, side: describe(min(items, key=show))} if items else None
    else:
        return None

    for key, is_expected, is_actual in present:
        here = f"{path}[{brief(key)}]"
        if not is_actual:
            return {"path": here, "expected": describe(expected[key])}
        if not is_expected:
            return {"path": here, "actual": describe(actual[key])}
        if expected[key] != actual[key]:
            deeper = differing_element(expected[key], actual[key], here)
            pair = {"expected": describe(expected[key]), "actual": describe(actual[key])}
            return deeper or {"path": here, **pair}
    return None


def definition_of(function: Any) -> Place | None:
    """The line where the student defined this function or class, if the student did."""
    if issubclass(type(function), type):
        members = (member for member in vars(function).values() if type(member) is type(brief))
        return next(filter(None, map(definition_of, members)), None)
    try:
        for _ in range(10):
            code = getattr(function, "__code__", None)
            if code and not hasattr(function, "__wrapped__"):
                break
            function = function.__wrapped__
        is_students = code and state.is_students(code.co_filename)
        return (code.co_filename, code.co_firstlineno) if code and is_students else None
    except Exception:
        return None


def attempt_facts(step: Step) -> Facts:
    """What was tried."""
    stdin = [answer[:200] for answer in step.stdin[:50]]
    if step.function is None:
        run = {"file": step.name, "argv": step.argv[:50], "isMain": step.is_main}
        return {"kind": "run", "stdin": stdin, **run}
    return {"kind": "call", "stdin": stdin, "text": call_text(step.name, step.args, step.kwargs)}


def step_facts(step: Step) -> Facts:
    """What was tried, and what came of it."""
    facts = {**attempt_facts(step), "finished": step.finished, "output": describe(step.output)}
    if step.function is not None:
        facts["at"] = definition_of(step.function)
        facts["isClass"] = isinstance(step.function, type)
        facts["returned"] = describe(step.returned) if step.finished else None
    return facts


def writer_of_excerpt(text: str, index: int) -> Place | None:
    """The line that printed the character at `index`, if `text` is a part of recent output."""
    for step in reversed(state.activity.steps):
        if step.returned is not text and text in step.output:
            before = step.output[: step.output.find(text) + index]
            offset = len(before.encode("utf-8", "replace"))
            return next((at for start, at in reversed(step.writers) if start <= offset), None)
    return None
