"""Wrap an error of the student's for the test that called their code.

CheckPy raises a `SourceException`, and plain Python the error itself. Tests are written for both,
so the wrapper's class derives from both: ``except ValueError`` catches it, and so does
``except SourceException``.
"""

from __future__ import annotations

import sys
from types import FrameType
from typing import Any

from checkpy_base.errors import CheckpyError, SourceException
from checkpy_base.layout import Layout
from checkpy_base.tags import Tag, own_attributes

# These become a plain SourceException. As themselves they would end a loop of the test's, or pass
# for its verdict.
_NEVER_AS_ITSELF = (StopIteration, StopAsyncIteration, AssertionError, CheckpyError)
_SPEAKS_AS_ITSELF: Tag[bool] = Tag("speaks_as_itself")
"""Whether the wrapper's text is that of the student's error."""


def wrap(cause: Exception, where: str, output: str, layout: Layout) -> SourceException:
    ancestors = type.mro(type(cause))
    try:
        if issubclass(type(cause), _NEVER_AS_ITSELF) or any(
            "Group" in it.__name__ for it in ancestors
        ):
            raise TypeError
        # The metaclass is not called, since a proxy's would make the class in the other process.
        both = type.__new__(
            type(type(cause)), "SourceException", (SourceException, type(cause)), _class_body()
        )
        native: Any = next(each for each in ancestors if each.__module__ == "builtins")
        error: SourceException = native.__new__(both)
    except Exception:
        return SourceException(cause, where, output)
    # The last three ancestors are Exception, BaseException and object.
    is_named = _is_named_by_tests({each.__name__ for each in ancestors[:-3]}, layout)
    own_attributes(error).update(_exception=cause, _message=where, _output=output, _stacktrace="")
    _SPEAKS_AS_ITSELF.set(error, is_named)
    return error


def _is_named_by_tests(classes: set[str], layout: Layout) -> bool:
    """Whether the running test catches it by its own class, and so expects its own text."""
    frame: FrameType | None = sys._getframe()
    while frame:
        if layout.is_tests(frame.f_code.co_filename) and classes & set(frame.f_code.co_names):
            return True
        frame = frame.f_back
    return False


def _class_body() -> dict[str, Any]:
    """Makes the wrapper forward all attributes but its own to the student's error."""
    own = {*vars(CheckpyError), "_exception", "_message", "_output", "_stacktrace"}
    own |= {"with_traceback", "add_note"}

    def __getattribute__(error: BaseException, name: str) -> Any:
        if name.startswith(("__", "checkpy")) or name in own or name in own_attributes(error):
            return BaseException.__getattribute__(error, name)
        return getattr(own_attributes(error)["_exception"], name)

    def __str__(error: CheckpyError) -> str:
        as_itself = _SPEAKS_AS_ITSELF.get(error)
        return (
            str(own_attributes(error)["_exception"]) if as_itself else CheckpyError.__str__(error)
        )

    plain = ("__setattr__", "__delattr__", "__eq__", "__ne__", "__hash__")
    return {
        **{name: getattr(BaseException, name) for name in plain},
        "__getattribute__": __getattribute__,
        "__str__": __str__,
        "__bool__": lambda error: True,
        "__module__": SourceException.__module__,
    }
