"""Small facts about an expression: its code, its name, and whether it is a literal."""

from __future__ import annotations

import ast


def source_text(node: ast.expr, all_lines: list[bytes]) -> str:
    """The node's code, on one line. The lines are bytes, since `ast` counts columns in bytes."""
    lines = all_lines[node.lineno - 1 : node.end_lineno]
    lines[-1] = lines[-1][: node.end_col_offset]
    lines[0] = lines[0][node.col_offset :]
    return b" ".join(line.strip() for line in lines).decode("utf-8", "replace")


def is_literal_value(node: ast.AST) -> bool:
    return not any(isinstance(part, (ast.Name, ast.Call)) for part in ast.walk(node))


def last_name(node: ast.AST) -> str:
    """The "c" of ``a.b.c``."""
    return str(getattr(node, "attr", None) or getattr(node, "id", ""))
