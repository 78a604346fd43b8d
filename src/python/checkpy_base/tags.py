"""Typed facts that we note on an exception, which travel with it up the stack."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


def own_attributes(error: BaseException) -> dict[str, Any]:
    """Returns the error's ``__dict__``, without running any code of its class."""
    attributes: dict[str, Any] = BaseException.__getattribute__(error, "__dict__")
    return attributes


class Tag(Generic[Value]):
    """One kind of fact, declared as ``COUNT: Tag[int] = Tag("count")``.

    It is stored under a name that starts with "checkpy". The wire neither sends nor accepts such
    names, so the student's process can neither read nor forge a tag.
    """

    def __init__(self, name: str) -> None:
        self._name = f"checkpy_{name}"

    def set(self, error: BaseException, value: Value) -> None:
        own_attributes(error)[self._name] = value

    def get(self, error: BaseException) -> Value | None:
        value: Value | None = own_attributes(error).get(self._name)
        return value

    def is_on(self, error: BaseException) -> bool:
        return self._name in own_attributes(error)
