#!/usr/bin/env python3
"""An autograder for Classroom 50, written by `checkpy-teach init --classroom50`.

It holds the grader and a copy of the tests, and needs Node.js 20 or newer on the PATH.
"""

from __future__ import annotations

import base64
import gzip
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# With "auto", a machine without the full sandbox grades too, with less protection.
SANDBOX = "required"


def unpack(into: Path) -> list[str]:
    """Write the packed files, and give the arguments that say what is graded."""
    packed = io.BytesIO(gzip.decompress(base64.b64decode(PAYLOAD)))
    index = json.loads(packed.readline())
    for name, size in index["files"]:
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        (into / name).write_bytes(packed.read(size))
    return list(index["arguments"])


def default_selection(tests: Path) -> list[str]:
    """The module or file that is named after the assignment, or else all the tests."""
    assignment = os.environ.get("ASSIGNMENT", "")
    names = {path.name for path in tests.rglob("*")}
    if assignment in names:
        return [f"--module={assignment}"]
    own = {f"{assignment}Test.py", f"test_{assignment}.py", f"{assignment}_test.py"}
    return [assignment] if own & names else ["--module=tests"]


def explain(fault: str) -> None:
    """Classroom 50 reports only the exit status, so the reason goes in the job's summary too."""
    print(fault, file=sys.stderr)
    if summary := os.environ.get("GITHUB_STEP_SUMMARY"):
        with open(summary, "a", encoding="utf-8") as file:
            file.write(f"## Could not grade\n\nNo points were given or withheld. {fault}\n\n")


def is_usable(node: str) -> bool:
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout
    major = version.lstrip("v").partition(".")[0]
    return major.isdigit() and int(major) >= 20


def main() -> int:
    node = shutil.which("node")
    if node is None or not is_usable(node):
        explain("This autograder needs Node.js 20 or newer: set runtime.node for the assignment.")
        return 1
    with tempfile.TemporaryDirectory(prefix="checkpy-bundle-") as name:
        folder = Path(name)
        selection = unpack(folder) or default_selection(folder / "suite" / "tests")
        grader = [node, str(folder / "grader" / "checkpy.js"), "--classroom50"]
        options = ["--tests", str(folder / "suite"), "--python", sys.executable]
        options += ["--sandbox", SANDBOX]
        status = subprocess.call([*grader, *options, *selection])
    if status not in (0, 2):  # with 2, the grader has explained itself
        explain(f"The grader was cut short (status {status}): run the job again.")
    return status


PAYLOAD = """
__PAYLOAD__
"""

if __name__ == "__main__":
    sys.exit(main())
