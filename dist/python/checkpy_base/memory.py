"""The memory in use, and a reserve that leaves room to report a MemoryError."""

from __future__ import annotations

import os

from checkpy_base.decoding import read_bytes

_reserve: list[bytes] = []


def reserve() -> None:
    if not _reserve:
        _reserve.append(bytes(32 * 1024 * 1024))  # never touched, so it takes no real memory


def release() -> None:
    _reserve.clear()


def data_in_use() -> int:
    """The bytes that count towards the limit, less the reserve. 0 if the system does not tell."""
    try:
        # The sixth field is the data and the stack, in pages.
        pages = int(read_bytes("/proc/self/statm").split()[5])
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") - sum(map(len, _reserve))
