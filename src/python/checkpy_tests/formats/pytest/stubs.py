"""Stub the submission in a dry run of a pytest suite, and notice what depends on the stub.

A dry run lists the tests and their points without the student's code, so that the maximum is the
same for everyone. Every name imported from the student is one stub, which allows any use. If a test
file takes an answer from it, as in ``skipif(hello.VERSION < 2)``, the skip depends on the student,
and the test keeps its points.
"""

from __future__ import annotations

import ast
import builtins
import os
import sys
from types import ModuleType
from typing import Any

from checkpy_base import decoding
from checkpy_tests.access.stubs import Answers, stub_module
from checkpy_tests.context import Context

_ARITHMETIC = "add sub mul matmul truediv floordiv mod pow lshift rshift and xor or"
_RETURNING_STUB = [
    *(f"__{side}{name}__" for name in _ARITHMETIC.split() for side in ("", "r")),
    *(f"__{name}__" for name in ("call", "getitem", "neg", "pos", "abs", "invert", "round")),
]
_FIXED_ANSWERS = {
    **dict.fromkeys(("__bool__", "__contains__", "__lt__", "__le__", "__gt__", "__ge__"), True),
    **dict.fromkeys(("__len__", "__index__", "__int__"), 1),
    "__float__": 1.0,
}
_READING = {"open", "os.listdir", "os.scandir", "glob.glob"}


class _ReachedSubmission(BaseException):
    """Ends a test in a dry run, at the point where it needs the student's code."""


class StubMeta(type):
    """The stub is a class, so it also works as a base, as an annotation and in `pytest.raises`."""

    _owner: Stubs

    def __getattr__(cls, name: str) -> Any:
        if name.startswith(("_", "pytest")):
            raise AttributeError(name)
        return cls._owner.use()

    def __iter__(cls) -> Any:
        cls._owner.use(answers=True)
        return iter(())

    def __eq__(cls, other: object) -> bool:
        if type(other) in (bool, int, float, str, tuple, list):
            cls._owner.use(answers=True)
        return cls is other

    def __hash__(cls) -> int:
        return id(cls)


def _answering(answer: Any) -> Any:
    return lambda cls, *args: (cls._owner.use(answers=True), answer)[1]


for _name in _RETURNING_STUB:
    setattr(StubMeta, _name, lambda cls, /, *args, **kwargs: cls._owner.use())
for _name, _answer in _FIXED_ANSWERS.items():
    setattr(StubMeta, _name, _answering(_answer))


class Stubs:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._value = StubMeta("StubMeta", (Exception,), {"_owner": self})
        self._is_guarding = False
        self._answers = Answers()
        self.was_used = False
        self.has_answered = False
        """Whether a test file has asked the stub for a truth value, a number or its items."""

    def use(self, answers: bool = False) -> Any:
        """Note a use, and return the stub. With `answers`, the caller gets a made-up answer."""
        self.was_used = True
        if self._is_guarding:
            raise _ReachedSubmission
        # Only the tests' own questions count: pytest and `inspect` probe all that a module holds.
        caller = sys._getframe(2).f_code
        is_asked = self._context.layout.is_tests(caller.co_filename) or "param" in caller.co_name
        self.has_answered |= answers and self._answers.give(is_asked)
        return self._value

    def module(self, name: str) -> ModuleType:
        def attribute(name: str) -> Any:
            if name.startswith(("__", "_pytest", "pytest")):
                raise AttributeError(name)
            return self.use()

        path = os.path.join(self._context.layout.submission_folder, self._context.layout.file_name)
        module = stub_module(self._context, name, attribute, __path__=[], __file__=path)
        self.use()
        return module

    def starred(self, name: str, defined: dict[str, Any]) -> ModuleType:
        """For ``import *``: a module with each name that the importing file uses and lacks."""
        tree = ast.parse(decoding.read_source(defined["__file__"])[0])
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        module = self.module(name)
        wanted = used - defined.keys() - vars(builtins).keys()
        vars(module)["__all__"] = [it for it in wanted if not it.startswith(("_", "pytest"))]
        return module

    def guard_submission(self) -> None:
        """From now on, a test ends where it uses the stub, a student's file or a program."""
        self._is_guarding = True
        plain_stat = os.stat

        def stat(path: Any, **options: Any) -> os.stat_result:
            self._check_path(path)
            return plain_stat(path, **options)

        def on_event(event: str, arguments: tuple[Any, ...]) -> None:
            if event == "subprocess.Popen":
                self.use()
            elif event in _READING:
                self._check_path(arguments[0] or os.curdir)

        vars(os)["stat"] = stat
        sys.addaudithook(on_event)

    def _check_path(self, path: Any) -> None:
        if isinstance(path, (str, bytes, os.PathLike)):
            folder = os.path.join(self._context.layout.submission_folder, "")
            is_inside = os.path.join(os.path.abspath(os.fsdecode(path)), "").startswith(folder)
            if is_inside and not _is_importing():
                self.use()


def _is_importing() -> bool:
    """Whether the import system made this access, as it does while looking for a library."""
    return sys._getframe(3).f_code.co_filename.startswith("<frozen importlib")
