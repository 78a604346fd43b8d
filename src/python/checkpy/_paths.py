"""The paths behind `checkpy.file` and its kin."""

OF_JOB = dict.fromkeys(("file", "testPath", "dataPath", "USERPATH"), ".")
"""The grader fills these in before it loads a test file. A `Path` is made on first use."""
