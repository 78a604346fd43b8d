"""Find the lines of a test file that look like a check, and check nothing."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from checkpy_tests.analysis.syntax import SourceFile, last_name

if TYPE_CHECKING:
    from checkpy_base.protocol import Flaw

_DECORATORS = {"test", "passed", "failed", "literal"}
_PREDICATES = {"all", "any", "bool", "isinstance", "startswith", "endswith", "isclose", "allclose"}
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda, ast.ClassDef)


def find(file: SourceFile) -> list[Flaw]:
    flaws: list[Flaw] = []
    # A comparison under `try` or `with` may be there only to see whether it raises.
    guarded = {
        statement
        for use in file.uses
        if isinstance(use.node, (ast.Try, ast.With)) and _expects_error(use.node)
        for statement in use.node.body
    }
    for use in file.uses:
        for kind, node, name in _node_flaws(file, use.node):
            if kind != "unasserted" or node not in guarded:
                at = (file.path, getattr(node, "lineno", 1))
                flaws.append({"kind": kind, "at": at, "name": name})
    return flaws


def _expects_error(node: ast.Try | ast.With) -> bool:
    if isinstance(node, ast.Try):
        return True
    return any("raises" in _called(item.context_expr).lower() for item in node.items)


def _called(node: ast.AST) -> str:
    return last_name(node.func) if isinstance(node, ast.Call) else ""


def _node_flaws(file: SourceFile, node: ast.AST) -> Iterator[tuple[Any, ast.AST, str]]:
    if isinstance(node, ast.Assert):
        if isinstance(node.test, ast.Tuple) and node.test.elts:
            yield "assertsTuple", node, ""
        elif _is_always_true(node.test):
            yield "alwaysTrue", node, ""
    elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Compare):
        yield "unasserted", node, ""
    elif isinstance(node, ast.Expr) and _called(node.value) == "raises":
        if isinstance(node.value, ast.Call) and "checkpy.raises" in file.full_names(
            node.value.func
        ):
            yield "raisesAlone", node, ""
    elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
        if any(_called(decorator) in _DECORATORS for decorator in node.decorator_list):
            yield from _test_flaws(file, node)
    elif isinstance(node, ast.Call) and _called(node.func) in _DECORATORS:
        for body in (each.body for each in node.args if isinstance(each, ast.Lambda)):
            if is_verdict(file, body):
                yield "returns", body, "<lambda>"


def _test_flaws(
    file: SourceFile, test: ast.FunctionDef | ast.AsyncFunctionDef
) -> Iterator[tuple[Any, ast.AST, str]]:
    is_generator = any(isinstance(node, (ast.Yield, ast.YieldFrom)) for node in _own_nodes(test))
    if is_generator or isinstance(test, ast.AsyncFunctionDef):
        yield "neverStarts", test, test.name
    for node in returned_verdicts(file, test):
        yield "returns", node, test.name


def returned_verdicts(file: SourceFile, test: ast.AST) -> list[ast.Return]:
    returns = (node for node in _own_nodes(test) if isinstance(node, ast.Return))
    return [node for node in returns if node.value and is_verdict(file, node.value)]


def _own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(scope):
        if not isinstance(child, _SCOPES):
            yield child
            yield from _own_nodes(child)


def is_verdict(file: SourceFile, node: ast.expr) -> bool:
    if isinstance(node, ast.Tuple) and node.elts:
        return is_verdict(file, node.elts[0])
    if isinstance(node, ast.BoolOp):
        return any(is_verdict(file, value) for value in node.values)
    if isinstance(node, ast.Call):
        is_assertlib = any("checkpy.assertlib." in name for name in file.full_names(node.func))
        is_qualified = is_assertlib and isinstance(node.func, ast.Attribute)
        return is_qualified or _called(node) in _PREDICATES
    is_not = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    is_false = isinstance(node, ast.Constant) and node.value is False
    return is_not or is_false or isinstance(node, ast.Compare)


def _is_always_true(node: ast.expr) -> bool:
    """As in ``assert "message"`` and ``assert x == 1 or 2``. A plain ``assert True`` is no slip."""
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.Or):
        return any(map(_is_always_true, node.values))
    if isinstance(node, ast.Constant):
        return node.value is not True and bool(node.value)
    return isinstance(node, (ast.Lambda, ast.GeneratorExp))
