"""Make random numbers repeatable: each generator without a seed gets one derived from the job's.

That covers `random`, ``Random()``, numpy's global generator, ``default_rng()``, forks, and Python
programs that are started. A seed is a path that counts each use, such as
"42/student/fork1/random2", so two generators still give different numbers.
"""

from __future__ import annotations

import os

from checkpy_base.import_hooks import after_import

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

VARIABLE = "CHECKPY_SEED"
_STARTUP = os.path.join(os.path.dirname(__file__), "startup")
_ENVIRONMENT = 6
"""The index of `env` among the arguments of `Popen._execute_child`."""


class Seeds:
    def __init__(self, root: str) -> None:
        self._root = root
        self._counts: dict[str, int] = {}
        after_import("random", self._seed_random)
        after_import("numpy.random", self._seed_numpy)
        after_import("subprocess", self._seed_programs)
        vars(os)["system"] = _system
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(before=lambda: self._next("fork"), after_in_child=self._branch)

    def _next(self, use: str) -> str:
        self._counts[use] = self._counts.get(use, 0) + 1
        return f"{self._root}/{use}{self._counts[use]}"

    def _branch(self) -> None:
        self._root += f"/fork{self._counts['fork']}"

    def _seed_random(self, random: Any) -> None:
        if not hasattr(random, "_inst"):  # in a script, the student's own random.py
            return
        plain = random.Random.seed

        def seed(generator: Any, a: Any = None, version: int = 2) -> None:
            plain(generator, self._next("random") if a is None else a, version)

        random.Random.seed = seed
        vars(random)["seed"] = random._inst.seed
        random._inst.seed()
        # runs after the hook of `random`, which reseeds from the system
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=random._inst.seed)

    def _seed_numpy(self, random: Any) -> None:
        from _random import Random

        def entropy(bits: int) -> int:
            return Random(int.from_bytes(self._next("numpy").encode(), "big")).getrandbits(bits)

        # Where numpy gets the seed for every generator that is given none.
        vars(random.bit_generator)["randbits"] = entropy
        random.mtrand._rand.seed()

    def _seed_programs(self, subprocess: Any) -> None:
        execute = subprocess.Popen._execute_child

        def _start_child(popen: Any, *given: Any) -> None:
            execute(popen, *with_variables(given, {VARIABLE: self._next("program")}))

        subprocess.Popen._execute_child = _start_child


def with_variables(arguments: tuple[Any, ...], added: dict[str, str]) -> list[Any]:
    """Returns the arguments of `Popen._execute_child` with `added` in the environment.

    A Python that is started with them also runs startup/sitecustomize.py.
    """
    given = os.environ if arguments[_ENVIRONMENT] is None else arguments[_ENVIRONMENT]
    variables = {os.fsdecode(name): os.fsdecode(value) for name, value in given.items()}
    if variables.get("PYTHONPATH") != _STARTUP:
        variables.update(CHECKPY_PYTHONPATH=variables.get("PYTHONPATH", ""), PYTHONPATH=_STARTUP)
    return [*arguments[:_ENVIRONMENT], {**variables, **added}, *arguments[_ENVIRONMENT + 1 :]]


def _system(command: str) -> int:
    """`os.system`, by way of `subprocess`, so that all programs are started in one place."""
    import subprocess

    code = subprocess.call(command, shell=True)
    # `os.system` returns a wait status: the signal in the low byte, or the exit code above it.
    return code if os.name == "nt" else -code if code < 0 else code << 8
