"""What each pytest item is called, what it is worth, and how long it may take."""

from __future__ import annotations

import inspect
import os
import re
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import pytest
from _pytest import skipping

from checkpy_base import decoding
from checkpy_tests.context import Context
from checkpy_tests.facts import values
from checkpy_tests.formats.listing import new_entry
from checkpy_tests.formats.pytest import marks
from checkpy_tests.formats.pytest.stubs import StubMeta

if TYPE_CHECKING:
    from checkpy_base.protocol import ListedTest

_LONGEST_PARAMETER = 60


def list_items(
    context: Context, items: list[pytest.Item], depends_on_stub: bool
) -> list[ListedTest]:
    """`depends_on_stub` says that a condition for skipping may have got its answer from a stub."""
    has_several_files = len(context.job["pytest"]["files"]) > 1
    descriptions = [_description(context, item) for item in items]
    counts = Counter(descriptions)
    tests = []
    for index, (item, description) in enumerate(zip(items, descriptions)):
        name = item.nodeid if has_several_files else item.nodeid.partition("::")[2]
        if counts[description] > 1:
            description = f"{description} [{name}]" if _docstring(item) else name
        points = marks.points(item)
        marks.timeout(item)  # so that a mistake in it is known before any test runs
        weight = 0 if _is_disabled(item, depends_on_stub) else points
        tests.append(new_entry(name, description, index, weight))
        tests[-1]["isBonus"] = marks.is_bonus(item)
    _hide_secrets(items, tests)
    return tests


def _hide_secrets(items: list[pytest.Item], tests: list[ListedTest]) -> None:
    """The name and the description of a case hold its parameters, so it gets a number instead."""
    counts: Counter[str] = Counter()
    for item, test in zip(items, tests):
        function = test["name"].partition("[")[0]
        counts[function] += 1
        message = marks.message_for_errors(item)
        if marks.is_invisible(item):
            counts[""] += 1
            test["secretName"] = test["secretDescription"] = f"hidden test {counts['']}"
        elif message or marks.is_secret(item):
            description = _docstring(item)[:1000] or function
            test["secretDescription"] = description
            if hasattr(item, "callspec"):
                test["secretName"] = f"{function}[{counts[function]}]"
                test["secretDescription"] = f"{description} (case {counts[function]})"
            if message:
                test["secretMessage"] = message[:2000]


def list_unloaded(paths: Iterable[str], start: int) -> list[ListedTest]:
    """An entry for each file that did not load, to carry the reason."""
    names = map(os.path.basename, paths)
    return [new_entry(name, f"{name} can start", at, 0) for at, name in enumerate(names, start)]


def _docstring(item: pytest.Item) -> str:
    text = getattr(getattr(item, "function", None), "__doc__", None)
    return " ".join(inspect.cleandoc(text).split("\n\n")[0].split()) if type(text) is str else ""


def _description(context: Context, item: pytest.Item) -> str:
    text = _docstring(item) or getattr(item, "originalname", item.name)
    callspec = getattr(item, "callspec", None)
    if callspec is None or _has_no_cases(item):
        return text
    if _has_own_ids(item):
        return f"{text} ({callspec.id})"
    order = {name: at for at, name in enumerate(getattr(item, "fixturenames", ()))}
    names = sorted(callspec.params, key=lambda name: order.get(name, len(order)))
    shown = (f"{name}={_brief(context, callspec.params[name])}" for name in names)
    return f"{text} ({', '.join(shown)})"


def _brief(context: Context, value: Any) -> str:
    if type(value) is StubMeta:
        return "…"
    is_named = callable(value) and isinstance(getattr(value, "__name__", None), str)
    text = str.__str__(value.__name__) if is_named else values.brief(value, context.definition)
    return text if len(text) <= _LONGEST_PARAMETER else f"{text[:_LONGEST_PARAMETER]}…"


def _has_own_ids(item: pytest.Item) -> bool:
    for mark in item.iter_markers("parametrize"):
        cases = mark.args[1] if len(mark.args) > 1 else mark.kwargs.get("argvalues")
        listed = cases[:100] if isinstance(cases, (list, tuple)) else ()
        has_named_case = any(type(each).__name__ == "ParameterSet" and each.id for each in listed)
        if has_named_case or mark.kwargs.get("ids") is not None:
            return True
    return False


def _has_no_cases(item: pytest.Item) -> bool:
    parameters = getattr(getattr(item, "callspec", None), "params", {})
    return any(type(value).__name__ == "NotSetType" for value in parameters.values())


def _is_disabled(item: pytest.Item, depends_on_stub: bool) -> bool:
    """Whether the teacher skips this test, or expects it to fail."""
    owners = (getattr(item, "function", None), getattr(item, "cls", None))
    if any(getattr(owner, "__unittest_expecting_failure__", False) for owner in owners):
        return True
    if any(getattr(owner, "__unittest_skip__", False) for owner in owners):
        source = decoding.read_source(str(item.path))[0] if depends_on_stub else ""
        return not re.search("skipIf|skipUnless", source)
    conditional = [*item.iter_markers("skipif"), *item.iter_markers("xfail")]
    conditions = [
        condition
        for mark in conditional
        for condition in (
            *mark.args,
            *(it for key, it in mark.kwargs.items() if key == "condition"),
        )
    ]
    if StubMeta in map(type, conditions) or (
        depends_on_stub and (conditions or _has_no_cases(item))
    ):
        return bool(item.get_closest_marker("skip")) and not _has_no_cases(item)
    try:
        return bool(skipping.evaluate_skip_marks(item) or skipping.evaluate_xfail_marks(item))
    except (Exception, pytest.fail.Exception):
        return False  # pytest meets the same error when the test runs
