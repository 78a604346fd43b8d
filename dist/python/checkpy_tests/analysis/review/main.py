"""Answer one JSON request from `src/verify/python-analyser.ts`, on the standard streams."""

from __future__ import annotations

import json
import sys

from checkpy_tests.analysis import helpers
from checkpy_tests.analysis.review import source_flaws, variants


def main() -> None:
    request = json.loads(sys.stdin.buffer.read())
    files = helpers.read_with_helpers(request["tests"], request["testsRoot"], request["coursework"])
    answer: object
    if "programs" in request:
        answer = variants.make(request["programs"], [file.tree for file in files])
    else:
        answer = [flaw for file in files for flaw in source_flaws.find(file)]
    json.dump(answer, sys.stdout)
