"""What is rewritten in a pytest suite, on top of its asserts.

``f(x)`` becomes ``(watcher @ (f, …))(x)``, which makes a step of a call to the student's code.
``folder / "hello.py"`` becomes ``relocator @ (folder / "hello.py", …)``, which leads to the
student's file. Both use an operator, since an assert would record a call, and feedback show it.
"""

from __future__ import annotations

import ast
import builtins
from typing import Any

from checkpy_tests.analysis.syntax import last_name
from checkpy_tests.compile.nodes import is_literal_value, source_text

# Built-in names, which `session` defines.
CALL = "@checkpy_call"
PATH = "@checkpy_path"

_PATH_BUILDERS = {"join", "joinpath", "with_name", "with_suffix", "Path", "abspath", "realpath"}
# Whatever way a path was made in, these take it, or a command with it.
_PATH_USERS = {
    "open",
    "exists",
    "isfile",
    "run_path",
    "spec_from_file_location",
    "SourceFileLoader",
}
_PATH_USERS |= {"run", "Popen", "call", "check_call", "check_output", "copy", "copyfile"}


def rewrite(tree: ast.Module, source: str, lines: list[bytes]) -> None:
    _Rewriter(lines, "__file__" in source).visit(tree)


def _through(hook: str, node: ast.expr, *facts: Any) -> ast.expr:
    """``hook @ (node, *facts)``. For a path, the one fact is whether it is a working folder."""
    site = ast.Tuple([node, *map(ast.Constant, facts)], ast.Load())
    hooked = ast.BinOp(ast.Name(hook, ast.Load()), ast.MatMult(), site)
    for made in (hooked, hooked.left, site, *site.elts[1:]):
        ast.copy_location(made, node)
    return hooked


def _is_text(node: ast.AST, start: str = "") -> bool:
    value = node.value if isinstance(node, ast.Constant) else None
    return isinstance(value, str) and value.startswith(start)


def _lead_arguments(call: ast.Call, name: str) -> None:
    """Lead the paths that `call` opens or searches."""
    pattern = str(getattr(call.args[0], "value", "")) if call.args else ""
    if (
        name in ("glob", "rglob")
        and pattern.endswith(".py")
        and isinstance(call.func, ast.Attribute)
    ):
        call.func.value = _through(PATH, call.func.value, True)
    for at, argument in enumerate(call.args[:2] if name in _PATH_USERS else []):
        if not isinstance(argument, ast.Starred) and not is_literal_value(argument):
            call.args[at] = _through(PATH, argument, False)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, lines: list[bytes], knows_own_path: bool) -> None:
        self._lines = lines
        self._knows_own_path = knows_own_path
        """In a file that uses ``__file__``, any ``a / b`` may make a path."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        if isinstance(node.op, ast.Div):
            is_path = _is_text(node.right) or (self._knows_own_path and not is_literal_value(node))
        else:
            is_path = isinstance(node.op, ast.Add) and _is_text(node.right, "/")
        self.generic_visit(node)
        return _through(PATH, node, False) if is_path else node

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.expr:
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                part.value = self.visit(part.value)
        is_path = any(_is_text(part, "/") for part in node.values[1:2])
        return _through(PATH, node, False) if is_path else node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        name, attribute = last_name(node.func), getattr(node.func, "attr", "")
        # For `assertEqual` and the like, the code of the two values that are compared.
        arguments = node.args[:2] if attribute.startswith("assert") else []
        if any(isinstance(each, ast.Starred) for each in arguments):
            arguments = []
        written = tuple((source_text(it, self._lines), is_literal_value(it)) for it in arguments)
        self.generic_visit(node)
        for keyword in node.keywords:
            if keyword.arg == "cwd":
                keyword.value = _through(PATH, keyword.value, True)
        if name == "chdir" and node.args and not isinstance(node.args[0], ast.Starred):
            node.args[0] = _through(PATH, node.args[0], True)
        if self._knows_own_path:
            _lead_arguments(node, name)
        if attribute or not hasattr(builtins, name):
            node.func = _through(CALL, node.func, attribute, written)
        return _through(PATH, node, False) if name in _PATH_BUILDERS else node
