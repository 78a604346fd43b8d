"""Repeat here the changes that the tests make to their own libraries and settings.

`checkpy_tests.access.remote.mirror` notices those changes, and sends them as notices.
"""

from __future__ import annotations

import os
import sys
from importlib import import_module
from os import getcwd
from typing import Any

from checkpy_wire.catalogue import note_original

_ABSENT = object()


class MirroredState:
    """Most methods act on the notice from the tests that has their name."""

    def __init__(self) -> None:
        self._originals: dict[tuple[Any, str], Any] = {}
        self._random_state: Any = None
        self._folder = os.getcwd()
        self._environment = os.environ
        self._variables = dict(vars(os.environ)["_data"])

    def _note_original(self, owner: Any, name: str) -> None:
        note_original(owner, name)
        self._originals.setdefault((owner, name), vars(owner).get(name, _ABSENT))

    def patch(self, owner: Any, name: str, value: Any) -> None:
        self._note_original(owner, name)
        setattr(owner, name, value)

    def remove(self, owner: Any, name: str) -> None:
        self._note_original(owner, name)
        if name in vars(owner):
            delattr(owner, name)

    def unpatch(self, owner: Any, name: str) -> None:
        original = self._originals.pop((owner, name), None)
        if original is not _ABSENT:
            setattr(owner, name, original)
        elif name in vars(owner):
            delattr(owner, name)

    def repeat(self, module: str, function: str, args: Any, kwargs: Any) -> None:
        getattr(import_module(module), function)(*args, **dict(kwargs))

    def folder(self, path: str | None = None) -> None:
        """Go to `path`, or else back to the tests' working folder."""
        self._folder = path or self._folder
        try:
            os.chdir(self._folder)
        except OSError:
            return  # the student's code has removed it

    def variable(self, name: str, value: str | None) -> None:
        os.environ.pop(name, None) if value is None else os.environ.update({name: value})
        self._variables = dict(vars(self._environment)["_data"])

    def has_diverged(self) -> bool:
        """Whether the student's code has changed a setting that the tests would have seen."""
        try:
            has_moved = getcwd() != self._folder
        except OSError:
            return True
        return has_moved or vars(self._environment)["_data"] != self._variables

    def arguments(self, *argv: Any) -> None:
        sys.argv = list(argv)

    def search_path(self, removed: tuple[str, ...], added: tuple[tuple[int, str], ...]) -> None:
        sys.path[:] = [entry for entry in sys.path if entry not in removed]
        for position, entry in added:
            sys.path.insert(position, entry)

    def random(self, *state: Any) -> None:
        """Take over the tests' state of `random`, so that both processes draw from one sequence."""
        import_module("random").setstate(state)
        self._random_state = state

    def take_random_state(self) -> Any:
        """Returns the new state of `random` if it is shared and has changed, or else None."""
        if self._random_state is None:
            return None
        state = sys.modules["random"]._inst.getstate()
        previous, self._random_state = self._random_state, state
        return state if state != previous else None
