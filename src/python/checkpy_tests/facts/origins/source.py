"""The tests' files as syntax trees, with the places where each name is set and used."""

from __future__ import annotations

import ast
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator

from checkpy_base import decoding

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_STATEMENTS = (ast.stmt, ast.ExceptHandler)

Variable = tuple[ast.AST, str]
"""A scope, and a name in it."""


def bound_name(node: ast.AST) -> str | None:
    """The name that this node sets, if any."""
    if isinstance(node, ast.Name):
        return node.id if isinstance(node.ctx, ast.Store) else None
    if isinstance(node, ast.alias):
        return (node.asname or node.name).partition(".")[0]
    if isinstance(node, ast.arg):
        return node.arg
    name = getattr(node, "name", None) or getattr(node, "rest", None)  # def, class, except, case
    return name if isinstance(name, str) else None


def called_name(call: ast.AST) -> str:
    """``b`` for ``a.b()`` and for ``b()``."""
    function = getattr(call, "func", call)
    return str(getattr(function, "attr", None) or getattr(function, "id", ""))


def header(statement: ast.AST) -> list[ast.AST]:
    """The parts of a statement, without the statements inside it."""
    return [part for part in ast.iter_child_nodes(statement) if not isinstance(part, _STATEMENTS)]


def walk(parts: Iterable[ast.AST]) -> Iterator[ast.AST]:
    return (node for part in parts for node in ast.walk(part))


class Source:
    def __init__(self, paths: Iterable[str]) -> None:
        self.trees: dict[str, ast.Module] = {}
        self.parents: dict[ast.AST, ast.AST] = {}
        self.scopes: dict[ast.AST, ast.AST] = {}
        """For each node: the function, class, comprehension or module that it runs in."""
        self._declared: dict[Variable, ast.AST] = {}
        for path in paths:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                self.trees[path] = ast.parse(decoding.read_source(path)[0])
            self._add(self.trees[path])
        self._locals = {(scope, bound_name(node)) for node, scope in self.scopes.items()}

        self._bindings: dict[Variable, list[ast.AST]] = defaultdict(list)
        self._uses: dict[Variable, list[ast.Name]] = defaultdict(list)
        self.shared: dict[str, list[ast.AST]] = defaultdict(list)
        """By name: all that sets it in a module, in a class or on an object, in any file."""
        self.borrowed: set[str] = set()
        """The names that any file imports, or uses as an attribute."""
        for node in self.scopes:
            self._index(node)

    def _add(self, tree: ast.Module) -> None:
        pending: list[tuple[ast.AST, ast.AST]] = [(tree, tree)]
        while pending:
            node, scope = pending.pop()
            if isinstance(node, (ast.Global, ast.Nonlocal)):
                self._declared.update({(scope, name): node for name in node.names})
            opens_scope = isinstance(node, (*FUNCTIONS, ast.Lambda, ast.ClassDef, *_COMPREHENSIONS))
            outside = {*getattr(node, "decorator_list", ()), *getattr(node, "bases", ())}
            for child in ast.iter_child_nodes(node):
                inner = node if opens_scope and child not in outside else scope
                if isinstance(node, ast.NamedExpr) and child is node.target:
                    while isinstance(inner, _COMPREHENSIONS):
                        inner = self.scopes[inner]
                self.parents[child], self.scopes[child] = node, inner
                pending.append((child, inner))

    def _index(self, node: ast.AST) -> None:
        if name := bound_name(node):
            variable = self.variable(node, name)
            self._bindings[variable].append(node)
            if isinstance(variable[0], (ast.Module, ast.ClassDef)):
                self.shared[name].append(node)
        elif isinstance(node, ast.Name):
            self._uses[self.variable(node, node.id)].append(node)
        if isinstance(node, ast.alias):
            self.borrowed.add(node.name)
        elif isinstance(node, ast.Attribute):
            self.borrowed.add(node.attr)
            if isinstance(node.ctx, ast.Store):
                self.shared[node.attr].append(node)

    def variable(self, node: ast.AST, name: str) -> Variable:
        """What `name` means at `node`, by Python's rules."""
        scope = first = self.scopes[node]
        while not isinstance(scope, ast.Module):
            declared = self._declared.get((scope, name))
            is_visible = scope is first or not isinstance(scope, ast.ClassDef)
            if is_visible and isinstance(declared, ast.Global):
                return self.file_of(scope), name
            if is_visible and declared is None and (scope, name) in self._locals:
                break
            scope = self.scopes[scope]
        return scope, name

    def bindings(self, name: ast.Name) -> list[ast.AST]:
        return self._bindings.get(self.variable(name, name.id), [])

    def uses(self, node: ast.AST, name: str) -> list[ast.Name]:
        return self._uses.get(self.variable(node, name), [])

    def around(self, node: ast.AST) -> Iterator[ast.AST]:
        """`node`, and then all that holds it, outwards."""
        yield node
        while node in self.parents:
            node = self.parents[node]
            yield node

    def file_of(self, node: ast.AST) -> ast.AST:
        return [*self.around(node)][-1]

    def path_of(self, node: ast.AST) -> str:
        return next(path for path, tree in self.trees.items() if tree is self.file_of(node))

    def statement_of(self, node: ast.AST) -> ast.AST:
        return next(each for each in self.around(node) if isinstance(each, _STATEMENTS))

    def blocks_around(self, statement: ast.AST) -> Iterator[ast.AST]:
        """Each ``if``, ``try``, ``with`` or loop that holds it, within its function."""
        for block in [*self.around(statement)][1:]:
            if isinstance(block, (*FUNCTIONS, ast.ClassDef, ast.Module)):
                return
            yield block

    def statements_at(self, path: str, line: int, function: str) -> list[ast.AST]:
        """Those that may have been running, given the function and the line of a frame."""
        found: list[ast.AST] = []
        for node in ast.walk(self.trees[path]):
            if not isinstance(node, _STATEMENTS) or getattr(node, "name", None) == function:
                continue
            parts = [*walk(header(node))] if hasattr(node, "body") else [node]
            lines = [
                getattr(it, end, node.lineno) for it in parts for end in ("lineno", "end_lineno")
            ]
            if min([node.lineno, *lines]) <= line <= max([node.lineno, *lines]):
                found.append(node)
        return found
