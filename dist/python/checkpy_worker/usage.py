"""Measure what a job uses in all, across its processes and files."""

from __future__ import annotations

import os
import stat
import time
from itertools import islice
from typing import TYPE_CHECKING, Literal

from checkpy_worker import processes

if TYPE_CHECKING:
    from checkpy_base.protocol import Job, Limits

_PAGE = os.sysconf("SC_PAGE_SIZE")
_BLOCK = 512  # the unit of `st_blocks`
_DISK_INTERVAL = 0.1
# Room for the interpreter and its packages. One process alone meets its own limit first,
# and so gets a MemoryError with a line number.
_MEMORY_ALLOWANCE = 256 * 1024 * 1024


class Meter:
    """`tests` is the pid of a separate tests' process, whose memory is not the student's."""

    def __init__(self, job: Job, limits: Limits, tests: int | None) -> None:
        self._limits, self._tests = limits, tests
        self._folders = [job["scratch"], job["sharedMemory"]]
        self._next_disk_check = time.monotonic() + _DISK_INTERVAL

    def exceeded(self) -> Literal["processes", "threads", "memory", "disk"] | None:
        """Returns the name of a limit that the job has passed, or None."""
        most = self._limits["processes"]
        pids = list(islice(processes.descendants(), most + 2))
        students = [pid for pid in pids if pid != self._tests]
        if len(students) > most:
            return "processes"
        if sum(len(processes.list_proc(f"{pid}/task")) for pid in pids) > self._limits["threads"]:
            return "threads"
        if self._uses_too_much_memory(students):
            return "memory"
        started = time.monotonic()
        if started >= self._next_disk_check:
            if self._uses_too_much_disk(pids):
                return "disk"
            took = time.monotonic() - started
            # Walking many files is slow, so spend at most a fifth of the time on it.
            self._next_disk_check = started + max(_DISK_INTERVAL, 5 * took)
        return None

    def _uses_too_much_memory(self, pids: list[int]) -> bool:
        most = self._limits["memoryBytes"] + _MEMORY_ALLOWANCE
        if sum(map(_resident_bytes, pids)) <= most:
            return False
        # Forks share pages. Counting each page once is slower, so it comes second.
        return bool(sum(map(_share_of_memory, pids)) > most)

    def _uses_too_much_disk(self, pids: list[int]) -> bool:
        size = _deleted_but_open(pids, self._limits["fileBytes"])
        count, pending = 0, list(self._folders)
        while pending:
            try:
                with os.scandir(pending.pop()) as entries:
                    for entry in entries:
                        count += 1
                        size += entry.stat(follow_symlinks=False).st_blocks * _BLOCK
                        pending += [entry.path] if entry.is_dir(follow_symlinks=False) else []
                        if size > self._limits["diskBytes"] or count > self._limits["files"]:
                            return True
            except (FileNotFoundError, NotADirectoryError):
                continue
            except OSError:
                return True  # too deep or closed to us: what cannot be measured is not allowed
        return bool(size > self._limits["diskBytes"])


def _resident_bytes(pid: int) -> int:
    return sum(map(int, processes.read_proc(f"{pid}/statm").split()[1:2])) * _PAGE


def _share_of_memory(pid: int) -> int:
    """A process's memory with shared pages divided, or in full where the kernel hides that."""
    share = processes.read_proc(f"{pid}/smaps_rollup").partition(b"\nPss:")[2]
    return int(share.split()[0]) * 1024 if share else _resident_bytes(pid)


def _deleted_but_open(pids: list[int], largest_file: int) -> int:
    """The bytes in files that are deleted but still open, which no folder lists."""
    sizes, unseen = {}, 0
    for pid in pids:
        try:
            descriptors = os.listdir(f"/proc/{pid}/fd")
        except OSError:
            # The kernel hides them, so assume one file of the largest size. An exiting process is
            # hidden too, but has no memory left.
            descriptors, unseen = [], unseen + largest_file * (_resident_bytes(pid) > 0)
        for descriptor in descriptors:
            try:
                status = os.stat(f"/proc/{pid}/fd/{descriptor}")
            except OSError:
                continue
            if stat.S_ISREG(status.st_mode) and status.st_nlink == 0:
                sizes[status.st_ino] = status.st_blocks * _BLOCK
    return sum(sizes.values()) + unseen
