"""Follow a name or an attribute one step back, to what was assigned to it or put in it."""

from __future__ import annotations

import ast
import builtins
import sys
from types import ModuleType
from typing import Any, NamedTuple, Union

from checkpy_tests.access.remote.hidden import stack, values
from checkpy_tests.access.remote.hidden.sources import FUNCTIONS, Sources
from checkpy_tests.access.remote.hidden.stack import ABSENT, Invocation
from checkpy_tests.access.remote.hidden.values import FOREIGN, OWN, PLAIN, Origins
from checkpy_tests.compile.nodes import last_name

# A way into a container is one of these, or else an index or a key.
LOOP, KEY, ANY = object(), object(), object()
FILLS = object()
"""A way into a function, to what it may put in an argument. Only a foreign one counts."""

_ADDING_ONE = {"append", "appendleft", "add", "insert", "setdefault", "put"}
_ADDING_MANY = {"extend", "update", "write"}
_IMMUTABLE = (str, bytes, int, float, tuple)


class Part(NamedTuple):
    """The value of `node` in `invocation`, or what is reached from it by `ways`."""

    node: Any
    invocation: Invocation
    ways: tuple[Any, ...] = ()


Source = Union[Part, Origins]


class Names:
    def __init__(self, sources: Sources) -> None:
        self._sources, self._layout = sources, sources.context.layout
        self._calls: dict[tuple[Any, Any, Invocation], Invocation] = {}
        self._unknown = Invocation(None, None, [])

    def live(self, node: Any, invocation: Invocation) -> Any:
        """The present value of a name, or of a name in a module. Otherwise ABSENT."""
        if isinstance(node, ast.Attribute):
            owner = self.live(node.value, invocation)
            return getattr(owner, node.attr, ABSENT) if type(owner) is ModuleType else ABSENT
        if not isinstance(node, ast.Name):
            return ABSENT
        scope, bindings = self._sources.reaching(node)
        if scope and not isinstance(scope, ast.Module):
            function = self._sources.function_of(bindings[0]) if bindings else None
            owners = [each for each in invocation.outwards() if each.function is function]
            is_here = self._sources.function_of(node) is invocation.function
            seen = [invocation] if is_here else []
            found = (each.variables.get(node.id, ABSENT) for each in [*seen, *owners[:1]])
            return next((each for each in found if each is not ABSENT), ABSENT)
        namespace = self._sources.file_of(node).namespace
        return namespace.get(node.id, vars(builtins).get(node.id, ABSENT))

    def of_name(self, part: Part) -> list[Source]:
        name, value = part.node.id, self.live(part.node, part.invocation)
        scope, bindings = self._sources.reaching(part.node)
        if scope is None:  # a built-in, or from ``import *``
            is_own = name in ("__file__", "__name__")
            return [frozenset([OWN])] if is_own else self._imported(name, value, part)
        found = [each for binding in bindings for each in self._bound(binding, value, part)]
        if type(value) not in _IMMUTABLE:
            found += self._changes(self._uses(name, scope), value, part)
        return found

    def _uses(self, name: str, scope: Any) -> list[ast.Name]:
        """Of a variable, and of each other name that it gets by ``other = name``."""
        sources = self._sources
        variables, found = [(name, scope)], []
        for name, scope in variables:  # grows as it goes
            for use in sources.uses[name]:
                if isinstance(use, ast.Name) and sources.reaching(use)[0] is scope:
                    found.append(use)
                    targets = getattr(sources.parents[use], "targets", ())
                    others = {
                        (it.id, sources.scope_of(it)) for it in targets if type(it) is ast.Name
                    }
                    variables += others.difference(variables)
        return found

    def of_attribute(self, part: Part) -> list[Source]:
        """What the tests store under this name, in whatever object. Empty if they never do."""
        name, value = part.node.attr, self.live(part.node, part.invocation)
        if value is not ABSENT:
            return self._imported(name, value, part)
        bindings = self._sources.attributes[name]
        found = [each for binding in bindings for each in self._bound(binding, ABSENT, part)]
        uses = [each for each in self._sources.uses[name] if isinstance(each, ast.Attribute)]
        return found and [*found, *self._changes(uses, ABSENT, part)]

    def results(self, function: Any, site: Any, part: Part) -> list[Source]:
        """What a function of the tests' returns or yields, when it is called at `site`."""
        invocation = self._enter(function, site, part.invocation)
        if isinstance(function, ast.Lambda):
            return [Part(function.body, invocation, part.ways)]
        found: list[Source] = []
        for node in ast.walk(function):
            is_result = isinstance(node, (ast.Return, ast.Yield, ast.YieldFrom))
            value = (
                is_result and self._sources.function_of(node) is function and vars(node)["value"]
            )
            if value:
                is_item = isinstance(node, ast.Yield) and part.ways[:1] == (LOOP,)
                found.append(Part(value, invocation, part.ways[is_item:]))
        return found

    def _enter(self, function: Any, site: Any, caller: Invocation) -> Invocation:
        """There is one invocation for each call, and recursion makes no new ones."""
        for each in caller.outwards():
            if each.function is function and each.sites == [site]:
                return each
        made = Invocation(function, caller, [site] if site else [])
        return self._calls.setdefault((function, site, caller), made)

    def _where(self, node: Any, invocation: Invocation) -> Invocation:
        """The invocation that evaluates `node`, if it is `invocation` or has led to that."""
        function = self._sources.function_of(node)
        around = [each for each in invocation.outwards() if each.function is function]
        return around[0] if around else self._unknown

    def _bound(self, binding: Any, value: Any, part: Part) -> list[Source]:
        invocation, ways = self._where(binding, part.invocation), part.ways
        if isinstance(binding, ast.arg):
            return self._passed(binding, value, Part(binding, invocation, ways))
        if isinstance(binding, ast.alias):
            return self._imported(binding.name, value, part)
        if isinstance(binding, (*FUNCTIONS, ast.ClassDef)):
            is_property = any("property" in last_name(it) for it in vars(binding)["decorator_list"])
            return self.results(binding, None, part) if is_property else [frozenset([OWN])]
        parent = self._sources.parents[binding]
        while isinstance(parent, (ast.Tuple, ast.List, ast.Starred)):
            targets = getattr(parent, "elts", [binding])
            is_counted = not any(isinstance(it, ast.Starred) for it in [parent, *targets])
            ways = (targets.index(binding) if is_counted else ANY, *ways)
            binding, parent = parent, self._sources.parents[parent]
        if isinstance(parent, (ast.For, ast.comprehension)):
            return [Part(parent.iter, invocation, (LOOP, *ways))]
        if isinstance(parent, ast.withitem):
            return [Part(parent.context_expr, invocation, ways)]
        if isinstance(parent, ast.AugAssign):
            return [Part(parent, invocation, ways)]
        if isinstance(parent, (ast.Assign, ast.AnnAssign, ast.NamedExpr)):
            return [Part(parent.value, invocation, ways)] if parent.value else []
        return [frozenset([FOREIGN])]  # an error that was caught, or a part of a pattern

    def _passed(self, parameter: ast.arg, value: Any, part: Part) -> list[Source]:
        sources, invocation = self._sources, part.invocation
        function = sources.function_of(parameter)
        if invocation.is_for_student:
            return [frozenset([FOREIGN])]
        fixtures = [each for each in sources.functions[parameter.arg] if _is_fixture(each)]
        is_test = _is_fixture(function) or getattr(function, "name", "").startswith("test")
        if fixtures and is_test:
            return [each for fixture in fixtures for each in self.results(fixture, None, part)]
        caller, sites = invocation.caller or self._unknown, invocation.sites
        if invocation.function is not function:
            caller, sites = self._unknown, sources.calls[stack.called_as(sources, function)]
        if sites:
            given = (stack.given_for(sources, function, parameter, site) for site in sites)
            return [Part(node, caller, part.ways) for nodes in given for node in nodes]
        if value is not ABSENT:  # from pytest, or one of `cases`
            return [values.of_object(value, self._layout)]
        if parameter.arg in ("request", "pytestconfig"):
            return [frozenset([OWN])]
        is_plain = parameter.arg in ("self", "cls") or parameter.arg.startswith("tmp")
        return [frozenset([PLAIN if is_plain else FOREIGN])]

    def _imported(self, name: str, value: Any, part: Part) -> list[Source]:
        """A library's value is what it is, a helper's is traced on, and all else is foreign."""
        if type(value) is ModuleType or value is ABSENT and name in sys.modules:
            module = sys.modules[name] if value is ABSENT else value
            return [values.of_object(module, self._layout)]
        found: list[Source] = []
        for file in self._sources.files.values():
            if file.namespace.get(name, ABSENT) is value:
                bindings = self._sources.bindings[file.tree, name]
                made = (each for each in bindings if not isinstance(each, ast.alias))
                found += [source for each in made for source in self._bound(each, value, part)]
                found += [frozenset([OWN])] if name == "__file__" else []
        if found:
            return found
        if value is ABSENT or not self._is_in_library(name, value):
            return [frozenset([FOREIGN])]
        return [values.of_object(None if value is sys.modules else value, self._layout)]

    def _is_in_library(self, name: str, value: Any) -> bool:
        for module in list(sys.modules.values()):
            names = vars(module) if type(module) is ModuleType else {}
            if names.get(name, ABSENT) is value and not self._layout.is_tests(
                names.get("__file__")
            ):
                return True
        return False

    def _changes(self, uses: list[Any], value: Any, part: Part) -> list[Source]:
        """What is put in a container anywhere, as by ``x[key] = item`` or ``x.append(item)``."""
        parents = self._sources.parents
        found: list[Source] = []
        for use in uses:
            invocation, ways = self._where(use, part.invocation), part.ways
            while isinstance(parents[use], ast.Subscript) and parents[use].value is use:
                use, way, ways = parents[use], ways[:1], ways[1:]
                if isinstance(use.ctx, ast.Store) and way in ((), (LOOP,), (KEY,)):
                    found.append(Part(use.slice, invocation, ways))
                is_key = way == (KEY,) or (way == (LOOP,) and type(value) is dict)
                if isinstance(use.ctx, ast.Store) and not is_key:
                    found += self._bound(use, ABSENT, part._replace(ways=ways))
            parent = parents[use]
            call = parents[parent] if isinstance(parent, ast.Attribute) else None
            if isinstance(call, ast.Call) and call.func is parent:
                if last_name(parent) in _ADDING_ONE | _ADDING_MANY:
                    inner = ways[1:] if last_name(parent) in _ADDING_ONE else ways
                    found += [Part(each, invocation, inner) for each in stack.arguments(call)]
            elif type(value) in (list, dict, set) and ways is part.ways:
                found += self._handed_over(parent if call else use, invocation)
        return found

    def _handed_over(self, use: Any, invocation: Invocation) -> list[Source]:
        """A foreign function may fill a container that it gets, or whose method it gets."""
        call = self._sources.parents[use]
        call = self._sources.parents[call] if isinstance(call, ast.keyword) else call
        if not isinstance(call, ast.Call) or call.func is use:
            return []
        return [Part(call.func, invocation, (FILLS,))]


def _is_fixture(function: Any) -> bool:
    decorators = getattr(function, "decorator_list", ())
    return any(last_name(getattr(each, "func", each)) == "fixture" for each in decorators)
