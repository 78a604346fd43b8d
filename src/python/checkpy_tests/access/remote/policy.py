"""Which names the tests' process accepts from the student's, and which requests it permits."""

from __future__ import annotations

import os
import sys
import types
from importlib import import_module
from typing import Any, NoReturn

from checkpy_base.layout import Layout
from checkpy_tests.access import wrappers
from checkpy_tests.access.remote import outlines
from checkpy_tests.access.remote.exactness import Exactness
from checkpy_tests.access.remote.questions import Ask, Questions
from checkpy_wire import policy, proxies
from checkpy_wire.classes import SPECIAL_METHODS
from checkpy_wire.policy import Name

# Each of these leads to the tests' variables or code.
_INTERNALS = (types.FrameType, types.CodeType, types.TracebackType, types.CellType)
_READABLE_SPECIAL_NAMES = {"__name__", "__qualname__", "__doc__", "__module__", "__dir__"}
_OF_A_CLASS = {"__mro__", "__bases__", "__dict__", "__init__", "__match_args__", "__slots__"}
_OF_A_CLASS |= {"__flags__", "__abstractmethods__"}
# A change to the student's copy of these would reach the class, so it gets a new dict.
_DECLARATIONS = {"__annotations__", "__dataclass_fields__"}
_LABELS = {"__name__", "__qualname__", "__doc__", "__signature__"}
_ERROR_MODULES = {"builtins", "checkpy_base.errors", "csv", "decimal", "json.decoder", "queue"}
_ERROR_MODULES |= {"re", "statistics", "struct", "subprocess", "dataclasses"}
_TEST_FRAMEWORKS = ("unittest", "_pytest", "pytest", "checkpy", "bdb")


class TestsPolicy(policy.Policy):
    defines_subclasses_remotely = True

    questions: Questions
    """Set once there is a connection to ask them on."""

    def __init__(self, layout: Layout, exactness: Exactness) -> None:
        self._layout, self._exactness = layout, exactness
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
        is_foreign_class = cls is target and not self.is_own(cls)
        is_importer = cls.__module__.startswith(("importlib", "_frozen_importlib"))
        if operation == "subclass" or is_foreign_class or is_importer:
            if operation == "get" and not _has(target, name):
                raise AttributeError(name)
            self._refuse(TypeError, f"{operation} the test's {cls.__name__}")
        if operation == "call" or (operation == "inherit" and name == "__init__"):
            return
        if operation == "set":
            if not self._may_write(target, cls, name):
                self._refuse(AttributeError, f"change {name} of the test's {cls.__name__}")
        elif not self._may_read(target, cls, name):
            if not _has(target, name):
                raise AttributeError(f"{cls.__name__!r} object has no attribute {name!r}")
            self._refuse(AttributeError, f"read {name} of the test's {cls.__name__}")

    def _refuse(self, error: type[Exception], what: str) -> NoReturn:
        self.note_refusal(what)
        raise error(f"the grader does not let your code {what}")

    def _may_read(self, target: Any, cls: type, name: str) -> bool:
        if name in _READABLE_SPECIAL_NAMES:
            return True
        if cls is types.FunctionType and name in (*outlines.NAMES, "__type_params__"):
            return True
        mock = sys.modules.get("unittest.mock")
        is_mock = mock is not None and issubclass(cls, mock.NonCallableMock)
        if name.startswith("__"):
            # As in ``self.file.__exit__(…)``, which does no more than ``with`` may.
            if name in SPECIAL_METHODS:
                return self.is_own(cls) or is_mock
            if cls is types.MethodType:
                return name == "__func__"
            names = _OF_A_CLASS if cls is target else {"__dict__", "__slots__"}
            return self.is_own(cls) and not is_mock and name in names | _DECLARATIONS
        # `str.format` follows attributes, and a mock's own methods set them, wherever they lead.
        if issubclass(cls, str) and name in ("format", "format_map"):
            return False
        if mock and is_mock:
            is_mocks_own = hasattr(mock.Mock, name) or name == "method_calls"
            return not (is_mocks_own or name.startswith(("_", "assert")))
        if cls.__module__.startswith("checkpy"):
            return False
        return self.is_own(cls) or self.is_common(cls.__module__) or not name.startswith("_")

    def _may_write(self, target: Any, cls: type, name: str) -> bool:
        if name in _LABELS:  # decorators and matplotlib put these on a function
            return callable(target) and cls is not target
        if cls is target:  # a decorator may add to a class, but not replace what the test wrote
            is_new = not any(name in vars(owner) for owner in cls.__mro__[:-1])
            return is_new and (name in ("__repr__", "__str__") or not name.startswith("__"))
        hides_method = callable(getattr(cls, name, None))
        is_data = not name.startswith("__") and not hides_method
        return is_data and self._may_read(target, cls, name)

    def read(self, target: Any, name: str) -> Any:
        if type(target) is types.FunctionType and name in outlines.NAMES:
            return outlines.read(target, name, self._hide_default)
        value = getattr(target, name)
        if name in _DECLARATIONS:
            return dict(value)
        if name == "__dict__" and isinstance(target, type):
            readable = (each for each in value if self._may_read(target, target, each))
            return {
                each: dict(value[each]) if each in _DECLARATIONS else value[each]
                for each in readable
                if each != "__dict__"
            }
        return value

    def shown_signature(self, signature: Any) -> Any:
        return outlines.without_defaults(signature, self._hide_default)

    def _hide_default(self, default: Any) -> Any:
        if default is None or type(default) is bool:
            return default
        self.note_refusal("read a default value of a function of the test's")
        return outlines.HiddenDefault(default)

    def dict_behind(self, view: Any) -> dict[Any, Any]:
        """A new dict with only what the view shows, since the rest may be the answers."""
        self.note_inexact()
        if type(view) is type({}.keys()):
            return dict.fromkeys(view)
        return dict(enumerate(view)) if type(view) is type({}.values()) else dict(view)

    def ask(self, proxy: Any, method: str, other: Any, ask: Ask) -> Any:
        return self.questions.ask(proxy, method, other, ask)

    def note_use(self, proxy: Any, result: Any) -> None:
        self.questions.note_use(proxy, result)

    def note_sent(self, cls: type) -> None:
        self._exactness.note_inexact()

    def note_received(self, obj: Any) -> None:
        self._exactness.note_received(obj)
        if not proxies.is_proxy(obj):
            self.questions.watch_record(obj)

    def note_inexact(self) -> None:
        self._exactness.note_inexact()

    def note_refusal(self, what: str) -> None:
        self._exactness.note_limit("refused", what)


def _has(target: Any, name: str) -> bool:
    """Like `hasattr`, but this runs no code: a mock would make the attribute."""
    if isinstance(target, type):
        return name in type.__dir__(target) or hasattr(type, name)
    return name in object.__dir__(target)
