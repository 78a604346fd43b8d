"""A reserve of memory, released after a MemoryError so that there is room to report it."""

from __future__ import annotations

_reserve: list[bytes] = []


def reserve() -> None:
    if not _reserve:
        _reserve.append(bytes(32 * 1024 * 1024))  # never touched, so it takes no real memory


def release() -> None:
    _reserve.clear()
