"""Takes the place of the student's code in a dry run of a file in CheckPy's format."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any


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
