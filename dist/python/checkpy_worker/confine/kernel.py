"""Raw system calls, and their numbers on each architecture."""

from __future__ import annotations

import ctypes
import os
import sys
from typing import Any

_libc = ctypes.CDLL(None, use_errno=True)
_libc.syscall.restype = ctypes.c_long

# Triples of a name, its number on x86-64 and its number on arm64, or "-" where there is none.
_TABLE = """
add_key 248 217  bpf 321 280  capset 126 91  chmod 90 -  chown 92 -  clone 56 220
connect 42 203  fallocate 285 47  fanotify_init 300 262  fchmod 91 52  fchmodat 268 53
fchown 93 55  fchownat 260 54  fcntl 72 25  fremovexattr 199 16  fsetxattr 190 7
futimesat 261 -  inotify_add_watch 254 27  ioctl 16 29  ioprio_set 251 30  keyctl 250 219
kill 62 129  lchown 94 -  link 86 -  linkat 265 37  lremovexattr 198 15  lsetxattr 189 6
memfd_create 319 279  migrate_pages 256 238  move_pages 279 239  mq_open 240 180
mq_unlink 241 181  msgctl 71 187  msgget 68 186  msgrcv 70 188  msgsnd 69 189  open 2 -
open_by_handle_at 304 265  openat 257 56  perf_event_open 298 241  prctl 157 167
prlimit64 302 261  process_vm_readv 310 270  process_vm_writev 311 271  ptrace 101 117
removexattr 197 14  request_key 249 218  rt_sigqueueinfo 129 138  rt_tgsigqueueinfo 297 240
sched_setaffinity 203 122  sched_setattr 314 274  sched_setparam 142 118
sched_setscheduler 144 119  seccomp 317 277  semctl 66 191  semget 64 190  semop 65 193
semtimedop 220 192  setns 308 268  setpgid 109 154  setpriority 141 140  setsid 112 157
setxattr 188 5  shmat 30 196  shmctl 31 195  shmget 29 194  socket 41 198  socketpair 53 199
symlink 88 -  symlinkat 266 36  bind 49 200
getxattr 191 8  lgetxattr 192 9  listxattr 194 11  llistxattr 195 12
syslog 103 116  tgkill 234 131  tkill 200 130  unlink 87 -  unlinkat 263 35  unshare 272 97
userfaultfd 323 282  utime 132 -  utimensat 280 88  utimes 235 -
pidfd_send_signal 424 424  io_uring_setup 425 425  pidfd_open 434 434  clone3 435 435
pidfd_getfd 438 438  process_madvise 440 440  landlock_create_ruleset 444 444
landlock_add_rule 445 445  landlock_restrict_self 446 446  memfd_secret 447 447
"""
NEWEST_KNOWN_CALL = 450
AUDIT_ARCHITECTURES = {"x86_64": 0xC000003E, "aarch64": 0xC00000B7}

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER, _PR_SET_NO_NEW_PRIVS = 1, 36, 38
_SIGKILL = 9
_CAPABILITY_VERSION_3 = 0x20080522
_CAP_DAC_READ_SEARCH = 1 << 2
# The arguments of `capset`: a header, and the effective, permitted and inheritable sets, twice.
_CAPABILITY_HEADER = (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION_3, 0)
_ONLY_READING = (ctypes.c_uint32 * 6)(_CAP_DAC_READ_SEARCH, _CAP_DAC_READ_SEARCH)
_NO_CAPABILITIES = (ctypes.c_uint32 * 6)()


def numbers_on(machine: str) -> dict[str, int]:
    words = _TABLE.split()
    column = words[1 + list(AUDIT_ARCHITECTURES).index(machine) :: 3]
    return {name: int(number) for name, number in zip(words[::3], column) if number != "-"}


MACHINE = os.uname().machine
IS_SUPPORTED = MACHINE in AUDIT_ARCHITECTURES and sys.maxsize > 2**32
NUMBERS = numbers_on(MACHINE) if IS_SUPPORTED else {}


def address_of_open() -> int:
    return ctypes.cast(_libc.open, ctypes.c_void_p).value or 0


def syscall(name: str, *arguments: Any) -> int:
    words = [ctypes.c_long(each) if isinstance(each, int) else each for each in arguments]
    return _checked(_libc.syscall(ctypes.c_long(NUMBERS[name]), *words), name)


def _checked(result: int, name: str) -> int:
    if result < 0:
        number = ctypes.get_errno()
        error = OSError(number, f"{name}: {os.strerror(number)}")
        vars(error)["call"] = name
        raise error
    return result


def _prctl(option: int, value: int) -> None:
    _checked(_libc.prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0))), "prctl")


def adopt_orphans() -> None:
    """Become the parent of each descendant whose own parent dies."""
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def die_with_parent() -> None:
    _prctl(_PR_SET_PDEATHSIG, _SIGKILL)


def drop_privileges() -> None:
    """Drop them for good, also across exec. Root can still read all that Landlock grants."""
    _prctl(_PR_SET_NO_NEW_PRIVS, 1)
    if os.geteuid() == 0:
        try:
            syscall("capset", _CAPABILITY_HEADER, _ONLY_READING)
            return
        except PermissionError:
            pass  # it never had that capability
    syscall("capset", _CAPABILITY_HEADER, _NO_CAPABILITIES)
