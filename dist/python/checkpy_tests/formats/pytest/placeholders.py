"""Decide whether a test file can load with a placeholder for a name that it imports.

Only its tests may use such a name. What the file itself works out from it, as in
``WORKS = callable(halve)``, could let a test pass that never mentions the name.
"""

from __future__ import annotations

import ast
from collections.abc import Iterator

from checkpy_tests.analysis.syntax import last_name

_HOLDING = (ast.List, ast.Tuple, ast.Set, ast.Dict, ast.keyword, ast.arg, ast.arguments)
_DERIVING = (ast.Attribute, ast.Subscript, ast.BinOp)
_DEFINING = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_FOR_TESTS = {"parametrize", "param", "fixture", "xfail"}


def can_stand_in(tree: ast.Module, line: int, missing: set[str]) -> bool:
    """`line` is that of the import."""
    if any(_has_fallback(node, line) for node in ast.walk(tree)):
        return False
    derived = set(missing)
    for node, parents in _run_while_loading(tree, []):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in derived:
            statement = _passes_on(node, parents, derived)
            if statement is None:
                return False
            targets = getattr(statement, "targets", [getattr(statement, "target", None)])
            derived.update(each.id for each in targets if isinstance(each, ast.Name))
    return True


def _has_fallback(node: ast.AST, line: int) -> bool:
    """Whether `node` catches the failed import, and goes on in a way of its own."""
    if not isinstance(node, (ast.Try, ast.With)):
        return False
    if not node.body[0].lineno <= line <= (node.body[-1].end_lineno or 0):
        return False
    return isinstance(node, ast.With) or not all(_gives_up(it.body[-1]) for it in node.handlers)


def _gives_up(statement: ast.stmt) -> bool:
    called = getattr(getattr(statement, "value", None), "func", statement)
    return isinstance(statement, ast.Raise) or last_name(called) in ("fail", "skip", "exit")


def _run_while_loading(
    node: ast.AST, parents: list[ast.AST]
) -> Iterator[tuple[ast.AST, list[ast.AST]]]:
    """Each node outside the bodies of functions, with its parents, the nearest first."""
    yield node, parents
    is_function = isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef))
    for child in ast.iter_child_nodes(node):
        is_body = is_function and isinstance(child, ast.stmt)
        if not (is_body or isinstance(child, ast.Lambda)):
            yield from _run_while_loading(child, [node, *parents])


def _passes_on(node: ast.AST, parents: list[ast.AST], derived: set[str]) -> ast.AST | None:
    """The statement around `node`, if that only stores the value or hands it to a test."""
    for parent in parents:
        if isinstance(parent, (ast.Assign, ast.AnnAssign, *_DEFINING)):
            return parent
        if isinstance(parent, ast.Call):
            is_placeholder = node is parent.func or last_name(parent.func) in derived
            if not (is_placeholder or last_name(parent.func) in _FOR_TESTS):
                return None
        elif not isinstance(parent, (*_HOLDING, *_DERIVING)):
            return None
        node = parent
    return None
