"""Wait for the other process without sleeping, for as long as that pays.

Waking a sleeping core takes longer than a small call does. So once a test is clearly making many
calls, each side polls its pipe for a moment before it blocks. Polling is wasted if the answer takes
longer, or if the other side needs this very core. After each miss it therefore pauses for twice as
many reads as before: a loop of slow calls, or a busy machine, loses next to nothing by it.
"""

from __future__ import annotations

import select
from time import perf_counter

_READS_BEFORE_POLLING = 64
_LONGEST_PAUSE = 4096
_POLL_SECONDS = 200e-6


class Poller:
    def __init__(self, descriptor: int) -> None:
        self._pause = 1
        self._reads_to_skip: float = _READS_BEFORE_POLLING
        if hasattr(select, "poll"):
            self._poll = select.poll()
            self._poll.register(descriptor, select.POLLIN)
        else:  # Windows
            self._reads_to_skip = float("inf")

    def wait(self) -> None:
        """Call this before each blocking read."""
        if self._reads_to_skip:
            self._reads_to_skip -= 1
            return
        is_ready, deadline = self._poll.poll, perf_counter() + _POLL_SECONDS
        while not is_ready(0):
            if perf_counter() > deadline:
                self._reads_to_skip = self._pause = min(2 * self._pause, _LONGEST_PAUSE)
                return
        self._pause = 1
