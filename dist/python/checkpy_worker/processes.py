"""Find and end the worker's descendants. Orphans come to the worker, so none can slip away."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator

_SIGKILL, _SIGCONT, _SIGSTOP = 9, 18, 19
_MAX_ROUNDS = 2000
_HAS_CHILD_LISTS = os.path.exists(f"/proc/self/task/{os.getpid()}/children")


def read_proc(path: str) -> bytes:
    """Returns the content of a file in /proc, or nothing if the process has gone."""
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


def may_read_children() -> bool:
    """Yama can forbid reading a child's memory: at level 2 to all but root, at 3 to everyone."""
    level = int(read_proc("sys/kernel/yama/ptrace_scope") or 0)
    return level < 2 or (level == 2 and os.geteuid() == 0)


def parent_pid(pid: int) -> int:
    fields = read_proc(f"{pid}/stat").rpartition(b")")[2].split()
    return int(fields[1]) if fields else 0


def process_id(thread: int) -> int:
    """Returns the id of the process that a thread belongs to."""
    leader = read_proc(f"{thread}/status").partition(b"\nTgid:")[2].split()[:1]
    return int(leader[0]) if leader else thread


def _children(pid: int) -> list[int]:
    if not _HAS_CHILD_LISTS:
        everyone = [int(name) for name in list_proc("") if name.isdigit()]
        return [other for other in everyone if parent_pid(other) == pid]
    lists = (read_proc(f"{pid}/task/{thread}/children") for thread in list_proc(f"{pid}/task"))
    return [int(child) for listing in lists for child in listing.split()]


def descendants(ancestor: int | None = None) -> Iterator[int]:
    found = [ancestor or os.getpid()]
    for pid in found:  # grows as it goes
        children = _children(pid)
        found += children
        yield from children


def is_descendant(pid: int) -> bool:
    while pid > 1:
        pid = parent_pid(pid)
        if pid == os.getpid():
            return True
    return False


def send_signal(pid: int, number: int) -> None:
    try:
        os.kill(pid, number)
    except ProcessLookupError:
        return  # it has gone already


def pause(root: int) -> None:
    """Stop a process and its descendants. This repeats, since one may wake another meanwhile."""
    for _ in range(_MAX_ROUNDS):
        running = [pid for pid in (root, *descendants(root)) if _is_running(pid)]
        if not running:
            return
        for pid in running:
            send_signal(pid, _SIGSTOP)
        time.sleep(0.0002)


def resume(root: int) -> None:
    for pid in (root, *descendants(root)):
        send_signal(pid, _SIGCONT)


def _is_running(pid: int) -> bool:
    """Whether any thread is neither stopped (state T) nor a zombie (Z)."""
    threads = (read_proc(f"{pid}/task/{each}/stat") for each in list_proc(f"{pid}/task"))
    return any(status.rpartition(b")")[2][1:2] not in (b"", b"T", b"Z") for status in threads)


def end_all() -> dict[int, int]:
    """Kill and reap every descendant. Returns the wait statuses by pid."""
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
