"""The limits that the kernel keeps for each process. `usage` watches the totals."""

from __future__ import annotations

import resource
from typing import TYPE_CHECKING

from checkpy_base.memory import data_in_use

if TYPE_CHECKING:
    from checkpy_base.protocol import Limits

_MAX_OPEN_FILES = 1024
# Room for our own code, and for the reserve in `checkpy_base.memory`.
_OWN_MEMORY = 64 * 1024 * 1024


def apply(limits: Limits) -> None:
    _lower(resource.RLIMIT_CORE, 0)
    _lower(resource.RLIMIT_NOFILE, _MAX_OPEN_FILES)
    _lower(resource.RLIMIT_FSIZE, limits["fileBytes"])
    # What the interpreter and preloaded packages hold does not count against the student.
    _lower(resource.RLIMIT_DATA, data_in_use() + _OWN_MEMORY + limits["memoryBytes"])


def _lower(kind: int, value: int) -> None:
    hard = resource.getrlimit(kind)[1]
    value = value if hard == resource.RLIM_INFINITY else min(value, hard)
    try:
        resource.setrlimit(kind, (value, value))
    except (OSError, ValueError):
        if kind != resource.RLIMIT_DATA:  # macOS refuses that one
            raise
