"""Read what the teacher has set for a pytest item: with our marker, or Gradescope's decorators."""

from __future__ import annotations

import ast
import math
from functools import cache
from numbers import Real
from typing import Any

import pytest

from checkpy_base import decoding
from checkpy_base.errors import TestError
from checkpy_tests.analysis.syntax import last_name
from checkpy_tests.formats.listing import MAX_POINTS, is_amount

_SETTINGS = {"points", "timeout", "secret", "bonus"}
_MAX_SECONDS = 24 * 3600
_CHANGEABLE = (ast.Call, ast.List, ast.Dict, ast.Set)


def _setting(item: pytest.Item, name: str) -> Any:
    """From the nearest marker that has it: the case's, the function's, its class's, the file's."""
    marks = list(item.iter_markers("checkpy"))
    for mark in marks:
        if mark.args or mark.kwargs.keys() - _SETTINGS:
            example = "checkpy(points=2, timeout=5), checkpy(secret=True, bonus=True)"
            raise TestError(message=f"{item.nodeid}: write the marker as in {example}")
    of_case = getattr(getattr(item, "callspec", None), "marks", ())
    marks.sort(key=lambda mark: not any(mark is each for each in of_case))
    return next((mark.kwargs[name] for mark in marks if name in mark.kwargs), None)


def _from_gradescope(item: pytest.Item, name: str) -> Any:
    return getattr(getattr(item, "function", None), f"__{name}__", None)


def _number(item: pytest.Item, name: str, value: Any, most: int) -> float:
    if not is_amount(value, most):
        problem = f"{name} must be a number from 0 to {most}, not {value!r}"
        raise TestError(message=f"{item.nodeid}: {problem}")
    amount: float = value
    return amount


def _flag(item: pytest.Item, name: str) -> bool:
    value = _setting(item, name)
    if value is not None and type(value) is not bool:
        raise TestError(message=f"{item.nodeid}: {name} must be True or False, not {value!r}")
    return bool(value)


def points(item: pytest.Item) -> float:
    stated = (_setting(item, "points"), _from_gradescope(item, "weight"), 1)
    return _number(item, "points", next(it for it in stated if it is not None), MAX_POINTS)


def timeout(item: pytest.Item) -> float | None:
    seconds, mark = _setting(item, "timeout"), item.get_closest_marker("timeout")
    if seconds is None and mark:  # pytest-timeout's
        seconds = mark.args[0] if mark.args else mark.kwargs.get("timeout")
    return None if seconds is None else _number(item, "timeout", seconds, _MAX_SECONDS)


def is_secret(item: pytest.Item) -> bool:
    """Such a test runs last. Gradescope's hidden tests do too, unless their place may matter."""
    is_hidden = is_invisible(item) or bool(message_for_errors(item))
    return _flag(item, "secret") or (is_hidden and not _shares_state(str(item.path)))


@cache
def _shares_state(path: str) -> bool:
    """Whether a test in this file may build on what an earlier one has left."""
    for node in ast.walk(ast.parse(decoding.read_source(path)[0])):
        if isinstance(node, (ast.Module, ast.ClassDef)):
            stored = (it.value for it in node.body if isinstance(it, (ast.Assign, ast.AnnAssign)))
            if any(isinstance(value, _CHANGEABLE) for value in stored):
                return True
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            owner = last_name(getattr(node.value, "func", node.value))
            if owner in ("cls", "__class__", "type") or owner[:1].isupper():
                return True
        elif isinstance(node, ast.Global) or getattr(node, "arg", "") == "scope":
            return True
    return False


def is_bonus(item: pytest.Item) -> bool:
    return _flag(item, "bonus")


def take_partial_credit(item: pytest.Item) -> float | None:
    """The share that ``set_score`` gave. It is on the function, which other cases share."""
    names = getattr(getattr(item, "function", None), "__dict__", {})
    score, weight = names.pop("__score__", None), _from_gradescope(item, "weight")
    if not (isinstance(score, Real) and is_amount(weight, MAX_POINTS) and weight):
        return None
    share: float = float(score) / weight
    return 1 if share > 1 or math.isclose(share, 1) else share if share > 0 else 0


def is_invisible(item: pytest.Item) -> bool:
    """There is no due date here and no moment of publishing, so such a test stays hidden."""
    of_class = getattr(getattr(item, "cls", None), "__visibility__", None)
    return (_from_gradescope(item, "visibility") or of_class or "visible") != "visible"


def message_for_errors(item: pytest.Item) -> str:
    """What ``@hide_errors`` shows in place of any failure."""
    return str(_from_gradescope(item, "hide_errors") or "")
