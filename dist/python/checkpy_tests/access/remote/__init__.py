"""The student's code in a process of its own, which the tests' process does not trust."""
