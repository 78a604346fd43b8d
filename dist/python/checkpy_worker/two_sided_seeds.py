"""In one process, give the tests and the student's code the random numbers that they get in two.

Each side has its own series of seeds, and its own generators behind `random` and `numpy.random`. A
draw belongs to the side whose code is nearest on the stack. Libraries and common helpers are
neither's, so they draw for their caller.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import wraps
from types import FrameType, MethodType
from typing import Any

from checkpy_base.layout import Layout
from checkpy_base.seeding import Seeds, Series, numpy_seed

_TESTS, _STUDENT = 0, 1
_SIDE_OF_MODULE = {
    "checkpy_worker.child": _TESTS,  # the bottom of the main thread's stack
    "unittest.mock": _TESTS,  # in two processes, a mock runs in the tests'
    "checkpy_student.local": _STUDENT,  # the student's function may be a library's
}
_SEEDING = ("seed", "setstate", "set_state")

_get_frame = sys._getframe


class _Sides:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._by_path: dict[str, int | None] = {}

    def nearest(self, frame: FrameType | None) -> int:
        while frame:
            side = self.of(frame)
            if side is not None:
                return side
            frame = frame.f_back
        return _STUDENT  # a thread, which tests that can run in two processes do not start

    def of(self, frame: FrameType) -> int | None:
        """Whose code runs in this very frame, if it is either's."""
        path = frame.f_code.co_filename
        if path[:1] == "<":  # made by `exec`, as a dataclass's ``__init__`` is
            path = str(frame.f_globals.get("__file__"))
        if path not in self._by_path:
            self._by_path[path] = self._decide(path, str(frame.f_globals.get("__name__")))
        return self._by_path[path]

    def _decide(self, path: str, module: str) -> int | None:
        if self._layout.is_students(path):
            return _STUDENT
        if self._layout.is_tests(path):
            return None if path in self._layout.common_helpers else _TESTS
        return _SIDE_OF_MODULE.get(module)


class TwoSidedSeeds(Seeds):
    def __init__(self, tests: Series, student: Series, layout: Layout) -> None:
        self._both, self._sides = (tests, student), _Sides(layout)
        super().__init__(tests)

    def _current(self) -> Series:
        return self._both[self._sides.nearest(_get_frame(1))]

    def _start_random(self, random: Any) -> None:
        generators = [random.Random(series.next("random")) for series in self._both]
        _Switch(generators, self._sides).install(random._inst, random._inst, [random])

    def _start_numpy(self, random: Any) -> None:
        generators = [random.RandomState(numpy_seed(series)) for series in self._both]
        # scipy and others take the global generator itself, and only a subclass can be changed.
        plain, front = random.mtrand._rand, type("RandomState", (random.RandomState,), {})(0)
        random.mtrand._rand = front
        _Switch(generators, self._sides).install(front, plain, [random, random.mtrand])


class _Switch:
    """Passes each call of a global generator on to the generator of the caller's side."""

    def __init__(self, generators: list[Any], sides: _Sides) -> None:
        self._sides = sides
        names = [name for name in dir(generators[0]) if name[0] != "_"]
        self._names = [name for name in names if callable(getattr(generators[0], name))]
        # Bound now, as a module's functions are, so that a patch of the class does not reach them.
        self._own = [{name: getattr(each, name) for name in self._names} for each in generators]
        self._in_use = [*self._own]
        self._forgetters: list[Callable[[], None]] = []

    def install(self, front: Any, plain: Any, modules: list[Any]) -> None:
        """Make the methods of `front` switch, and put them where `modules` had those of `plain`."""
        for name in self._names:
            if name in _SEEDING:
                function = self._seeding(name)
            else:
                function = self._drawing(name, has_arguments=name != "random" or front is not plain)
            method = MethodType(wraps(getattr(type(plain), name))(function), front)
            vars(front)[name] = method
            for module in modules:
                if getattr(vars(module).get(name), "__self__", None) is plain:
                    vars(module)[name] = method

    def _seeding(self, name: str) -> Callable[..., Any]:
        def seed(front: Any, /, *args: Any, **kwargs: Any) -> None:
            """The student's code follows a seed of the tests', but never the other way round."""
            methods = self._own[self._sides.nearest(_get_frame(1))]
            methods[name](*args, **kwargs)
            self._in_use[_STUDENT] = methods
            for forget in self._forgetters:
                forget()

        return seed

    def _drawing(self, name: str, has_arguments: bool) -> Callable[..., Any]:
        """A draw takes less time than finding the side, so each function remembers its caller."""
        caller: object = None
        method: Any = None

        def draw(front: Any, /, *args: Any, **kwargs: Any) -> Any:
            if _get_frame(1).f_globals is caller and not kwargs:
                return method(*args)
            return find(_get_frame(1))(*args, **kwargs)

        def draw_without_arguments(front: Any) -> Any:
            if _get_frame(1).f_globals is caller:
                return method()
            return find(_get_frame(1))()

        def find(frame: FrameType) -> Any:
            nonlocal caller, method
            found = self._in_use[self._sides.nearest(frame)][name]
            if self._sides.of(frame) is not None:
                caller, method = frame.f_globals, found
            return found

        def forget() -> None:
            nonlocal caller
            caller = None

        self._forgetters.append(forget)
        return draw if has_arguments else draw_without_arguments
