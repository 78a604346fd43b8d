"""The filter for each architecture, run in a BPF interpreter, since a machine has only one."""

import errno
import re
import struct
import sys
from pathlib import Path

import pytest

if sys.platform != "linux":
    pytest.skip("seccomp is Linux's", allow_module_level=True)

from checkpy_worker.confine import grants, kernel, landlock, seccomp

HEADERS = {
    "x86_64": "/usr/include/x86_64-linux-gnu/asm/unistd_64.h",
    "aarch64": "/usr/include/asm-generic/unistd.h",
}
DENY = 0x50000 | errno.EPERM


def verdict(machine, number, *args, architecture=None):
    audit = architecture or kernel.AUDIT_ARCHITECTURES[machine]
    data = struct.pack("=IIQ6Q", number, audit, 0, *args, *[0] * (6 - len(args)))
    steps = list(struct.iter_unpack("=HBBI", seccomp.program(machine, True, True)))
    at = value = 0
    while steps[at][0] != 0x06:
        code, if_true, if_false, k = steps[at]
        if code == 0x20:
            value = struct.unpack_from("=I", data, k)[0]
        elif code == 0x54:
            value &= k
        else:
            at += if_true if {0x15: value == k, 0x25: value > k}[code] else if_false
        at += 1
    return steps[at][3]


@pytest.mark.parametrize("machine", HEADERS)
def test_call_numbers_are_those_of_the_kernel_headers(machine):
    if not Path(HEADERS[machine]).exists():
        pytest.skip("these kernel headers are not installed")
    found = re.findall(r"#define __NR(?:3264)?_(\w+)\s+(\d+)", Path(HEADERS[machine]).read_text())
    numbers = kernel.numbers_on(machine)
    assert numbers == {name: int(number) for name, number in found if name in numbers}
    others = set(kernel.numbers_on("x86_64")) - set(numbers)
    assert not others & {name for name, _ in found}


@pytest.mark.parametrize("machine", HEADERS)
def test_the_filter_decides_alike_on_each_architecture(machine):
    call = kernel.numbers_on(machine)
    assert verdict(machine, call["socket"], 2, 1) == DENY
    assert verdict(machine, call["socket"], 1, 2) == DENY
    assert verdict(machine, call["socket"], 1, 1 | 0x80000) == seccomp.ALLOW
    assert verdict(machine, call["clone"], 0x10000000) == DENY
    assert verdict(machine, call["ptrace"]) == DENY
    assert {verdict(machine, call[name]) for name in ("fchmodat", "kill")} == {seccomp.NOTIFY}
    assert {verdict(machine, number) for number in (452, 0x40000029)} == {0x50000 | errno.ENOSYS}
    assert verdict(machine, 0, architecture=0x40000003) == 0x80000000
    assert {verdict(machine, n) for n in set(range(451)) - set(call.values())} == {seccomp.ALLOW}


@pytest.mark.skipif(landlock.abi() < 6, reason="needs a kernel with all that we know")
def test_an_abi_from_the_future_asks_only_for_what_we_know():
    assert landlock.Ruleset(99).descriptor > 0


def test_a_secret_folder_is_carved_out_of_a_readable_one(tmp_path):
    for name in ("tests/a", "tests/solutions", "other"):
        (tmp_path / name).mkdir(parents=True)
    readable = grants.readable((str(tmp_path),), (str(tmp_path / "tests/solutions"),))
    inside = sorted(path for path in readable if path.startswith(str(tmp_path)))
    assert inside == [str(tmp_path / "other"), str(tmp_path / "tests/a")]
