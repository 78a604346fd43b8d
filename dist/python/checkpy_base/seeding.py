"""Make random numbers repeatable: each generator without a seed gets one derived from the job's.

That covers `random`, ``Random()``, numpy's global generator, ``default_rng()``, forks, and Python
programs that are started. A seed is a path that counts each use, such as
"42/student/fork1/program2", so two generators still give different numbers.
"""

from __future__ import annotations

import os
import sys

from checkpy_base.import_hooks import after_import

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import FrameType
    from typing import Any

VARIABLE = "CHECKPY_SEED"
_STARTUP = os.path.join(os.path.dirname(__file__), "startup")
_ENVIRONMENT = 6
"""The index of `env` among the arguments of `Popen._execute_child`."""
_MAKES_FOR_ITS_CALLER = ("checkpy", "numpy.", "random.")


class Series:
    """The seeds of one side. `conceal` turns a path into a seed that does not betray it."""

    def __init__(self, root: str, conceal: Callable[[str], str] = str) -> None:
        self._root, self._conceal = root, conceal
        self._counts: dict[str, int] = {}

    def next(self, use: str) -> str:
        self._counts[use] = self._counts.get(use, 0) + 1
        return self._conceal(f"{self._root}/{use}{self._counts[use]}")

    def branch(self) -> None:
        """In a new fork: go on with other seeds than the parent's."""
        self._root += f"/fork{self._counts['fork']}"


class Seeds:
    """Seeds this process, from the moment that it is made."""

    def __init__(self, series: Series) -> None:
        self._series = series
        after_import("random", self._seed_random)
        after_import("numpy.random", self._seed_numpy)
        after_import("subprocess", self._seed_programs)
        vars(os)["system"] = _system
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(
                before=lambda: self._current().next("fork"),
                after_in_child=lambda: self._current().branch(),
            )

    def _current(self) -> Series:
        """The series of the code that is running."""
        return self._series

    def _for_generator(self) -> str:
        """Each package has its own count, so a library's generators do not shift the program's."""
        frame = sys._getframe(1)
        while frame.f_back and _package(frame).startswith(_MAKES_FOR_ITS_CALLER):
            frame = frame.f_back
        return self._current().next(f"{_package(frame)}generator")

    def _seed_random(self, random: Any) -> None:
        if not hasattr(random, "_inst"):  # in a script, the student's own random.py
            return
        plain = random.Random.seed

        def seed(generator: Any, a: Any = None, version: int = 2) -> None:
            plain(generator, self._for_generator() if a is None else a, version)

        random.Random.seed = seed
        self._start_random(random)
        # runs after the hook of `random`, which reseeds from the system
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(
                after_in_child=lambda: random._inst.seed(self._current().next("random"))
            )

    def _start_random(self, random: Any) -> None:
        vars(random)["seed"] = random._inst.seed
        random._inst.seed(self._series.next("random"))

    def _seed_numpy(self, random: Any) -> None:
        # Where numpy gets the seed for every generator that is given none.
        vars(random.bit_generator)["randbits"] = lambda bits: _number(self._for_generator(), bits)
        self._start_numpy(random)

    def _start_numpy(self, random: Any) -> None:
        random.mtrand._rand.seed(numpy_seed(self._series))

    def _seed_programs(self, subprocess: Any) -> None:
        execute = subprocess.Popen._execute_child

        def _start_child(popen: Any, *given: Any) -> None:
            execute(popen, *with_variables(given, {VARIABLE: self._current().next("program")}))

        subprocess.Popen._execute_child = _start_child


def _package(frame: FrameType) -> str:
    """The top of the name of its module, with a dot."""
    return str(frame.f_globals.get("__name__")).partition(".")[0] + "."


def numpy_seed(series: Series) -> list[int]:
    """Returns a seed for numpy's global generator, which takes words of 32 bits."""
    return [_number(series.next("numpy"), 32) for _ in range(4)]


def _number(seed: str, bits: int) -> int:
    from _random import Random

    return Random(int.from_bytes(seed.encode("utf-8", "replace"), "big")).getrandbits(bits)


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
