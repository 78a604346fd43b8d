"""Where an error came from: whose code raised it, and whether the student's work had a part in it.

Only a failed test needs these facts, so the tests' files are read for them only then.
"""
