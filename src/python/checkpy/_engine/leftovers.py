"""Deal with threads and processes that the student's code leaves running."""

from __future__ import annotations

import os
import sys
import time
from typing import Any

from checkpy._engine import values
from checkpy._engine.state import state

_SIGKILL = 9


def children() -> set[int]:
    if sys.platform != "linux":
        return set()
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)  # quickly raises if none
        found: set[int] = set()
        for thread in os.listdir("/proc/self/task"):
            with open(f"/proc/self/task/{thread}/children") as listing:
                found.update(map(int, listing.read().split()))
    except OSError:
        return set()
    return found


def _runs_student_code(thread: Any) -> bool:
    frame = sys._current_frames().get(thread.ident)
    about_to = (getattr(thread, "_target", None), type(thread).run)
    return state.has_student_frame(frame) or any(map(values.definition_of, about_to))


def student_threads() -> list[Any]:
    threading = sys.modules.get("threading")
    if threading is None or not hasattr(threading, "current_thread"):
        return []
    others = [each for each in threading.enumerate() if each is not threading.current_thread()]
    return [thread for thread in others if _runs_student_code(thread)]


def wait_for_threads() -> None:
    """Wait as Python does before it ends a program. The test's clock keeps running."""
    if any(not thread.daemon for thread in student_threads()):
        state.channel.trace(waitingForThread=True)
        while any(not thread.daemon for thread in student_threads()):
            time.sleep(0.005)


def _pool_workers() -> set[int]:
    """Idle helpers of `multiprocessing`, which later tests may still need."""
    process = sys.modules.get("multiprocessing.process")
    has_executor = "concurrent.futures.process" in sys.modules
    workers = {
        child.pid
        for child in (process.active_children() if process else [])
        if has_executor or "PoolWorker" in child.name or "Manager" in child.name
    }
    tracker = sys.modules.get("multiprocessing.resource_tracker")
    return workers | ({tracker._resource_tracker._pid} if tracker else set())


def end_processes() -> None:
    spawned = state.activity.spawned
    if not spawned:
        return
    kept = _pool_workers() | (children() - spawned)
    # Their own children become ours as they die, so this takes rounds.
    while doomed := children() - kept:
        for pid in doomed:
            try:
                if os.waitpid(pid, os.WNOHANG)[0] == 0:
                    state.activity.notes.add("processLeft")
                    os.kill(pid, _SIGKILL)
                    os.waitpid(pid, 0)
            except OSError:
                kept.add(pid)
