"""Choose which of a test's calls become steps, and which are unittest's checks.

A pytest file holds the student's own functions and classes, with no wrapper that could change what
`isinstance` or `pytest.raises` sees. Instead, `rewrite` has each call ask here what to call.
"""

from __future__ import annotations

from functools import partial
from types import FunctionType, MethodType
from typing import Any
from unittest import TestCase

import pytest

from checkpy_base.errors import SourceException, wrapped_by
from checkpy_base.tags import Tag
from checkpy_tests.access import steps
from checkpy_tests.access.remote.student import is_remote
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import assertions
from checkpy_tests.formats.pytest.missing_names import MissingNames
from checkpy_tests.formats.pytest.subtests import Subtests
from checkpy_tests.state.activity import Step

WRAPPER: Tag[SourceException] = Tag("wrapper")
"""On an error of the student's: what a call through `getFunction` would have raised for it."""

_MAX_REMEMBERED = 500
_LONGEST_NAME = 200


class CallWatcher:
    def __init__(self, context: Context, subtests: Subtests) -> None:
        self._context, self._subtests = context, subtests
        self._is_shared = context.job["isolation"] == "shared"
        self._names: dict[int, tuple[Any, str]] = {}

    def is_students(self, obj: Any) -> bool:
        if not self._is_shared:
            return is_remote(obj)
        if issubclass(type(obj), type):
            return type.__getattribute__(obj, "__module__") in self._context.imported
        return type(obj) in (FunctionType, MethodType) and bool(self._context.definition(obj))

    def __matmul__(self, site: tuple[Any, str, assertions.Arguments]) -> Any:
        """`site` has the function, its name if it is an attribute, and its arguments as written."""
        function, attribute, written = site
        if self.is_students(function):
            return partial(self._call, function, attribute or self._name(function))
        is_method = type(function) is MethodType and isinstance(function.__self__, TestCase)
        if (is_method and attribute.startswith("assertRaises")) or function is pytest.raises:
            return partial(self._expect_error, function)
        if is_method and attribute.startswith("assert"):
            return assertions.watched(self._context, function, attribute, written)
        if (is_method and attribute == "subTest") or _is_subtests_fixture(function, attribute):
            return partial(self._subtests.start, function)
        return function

    def _expect_error(self, expect: Any, /, *args: Any, **kwargs: Any) -> Any:
        """In ``assertRaises(ValueError, parse, "x")``, unittest makes the call, so wrap `parse`."""
        given = list(args)
        # The function comes after the error's class, and after the pattern if there is one.
        at = 2 if expect.__name__.endswith("Regex") else 1
        if len(given) > at and self.is_students(given[at]):
            given[at] = self @ (given[at], "", ())
            given[at].__name__ = self._name(args[at])
        missing = self._context.part(MissingNames)
        if len(given) > at and type(given[at]) is FunctionType:
            given[at] = missing.watched(given[0], given[at])
        checker = expect(*given, **kwargs)
        if len(given) in range(1, at + 1):
            missing.note_expectation(given[0], lambda: _caught_by(checker))
        return checker

    def _name(self, function: Any) -> str:
        """Asking the student's process takes as long as the call, so the answer is kept."""
        if id(function) not in self._names:
            if len(self._names) > _MAX_REMEMBERED:
                self._names.clear()
            self._names[id(function)] = function, steps.function_name(function)[:_LONGEST_NAME]
        return self._names[id(function)][1]

    def _call(self, function: Any, name: str, /, *args: Any, **kwargs: Any) -> Any:
        step = Step(name, function)
        try:
            returned = steps.call(self._context, step, args, kwargs)
            self._subtests.note_call(step)
            return returned
        except SourceException as wrapper:
            # pytest suites expect the error itself. `errors` gets the wrapper back from this tag.
            error = wrapped_by(wrapper)
            WRAPPER.set(error, wrapper)
        raise error


def _is_subtests_fixture(function: Any, attribute: str) -> bool:
    """It is pytest's own from version 9, and a plugin's before that."""
    is_method = attribute == "test" and type(function) is MethodType
    return is_method and type(function.__self__).__name__.lower() == "subtests"


def _caught_by(checker: Any) -> Any:
    """The error that ``with pytest.raises(…)`` or ``with self.assertRaises(…)`` caught, if any."""
    info = getattr(getattr(checker, "excinfo", None), "_excinfo", None)
    return info[1] if info else getattr(checker, "exception", None)
