"""Tell the grader when two processes may not have behaved as one would.

A run is exact as long as the tests only call the student's functions, with plain data in and out.
Once it is not, the grader gets a second opinion: see src/grading/confirmation/.
"""

from __future__ import annotations

from types import BuiltinFunctionType, CodeType, FunctionType, MethodType, ModuleType
from typing import TYPE_CHECKING, Any

from checkpy_wire import proxies
from checkpy_wire.catalogue import Value, kind_for

if TYPE_CHECKING:
    from checkpy_base.protocol import Limit
    from checkpy_tests.channel import Channel

_ROUTINES = (FunctionType, BuiltinFunctionType, MethodType, CodeType, ModuleType)
_USING_OBJECTS = {"method", "bind", "class_method", "signature", "copy", "subclass"}
_USING_OBJECTS |= {"setattr", "delattr", "deep_copy"}
_LONGEST_DETAIL = 200
_CACHED_NUMBERS = range(-5, 257)
"""Python has one object for each of these."""


class Exactness:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self.is_exact = True
        self._has_met_limit = False
        self._is_importing = False

    def begin_test(self) -> None:
        self._has_met_limit = False

    def note_inexact(self) -> None:
        if self.is_exact:
            self.is_exact = False
            self._channel.send({"type": "inexact"})

    def note_limit(self, kind: Any, detail: str = "") -> None:
        """The running test needs something that cannot be done across the processes."""
        self.note_inexact()
        if not self._has_met_limit:
            self._has_met_limit = True
            limit: Limit = {"kind": kind, "detail": detail[:_LONGEST_DETAIL]}
            self._channel.send({"type": "limit", "limit": limit})

    def note_request(self, operation: str, values: tuple[Any, ...]) -> None:
        # An import reads `__spec__` and `__dict__`, and puts a module on its package.
        is_on_module = bool(values) and _library_class(values[0]) is ModuleType
        self._is_importing = is_on_module and (
            (operation == "getattr" and values[1].startswith("__"))
            or (operation == "setattr" and _library_class(values[2]) is ModuleType)
        )
        if operation in _USING_OBJECTS and not self._is_importing:
            self.note_inexact()

    def note_received(self, obj: Any) -> None:
        cls = _library_class(obj)
        is_routine = cls in _ROUTINES or getattr(cls, "__name__", "") == "_lru_cache_wrapper"
        info = proxies.proxy_info(type(obj))
        is_of_import = self._is_importing and info is not None and not info.is_own
        if not (is_routine or is_of_import):
            self.note_inexact()

    def note_identity(self, value: Any) -> None:
        """A test asks which object `value` is. Text and numbers lose that as they cross."""
        cls = type(value)
        is_unique = cls is int and value in _CACHED_NUMBERS
        if not is_unique and (cls in (int, float, str, bytes) or isinstance(kind_for(cls), Value)):
            self.note_inexact()


def _library_class(obj: Any) -> type | None:
    info = proxies.proxy_info(type(obj))
    return info.library_class if info else None
