"""Trace a path back through the expressions that made it, without running any of them.

In ``open(dataPath / name)``, the path is made of `dataPath`, which is OWN, and `name`. If that was
assigned ``f"case{n}.txt"`` it is PLAIN, and the path is OWN. If it was assigned ``outputOf()`` it
is FOREIGN, and so is the path. `names` takes the steps from a name to what was assigned.
"""

from __future__ import annotations

import ast
import builtins
from types import FrameType, FunctionType, ModuleType
from typing import Any

from checkpy_tests.access.remote.hidden import stack, values
from checkpy_tests.access.remote.hidden.names import ANY, FILLS, KEY, LOOP, Names, Part, Source
from checkpy_tests.access.remote.hidden.sources import FUNCTIONS, Sources
from checkpy_tests.access.remote.hidden.stack import ABSENT
from checkpy_tests.access.remote.hidden.values import FOREIGN, OWN, PLAIN, Origins, made_of, one_of
from checkpy_tests.compile.nodes import last_name

_DEEPEST_WAY = 6
_SAME_CONTENT = {"list", "tuple", "set", "sorted", "reversed", "iter", "str", "Path", "fspath"}
_COUNTING = {"len", "range", "bool"}


def is_own_path(
    sources: Sources, path: str, opened: Any, frames: list[FrameType], is_rooted: bool
) -> bool:
    """`opened` leads to `path`. `frames` go from the one that opens it to the tests' nearest.

    With `is_rooted`, a bare name of the tests' is enough to reach their files.
    """
    sources.add_loaded(frames[-1])
    tracer, invocation = _Tracer(sources, path), stack.read_stack(sources, frames[-1])
    entry = frames[-2] if len(frames) > 1 else None
    nodes = [each for site in sources.running(frames[-1]) for each in _paths(site, entry, opened)]
    found = one_of(tracer.trace(Part(node, invocation), is_whole=not is_rooted) for node in nodes)
    return FOREIGN not in found and (OWN in found or is_rooted)


def _paths(site: Any, entry: FrameType | None, opened: Any) -> list[Any]:
    """The parts of a call that may be the path. `entry` is the frame of the function it calls."""
    if not isinstance(site, ast.Call):
        return [site]
    # As in ``filecmp.cmp(theirs, ours)``, where the very object tells which one is being opened.
    if entry and entry.f_code.co_name == last_name(site.func):
        names = entry.f_code.co_varnames[: entry.f_code.co_argcount]
        pairs = zip(() if names[:1] in (("self",), ("cls",)) else names, site.args)
        same = [it for name, it in pairs if values.is_same_path(entry.f_locals.get(name), opened)]
        if same and not any(isinstance(each, ast.Starred) for each in site.args):
            return same
    given = site.args or stack.arguments(site)
    is_built_in = hasattr(builtins, getattr(site.func, "id", ""))
    return given if is_built_in else [getattr(site.func, "value", site.func), *given]


class _Tracer:
    def __init__(self, sources: Sources, path: str) -> None:
        self._sources, self._path, self._names = sources, path, Names(sources)
        self._known: dict[tuple[Part, bool], Origins] = {}

    def trace(self, source: Source, is_whole: bool) -> Origins:
        """`is_whole` says that the value is opened as it is, and not as a piece of the path."""
        if not isinstance(source, Part):
            return source
        part = source._replace(ways=source.ways[:_DEEPEST_WAY])
        if part.ways[:1] == (FILLS,):
            return self.trace(part._replace(ways=()), False) & {FOREIGN}
        if (part, is_whole) not in self._known:
            self._known[part, is_whole] = frozenset()  # what is made of itself adds nothing
            self._known[part, is_whole] = self._follow(part, is_whole)
        return self._known[part, is_whole]

    def _follow(self, part: Part, is_whole: bool) -> Origins:
        node = part.node
        if isinstance(node, (ast.Constant, ast.Compare)):
            return frozenset([PLAIN])
        if isinstance(node, ast.Lambda):
            return frozenset([OWN])
        if isinstance(node, ast.Name):
            return self._name(part, is_whole)
        if isinstance(node, ast.Attribute):
            return self._attribute(part, is_whole)
        if isinstance(node, ast.Call):
            return self._call(part, is_whole)
        if (choices := _choices(part)) is not None:
            return self._any(choices, is_whole)
        pieces = [each for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr)]
        return self._joined(pieces, part, part.ways)

    def _any(self, choices: list[Any], is_whole: bool) -> Origins:
        return one_of([self.trace(each, is_whole) for each in choices])

    def _joined(self, nodes: list[Any], part: Part, ways: tuple[Any, ...] = ()) -> Origins:
        return made_of([self.trace(Part(each, part.invocation, ways), False) for each in nodes])

    def _name(self, part: Part, is_whole: bool) -> Origins:
        choices, value = self._names.of_name(part), self._names.live(part.node, part.invocation)
        found = self._any(choices, False)
        if FOREIGN not in found:
            return found
        if type(value) is int and len(found) > 1:
            return found - {FOREIGN}  # a count, kept beside something of the student's
        if not is_whole:
            return found
        # In ``for path in (theirs, ours)``, the value of `theirs` shows that it is not the one.
        if found == {FOREIGN} and values.leads_elsewhere(value, self._path):
            return frozenset()
        return self._any(choices, True)

    def _attribute(self, part: Part, is_whole: bool) -> Origins:
        owner, stored = part.node.value, self._names.of_attribute(part)
        if self._names.live(part.node, part.invocation) is not ABSENT:
            return self._any(stored, is_whole)
        of_owner = self._joined([owner], part, (part.node.attr, *part.ways))
        if not stored:
            return of_owner
        # An object of the tests' class may hold something foreign under another name.
        is_ours = last_name(owner) in ("self", "cls")
        return self._any(stored, is_whole) | (of_owner - {FOREIGN} if is_ours else of_owner)

    def _call(self, part: Part, is_whole: bool) -> Origins:
        call, names, name = part.node, self._names, last_name(part.node.func)
        function, given = names.live(call.func, part.invocation), stack.arguments(call)
        is_method = isinstance(call.func, ast.Attribute) and function is ABSENT
        owner = self._joined([call.func.value if is_method else call.func], part)
        if FOREIGN in owner and not is_method:
            return frozenset([FOREIGN])
        definitions = self._definitions(call, function, is_method)
        if is_method and last_name(call.func.value) not in ("self", "cls") and owner == {FOREIGN}:
            return owner
        results = [each for it in definitions for each in names.results(it, call, part)]
        if definitions and not is_method:
            return self._any(results, is_whole)
        if not definitions and (choices := _passed_on(part, is_method)) is not None:
            return self._any(choices, is_whole)
        pieces = self._joined(given, part)
        if is_method:  # by its name it may be the tests', but also a library's
            found = values.of_library_call(None, name, made_of([owner, pieces]))
            is_sure = definitions and last_name(call.func.value) in ("self", "cls")
            return self._any(results, is_whole) | (frozenset() if is_sure else found)
        if isinstance(function, type) and (OWN in owner or issubclass(function, tuple)):
            return (
                self._any(_in_record(function, part), is_whole) or pieces
            )  # a class of the tests'
        if type(names.live(getattr(call.func, "value", None), part.invocation)) is ModuleType:
            pieces = made_of([pieces, self._joined([call.func.value], part)])
        if function is ABSENT or OWN in owner:  # a function of the tests' that we cannot find
            return frozenset([FOREIGN])
        return values.of_library_call(function, name, pieces)

    def _definitions(self, call: ast.Call, function: Any, is_method: bool) -> list[Any]:
        """The tests' own functions that `call` may run."""
        sources, name = self._sources, last_name(call.func)
        if is_method:
            return [each for each in sources.attributes[name] if isinstance(each, FUNCTIONS)]
        if isinstance(call.func, ast.Name):
            bindings = sources.reaching(call.func)[1]
            made = [getattr(sources.parents[each], "value", each) for each in bindings]
            if made and all(isinstance(each, FUNCTIONS) for each in made):
                return made
        if type(function) is FunctionType and function.__code__.co_filename in sources.files:
            file = sources.files[function.__code__.co_filename]
            found = sources.functions[function.__name__]
            return [each for each in found if sources.file_of(each) is file]
        return []


def _choices(part: Part) -> list[Part] | None:
    """The parts that an expression takes its value from unchanged. None if it computes one."""
    node, invocation, ways = part
    way, rest = ways[0] if ways else None, ways[1:]
    if isinstance(node, ast.IfExp):
        return [Part(each, invocation, ways) for each in (node.body, node.orelse)]
    if isinstance(node, ast.BoolOp):
        return [Part(each, invocation, ways) for each in node.values]
    if isinstance(node, ast.NamedExpr):
        return [Part(node.value, invocation, ways)]
    if isinstance(node, ast.Starred):
        return [Part(node.value, invocation, (LOOP, *ways))]
    if isinstance(node, ast.Subscript) and not isinstance(node.slice, ast.Slice):
        key = node.slice.value if isinstance(node.slice, ast.Constant) else ANY
        return [Part(node.value, invocation, (key, *ways))]
    if isinstance(node, (ast.Tuple, ast.List, ast.Set)):
        is_counted = not any(isinstance(each, ast.Starred) for each in node.elts)
        is_known = is_counted and type(way) is int and way < len(node.elts)
        items = [node.elts[ways[0]]] if is_known else node.elts
    elif isinstance(node, (ast.Dict, ast.DictComp)):
        items = _in_dict(node, way)
    elif isinstance(node, (ast.ListComp, ast.SetComp, ast.GeneratorExp)):
        items = [node.elt]
    else:
        return None
    return [Part(each, invocation, rest) for each in items]


def _in_dict(node: Any, way: Any) -> list[Any]:
    is_whole = isinstance(node, ast.Dict)
    pairs = list(zip(node.keys, node.values)) if is_whole else [(node.key, node.value)]
    keys = [key or value for key, value in pairs]  # ``**other`` has no key
    if way is LOOP or way is KEY:
        return keys
    named = [value for key, value in pairs if isinstance(key, ast.Constant) and key.value == way]
    return named or [*(keys if way is None else ()), *(value for _, value in pairs)]


def _in_record(cls: type, part: Part) -> list[Part]:
    """The argument for the field that is wanted, in a call of a dataclass or a named tuple."""
    call, invocation, ways = part
    fields = getattr(cls, "_fields", None) or getattr(cls, "__dataclass_fields__", ())
    if any(isinstance(each, ast.Starred) for each in call.args):
        return []
    given = [*zip(fields, call.args), *((each.arg, each.value) for each in call.keywords)]
    return [Part(value, invocation, ways[1:]) for name, value in given if (name,) == ways[:1]]


def _passed_on(part: Part, is_method: bool) -> list[Source] | None:
    """Like `_choices`, for the built-in functions that only count, or pass values on."""
    call, invocation, ways = part
    name, given = last_name(call.func), call.args
    position = ways[1] if len(ways) > 1 and ways[0] is LOOP and type(ways[1]) is int else None
    if is_method:
        way = {"keys": KEY, "values": ANY}.get(name)
        if name == "items" and position is not None:
            return [Part(call.func.value, invocation, (ANY if position else KEY, *ways[2:]))]
        return [Part(call.func.value, invocation, (way, *ways[1:]))] if way else None
    if name in _COUNTING or (name == "enumerate" and position == 0):
        return [frozenset([PLAIN])]
    if name in ("zip", "enumerate") and position is not None and given:
        is_known = name == "zip" and position < len(given)
        chosen = [given[position]] if is_known else given
        return [Part(each, invocation, (LOOP, *ways[2:])) for each in chosen]
    return [Part(given[0], invocation, ways)] if name in _SAME_CONTENT and len(given) == 1 else None
