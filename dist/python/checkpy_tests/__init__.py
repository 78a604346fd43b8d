"""The tests' side: runs a test file, explains failed asserts, and reports facts.

It reaches the student's code only through `student.Student`. The state of a run is one
`context.Context`, which is passed on. pyproject.toml gives the order of the layers.
"""
