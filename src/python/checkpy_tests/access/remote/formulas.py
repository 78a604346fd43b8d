"""Let the student's process evaluate a plain formula itself.

A test may pass ``lambda x: x**2`` to an integrator that calls it a million times. Crossing for
each call would take minutes. Only straight arithmetic is handed over, which tells the student's
code nothing that calling it would not: no comparison, no text, and no effect on the tests.
"""

from __future__ import annotations

import builtins
import dis
import marshal
from types import FunctionType, ModuleType
from typing import Any

from checkpy_tests.access.wrappers import DocumentedFunction
from checkpy_wire.policy import name_in_module

# The prefixes of the bytecode instructions that a formula may have. There are no jumps among them.
_OPERATIONS = tuple(
    """BINARY_ CACHE CALL COPY_FREE_VARS EXTENDED_ARG INPLACE_ LOAD_ATTR LOAD_CONST LOAD_DEREF
    LOAD_FAST LOAD_GLOBAL LOAD_METHOD LOAD_SMALL_INT NOP PRECALL PUSH_NULL RESUME RETURN_CONST
    RETURN_VALUE STORE_FAST UNARY_""".split()  # noqa: SIM905
)
_NUMBERS = (int, float, complex, type(None))
_MODULES = ("math", "cmath", "numpy")
_BUILT_INS = ("abs", "float", "int", "max", "min", "pow", "round")
# How deeply formulas may call other formulas.
_DEEPEST = 3


class _NotAFormula(Exception):
    pass


def take_apart(function: Any) -> tuple[Any, ...] | None:
    """Returns the code, defaults, global names and cells, or None if this is no formula."""
    try:
        return _parts(function._func if type(function) is DocumentedFunction else function, 0)
    except (_NotAFormula, ValueError):  # an empty cell raises ValueError
        return None


def _parts(function: Any, depth: int) -> tuple[Any, ...]:
    if type(function) is not FunctionType or function.__kwdefaults__ or depth > _DEEPEST:
        raise _NotAFormula
    code, names = function.__code__, {}
    for step in dis.get_instructions(code):
        is_other_constant = "CONST" in step.opname and type(step.argval) not in _NUMBERS
        if not step.opname.startswith(_OPERATIONS) or is_other_constant or step.argval == "random":
            raise _NotAFormula
        if step.opname == "LOAD_GLOBAL":
            known = function.__globals__.get(
                step.argval, vars(builtins).get(step.argval, _NotAFormula)
            )
            names[step.argval] = _value(known, depth)
    constants = tuple(each if type(each) in _NUMBERS else None for each in code.co_consts)
    return (
        marshal.dumps(code.replace(co_consts=constants, co_filename="<test>")),
        tuple(_value(each, _DEEPEST) for each in function.__defaults__ or ()),
        tuple(names.items()),
        tuple(_value(cell.cell_contents, depth) for cell in function.__closure__ or ()),
    )


def _value(value: Any, depth: int) -> Any:
    if type(value) in _NUMBERS:
        return value
    module, name = name_in_module(value) or ("", "")
    is_known = type(value) is ModuleType or "random" not in name
    if (module in _MODULES and is_known) or (module == "builtins" and name in _BUILT_INS):
        return value
    return _parts(value, depth + 1)
