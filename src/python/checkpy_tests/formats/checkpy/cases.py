"""Read a table of cases: the arguments and the description of each row."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Union

from checkpy_tests.facts import values

Table = Union[Iterable[Any], Mapping[str, Any]]
Rows = list[tuple[Union[str, None], Any]]
"""Pairs of a description, if the table gives one, and a row."""

_MAX_CASES = 10_000
_LONGEST_VALUE = 60
_FIELD = re.compile(r"\{(\w+)(![rsa])?(:[^{}]*)?\}")


class Case(NamedTuple):
    arguments: tuple[Any, ...]
    description: str
    without_values: str
    """The description for a secret case."""


def read_rows(table: Table) -> Rows:
    if isinstance(table, (str, bytes, set, frozenset)) or not isinstance(table, Iterable):
        raise TypeError(f"cases must be a list or a dict, not a {type(table).__name__}")
    if isinstance(table, Mapping):
        if not all(isinstance(key, str) for key in table):
            raise TypeError("the keys of cases are descriptions; for pairs, write cases=….items()")
        rows: Rows = list(table.items())
    else:
        rows = [(None, row) for _, row in zip(range(_MAX_CASES + 1), table)]
    if not 0 < len(rows) <= _MAX_CASES:
        raise ValueError(f"cases must have from 1 to {_MAX_CASES} rows")
    return rows


def make_cases(rows: Rows, name: str, parameters: list[str], docstring: str | None) -> list[Case]:
    template = (docstring or name).strip()
    cases = []
    for number, (own, row) in enumerate(rows, 1):
        arguments = (row,) if len(parameters) == 1 else row
        if not isinstance(arguments, (tuple, list)) or len(arguments) != len(parameters):
            # The row itself is not shown, since it may be secret.
            raise TypeError(
                f"case {number} must have one value for each parameter of "
                f"{name}({', '.join(parameters)})"
            )
        named = dict(zip(parameters, arguments))
        blank = _FIELD.sub(lambda field: "…" if field[1] in parameters else field[0], template)
        described = own or _describe(template, named)
        cases.append(Case(tuple(arguments), described, own or f"{blank} (case {number})"))
    return cases


def _describe(template: str, named: dict[str, Any]) -> str:
    """Braces around anything but a parameter, as in ``{1, 2}``, stay as they are."""
    if any(field[1] in named for field in _FIELD.finditer(template)):
        return _FIELD.sub(lambda it: it[0].format(**named) if it[1] in named else it[0], template)
    shown = (f"{name}={values.show(value, _LONGEST_VALUE)}" for name, value in named.items())
    return f"{template} ({', '.join(shown)})"
