"""Keep Python code from noticing that the sandbox hands some system calls to the worker.

The worker's side is `checkpy_worker.confine.broker`. Every Python that a job starts loads this
module, so it imports next to nothing.
"""

from __future__ import annotations

import builtins
import io
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ASK_BROKER = os.O_NOCTTY | os.O_DSYNC if sys.platform == "linux" else 0
"""Flags that have no effect on reading. The seccomp filter hands an ``open`` with both to the
worker.
"""

_CALLS = "remove unlink link symlink chmod fchmod utime setsid setpgid kill killpg listdir scandir"
_SETS = ("supports_dir_fd", "supports_fd", "supports_follow_symlinks")


class _Retrying:
    """A class, since a Python function would turn into a method when code stores it in a class."""

    def __init__(self, call: Any) -> None:
        self.__wrapped__, self.__name__, self.__doc__ = call, call.__name__, call.__doc__
        self.__module__ = "os"

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        while True:
            try:
                return self.__wrapped__(*args, **kwargs)
            except InterruptedError:
                continue

    def __reduce__(self) -> str:
        return str(self.__name__)


def retry_after_signals() -> None:
    """Make `os` retry the calls that a signal can interrupt while they wait for the worker.

    Outside the sandbox these calls are never interrupted, so Python itself does not retry them.
    """
    for name in _CALLS.split():
        call = getattr(os, name)
        vars(os)[name] = retrying = _Retrying(call)
        for supported in (getattr(os, each) for each in _SETS):
            supported.update([retrying] if call in supported else [])


def reach_own_proc() -> None:
    """Let a forked process read its /proc/self. Landlock's rule covers only the parent's."""
    if getattr(io.open, "asks_broker", False):
        return
    plain = io.open

    def open(file: Any, *args: Any, **kwargs: Any) -> Any:
        if isinstance(file, (str, os.PathLike)) and str(file).startswith("/proc/"):
            kwargs.setdefault("opener", lambda path, flags: os.open(path, flags | ASK_BROKER))
        return plain(file, *args, **kwargs)

    vars(open)["asks_broker"] = True
    vars(io)["open"] = open
    if builtins.open is plain:
        vars(builtins)["open"] = open
