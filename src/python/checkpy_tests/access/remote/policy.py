"""Which names the tests' process accepts from the student's, and which requests it permits."""

from __future__ import annotations

import os
import sys
import types
from collections.abc import Callable
from importlib import import_module
from typing import Any

from checkpy_base.layout import Layout
from checkpy_tests.access import wrappers
from checkpy_tests.access.remote import probes
from checkpy_wire import policy
from checkpy_wire.policy import Name

# Each of these leads to the tests' variables or code.
_INTERNALS = (types.FrameType, types.CodeType, types.TracebackType, types.CellType)
_READABLE_SPECIAL_NAMES = {"__name__", "__qualname__", "__doc__", "__module__", "__dir__"}
_LABELS = {"__name__", "__qualname__", "__doc__", "__signature__"}
_ERROR_MODULES = {"builtins", "checkpy_base.errors", "csv", "decimal", "json.decoder", "queue"}
_ERROR_MODULES |= {"re", "statistics", "struct", "subprocess", "dataclasses"}
_TEST_FRAMEWORKS = ("unittest", "_pytest", "pytest", "checkpy", "bdb")


class TestsPolicy(policy.Policy):
    defines_subclasses_remotely = True

    def __init__(self, layout: Layout, muted: Callable[[], Any]) -> None:
        self._layout, self._muted = layout, muted
        self._sent: set[Name] = set()
        self._common = {self._module_name(path) for path in layout.common_helpers}

    @staticmethod
    def _module_name(path: str) -> str:
        folder, name = os.path.split(path)
        return os.path.basename(folder) if name == "__init__.py" else name[: -len(".py")]

    def is_common(self, module: Any) -> bool:
        """Whether this is a helper that the student's process may import."""
        return policy.module_file(module) in self._layout.common_helpers

    def is_library(self, module: Any) -> bool:
        path = policy.module_file(module)
        return path is not None and module != "__main__" and not self._layout.is_tests(path)

    def substitute(self, obj: Any) -> Any:
        if type(obj) is wrappers.ModuleView:
            return wrappers.viewed(obj)
        return None if isinstance(obj, _INTERNALS) else wrappers.unwrap(obj)

    def is_own(self, cls: type) -> bool:
        return not (self.is_library(cls.__module__) or self.is_common(cls.__module__))

    def is_record(self, cls: type) -> bool:
        return type(type(cls)) is type and policy.is_plain_class(cls, self.is_common)

    def name_for(self, obj: Any) -> Name | None:
        name = policy.name_in_module(obj)
        if name is None or not (self.is_library(name[0]) or self.is_common(name[0])):
            return None
        self._sent.add(name)
        return name

    def resolve(self, name: Name) -> Any:
        """Accepts only names that we sent, harmless ones, a common helper's own, and errors."""
        module = name[0]
        is_safe = module in _ERROR_MODULES or module in self._common or policy.may_be_harmless(name)
        if is_safe and module not in sys.modules:
            import_module(module)
        found = policy.find_loaded(name) if policy.module_file(module) is not None else None
        if name in self._sent or policy.is_harmless(name):
            return found
        if self.is_common(module):  # but not what the helper has imported
            owner = found if callable(found) else type(found)
            return found if getattr(owner, "__module__", None) == module else None
        is_error = type(found) is type and issubclass(found, BaseException)
        # No error of the student's may skip a test, or pass for a signal of our own.
        is_signal = is_error and found.__module__.startswith(_TEST_FRAMEWORKS)
        is_signal = is_signal and found.__module__ != "checkpy_base.errors"
        return found if is_error and not is_signal and self.is_library(found.__module__) else None

    def permit(self, operation: str, target: Any, name: str) -> None:
        cls = target if isinstance(target, type) else type(target)
        if operation == "subclass" or (cls is target and not self.is_own(cls)):
            raise TypeError("this class of the tests' cannot be used here")
        if cls.__module__.startswith(("importlib", "_frozen_importlib")):
            raise TypeError("this object of the tests' cannot be used here")
        if operation == "call" or (operation == "inherit" and name == "__init__"):
            return
        if not (self._may_read if operation != "set" else self._may_write)(target, cls, name):
            verb = "changed" if operation == "set" else "read"
            raise AttributeError(f"{name} of the test's {cls.__name__} cannot be {verb}")

    def _may_read(self, target: Any, cls: type, name: str) -> bool:
        if name in _READABLE_SPECIAL_NAMES:
            return True
        is_instance = self.is_own(cls) and cls is not target
        mock = sys.modules.get("unittest.mock")
        is_mock = mock is not None and issubclass(cls, mock.NonCallableMock)
        if name.startswith("__"):
            # As in ``self.file.__exit__(…)``, which does no more than ``with`` may.
            is_special = name in probes.SPECIAL_METHODS and (is_instance or is_mock)
            return is_special or (is_instance and name == "__dict__")
        # `str.format` follows attributes, and a mock's own methods set them, wherever they lead.
        if issubclass(cls, str) and name in ("format", "format_map"):
            return False
        if mock and is_mock:
            return not (
                name.startswith(("_", "assert"))
                or hasattr(mock.Mock, name)
                or name == "method_calls"
            )
        if cls.__module__.startswith("checkpy"):
            return False
        return self.is_own(cls) or self.is_common(cls.__module__) or not name.startswith("_")

    def _may_write(self, target: Any, cls: type, name: str) -> bool:
        if name in _LABELS:  # decorators and matplotlib put these on a function
            return callable(target) and cls is not target
        hides_method = callable(getattr(cls, name, None))
        is_data = cls is not target and not name.startswith("__") and not hides_method
        return is_data and self._may_read(target, cls, name)

    def check_record(self, record: Any) -> None:
        probes.refuse_wildcard(record)

    def ask(self, proxy: Any, method: str, other: Any, ask: Callable[[Any, Any], Any]) -> Any:
        return probes.CheckedOperation(proxy, method, ask, self._muted).evaluate(other)
