"""The only place that loads or calls the student's code."""

from __future__ import annotations

import builtins
import gc
import io
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from os import chdir, getcwd
from types import ModuleType
from typing import TYPE_CHECKING, Any

from checkpy_base import compatibility, functions, memory
from checkpy_base.import_hooks import after_import
from checkpy_base.streams import Streams
from checkpy_student import leftovers, tracebacks
from checkpy_student.modules import Modules, Program
from checkpy_student.notebook import Notebook
from checkpy_student.plots import FigureCollector
from checkpy_student.stdin import Input

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

_LONGEST_CHAIN = 20


class LocalStudent:
    """Implements `checkpy_tests.student.Student`, which documents the public methods."""

    def __init__(self, job: Job, streams: Streams) -> None:
        self.streams = streams
        self._layout, self._trace = streams.layout, streams.trace
        self._input = Input(self._trace)
        notebook = job["notebook"] and Notebook(job["notebook"], lambda: self._input.has_answers)
        self._modules = Modules(self._layout, notebook)
        self._figures = FigureCollector(job["keepFigures"], self._layout)
        self._first_memory = memory.data_in_use()
        self._spawned: set[int] = set()
        self._child_page_faults = leftovers.child_page_faults()
        builtins.input = (
            self._input.prompting_input if streams.prints_prompts else self._input.input
        )
        after_import("matplotlib.pyplot", self._figures.patch_pyplot)
        after_import("multiprocessing.context", compatibility.prefer_fork)
        after_import("multiprocessing.spawn", self._share_search_path)

    def _share_search_path(self, spawn: Any) -> None:
        """Let a process that `multiprocessing` spawns find the student's file, which it imports."""
        prepare = spawn.get_preparation_data

        @wraps(prepare)
        def with_own_folders(name: str) -> Any:
            data = prepare(name)
            layout = self._layout
            data["sys_path"] = [layout.submission_folder, *data["sys_path"], layout.submission_root]
            return data

        spawn.get_preparation_data = with_own_folders

    def begin_test(self) -> None:
        self.streams.reset()
        self._input.reset()
        self._spawned = set()
        self._child_page_faults = leftovers.child_page_faults()

    def finish_test(self, has_passed: bool) -> tuple[list[str], int]:
        notes = self.streams.notes
        if has_passed:
            leftovers.wait_for_threads(self._layout, self._trace)
        if leftovers.student_threads(self._layout):
            notes.add("threadLeft")
        if leftovers.end_processes(self._spawned):
            notes.add("processLeft")
        self._figures.collect(may_change=False)
        return sorted(notes), len(self._figures)

    def take_figures(self) -> list[str]:
        return self._figures.take()

    def give_input(self, answers: Sequence[str], already_read: int) -> None:
        self._input.give(answers, already_read)

    def capture_descriptors(self) -> None:
        """In a shared process, the descriptors are the tests' own."""

    def input(self, prompt: object = "") -> str:
        return self._input.input(prompt)

    def run(
        self, name: str, path: str, source: str, names: Sequence[Any], argv: Sequence[Any]
    ) -> tuple[Any, BaseException | None, int]:
        module = ModuleType(name)
        vars(module).update(names, __file__=path)
        program = self._modules.start(module)
        self._figures.mark_finished()
        outer_argv, outer_folder, error = sys.argv, getcwd(), None
        sys.argv = list(argv) if argv else sys.argv
        try:
            self.call(self._modules.execute, (module, name, source), {})
        except BaseException as raised:
            error = raised
        sys.argv = outer_argv
        _flush_open_files()
        program.folder = _change_folder(outer_folder)
        return module, error, self._input.lines_read()

    def resume(self, module: Any) -> None:
        program = Program() if module is None else self._modules.find_program(vars(module))
        if program:
            self._modules.activate(program)

    def memory_in_use(self) -> int | None:
        return memory.data_in_use() - self._first_memory if self._first_memory else None

    def release(self, module: Any, error: BaseException | None) -> int:
        for _ in range(_LONGEST_CHAIN):  # a traceback holds the module's names
            if error is not None:
                error.__traceback__, error = None, error.__cause__ or error.__context__
        return self._modules.release(module)

    def free_released(self) -> tuple[tuple[int, Any], ...]:
        return self._modules.free_released()

    def load(self, name: str, path: str, source: str | None, into: Any, may_reuse: bool) -> Any:
        from importlib.util import module_from_spec, spec_from_file_location

        if self._modules.is_run(sys.modules.get(name)):
            self.resume(None)  # a run by `outputOf` may have stopped halfway, so do not reuse it
        self._modules.imported_by_tests.add(name.partition(".")[0])
        loaded = sys.modules.get(name)
        if may_reuse and getattr(loaded, "__file__", None) == path:
            return loaded
        spec: Any = spec_from_file_location(name, path)
        module = sys.modules[name] = into or module_from_spec(spec)
        program, outer_folder = self._modules.active, getcwd()
        program.names = vars(module)
        try:
            if source is None:
                self.call(spec.loader.exec_module, (module,), {})
            else:
                self.call(self._modules.execute, (module, name, source), {})
        except BaseException:
            sys.modules.pop(name, None)
            raise
        _flush_open_files()
        program.folder = _change_folder(outer_folder) or program.folder
        return module

    def call(self, function: Any, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        stdout, earlier = sys.stdout, leftovers.children()
        self.streams.recording.last_writer = None
        program = self._modules.find_program(getattr(function, "__globals__", None))
        outer_folder = None
        if program:
            self._modules.activate(program)
            outer_folder = program.folder and _change_folder(program.folder)
        is_tests_fork = self._trace.is_forked  # as `timeout_decorator` makes in a shared process
        try:
            return function(*args, **kwargs)
        finally:
            if not is_tests_fork:
                self._trace.leave_if_forked()
            self.streams.restore(stdout)
            self._spawned |= leftovers.children() - earlier
            if outer_folder:
                _change_folder(outer_folder)

    def neutralize(self, function: Any) -> None:
        functions.neutralize(function)

    def check_results(self, cls: type, name: str, check: Callable[[Any], None]) -> None:
        original = next(vars(owner)[name] for owner in cls.__mro__ if name in vars(owner))
        is_decorated = isinstance(original, (staticmethod, classmethod))
        method: Callable[..., Any] = original.__func__ if is_decorated else original

        @wraps(method)
        def checked(*args: Any, **kwargs: Any) -> Any:
            returned = method(*args, **kwargs)
            if not self._layout.has_student_frame(sys._getframe(1)):
                check(returned)
            return returned

        setattr(cls, name, type(original)(checked) if is_decorated else checked)

    def trace_error(self, error: BaseException) -> tuple[list[Any], list[str] | None]:
        frames = tracebacks.student_frames(error, self._layout, self._modules.sources)
        return frames, tracebacks.names_in_reach(error, self._layout)

    def describe_program(self) -> tuple[list[str], list[str], list[str], list[tuple[int, str]]]:
        program = self._modules.active
        has_child = bool(self._spawned) or leftovers.child_page_faults() != self._child_page_faults
        started = {"thread": bool(leftovers.student_threads(self._layout)), "process": has_child}
        return (
            [name for name in program.names if type(name) is str],
            sorted(self._modules.shadowing.hidden_libraries),
            [kind for kind, is_started in started.items() if is_started],
            sorted(program.skipped_cells),
        )


def _change_folder(folder: str) -> str | None:
    """Go to `folder`. Returns the previous working folder, or None if nothing changed."""
    try:
        left = getcwd()
        if left != folder:
            chdir(folder)
    except OSError:
        return None  # the student's code has removed one of them
    return left if left != folder else None


def _flush_open_files() -> None:
    """Flush as Python does when a program ends, since beginners often leave out ``close()``."""
    for each in gc.get_objects():
        if type(each) in (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom):
            try:
                each.flush()
            except (OSError, ValueError):
                continue  # closed already
