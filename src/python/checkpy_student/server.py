"""Serve a `LocalStudent` to tests that run in another process.

The tests send requests, which call it and get a reply, and notices, which need no reply. In
return, each message carries the output that was printed since the last one.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module, reload
from types import MappingProxyType, ModuleType
from typing import TYPE_CHECKING, Any, NoReturn

from checkpy_base import memory
from checkpy_base.layout import Layout
from checkpy_base.streams import Streams
from checkpy_student.descriptors import Descriptors
from checkpy_student.local import LocalStudent
from checkpy_student.mirrored_state import MirroredState
from checkpy_wire import frames, policy, same_data
from checkpy_wire.connection import Connection, Notice
from checkpy_wire.operations import split_arguments

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

_LOOKING_FOR_GLOBALS = ("inspect", "typing", "annotationlib", LocalStudent.__module__)
_SERVED = "take_figures input run load neutralize trace_error describe_program"
_SERVED += " memory_in_use release free_released"


class StudentPolicy(policy.Policy):
    """The student's side trusts the tests, and lets them do anything."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._received: set[policy.Name] = set()
        self.notices: list[Notice] = []
        """For the next message."""

    def is_own(self, cls: type) -> bool:
        path = policy.module_file(cls.__module__)
        return cls.__module__ == "__main__" or path is None or self._layout.is_students(path)

    def is_record(self, cls: type) -> bool:
        return policy.is_plain_class(
            cls, lambda it: policy.module_file(it) in self._layout.common_helpers
        )

    def name_for(self, obj: Any) -> policy.Name | None:
        name = policy.name_in_module(obj)
        if name is None or self._layout.is_students(policy.module_file(name[0])):
            return None
        is_common = policy.module_file(name[0]) in self._layout.common_helpers and name[1] != ""
        return name if is_common or name in self._received or policy.is_harmless(name) else None

    def resolve(self, name: policy.Name) -> Any:
        try:
            if name[0] not in sys.modules:
                import_module(name[0])
        except Exception:
            return None
        self._received.add(name)
        return policy.find_loaded(name)

    def dict_behind(self, view: Any) -> dict[Any, Any]:
        if type(view) is MappingProxyType:  # it may show a class, which is no dict to fill
            self.note_inexact()
            return dict(view)
        shown: dict[Any, Any] = gc.get_referents(view)[0]
        return shown

    def note_inexact(self) -> None:
        if ("inexact",) not in self.notices:
            self.notices.append(("inexact",))

    def note_refusal(self, what: str) -> None:
        self.notices.append(("refused", what))


class Server(Connection):
    def __init__(self, job: Job, streams: Streams, pipes: frames.Pipes) -> None:
        own_policy = StudentPolicy(streams.layout)
        super().__init__(pipes, own_policy, sign=-1)
        self._notices = own_policy.notices
        self._host, self._streams = LocalStudent(job, streams), streams
        self._mirrored, self._descriptors = MirroredState(), Descriptors(streams)
        self._sent_output = (0, 0, 0)
        """How much has been sent of the recording's `data`, `writers` and `errors`."""
        self.handlers.update({name: getattr(self._host, name) for name in _SERVED.split()})
        self.handlers.update(watched_call=self._watched_call, import_library=_import_library)
        self.handlers.update(finish_test=self._finish_test, backing=same_data.backing)

    def _watched_call(self, function: Any, *arguments: Any) -> Any:
        return self._host.call(function, *split_arguments(*arguments))

    def _finish_test(self, has_passed: bool) -> tuple[list[str], int] | None:
        """Returns None in the usual case of nothing to report, which is far quicker to send."""
        if self._mirrored.has_diverged():
            self.policy.note_inexact()
        notes, figure_count = self._host.finish_test(has_passed)
        return (notes, figure_count) if notes or figure_count else None

    def request(self, operation: str, *values: Any) -> Any:
        if operation == "getattr" and values[1] == "__globals__" and _is_asked_by_library():
            raise AttributeError("__globals__")
        if self._streams.trace.is_forked:
            raise RuntimeError("an object of the test's cannot be used from another process")
        return super().request(operation, *values)

    def on_notice(self, name: str, *values: Any) -> None:
        if name == "begin_test":
            self._streams.trace.clear()
            self._descriptors.release()
            self._host.begin_test()
            self._mirrored.folder()
            self._sent_output = (0, 0, 0)
        elif name == "give_input":
            self._host.give_input(*values)
        elif name == "capture_descriptors":
            self._descriptors.capture()
        elif name == "resume":
            self._host.resume(*values)
        elif name == "dump_after":
            self._streams.trace.dump_after(*values)
        else:
            getattr(self._mirrored, name)(*values)

    def take_notices(self) -> Sequence[Notice]:
        notices = self._notices[:]
        self._notices.clear()
        self._descriptors.catch_up()
        recording = self._streams.recording
        sizes = (len(recording.data), len(recording.writers), len(recording.errors))
        if sizes != self._sent_output:
            (start, first, errors), self._sent_output = self._sent_output, sizes
            writers = recording.writers[first : sizes[1]]
            places = [part for at, place in writers for part in (at - start, *place)]
            output = bytes(memoryview(recording.data)[start : sizes[0]])
            notices.append(("output", output, bytes(recording.errors[errors : sizes[2]]), *places))
            recording.last_writer = None
        state = self._mirrored.take_random_state()
        return [*notices, ("random", *state)] if state else notices

    def after_handler(self, result: Any) -> None:
        self._streams.trace.leave_if_forked()
        # `LocalStudent.run` returns its error as the second item of a tuple.
        if type(result) is MemoryError or (
            type(result) is tuple and MemoryError in map(type, result[:2])
        ):
            memory.release()

    def broken(self, error: Exception) -> NoReturn:
        memory.release()
        try:
            if isinstance(error, MemoryError):
                self._streams.trace.note({"outOfMemory": True, "wasCrossing": True})
            elif isinstance(error, frames.TooLarge):
                self._streams.trace.note({"valueLimit": frames.LARGEST_FRAME})
            else:
                self._streams.trace.note_harness_error(error)
        finally:
            os._exit(1)


def _import_library(name: str, reloaded: ModuleType | None) -> ModuleType:
    return reload(reloaded) if reloaded else import_module(name)


def _is_asked_by_library() -> bool:
    """Some modules look for a function's globals, and can do without. That is no refusal."""
    # The frames above this one are `Server.request` and the proxy's `__getattribute__`.
    return sys._getframe(3).f_globals.get("__name__") in _LOOKING_FOR_GLOBALS


def serve(job: Job, streams: Streams, incoming: int, outgoing: int) -> NoReturn:
    memory.reserve()
    Server(job, streams, frames.Pipes(incoming, outgoing)).serve_forever()
