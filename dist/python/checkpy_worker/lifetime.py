"""Make sure that the worker's processes and folder end with it, however it ends."""

from __future__ import annotations

import _signal as signal  # type: ignore[import-not-found] # `signal` is slow to load and to call
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from checkpy_worker import processes, scratch
from checkpy_worker.confine import kernel

_STOP_SIGNALS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT)


def _stop(number: int, frame: object) -> NoReturn:
    """Treat a signal as if the grader had gone."""
    raise EOFError


@contextmanager
def cleanup_on_exit(folder: str) -> Iterator[None]:
    for number in _STOP_SIGNALS:
        signal.signal(number, _stop)
    kernel.adopt_orphans()
    try:
        yield
    finally:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        processes.end_all()
        scratch.remove(folder)


def begin_as_child() -> None:
    """A child takes signals as any Python program does, and cannot outlive its parent."""
    kernel.die_with_parent()
    kernel.adopt_orphans()
    for number in _STOP_SIGNALS:
        is_interrupt = number == signal.SIGINT
        signal.signal(number, signal.default_int_handler if is_interrupt else signal.SIG_DFL)
