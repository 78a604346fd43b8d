"""The hidden built-in names that rewritten test code calls. See `rewrite`."""

from __future__ import annotations

import builtins
from collections.abc import Callable
from typing import Any

RECORDER_CLASS = "@checkpy_recorder"
WATCHER = "@checkpy_watcher"
TYPE = "@checkpy_type"
IDENTITY = "@checkpy_identity"


class TypeRedirect:
    """``redirect @ function`` is `function`, or the replacement if that is the built-in `type`."""

    def __init__(self, replacement: Callable[[Any], Any]) -> None:
        self._replacement = replacement

    def __matmul__(self, function: Any) -> Any:
        return self._replacement if function is type else function


class Observer:
    """``observer @ value`` is `value`, after `note` has seen it."""

    def __init__(self, note: Callable[[Any], None]) -> None:
        self._note = note

    def __matmul__(self, value: Any) -> Any:
        self._note(value)
        return value


def define(name: str, value: Any) -> None:
    """The names start with "@", so no source code can use or replace them."""
    vars(builtins)[name] = value


define(WATCHER, lambda owner, name: owner)
define(TYPE, TypeRedirect(type))
define(IDENTITY, Observer(lambda value: None))
