"""Read from a test's source what it does with names that the student may lack."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from functools import cache
from types import CodeType
from typing import Any

from checkpy_base import decoding
from checkpy_tests.analysis.syntax import last_name

_ANY_ERROR = {"Exception", "BaseException"}


@cache
def _functions(path: str) -> dict[int, ast.AST]:
    """By the line on which each starts, with its decorators."""
    return {
        min(each.lineno for each in (node, *node.decorator_list)): node
        for node in ast.walk(ast.parse(decoding.read_source(path)[0]))
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef))
    }


def nodes_of(code: CodeType) -> list[ast.AST]:
    """Those of the function's body."""
    body = getattr(_functions(code.co_filename).get(code.co_firstlineno), "body", ())
    return [node for statement in body for node in ast.walk(statement)]


def entries_taken(
    nodes: list[ast.AST], name: str, table: Any, parameters: dict[str, Any]
) -> list[Any] | None:
    """What ``TABLE["halve"]`` and the like take from `table`. None if it has other uses too."""
    uses = sum(isinstance(it, ast.Name) and it.id == name for it in nodes)
    keys = []
    for node in nodes:
        if isinstance(node, ast.Subscript) and getattr(node.value, "id", "") == name:
            keys.append(node.slice)
        elif isinstance(node, ast.Call) and ast.unparse(node.func) == f"{name}.get":
            keys += node.args[:1]
    known = [getattr(it, "value", parameters.get(getattr(it, "id", ""))) for it in keys]
    if not uses or len(known) < uses or any(type(it) not in (str, int) for it in known):
        return None
    entries: dict[Any, Any] = table if type(table) is dict else dict(enumerate(table))
    return [entries[key] for key in known] if all(key in entries for key in known) else None


def checks_all_exist(nodes: list[ast.AST], name: str) -> bool:
    """As in ``for function in TABLE: assert function is not None``."""
    for loop in nodes:
        for each in [loop] if isinstance(loop, ast.For) else getattr(loop, "generators", ()):
            if ast.unparse(each.iter) in (name, f"{name}.values()", f"{name}.items()"):
                entry = ast.unparse(getattr(each.target, "elts", [each.target])[-1])
                checks = (f"{entry} is not None", f"callable({entry})", f"assertIsNotNone({entry}")
                if any(check in ast.unparse(loop) for check in checks):
                    return True
    return False


def swallowed_calls(nodes: list[ast.AST], has_called: bool) -> Iterator[ast.expr]:
    """The functions that are called where any error is taken for a good sign.

    A test may instead try one name and go on with another. It then calls the student's code after
    all, in its handler or with the result in hand.
    """
    asked_for = {node.value for node in nodes if isinstance(node, ast.Constant)}  # with `hasattr`
    for node in filter(_catches_anything, nodes):
        handling = [it for each in getattr(node, "handlers", ()) for it in ast.walk(each)]
        if has_called and any(map(_may_be_fallback, handling)):
            continue
        for statement in getattr(node, "body", ()):
            call = getattr(statement, "value", None)
            is_tried = isinstance(statement, ast.Expr) or not has_called
            if is_tried and isinstance(call, ast.Call) and last_name(call.func) not in asked_for:
                yield call.func


def _may_be_fallback(node: ast.AST) -> bool:
    name = last_name(node.func) if isinstance(node, ast.Call) else "assert"
    return not name.startswith("assert") and name not in ("str", "print", "isinstance", "type")


def _catches_anything(node: ast.AST) -> bool:
    if isinstance(node, ast.Try):
        return any(it.type is None or last_name(it.type) in _ANY_ERROR for it in node.handlers)
    managers = [it.context_expr for it in node.items] if isinstance(node, ast.With) else []
    calls = (it for it in managers if isinstance(it, ast.Call) and last_name(it.func) == "suppress")
    return any(last_name(error) in _ANY_ERROR for call in calls for error in call.args)
