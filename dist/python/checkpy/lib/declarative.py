"""Declare what a function or class must do, one step at a time.

A chain never changes: each step gives a new chain, so chains can share a beginning.
Pass one to ``test()``, or call it inside a test.

Example::

    square = declarative.function("square").params("x").returnType(int)
    squaresThree = test()(square.call(3).returns(9))
"""

from checkpy._chains.classes import ClassState, class_
from checkpy._chains.functions import FunctionState, function

__all__ = ["ClassState", "FunctionState", "class_", "function"]
