"""The wrappers through which tests see the student's functions, classes and module.

The student's own code never sees them.
"""

from __future__ import annotations

from collections.abc import Callable
from types import ModuleType
from typing import Any

from checkpy_tests.access import steps
from checkpy_tests.access.signatures import positional_parameters
from checkpy_tests.context import current
from checkpy_tests.state.activity import Step, Watched


class Function(Watched):
    """A function or class of the student's.

    Example::

        greet = getFunction("greet")
        assert greet.parameters == ["name"]
        greet("Ada")
        assert greet.printOutput == "Hello, Ada\\n"
    """

    _function: Any
    _printOutput: str

    def __init__(self, function: Any) -> None:
        self.__dict__.update(_function=function, _printOutput="")

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        step = Step(self.name, self._function)
        try:
            return steps.call(current(), step, tuple(map(unwrap, args)), kwargs)
        finally:
            self.__dict__["_printOutput"] = step.output

    @property
    def name(self) -> str:
        """The name in its ``def`` or ``class`` line."""
        if "_name" not in self.__dict__:
            self.__dict__["_name"] = steps.function_name(self._function)
        return str(self.__dict__["_name"])

    @property
    def parameters(self) -> list[str]:
        """The names of its positional parameters; for a class, those of ``__init__``."""
        return positional_parameters(self._function)

    arguments = parameters

    @property
    def printOutput(self) -> str:
        """What the latest call printed."""
        return self._printOutput

    def __getattr__(self, name: str) -> Any:
        if name == "_function":  # absent while `copy` rebuilds an instance
            raise AttributeError(name)
        return getattr(self._function, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in self.__dict__:
            self.__dict__[name] = value
        else:
            setattr(self._function, name, value)

    def __delattr__(self, name: str) -> None:
        delattr(self._function, name)

    def __instancecheck__(self, instance: object) -> bool:
        return isinstance(instance, self._function)

    def __subclasscheck__(self, subclass: Any) -> bool:
        return issubclass(unwrap(subclass), self._function)

    def __mro_entries__(self, bases: object) -> tuple[Any]:
        return (self._function,)

    def __eq__(self, other: object) -> bool:
        return self._function is unwrap(other)

    def __hash__(self) -> int:
        return object.__hash__(self._function)

    def __repr__(self) -> str:
        return self.name


class _Class(Function):
    """Also passes for the class in `dataclasses` and `inspect`, and lists an enumeration."""

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return type

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Any:
        return iter(self._function)

    def __len__(self) -> int:
        return len(self._function)

    def __contains__(self, item: Any) -> bool:
        return item in self._function

    def __getitem__(self, key: Any) -> Any:
        return self._function[key]

    def __getattribute__(self, name: str) -> Any:
        if name in ("__doc__", "__module__"):
            return getattr(self._function, name)
        return object.__getattribute__(self, name)


def is_wrapper(value: Any) -> bool:
    return type(value) is Function or type(value) is _Class


def unwrap(value: Any) -> Any:
    return value._function if is_wrapper(value) else value


def _wrapper(value: Any) -> Any:
    if not issubclass(type(value), type):
        return Function(value)
    wrapper = _Class(value)
    if not issubclass(value, BaseException):
        return wrapper
    # `except` accepts only a real class, so return that, with a wrapper's attributes added.
    for name in ("_function", "name", "parameters", "arguments"):
        if not hasattr(value, name):
            setattr(value, name, getattr(wrapper, name))
    return value


class ModuleView(ModuleType):
    """A live view of the student's module, in which its own callables come wrapped."""

    def __init__(self, module: Any) -> None:
        super().__init__("view")
        _attributes(self).update(module=module, name=module.__name__, wrappers={})

    def __getattribute__(self, name: str) -> Any:
        module = viewed(self)
        if name == "__dict__":
            return _Namespace(module, {key: _wrap(self, it) for key, it in vars(module).items()})
        return _wrap(self, getattr(module, name))

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(viewed(self), name, unwrap(value))

    def __delattr__(self, name: str) -> None:
        delattr(viewed(self), name)

    def __dir__(self) -> list[str]:
        return dir(viewed(self))

    def __repr__(self) -> str:
        return f"<module {_attributes(self)['name']!r}>"


def _attributes(view: ModuleView) -> dict[str, Any]:
    own: dict[str, Any] = ModuleType.__getattribute__(view, "__dict__")
    return own


def viewed(view: ModuleView) -> Any:
    return _attributes(view)["module"]


def _wrap(view: ModuleView, value: Any) -> Any:
    own = _attributes(view)
    if id(value) not in own["wrappers"]:
        if not callable(value) or getattr(value, "__module__", None) != own["name"]:
            return value
        own["wrappers"][id(value)] = _wrapper(value)
    return own["wrappers"][id(value)]


class _Namespace(dict[str, Any]):
    """A view's ``__dict__``, which also sets each new item on the student's module."""

    def __init__(self, module: Any, names: dict[str, Any]) -> None:
        super().__init__(names)
        self._module = module

    def __setitem__(self, name: str, value: Any) -> None:
        super().__setitem__(name, value)
        setattr(self._module, name, unwrap(value))

    def update(self, /, *args: Any, **kwargs: Any) -> None:
        for name, value in dict(*args, **kwargs).items():
            self[name] = value


class DocumentedFunction:
    """A function of the tests' that shows as its documentation."""

    def __init__(self, function: Callable[..., Any], documentation: str) -> None:
        self._func = function
        self._documentation = documentation

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._func(*args, **kwargs)

    def __repr__(self) -> str:
        return self._documentation
