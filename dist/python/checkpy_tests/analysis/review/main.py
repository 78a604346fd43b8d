"""Answer one JSON request from `src/verify/python-analyser.ts`, on the standard streams."""

from __future__ import annotations

import json
import sys

from checkpy_tests.analysis import helpers
from checkpy_tests.analysis.review import pytest_flaws, source_flaws, variants


def main() -> None:
    request = json.loads(sys.stdin.buffer.read())
    files = helpers.read_with_helpers(request["tests"], request["testsRoot"], request["coursework"])
    answer: object
    if "programs" in request:
        answer = variants.make(request["programs"], [file.tree for file in files])
    else:
        flaws = [flaw for file in files for flaw in source_flaws.find(file)]
        if request["format"] == "pytest":
            tests = (file for file in files if file.path in request["tests"])
            flaws += [it for file in tests for it in pytest_flaws.find(file, request["coursework"])]
        answer = flaws
    json.dump(answer, sys.stdout)
