"""Write tests for students' Python files.

Example, in ``helloTest.py``::

    from checkpy import *

    @test()
    def greets():
        "prints Hello, world!"
        assert outputOf() == "Hello, world!\\n"
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path
from typing import TYPE_CHECKING as _TYPE_CHECKING

from checkpy import _paths, assertlib, entities, lib, tester, tests  # noqa: F401
from checkpy._approx import approx
from checkpy._literal import literal
from checkpy.entities import path as _path  # noqa: F401 (reached as checkpy.entities.path)
from checkpy.lib import declarative, monkeypatch, static
from checkpy.lib.basic import getFunction, getModule, outputOf
from checkpy.lib.sandbox import download, exclude, include, includeFromTests, only, require
from checkpy.lib.type import Type
from checkpy.tests import failed, passed, test

file: _Path
"""The student's file."""
testPath: _Path
"""The folder that holds the test file."""
dataPath: _Path
"""The folder `data` of the test repo."""
USERPATH: _Path
"""The folder that holds the student's file."""
CHECKPYPATH: _Path = _Path(__file__).parent

# These are not in `__all__`, where they could replace a name that a test file already uses.
if _TYPE_CHECKING:
    from checkpy._credit import credit as credit
    from checkpy._frames import assertFrame as assertFrame
    from checkpy._plots import plotOf as plotOf
    from checkpy._raises import raises as raises
    from checkpy._script import runScript as runScript
else:
    _ON_DEMAND = {
        "assertFrame": "_frames",
        "credit": "_credit",
        "plotOf": "_plots",
        "raises": "_raises",
        "runScript": "_script",
    }

    def __getattr__(name: str) -> object:
        if name in _paths.JOB_PATHS:
            return globals().setdefault(name, _Path(_paths.JOB_PATHS[name]))
        if name not in _ON_DEMAND:
            raise AttributeError(f"module 'checkpy' has no attribute {name!r}")
        return getattr(_import_module(f"checkpy.{_ON_DEMAND[name]}"), name)

    def __dir__() -> list[str]:
        return [*{**globals(), **_ON_DEMAND, **_paths.JOB_PATHS}]


__all__ = [
    "Type",
    "approx",
    "declarative",
    "download",
    "exclude",
    "failed",
    "file",
    "getFunction",
    "getModule",
    "include",
    "includeFromTests",
    "literal",
    "monkeypatch",
    "only",
    "outputOf",
    "passed",
    "require",
    "static",
    "test",
]
