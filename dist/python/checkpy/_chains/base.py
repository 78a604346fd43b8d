"""What chains for functions and for classes have in common."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from checkpy.lib.type import Type
from checkpy_base.errors import TestError
from checkpy_tests.access.wrappers import Function
from checkpy_tests.context import current, running_test
from checkpy_tests.facts import assertion, tables, values
from checkpy_tests.facts.causes import with_cause


def short(text: str) -> str:
    """For descriptions, which must fit in a table."""
    return text if len(text) <= 60 else f"{text[:56]}⟪…⟫{text[-1]}"


def call_text(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
    return values.call_text(name, args, kwargs, current().definition)


def _brief(value: Any) -> str:
    return short(values.brief(value, current().definition))


def _is_equal(expected: Any, actual: Any) -> bool:
    """Arrays and frames compare element by element. All must be equal, and their shapes too."""
    if not (tables.is_table(expected) or tables.is_table(actual)) or values.is_matcher(expected):
        return bool(expected == actual)
    return tables.are_equal(expected, actual)


def _short_call(state: CallState) -> str:
    return short(state.getFunctionCallRepr())


class CallState:
    """What a chain has declared and seen so far."""

    def __init__(self, name: str, fileName: str | None = None) -> None:
        self.name = name
        self.fileName = fileName
        self.wasCalled = False
        self.args: list[Any] = []
        self.kwargs: dict[str, Any] = {}
        self.returnType: Any = Any
        self.isDescriptionMutable = True
        self._params: list[str] | None = None
        self._returned: Any = None
        self._call_text = ""
        self._description = f"{name} is defined"
        self._format: Callable[[str, Any], str] = lambda description, state: description

    @property
    def function(self) -> Function:
        """The student's function."""
        raise NotImplementedError

    @property
    def params(self) -> list[str]:
        """The parameters that the chain declared."""
        if self._params is None:
            raise TestError(message=f"the chain for {self.name} has no params() step")
        return self._params

    @params.setter
    def params(self, params: list[str]) -> None:
        self._params = list(params)

    @property
    def returned(self) -> Any:
        """What the latest call returned."""
        if not self.wasCalled:
            raise TestError(message=f"the chain for {self.name} needs a call() step first")
        return self._returned

    @returned.setter
    def returned(self, value: Any) -> None:
        self.wasCalled = True
        self._returned = value

    @property
    def timeout(self) -> Any:
        """The running test's time limit. Setting it restarts the clock."""
        test = running_test()
        return test.timeout if test else None

    @timeout.setter
    def timeout(self, seconds: float) -> None:
        if test := running_test():
            test.timeout = seconds

    @property
    def description(self) -> str:
        """The test's description, which follows the chain until a description() step fixes it."""
        return self._format(self._description, self)

    @description.setter
    def description(self, description: str) -> None:
        if self.isDescriptionMutable:
            self._description = description
            if (test := running_test()) and not current().activity.described:
                test.description = self.description

    def setDescriptionFormatter(self, formatter: Callable[[str, Any], str]) -> None:
        """Let ``formatter(description, state)`` word the descriptions from here on."""
        self._format = formatter
        self.description = self._description

    def getFunctionCallRepr(self) -> str:
        """The latest call as it would be typed: ``square(3)``."""
        return self._call_text or call_text(self.name, self.args, self.kwargs)


State = TypeVar("State", bound=CallState)
Self = TypeVar("Self", bound="Chain[Any]")


class Chain(Generic[State]):
    """An immutable list of steps."""

    def __init__(self, name: str, fileName: str | None = None) -> None:
        self._name = self.__name__ = name
        self._fileName = fileName
        self._steps: tuple[Callable[[State], object], ...] = ()
        self._is_described = False
        # Each step updates this summary, which describes a test that never gets to run.
        self.__doc__ = f"{name} is defined"

    def do(self: Self, function: Callable[[Any], object]) -> Self:
        """Call `function` with the state, for a check of your own.

        Example::

            def isSorted(state):
                assert state.returned == sorted(state.args[0])
        """
        chain = object.__new__(type(self))
        vars(chain).update(vars(self), _steps=(*self._steps, function))
        return chain

    def _step(self: Self, summary: str, step: Callable[[Any], object]) -> Self:
        chain = self.do(step)
        if not self._is_described:
            chain.__doc__ = summary
        return chain

    def returns(self: Self, expected: Any) -> Self:
        """The latest call returned `expected`."""

        def step(state: CallState) -> None:
            state.description = f"{_short_call(state)} returns {_brief(expected)}"
            if not _is_equal(expected, state.returned):
                raise assertion.mismatch(expected, state.returned)

        return self._step(f"{self.__doc__} and returns {_brief(expected)}", step)

    def stdout(self: Self, expected: Any) -> Self:
        """The latest call printed exactly `expected`."""

        def step(state: CallState) -> None:
            state.description = f"{_short_call(state)} prints the right text"
            if state.function.printOutput != str(expected):
                raise assertion.mismatch(str(expected), state.function.printOutput)

        return self._step(f"{self.__doc__} and prints the right text", step)

    def stdoutRegex(self: Self, regex: str | re.Pattern[str], readable: str | None = None) -> Self:
        """What the latest call printed holds a match. Feedback shows `readable`, if given."""

        def step(state: CallState) -> None:
            state.description = f"{_short_call(state)} prints the right text"
            if not re.search(regex, state.function.printOutput):
                wanted = readable or f"text that matches {re.compile(regex).pattern}"
                raise assertion.mismatch(values.Words(wanted), state.function.printOutput)

        return self._step(f"{self.__doc__} and prints the right text", step)

    def timeout(self: Self, time: float) -> Self:
        """Restart the clock, with `time` seconds."""
        return self.do(lambda state: setattr(state, "timeout", time))

    def description(self: Self, description: str) -> Self:
        """Describe the test from here on."""

        def step(state: CallState) -> None:
            state._description, state.isDescriptionMutable = description, False
            if test := running_test():
                test.description = state.description
                current().activity.described = True

        chain = self.do(step)
        chain.__doc__, chain._is_described = description, True
        return chain

    def _start(self) -> State:
        raise NotImplementedError

    def __call__(self, test: object = None) -> State:
        """Run the steps. `test` is given when the chain is itself the test."""
        is_the_test = test is not None
        if is_the_test:
            # A description of the teacher's also names the test if an earlier step fails.
            current().activity.described = self._is_described
        state = self._start()
        for step in self._steps:
            step(state)
        return state


def check_parameters(name: str, function: Any, expected: list[str], found: list[str]) -> None:
    if found != expected:
        error = AssertionError(f"{name} should take ({', '.join(expected)})")
        at = current().definition(function)
        raise with_cause(
            error,
            {"kind": "parameters", "name": name, "expected": expected, "found": found, "at": at},
        )


def check_return_type(hint: Any, returned: Any) -> None:
    if Type(hint) != returned:
        raise assertion.mismatch(Type(hint), returned)


def call(state: CallState, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
    state.args, state.kwargs = list(args), dict(kwargs)
    state._call_text = call_text(state.name, args, kwargs)  # before the call can change them
    state.description = f"{_short_call(state)} runs"
    state.returned = state.function(*args, **kwargs)
    if state.returnType is not Any:
        state.description = f"{_short_call(state)} returns {Type(state.returnType)!r}"
        check_return_type(state.returnType, state.returned)
