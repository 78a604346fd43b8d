"""The only place that loads or calls the student's code."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import ModuleType
from typing import Any, NamedTuple, Union

from checkpy._engine import leftovers, values
from checkpy._engine.stand_in import StandIn
from checkpy._engine.state import Facts, Place, Step, state
from checkpy._engine.streams import streams
from checkpy.entities.exception import ExitError, InputError, SourceException

FileName = Union[str, "os.PathLike[str]", None]
Ignored = Iterable[type[BaseException]]
Attributes = Union[Iterable[tuple[str, Any]], Mapping[str, Any]]

# Python has loaded these before it looks in a program's folder.
NEVER_SHADOWED = {"abc", "codecs", "encodings", "genericpath", "io", "os", "posixpath", "site"}
NEVER_SHADOWED |= {"stat", "__main__", *sys.builtin_module_names}

_TRACED_STEPS = 25
_LARGEST_SNAPSHOT = 300


class RunOptions(NamedTuple):
    fileName: FileName = None
    src: str | None = None
    argv: Sequence[Any] | None = None
    stdinArgs: Iterable[Any] | None = None
    ignoreExceptions: Ignored = ()
    overwriteAttributes: Attributes = ()


class Run:
    def __init__(self, options: RunOptions, module: Any, step: Step) -> None:
        self.options = options  # kept alive, since the cache's key holds their addresses
        self.module = module
        self.step = step
        self.view: Any = None
        self.lines_read = 0
        self.last_test = state.test

    @property
    def output(self) -> Any:
        return self.module if state.surveying else self.step.output


_runs: dict[str, Run] = {}
shadowing_modules: dict[str, ModuleType | None] = {}
"""The student's modules whose names others have too. Only the student's code imports these."""


def path_of(fileName: FileName) -> str:
    return os.path.abspath(state.file_name if fileName is None else fileName)


def read_source(fileName: FileName) -> str:
    path = path_of(fileName)
    state.met_student = True
    if state.surveying and not os.path.exists(path):
        return ""
    with open(path, encoding="utf-8") as file:
        source = file.read().removeprefix("\ufeff")
    state.sources[source] = path
    return source


def run_once(options: RunOptions) -> Run:
    key = repr((options, sys.argv))
    if key not in _runs:
        _runs[key] = run(options)
        return _runs[key]
    earlier = _runs[key]
    state.activity.record(earlier.step)
    if earlier.last_test is not state.test:
        earlier.last_test = state.test
        if earlier.options.stdinArgs is not None:
            streams.give_input(earlier.step.stdin, earlier.lines_read)
    if state.test and earlier.step.output:
        state.test.addOutput(earlier.step.output)
    return earlier


def run(options: RunOptions) -> Run:
    path = path_of(options.fileName)
    step = Step(path)
    if state.surveying:
        state.met_student = True
        return Run(options, StandIn(), step)

    source = read_source(path) if options.src is None else options.src
    name = os.path.splitext(os.path.basename(path))[0]
    module = ModuleType(name)
    vars(module).update(dict(options.overwriteAttributes), __file__=path)
    # As in CheckPy, a run with no input of its own gets that of the test's last run again.
    streams.give_input(streams.answers if options.stdinArgs is None else options.stdinArgs)
    step.stdin = streams.answers
    step.argv = [str(argument) for argument in options.argv or ()]
    step.is_main = vars(module)["__name__"] == "__main__"

    outer_argv = sys.argv
    sys.argv = list(options.argv) if options.argv else sys.argv
    try:
        execute(module, name, state.sources_in_place.get(source, source), step)
    except tuple(options.ignoreExceptions) as error:
        if isinstance(error, SystemExit) and isinstance(error.code, str):
            state.activity.notes.add("exitMessage")
        step.finished = True
    except InputError:
        raise
    except SystemExit as error:
        raise ExitError(error, "ended the program", step.output) from None
    except Exception as error:
        raise SourceException(error, "while the file ran", step.output) from None
    finally:
        sys.argv = outer_argv
    finished = Run(options, module, step)
    finished.lines_read = streams.lines_read()
    return finished


def execute(module: ModuleType, name: str, source: str, step: Step | None = None) -> None:
    """Run `source` as the body of `module`: for the test if there is a `step`, else an import."""
    path = str(module.__file__)
    if not state.executed:
        state.channel.send("student")
    state.met_student = True
    state.executed[path] = source
    if step:
        state.student_names = vars(module)

    def body() -> None:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))

    # Dataclasses and pickle look a module up by its name, even while it runs.
    other = sys.modules.get(name)
    if name not in NEVER_SHADOWED:
        sys.modules[name] = module
    if vars(module).get("__name__") == "__main__":
        sys.modules["__main__"] = module
    if name in shadowing_modules:
        shadowing_modules[name] = module
    try:
        _watch(step, body) if step else body()
    finally:
        if name in shadowing_modules:
            sys.modules.pop(name, None)
            sys.modules.update({name: other} if other else {})


def begin_call(function: Any, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Step:
    step = Step(name, function)
    step.args = tuple(map(_snapshot, args))
    step.kwargs = {key: _snapshot(value) for key, value in kwargs.items()}
    step.stdin = streams.answers
    return step


def _snapshot(value: Any, room: int = _LARGEST_SNAPSHOT) -> Any:
    """Feedback shows an argument as it was before the student's function changed it."""
    kind = type(value)
    if kind not in (list, dict, set) or len(value) >= room:
        return value
    room //= len(value) + 1
    if kind is dict:
        return {key: _snapshot(item, room) for key, item in value.items()}
    return value.copy() if kind is set else [_snapshot(item, room) for item in value]


def call(step: Step, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    try:
        return _watch(step, lambda: function(*args, **kwargs))
    except Exception as error:
        raise SourceException(error, f"in {step.name}()", step.output) from None


def _watch(step: Step, action: Callable[[], Any]) -> Any:
    activity, recording, stdout = state.activity, streams.recording, sys.stdout
    activity.record(step)
    is_traced = activity.step_count <= _TRACED_STEPS
    if is_traced:
        state.channel.trace(step=values.attempt_facts(step))
    start, first_writer = len(recording.data), len(recording.writers)
    recording.last_writer = None
    earlier_children = leftovers.children()
    try:
        step.returned = action()
        step.finished = True
        return step.returned
    finally:
        state.channel.leave_if_forked()
        streams.restore_output(stdout)
        activity.spawned |= leftovers.children() - earlier_children
        if len(recording.data) > start:
            step.output = recording.text(start)
            step.writers = [(at - start, line) for at, line in recording.writers[first_writer:]]
            if state.test:
                state.test.addOutput(step.output)
        if is_traced:
            state.channel.trace(step=None)


def missing_name_facts(
    what: str, name: str, names: Iterable[str], owner: str | None = None, at: Place | None = None
) -> Facts:
    defined = [each for each in names if not each.startswith("__")][:500]
    named = {"what": what, "name": name, "names": defined}
    return {"kind": "missingName", **named, "owner": owner, "at": at}


def missing_name(
    what: str, name: str, names: Iterable[str], owner: str | None = None, at: Place | None = None
) -> AssertionError:
    error = AssertionError(f"there is no {what} named {name}")
    state.activity.explain(error, **missing_name_facts(what, name, names, owner, at))
    return error
