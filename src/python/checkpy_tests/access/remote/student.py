"""The `Student` interface, served by another process. Every answer is checked before it is used."""

from __future__ import annotations

import builtins
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from checkpy_base import functions
from checkpy_tests.access.remote.connection import StudentConnection
from checkpy_tests.access.remote.libraries import Libraries
from checkpy_tests.compile import hooks
from checkpy_tests.facts.tags import CROSSED
from checkpy_tests.student import Frame
from checkpy_wire import proxies
from checkpy_wire.catalogue import checked

Answer = TypeVar("Answer")

_NOTES = {"closedStdout", "replacedStdout", "stderr", "processLeft", "threadLeft"}
_MAX_FIGURES = 4
_LONGEST_FIGURE = 800_000
_PNG_IN_BASE_64 = r"iVBORw0KGgo[A-Za-z0-9+/=]*"


class RemoteStudent:
    def __init__(self, connection: StudentConnection) -> None:
        self._connection = connection
        self._has_run = False
        self._latest_run: Any = None
        Libraries(connection.request)
        hooks.define(hooks.TYPE, hooks.TypeRedirect(_true_type))
        hooks.define(hooks.IDENTITY, hooks.Observer(connection.exactness.note_identity))
        # For a test that wraps `input`, and calls the original.
        vars(builtins)["input"] = lambda prompt="": connection.request("input")

    def _ask(self, check: Callable[[Any], Answer], operation: str, *values: Any) -> Answer:
        """Make a request that an honest process cannot fail. A bad answer ends the connection."""
        try:
            return check(self._connection.request(operation, *values))
        except BaseException as error:
            self._connection.broken(
                error if type(error) is MemoryError else ValueError(f"{operation} failed")
            )

    def begin_test(self) -> None:
        self._latest_run = None
        self._connection.begin_test()

    def finish_test(self, has_passed: bool) -> tuple[list[str], int]:
        def check(answer: Any) -> tuple[list[str], int]:
            if answer is None:
                return [], 0
            return [note for note in _texts(answer[0]) if note in _NOTES], checked(answer[1], int)

        self._connection.questions.finish_test(has_passed)
        if not self._connection.has_sent_request:
            return [], 0
        return self._ask(check, "finish_test", has_passed)

    def take_figures(self) -> list[str]:
        figures = self._ask(lambda it: _texts(it, _LONGEST_FIGURE), "take_figures")
        return [each for each in figures if re.fullmatch(_PNG_IN_BASE_64, each)][:_MAX_FIGURES]

    def give_input(self, answers: Sequence[str], already_read: int) -> None:
        self._connection.mirror.collect()  # first, so that this input replaces a patched stdin
        self._connection.notices.append(("give_input", answers, already_read))

    def capture_descriptors(self) -> None:
        self._connection.notices.append(("capture_descriptors",))

    def run(
        self, name: str, path: str, source: str, names: Sequence[Any], argv: Sequence[Any]
    ) -> tuple[Any, BaseException | None, int]:
        def check(outcome: Any) -> tuple[Any, BaseException | None, int]:
            module, error, lines_read = checked(outcome, tuple)
            if error is not None and not self._connection.is_export(error):
                CROSSED.set(error, True)
            return _module(module), error, checked(lines_read, int)

        self._has_run, self._latest_run = True, None
        return self._ask(check, "run", name, path, source, names, argv)

    def resume(self, module: Any) -> None:
        if module is not self._latest_run:
            self._latest_run = module
            self._connection.notices.append(("resume", module))

    def memory_in_use(self) -> int | None:
        return self._ask(lambda it: it if it is None else int(checked(it, int)), "memory_in_use")

    def release(self, module: Any, error: BaseException | None) -> int:
        self._latest_run = None
        # Never send an error that only this process knows, as in `trace_error`.
        known = error if id(error) in self._connection.registry.by_identity else None
        return self._ask(lambda it: int(checked(it, int)), "release", module, known)

    def free_released(self) -> list[tuple[int, Any]]:
        def check(pairs: Any) -> list[tuple[int, Any]]:
            return [(checked(number, int), _module(it)) for number, it in checked(pairs, tuple)]

        self._connection.registry.sweep_soon()
        return self._ask(check, "free_released")

    def load(self, name: str, path: str, source: str | None, into: Any, may_reuse: bool) -> Any:
        self._has_run, self._latest_run = True, None
        return _module(self._connection.request("load", name, path, source, into, may_reuse))

    def call(self, function: Any, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        arguments = proxies.flat_arguments(args, kwargs)
        return self._connection.request("watched_call", function, *arguments)

    def neutralize(self, function: Any) -> None:
        if not proxies.is_proxy(function):
            functions.neutralize(function)
            function = getattr(function, "__func__", function)
        # Each process has its own copy of a library's function.
        if proxies.is_proxy(function) or self._connection.policy.name_for(function):
            self._connection.request("neutralize", function)

    def check_results(self, cls: type, name: str, check: Callable[[Any], None]) -> None:
        info = proxies.proxy_info(cls)
        if info is not None:
            info.result_checks[name] = check

    def trace_error(self, error: BaseException) -> tuple[list[Frame], list[str] | None]:
        # Never send an error that only this process knows: it may hold the expected value.
        if id(error) not in self._connection.registry.by_identity:
            return [], None
        return self._ask(
            lambda it: ([*map(_frame, checked(it[0], list)[:100])], it[1] and _texts(it[1])),
            "trace_error",
            error,
        )

    def describe_program(self) -> tuple[list[str], list[str], list[str], list[tuple[int, str]]]:
        if not self._has_run:
            return [], [], [], []

        def check(it: Any) -> tuple[list[str], list[str], list[str], list[tuple[int, str]]]:
            names, hidden_libraries, started, skipped_cells = it
            return (
                _texts(names),
                _texts(hidden_libraries)[:20],
                [kind for kind in ("thread", "process") if kind in _texts(started)],
                [
                    (_line(line), checked(error, str)[:500])
                    for line, error in checked(skipped_cells, list)[:50]
                ],
            )

        return self._ask(check, "describe_program")


def is_remote(value: Any) -> bool:
    """Whether `value` is a proxy for an object in the student's process."""
    return proxies.is_proxy(value)


def _true_type(value: Any) -> Any:
    """What ``type(value)`` is in the student's process."""
    return value.__class__ if proxies.is_proxy(value) else type(value)


def _module(value: Any) -> Any:
    if not proxies.is_proxy(value):
        raise TypeError("the student's process gave something else than its module")
    return value


def _texts(values: Any, longest: int = 200) -> list[str]:
    return [text for text in checked(values, list)[:2000] if len(checked(text, str)) <= longest]


def _frame(frame: Any) -> Frame:
    path, line, function, source = checked(frame, tuple)
    text = None if source is None else checked(source, str)[:500]
    return checked(path, str)[:2000], _line(line), checked(function, str)[:200], text


def _line(number: Any) -> int:
    line: int = checked(number, int)
    return max(1, min(line, 10**9))
