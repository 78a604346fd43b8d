"""Chains that check a class."""

from __future__ import annotations

from functools import partial
from typing import Any

from checkpy._chains import base
from checkpy.lib.basic import getModule
from checkpy_base.errors import TestError
from checkpy_tests.access.signatures import method_parameters
from checkpy_tests.access.wrappers import Function, unwrap
from checkpy_tests.context import current
from checkpy_tests.facts.causes import missing_name


class ClassState(base.CallState):
    """What a `class_` chain has declared and seen: also `cls`, and `instance` after init()."""

    def __init__(self, name: str, fileName: str | None, module: Any) -> None:
        super().__init__(name, fileName)
        self.description = f"{name} is defined"
        self.cls: Any = unwrap(getattr(module, name, None))
        if not isinstance(self.cls, type):
            raise missing_name("class", name, dir(module))
        self.instance: Any = None
        self.returnTypes: dict[str, Any] = {}
        self.methodName: str | None = None
        self._latest = Function(self.cls)

    @property
    def function(self) -> Function:
        """The constructor or method that was called last."""
        return self._latest

    def selected_method(self, step: str) -> str:
        if self.methodName is None:
            raise TestError(message=f"{step}() needs a method() step before it")
        return self.methodName


class class_(base.Chain[ClassState]):
    """A chain of checks on the student's class of that name.

    Example::

        Stack = declarative.class_("Stack").params("limit").method("size").returnType(int)
        grows = test()(Stack.init(3).method("push").call("a").method("size").call().returns(1))
    """

    def __init__(self, className: str, fileName: str | None = None) -> None:
        super().__init__(className, fileName)

    def _start(self) -> ClassState:
        return ClassState(self.__name__, self._fileName, getModule(self._fileName))

    def method(self, methodName: str) -> class_:
        """The class has this method, and the next steps are about it."""

        def step(state: ClassState) -> None:
            state.description = f"{self.__name__} has a method {methodName}"
            owner = state.cls if state.instance is None else state.instance
            if not callable(getattr(owner, methodName, None)):
                at = current().definition(state.cls)
                raise missing_name("method", methodName, dir(owner), self.__name__, at)
            state.methodName = state.name = methodName
            state.returnType = state.returnTypes.get(methodName, Any)

        chain = self._step(f"{self.__name__} has a method {methodName}", step)
        chain._name = methodName
        return chain

    def params(self, *params: str) -> class_:
        """The selected method, or else the constructor, has these parameters after ``self``."""

        def step(state: ClassState) -> None:
            state.params = list(params)
            name = state.methodName or "__init__"
            title = f"{self.__name__}.{name}"
            state.description = f"{title} takes ({', '.join(params)})"
            implicit, found = method_parameters(state.cls, name)
            wanted = state.params[1:] if params[:1] == ("self",) else state.params
            base.check_parameters(title, getattr(state.cls, name), implicit + wanted, found)

        return self._step(f"{self._name} takes ({', '.join(params)})", step)

    def returnType(self, type_: Any) -> class_:
        """Every later call of the selected method returns a value of this type."""

        def step(state: ClassState) -> None:
            state.returnType = state.returnTypes[state.selected_method("returnType")] = type_

        return self.do(step)

    def init(self, /, *args: Any, **kwargs: Any) -> class_:
        """Make the instance that later calls use."""

        def step(state: ClassState) -> None:
            state.name, state.returnType = self.__name__, Any
            state._latest = Function(state.cls)
            base.call(state, args, kwargs)
            state.instance = state.returned

        return self._step(f"{base.short(base.call_text(self.__name__, args, kwargs))} runs", step)

    def call(self, /, *args: Any, **kwargs: Any) -> class_:
        """Call the selected method on the instance."""

        def step(state: ClassState) -> None:
            state.name = state.selected_method("call")
            if state.instance is None:
                raise TestError(message="call() needs an init() step before it")
            state.returnType = state.returnTypes.get(state.name, Any)
            state._latest = Function(getattr(state.instance, state.name))
            base.call(state, args, kwargs)

        return self._step(f"{base.short(base.call_text(self._name, args, kwargs))} runs", step)

    def enforced_in(self, module: Any) -> Any:
        """The class in `module`, with return types checked on the calls that the tests make."""
        context = current()
        activity = context.activity
        described, activity.described = activity.described, True
        state = ClassState(self.__name__, self._fileName, module)
        for step in self._steps:
            step(state)
        activity.described = described
        for name, hint in state.returnTypes.items():
            place = context.definition(getattr(state.cls, name))
            context.student.check_results(state.cls, name, partial(_check_type, hint, place))
        return state.cls


def _check_type(hint: Any, place: Any, returned: Any) -> None:
    current().activity.blamed = place
    base.check_return_type(hint, returned)
    current().activity.blamed = None
