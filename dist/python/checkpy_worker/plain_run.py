"""Confine this process, and run a test format's own tool in it, for `src/verify/plain-run.ts`."""

from __future__ import annotations

import json
import os
import sys
from importlib import import_module


def main() -> None:
    request = json.loads(sys.stdin.buffer.read())
    scratch = request["scratch"]
    sys.path += request["packages"]
    if request["confine"]:
        from checkpy_worker.confine.policy import Sandbox

        job = {"scratch": scratch, "inbox": scratch, "compiled": scratch, "isolation": "shared"}
        sandbox = Sandbox(job, request["confine"])  # type: ignore[arg-type]
        sandbox.filter_calls()
        sandbox.enter_as_tests()
    tool = import_module(request["module"])
    os.chdir(request["folder"])
    tool.main(request["report"], request["arguments"], request["searchPath"])
    os._exit(0)  # a thread that the tests left must not keep us waiting
