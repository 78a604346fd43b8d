"""The wrapper through which tests see the student's functions and classes."""

from checkpy_tests.access.wrappers import Function

__all__ = ["Function"]
