"""Find and end the worker's descendants. Orphans come to the worker, so none can slip away."""

from __future__ import annotations

import os
from collections.abc import Iterator

_SIGKILL = 9
_HAS_CHILD_LISTS = os.path.exists(f"/proc/self/task/{os.getpid()}/children")


def read_proc(path: str) -> bytes:
    """Empty if the process has gone."""
    try:
        with open(f"/proc/{path}", "rb", buffering=0) as file:
            return file.read()
    except OSError:
        return b""


def list_proc(path: str) -> list[str]:
    try:
        return os.listdir(f"/proc/{path}")
    except OSError:
        return []


def parent_of(pid: int) -> int:
    fields = read_proc(f"{pid}/stat").rpartition(b")")[2].split()
    return int(fields[1]) if fields else 0


def _children(pid: int) -> list[int]:
    if not _HAS_CHILD_LISTS:
        everyone = [int(name) for name in list_proc("") if name.isdigit()]
        return [other for other in everyone if parent_of(other) == pid]
    lists = (read_proc(f"{pid}/task/{thread}/children") for thread in list_proc(f"{pid}/task"))
    return [int(child) for listing in lists for child in listing.split()]


def descendants() -> Iterator[int]:
    found = [os.getpid()]
    for pid in found:  # grows as it goes
        children = _children(pid)
        found += children
        yield from children


def is_descendant(pid: int) -> bool:
    while pid > 1:
        pid = parent_of(pid)
        if pid == os.getpid():
            return True
    return False


def end_all() -> dict[int, int]:
    """Kill and reap every descendant, and give each one's wait status."""
    statuses: dict[int, int] = {}
    while children := _children(os.getpid()):
        for pid in children:
            group = os.getpgid(pid)
            # A whole group dies in one step, however fast it forks.
            if group != os.getpgrp():
                os.killpg(group, _SIGKILL)
            os.kill(pid, _SIGKILL)
        for pid in children:
            statuses[pid] = os.waitpid(pid, 0)[1]
    return statuses
