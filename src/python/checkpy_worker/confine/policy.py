"""Put the parts of the confinement together for one job."""

from __future__ import annotations

import os

from checkpy_worker.confine import grants, kernel, landlock, seccomp
from checkpy_worker.link import Message


def probe() -> Message:
    """What this kernel offers."""
    return {"landlock": landlock.abi(), "seccomp": seccomp.is_available()}


class Confinement:
    """Made in the worker, and entered in the child."""

    def __init__(self, job: Message) -> None:
        wanted = job["confine"]
        abi, self._has_broker = wanted["landlock"], wanted["broker"]
        self._filter = self._ruleset = None
        if wanted["seccomp"]:
            brokers_signals = abi < landlock.FIRST_ABI_WITH_SCOPES
            self._filter = seccomp.program(kernel.MACHINE, self._has_broker, brokers_signals)
        if abi:
            self._ruleset = landlock.Ruleset(abi)
            for path in grants.readable(tuple(wanted["readable"]), tuple(wanted["secret"])):
                self._ruleset.allow(path, landlock.READ)
            for folder in wanted["readable"]:  # imports list a folder, even one with a secret in it
                self._ruleset.allow(folder, landlock.LIST)
            self._ruleset.allow(job["inbox"], landlock.READ)
            self._ruleset.allow(job["scratch"], landlock.WRITE)
            self._ruleset.allow(os.devnull, landlock.WRITE)

    def enter(self) -> int | None:
        """Gives the seccomp listener, which the child must not keep."""
        kernel.drop_privileges()
        if self._ruleset:
            self._ruleset.allow("/proc/self", landlock.READ)
            self._ruleset.enforce()
            self.close()
        return seccomp.install(self._filter, self._has_broker) if self._filter else None

    def close(self) -> None:
        if self._ruleset:
            os.close(self._ruleset.descriptor)
