"""The system-call filter: what Landlock does not cover is refused, or handed to the worker.

The filter is a classic BPF program, which the kernel runs on each call. It has one register, can
only jump forwards, and returns an action: allow, fail with an error, or notify the `broker`.
`program` assembles it from three parts:

1. Kill a call made for another architecture, and refuse a call that is newer than our table.
2. Find the call's number by binary search. A call without a rule is allowed.
3. Run the call's rule from `_rules`, a list of instructions in which every path returns.

For example, ``_choose(0, (0,), allow, _DENY)`` allows a call only on the caller itself, pid 0:

    load argument 0
    if it is not 0, skip one instruction
    return ALLOW
    return EPERM
"""

from __future__ import annotations

import ctypes
import errno
import os
import struct
from functools import cache

from checkpy_base.brokered import ASK_BROKER
from checkpy_worker.confine import kernel

# The actions SECCOMP_RET_*, the BPF opcodes, and the operations and flags of seccomp(2).
ALLOW, NOTIFY, _ERRNO, _KILL = 0x7FFF0000, 0x7FC00000, 0x00050000, 0x80000000
_LOAD, _AND, _IF_EQUAL, _IF_GREATER, _RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
_SET_FILTER, _GET_ACTION_AVAILABLE = 1, 2
_ALLOW_SPECULATION, _NEW_LISTENER, _WAIT_KILLABLE = 4, 8, 32
# Offsets in struct seccomp_data, which the filter loads from 32 bits at a time.
_NUMBER, _ARCHITECTURE, _CALLER_LOW, _CALLER_HIGH, _ARGUMENTS = 0, 4, 8, 12, 16
_NEAR = 2 * 1024 * 1024
"""All of the C library lies within this distance of its `open`."""
_DENY = _ERRNO | errno.EPERM

_REFUSED = {
    # Other processes, and the kernel's wider surfaces.
    "ptrace process_vm_readv process_vm_writev process_madvise pidfd_getfd migrate_pages "
    "move_pages ioprio_set bpf perf_event_open userfaultfd io_uring_setup syslog unshare setns "
    "open_by_handle_at inotify_add_watch fanotify_init "
    # Things with names that the whole machine shares, and that outlive the process.
    "add_key request_key keyctl shmget shmat shmctl semget semop semtimedop semctl "
    "msgget msgsnd msgrcv msgctl mq_open mq_unlink "
    # Changes to files that Landlock cannot see.
    "chown fchown lchown fchownat utime utimes futimesat": errno.EPERM,
    # With these errors, libraries fall back to calls that the sandbox does cover.
    "setxattr lsetxattr fsetxattr removexattr lremovexattr fremovexattr fallocate": errno.ENOTSUP,
    "getxattr lgetxattr listxattr llistxattr": errno.ENOTSUP,
    "clone3 memfd_create memfd_secret pidfd_send_signal": errno.ENOSYS,
}
_BROKERED = """chmod fchmod fchmodat utimensat bind connect link linkat symlink symlinkat unlink
unlinkat setsid setpgid"""
SIGNAL_CALLS = ("kill", "tkill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo")
_ON_SELF_ONLY = "prlimit64 sched_setaffinity sched_setattr sched_setparam sched_setscheduler"

_NEW_NAMESPACES = 0x7E020000  # all of clone's CLONE_NEW* flags
_AF_UNIX = _SOCK_STREAM = 1
_SOCKET_TYPE_MASK = 0xF
# TCGETS, TCGETS2, TIOCGWINSZ, FIONREAD, FIONBIO, FIONCLEX, FIOCLEX
_HARMLESS_IOCTLS = (0x5401, 0x802C542A, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451)
# F_SETOWN and F_SETOWN_EX aim signals at any process; F_SETLEASE and F_NOTIFY watch others.
_REFUSED_FCNTLS = (8, 15, 1024, 1026)
# A death signal other than SIGKILL would let a child outlive the worker. A process that is not
# dumpable hides its memory and files from the worker.
_PR_SET_PDEATHSIG, _PR_SET_DUMPABLE, _SIGKILL = 1, 4, 9

Instruction = tuple[int, int, int, int]
"""An opcode, how many instructions to skip if its test holds, how many if not, and an operand."""


def _load_argument(index: int) -> Instruction:
    return (_LOAD, 0, 0, _ARGUMENTS + 8 * index)


def _return(action: int) -> list[Instruction]:
    return [(_RETURN, 0, 0, action)]


def _if_equal(value: int, then: list[Instruction]) -> list[Instruction]:
    return [(_IF_EQUAL, 0, len(then), value), *then]


def _choose(
    argument: int, values: tuple[int, ...], then: list[Instruction], otherwise: int, mask: int = 0
) -> list[Instruction]:
    """Run `then` if the masked argument is one of `values`, and else return `otherwise`."""
    masking = [(_AND, 0, 0, mask)] if mask else []
    branches = [step for value in values for step in _if_equal(value, then)]
    return [_load_argument(argument), *masking, *branches, *_return(otherwise)]


def _on_open(flags: int, ask: int, library: int) -> list[Instruction]:
    """The rule for `open`, whose argument number `flags` has the flags. `ask` goes to the broker.

    The broker gives each job its own /dev/shm, and each process its own /proc/self. Asking is slow,
    so the filter asks only for:

    * reading and writing at once, which is how the C library opens a semaphore;
    * reading with the flags `ASK_BROKER`, which a fork adds for /proc; and
    * any reading by a new program, since Landlock's /proc/self is that of the job's first
      processes.

    A filter cannot see which process calls. But a new program has its C library at another address
    than `library`, and the filter can see the caller's address.
    """
    asking, allowing = _return(ask), _return(ALLOW)
    high, low = divmod(library, 2**32)
    by_caller = [
        (_LOAD, 0, 0, _CALLER_HIGH),
        (_IF_EQUAL, 0, 4, high),
        (_LOAD, 0, 0, _CALLER_LOW),
        (_IF_GREATER, 0, 2, max(low - _NEAR, 0)),
        (_IF_GREATER, 1, 0, min(low + _NEAR, 2**32 - 1)),
        *allowing,
        *asking,
    ]
    return [
        _load_argument(flags),
        (_AND, 0, 0, os.O_ACCMODE | os.O_PATH | ASK_BROKER),
        *_if_equal(ASK_BROKER, asking),
        (_AND, 0, 0, os.O_ACCMODE | os.O_PATH),
        *_if_equal(os.O_RDWR, asking),
        *_if_equal(os.O_RDONLY, by_caller),
        *allowing,
    ]


def _rules(ask: int, brokers_signals: bool) -> dict[str, list[Instruction]]:
    allow = _return(ALLOW)
    rules = {
        name: _return(_ERRNO | code) for names, code in _REFUSED.items() for name in names.split()
    }
    brokered = [*_BROKERED.split(), *(SIGNAL_CALLS if brokers_signals else ())]
    rules.update(dict.fromkeys(brokered, _return(ask)))
    rules.update(dict.fromkeys(_ON_SELF_ONLY.split(), _choose(0, (0,), allow, _DENY)))
    rules["setpriority"] = _choose(0, (0,), _choose(1, (0,), allow, _DENY), _DENY)
    # A stream socket reaches nothing until connect(); a datagram socket can send anywhere.
    is_stream = _choose(1, (_SOCK_STREAM,), allow, _DENY, _SOCKET_TYPE_MASK)
    rules["socket"] = rules["socketpair"] = _choose(0, (_AF_UNIX,), is_stream, _DENY)
    rules["clone"] = _choose(0, (0,), allow, _DENY, _NEW_NAMESPACES)
    rules["ioctl"] = _choose(1, _HARMLESS_IOCTLS, allow, _ERRNO | errno.ENOTTY)
    rules["prctl"] = [
        _load_argument(0),
        *_if_equal(_PR_SET_PDEATHSIG, _choose(1, (_SIGKILL,), allow, _DENY)),
        *_if_equal(_PR_SET_DUMPABLE, _return(_DENY)),
        *allow,
    ]
    rules["fcntl"] = _choose(1, _REFUSED_FCNTLS, _return(_DENY), ALLOW)
    for name, flags in (("open", 1), ("openat", 2)):
        rules[name] = _on_open(flags, ask, kernel.address_of_open())
    if ask == ALLOW:
        rules["bind"] = rules["connect"] = _return(_DENY)
    return rules


@cache
def program(machine: str, has_broker: bool, brokers_signals: bool) -> bytes:
    steps: list[Instruction] = [
        (_LOAD, 0, 0, _ARCHITECTURE),
        (_IF_EQUAL, 1, 0, kernel.AUDIT_ARCHITECTURES[machine]),
        *_return(_KILL),
        (_LOAD, 0, 0, _NUMBER),
        # Newer calls, such as fchmodat2, and the x32 ones could get around the rules.
        (_IF_GREATER, 0, 1, kernel.NEWEST_KNOWN_CALL),
        *_return(_ERRNO | errno.ENOSYS),
    ]
    numbers = kernel.numbers_on(machine)
    rules = _rules(NOTIFY if has_broker else ALLOW, brokers_signals)
    steps += _search(sorted((numbers[name], rules[name]) for name in rules if name in numbers))
    return b"".join(struct.pack("=HBBI", *step) for step in steps)


def _search(rules: list[tuple[int, list[Instruction]]]) -> list[Instruction]:
    """A binary search. The kernel tries a new filter on every call number, so short paths pay."""
    if len(rules) <= 6:
        return [step for number, rule in rules for step in _if_equal(number, rule)] + _return(ALLOW)
    half = len(rules) // 2
    lower = _search(rules[:half])
    return [(_IF_GREATER, len(lower), 0, rules[half - 1][0]), *lower, *_search(rules[half:])]


def is_available() -> bool:
    """Whether the kernel can hand calls to the worker."""
    try:
        action = struct.pack("=I", NOTIFY)
        return kernel.syscall("seccomp", _GET_ACTION_AVAILABLE, 0, action) == 0
    except (OSError, KeyError):
        return False


class _Filter(ctypes.Structure):
    _fields_ = (("length", ctypes.c_ushort), ("instructions", ctypes.c_char_p))


def install(code: bytes, has_broker: bool) -> int | None:
    """Filter this process. Returns the descriptor for the broker's notifications, if it has one."""
    header = ctypes.byref(_Filter(len(code) // 8, code))
    if not has_broker:
        kernel.syscall("seccomp", _SET_FILTER, _ALLOW_SPECULATION, header)
        return None
    flags = _ALLOW_SPECULATION | _NEW_LISTENER
    try:
        # With this flag, a signal cannot restart a call that the worker is making, so none runs
        # twice.
        return kernel.syscall("seccomp", _SET_FILTER, flags | _WAIT_KILLABLE, header)
    except OSError as error:
        if error.errno != errno.EINVAL:  # EINVAL: the flag needs Linux 5.19
            raise
        return kernel.syscall("seccomp", _SET_FILTER, flags, header)
