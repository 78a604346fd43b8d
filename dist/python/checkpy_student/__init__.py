"""The student's side: runs a file, calls a function, and captures streams and figures.

It knows nothing of tests, verdicts or points. `local.LocalStudent` does the work, whichever process
the tests are in. `server` offers it to tests in another process.
"""
