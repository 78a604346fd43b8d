"""Make small wrong variants of a model solution. Each changes the text in one place.

Nothing is changed that tests rightly ignore: docstrings, annotations, the wording of an exception,
prompts unless the tests look at the dialogue, and the main program unless they run it.
"""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from checkpy_tests.analysis.syntax import is_main_guard

_OPERATORS: dict[type, tuple[str, ...]] = {
    ast.Add: ("+", "-"),
    ast.Sub: ("-", "+"),
    ast.Mult: ("*", "+"),
    ast.Div: ("/", "//", "*"),
    ast.FloorDiv: ("//", "/"),
    ast.Mod: ("%", "//"),
    ast.Pow: ("**", "*"),
    ast.BitAnd: ("&", "|"),
    ast.BitOr: ("|", "&"),
    ast.And: ("and", "or"),
    ast.Or: ("or", "and"),
    ast.Eq: ("==", "!="),
    ast.NotEq: ("!=", "=="),
    ast.Lt: ("<", "<=", ">"),
    ast.LtE: ("<=", "<", ">="),
    ast.Gt: (">", ">=", "<"),
    ast.GtE: (">=", ">", "<="),
    ast.In: ("in", "not in"),
    ast.NotIn: ("not in", "in"),
    ast.Is: ("is", "is not"),
    ast.IsNot: ("is not", "is"),
}
"""For each operator: its text, and then the texts that replace it."""
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}
_DROPPED = (ast.Expr, ast.Assign, ast.AugAssign, ast.Raise, ast.Break, ast.Continue, ast.Delete)
_UNCHECKED_KEYWORDS = {"encoding", "newline", "flush", "figsize", "dpi", "color", "alpha", "help"}
_UNCHECKED_CALLS = {"show", "close", "tight_layout", "flush", "figure"}
_RUNS_MAIN = {"runScript", "__main__", "subprocess", "runpy", "main", "plotOf"}
_MAX_VARIANTS = 2000


class Edit(NamedTuple):
    start: int
    end: int
    """Offsets in the UTF-8 bytes, which is how `ast` counts columns."""
    text: str


def make(programs: list[str], tests: list[ast.Module]) -> list[dict[str, Any]]:
    """Returns for each variant its program's index, a `line`, and the lines removed and added."""
    # A suite's own ``unittest.main()`` does not run the solution's main program.
    statements = (each for tree in tests for each in tree.body if not is_main_guard(each))
    words = {word for statement in statements for word in _words(statement)}
    found = []
    warnings.simplefilter("ignore")
    for index, text in enumerate(programs):
        try:
            source = _Source(text, words)
        except (SyntaxError, ValueError, RecursionError):
            continue
        edits = list(dict.fromkeys(source.edits()))
        for edit in edits[:: len(edits) // _MAX_VARIANTS + 1]:
            if change := source.apply(edit):
                found.append({"program": index, **change})
    return found


def _words(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        for field in ("id", "attr", "name", "module", "value"):
            if isinstance(word := getattr(node, field, None), str):
                yield word


def _called(node: ast.AST) -> str:
    function = getattr(node, "func", None)
    return str(getattr(function, "id", getattr(function, "attr", "")))


class _Source:
    def __init__(self, text: str, words_of_tests: set[str]) -> None:
        self._data, self._tree, self._words = text.encode(), ast.parse(text), words_of_tests
        self._line_starts = [0, *(end.end() for end in re.finditer(b"\n", self._data))]

    def apply(self, edit: Edit) -> dict[str, Any] | None:
        data = self._data
        first = data.rfind(b"\n", 0, edit.start) + 1
        last = (data + b"\n").index(b"\n", edit.end)
        added = data[first : edit.start] + edit.text.encode() + data[edit.end : last]
        try:
            compile(data[:first] + added + data[last:], "variant", "exec", dont_inherit=True)
        except (SyntaxError, ValueError):
            return None
        return {
            "line": data.count(b"\n", 0, first) + 1,
            "removed": data[first:last].decode().split("\n"),
            "added": added.decode().split("\n"),
        }

    def edits(self) -> Iterator[Edit]:
        runs_main = bool(self._words & _RUNS_MAIN)
        for statement in self._tree.body:
            is_main = is_main_guard(statement) or getattr(statement, "name", "") == "main"
            if runs_main or not is_main:
                yield from self._edits_under(statement)

    def _edits_under(self, node: ast.AST) -> Iterator[Edit]:
        if self._is_unchecked(node):
            return
        if is_main_guard(node) and isinstance(node, ast.If):
            children: list[ast.AST] = [*node.body]
        else:
            yield from self._node_edits(node)
            annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
            children = [each for each in ast.iter_child_nodes(node) if each not in annotations]
        if isinstance(node, (ast.Raise, ast.Assert)):
            return
        # before Python 3.12, `ast` misplaces some of its fields
        if isinstance(node, ast.JoinedStr):
            fields = (each.value for each in node.values if isinstance(each, ast.FormattedValue))
            children = [each for each in fields if self._has_right_position(each)]
        for child in children:
            yield from self._edits_under(child)

    def _is_unchecked(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Expr):
            return isinstance(node.value, ast.Constant) or _called(node.value) in _UNCHECKED_CALLS
        if isinstance(node, ast.keyword):
            return node.arg in _UNCHECKED_KEYWORDS
        return _called(node) == "input" and "dialogue" not in self._words

    def _node_edits(self, node: ast.AST) -> Iterator[Edit]:
        returned = node.value if isinstance(node, ast.Return) else None
        if isinstance(node, _DROPPED) or (returned and getattr(returned, "value", 0) is not None):
            yield Edit(*self._span(node), "pass")
        if isinstance(node, ast.BinOp):
            yield from self._swap(node.left, node.op, node.right)
        elif isinstance(node, ast.AugAssign):
            yield from self._swap(node.target, node.op, node.value)
        elif isinstance(node, ast.BoolOp):
            for left, right in zip(node.values, node.values[1:]):
                yield from self._swap(left, node.op, right)
        elif isinstance(node, ast.Compare):
            for left, op, right in zip([node.left, *node.comparators], node.ops, node.comparators):
                yield from self._swap(left, op, right)
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, (ast.Not, ast.USub)):
            start, end = self._span(node)
            yield Edit(start, end, re.sub(r"^(not\s*|-)", "", self._text(node)))
        elif isinstance(node, ast.Constant):
            yield from (Edit(*self._span(node), text) for text in self._other_constants(node))
        elif isinstance(node, ast.Slice):
            yield from self._shift(node.lower, node.upper)
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            if node.func.id == "range":
                yield from self._shift(*node.args[:2])
            elif node.func.id in _OPPOSITES:
                yield Edit(*self._span(node.func), _OPPOSITES[node.func.id])

    def _swap(self, left: ast.AST, op: ast.AST, right: ast.AST) -> Iterator[Edit]:
        written, *others = _OPERATORS.get(type(op), ("",))
        start, end = self._span(left)[1], self._span(right)[0]
        between = re.sub(rb"#.*", lambda comment: b" " * len(comment[0]), self._data[start:end])
        found = re.search(rb"\s+".join(map(re.escape, written.encode().split())), between)
        for other in others if found else ():
            yield Edit(start + found.start(), start + found.end(), other)  # type: ignore[union-attr]

    def _shift(self, *bounds: ast.expr | None) -> Iterator[Edit]:
        """Move each bound up and down by one. A literal number is changed as a constant instead."""
        for bound in bounds:
            if isinstance(bound, (ast.Name, ast.Call, ast.Attribute, ast.Subscript)):
                end = self._span(bound)[1]
                yield from (Edit(end, end, change) for change in (" + 1", " - 1"))

    def _other_constants(self, node: ast.Constant) -> list[str]:
        value, text = node.value, self._text(node)
        if isinstance(value, bool):
            return [str(not value)]
        if isinstance(value, (int, float)):
            return [f"{value + 1:.12g}" if isinstance(value, float) else str(value + 1)]
        opening = re.match(r"[rRuU]?('''|\"\"\"|'|\")", text)
        if isinstance(value, str) and opening:
            return [f"{opening[0]}X{text[opening.end() :]}"]
        return []

    def _span(self, node: Any) -> tuple[int, int]:
        start = self._line_starts[node.lineno - 1] + node.col_offset
        return start, self._line_starts[node.end_lineno - 1] + node.end_col_offset

    def _text(self, node: ast.AST) -> str:
        return self._data[slice(*self._span(node))].decode("utf-8", "replace")

    def _has_right_position(self, node: ast.expr) -> bool:
        try:
            return ast.dump(ast.parse(self._text(node), mode="eval").body) == ast.dump(node)
        except (SyntaxError, ValueError, IndexError):
            return False
