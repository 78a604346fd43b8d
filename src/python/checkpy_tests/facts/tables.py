"""Compare numpy's arrays and pandas' series and frames, without importing either unasked."""

from __future__ import annotations

from typing import Any, NamedTuple

_KINDS = {"ndarray": "numpy", "Series": "pandas", "DataFrame": "pandas"}
# More items than fit in the text that is shown of a value.
_SHOWN_ITEMS = 700


class Difference(NamedTuple):
    """The values at `path`, or with an `aspect` the two shapes, columns or indexes."""

    path: str
    expected: Any
    actual: Any
    aspect: str = ""


def is_table(value: Any) -> bool:
    kind = type(value)
    return type(type(kind)) is type and kind.__module__.partition(".")[0] == _KINDS.get(
        kind.__name__
    )


def as_plain(table: Any) -> tuple[str, Any]:
    """Its type's name, and its first items as plain data. Its own repr differs between versions."""
    name = type(table).__name__
    if name == "ndarray":
        return "array", table[(slice(_SHOWN_ITEMS),) * min(table.ndim, 2)].tolist()
    start = table.iloc[:_SHOWN_ITEMS]
    if name == "DataFrame":
        columns = start.columns.tolist()[:_SHOWN_ITEMS]
        return name, {label: start.iloc[:, at].tolist() for at, label in enumerate(columns)}
    labels = start.index.tolist()
    has_default_index = labels == list(range(len(labels)))
    return name, start.tolist() if has_default_index else dict(zip(labels, start.tolist()))


def grid(table: Any) -> str | None:
    """The table as text in rows and columns, if it has two dimensions."""
    if table.ndim != 2:
        return None
    if type(table).__name__ == "DataFrame":
        return str(table.to_string(max_rows=10, max_cols=8, max_colwidth=20))
    import numpy

    return numpy.array2string(table, max_line_width=100, threshold=100)


def are_equal(expected: Any, actual: Any) -> bool:
    import numpy

    try:
        if numpy.size(expected) == numpy.size(actual) == 1 and not hasattr(actual, "index"):
            return bool(numpy.all(expected == actual))
        return first_difference(expected, actual) is None
    except (TypeError, ValueError):
        return False


def first_difference(expected: Any, actual: Any, is_close: Any = None) -> Difference | None:
    """``is_close(actual, expected)`` judges two elements that are not equal."""
    import numpy

    for aspect in ("columns", "index"):
        labels = [
            getattr(each, aspect, None) if is_table(each) else None for each in (expected, actual)
        ]
        if labels[0] is not None and labels[1] is not None:
            if aspect == "index" and len(labels[0]) != len(labels[1]):
                break  # the shapes say this better
            if list(labels[0]) != list(labels[1]):
                return Difference("", list(labels[0]), list(labels[1]), aspect)
    wanted, got = numpy.asarray(expected), numpy.asarray(actual)
    if wanted.shape != got.shape:
        return Difference("", wanted.shape, got.shape, "shape")
    has_labels = hasattr(actual, "index") and is_table(actual)
    if has_labels:
        import pandas

        # In pandas, two missing values count as equal.
        absent = pandas.isna(wanted) & pandas.isna(got)
        wanted, got = (
            numpy.where(pandas.isna(each), None, each.astype(object)) for each in (wanted, got)
        )
        differs = (wanted != got) & ~absent
    else:
        differs = numpy.asarray(wanted != got)
    for place in map(tuple, numpy.argwhere(differs).tolist()):
        pair = wanted.item(place), got.item(place)
        if not (is_close and is_close(pair[1], pair[0])):
            return Difference(_path(actual, place) if has_labels else str(list(place)), *pair)
    return None


def _path(table: Any, place: tuple[int, ...]) -> str:
    row = f"row {table.index.tolist()[place[0]]!r}"
    return f"column {table.columns.tolist()[place[1]]!r}, {row}" if len(place) > 1 else row
