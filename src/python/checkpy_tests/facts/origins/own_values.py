"""Find the parts of a line that are the same whatever was handed in, and see whether they fail.

In ``assert area(2) == approx({1, 2})``, that is ``approx({1, 2})``. Such a part has no effects,
so it is safe to evaluate again. Whatever is in doubt does not count.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

from checkpy_base import own_builtins
from checkpy_tests.facts.origins.line import ABSENT, Line
from checkpy_tests.facts.origins.source import called_name
from checkpy_tests.facts.values import safe_text

_PURE_BUILT_INS = (
    "abs all any bin bool bytes chr complex dict divmod enumerate filter float format frozenset "
    "hex int isinstance len list map max min oct ord pow range repr reversed round set slice "
    "sorted str sum tuple type zip"
)
_PURE_MODULES = {
    *("math", "cmath", "re", "string", "textwrap", "fractions", "statistics", "typing"),
    *("checkpy._approx", "checkpy._raises", "checkpy.lib.type"),
    *("_pytest.python_api", "_pytest.raises"),
}
_CHANGING = {
    *("add", "append", "clear", "discard", "extend", "insert", "pop", "popitem", "remove"),
    *("reverse", "setdefault", "sort", "update"),
}
_READING = {"len", "items", "keys", "values", "get", "test", "passed", "failed", "parametrize"}
_SCALARS = (int, float, complex, str, bytes, bool, range, type(None))
_SOME_NUMBER = 12345.678


def fails_alone(line: Line, error: BaseException) -> bool:
    """Whether a part of the line raises this very error with the teacher's values alone."""
    names = {**line.frame.f_globals, **line.frame.f_locals}
    own = _OwnValues(line)
    for part in [*_own_parts(own, line.parts), *_own_loops(own, line.statements)]:
        try:
            value = eval(compile(ast.Expression(part), "<test>", "eval"), names)
            if called_name(part) == "approx":  # it checks its tolerance only as it compares
                value.__eq__(_SOME_NUMBER)
        except Exception as again:
            if type(again) is type(error) and safe_text(again) == safe_text(error):
                return True
    return False


def _own_parts(own: _OwnValues, nodes: Iterable[ast.AST]) -> Iterator[ast.expr]:
    for node in nodes:
        is_value = isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
        is_whole = is_value and not isinstance(node, (ast.Starred, ast.Slice))
        if isinstance(node, ast.expr) and is_whole and own.is_quick(node) and own.holds(node):
            yield node
        else:
            yield from _own_parts(own, ast.iter_child_nodes(node))


def _own_loops(own: _OwnValues, statements: Iterable[ast.AST]) -> Iterator[ast.expr]:
    """``for a, b in TABLE`` without its body, since a row may not fit the names."""
    for loop in statements:
        if isinstance(loop, ast.For) and isinstance(loop.target, ast.Tuple):
            has_only_names = all(isinstance(each, ast.Name) for each in loop.target.elts)
            if has_only_names and own.is_quick(loop.iter) and own.holds(loop.iter):
                rows = [ast.comprehension(loop.target, loop.iter, [], 0)]
                yield ast.fix_missing_locations(ast.ListComp(ast.Constant(None), rows))


def _is_pure(value: Any) -> bool:
    if any(value is own_builtins.COPY[name] for name in _PURE_BUILT_INS.split()):
        return True
    if type(value) is type and issubclass(value, BaseException):
        return value.__module__ == "builtins"
    if type(value) is ModuleType:
        return value.__name__ in _PURE_MODULES
    return type(value) in _SCALARS or getattr(value, "__module__", None) in _PURE_MODULES


def _is_frozen(value: Any) -> bool:
    if type(value) in (tuple, frozenset):
        return all(map(_is_frozen, value))
    return type(value) in _SCALARS or type(value).__module__ in _PURE_MODULES


def _is_flat(value: Any) -> bool:
    """Whether it is a container that cannot be changed by way of its items."""
    items = value.values() if type(value) is dict else value
    return type(value) in (list, set, dict) and all(map(_is_frozen, items))


class _OwnValues:
    def __init__(self, line: Line) -> None:
        self._line, self._source = line, line.source
        self._entered: set[ast.AST] = set()
        """The teacher's functions that are being looked into, which get only such values."""

    def is_quick(self, node: ast.AST) -> bool:
        """A function of the teacher's may take long, so it is not called again."""
        names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
        return not any(ast.FunctionDef in map(type, self._source.bindings(it)) for it in names)

    def holds(self, node: ast.AST) -> bool:
        """Whether `node` gives the same value whatever was handed in, and changes nothing."""
        if isinstance(node, (ast.Await, ast.Yield, ast.NamedExpr, ast.Global, ast.Nonlocal)):
            return False
        if isinstance(node, ast.Name):
            return self._is_inside(node) or self._holds_for_name(node)
        if isinstance(node, ast.Attribute):
            if type(self._line.resolve(node.value)) is ModuleType:
                value = self._line.resolve(node)
                is_of_library = node.attr not in self._source.shared
                return (
                    is_of_library
                    and _is_pure(value)
                    and (callable(value) or self.holds(node.value))
                )
            if node.attr in _CHANGING and not self._is_inside(node.value):
                return False
        return all(map(self.holds, ast.iter_child_nodes(node)))

    def _is_inside(self, node: ast.AST) -> bool:
        if not isinstance(node, ast.Name):
            return False
        scope = self._source.variable(node, node.id)[0]
        return not self._entered.isdisjoint(self._source.around(scope))

    def _holds_for_name(self, name: ast.Name) -> bool:
        source, line = self._source, self._line
        bindings, scope = source.bindings(name), source.variable(name, name.id)[0]
        if all(isinstance(each, ast.alias) for each in bindings):
            value = line.resolve(name)
            return _is_pure(value) and type(value) not in _SCALARS
        binding = bindings[0]
        is_open = line.flow.may_be_starred(name) or (
            isinstance(scope, ast.Module) and name.id in source.borrowed
        )
        if is_open or len(bindings) > 1 or source.scopes[binding] is not scope:
            return False
        if isinstance(binding, ast.FunctionDef):
            return self._holds_for_function(binding)
        is_given = self._is_given(binding) if type(binding) is ast.arg else self._is_set(binding)
        return is_given and self._stays(name)

    def _holds_for_function(self, function: ast.FunctionDef) -> bool:
        if function in self._entered:
            return True
        self._entered.add(function)
        try:
            return self.holds(function)
        finally:
            self._entered.remove(function)

    def _is_set(self, binding: ast.AST) -> bool:
        setters = (ast.stmt, ast.comprehension)
        setter = next(each for each in self._source.around(binding) if isinstance(each, setters))
        if isinstance(setter, (ast.For, ast.comprehension)):
            # With a way out of the loop, the student's code may decide how far it gets.
            can_leave = any(isinstance(it, (ast.Break, ast.Return)) for it in ast.walk(setter))
            return not can_leave and self.holds(setter.iter)
        value = setter.value if isinstance(setter, (ast.Assign, ast.AnnAssign)) else None
        return value is not None and self.holds(value)

    def _is_given(self, parameter: ast.arg) -> bool:
        function, caller = self._source.scopes[parameter], self._line.caller
        if getattr(function, "name", None) != self._line.frame.f_code.co_name:
            return False
        if caller:
            calls, outer = caller.failed_calls(), _OwnValues(caller)
            return bool(calls) and all(outer.holds(it) for c in calls for it in caller.arguments(c))
        for call in getattr(function, "decorator_list", []):
            tables = [each.value for each in getattr(call, "keywords", []) if each.arg == "cases"]
            if called_name(call) == "parametrize" and parameter.arg in _words(call.args[:1]):
                tables = [*call.args[1:], *call.keywords]
            if tables:
                return all(map(self.holds, tables))
        return False

    def _stays(self, name: ast.Name) -> bool:
        """Whether the student's code cannot have changed the value."""
        value, uses = self._line.value(name), self._source.uses(name, name.id)
        if value is ABSENT or _is_frozen(value):
            return True  # a comprehension's variable is gone by now
        return len(uses) == 1 or (_is_flat(value) and all(map(self._only_reads, uses)))

    def _only_reads(self, use: ast.Name) -> bool:
        parent = self._source.parents[use]
        if isinstance(parent, ast.Subscript):
            return isinstance(parent.ctx, ast.Load)
        if isinstance(parent, ast.keyword):
            parent = self._source.parents[parent]
        return getattr(parent, "iter", None) is use or called_name(parent) in _READING


def _words(nodes: list[ast.expr]) -> list[str]:
    texts = (it.value for node in nodes for it in ast.walk(node) if isinstance(it, ast.Constant))
    return [word for text in texts for word in str(text).replace(",", " ").split()]
