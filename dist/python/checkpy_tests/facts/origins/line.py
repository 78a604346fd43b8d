"""A line of the tests that an error passed through, with the values that it had."""

from __future__ import annotations

import ast
import sys
from types import FrameType, ModuleType
from typing import Any

from checkpy_tests.context import Context
from checkpy_tests.facts.origins.flow import Flow
from checkpy_tests.facts.origins.source import Source, called_name, header, walk

ABSENT: Any = object()


class Files:
    """The tests' files that are loaded, each read once."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._flow = Flow(context, Source([]))
        self._statements: dict[tuple[str, int, str], list[ast.AST]] = {}

    def flow(self, paths: list[str]) -> Flow:
        modules = (vars(each) for each in [*sys.modules.values()] if type(each) is ModuleType)
        loaded = filter(self._context.layout.is_tests, (each.get("__file__") for each in modules))
        known = self._flow.source.trees.keys()
        wanted = {*paths, *(str(path) for path in loaded if str(path).endswith(".py")), *known}
        if wanted != known:
            self._flow, self._statements = Flow(self._context, Source(sorted(wanted))), {}
        return self._flow

    def line(self, frame: FrameType, number: int, callees: list[FrameType]) -> Line:
        place = frame.f_code.co_filename, number, frame.f_code.co_name
        if place not in self._statements:
            self._statements[place] = self._flow.source.statements_at(*place)
        return Line(self._flow, self._statements[place], frame, callees)


class Line:
    """`callees` are the frames that follow in the traceback."""

    def __init__(
        self, flow: Flow, statements: list[ast.AST], frame: FrameType, callees: list[FrameType]
    ) -> None:
        self.flow, self.source, self.statements = flow, flow.source, statements
        self.frame, self.callees = frame, callees
        self.parts = [part for statement in statements for part in header(statement)]
        self.nodes = [*walk(self.parts)]
        self.caller: Line | None = None
        """The tests' line that called this one's function itself."""

    def value(self, name: ast.Name) -> Any:
        frame = self.frame
        if not isinstance(self.source.variable(name, name.id)[0], ast.Module):
            return frame.f_locals.get(name.id, ABSENT)
        return frame.f_globals.get(name.id, frame.f_builtins.get(name.id, ABSENT))

    def resolve(self, node: ast.AST) -> Any:
        """What a name such as ``os.path.join`` stands for, if the student has no say in that."""
        if isinstance(node, ast.Attribute):
            owner = self.resolve(node.value)
            is_fixed = type(owner) is ModuleType and all(
                isinstance(each, (ast.FunctionDef, ast.ClassDef))
                for each in self.source.shared.get(node.attr, [])
            )
            return getattr(owner, node.attr, ABSENT) if is_fixed else ABSENT
        if not isinstance(node, ast.Name):
            return ABSENT
        if self.flow.may_be_starred(node):
            return self.value(node) if self._is_original(node) else ABSENT
        for binding in self.source.bindings(node):
            if isinstance(binding, ast.alias):
                origins = [binding, *self.source.shared.get(binding.name, [])]
                modules = [self.flow.imported_module(it) for it in origins if type(it) is ast.alias]
                is_assigned = ast.Name in map(type, origins)
                if is_assigned or any(map(self.flow.is_students_module, modules)):
                    return ABSENT
            elif not isinstance(binding, (ast.FunctionDef, ast.ClassDef)):
                return ABSENT
        return self.value(node)

    def _is_original(self, name: ast.Name) -> bool:
        """Whether it is still our function or the library's module, after ``import *``."""
        value, bindings = self.value(name), self.source.bindings(name)
        if type(value) is ModuleType:
            imports = (self.source.parents[each] for each in bindings)
            is_imported = set(map(type, imports)) == {ast.Import}
            return (
                is_imported
                and not self.flow.is_students_module(name.id)
                and value.__name__ == name.id
            )
        return value is getattr(sys.modules["checkpy"], name.id, ABSENT)

    def failed_calls(self) -> list[ast.Call]:
        """The calls on this line that may be the one in which the error was raised."""
        names = {"open", "__import__"}
        for callee in self.callees[:2]:  # the first may be a wrapper
            names |= {callee.f_code.co_name, type(callee.f_locals.get("self")).__name__}
        return [it for it in self.nodes if isinstance(it, ast.Call) and called_name(it) in names]

    def arguments(self, call: ast.Call) -> list[ast.AST]:
        """With the function too, if that may be a method or the student's."""
        is_fixed = self.resolve(call.func) is not ABSENT
        return [*call.args, *call.keywords, *([] if is_fixed else [call.func])]
