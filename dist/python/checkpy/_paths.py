"""The values of `checkpy.file`, `testPath`, `dataPath` and `USERPATH`."""

JOB_PATHS = dict.fromkeys(("file", "testPath", "dataPath", "USERPATH"), ".")
"""The grader fills these in before it loads a test file. A `Path` is made on first use."""
