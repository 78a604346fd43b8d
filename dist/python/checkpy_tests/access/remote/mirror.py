"""Notice what the tests do to libraries and settings, and tell the student's process.

In one process, ``patch("time.sleep")`` or ``os.chdir`` in a test also affects the student's code.
To keep that so in two, changes become notices for `checkpy_student.mirrored_state`:

* Attributes of modules and classes. `setattr`, `delattr` and rewritten assignments report each
  attribute that a test touches. From then on, `collect` compares it before every message.
* ``sys.argv``, ``sys.path``, the environment and the working folder, which `collect` compares too.
* Calls such as ``numpy.seterr``, which the other process repeats.

So ``with patch("time.sleep"): f()`` sends ("patch", time, "sleep", mock) with the call of `f`, and
("unpatch", time, "sleep") with the next message.

Nothing that the student's code does to its own libraries shows here. The one exception: once a test
has seeded `random`, both processes draw from one sequence.
"""

from __future__ import annotations

import builtins
import os
import sys
from collections.abc import Callable
from functools import partial, wraps
from os import getcwd
from types import FrameType, ModuleType
from typing import Any

from checkpy_base.import_hooks import after_import
from checkpy_base.layout import Layout
from checkpy_tests.access.remote.policy import TestsPolicy
from checkpy_tests.compile import hooks
from checkpy_wire.catalogue import note_original
from checkpy_wire.connection import Notice
from checkpy_wire.proxies import is_proxy

_ABSENT = object()
_PATCHING_MODULES = ("unittest.mock", "mock.mock", "_pytest.monkeypatch")
_ACTING_FOR_TESTS = ("checkpy.", "checkpy_tests.formats.")
# Attributes of `sys`. Output is forwarded to our streams anyway, and `collect` sends the last two.
_NOT_PATCHED = {"stdout", "stderr", "__stdout__", "__stderr__", "argv", "path"}
_REPEATED = {
    "sys": "setrecursionlimit set_int_max_str_digits",
    "os": "umask",
    "time": "tzset",
    "locale": "setlocale",
    "logging": "disable",
    "warnings": "simplefilter filterwarnings resetwarnings",
    "numpy": "seterr set_printoptions",
    "numpy.random": "seed set_state",
    "pandas": "set_option reset_option",
}
# The state of `random` is a block of 624 words and a position in that block.
_WORDS_A_BLOCK = 624
_MAX_BLOCKS = 5000


class Mirror:
    def __init__(self, layout: Layout, policy: TestsPolicy, notices: list[Notice]) -> None:
        self._layout, self._policy, self._notices = layout, policy, notices
        self._patches: dict[tuple[Any, str], list[Any]] = {}
        """By owner and name: [the original value, the value that the student's process has]."""
        self._folder, self._arguments, self._search_path = getcwd(), [*sys.argv], [*sys.path]
        self._environment = os.environ
        self._variables, self._raw_variables = dict(os.environ), dict(vars(os.environ)["_data"])
        # The global generator and its last shared state, once a test has seeded it.
        self._random: Any = None
        self._random_state: Any = None

        hooks.define(hooks.WATCHER, self._watch)
        vars(builtins).update(setattr=self._watching(setattr), delattr=self._watching(delattr))
        for module, functions in _REPEATED.items():
            after_import(module, partial(self._repeat_calls, module, functions.split()))
        after_import("random", self._watch_seeding)

    def _is_from_tests(self, caller: FrameType) -> bool:
        module = str(caller.f_globals.get("__name__"))
        is_for_tests = module in _PATCHING_MODULES or module.startswith(_ACTING_FOR_TESTS)
        return is_for_tests or self._layout.is_tests(caller.f_code.co_filename)

    def _watching(self, change: Callable[..., None]) -> Callable[..., None]:
        @wraps(change)
        def watched(owner: Any, name: str, /, *value: Any) -> None:
            if issubclass(type(owner), (ModuleType, type)) and self._is_from_tests(
                sys._getframe(1)
            ):
                self._watch(owner, name)
            change(owner, name, *value)

        return watched

    def _watch(self, owner: Any, name: str) -> Any:
        """Start tracking an attribute that a test is about to change. Returns `owner`."""
        is_module = type(owner) is ModuleType
        if not (is_module or issubclass(type(owner), type)) or is_proxy(owner):
            return owner
        if (owner, name) not in self._patches and not (owner is sys and name in _NOT_PATCHED):
            name_there = self._policy.name_for(owner)
            if name_there and not name_there[0].startswith(
                ("checkpy", "unittest", "_pytest", "pytest")
            ):
                note_original(owner, name)
                self._patches[owner, name] = [vars(owner).get(name, _ABSENT)] * 2
        return owner

    def _repeat_calls(self, name: str, functions: list[str], module: ModuleType) -> None:
        def repeating(function: str, original: Any) -> Any:
            @wraps(original)
            def call(*args: Any, **kwargs: Any) -> Any:
                result = original(*args, **kwargs)
                if self._is_from_tests(sys._getframe(1)):
                    self.collect()
                    self._notices.append(("repeat", name, function, args, tuple(kwargs.items())))
                    if name == "numpy.random":  # each process then draws from its own copy
                        self._policy.note_inexact()
                return result

            return call

        names = vars(module)
        names.update({each: repeating(each, names[each]) for each in functions if each in names})

    def _watch_seeding(self, random: ModuleType) -> None:
        def seeding(original: Any) -> Any:
            @wraps(original)
            def call(*args: Any, **kwargs: Any) -> None:
                original(*args, **kwargs)
                self._random, self._random_state = vars(random)["_inst"], None

            return call

        vars(random).update({name: seeding(vars(random)[name]) for name in ("seed", "setstate")})

    def follow_random(self, state: tuple[Any, ...]) -> None:
        """Skip the numbers that the student's code has drawn.

        `state` is accepted only if drawing leads to it from the last shared state. Otherwise the
        student's code could choose the tests' next numbers. A state is (version, words and
        position, cached Gaussian).
        """
        if self._random is None:
            return
        generator = type(self._random)()
        generator.setstate(self._random_state)
        position, words = self._random_state[1][-1], state[1]
        for block in range(_MAX_BLOCKS):
            if generator.getstate()[1][:-1] == words[:-1] and (block or words[-1] >= position):
                self._random.setstate(
                    (state[0], words, state[2] if type(state[2]) is float else None)
                )
                self._random_state = self._random.getstate()
                return
            generator.getrandbits(32 * _WORDS_A_BLOCK)
        self._random = None  # the two sequences are separate until a test seeds again
        self._policy.note_inexact()

    def collect(self) -> None:
        """Queue a notice for each change since the last call."""
        add = self._notices.append
        for (owner, name), values in list(self._patches.items()) if self._patches else ():
            value = vars(owner).get(name, _ABSENT)
            if value is not values[1]:
                values[1] = value
                verb = (
                    "unpatch" if value is values[0] else "remove" if value is _ABSENT else "patch"
                )
                add((verb, owner, name, value) if verb == "patch" else (verb, owner, name))
                self._policy.note_inexact()
        if self._random is not None and (state := self._random.getstate()) != self._random_state:
            self._random_state = state
            add(("random", *state))
        if sys.argv != self._arguments:
            self._arguments = [*sys.argv]
            add(("arguments", *sys.argv))
        if sys.path != self._search_path:
            before, self._search_path = self._search_path, [*sys.path]
            added = tuple(each for each in enumerate(sys.path) if each[1] not in before)
            add(("search_path", tuple(each for each in before if each not in sys.path), added))
        if vars(self._environment)["_data"] != self._raw_variables:
            self._collect_variables()
        try:
            folder = getcwd()
        except OSError:
            return  # the student's code has removed it
        if folder != self._folder:
            self._folder = folder
            add(("folder", folder))

    def _collect_variables(self) -> None:
        before, now = self._variables, dict(self._environment)
        self._variables, self._raw_variables = now, dict(vars(self._environment)["_data"])
        changed = (name for name in {**before, **now} if before.get(name) != now.get(name))
        self._notices += [("variable", name, now.get(name)) for name in changed]
