"""Keep the finished runs of the student's file, and free their modules before they fill memory.

A run's output is always kept. Its module is freed only if nothing refers to it, and then only

* if no line of the tests could ask for it again, as when they use options only with `outputOf`;
* or, oldest first, if the next run would not fit. To ask for it again then makes a new run.
"""

from __future__ import annotations

import gc
from typing import Any

from checkpy_base import decoding
from checkpy_tests.access.stubs import TextStub
from checkpy_tests.context import Context
from checkpy_tests.facts.tags import TRACE
from checkpy_tests.state.activity import Step

_MEGABYTE = 1024 * 1024
_WORTH_FREEING = 8 * _MEGABYTE
_SMALL_RUN = _MEGABYTE // 8
_ASSUMED_SIZE = _MEGABYTE // 2
"""Of a run, on a system that does not tell."""
_TAKING_MODULES = {"getModule", "getFunction", "getModuleAndOutputOf", "moduleAndOutputOf"}


class Run:
    def __init__(self, step: Step, has_own_input: bool = False, has_options: bool = False) -> None:
        self.step, self.has_own_input = step, has_own_input
        self.has_options = has_options
        """Whether it has any but the file's name."""
        self.module: Any = TextStub()
        """None once it is freed."""
        self.output: Any = self.module
        self.view: Any = None
        self.lines_read = 0
        self.last_test: object = None
        self.is_reusable = False
        self.size = 0
        """How many bytes the student's process grew from this run to the next."""


class KeptRuns:
    def __init__(self, context: Context) -> None:
        self._context = context
        self.by_key: dict[object, Run] = {}
        self._loaded: list[Run] = []
        """The runs whose modules may be freed, oldest first."""
        self._used = self._used_after_freeing = 0
        self._takes_modules: bool | None = None

    def add(self, run: Run) -> None:
        if run.has_options or not run.is_reusable:
            self._loaded.append(run)

    def make_room(self) -> None:
        """Called before each run."""
        if not self._loaded:
            return
        before = self._used
        self._measure(_ASSUMED_SIZE)
        self._loaded[-1].size += self._used - before
        if self._used - self._used_after_freeing > _WORTH_FREEING:
            self._free([run for run in self._loaded if not self._may_be_asked_for(run)])
        limits = self._context.job["limits"]
        large = [run for run in self._loaded if run.size > _SMALL_RUN]
        needed = 2 * max((run.size for run in large), default=0)
        # A module that a test has taken may have state that a new run lacks, so those go last.
        for run in sorted(large, key=lambda run: run.view is not None):
            if limits and self._used + needed > limits["memoryBytes"]:
                self._free([run])

    def _measure(self, assumed_growth: int) -> None:
        used = self._context.student.memory_in_use()
        self._used = self._used + assumed_growth if used is None else used

    def _may_be_asked_for(self, run: Run) -> bool:
        if run.is_reusable and self._takes_modules is None:
            self._takes_modules = any(map(_takes_with_options, self._context.compiler.paths))
        return run.is_reusable and bool(self._takes_modules or run.view is not None)

    def _free(self, runs: list[Run]) -> None:
        student = self._context.student
        runs = [run for run in runs if run is not self._context.activity.module]
        if not runs:
            return
        from weakref import ref

        views = {run: ref(run.view) for run in runs if run.view is not None}
        released = {self._release(run): run for run in runs}
        gc.collect()  # so that this process lets go of its proxies
        for number, module in student.free_released():
            if number in released:
                run = released[number]
                run.module, run.view = module, views[run]() if run in views else None
        self._loaded = [run for run in self._loaded if run.module is not None]
        self._measure(0)
        self._used_after_freeing = self._used

    def _release(self, run: Run) -> int:
        student, error = self._context.student, run.step.error
        if error is not None and not TRACE.is_on(error):  # a later test's feedback may show it
            frames, names = student.trace_error(error)
            TRACE.set(error, (frames, names or []))
        number = student.release(run.module, error)
        run.module = run.view = None
        if error is not None:
            error.__traceback__ = None
        return number


def _takes_with_options(path: str) -> bool:
    """Whether this file of the tests may ask for the module of a run that has options."""
    import ast

    from checkpy_tests.compile.nodes import last_name
    from checkpy_tests.compile.rewrite import parse

    nodes = list(ast.walk(parse(decoding.read_source(path)[0], path)))
    calls: dict[ast.AST, ast.Call]
    calls = {node.func: node for node in nodes if isinstance(node, ast.Call)}
    for node in nodes:
        name, call = last_name(node), calls.get(node)
        if isinstance(node, ast.alias) and node.asname and node.name in _TAKING_MODULES:
            return True
        if name in _TAKING_MODULES or (name == "module" and call):
            if call is None or len(call.args) > 1 + (name == "getFunction"):
                return True
            is_spread = any(isinstance(each, ast.Starred) for each in call.args)
            if is_spread or any(each.arg != "fileName" for each in call.keywords):
                return True
    return False
