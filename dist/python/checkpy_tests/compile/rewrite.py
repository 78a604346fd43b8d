"""Compile tests so that a failed ``assert`` knows the values in it.

Each assert's syntax tree is changed in place. Every operand, call and argument is wrapped where it
stands in a call to an `assertion.Recorder`, which stores the value under a number, its *slot*, and
returns it. So each is still evaluated once, in Python's order, and not at all where ``and``, ``or``
or a chained comparison skips it. For example, ``assert f(x) == 4, "why"`` becomes::

    r = Recorder()
    if not r.operand(4, r.value(3, r.value(1, f)(r.value(2, x)))) == r.operand(5, 4):
        raise r.failure(SHAPE, "why")
    del r

The real names start with "@", so they clash with none of the test's. SHAPE is a constant that
mirrors the condition, and tells the recorder what each slot is (see `Shape`)::

    ("compare", ("==",), (
        ("operand", 4, "f(x)", False, ((3, 1, "f", ((None, 2),)),)),
        ("operand", 5, "4", True, ()),
    ))

The only state is that of one `_AssertRewriter` for each assert: the last slot given out, and the
calls in the operand that it is working on.

Three more things are rewritten, because the student's code may be in another process:

- ``random.randint = fake`` first announces the object and the name, so that the same assignment
  can be made over there.
- ``type(x)`` gives the class of the student's object, not that of its proxy.
- ``a is b`` first shows its operands, since text and numbers lose their identity as they cross.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from types import CodeType
from typing import TYPE_CHECKING, Any, Literal

from checkpy_tests.compile.hooks import IDENTITY, RECORDER_CLASS, TYPE, WATCHER
from checkpy_tests.compile.nodes import is_literal_value, source_text

Rewrite = Callable[[ast.Module, str, list[bytes]], None]
"""Changes a tree in place, given its source, and that source as lines of UTF-8."""

_RECORDER = "@assertion"

_OPERATORS = {
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Is: "is",
    ast.IsNot: "is not",
    ast.In: "in",
    ast.NotIn: "not in",
}
# Nothing inside these is recorded: it runs many times, later, or in another scope.
_OPAQUE = (ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.JoinedStr)

_NO_SLOT = 0
_ABOUT_IDENTITY = (" is ", "id(", "assertIs")

# Shapes are plain tuples, since only those can be constants in compiled code.
if TYPE_CHECKING:
    ArgumentShape = tuple[str | None, int]
    """Its keyword, and its slot. That is `_NO_SLOT` for ``*args``, ``**kwargs`` and a generator."""
    CallShape = tuple[int, int, str, tuple[ArgumentShape, ...]]
    """The slot of the result, that of the function, the function's code, and the arguments."""
    OperandShape = tuple[Literal["operand"], int, str, bool, tuple[CallShape, ...]]
    """The slot, the code, whether that is a literal, and the calls in it from the inside out."""
    Shape = (
        OperandShape
        | tuple[Literal["compare"], tuple[str, ...], tuple[OperandShape, ...]]
        | tuple[Literal["not"], "Shape"]
        | tuple[Literal["and", "or", "if"], tuple["Shape", ...]]
    )
    """A condition. "compare" has the operators and the operands, and "if" the two branches."""


def parse(source: str, path: str) -> ast.Module:
    try:
        return ast.parse(source, path)
    except (RecursionError, MemoryError):
        raise _too_deep(path) from None


def compile_tree(
    tree: ast.Module, source: str, path: str, first: Rewrite | None = None
) -> CodeType:
    """`first` is the test format's own rewrite."""
    lines = source.encode("utf-8", "replace").split(b"\n")
    try:
        if first:
            first(tree, source, lines)
        if "type(" in source:
            _redirect_type(tree)
        if any(word in source for word in _ABOUT_IDENTITY):
            _observe_identity(tree)
        _rewrite_statements(tree, lines)
        return compile(tree, path, "exec", dont_inherit=True)
    except RecursionError:
        raise _too_deep(path) from None


def _too_deep(path: str) -> SyntaxError:
    return SyntaxError("this file is nested too deeply for Python", (path, 1, 0, ""))


def _redirect_type(tree: ast.Module) -> None:
    """Turn ``type(x)`` into ``(redirect @ type)(x)``."""
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and len(node.args) == 1)
    for call in list(calls):
        if isinstance(call.func, ast.Name) and call.func.id == "type":
            # The name is still looked up, since the file may have a `type` of its own.
            chosen = ast.BinOp(ast.Name(TYPE, ast.Load()), ast.MatMult(), call.func)
            call.func = ast.fix_missing_locations(ast.copy_location(chosen, call.func))


def _observe_identity(tree: ast.Module) -> None:
    """Turn ``a is b`` into ``a is (observer @ b)``, and likewise in `id` and `assertIs`."""

    def observed(operand: ast.expr) -> ast.expr:
        shown = ast.BinOp(ast.Name(IDENTITY, ast.Load()), ast.MatMult(), operand)
        return ast.fix_missing_locations(ast.copy_location(shown, operand))

    for node in list(ast.walk(tree)):
        if isinstance(node, ast.Compare) and isinstance(node.ops[0], (ast.Is, ast.IsNot)):
            operands = node.comparators
        elif isinstance(node, ast.Call) and _called_name(node) in ("id", "assertIs", "assertIsNot"):
            operands = node.args
        else:
            continue
        if operands and not isinstance(operands[0], (ast.Constant, ast.Starred)):
            operands[0] = observed(operands[0])


def _called_name(call: ast.Call) -> str:
    """A format's own rewrite may have wrapped the function, so this looks inside."""
    names = (getattr(each, "attr", None) or getattr(each, "id", "") for each in ast.walk(call.func))
    return next((name for name in names if name and not name.startswith("@")), "")


def _announce(target: ast.expr) -> None:
    """Turn the target ``a.b`` into ``watcher(a, "b").b``."""
    for part in getattr(target, "elts", ()):
        _announce(part)
    if isinstance(target, ast.Attribute) and getattr(target.value, "id", "") != "self":
        call = ast.Call(
            ast.Name(WATCHER, ast.Load()), [target.value, ast.Constant(target.attr)], []
        )
        target.value = ast.fix_missing_locations(ast.copy_location(call, target.value))


def _rewrite_statements(node: ast.AST, lines: list[bytes]) -> None:
    """Rewrite the asserts and assignments in all blocks within `node`."""
    for field in ("body", "orelse", "finalbody", "handlers", "cases"):
        block = getattr(node, field, None)
        if not isinstance(block, list):
            continue
        rewritten: list[ast.AST] = []
        for child in block:
            if isinstance(child, ast.Assert):
                rewritten += _AssertRewriter(lines).rewrite(child)
            else:
                for target in getattr(child, "targets", None) or [getattr(child, "target", child)]:
                    _announce(target)
                _rewrite_statements(child, lines)
                rewritten.append(child)
        block[:] = rewritten


def _ask_recorder(method: str, *args: ast.expr) -> ast.Call:
    return ast.Call(ast.Attribute(ast.Name(_RECORDER, ast.Load()), method, ast.Load()), [*args], [])


class _AssertRewriter(ast.NodeTransformer):
    def __init__(self, lines: list[bytes]) -> None:
        self._lines = lines
        self._last_slot = _NO_SLOT
        self._calls: list[CallShape] = []

    def rewrite(self, node: ast.Assert) -> list[ast.stmt]:
        condition, shape = self._condition(node.test)
        constant: Any = shape
        failure = _ask_recorder("failure", ast.Constant(constant), *filter(None, [node.msg]))
        recorder = ast.Call(ast.Name(RECORDER_CLASS, ast.Load()), [], [])
        statements: list[ast.stmt] = [
            ast.Assign([ast.Name(_RECORDER, ast.Store())], recorder),
            ast.If(ast.UnaryOp(ast.Not(), condition), [ast.Raise(failure, None)], []),
            ast.Delete([ast.Name(_RECORDER, ast.Del())]),
        ]
        return [ast.fix_missing_locations(ast.copy_location(each, node)) for each in statements]

    def _condition(self, node: ast.expr) -> tuple[ast.expr, Shape]:
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
            node.operand, shape = self._condition(node.operand)
            return node, ("not", shape)
        if isinstance(node, ast.BoolOp):
            parts, shapes = zip(*map(self._condition, node.values))
            node.values = list(parts)
            return node, ("and" if isinstance(node.op, ast.And) else "or", shapes)
        if isinstance(node, ast.IfExp):
            node.body, if_true = self._condition(node.body)
            node.orelse, if_false = self._condition(node.orelse)
            return node, ("if", (if_true, if_false))
        if isinstance(node, ast.Compare):
            parts, shapes = zip(*map(self._operand, [node.left, *node.comparators]))
            node.left, *node.comparators = parts
            return node, ("compare", tuple(_OPERATORS[type(op)] for op in node.ops), shapes)
        return self._operand(node)

    def _operand(self, node: ast.expr) -> tuple[ast.expr, OperandShape]:
        text, is_literal, self._calls = source_text(node, self._lines), is_literal_value(node), []
        recorded, slot = self._record(self.visit(node), "operand")
        return recorded, ("operand", slot, text, is_literal, tuple(self._calls))

    def _record(self, node: ast.expr, method: str = "value") -> tuple[ast.expr, int]:
        self._last_slot += 1
        call = _ask_recorder(method, ast.Constant(self._last_slot), node)
        return ast.copy_location(call, node), self._last_slot

    def visit(self, node: ast.AST) -> Any:
        """Record each call within an operand."""
        if isinstance(node, _OPAQUE):
            return node
        if not isinstance(node, ast.Call):
            return self.generic_visit(node)
        name = source_text(node.func, self._lines)
        node.func, function_slot = self._record(self.visit(node.func))
        arguments: list[ArgumentShape] = []
        for index, argument in enumerate(node.args):
            slot = _NO_SLOT
            if not isinstance(argument, (ast.Starred, ast.GeneratorExp)):
                node.args[index], slot = self._record(self.visit(argument))
            arguments.append((None, slot))
        for keyword in node.keywords:
            keyword.value, slot = self._record(self.visit(keyword.value))
            arguments.append((keyword.arg, slot if keyword.arg else _NO_SLOT))
        recorded, call_slot = self._record(node)
        self._calls.append((call_slot, function_slot, name, tuple(arguments)))
        return recorded
