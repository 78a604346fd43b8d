"""Chains that check a function."""

from __future__ import annotations

from typing import Any

from checkpy._chains import base
from checkpy.lib import basic, static
from checkpy_tests.access.wrappers import Function
from checkpy_tests.facts.causes import missing_name


class FunctionState(base.CallState):
    """What a `function` chain has declared and seen.

    Example::

        roots = declarative.function("roots").call(1, 0, -4)().returned
    """

    @property
    def function(self) -> Function:
        found: Function = basic.getFunction(self.name, self.fileName)
        return found


class function(base.Chain[FunctionState]):
    """A chain of checks on the student's function of that name, which must have a ``def``.

    Example::

        adds = test()(declarative.function("add").params("a", "b").call(1, 2).returns(3))
    """

    def __init__(self, functionName: str, fileName: str | None = None) -> None:
        super().__init__(functionName, fileName)

    def _start(self) -> FunctionState:
        state = FunctionState(self.__name__, self._fileName)
        _select(state, self.__name__)
        return state

    def name(self, functionName: str) -> function:
        """Go on with another function."""
        chain = self._step(f"{functionName} is defined", lambda s: _select(s, functionName))
        chain._name = functionName
        return chain

    def params(self, *params: str) -> function:
        """The function has exactly these parameters."""
        signature = f"({', '.join(params)})"

        def step(state: FunctionState) -> None:
            state.params = list(params)
            state.description = f"{state.name}{signature} is defined"
            found = state.function
            base.check_parameters(state.name, found._function, state.params, found.parameters)

        return self._step(f"{self._name}{signature} is defined", step)

    def returnType(self, type_: Any) -> function:
        """Every later call returns a value of this type."""
        return self.do(lambda state: setattr(state, "returnType", type_))

    def call(self, /, *args: Any, **kwargs: Any) -> function:
        """Call the function."""
        summary = f"{base.short(base.call_text(self._name, args, kwargs))} runs"
        return self._step(summary, lambda state: base.call(state, args, kwargs))


def _select(state: FunctionState, name: str) -> None:
    state.name = name
    state.description = f"{name} is defined"
    defined = static.getFunctionDefinitions(static.getSource(state.fileName))
    if name not in defined:
        raise missing_name("function", name, defined)
