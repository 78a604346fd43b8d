"""Polling must go on while it pays, and all but stop when it does not."""

import os
import select

import pytest

from checkpy_wire.polling import Poller


@pytest.fixture
def pipe():
    ends = os.pipe()
    yield ends
    for end in ends:
        os.close(end)


@pytest.fixture
def count_polling_waits(pipe, monkeypatch):
    real, polls = select.poll(), []

    class Watched:
        register = real.register

        def poll(self, timeout):
            polls.append(timeout)
            return real.poll(timeout)

    monkeypatch.setattr(select, "poll", Watched)
    poller = Poller(pipe[0])

    def count(waits):
        polled = 0
        for _ in range(waits):
            polls.clear()
            poller.wait()
            polled += bool(polls)
        return polled

    return count


def test_a_few_calls_never_poll(count_polling_waits):
    assert count_polling_waits(50) == 0


def test_slow_answers_end_the_polling_and_quick_ones_bring_it_back(pipe, count_polling_waits):
    assert 0 < count_polling_waits(10_000) < 20
    os.write(pipe[1], b"answer")
    count_polling_waits(5000)
    assert count_polling_waits(1000) == 1000
