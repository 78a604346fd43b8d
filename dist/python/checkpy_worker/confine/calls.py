"""Read and answer a system call that seccomp has handed to the worker."""

from __future__ import annotations

import ctypes
import errno
import os
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from checkpy_worker.confine import kernel

if TYPE_CHECKING:
    from checkpy_base.protocol import Job

AT_CWD = -100
# The requests SECCOMP_IOCTL_NOTIF_RECV, _SEND, _ID_VALID and _ADDFD of <linux/seccomp.h>.
_RECEIVE, _SEND, _IS_VALID, _ADD_DESCRIPTOR = 0xC0502100, 0xC0182101, 0x40082102, 0x40182103
# SECCOMP_USER_NOTIF_FLAG_CONTINUE and SECCOMP_ADDFD_FLAG_SETFD.
_CONTINUE = _REPLACE = 1
_SHARED_MEMORY = "/dev/shm/"
_NAMES = {number: name for name, number in kernel.NUMBERS.items()}


class WouldBlock(Exception):
    """The call cannot finish yet. The worker must never block, so it tries again later."""


def signed(word: int) -> int:
    """Returns the C `int` in a 64-bit argument."""
    return ctypes.c_int(word).value


class Call:
    """A system call that waits for the worker's answer."""

    def __init__(self, listener: int, job: Job, tests_pid: int | None) -> None:
        # struct seccomp_notif: id, pid, flags, call number, architecture, address, six arguments.
        notice = ctypes.create_string_buffer(80)
        kernel.syscall("ioctl", listener, _RECEIVE, notice)
        self.id, self.pid, _, number, _, _, *self.args = struct.unpack("=QIIiIQ6Q", notice.raw)
        self.name = _NAMES[number]
        self.listener, self.job, self.tests_pid = listener, job, tests_pid

    def read(self, address: int, size: int) -> bytes:
        memory = os.open(f"/proc/{self.pid}/mem", os.O_RDONLY)
        try:
            # The process id could have been given to another process in the meantime.
            kernel.syscall("ioctl", self.listener, _IS_VALID, struct.pack("=Q", self.id))
            return os.pread(memory, size, address)
        except OverflowError:
            raise OSError(errno.EFAULT, "bad address") from None
        finally:
            os.close(memory)

    def path(self, argument: int) -> str:
        return os.fsdecode(self.read(self.args[argument], 4096).partition(b"\0")[0])

    def shared_memory_path(self, argument: int) -> str | None:
        """If the argument is a file in /dev/shm, returns the job's private path for that file."""
        try:
            path = self.path(argument)
        except OSError:
            return None
        name = path.removeprefix(_SHARED_MEMORY)
        if name == path or "/" in name or name in ("", ".", ".."):
            return None
        os.makedirs(self.job["sharedMemory"], exist_ok=True)
        return os.path.join(self.job["sharedMemory"], name)

    @contextmanager
    def inside_scratch(self, folder: int, path: str | None, follow: bool = True) -> Iterator[str]:
        """Open the caller's path, and yield a name for that open file, which cannot be swapped.

        Raises unless the file lies in the scratch folder. `folder` is the caller's descriptor that
        a relative path starts from. Without a `path`, that descriptor itself is meant.
        """
        own = f"/proc/{self.pid}"
        base = f"{own}/cwd" if signed(folder) == AT_CWD else f"{own}/fd/{signed(folder)}"
        if path is not None and path.startswith("/proc/self/"):
            path = own + path.removeprefix("/proc/self")
        target = base if path is None else os.path.join(base, path)
        descriptor = os.open(target, os.O_PATH | (0 if follow else os.O_NOFOLLOW))
        try:
            pinned = f"/proc/self/fd/{descriptor}"
            if not os.readlink(pinned).startswith(self.job["scratch"] + "/"):
                raise OSError(errno.EPERM, "outside the scratch folder")
            yield pinned
        finally:
            os.close(descriptor)

    def give_descriptor(
        self, descriptor: int, closes_on_exec: bool, place: int | None = None
    ) -> int:
        """Put a copy of our descriptor into the caller, at `place` or else at a free number."""
        how = 0 if place is None else _REPLACE
        request = struct.pack(
            "=QIIII", self.id, how, descriptor, place or 0, os.O_CLOEXEC * closes_on_exec
        )
        return kernel.syscall("ioctl", self.listener, _ADD_DESCRIPTOR, request)

    def answer(self, result: int | None, error: int = 0) -> None:
        """With neither a result nor an error, the call goes on to the kernel."""
        how = _CONTINUE if result is None and not error else 0
        kernel.syscall(
            "ioctl", self.listener, _SEND, struct.pack("=QqiI", self.id, result or 0, -error, how)
        )
