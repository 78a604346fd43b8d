"""The parts of a `Context`: the running test, what it has done, and the student's files."""
