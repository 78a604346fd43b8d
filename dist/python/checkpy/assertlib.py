"""Checks that return True or False, for tests in the older style.

Example::

    test.test = lambda: assertlib.numberOnLine(120, lib.getLine(lib.outputOf(), 0))
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from checkpy.lib import basic, static
from checkpy.lib.basic import fileExists as fileExists
from checkpy_tests.context import current
from checkpy_tests.facts.causes import missing_name_cause
from checkpy_tests.state.activity import Comparison


def _check(name: str, actual: Any, expected: Any, holds_for: Callable[[Any], Any]) -> Any:
    """Returns ``holds_for(actual)``, and notes a failure so that feedback can show the values."""
    result = holds_for(actual)
    has_failed = type(result).__name__ in ("bool", "bool_") and not result
    current().activity.comparison = (
        Comparison(name, actual, expected, holds_for) if has_failed else None
    )
    return result


def exact(actual: Any, expected: Any) -> Any:
    """``actual == expected``."""
    return _check("exact", actual, expected, lambda it: it == expected)


def exactAndSameType(actual: Any, expected: Any) -> Any:
    """Equal, and of the same type: 1 is not 1.0."""
    return exact(actual, expected) and sameType(actual, expected)


def between(actual: Any, lower: Any, upper: Any) -> Any:
    """``lower <= actual <= upper``."""
    return _check("between", actual, (lower, upper), lambda it: lower <= it <= upper)


def ignoreWhiteSpace(actual: str, expected: str) -> bool:
    """Equal once all white space is removed."""
    wanted = basic.removeWhiteSpace(expected)
    return bool(_check("exact", actual, None, lambda it: basic.removeWhiteSpace(it) == wanted))


def contains(actual: Any, expectedElement: Any) -> bool:
    """``expectedElement in actual``."""
    return bool(_check("contains", actual, expectedElement, lambda it: expectedElement in it))


def containsOnly(actual: Any, expectedElements: Any) -> bool:
    """Every element of `actual` is one of `expectedElements`."""

    def holds_for(items: Any) -> bool:
        return all(item in expectedElements for item in items)

    return bool(_check("containsOnly", actual, expectedElements, holds_for))


def sameType(actual: Any, expected: Any) -> bool:
    """Both values have exactly the same type."""
    return bool(_check("sameType", actual, expected, lambda it: type(it) is type(expected)))


def match(actual: str, expectedRegEx: str | re.Pattern[str]) -> bool:
    """The start of `actual` matches the regular expression."""

    def holds_for(text: str) -> bool:
        return re.match(expectedRegEx, text) is not None

    return bool(_check("match", actual, expectedRegEx, holds_for))


def sameLength(actual: Any, expected: Any) -> bool:
    """``len(actual) == len(expected)``."""
    return bool(_check("sameLength", actual, expected, lambda it: len(it) == len(expected)))


def numberOnLine(number: float, line: str, deviation: float = 0) -> bool:
    """`line` holds a number within `deviation` of `number`."""

    def holds_for(text: str) -> bool:
        found = basic.getNumbersFromString(text)
        return any(number - deviation <= each <= number + deviation for each in found)

    return bool(_check("number", line, number, holds_for))


def fileContainsFunctionCalls(fileName: str, *functionNames: str) -> bool:
    """Each name, read as a regular expression, occurs in the file outside its comments."""
    code = static.removeComments(static.getSource(fileName))
    missing = [name for name in functionNames if not re.search(name, code)]
    current().activity.missing = {"kind": "missingCall", "name": missing[0]} if missing else None
    return not missing


def fileContainsFunctionDefinitions(fileName: str, *functionNames: str) -> bool:
    """Each name follows a ``def`` in the file, outside its comments."""
    code = static.removeComments(static.getSource(fileName))
    missing = [name for name in functionNames if not re.search(rf"def[\s\\]+{name}", code)]
    defined = re.findall(r"\bdef\s+(\w+)", code)
    cause = missing_name_cause("function", missing[0], defined) if missing else None
    current().activity.missing = cause
    return not missing
