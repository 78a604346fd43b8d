"""The wrappers through which tests see the student's functions, classes and module.

The student's own code never sees them.
"""

from __future__ import annotations

from types import ModuleType
from typing import Any

from checkpy._engine import student
from checkpy._engine.signatures import positional_parameters


class Function:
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
        arguments = tuple(unwrap(argument) for argument in args)
        step = student.begin_call(self._function, self.name, arguments, kwargs)
        try:
            return student.call(step, self._function, arguments, kwargs)
        finally:
            self.__dict__["_printOutput"] = step.output

    @property
    def name(self) -> str:
        """The name in its ``def`` or ``class`` line."""
        return str(getattr(self._function, "__name__", type(self._function).__name__))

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


def unwrap(value: Any) -> Any:
    return value._function if type(value) is Function else value


def view_of(module: ModuleType) -> Any:
    """A live view of the student's module, in which its own callables come wrapped."""
    namespace = vars(module)
    wrappers: dict[int, Function] = {}

    def wrap(value: Any) -> Any:
        if not callable(value) or getattr(value, "__module__", None) != namespace.get("__name__"):
            return value
        if id(value) not in wrappers:
            wrappers[id(value)] = Function(value)
        return wrappers[id(value)]

    class Namespace(dict[str, Any]):
        def __setitem__(self, name: str, value: Any) -> None:
            super().__setitem__(name, value)
            namespace[name] = unwrap(value)

        def update(self, /, *args: Any, **kwargs: Any) -> None:
            for name, value in dict(*args, **kwargs).items():
                self[name] = value

    class ModuleView(ModuleType):
        def __getattribute__(self, name: str) -> Any:
            if name == "__dict__":
                return Namespace({key: wrap(value) for key, value in namespace.items()})
            return wrap(getattr(module, name))

        def __setattr__(self, name: str, value: Any) -> None:
            setattr(module, name, unwrap(value))

        def __delattr__(self, name: str) -> None:
            delattr(module, name)

        def __dir__(self) -> list[str]:
            return dir(module)

        def __repr__(self) -> str:
            return f"<module {namespace.get('__name__')!r}>"

    return ModuleView(module.__name__)
