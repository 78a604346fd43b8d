"""Deal with threads and processes that the student's code leaves running."""

from __future__ import annotations

import os
import sys
from time import sleep
from typing import Any

from checkpy_base import decoding, functions
from checkpy_base.layout import Layout
from checkpy_base.trace import Trace

_SIGKILL = 9


def children() -> set[int]:
    if sys.platform != "linux":
        return set()
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)  # quickly raises if none
        threads = os.listdir("/proc/self/task")
        lists = (decoding.read_bytes(f"/proc/self/task/{thread}/children") for thread in threads)
        return {int(pid) for listing in lists for pid in listing.split()}
    except OSError:
        return set()


def child_page_faults() -> int:
    """A count that grows whenever a child process ends, which shows that there was one."""
    if sys.platform == "win32":
        return 0
    import resource

    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_minflt


def _runs_student_code(thread: Any, layout: Layout) -> bool:
    frame = sys._current_frames().get(thread.ident)
    entry_points = (getattr(thread, "_target", None), type(thread).run)
    is_students = any(functions.definition(each, layout) for each in entry_points)
    return is_students or layout.has_student_frame(frame)


def student_threads(layout: Layout) -> list[Any]:
    threading = sys.modules.get("threading")
    if threading is None or not hasattr(threading, "current_thread"):
        return []
    others = [each for each in threading.enumerate() if each is not threading.current_thread()]
    return [thread for thread in others if _runs_student_code(thread, layout)]


def wait_for_threads(layout: Layout, trace: Trace) -> None:
    """Wait as Python does before it ends a program. The test's clock keeps running."""
    if any(not thread.daemon for thread in student_threads(layout)):
        trace.note({"waitingForThread": True})
        while any(not thread.daemon for thread in student_threads(layout)):
            sleep(0.005)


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
    server = sys.modules.get("multiprocessing.forkserver")
    helpers: list[Any] = [
        tracker and tracker._resource_tracker._pid,
        server and server._forkserver._forkserver_pid,
    ]
    return workers | set(filter(None, helpers))


def end_processes(spawned: set[int]) -> bool:
    """Kill the processes in `spawned` and their descendants. Returns whether any was running."""
    if not spawned:
        return False
    kept, was_running = _pool_workers() | (children() - spawned), False
    # This process adopts the children of each one that dies, so repeat until none is left.
    while remaining := children() - kept:
        for pid in remaining:
            try:
                if os.waitpid(pid, os.WNOHANG)[0] == 0:
                    was_running = True
                    os.kill(pid, _SIGKILL)
                    os.waitpid(pid, 0)
            except OSError:
                kept.add(pid)
    return was_running
