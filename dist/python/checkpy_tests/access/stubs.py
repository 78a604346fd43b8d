"""What takes the place of the student's code in a dry run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from types import ModuleType
from typing import Any

from checkpy_tests.context import Context


class TextStub(str):
    """An empty string that returns itself for every attribute, item and call."""

    def __getattr__(self, name: str) -> TextStub:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *args: Any, **kwargs: Any) -> TextStub:
        return self

    def __getitem__(self, key: Any) -> TextStub:
        return self

    def __iter__(self) -> Iterator[str]:
        return iter(())

    def __mro_entries__(self, bases: object) -> tuple[type]:
        return (object,)

    def split(self, *args: Any, **kwargs: Any) -> Any:
        return self

    splitlines = strip = split


def stub_module(
    context: Context, name: str, attribute: Callable[[str], Any], **names: Any
) -> ModuleType:
    """A module of the student's that has `names`, and asks `attribute` for any other name."""
    context.has_used_submission = True
    module = ModuleType(name)
    vars(module).update(names, __getattr__=attribute)
    return module
