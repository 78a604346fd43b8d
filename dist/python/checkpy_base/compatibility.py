"""Keep what existing suites rely on, on Pythons that have dropped it."""

from __future__ import annotations

import ast
import sys
from typing import Any

# Our own frames should not count against the student's recursion.
RECURSION_LIMIT = 1000 + 40

_CONSTANT_TYPES: dict[str, tuple[type, ...]] = {
    "Str": (str,),
    "Bytes": (bytes,),
    "Num": (int, float, complex),
    "NameConstant": (bool, type(None)),
    "Ellipsis": (type(...),),
}


class _ConstantKind(type):
    def __instancecheck__(cls, node: Any) -> bool:
        return isinstance(node, ast.Constant) and type(node.value) in _CONSTANT_TYPES[cls.__name__]


def restore_constant_nodes() -> None:
    """Bring back ``ast.Str``, ``ast.Num`` and the like, which Python 3.14 removed."""
    if sys.version_info >= (3, 14):
        for name in _CONSTANT_TYPES:
            setattr(ast, name, _ConstantKind(name, (), {}))
        for alias in ("s", "n"):
            setattr(ast.Constant, alias, property(lambda node: node.value))


def prefer_fork(context: Any) -> None:
    """Keep `multiprocessing` on fork. Python 3.14's default would rerun the student's file."""
    if sys.platform == "linux":
        context._default_context._default_context = context._concrete_contexts["fork"]
