"""The order of all our hooks into Python's import system. Nothing else installs one.

The exception is startup/sitecustomize.py, which runs in other programs, on any Python. Those load
this module too, so it imports next to nothing. It loads before `own_loader` can protect it from a
test's mocks, so the code that runs during an import calls no built-in function.
"""

from __future__ import annotations

import builtins
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from importlib.machinery import ModuleSpec
    from types import FrameType
    from typing import Any

    Find = Callable[[str, Sequence[str] | None, Any], ModuleSpec | None]
    """Has the parameters of a finder's ``find_spec``."""
    Wrapper = Callable[..., Any]
    """Gets the next ``__import__``, and then the arguments for it."""

# For a module that is not loaded yet, these are asked from top to bottom.
_FIRST = (
    "shadowing",  # the student's random.py, which must beat a preloaded `random`
    "remote libraries",  # in the tests' process, a proxy for matplotlib and the like
    "after import",  # patches what those below it find
    "preloaded",
    "own packages",
)
# Python's built-in and frozen modules come here.
_BEFORE_PATH = (
    "tests",  # in a shared process, leaves the student's own imports to the next
    "student",
)
# Python's search of ``sys.path`` comes here.
_LAST = ("stubs",)  # in a dry run, what is missing is the student's

# Every import statement passes through these, outermost first, even if the module is loaded.
_STATEMENT = (
    "tests",  # ``import *``, and a graded file that has a library's name
    "shadowing",  # swaps the student's random.py into ``sys.modules``
    "preloading",  # only while the worker preloads
)


class _Finders:
    """One entry of ``sys.meta_path``, which asks its finders in a fixed order."""

    def __init__(self, order: tuple[str, ...]) -> None:
        self.order = order
        self.finders: dict[str, Find] = {}

    def add(self, place: str, find: Find) -> None:
        finders = {**self.finders, place: find}
        self.finders = {each: finders[each] for each in self.order if each in finders}

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: Any = None
    ) -> ModuleSpec | None:
        for find in self.finders.values():
            if spec := find(name, path, target):
                return spec
        return None


_first, _before_path, _last = _Finders(_FIRST), _Finders(_BEFORE_PATH), _Finders(_LAST)
_bind: Any = type(_first.add)
"""`types.MethodType`, which fills in a first argument and adds no frame to the stack."""
_wrappers: dict[str, Wrapper] = {}
_plain_import = builtins.__import__


def add_finder(place: str, find: Find) -> None:
    """`place` is a name in one of the lists above."""
    [group] = [each for each in (_first, _before_path, _last) if place in each.order]
    group.add(place, find)
    if group in sys.meta_path:
        sys.meta_path.remove(group)  # a library may have put a finder of its own in front
    kinds = [getattr(each, "__name__", "") for each in sys.meta_path]
    positions = {_first: 0, _before_path: kinds.index("FrozenImporter") + 1, _last: len(kinds)}
    sys.meta_path.insert(positions[group], group)


def find_below(place: str, name: str, path: Sequence[str] | None, target: Any) -> ModuleSpec | None:
    """What the import would find without `place`, one of `_FIRST`, and the finders above it."""
    below = _FIRST[_FIRST.index(place) + 1 :]
    finds = [_first.finders[each] for each in below if each in _first.finders]
    for find in finds:
        if spec := find(name, path, target):
            return spec
    for finder in sys.meta_path[sys.meta_path.index(_first) + 1 :]:
        if spec := finder.find_spec(name, path, target):
            return spec
    return None


def statement_frame(frame: FrameType) -> FrameType:
    """Returns the frame that has the import statement, given the one that called a wrapper."""
    wrappers = [wrapper.__code__ for wrapper in _wrappers.values()]
    while frame.f_back and frame.f_code in wrappers:
        frame = frame.f_back
    return frame


def wrap_statements(place: str, wrapper: Wrapper | None) -> None:
    """`place` is a name in `_STATEMENT`. None takes its wrapper away again."""
    global _plain_import
    if not _wrappers:
        _plain_import = builtins.__import__
    if wrapper is None:
        del _wrappers[place]
    else:
        _wrappers[place] = wrapper
    chain: Any = _plain_import
    for each in sorted(_wrappers, key=_STATEMENT.index, reverse=True):
        chain = _bind(_wrappers[each], chain)
    builtins.__import__ = chain
