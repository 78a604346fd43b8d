"""What takes the place of the student's code in a dry run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from types import ModuleType
from typing import Any

from checkpy_tests.context import Context

_MAX_ANSWERS = 100_000


class Answers:
    """Counts a stub's made-up answers, which can keep ``while not game.is_over():`` going."""

    def __init__(self) -> None:
        self._count = 0

    def give(self, answer: bool) -> bool:
        self._count += 1
        if self._count % _MAX_ANSWERS == 0:
            raise RuntimeError("this loop ends only with the student's code")
        return answer


class TextStub(str):
    """An empty string that returns itself for every attribute, item and call."""

    _answers = Answers()
    __hash__ = str.__hash__

    def __bool__(self) -> bool:
        return self._answers.give(False)

    def __eq__(self, other: object) -> bool:
        return self._answers.give(str.__eq__(self, other))

    def __ne__(self, other: object) -> bool:
        return self._answers.give(str.__ne__(self, other))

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
