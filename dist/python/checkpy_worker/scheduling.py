"""Measure how long a job has run on a core, and how long it has waited for one."""

from __future__ import annotations

import os
from itertools import islice
from typing import TYPE_CHECKING

from checkpy_worker import processes

if TYPE_CHECKING:
    from checkpy_base.protocol import UsageReport

_MAX_PROCESSES = 200


def is_measurable() -> bool:
    """Where the kernel keeps no such figures, the file is absent or holds zeros."""
    return any(map(int, processes.read_proc("self/schedstat").split()))


class CpuTimes:
    """Totals since the job began. A thread's time after the last sample that saw it is lost."""

    def __init__(self) -> None:
        # By thread id: the nanoseconds that it had run and had waited, at the last sample.
        self._threads: dict[str, tuple[int, int]] = {}
        self._cores = len(os.sched_getaffinity(0))
        self._running = self._waiting = 0.0

    def add_waiting(self, seconds: float) -> None:
        self._waiting += seconds

    def sample(self) -> UsageReport:
        threads, runs = {}, [0]
        for pid in islice(processes.descendants(), _MAX_PROCESSES):
            for thread in processes.list_proc(f"{pid}/task"):
                figures = processes.read_proc(f"{pid}/task/{thread}/schedstat").split()
                if figures:
                    ran, waited = threads[thread] = int(figures[0]), int(figures[1])
                    ran_before, waited_before = self._threads.get(thread, (0, 0))
                    runs.append(max(0, ran - ran_before))
                    self._waiting += max(0, waited - waited_before) / 1e9
        self._threads = threads
        # With the machine to itself, this work would still take as long as its busiest thread,
        # and as long as all of it spread over the cores.
        self._running += max(max(runs), sum(runs) / self._cores) / 1e9
        return {"type": "usage", "running": self._running, "waiting": self._waiting}
