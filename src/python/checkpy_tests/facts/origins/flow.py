"""Follow a value back through the tests' files, to see whether it may come from the student's work.

In this test, ``tool`` does and ``words`` does not::

    words = ["a", "b"]
    tool = getFunction("choose")(1)
"""

from __future__ import annotations

import ast
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType

from checkpy_base import own_builtins
from checkpy_tests.context import Context
from checkpy_tests.facts.origins.source import FUNCTIONS, Source, called_name, header

_RUNNERS = {
    *("getFunction", "getModule", "getModuleAndOutputOf", "outputOf", "outputOfSource"),
    *("runScript", "plotOf", "check_output", "communicate", "stdout", "readouterr"),
}
_WAYS_TO_THE_FILES = {
    *("static", "declarative", "assertlib", "fileExists", "getSource", "source"),
    *("file", "fileName", "_fileName", "USERPATH", "subprocess", "popen"),
    *("glob", "iglob", "rglob", "iterdir", "listdir", "scandir", "walk"),
    *("exists", "isfile", "isdir", "is_file", "is_dir", "stat", "getsize"),
}
_READERS = {"open", "connect", "system", "loadtxt", "genfromtxt", "imread", "ZipFile"}
_TEACHERS_FOLDERS = {"testPath", "dataPath"}


class Flow:
    def __init__(self, context: Context, source: Source) -> None:
        self._context, self.source = context, source
        self.stars = {
            node: self.imported_module(node)
            for node in source.scopes
            if isinstance(node, ast.alias) and node.name == "*"
        }

    def imported_module(self, alias: ast.alias) -> str:
        statement = self.source.parents[alias]
        if not isinstance(statement, ast.ImportFrom):
            return alias.name
        return "." * statement.level + (statement.module or "")

    def is_students_module(self, name: str) -> bool:
        """Also true of one that did not load, which the student may have had to hand in."""
        layout, top = self._context.layout, name.partition(".")[0]
        if top == os.path.splitext(layout.file_name)[0] or top in self._context.imported:
            return True
        module = sys.modules.get(top)
        if type(module) is not ModuleType:
            return bool(top) and not issubclass(type(module), ModuleType)
        path = vars(module).get("__file__")
        is_stub = vars(module).get("__spec__") is None and not layout.is_tests(path)
        return is_stub or layout.is_students(path)

    def stars_a_helper(self, node: ast.AST) -> bool:
        """Whether the file of `node` has ``import *`` from another file of the tests."""
        tree, layout = self.source.file_of(node), self._context.layout
        return any(
            name.startswith(".") or layout.is_tests(getattr(sys.modules.get(name), "__file__", 0))
            for alias, name in self.stars.items()
            if self.source.file_of(alias) is tree and not self.is_students_module(name)
        )

    def may_be_starred(self, name: ast.Name) -> bool:
        """Whether ``import *`` lets the student's code set this name."""
        scope = self.source.variable(name, name.id)[0]
        stars = [alias for alias, module in self.stars.items() if self.is_students_module(module)]
        if not stars or not isinstance(scope, ast.Module):
            return False
        return self.stars_a_helper(name) or scope in map(self.source.file_of, stars)

    def reaches_work(self, parts: Iterable[ast.AST]) -> bool:
        """Whether it takes a value from the student's code, or looks at their files."""
        return any(self._is_code(it) or self._is_file(it) for it in self.feeds(parts))

    def reaches_code(self, parts: Iterable[ast.AST]) -> bool:
        return any(map(self._is_code, self.feeds(parts)))

    def reads_files(self, parts: Iterable[ast.AST]) -> bool:
        """Whether it opens a file that the student may have handed in."""
        calls = (node for node in self.feeds(parts) if isinstance(node, ast.Call))
        return any(
            _TEACHERS_FOLDERS.isdisjoint(map(called_name, self.feeds([call])))
            for call in calls
            if called_name(call) in _READERS or called_name(call).startswith("read_")
        )

    def texts(self, parts: Iterable[ast.AST]) -> list[str]:
        """The teacher's own strings that go into it, other than by way of the student's code."""

        def is_students_call(node: ast.AST) -> bool:
            return isinstance(node, ast.Call) and self.reaches_code([node.func])

        nodes = self.feeds(parts, is_students_call)
        return [it.value for it in nodes if isinstance(it, ast.Constant) and type(it.value) is str]

    def feeds(
        self, parts: Iterable[ast.AST], skips: Callable[[ast.AST], bool] = lambda node: False
    ) -> Iterator[ast.AST]:
        """Every node that may have a say in the value of `parts`."""
        pending, seen = list(parts), set()
        while pending:
            node = pending.pop()
            if node not in seen and not skips(node):
                seen.add(node)
                yield node
                pending += [*ast.iter_child_nodes(node), *self._behind(node)]

    def with_conditions(self, statement: ast.AST) -> list[ast.AST]:
        """Its parts, and what decides whether it runs."""
        parts = header(statement)
        for block in self.source.blocks_around(statement):
            parts += [block] if hasattr(block, "handlers") else header(block)
        return parts

    def _behind(self, node: ast.AST) -> Iterator[ast.AST]:
        source = self.source
        if isinstance(node, (ast.Attribute, ast.alias)):
            name = node.attr if isinstance(node, ast.Attribute) else node.name
            bindings = source.shared.get(name, [])
        elif isinstance(node, ast.Name):
            bindings = source.bindings(node) or source.shared.get(node.id, [])
            if any(map(self._may_change, bindings)):  # as in ``f(calls.append)``
                earlier = (it for it in source.uses(node, node.id) if it.lineno < node.lineno)
                yield from (part for use in earlier for part in header(source.statement_of(use)))
        else:
            return
        for binding in bindings:
            if isinstance(binding, ast.arg):
                yield from self._arguments_for(binding)
            elif isinstance(binding, (ast.alias, ast.ClassDef, *FUNCTIONS)):
                yield binding
            else:
                yield from self.with_conditions(source.statement_of(binding))

    def _may_change(self, binding: ast.AST) -> bool:
        value = getattr(self.source.parents[binding], "value", None)
        return isinstance(binding, ast.Name) and not isinstance(
            value, (ast.Constant, ast.JoinedStr)
        )

    def _arguments_for(self, parameter: ast.arg) -> Iterator[ast.AST]:
        """A parameter is filled by a table of cases, by a fixture, or by whoever calls."""
        source, function = self.source, self.source.scopes[parameter]
        yield from source.shared.get(parameter.arg, [])
        if isinstance(function, FUNCTIONS):
            yield from function.decorator_list
            for use in source.uses(function, function.name):
                yield from header(source.statement_of(use))
        else:
            yield from header(source.statement_of(function))

    def _is_one_of(self, node: ast.AST, names: set[str]) -> bool:
        """A variable of the teacher's that is named ``file`` is not."""
        if isinstance(node, ast.Name):
            return node.id in names and not self.source.bindings(node)
        return (node.name if isinstance(node, ast.alias) else getattr(node, "attr", "")) in names

    def _is_code(self, node: ast.AST) -> bool:
        if isinstance(node, ast.alias) and self.is_students_module(self.imported_module(node)):
            return True
        if isinstance(node, ast.Name) and self.may_be_starred(node):
            is_known = node.id in own_builtins.COPY or node.id in dir(sys.modules["checkpy"])
            return node.id in _RUNNERS or not (is_known or self.source.bindings(node))
        return self._is_one_of(node, _RUNNERS)

    def _is_file(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Constant) and type(node.value) is str:
            name = self._context.layout.file_name
            return os.path.basename(node.value) in (name, os.path.splitext(name)[0])
        return self._is_one_of(node, _WAYS_TO_THE_FILES)
