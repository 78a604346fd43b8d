"""Compare a pandas DataFrame with the table that it should be."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Real
from typing import Any, NoReturn

from checkpy._approx import approx
from checkpy_tests.facts import values
from checkpy_tests.facts.causes import with_cause

_SHOWN_ROWS = 8


def assertFrame(
    actual: Any, expected: Any, *, ordered: bool = True, abs: float | None = None
) -> None:
    """Fail unless `actual` has the columns, rows and values of `expected`.

    `expected` is a DataFrame, a Series, or what ``pandas.DataFrame`` takes. Numbers compare as with
    `approx`, whatever their dtype. An index counts as a column if it has a name or labels.

    Example::

        assertFrame(getFunction("totals")(sales), {"city": ["Delft"], "total": [12.5]})
    """
    import pandas

    is_series = isinstance(expected, pandas.Series)
    wanted = _columns(expected if is_series else pandas.DataFrame(expected))
    # A subclass of the student's could answer anything.
    if type(actual) not in (pandas.DataFrame, pandas.Series):
        _fail("type", wanted, None, found=values.type_name(actual))
    got = _columns(actual)
    if is_series and type(actual) is pandas.Series and len(got) == len(wanted):
        got = [(name, cells) for (name, _), (_, cells) in zip(wanted, got)]
    if sorted(name for name, _ in got) != sorted(name for name, _ in wanted):
        _fail("columns", wanted, got)
    names = [name for name, _ in wanted]
    got.sort(key=lambda column: names.index(column[0]))
    rows, wanted_rows = _rows(got), _rows(wanted)
    if len(rows) != len(wanted_rows):
        _fail("rows", wanted, got)

    def is_same(cell: Any, other: Any) -> bool:
        if isinstance(cell, Real) and isinstance(other, Real):
            return bool(float(cell) == approx(float(other), abs=abs))
        return bool(other == cell)

    differing = (
        (row, column)
        for row in range(len(rows))
        for column in range(len(names))
        if not is_same(rows[row][column], wanted_rows[row][column])
    )
    first = next(differing, None)
    if first is None:
        return
    lacking = _first_unmatched(wanted_rows, rows, is_same)
    if lacking is None:
        if ordered:
            _fail("order", wanted, got, row=first[0])
    elif ordered:
        row, column = first
        _fail(
            "cell",
            wanted,
            got,
            row=row,
            column=names[column],
            found=values.show(rows[row][column], 200),
            wanted=values.show(wanted_rows[row][column], 200),
        )
    else:
        _fail("missingRow", wanted, got, wanted=values.show(list(wanted_rows[lacking]), 400))


Columns = list[tuple[str, list[Any]]]
Row = tuple[Any, ...]


def _columns(table: Any) -> Columns:
    """Plain values, with None for every kind of missing one."""
    frame = table.to_frame() if table.ndim == 1 else table
    index = frame.index
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    labelled = [
        ("index" if level.name is None else level.name, level)
        for level in levels
        if level.name is not None or (len(level) and level.dtype.kind not in "iu")
    ]
    return [
        (str(name), [None if gap else cell for cell, gap in zip(each.tolist(), each.isna())])
        for name, each in (*labelled, *frame.items())
    ]


def _rows(columns: Columns) -> list[Row]:
    return list(zip(*(cells for _, cells in columns)))


def _first_unmatched(
    wanted: list[Row], rows: list[Row], is_same: Callable[[Any, Any], bool]
) -> int | None:
    def key(row: Row) -> list[tuple[str, float]]:
        return [("", float(it)) if isinstance(it, Real) else (repr(it), 0.0) for it in row]

    # With both sorted, a row's match is nearly always the first candidate.
    left = sorted(rows, key=key, reverse=True)
    for index in sorted(range(len(wanted)), key=lambda at: key(wanted[at])):
        fitting = (
            at for at in reversed(range(len(left))) if all(map(is_same, left[at], wanted[index]))
        )
        match = next(fitting, None)
        if match is None:
            return index
        del left[match]
    return None


def _fail(problem: str, expected: Columns, actual: Columns | None, **facts: Any) -> NoReturn:
    start = max(0, facts.get("row", 0) - _SHOWN_ROWS + 2)

    def excerpt(columns: Columns) -> dict[str, Any]:
        rows = _rows(columns)
        shown = rows[start : start + _SHOWN_ROWS]
        return {
            "columns": [name[:200] for name, _ in columns[:200]],
            "rowCount": len(rows),
            "start": start,
            "rows": [[values.show(cell, 40) for cell in row[:200]] for row in shown],
        }

    tables = {"expected": excerpt(expected), "actual": excerpt(actual or [])}
    cause: Any = {"kind": "table", "problem": problem, **tables, **facts}
    raise with_cause(AssertionError("the table is not as expected"), cause)
