"""Tests whose body is plain code, run against the student's names."""

from __future__ import annotations

import ast
import os
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

from checkpy._approx import approx
from checkpy._engine import rewrite, student, values
from checkpy._engine.sources import read_test_source
from checkpy._engine.state import state
from checkpy.lib import declarative
from checkpy.lib.type import Type
from checkpy.tests import Decorator, Seconds, TestFunction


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
        made._function, made.gates = body, inner.gates if inner else ()
        return made

    return decorate


class _LiteralBody:
    def __init__(self, function: Callable[..., object], names: dict[str, Any]) -> None:
        self.__name__ = function.__name__
        self.__doc__ = function.__doc__
        self._function = function
        self._names = names

    def __call__(self) -> None:
        path = self._function.__code__.co_filename
        source = read_test_source(path)
        statements = _body_of(ast.parse(source), self._function.__code__.co_firstlineno)
        classes = {k: v for k, v in self._names.items() if isinstance(v, declarative.class_)}
        plain = {name: value for name, value in self._names.items() if name not in classes}
        module = student.run(student.RunOptions(overwriteAttributes=plain)).module
        state.activity.used_module = True
        vars(module).update(plain)

        borrowed = self._borrowed(statements, vars(module))
        namespace = {"__name__": "__main__", **borrowed, **_public_names(module), **plain}
        for name, declared in classes.items():
            namespace[name] = declared.enforced_in(module, namespace)

        transcript = state.activity.transcript = _opening(borrowed, plain)
        for statement in statements:
            transcript.append(_as_typed(source, statement))
            code = rewrite.compile_tree(ast.Module([statement], []), source, path)
            exec(code, namespace)

    def _borrowed(self, statements: list[ast.stmt], own: dict[str, Any]) -> dict[str, Any]:
        """Modules and comparison helpers, but never a function that the student should write."""
        used = {n.id for s in statements for n in ast.walk(s) if isinstance(n, ast.Name)}
        return {
            name: value
            for name, value in self._function.__globals__.items()
            if name in used and name not in own
            if isinstance(value, ModuleType) or value is approx or value is Type
        }


def _body_of(tree: ast.Module, first_line: int) -> list[ast.stmt]:
    for node in ast.walk(tree):
        if not isinstance(node, ast.FunctionDef):
            continue
        if first_line in [node.lineno, *(each.lineno for each in node.decorator_list)]:
            return node.body[1:] if ast.get_docstring(node) is not None else node.body
    raise TypeError("@literal() needs a function written with def")


def _public_names(module: ModuleType) -> dict[str, Any]:
    return {name: value for name, value in vars(module).items() if not name.startswith("_")}


def _opening(borrowed: dict[str, Any], plain: dict[str, Any]) -> list[str]:
    stem = os.path.splitext(state.file_name)[0]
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
        if not values.brief(value).startswith("<"):
            lines.append(f"{name} = __import__({stem!r}).{name} = {values.brief(value)}")
    return lines


def _as_typed(source: str, statement: ast.stmt) -> str:
    text = ast.get_source_segment(source, statement) or ""
    first, *rest = text.split("\n")
    indent = statement.col_offset
    lines = [first] + [line[indent:] if line[:indent].isspace() else line for line in rest]
    # At the prompt, an empty line ends a block: it must not come early, and must come last.
    typed = "\n".join(line for line in lines if line.strip())
    return typed + "\n" if hasattr(statement, "body") else typed
