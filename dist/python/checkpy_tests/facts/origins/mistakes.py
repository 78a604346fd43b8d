"""Find what is wrong in a line of the tests itself, whatever values reach it.

That is a name that nothing defines, or a call that does not fit a function of the teacher's or of a
library. The error's class and text only say which name or call to look at.
"""

from __future__ import annotations

import ast
import inspect
import sys
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any

from checkpy_base import own_builtins
from checkpy_tests.context import Context
from checkpy_tests.facts.origins.line import ABSENT, Line
from checkpy_tests.facts.origins.source import FUNCTIONS, called_name, header
from checkpy_tests.facts.values import safe_text

_SETTING_ANY_NAME = {"globals", "locals", "exec", "setattr", "__dict__"}
_TEST_DECORATORS = {"test", "passed", "failed"}


def is_miswritten(context: Context, line: Line, error: BaseException) -> bool:
    text = safe_text(error)
    if isinstance(error, NameError):
        return any(_is_undefined(context, line, name) for name in _unset_names(line, error))
    if isinstance(error, AttributeError):
        attributes = (it for it in line.nodes if isinstance(it, ast.Attribute))
        return any(_lacks_attribute(line, it) for it in attributes if repr(it.attr) in text)
    if isinstance(error, ImportError):
        imports = (it for it in line.nodes if isinstance(it, ast.alias))
        return any(_lacks_import(line, it) for it in imports if repr(it.name) in text)
    if isinstance(error, TypeError):
        calls = (it for it in line.nodes if isinstance(it, ast.Call))
        return any(_does_not_fit(context, line, it) for it in calls if called_name(it) in text)
    return False


def idle_setters(line: Line, error: BaseException) -> list[ast.Name | ast.Attribute]:
    """Where the tests would have set the variable, or the attribute of ``self``, that is unset."""
    found: list[ast.AST] = []
    if isinstance(error, NameError):
        found = [it for name in _unset_names(line, error) for it in _setters(line, name)]
    for node in line.nodes:
        is_unset = isinstance(node, ast.Attribute) and repr(node.attr) in safe_text(error)
        if is_unset and _is_self(getattr(node, "value", node)):
            found += line.source.shared.get(called_name(node), [])
    return [each for each in found if isinstance(each, (ast.Name, ast.Attribute))]


def _unset_names(line: Line, error: NameError) -> list[ast.Name]:
    names = (
        it for it in line.nodes if isinstance(it, ast.Name) and repr(it.id) in safe_text(error)
    )
    return [name for name in names if line.value(name) is ABSENT]


def _setters(line: Line, name: ast.Name) -> list[ast.AST]:
    """``total += 1`` cannot be what first sets a name."""
    parents = line.source.parents
    return [it for it in line.source.bindings(name) if not isinstance(parents[it], ast.AugAssign)]


def _is_undefined(context: Context, line: Line, name: ast.Name) -> bool:
    source, flow = line.source, line.flow
    if found := _setters(line, name):
        return not context.has_lost_test and all(_is_in_later_test(line, it) for it in found)
    if not isinstance(source.variable(name, name.id)[0], ast.Module):
        return True
    if flow.may_be_starred(name) or name.id in own_builtins.COPY:
        return False
    starred = [sys.modules.get(module) for module in flow.stars.values()]
    if any(name.id in getattr(it, "__all__", ()) for it in starred if type(it) is ModuleType):
        return False
    for setter in source.shared.get(name.id, []):
        is_on_module = isinstance(setter, ast.Attribute) and not _is_self(setter.value)
        is_in_helper = source.file_of(setter) is not source.file_of(name)
        if is_on_module or (is_in_helper and flow.stars_a_helper(name)):
            return False
    return not _may_be_set_by_text(line, name.id)


def _is_in_later_test(line: Line, setter: ast.AST) -> bool:
    test = line.source.scopes[setter]
    if not isinstance(test, FUNCTIONS) or line.source.uses(test, test.name) or line.caller:
        return False
    is_test = test.name.startswith("test") or any(
        called_name(decorator) in _TEST_DECORATORS for decorator in test.decorator_list
    )
    return is_test and test.lineno > line.frame.f_lineno


def _may_be_set_by_text(line: Line, name: str) -> bool:
    """As by ``globals().update(vars(module))``, or by ``setattr(self, "name", value)``."""
    source, flow = line.source, line.flow
    for node in source.scopes:
        if isinstance(node, (ast.Call, ast.Attribute)) and called_name(node) in _SETTING_ANY_NAME:
            parent, keys = source.parents[node], header(source.statement_of(node))
            if isinstance(parent, ast.Subscript):
                keys = [parent.slice]
            elif called_name(node) == "setattr":
                keys = getattr(node, "args", [])[1:2]
            is_code = called_name(node) == "exec"
            if is_code or flow.reaches_work(keys) or name in flow.texts(keys):
                return True
    return False


def _is_self(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id in ("self", "cls")


def _owner(line: Line, node: ast.AST) -> Any:
    """The object before a dot, if its attributes are the same whatever was handed in."""
    if isinstance(node, ast.Name) and _is_self(node):
        classes = [it for it in line.source.around(node) if isinstance(it, ast.ClassDef)]
        value = line.value(node)
        is_test = classes and (
            classes[0].name.startswith("Test") or hasattr(type(value), "subTest")
        )
        return value if is_test and not line.flow.reaches_work(classes[0].bases) else ABSENT
    if isinstance(node, ast.Name) and len(bindings := line.source.bindings(node)) == 1:
        assignment = line.source.parents[bindings[0]]
        node = assignment.value if isinstance(assignment, ast.Assign) else node
    if isinstance(node, ast.Call) and called_name(node) == "outputOf":
        return ""
    value = line.resolve(node)
    return value if type(value) is ModuleType else ABSENT


def _lacks_attribute(line: Line, node: ast.Attribute) -> bool:
    owner = _owner(line, node.value)
    return owner is not ABSENT and _lacks(line, owner, node.attr, node)


def _lacks_import(line: Line, alias: ast.alias) -> bool:
    name = line.flow.imported_module(alias)
    if name not in sys.modules or line.flow.is_students_module(name):
        return False
    return _lacks(line, sys.modules[name], alias.name, alias)


def _lacks(line: Line, owner: Any, name: str, use: ast.AST) -> bool:
    if hasattr(owner, name):
        return False
    if type(owner) is ModuleType and vars(owner).get("__file__") not in line.source.trees:
        return ast.Attribute not in map(type, line.source.shared.get(name, []))
    is_set = any(each is not use for each in line.source.shared.get(name, []))
    is_starred = type(owner) is ModuleType and any(
        map(line.flow.is_students_module, line.flow.stars.values())
    )
    return type(owner) is str or not (is_set or is_starred or _may_be_set_by_text(line, name))


def _does_not_fit(context: Context, line: Line, call: ast.Call) -> bool:
    function = line.resolve(call.func)
    if isinstance(call.func, ast.Attribute) and _is_self(call.func.value):
        owner = _owner(line, call.func.value)
        is_method = owner is not ABSENT and hasattr(type(owner), call.func.attr)
        function = getattr(owner, call.func.attr) if is_method else ABSENT
    is_plain = type(function) in (FunctionType, BuiltinFunctionType, MethodType, type)
    if not is_plain or context.definition(function):
        return False
    if isinstance(call.func, ast.Name) and type(function) is type:
        classes = [it for it in line.source.bindings(call.func) if isinstance(it, ast.ClassDef)]
        if line.flow.reaches_work(base for each in classes for base in each.bases):
            return False
    if ast.Starred in map(type, call.args) or any(each.arg is None for each in call.keywords):
        return False
    try:
        signature = inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return False
    try:
        signature.bind(*call.args, **{str(each.arg): each for each in call.keywords})
    except TypeError:
        return True
    return False
