"""Where a value can come from, and what a live object says of that. No proxy is ever asked."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import reduce
from pathlib import PurePath
from types import FunctionType, ModuleType
from typing import Any

from checkpy_base.layout import Layout
from checkpy_wire.proxies import is_proxy

# What is made of two values has the later of their origins.
PLAIN = 0
"""The tests wrote it, but it does not lead to their files: ``"out.txt"``, or a number."""
OWN = 1
"""It leads to the tests' files, or was read from those: `dataPath`, or a function of theirs."""
FOREIGN = 2
"""The student's code may have chosen it."""

Origins = frozenset[int]
"""One for each way in which an expression can get its value."""

_CONTAINERS = (list, tuple, set, frozenset, dict)
_MAX_ITEMS = 10_000
# These compute with their arguments alone. Any other library may read what the student wrote.
_PURE = """builtins collections copy dataclasses datetime fnmatch functools itertools math ntpath
    operator pathlib posixpath random re string textwrap typing _collections _functools _operator
    _random _pytest checkpy.entities"""
_READING = """open input read_text read_bytes glob rglob iterdir walk readlink readouterr read
    readlines listdir getfixturevalue"""
_RUNNING_STUDENT = ("checkpy", "subprocess")


def one_of(options: Iterable[Origins]) -> Origins:
    return frozenset().union(*options)


def made_of(parts: Iterable[Origins]) -> Origins:
    def combine(ours: Origins, theirs: Origins) -> Origins:
        return frozenset(max(one, other) for one in ours for other in theirs)

    return reduce(combine, filter(None, parts), frozenset([PLAIN]))


def of_library_call(function: Any, name: str, given: Origins) -> Origins:
    """`function` is None for a method. What is read from the tests' own files is their own."""
    module = "builtins" if function is None else _module_of(function)
    is_pure = any(f"{module}.".startswith(f"{each}.") for each in _PURE.split())
    if (is_pure and name not in _READING.split()) or name in ("fspath", "fsdecode", "fsencode"):
        return given
    if module.startswith(_RUNNING_STUDENT) or name == "popen":
        return frozenset([FOREIGN])
    return frozenset(FOREIGN if each == PLAIN else each for each in given)


def _module_of(function: Any) -> str:
    """A built-in method names no module, but its object's class does."""
    owner = type(getattr(function, "__self__", None))
    return str(getattr(function, "__module__", None) or owner.__module__)


def of_object(value: Any, layout: Layout) -> Origins:
    """For an object that the tests got from a library, or from what runs them."""
    # A pytest suite runs from a copy, while its data stays where it is.
    own = (os.path.dirname(layout.tests_root), layout.data_folder)

    def origin(item: Any) -> int:
        kind = type(item)
        if is_proxy(item) or kind.__module__ in ("_pytest.capture", "unittest.mock"):
            return FOREIGN
        if _is_path(item):
            path = os.fsdecode(item)
            return OWN if path.startswith(own) and not layout.is_students(path + os.sep) else PLAIN
        if kind is ModuleType:  # `inspect` finds the tests' own frames
            is_own = layout.is_tests(vars(item).get("__file__")) or item.__name__ == "inspect"
        elif kind is FunctionType:
            is_own = layout.is_tests(item.__code__.co_filename)
        else:  # pytest's `request` and `config` know where the tests are
            is_own = kind.__module__ in ("_pytest.fixtures", "_pytest.config")
        return OWN if is_own else PLAIN

    return frozenset(map(origin, _items(value, has_fields=True))) or frozenset([PLAIN])


def leads_elsewhere(value: Any, path: str) -> bool:
    """Whether `value` is plain data, in which no path is `path` or a folder around it."""
    for item in _items(value, has_fields=False):
        if _is_path(item):
            text = os.fsdecode(item)
            folder = "\0" if "\0" in text else os.path.join(os.path.realpath(text), "")
            if os.path.join(path, "").startswith(folder):
                return False
        elif type(item) not in (int, float, bool, type(None)):
            return False
    return True


def is_same_path(value: Any, opened: Any) -> bool:
    """Whether `opened` is this very object, or the text that this `Path` keeps."""
    return value is opened or (_is_path(value) and os.fspath(value) is opened)


def _is_path(value: Any) -> bool:
    return type(value) in (str, bytes) or (
        issubclass(type(value), PurePath) and not is_proxy(value)
    )


def _items(value: Any, has_fields: bool) -> list[Any]:
    """All that is in `value`, however deep. Containers are left out, unless there are too many."""
    found, pending = [], [value]
    for count, item in enumerate(pending):  # grows as it goes
        kind = type(item)
        if count > _MAX_ITEMS or is_proxy(item):
            found.append(item)
        elif issubclass(kind, _CONTAINERS):
            pending += [*item, *item.values()] if issubclass(kind, dict) else item
        elif has_fields and hasattr(kind, "__dataclass_fields__"):
            pending += [getattr(item, name, None) for name in kind.__dataclass_fields__]
        else:
            found.append(item)
    return found
