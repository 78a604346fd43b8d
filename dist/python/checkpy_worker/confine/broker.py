"""Decide the system calls that are fine inside the scratch folder and nowhere else.

Landlock does not cover calls such as `chmod`, and a seccomp filter cannot read a path. So the
filter suspends the caller and notifies the worker, where `Broker` picks a handler from `_HANDLERS`.
A handler does one of four things:

* It returns a number: the worker has made the call itself, and that is the result.
* It returns None: the call goes on to the kernel.
* It raises OSError: the call fails with that error.
* It raises `WouldBlock`: the call stays suspended, and is tried again later.

A caller can change a path in its memory after we have read it. So for ``chmod("run.sh", 0o755)``
the worker opens the path itself, checks that the descriptor leads into the scratch folder, and
changes the mode through that descriptor. A call goes on to the kernel only where Landlock judges
it, or where its arguments are plain numbers.
"""

from __future__ import annotations

import errno
import os
import re
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from checkpy_worker import processes
from checkpy_worker.confine import kernel, seccomp, sockets
from checkpy_worker.confine.calls import AT_CWD, Call, WouldBlock, signed

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

_AT_NO_FOLLOW = 0x100
_TWO_TIMESPECS = 32  # bytes
# What a process may read about itself. Not `mem` or `pagemap`, which would carry the worker's
# rights.
_OWN_PROC = re.compile(
    r"/proc/(?P<pid>self|\d+)(?P<file>(/task/\d+)?(/(auxv|cgroup|children|cmdline|comm|environ|fd|io"
    r"|limits|maps|mountinfo|mounts|schedstat|smaps|smaps_rollup|stat|statm|status|task))?/?)"
)


def _change_mode(call: Call) -> int:
    if call.name == "fchmodat":
        folder, path, mode = call.args[0], call.path(1), call.args[2]
    elif call.name == "chmod":
        folder, path, mode = AT_CWD, call.path(0), call.args[1]
    else:
        folder, path, mode = call.args[0], None, call.args[1]
    with call.inside_scratch(folder, path) as target:
        os.chmod(target, mode & 0o777)
    return 0


def _change_times(call: Call) -> int:
    folder, path_address, times_address, flags = call.args[:4]
    path = call.path(1) if path_address else None
    times = (
        call.read(times_address, _TWO_TIMESPECS).ljust(_TWO_TIMESPECS, b"\0")
        if times_address
        else None
    )
    with call.inside_scratch(folder, path, follow=not flags & _AT_NO_FOLLOW) as target:
        return kernel.syscall("utimensat", AT_CWD, os.fsencode(target), times, 0)


def _open(call: Call) -> int | None:
    # The index of the path among the arguments. The calls that end in "at" take a folder first.
    first = int(call.name == "openat")
    flags = call.args[first + 1]
    if flags & os.O_ACCMODE == os.O_RDONLY:
        descriptor = _open_own_proc(call, first)
    elif path := call.shared_memory_path(first):
        descriptor = os.open(path, os.O_RDWR | flags & (os.O_CREAT | os.O_EXCL | os.O_TRUNC), 0o600)
    else:
        descriptor = None
    if descriptor is None:
        return None
    try:
        return call.give_descriptor(descriptor, bool(flags & os.O_CLOEXEC))
    finally:
        os.close(descriptor)


def _open_own_proc(call: Call, argument: int) -> int | None:
    try:
        found = _OWN_PROC.fullmatch(call.path(argument))
        process = processes.process_id(call.pid) if found else 0
        if not found or found["pid"] not in ("self", str(process)):
            return None
        # Without following a link, since those lead out of /proc.
        return os.open(f"/proc/{process}{found['file']}", os.O_RDONLY | os.O_NOFOLLOW)
    except OSError:
        return None


def _link(call: Call) -> int | None:
    old, new = map(call.shared_memory_path, (1, 3) if call.name == "linkat" else (0, 1))
    if old is None or new is None:
        return None
    os.link(old, new)
    return 0


def _symlink(call: Call) -> int | None:
    """The tests follow links, so the student's may lead only further into the scratch folder."""
    is_at = call.name == "symlinkat"
    target, (parent, name) = call.path(0), os.path.split(call.path(1 + is_at))
    is_outside = os.path.isabs(target) and not target.startswith(call.job["scratch"] + "/")
    if is_outside or ".." in target.split("/") or not name:
        return None
    with call.inside_scratch(call.args[1] if is_at else AT_CWD, parent or ".") as folder:
        os.symlink(target, os.path.join(folder, name))
    return 0


def _unlink(call: Call) -> int | None:
    path = call.shared_memory_path(int(call.name == "unlinkat"))
    if path is None:
        return None
    os.unlink(path)
    return 0


def _signal(call: Call) -> None:
    """Allow signals only within the job, and none to the tests' process from another.

    Landlock does this itself from ABI 6. A negative target is a group, which is judged by its
    leader.
    """
    target = abs(signed(call.args[0]))
    if call.tests_pid not in (None, processes.process_id(call.pid)):
        group = os.getpgid(call.pid) if target == 0 else None
        if call.tests_pid in (group, processes.process_id(target)):
            raise OSError(errno.EPERM, "the tests' process")
    if target != 0 and not processes.is_descendant(target):
        exists = target == 1 or os.path.exists(f"/proc/{target}")
        raise OSError(errno.EPERM if exists else errno.ESRCH, "not one of the job's processes")


def _new_group(call: Call) -> None:
    """Always allowed. The call waits for the worker, so no process can leave its group mid-kill."""


_HANDLERS: dict[str, Callable[[Call], int | None]] = {
    **dict.fromkeys(("chmod", "fchmod", "fchmodat"), _change_mode),
    **dict.fromkeys(("open", "openat"), _open),
    **dict.fromkeys(("link", "linkat"), _link),
    **dict.fromkeys(("symlink", "symlinkat"), _symlink),
    **dict.fromkeys(("unlink", "unlinkat"), _unlink),
    **dict.fromkeys(("setsid", "setpgid"), _new_group),
    **dict.fromkeys(seccomp.SIGNAL_CALLS, _signal),
    "utimensat": _change_times,
    "bind": sockets.bind,
    "connect": sockets.connect,
}


class Broker:
    """Serves one job. `tests_pid` is the tests' process, if the student's code has another."""

    def __init__(self, listener: int, job: Job, tests_pid: int | None) -> None:
        self._listener, self._job, self._tests_pid = listener, job, tests_pid
        self._waiting: list[Call] = []

    def answer_next(self) -> None:
        with suppress(FileNotFoundError, InterruptedError):  # the caller has gone
            self._answer(Call(self._listener, self._job, self._tests_pid))

    def retry(self) -> None:
        waiting, self._waiting = self._waiting, []
        for call in waiting:
            self._answer(call)

    def _answer(self, call: Call) -> None:
        try:
            result, number = _HANDLERS[call.name](call), 0
        except WouldBlock:
            self._waiting.append(call)
            return
        except Exception as error:  # no argument, however odd, may end the worker
            result, number = None, getattr(error, "errno", None) or errno.EINVAL
        with suppress(FileNotFoundError):
            call.answer(result, number)
