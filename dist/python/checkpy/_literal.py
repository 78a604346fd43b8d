"""Tests whose body is plain code, run against the student's names."""

from __future__ import annotations

import ast
import os
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

from checkpy._approx import approx
from checkpy.lib import declarative
from checkpy.lib.type import Type
from checkpy.tests import Decorator
from checkpy_base import decoding
from checkpy_tests.access import runs
from checkpy_tests.context import current
from checkpy_tests.facts import values
from checkpy_tests.formats.checkpy.flaws import declare
from checkpy_tests.formats.checkpy.model import TestFunction
from checkpy_tests.state.test import Seconds

# Tests check results with these, so a student's version is used only if the test uses no other name
# of the student's.
_CHECKING_BUILT_INS = {
    "abs",
    "all",
    "any",
    "bool",
    "callable",
    "dict",
    "float",
    "getattr",
    "hasattr",
    "int",
}
_CHECKING_BUILT_INS |= {
    "isinstance",
    "issubclass",
    "len",
    "list",
    "range",
    "repr",
    "round",
    "set",
    "sorted",
}
_CHECKING_BUILT_INS |= {"str", "tuple", "type"}


def literal(
    globals: Mapping[str, Any] | None = None,
    *,
    priority: float | None = None,
    timeout: Seconds = None,
    points: float | None = None,
) -> Decorator:
    """Make a test whose body runs as if after ``from student_file import *``.

    A failure shows a transcript that the student can type in. Names in `globals` are set
    before the student's code loads, and win over the student's afterwards.

    Example::

        @literal()
        def popsLast():
            "pop() returns what was pushed last"
            stack = Stack(3)
            stack.push("a")
            assert stack.pop() == "a"
    """
    if callable(globals):
        raise TypeError("write @literal() with parentheses")

    def decorate(function: Any) -> TestFunction:
        inner = function if isinstance(function, TestFunction) else None
        body = _LiteralBody(inner._function if inner else function, dict(globals or {}))
        made = TestFunction(inner or body, priority, timeout, points)
        for test in (made, *made.cases):
            test._function, test.gates = body, inner.gates if inner else ()
        return declare(made, inner)

    return decorate


class _LiteralBody:
    def __init__(self, function: Callable[..., object], names: dict[str, Any]) -> None:
        self.__name__ = function.__name__
        self.__doc__ = function.__doc__
        self._function = self.as_written = function
        self._names = names

    def __call__(self, *case: Any) -> None:
        from checkpy_tests.compile import rewrite

        context, path = current(), self._function.__code__.co_filename
        source = decoding.read_source(path)[0]
        statements = _function_body(ast.parse(source), self._function.__code__.co_firstlineno)
        classes = {k: v for k, v in self._names.items() if isinstance(v, declarative.class_)}
        plain = {name: value for name, value in self._names.items() if name not in classes}
        module = runs.run(context, runs.RunOptions(overwriteAttributes=plain)).module
        context.activity.used_module = True
        for name, value in plain.items():
            setattr(module, name, value)

        nodes = [node for statement in statements for node in ast.walk(statement)]
        used = {node.id for node in nodes if isinstance(node, ast.Name)}
        borrowed = self._borrowed(nodes)
        students = _public_names(module, used - borrowed.keys())
        namespace = {"__name__": "__main__", **borrowed, **students, **plain}
        given = dict(zip(self._function.__code__.co_varnames, case))
        namespace.update(given)
        for name, declared in classes.items():
            namespace[name] = declared.enforced_in(module)

        transcript = context.activity.transcript = _opening(borrowed, plain)
        transcript += [f"{name} = {values.show(value)}" for name, value in given.items()]
        for statement in statements:
            transcript.append(_as_typed(source, statement))
            code = rewrite.compile_tree(ast.Module([statement], []), source, path)
            exec(code, namespace)

    def _borrowed(self, nodes: list[ast.AST]) -> dict[str, Any]:
        """The test file's names that the body may use: modules, `approx` and `Type`, but no
        function.
        """
        own = self._function.__globals__
        names = {node.id: own.get(node.id) for node in nodes if isinstance(node, ast.Name)}
        borrowed = {
            name: value for name, value in names.items() if value is approx or value is Type
        }
        for node in nodes:  # as in math.pi, which the student's own `math` must not decide
            name = getattr(getattr(node, "value", None), "id", "")
            if isinstance(node, ast.Attribute) and isinstance(own.get(name), ModuleType):
                borrowed.update({name: own[name]} if hasattr(own[name], node.attr) else {})
        return {name: borrowed[name] for name in own if name in borrowed}


def _function_body(tree: ast.Module, first_line: int) -> list[ast.stmt]:
    for node in ast.walk(tree):
        if not isinstance(node, ast.FunctionDef):
            continue
        if first_line in [node.lineno, *(each.lineno for each in node.decorator_list)]:
            return node.body[1:] if ast.get_docstring(node) is not None else node.body
    raise TypeError("@literal() needs a function written with def")


def _public_names(module: ModuleType, used: set[str]) -> dict[str, Any]:
    defined = {name for name in used.intersection(dir(module)) if not name.startswith("_")}
    wanted = defined - _CHECKING_BUILT_INS or defined
    return {name: getattr(module, name) for name in wanted}


def _opening(borrowed: dict[str, Any], plain: dict[str, Any]) -> list[str]:
    """Returns the first lines of the transcript, which set up the names that the body uses."""
    stem = os.path.splitext(current().layout.file_name)[0]
    lines = [f"from {stem} import *"]
    if not stem.isidentifier():
        lines = [f"globals().update(vars(__import__({stem!r})))"]
    for name, value in borrowed.items():
        if value is approx:
            lines.append("from pytest import approx")
        elif isinstance(value, ModuleType):
            alias = "" if name == value.__name__ else f" as {name}"
            lines.append(f"import {value.__name__}{alias}")
    for name, value in plain.items():
        shown = values.brief(value, current().definition)
        if not shown.startswith("<"):
            lines.append(f"{name} = __import__({stem!r}).{name} = {shown}")
    return lines


def _as_typed(source: str, statement: ast.stmt) -> str:
    text = ast.get_source_segment(source, statement) or ""
    first, *rest = text.split("\n")
    indent = statement.col_offset
    lines = [first] + [line[indent:] if line[:indent].isspace() else line for line in rest]
    # At the prompt, an empty line ends a block: it must not come early, and must come last.
    typed = "\n".join(line for line in lines if line.strip())
    return typed + "\n" if hasattr(statement, "body") else typed
