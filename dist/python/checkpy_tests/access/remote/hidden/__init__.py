"""Keep the student's code from having the tests open one of their own hidden files.

The tests' process opens a hidden file only if the call that asks for it built the path from the
tests' own values. The path is traced back through the tests' source, and whatever came from the
student's code, its output or its files is not their own.

The text of a path cannot tell: in ``dataPath / name``, it is the same whoever chose the name.
"""

SERVES_STUDENT = "checkpy_wire.operations"
"""A frame of this module is a call that the student's code makes into the tests' process."""
