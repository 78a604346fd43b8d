"""Bind and connect Unix sockets for a job, inside its scratch folder only.

The worker does that with a socket of its own, which then takes the place of the caller's. Taking
the caller's would need `pidfd_getfd`, which Docker refuses.
"""

from __future__ import annotations

import _socket
import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager

from checkpy_worker import processes
from checkpy_worker.confine import kernel, landlock
from checkpy_worker.confine.calls import AT_CWD, Call, WouldBlock, signed


def _address(call: Call) -> str:
    # struct sockaddr_un has at most 110 bytes: two for the family, and then the path.
    path = call.read(call.args[1], min(call.args[2], 110))[2:].partition(b"\0")[0]
    if not path:  # an abstract name, which the whole machine shares
        raise OSError(errno.EPERM, "not a path")
    return os.fsdecode(path)


@contextmanager
def _replacement(call: Call) -> Iterator[_socket.socket]:
    """Yield a socket of the worker's, which afterwards replaces the caller's."""
    place = signed(call.args[0])
    if not os.readlink(f"/proc/{call.pid}/fd/{place}").startswith("socket:"):
        raise OSError(errno.ENOTSOCK, "not a socket")
    flags = int(processes.read_proc(f"{call.pid}/fdinfo/{place}").split(b"flags:")[1].split()[0], 8)
    socket = _socket.socket(_socket.AF_UNIX)
    try:
        socket.setblocking(False)  # the worker must never wait for the job
        yield socket
        socket.setblocking(not flags & os.O_NONBLOCK)
        call.give_descriptor(socket.fileno(), bool(flags & os.O_CLOEXEC), place)
    except BlockingIOError:
        if flags & os.O_NONBLOCK:
            raise
        raise WouldBlock from None
    finally:
        socket.close()


def connect(call: Call) -> int:
    with _replacement(call) as socket, call.inside_scratch(AT_CWD, _address(call)) as target:
        socket.connect(target)
    return 0


def bind(call: Call) -> int:
    """Bind to the exact name that the caller gave, since `getsockname` must return that.

    The name may be relative, so a fork does this from the caller's working folder.
    """
    address, wanted = _address(call), call.job["confine"]
    with _replacement(call) as socket, call.inside_scratch(AT_CWD, os.path.dirname(address) or "."):
        pid = os.fork()
        if pid == 0:
            try:
                os.chdir(f"/proc/{call.pid}/cwd")
                kernel.drop_privileges()
                # The caller could swap the folder for a link meanwhile.
                if wanted and wanted["landlock"]:
                    rules = landlock.Ruleset(wanted["landlock"])
                    rules.allow(call.job["scratch"], landlock.WRITE)
                    rules.enforce()
                socket.bind(address)
                os._exit(0)
            except OSError as error:
                os._exit(error.errno or errno.EINVAL)
            finally:
                os._exit(errno.EINVAL)
        if number := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]):
            raise OSError(abs(number), "not bound")
    return 0
