"""Put the parts of the confinement together for one job."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from checkpy_worker.confine import grants, kernel, landlock, seccomp

if TYPE_CHECKING:
    from checkpy_base.protocol import Confinement, Job


class Sandbox:
    """Made in the worker, and entered in its children.

    The tests' process and the student's share one seccomp filter. Each has Landlock rules of its
    own, which also keep it from tracing or signalling the other.
    """

    def __init__(self, job: Job, wanted: Confinement) -> None:
        abi, self._has_broker = wanted["landlock"], wanted["broker"]
        self._filter = self._tests = self._students = None
        if wanted["seccomp"]:
            brokers_signals = abi < landlock.FIRST_ABI_WITH_SCOPES
            self._filter = seccomp.program(kernel.MACHINE, self._has_broker, brokers_signals)
        if abi:
            self._tests = _ruleset(job, wanted, [], landlock.WRITE)
            for path in (job["inbox"], job["compiled"]):
                self._tests.allow(path, landlock.READ)
        if abi and job["isolation"] == "separate":
            # A link could lead the tests to their own files. The broker makes the harmless ones.
            writing = landlock.WRITE & ~landlock.MAKE_LINKS
            self._students = _ruleset(job, wanted, job["hidden"], writing)

    def filter_calls(self) -> int | None:
        """Install the seccomp filter. Returns its listener, which only the worker may keep."""
        kernel.drop_privileges()
        return seccomp.install(self._filter, self._has_broker) if self._filter else None

    def enter_as_tests(self) -> None:
        _enter(self._tests)

    def enter_as_student(self) -> None:
        _enter(self._students)

    def confine_program(self) -> None:
        """In the tests' process: give the calling thread the student's rules as well."""
        if self._students:
            self._students.enforce()

    @property
    def descriptors(self) -> tuple[int, int]:
        """The descriptors of the tests' ruleset and the student's, or -1 for one that is absent."""
        tests, students = self._tests, self._students
        return tests.descriptor if tests else -1, students.descriptor if students else -1

    def close(self) -> None:
        for descriptor in self.descriptors:
            if descriptor >= 0:
                os.close(descriptor)


def _ruleset(job: Job, wanted: Confinement, hidden: list[str], writing: int) -> landlock.Ruleset:
    ruleset = landlock.Ruleset(wanted["landlock"])
    for path in grants.readable(tuple(wanted["readable"]), tuple(wanted["secret"]), tuple(hidden)):
        ruleset.allow(path, landlock.READ)
    for folder in wanted["readable"]:  # imports list a folder, even one with a secret in it
        ruleset.allow(folder, landlock.LIST)
    ruleset.allow(job["scratch"], writing)
    ruleset.allow(os.devnull, landlock.WRITE)
    return ruleset


def _enter(ruleset: landlock.Ruleset | None) -> None:
    if ruleset:
        ruleset.allow("/proc/self", landlock.READ)
        ruleset.enforce()
