"""The running calls of the tests' functions. They tell which caller gave a helper its argument."""

from __future__ import annotations

import ast
from types import FrameType
from typing import Any

from checkpy_tests.access.remote.hidden import SERVES_STUDENT
from checkpy_tests.access.remote.hidden.sources import Sources
from checkpy_tests.compile.nodes import last_name

ABSENT: Any = object()

_COMPREHENSIONS = ("<listcomp>", "<setcomp>", "<dictcomp>", "<genexpr>")
_GENERATOR = 0x20
"""A flag of a function's code."""


class Invocation:
    """One call of a function of the tests', or the run of a file's top level."""

    def __init__(self, function: Any, caller: Invocation | None, sites: list[Any]) -> None:
        self.function, self.caller = function, caller
        self.sites = sites
        """The expressions in `caller` that led here. There are none if pytest or we call it."""
        self.is_for_student = False
        """Whether the student's code makes this call."""
        self.variables: dict[str, Any] = {}
        """Their values, if it is running now."""

    def outwards(self) -> list[Invocation]:
        return [self, *(self.caller.outwards() if self.caller else ())]


def read_stack(sources: Sources, frame: Any) -> Invocation:
    """Returns the invocation that runs in `frame`, a frame of the tests'."""
    running = sources.running(frame)
    made = Invocation(sources.function_of(running[0]) if running else None, None, [])
    while frame.f_code.co_name in _COMPREHENSIONS and _is_tests(sources, frame.f_back):
        made.variables = {**frame.f_locals, **made.variables}
        frame = frame.f_back
    made.variables = {**frame.f_locals, **made.variables}
    outer = frame.f_back
    while outer and not _is_tests(sources, outer):
        made.is_for_student |= outer.f_globals.get("__name__") == SERVES_STUDENT
        outer = outer.f_back
    if outer and made.function:
        made.caller, made.sites = read_stack(sources, outer), sources.running(outer)
    if frame.f_code.co_flags & _GENERATOR:
        made.function = None  # who resumes it need not have given it its arguments
    return made


def _is_tests(sources: Sources, frame: FrameType | None) -> bool:
    return frame is not None and frame.f_code.co_filename in sources.files


def arguments(call: ast.Call) -> list[ast.expr]:
    return [*call.args, *(keyword.value for keyword in call.keywords)]


def given_for(sources: Sources, function: Any, parameter: ast.arg, site: Any) -> list[Any]:
    """Returns the expressions that `site` may have passed as `parameter` of `function`."""
    if not isinstance(site, ast.Call):
        return [site]
    owner, parts = sources.parents[function], function.args
    decorators = [*map(last_name, getattr(function, "decorator_list", ()))]
    is_method = isinstance(owner, ast.ClassDef) and "staticmethod" not in decorators
    positional = [*parts.posonlyargs, *parts.args]
    if is_method and parameter in positional[:1]:
        return [site.func.value] if isinstance(site.func, ast.Attribute) else []
    is_spread = any(isinstance(each, ast.Starred) for each in site.args)
    is_spread |= any(keyword.arg is None for keyword in site.keywords)
    name = called_as(sources, function)
    if last_name(site.func) != name:  # as in ``list(map(read, paths))``
        calls = (each for each in ast.walk(site) if isinstance(each, ast.Call))
        site = next((each for each in calls if name in map(last_name, arguments(each))), site)
    if is_spread or last_name(site.func) != name or parameter in (parts.vararg, parts.kwarg):
        return [site.func, *arguments(site), *default_of(function, parameter)]
    passed = dict(zip((each.arg for each in positional[is_method:]), site.args))
    passed.update({str(keyword.arg): keyword.value for keyword in site.keywords})
    return [passed[parameter.arg]] if parameter.arg in passed else default_of(function, parameter)


def called_as(sources: Sources, function: Any) -> str:
    owner = sources.parents[function]
    if isinstance(function, ast.Lambda):
        return last_name(owner.targets[0]) if isinstance(owner, ast.Assign) else "<lambda>"
    return str(getattr(owner, "name", "") if function.name == "__init__" else function.name)


def default_of(function: Any, parameter: ast.arg) -> list[Any]:
    parts = function.args
    defaults = dict(zip(reversed([*parts.posonlyargs, *parts.args]), reversed(parts.defaults)))
    defaults.update(zip(parts.kwonlyargs, parts.kw_defaults))
    return [defaults[parameter]] if defaults.get(parameter) else []
