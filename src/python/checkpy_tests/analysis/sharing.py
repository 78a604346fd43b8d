"""Find the lines of a test suite that need the student's code in the tests' own process.

Such a suite would give wrong grades in two processes, so ``isolation: auto`` runs it in one. The
analysis reads the syntax of the teacher's files, and never the student's. A node is a reason if it:

* uses a name in `_LIBRARY_NAMES` or `_METHODS`, with import aliases resolved;
* calls `exec` or `eval` on computed text, awaits, or adds to ``sys.modules``;
* changes a variable of a helper that the student's code may import too; or
* is one by the test format's own rule.

Code that cannot run is ignored: a main guard, and a helper's function that nothing names. For
example, ``import doctest as d`` and ``d.testmod(module)`` on line 7 give ``{"kind": "doctest",
"name": "doctest.testmod", "at": (path, 7)}``.

The functions that look at one node return such a kind and name, or None.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Optional

from checkpy_tests.analysis.syntax import SourceFile, Use, is_main_guard, last_name

if TYPE_CHECKING:
    from checkpy_base.protocol import SharingReason

Rule = Callable[[SourceFile, Use], Optional[tuple[str, str]]]

_LIBRARY_NAMES = {
    "runsCode": """runpy code.InteractiveConsole code.InteractiveInterpreter imp.load_source
        importlib.util.spec_from_file_location importlib.util.module_from_spec
        importlib.machinery.SourceFileLoader importlib.machinery.SourcelessFileLoader
        unittest.main unittest.TestLoader unittest.defaultTestLoader
        pytest.main nbconvert IPython""",
    "doctest": """doctest.testmod doctest.testfile doctest.run_docstring_examples
        doctest.DocTestRunner doctest.DocTestSuite doctest.DebugRunner""",
    "unpickles": """pickle.load pickle.loads pickle.dump pickle.dumps pickle.Unpickler dill
        cloudpickle shelve marshal.load marshal.loads joblib.load pandas.read_pickle torch.load""",
    "concurrent": """threading.Thread threading.Timer _thread concurrent.futures multiprocessing
        asyncio trio anyio os.fork os.forkpty os.posix_spawn os.posix_spawnp pty signal.alarm
        signal.setitimer signal.signal unittest.IsolatedAsyncioTestCase""",
    "inspectsProcess": """sys.settrace sys.setprofile sys.monitoring sys.addaudithook
        sys.getrefcount sys.getsizeof tracemalloc cProfile profile trace coverage pdb bdb weakref
        gc.get_objects gc.get_referrers gc.collect resource.getrusage time.process_time psutil
        threading.active_count threading.enumerate numpy.shares_memory numpy.may_share_memory""",
    "sharedSetting": """warnings.catch_warnings logging.getLogger logging.root logging.basicConfig
        decimal.getcontext decimal.setcontext decimal.localcontext numpy.errstate random.getstate
        numpy.random.get_state freezegun time_machine responses requests_mock pyfakefs
        pytest.warns pytest.deprecated_call""",
    # Their objects read each other's private parts, or they interrupt or fork the test.
    "library": """sympy networkx sqlalchemy torch tensorflow jax polars xarray scipy.sparse shapely
        timeout_decorator wrapt_timeout_decorator func_timeout stopit""",
}
_KINDS = {name: kind for kind, names in _LIBRARY_NAMES.items() for name in names.split()}
_METHODS = dict.fromkeys(
    ("assertLogs", "assertNoLogs", "assertWarns", "assertWarnsRegex"), "sharedSetting"
)
_METHODS.update(dict.fromkeys(("exec_module", "load_module"), "runsCode"))
_CHANGING = {"append", "extend", "insert", "pop", "remove", "clear", "add", "update", "discard"}
_CHANGING |= {"setdefault", "popleft", "appendleft", "popitem", "sort", "reverse", "put", "write"}


def find_reasons(
    files: list[SourceFile], tests: list[str], common: list[SourceFile], of_format: Rule
) -> list[SharingReason]:
    """`tests` has the test files' paths, and `common` the helpers that students can import."""
    found: dict[tuple[str, int], SharingReason] = {}
    state = {name: file for file in common for name in _variables(file)}
    for file in files:
        for use in file.uses:
            kind_and_name = _general_reason(file, use) or _change_to_helper(file, use, state)
            kind_and_name = kind_and_name or of_format(file, use)
            if not kind_and_name or _never_runs(use.owner):
                continue
            if file.path in tests or _is_reached(use.owner, files):
                line = getattr(use.node, "lineno", 1)
                kind: Any = kind_and_name[0]
                reason: SharingReason = {
                    "kind": kind,
                    "name": kind_and_name[1],
                    "at": (file.path, line),
                }
                found.setdefault((file.path, line), reason)
    return list(found.values())


def _never_runs(statement: ast.stmt) -> bool:
    """No test file or helper runs as the main program."""
    return is_main_guard(statement) and not getattr(statement, "orelse", None)


def _is_reached(owner: ast.stmt, files: list[SourceFile]) -> bool:
    """False for a helper's function or class that nothing names."""
    if not isinstance(owner, (ast.FunctionDef, ast.ClassDef)) or owner.decorator_list:
        return True
    is_hook = owner.name in ("before", "after", "sandbox")
    suffix = f".{owner.name}"
    is_imported = any(module.endswith(suffix) for file in files for module in file.imports)
    return is_hook or is_imported or any(owner.name in file.names for file in files)


def _general_reason(file: SourceFile, use: Use) -> tuple[str, str] | None:
    node, parent = use.node, use.parent
    if isinstance(node, (ast.Await, ast.AsyncFor, ast.AsyncWith)):
        return "concurrent", "await"
    if isinstance(node, ast.keyword) and node.arg == "allow_pickle":
        return None if getattr(node.value, "value", True) is False else ("unpickles", node.arg)
    if not isinstance(node, (ast.Name, ast.Attribute)):
        return None
    if last_name(getattr(parent, "func", parent)) in ("isinstance", "issubclass"):
        return None
    if isinstance(node, ast.Attribute) and node.attr in _METHODS:
        return _METHODS[node.attr], node.attr
    for name in file.full_names(node):
        if name.removeprefix("builtins.") in ("exec", "eval") and not _runs_own_text(node, parent):
            return "evaluates", last_name(node)
        if name == "sys.modules" and _adds_modules(parent):
            return "sharedSetting", name
        parts = name.split(".")
        for known in (".".join(parts[:length]) for length in range(1, len(parts) + 1)):
            if known in _KINDS and file.is_imported(known):
                return _KINDS[known], known
    return None


def _runs_own_text(function: ast.AST, call: ast.AST) -> bool:
    """Whether this call of `exec` or `eval` runs a literal that cannot run other code in turn."""
    is_call = isinstance(call, ast.Call) and call.func is function and bool(call.args)
    text = getattr(call.args[0], "value", None) if is_call and isinstance(call, ast.Call) else None
    return isinstance(text, str) and not any(word in text for word in ("exec", "eval", "runpy"))


def _adds_modules(parent: ast.AST) -> bool:
    """Whether `parent` stores into ``sys.modules``, directly or with a mock."""
    if isinstance(parent, ast.Subscript):
        return isinstance(parent.ctx, ast.Store)
    if isinstance(parent, ast.Call):
        return last_name(parent.func) in ("dict", "setitem")
    return last_name(parent) in ("update", "setdefault")


def _variables(helper: SourceFile) -> Iterator[str]:
    """The names at the top of a helper, and its classes, whose attributes can hold state too."""
    for statement in helper.tree.body:
        if isinstance(statement, ast.ClassDef):
            yield statement.name
        targets = getattr(statement, "targets", None) or [getattr(statement, "target", None)]
        yield from (target.id for target in targets if isinstance(target, ast.Name))


def _change_to_helper(
    file: SourceFile, use: Use, state: dict[str, SourceFile]
) -> tuple[str, str] | None:
    """Find a change to a helper's variable, which the other process's copy would not get."""
    node, parent = use.node, use.parent
    if isinstance(node, ast.Global):
        is_helper = file in state.values()
        return ("helperState", node.names[0]) if is_helper and _is_rebound(use, file) else None
    name = last_name(node) if isinstance(node, (ast.Name, ast.Attribute)) else ""
    if name not in state or (file is state[name] and not use.is_in_function):
        return None
    if isinstance(node, ast.Attribute) and not file.is_imported(last_name(node.value)):
        return None
    if isinstance(node, ast.Name) and _is_local(file, use, name):
        return None
    is_stored = isinstance(getattr(parent, "ctx", None), (ast.Store, ast.Del))
    is_changed = is_stored and getattr(parent, "value", None) is node
    is_changed |= isinstance(parent, ast.Attribute) and parent.attr in _CHANGING
    is_changed |= isinstance(parent, ast.Attribute) and _is_own_instance(state[name], name)
    return ("helperState", name) if is_changed else None


def _is_rebound(use: Use, file: SourceFile) -> bool:
    names = getattr(use.node, "names", ())
    inside = (each.node for each in file.uses if each.owner is use.owner)
    return any(
        isinstance(n, ast.Name) and n.id in names and isinstance(n.ctx, ast.Store) for n in inside
    )


def _is_local(file: SourceFile, use: Use, name: str) -> bool:
    """Whether a function around this use has a variable or parameter of that name."""
    inside = (each for each in file.uses if each.owner is use.owner and each.is_in_function)
    return any(
        getattr(each.node, "arg", None) == name
        or (
            getattr(each.node, "id", None) == name
            and isinstance(getattr(each.node, "ctx", None), ast.Store)
        )
        for each in inside
    )


def _is_own_instance(helper: SourceFile, name: str) -> bool:
    """Whether `name` is an instance of the helper's own class, which any method may change."""
    classes = {each.name for each in helper.tree.body if isinstance(each, ast.ClassDef)}
    assignments = (each for each in helper.tree.body if isinstance(each, ast.Assign))
    made = (each.value for each in assignments if name in map(last_name, each.targets))
    return any(isinstance(call, ast.Call) and last_name(call.func) in classes for call in made)
