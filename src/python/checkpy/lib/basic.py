"""Run the student's file, and take its output apart.

The four runners share their options:

fileName
    The file to run; by default the one being graded.
src
    Source code to run in its place.
argv
    ``sys.argv`` during the run.
stdinArgs
    The answers to ``input()``, one each.
ignoreExceptions
    Errors that end the run without failing the test.
overwriteAttributes
    Pairs of a name and a value, set before the run: ``[("__name__", "__main__")]``.

A run is made once for each set of options, and kept for the whole test file.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from typing import Any

from checkpy.lib import sandbox
from checkpy_tests.access import runs
from checkpy_tests.access.kept_runs import Run
from checkpy_tests.access.runs import Attributes, Ignored
from checkpy_tests.access.wrappers import ModuleView
from checkpy_tests.context import FileName, current, running_test
from checkpy_tests.facts.causes import missing_name, with_cause

_ABSENT = object()


def getModuleAndOutputOf(
    fileName: FileName = None,
    src: str | None = None,
    argv: Sequence[Any] | None = None,
    stdinArgs: Iterable[Any] | None = None,
    ignoreExceptions: Ignored = (),
    overwriteAttributes: Attributes = (),
) -> tuple[Any, str]:
    """Run the student's file, and return its module and what it printed.

    Example::

        module, output = getModuleAndOutputOf(stdinArgs=[3])
    """
    run = _run((fileName, src, argv, stdinArgs, ignoreExceptions, overwriteAttributes))
    return _view(run), run.output


def _run(given: tuple[Any, ...], needs_module: bool = True, repeats_output: bool = True) -> Run:
    options = runs.RunOptions(*given)
    source: Any = options.src
    if isinstance(source, (list, tuple)):  # before CheckPy 0.3.8, input came second
        options = options._replace(src=None, stdinArgs=source)
    return runs.run_once(current(), options, needs_module, repeats_output)


def _view(run: Run) -> Any:
    runs.expose_module(current(), run)
    if run.view is None:
        run.view = run.module if current().is_dry_run else ModuleView(run.module)
    return run.view


def outputOf(
    fileName: FileName = None,
    src: str | None = None,
    argv: Sequence[Any] | None = None,
    stdinArgs: Iterable[Any] | None = None,
    ignoreExceptions: Ignored = (),
    overwriteAttributes: Attributes = (),
) -> str:
    """Run the student's file, and return what it printed, without the prompts of ``input()``.

    Example::

        assert outputOf(stdinArgs=["Ada"]) == "Hello, Ada\\n"
    """
    options = (fileName, src, argv, stdinArgs, ignoreExceptions, overwriteAttributes)
    output: str = _run(options, needs_module=False).output
    return output


def getModule(
    fileName: FileName = None,
    src: str | None = None,
    argv: Sequence[Any] | None = None,
    stdinArgs: Iterable[Any] | None = None,
    ignoreExceptions: Ignored = (),
    overwriteAttributes: Attributes = (),
) -> Any:
    """Run the student's file, and return its module.

    Example::

        assert getModule().VAT == 0.21
    """
    options = (fileName, src, argv, stdinArgs, ignoreExceptions, overwriteAttributes)
    current().activity.used_module = True
    return getModuleAndOutputOf(*options)[0]


def getFunction(
    functionName: str,
    fileName: FileName = None,
    src: str | None = None,
    argv: Sequence[Any] | None = None,
    stdinArgs: Iterable[Any] | None = None,
    ignoreExceptions: Ignored = (),
    overwriteAttributes: Attributes = (),
) -> Any:
    """Run the student's file, and return one of its functions or classes as a `Function`.

    Example::

        assert getFunction("square")(3) == 9
    """
    current().activity.wanted_function = functionName
    current().activity.used_module = True
    options = (fileName, src, argv, stdinArgs, ignoreExceptions, overwriteAttributes)
    # As in CheckPy, only the other runners add an earlier run's output to the test's again.
    module = _view(_run(options, repeats_output=False))
    found = getattr(module, functionName, _ABSENT)
    if found is _ABSENT:
        raise missing_name("function", functionName, dir(module))
    return found


def outputOfSource(fileName: FileName, source: str) -> str:
    """What `source` prints when it runs under the name `fileName`."""
    return outputOf(fileName, src=source)


def getLine(text: str, lineNumber: int) -> str:
    """One line of `text`, counted from 0."""
    lines = text.split("\n")
    if not -len(lines) <= lineNumber < len(lines):
        error = IndexError(f"there is no line {lineNumber + 1} in:\n{text}")
        raise with_cause(error, {"kind": "missingLine", "line": lineNumber + 1})
    current().activity.taken_line = (text, lineNumber % len(lines), lines[lineNumber])
    return lines[lineNumber]


def removeWhiteSpace(s: str) -> str:
    """`s` without any spaces, tabs or line ends."""
    return re.sub(r"\s+", "", s)


def getNumbersFromString(s: str) -> list[float]:
    """The numbers in `s`: ``"1-2 .5"`` returns ``[1, -2, 0.5]``."""
    found = re.findall(r"[-+]?\d*\.?\d+", s)
    return [float(number) if "." in number else int(number) for number in found]


def getPositiveIntegersFromString(s: str) -> list[int]:
    """The runs of digits in `s`: ``"-1 2.5"`` returns ``[1, 2, 5]``."""
    return [int(digits) for digits in re.findall(r"\d+", s)]


def fileExists(fileName: str) -> bool:
    """Whether the working folder has a file of that name."""
    return os.path.isfile(fileName)


def addOutput(output: str) -> None:
    """Add text to the running test's `output`."""
    if test := running_test():
        test.addOutput(output)


def require(fileName: str, source: str | None = None) -> None:
    """Make sure that the working folder has a file: the student's own, or else one from `source`.

    Example::

        lib.require("words.txt", "https://example.org/words.txt")
    """
    sandbox.provide(fileName, source)
