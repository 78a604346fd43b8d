"""Keep the time that values take to cross between the processes off the student's clock.

The student's process reports how long its own code ran, and the rest of an exchange is overhead.
That report could be a lie, so it counts only up to what an honest exchange of that size could take.
A test's total is capped too, so an endless loop of callbacks still runs into the timeout. From
then on the test has met a limit of ours, and that timeout is not simply the student's.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import Any

from checkpy_base.layout import Layout
from checkpy_tests.channel import Channel

# The most overhead that we accept from the other side: a fixed part, a part for each byte, and a
# multiple of what the same exchange cost here.
_SECONDS_AN_EXCHANGE = 200e-6
_SECONDS_A_BYTE = 10e-9
_THEIR_WORK_TO_OURS = 3
# Credit goes to the grader once this many seconds have added up.
_REPORTED_EVERY = 0.02
# The most that one large message may hold the clock.
_SLOW_MESSAGE_SECONDS = 20
# A test's total credit is capped at this many seconds, or this multiple of its limit if more.
_MIN_TOTAL = 20
_TOTAL_TO_LIMIT = 5


class OverheadTimer:
    def __init__(self, channel: Channel, on_spent: Callable[[], None]) -> None:
        self._channel, self._on_spent = channel, on_spent
        self.reset()

    def reset(self) -> None:
        self.total = self._unreported = 0.0
        self._is_held = False

    def _left(self) -> float:
        return max(_MIN_TOTAL, _TOTAL_TO_LIMIT * self._channel.limit) - self.total

    def hold(self) -> None:
        """The timeout must not strike while a large value is on its way."""
        if not self._is_held:
            self._is_held = True
            self._channel.hold_clock(min(_SLOW_MESSAGE_SECONDS, self._left()))

    def add(self, own_seconds: float, other_seconds: float, size: int) -> None:
        """Credit one exchange. See `Connection.on_exchange` for the arguments."""
        credible = _SECONDS_AN_EXCHANGE + _THEIR_WORK_TO_OURS * own_seconds + _SECONDS_A_BYTE * size
        accepted = credible if other_seconds > credible else other_seconds
        seconds = own_seconds + accepted if accepted > 0 else own_seconds
        if self.total + seconds > _MIN_TOTAL:
            seconds = min(seconds, self._left())
            if seconds == self._left():
                self._on_spent()
        self.total += seconds
        self._unreported += seconds
        if self._is_held or self._unreported > _REPORTED_EVERY:
            self._channel.credit(self._unreported)
            self._unreported, self._is_held = 0.0, False

    def hide_from_tests(self, layout: Layout) -> None:
        """Make the clocks in `time` leave out the overhead, for tests that time the student."""

        def without_overhead(clock: Callable[[], float]) -> Callable[[], float]:
            def read() -> float:
                caller = sys._getframe(1).f_code.co_filename
                return clock() - self.total * (layout.is_tests(caller) or caller == "<timeit-src>")

            return read

        clocks: dict[str, Any] = vars(time)
        for name in ("time", "perf_counter", "monotonic"):
            clocks[name] = without_overhead(clocks[name])
