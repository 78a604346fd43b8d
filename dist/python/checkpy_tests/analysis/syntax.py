"""The names that a Python file uses, with import aliases resolved: ``np.load`` is numpy.load."""

from __future__ import annotations

import ast
from typing import NamedTuple

from checkpy_tests.compile.nodes import last_name as last_name


class Use(NamedTuple):
    node: ast.AST
    parent: ast.AST
    owner: ast.stmt
    """The statement at the top of the file that holds it."""
    is_in_function: bool


class SourceFile:
    def __init__(self, path: str, tree: ast.Module) -> None:
        self.path, self.tree = path, tree
        self.imports: set[str] = set()
        self.uses: list[Use] = []
        """Every node, parents first."""
        self._aliases: dict[str, str] = {}
        self._starred: list[str] = []
        for statement in tree.body:
            self._walk(statement)
        self.names = {*self.imports}
        """Every name and attribute, both alone and in full: "pyplot" and "matplotlib.pyplot"."""
        for use in self.uses:
            if isinstance(use.node, (ast.Name, ast.Attribute)):
                self.names.update(self.full_names(use.node), [last_name(use.node)])

    def _walk(self, statement: ast.stmt) -> None:
        pending = [Use(statement, self.tree, statement, False)]
        while pending:
            use = pending.pop()
            node = use.node
            self.uses.append(use)
            if isinstance(node, (ast.Import, ast.ImportFrom)):
                self._add_import(node)
            is_inside = use.is_in_function or isinstance(node, FUNCTIONS)
            children = (each for each in ast.iter_child_nodes(node) if each._fields)
            pending += [Use(child, node, statement, is_inside) for child in children][::-1]

    def _add_import(self, node: ast.Import | ast.ImportFrom) -> None:
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) and node.module else ""
        for alias in node.names:
            if alias.name == "*":
                self._starred.append(prefix)
            elif alias.asname or prefix:
                self._aliases[alias.asname or alias.name] = prefix + alias.name
            self.imports.update(filter(None, [prefix[:-1], (prefix + alias.name).rstrip(".*")]))

    def full_names(self, node: ast.AST) -> list[str]:
        """What ``np.load`` may stand for: "numpy.load". After ``import *`` there are several."""
        suffix = ""
        while isinstance(node, ast.Attribute):
            suffix = f".{node.attr}{suffix}"
            node = node.value
        if not isinstance(node, ast.Name):
            return []
        if node.id in self._aliases:
            return [self._aliases[node.id] + suffix]
        return [prefix + node.id + suffix for prefix in ("", *self._starred)]

    def is_imported(self, name: str) -> bool:
        """Whether the first part of a dotted name is a module, rather than a variable."""
        top = name.partition(".")[0]
        return any(module.partition(".")[0] == top for module in self.imports)


FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)


def is_main_guard(node: ast.AST) -> bool:
    """Whether this is ``if __name__ == "__main__":``, perhaps with more after an ``and``."""
    test = node.test if isinstance(node, ast.If) else None
    if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And):
        test = test.values[0]
    guards = ("__name__ == '__main__'", "'__main__' == __name__")
    return isinstance(test, ast.Compare) and ast.unparse(test) in guards
