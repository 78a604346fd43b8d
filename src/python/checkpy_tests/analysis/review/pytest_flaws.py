"""Find the mistakes that keep a test from ever failing in a pytest or unittest file."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from checkpy_tests.analysis.review.source_flaws import is_verdict, returned_verdicts
from checkpy_tests.analysis.syntax import SourceFile, last_name

if TYPE_CHECKING:
    from checkpy_base.protocol import Flaw

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_NAMED_AS_MESSAGE = re.compile(r"msg|message|err|hint|fail|feedback|reason|desc|text|expl", re.I)
_NAMED_AS_VALUE = re.compile(r"expect|correct|want|answer|solution|result|actual", re.I)


def find(file: SourceFile, coursework: list[str]) -> list[Flaw]:
    def flaw(kind: Any, node: Any, name: str) -> Flaw:
        return {"kind": kind, "at": (file.path, node.lineno), "name": name}

    flaws: list[Flaw] = []
    for scope in (file.tree, *(it.node for it in file.uses if isinstance(it.node, ast.ClassDef))):
        tests = list(_tests_in(scope))
        last = {test.name: test for test in tests}
        for test in tests:
            if (other := last[test.name]) is not test:
                flaws.append({**flaw("sameName", test, test.name), "otherLine": other.lineno})
            elif isinstance(test, _FUNCTIONS):
                flaws += [flaw("returns", it, test.name) for it in returned_verdicts(file, test)]
    for node in (use.node for use in file.uses):
        if isinstance(node, ast.Call) and _compares_nothing(file, node):
            flaws.append(flaw("notCompared", node, last_name(node.func)))
    imported = list(_imported_names(file, coursework))
    if len({name for _, name in imported}) > 1:
        flaws.append(flaw("importsSeveral", imported[0][0], ""))
    return flaws


def _tests_in(scope: ast.AST) -> Iterator[ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef]:
    """The tests that `scope` defines without a condition, and the classes that hold tests."""
    for node in getattr(scope, "body", ()):
        if isinstance(node, ast.ClassDef) and any(_tests_in(node)):
            yield node
        elif isinstance(node, _FUNCTIONS) and node.name.startswith("test"):
            decorators = (getattr(each, "func", each) for each in node.decorator_list)
            if "fixture" not in map(last_name, decorators):
                yield node


def _compares_nothing(file: SourceFile, call: ast.Call) -> bool:
    """Whether the message in ``assertTrue(a, b)`` looks like a value that `a` should equal."""
    method = last_name(call.func)
    if method not in ("assertTrue", "assertFalse") or len(call.args) < 2:
        return False
    first, second = call.args[:2]
    if is_verdict(file, first) or ast.dump(second) in map(ast.dump, ast.walk(first)):
        return False
    if isinstance(second, ast.Constant) and second.value is (method == "assertTrue"):
        return False
    return len(call.args) == 2 and not _may_be_message(file, second)


def _may_be_message(file: SourceFile, node: ast.expr) -> bool:
    if isinstance(node, (ast.List, ast.Tuple, ast.Set, ast.Dict)):
        return False
    if isinstance(node, ast.Call):
        return last_name(node.func) != "approx"
    name = last_name(node.value if isinstance(node, ast.Subscript) else node)
    if not name:
        return _may_be_text(node)
    if _NAMED_AS_MESSAGE.search(name) or _NAMED_AS_VALUE.search(name):
        return bool(_NAMED_AS_MESSAGE.search(name))
    sources = list(_sources_of(file, name))
    return not sources or any(map(_may_be_text, sources))


def _sources_of(file: SourceFile, name: str) -> Iterator[ast.expr]:
    """What is assigned to `name` anywhere in the file, or looped over with it."""
    for node in (use.node for use in file.uses):
        if isinstance(node, ast.Assign) and name in map(last_name, ast.walk(node.targets[0])):
            yield node.value
        elif isinstance(node, ast.For) and name in map(last_name, ast.walk(node.target)):
            yield node.iter


def _may_be_text(node: ast.expr) -> bool:
    constants = [each.value for each in ast.walk(node) if isinstance(each, ast.Constant)]
    return not constants or str in map(type, constants)


def _imported_names(file: SourceFile, coursework: list[str]) -> Iterator[tuple[ast.AST, str]]:
    """Each name that the file takes from the student as it loads."""
    for use in file.uses:
        node = use.node
        is_loading = isinstance(node, ast.ImportFrom) and not use.is_in_function
        if is_loading and set(str(getattr(node, "module", "")).split(".")) & set(coursework):
            yield from ((node, it.name) for it in getattr(node, "names", ()) if it.name != "*")
