"""Inspect the student's source code without running it."""

from __future__ import annotations

import ast
import io
import os
import re
from collections.abc import Iterator
from typing import Any

from checkpy_tests.access import runs  # noqa: F401  An earlier release had this name here.
from checkpy_tests.context import FileName, current

__all__ = [
    "AbstractSyntaxTree",
    "getAstNodes",
    "getFunctionCalls",
    "getFunctionDefinitions",
    "getNumbersFrom",
    "getSource",
    "getSourceOfDefinitions",
    "removeComments",
]

_DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def getSource(fileName: FileName = None) -> str:
    """The text of the student's file.

    Example::

        assert "TODO" not in static.getSource()
    """
    current().activity.read_source = True
    return current().read_source(fileName)


def getSourceOfDefinitions(fileName: FileName = None) -> str:
    """Only the imports, functions and classes of the student's file.

    Example::

        square = getFunction("square", src=static.getSourceOfDefinitions())
    """
    source = getSource(fileName)
    lines = source.split("\n")
    kept = set(_definition_lines(_parse(source)))
    in_place = "\n".join(line if index in kept else "" for index, line in enumerate(lines))
    compact = "\n".join(lines[index] for index in sorted(kept))
    current().sources_in_place[compact] = in_place
    return compact


def _definition_lines(tree: ast.Module) -> Iterator[int]:
    for node in tree.body:
        if isinstance(node, _DEFINITIONS):
            first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
            yield from range(first - 1, node.end_lineno or first)


def removeComments(source: str) -> str:
    """`source` without its ``#`` comments. Strings and docstrings stay."""
    import tokenize

    lines = source.split("\n")
    try:
        tokens = list(tokenize.generate_tokens(io.StringIO(source).readline))
    except (tokenize.TokenError, SyntaxError):
        _parse(source)  # raises the error as Python words it, with the student's file and line
        raise
    for token in tokens:
        if token.type == tokenize.COMMENT:
            row, column = token.start
            lines[row - 1] = lines[row - 1][:column]
    return "\n".join(lines)


def getNumbersFrom(text: str) -> list[float]:
    """The numbers in `text`: ``"pages 1-2, -0.5"`` returns ``[1, 2, -0.5]``."""
    numbers: list[float] = []
    # The character that ends a number is skipped, so the dash in "1-2" is no minus sign.
    for token in re.findall(r"([-+]?[\d.¹²³⁰⁴-⁹₀-₉]*)(?:.|\Z)", text, flags=re.DOTALL):
        try:
            numbers.append(float(".".join(token.split(".")[:2])) if "." in token else int(token))
        except ValueError:
            continue
    return numbers


def getFunctionCalls(source: str | None = None) -> list[str]:
    """The dotted name of every call.

    Example::

        assert "plt.show" in static.getFunctionCalls()
    """
    calls = [node for node in _children_first(_parse(source)) if isinstance(node, ast.Call)]
    return [".".join(_names_in(call.func)) for call in calls]


def _names_in(tree: ast.AST) -> Iterator[str]:
    for node in _children_first(tree):
        if isinstance(node, ast.Name):
            yield node.id
        elif isinstance(node, ast.Attribute):
            yield node.attr


def getFunctionDefinitions(source: str | None = None) -> list[str]:
    """The name in every ``def``, methods and inner functions too.

    Example::

        assert "square" in static.getFunctionDefinitions()
    """
    names = [node.name for node in getAstNodes(ast.FunctionDef, source=source)]
    current().activity.definitions = names
    return names


def getAstNodes(*types: Any, source: str | None = None) -> list[Any]:
    """Every node of those types, parents first.

    Example::

        assert len(static.getAstNodes(ast.For, ast.While)) == 1
    """
    wanted = tuple(each for each in types if not isinstance(each, str))
    return [node for node in _parents_first(_parse(source)) if isinstance(node, wanted)]


class AbstractSyntaxTree:
    """Answers ``in`` for node types. A failure points at the student's line.

    Example::

        assert ast.Break not in static.AbstractSyntaxTree(), "do not use break"
    """

    def __init__(self, fileName: FileName = None) -> None:
        self.source = getSource(fileName)
        self.foundNodes: list[Any] = []
        self._path = current().full_path(fileName)

    def __contains__(self, item: Any) -> bool:
        line = 1
        self.foundNodes = []
        for node in _parents_first(_parse(self.source, self._path)):
            line = getattr(node, "lineno", line)  # operators have no line of their own
            if isinstance(node, item):
                if not self.foundNodes:
                    current().activity.constructs[_type_name(item)] = (self._path, line)
                self.foundNodes.append(node)
        return bool(self.foundNodes)

    def __repr__(self) -> str:
        return os.path.basename(self._path)


def _type_name(nodeType: Any) -> str:
    return str(getattr(nodeType, "__name__", nodeType))


def _parse(source: str | None, path: str | None = None) -> ast.Module:
    if source is None:
        source = getSource()
    return ast.parse(source, path or current().source_paths.get(source, "<source>"))


def _parents_first(tree: ast.AST) -> Iterator[ast.AST]:
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(list(ast.iter_child_nodes(node))))


def _children_first(tree: ast.AST) -> list[ast.AST]:
    pending, nodes = [tree], []
    while pending:
        nodes.append(pending.pop())
        pending.extend(ast.iter_child_nodes(nodes[-1]))
    return nodes[::-1]
