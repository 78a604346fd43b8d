"""Serve ``missing-names: skip``: a name that the student lacks costs only the tests that need it.

The import gets a placeholder, which raises when a test uses it. That is not enough, since a test
may expect an error, or only ask ``halve is not None``. So once a test has run, it fails if it has
used a placeholder or if its code mentions one, whatever its own verdict was.
"""

from __future__ import annotations

import ast
import dis
import inspect
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from types import CodeType, FrameType, FunctionType, MethodType, ModuleType
from typing import Any

import pytest

from checkpy_base import decoding, own_builtins
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import mentions, placeholders
from checkpy_tests.formats.pytest.stubs import StubMeta

_SET_UP = re.compile(r"(set_?up|tear_?down)_?(class|method|module|function)?", re.I)
_UNKNOWN = re.compile(r"name '(\w+)' is not defined|module '([\w.]+)' has no attribute '(\w+)'")
_CONTAINERS = (list, tuple, set, dict)
_ABSENT = object()


class _Missing:
    """The owner of one placeholder, which `StubMeta` tells of each use."""

    def __init__(self, names: MissingNames, module: str, name: str) -> None:
        self._names, self._module, self._name = names, module, name
        self.placeholder = StubMeta(name, (Exception,), {"_owner": self})

    def error(self) -> ImportError:
        text = f"cannot import name {self._name!r} from {self._module!r}"
        return ImportError(text, name=self._module)

    def use(self, answers: bool = False) -> Any:
        self._names.note_use(self, sys._getframe(2), answers)
        return self.placeholder


class MissingNames:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._is_on = context.job["skipsMissingNames"] and not context.is_dry_run
        self._missing: list[_Missing] = []
        self._used_in_loading: _Missing | None = None
        self.begin_test()

    def begin_test(self) -> None:
        self._used = self._used_in_loading
        self._caught: list[tuple[Any, Callable[[], Any]]] = []

    def supply(self, module: Any, name: str, wanted: Sequence[str], frame: FrameType) -> Any:
        """What ``from name import …`` in `frame` takes its names from."""
        if not self._is_on or self._context.test or frame.f_code.co_name != "<module>":
            return module
        found = {each: getattr(module, each, _ABSENT) for each in wanted}
        lacking = [each for each, value in found.items() if value is _ABSENT]
        if lacking and not self._can_stand_in(frame, lacking):
            return module
        for each in lacking:
            self._missing.append(_Missing(self, name, each))
            found[each] = self._missing[-1].placeholder
        supplied = ModuleType(name)
        vars(supplied).update(found)
        return supplied

    def _can_stand_in(self, frame: FrameType, lacking: list[str]) -> bool:
        tree = ast.parse(decoding.read_source(frame.f_code.co_filename)[0])
        aliases = (it for it in ast.walk(tree) if isinstance(it, ast.alias) and it.name in lacking)
        bound = {each.asname or each.name for each in aliases}
        return placeholders.can_stand_in(tree, frame.f_lineno, bound)

    def note_use(self, missing: _Missing, caller: FrameType, answers: bool) -> None:
        """Raises, unless a library is only looking, or a test file is making its cases."""
        if not self._context.layout.is_tests(caller.f_code.co_filename):
            return
        if self._context.test:
            self._used = self._used or missing
        elif answers or caller.f_code.co_flags & inspect.CO_OPTIMIZED:  # in a function
            self._used_in_loading = missing
        else:
            return
        raise missing.error()

    def note_expectation(self, expected: Any, find_error: Callable[[], Any]) -> None:
        """The test expects an error of this class. `find_error` will give the one that came."""
        if self._is_on:
            self._caught.append((expected, find_error))

    def watched(self, expected: Any, function: Callable[..., Any]) -> Callable[..., Any]:
        """The same, for a function of the test's that should raise it."""

        @wraps(function)
        def call(*args: Any, **kwargs: Any) -> Any:
            try:
                return function(*args, **kwargs)
            except Exception as error:
                self.note_expectation(expected, [error].pop)
                raise

        return call if self._is_on else function

    def find_need(self, item: pytest.Item, has_passed: bool) -> BaseException | None:
        """The error for a missing name that this test, which has just run, depends on."""
        missing = self._used or (self._find_mention(item) if self._missing else None)
        if self._is_on and has_passed and not missing:
            missing = self._find_swallowed(item)
        return missing.error() if missing else self._find_caught(item)

    def _find_caught(self, item: pytest.Item) -> BaseException | None:
        """After ``import ex`` or ``import *``, a missing name may pass for an expected error."""
        for expected, find_error in self._caught:
            error: BaseException = find_error()
            is_about_name = type(error) in (NameError, AttributeError)
            match = _UNKNOWN.match(str(error)) if is_about_name else None
            if not match or (match[2] and match[2] not in self._context.imported):
                continue
            source, name = decoding.read_source(str(item.path))[0], match[1] or match[3]
            # A test may well want the error for a variable, but never for a function that it calls.
            is_called = re.search(rf"\b{name}\(", source) is not None
            if is_called or (match[2] and expected in (Exception, BaseException)):
                return error
        return None

    def _find_swallowed(self, item: pytest.Item) -> _Missing | None:
        """The same for a bare ``except``, in the test or in a helper that it names."""
        context, cls = self._context, getattr(item, "cls", None)
        test: Any = inspect.unwrap(getattr(item, "function", len))
        test = getattr(test, "__func__", test)
        if type(test) is not FunctionType:
            return None
        for function in (test, *_mentioned(test.__code__, test.__globals__, cls)):
            code = function.__code__ if type(function) is FunctionType else None
            if code and context.layout.is_tests(code.co_filename):
                nodes = mentions.nodes_of(code)
                for called in mentions.swallowed_calls(nodes, bool(context.activity.called)):
                    if missing := self._look_up(called, function):
                        return missing
        return None

    def _look_up(self, called: ast.expr, function: FunctionType) -> _Missing | None:
        """Returns what `called`, in `function`, names in vain."""
        names, code = function.__globals__, function.__code__
        owner = getattr(called, "value", called)
        if not isinstance(owner, ast.Name) or owner.id in (*code.co_varnames, *code.co_cellvars):
            return None
        for name in sorted(self._context.imported):
            module = sys.modules.get(name)
            if isinstance(called, ast.Attribute):
                is_owner = names.get(owner.id, _ABSENT) is module
                if is_owner and not hasattr(module, called.attr):
                    return _Missing(self, name, called.attr)
            elif owner.id in code.co_names and owner.id not in (*names, *own_builtins.COPY):
                source = decoding.read_source(code.co_filename)[0]
                if f"from {name} import *" in source:
                    return _Missing(self, name, owner.id)
        return None

    def _find_mention(self, item: pytest.Item) -> _Missing | None:
        cls, function = getattr(item, "cls", None), getattr(item, "function", None)
        definitions = getattr(getattr(item, "_fixtureinfo", None), "name2fixturedefs", {})
        fixtures = [each[-1].func for each in definitions.values() if each]
        parameters = getattr(getattr(item, "callspec", None), "params", {})
        owners = (cls, getattr(item, "module", None))
        hooks = [getattr(it, name) for it in owners for name in dir(it) if _SET_UP.fullmatch(name)]
        has_called = bool(self._context.activity.called)
        pending = [function, *fixtures, *hooks, *_flatten(parameters)]
        seen: dict[int, Any] = {}
        has_used_name = bool(parameters)
        for value in pending:  # grows as it goes
            if id(value) in seen:
                continue
            seen[id(value)] = value
            if type(value) is StubMeta and isinstance(value._owner, _Missing):
                return value._owner
            if type(value) is MethodType:
                pending.append(value.__func__)
            elif type(value) is FunctionType:
                pending.append(vars(value).get("__wrapped__"))
                if self._context.layout.is_tests(value.__code__.co_filename):
                    mentioned = list(_mentioned(value.__code__, value.__globals__, cls))
                    has_used_name |= any(it is not None for it in mentioned)
                    pending += _narrowed(mentioned, value, parameters)
            elif type(value) in _CONTAINERS and not has_called:
                # A test that has called the student's code took what it needs from this table.
                pending += _flatten(value)
        # A test such as ``def test_import(): pass`` checks nothing but the import.
        return None if has_used_name or has_called else self._missing[0]


def _narrowed(values: list[Any], function: FunctionType, parameters: dict[str, Any]) -> list[Any]:
    """`values`, with the entries that `function` is known to take in place of their table."""
    for name in function.__code__.co_names:
        table = function.__globals__.get(name)
        if type(table) in _CONTAINERS:
            nodes = mentions.nodes_of(function.__code__)
            if mentions.checks_all_exist(nodes, name):
                values = [*values, *_flatten(table)]
            elif (taken := mentions.entries_taken(nodes, name, table, parameters)) is not None:
                values = [*(each for each in values if each is not table), *taken]
    return values


def _flatten(container: Any, depth: int = 3) -> list[Any]:
    if type(container) not in _CONTAINERS or not depth:
        return [container]
    parts = [*container, *container.values()] if type(container) is dict else container
    return [each for part in parts for each in _flatten(part, depth - 1)]


def _mentioned(code: CodeType, names: dict[str, Any], cls: type | None) -> Iterator[Any]:
    """The values of the globals that `code` reads, and of the members of the test's class."""
    for instruction in dis.get_instructions(code):
        name = instruction.argval
        if instruction.opname == "LOAD_GLOBAL" and not name.startswith("@"):
            yield names.get(name, _ABSENT)
        elif instruction.opname == "IMPORT_NAME":
            yield _ABSENT
        elif instruction.opname in ("LOAD_ATTR", "LOAD_METHOD") and not name.startswith("assert"):
            member: Any = inspect.getattr_static(cls, name, None) if cls else None
            yield member.__func__ if type(member) in (staticmethod, classmethod) else member
        elif type(name) is CodeType:
            yield from _mentioned(name, names, cls)
