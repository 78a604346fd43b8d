"""The syntax of the loaded test files and helpers: where each name gets its values."""

from __future__ import annotations

import ast
import sys
from collections import defaultdict
from collections.abc import Iterator
from types import FrameType, ModuleType
from typing import Any, NamedTuple

from checkpy_base import decoding
from checkpy_tests.access.remote.hidden.spans import Spans, end_of, start_of
from checkpy_tests.compile import rewrite
from checkpy_tests.compile.nodes import last_name
from checkpy_tests.context import Context

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_SCOPES = (ast.Module, ast.ClassDef, *FUNCTIONS, *_COMPREHENSIONS)


class File(NamedTuple):
    tree: ast.Module
    namespace: dict[str, Any]
    spans: Spans


class Sources:
    """A *binding* is a node that gives a name a value: a target, parameter, import or ``def``."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.files: dict[str, File] = {}
        self.parents: dict[Any, Any] = {}
        self.bindings: dict[tuple[Any, str], list[Any]] = defaultdict(list)
        """By scope and name."""
        # Without running the code, we know methods and attributes only by their names.
        self.functions: dict[str, list[Any]] = defaultdict(list)
        self.calls: dict[str, list[ast.Call]] = defaultdict(list)
        self.attributes: dict[str, list[Any]] = defaultdict(list)
        """The bindings of ``x.name``, also those in the body of a class."""
        self.uses: dict[str, list[Any]] = defaultdict(list)
        """Each ``name`` and ``x.name`` that is read. Some of them change the object."""
        self._module_count = 0
        self._file_of: dict[Any, File] = {}
        self._running: dict[tuple[str, Any, int], list[Any]] = {}
        self._reaching: dict[Any, tuple[Any, list[Any]]] = {}
        self._scopes_around: dict[Any, list[Any]] = {}

    def add_loaded(self, frame: Any) -> None:
        """Read the tests' files that are imported or running, unless that was done before."""
        found = []
        if self._module_count != len(sys.modules):
            self._module_count = len(sys.modules)
            modules = [vars(it) for it in list(sys.modules.values()) if type(it) is ModuleType]
            found = [(names.get("__file__"), names) for names in modules]
        while frame:
            found.append((frame.f_code.co_filename, frame.f_globals))
            frame = frame.f_back
        for path, namespace in found:
            is_code = self.context.layout.is_tests(path) and str(path).endswith(".py")
            if is_code and path not in self.files:
                self._add(str(path), namespace)

    def _add(self, path: str, namespace: dict[str, Any]) -> None:
        source = decoding.read_source(path)[0]
        tree = rewrite.parse(source, path)
        file = File(tree, namespace, Spans(self.context.compiler, source, path))
        self.files[path] = self._file_of[tree] = file
        nodes: list[Any] = list(ast.walk(tree))
        self.parents.update({child: node for node in nodes for child in ast.iter_child_nodes(node)})
        outer = [each for each in nodes if isinstance(each, (ast.Global, ast.Nonlocal))]
        declared = {(self.scope_of(each), name) for each in outer for name in each.names}
        for node in nodes:
            is_stored = isinstance(getattr(node, "ctx", None), ast.Store)
            if name := _bound_name(node):
                self._bind(node, name, declared)
            elif isinstance(node, (ast.Name, ast.Attribute)):
                (self.attributes if is_stored else self.uses)[last_name(node)].append(node)
            elif isinstance(node, ast.Call):
                self.calls[last_name(node.func)].append(node)

    def _bind(self, node: Any, name: str, declared: set[tuple[Any, str]]) -> None:
        scope = self.scope_of(node)
        if isinstance(self.parents[node], ast.NamedExpr):
            scope = self.function_of(node) or self.file_of(node).tree
        if (scope, name) in declared:
            outer = (each for each in self.ancestors(scope) if self.bindings.get((each, name)))
            scope = next(outer, self.file_of(node).tree)
        self.bindings[scope, name].append(node)
        if isinstance(node, FUNCTIONS):
            self.functions[name].append(node)
        if isinstance(scope, ast.ClassDef):
            self.attributes[name].append(node)

    def ancestors(self, node: Any) -> Iterator[Any]:
        while node := self.parents.get(node):
            yield node

    def file_of(self, node: Any) -> File:
        return self._file_of[self._scopes(node)[-1]]

    def scope_of(self, node: Any) -> Any:
        return self._scopes(node)[0]

    def function_of(self, node: Any) -> Any:
        """The function whose frame runs `node`, or None."""
        return next((each for each in self._scopes(node) if isinstance(each, FUNCTIONS)), None)

    def _scopes(self, node: Any) -> list[Any]:
        if node not in self._scopes_around:
            self._scopes_around[node] = list(self._find_scopes(node))
        return self._scopes_around[node]

    def _find_scopes(self, node: Any) -> Iterator[Any]:
        """Innermost first. A decorator or a default value lies outside its function."""
        child = node
        for parent in self.ancestors(node):
            is_default = isinstance(child, ast.arguments) and not isinstance(node, ast.arg)
            is_outside = is_default or child in getattr(parent, "decorator_list", ())
            if isinstance(parent, _SCOPES) and not is_outside:
                yield parent
            child = parent

    def reaching(self, use: ast.Name) -> tuple[Any, list[Any]]:
        """Returns the name's scope, and the bindings that may have given it its value there."""
        if use not in self._reaching:
            self._reaching[use] = self._find_reaching(use)
        return self._reaching[use]

    def _find_reaching(self, use: ast.Name) -> tuple[Any, list[Any]]:
        for depth, scope in enumerate(self._scopes(use)):
            bindings = self.bindings.get((scope, use.id))
            if bindings and not (depth and isinstance(scope, ast.ClassDef)):
                return scope, [each for each in bindings if not self._is_gone(each, use, bindings)]
        return None, []

    def _is_gone(self, binding: Any, use: Any, bindings: list[Any]) -> bool:
        """Whether another binding always comes between `binding` and `use`."""
        function = self.function_of(use)
        if self.function_of(binding) is not function:
            return False
        loops = [each for each in self.ancestors(use) if isinstance(each, (ast.For, ast.While))]
        for other in bindings:
            if other is not binding and self._always_precedes(other, use):
                is_between = start_of(other) < start_of(binding) < start_of(use)
                later_loops = set(loops).difference(self.ancestors(other))
                if not is_between and later_loops.isdisjoint(self.ancestors(binding)):
                    return True
        return False

    def _always_precedes(self, binding: Any, use: Any) -> bool:
        statement = next(
            it for it in [binding, *self.ancestors(binding)] if isinstance(it, ast.stmt)
        )
        around = [use, *self.ancestors(use)]
        if self.function_of(binding) is not self.function_of(use):
            return False
        if isinstance(statement, (ast.For, ast.With)):
            return any(each in around for each in statement.body)
        if not isinstance(statement, (ast.Assign, ast.AugAssign)):
            return False
        blocks = (it for _, it in ast.iter_fields(self.parents[statement]) if isinstance(it, list))
        block = next(each for each in blocks if statement in each)
        return any(each in around for each in block[block.index(statement) + 1 :])

    def running(self, frame: FrameType) -> list[Any]:
        """Returns the call that `frame` is making, or else the expressions that it may be in."""
        path = frame.f_code.co_filename
        key = (path, frame.f_code, frame.f_lasti)
        if key not in self._running and path in self.files:
            file = self.files[path]
            nodes = [each for each in ast.walk(file.tree) if isinstance(each, ast.expr)]
            span, line = file.spans.of_call(frame), frame.f_lineno
            calls = [each for each in nodes if isinstance(each, ast.Call) and end_of(each) == span]
            self._running[key] = calls or [
                each
                for each in nodes
                if each.lineno <= line <= (each.end_lineno or 0)
                and not isinstance(self.parents[each], ast.expr)
                and not isinstance(getattr(each, "ctx", None), ast.Store)
            ]
        return self._running.get(key, [])


def _bound_name(node: Any) -> str | None:
    if isinstance(node, ast.Name):
        return node.id if isinstance(node.ctx, ast.Store) else None
    if isinstance(node, ast.alias):
        return node.asname or node.name.partition(".")[0]
    # Definitions, ``except … as name`` and patterns have a `name`.
    return node.arg if isinstance(node, ast.arg) else getattr(node, "name", None)
