"""Landlock: the files that a process may read and write."""

from __future__ import annotations

import os
import struct

from checkpy_worker.confine.kernel import IS_SUPPORTED, syscall

# The LANDLOCK_ACCESS_* bits and other constants of <linux/landlock.h>.
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR = 1, 2, 4, 8
MAKE_LINKS = 1 << 12
_MAKE_CHAR, _MAKE_BLOCK, _REFER, _TRUNCATE, _IOCTL_DEV = 1 << 6, 1 << 11, 1 << 13, 1 << 14, 1 << 15
_FILE_RIGHTS = _EXECUTE | _WRITE_FILE | _READ_FILE | _TRUNCATE | _IOCTL_DEV
_TCP_BIND_AND_CONNECT = 3
_SCOPE_SOCKETS_AND_SIGNALS = 3
_ASK_VERSION = _PATH_BENEATH = 1

LIST = _READ_DIR
READ = _EXECUTE | _READ_FILE | _READ_DIR
WRITE = ((1 << 16) - 1) & ~(_MAKE_CHAR | _MAKE_BLOCK | _IOCTL_DEV)
FIRST_ABI_WITH_SCOPES = 6


def abi() -> int:
    """Returns the version of Landlock, or 0 if the kernel has none."""
    try:
        return syscall("landlock_create_ruleset", None, 0, _ASK_VERSION) if IS_SUPPORTED else 0
    except OSError:
        return 0


class Ruleset:
    """Denies all that the ABI can deny. A newer ABI is treated as the newest that we know."""

    def __init__(self, abi: int) -> None:
        # Each with the ABI that added it. The first ABI has all the bits below `_REFER`.
        later_rights = ((2, _REFER), (3, _TRUNCATE), (5, _IOCTL_DEV))
        self._handled = (_REFER - 1) | sum(right for since, right in later_rights if abi >= since)
        network = _TCP_BIND_AND_CONNECT if abi >= 4 else 0
        scopes = _SCOPE_SOCKETS_AND_SIGNALS if abi >= FIRST_ABI_WITH_SCOPES else 0
        # An older kernel accepts the longer structure as long as its tail is zero.
        attributes = struct.pack("=QQQ", self._handled, network, scopes)
        self.descriptor = syscall("landlock_create_ruleset", attributes, len(attributes), 0)

    def allow(self, path: str, rights: int) -> None:
        """Grant `rights` on a file, or on all beneath a folder. A missing path is passed over."""
        try:
            descriptor = os.open(path, os.O_PATH | os.O_DIRECTORY)
        except NotADirectoryError:
            descriptor, rights = os.open(path, os.O_PATH), rights & _FILE_RIGHTS
        except OSError:
            return
        try:
            rule = struct.pack("=Qi", rights & self._handled, descriptor)
            syscall("landlock_add_rule", self.descriptor, _PATH_BENEATH, rule, 0)
        finally:
            os.close(descriptor)

    def enforce(self) -> None:
        syscall("landlock_restrict_self", self.descriptor, 0)
