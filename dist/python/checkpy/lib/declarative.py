"""Declare what a function or class must do, one step at a time.

A chain never changes: each step returns a new chain, so chains can share a beginning.
Pass one to ``test()``, or call it inside a test.

Example::

    square = declarative.function("square").params("x").returnType(int)
    squaresThree = test()(square.call(3).returns(9))
"""

from typing import TYPE_CHECKING

__all__ = ["ClassState", "FunctionState", "class_", "function"]

if TYPE_CHECKING:
    from checkpy._chains.classes import ClassState, class_
    from checkpy._chains.functions import FunctionState, function
else:

    def __getattr__(name):
        """Most test files use no chain, and start sooner without them."""
        if name not in __all__:
            raise AttributeError(f"module 'declarative' has no attribute {name!r}")
        from checkpy._chains import classes, functions

        return getattr(classes if name.lower().startswith("class") else functions, name)
