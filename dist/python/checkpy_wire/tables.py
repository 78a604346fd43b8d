"""pandas' scalars, indexes, series and frames."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

import numpy
import pandas

from checkpy_wire.arrays import flatten, unflatten
from checkpy_wire.catalogue import Container, Unsupported, Value, checked


def _dtype_parts(dtype: Any) -> tuple[Any, ...]:
    if isinstance(dtype, pandas.CategoricalDtype):
        categories = None if dtype.categories is None else _index_parts(dtype.categories)
        return "category", categories, dtype.ordered
    if isinstance(dtype, pandas.DatetimeTZDtype):
        return "zoned", dtype.unit, _zone(dtype.tz)
    try:
        is_known = pandas.api.types.pandas_dtype(str(dtype)).name == dtype.name
    except (TypeError, ValueError):
        is_known = False
    if not is_known or not type(dtype).__module__.startswith("pandas"):
        raise Unsupported
    return "named", str(dtype)


def _dtype(kind: str, *parts: Any) -> Any:
    if kind == "category":
        return pandas.CategoricalDtype(parts[0] and _index(*parts[0]), parts[1])
    if kind == "zoned":
        return pandas.DatetimeTZDtype(checked(parts[0], str), _checked_zone(parts[1]))
    return pandas.api.types.pandas_dtype(checked(parts[0], str))


def _zone(zone: Any) -> Any:
    return getattr(zone, "zone", zone)  # pytz's have a name


def _checked_zone(zone: Any) -> Any:
    # such a zone is read from a file that it names
    if type(zone) is str and zone.startswith("dateutil/"):
        raise TypeError("not a time zone")
    return zone


def _column_parts(column: Any) -> tuple[Any, ...]:
    """Takes apart a series or an index."""
    if isinstance(column.dtype, numpy.dtype):
        return None, flatten(column.to_numpy())
    return _dtype_parts(column.dtype), tuple(column.array.astype(object))


def _column(dtype: Any, content: Any) -> Any:
    if dtype is None:
        return unflatten(*content)
    return pandas.array(list(checked(content, tuple)), dtype=_dtype(*dtype))


def _index_parts(index: Any) -> tuple[Any, ...]:
    if isinstance(index, pandas.RangeIndex):
        return "range", index.name, range(index.start, index.stop, index.step)
    if isinstance(index, pandas.MultiIndex):
        levels = (_index_parts(index.get_level_values(at)) for at in range(index.nlevels))
        return "levels", None, tuple(levels)
    frequency = None if isinstance(index, pandas.PeriodIndex) else getattr(index, "freqstr", None)
    return "plain", index.name, (_column_parts(index), frequency)


def _index(kind: str, name: Any, content: Any) -> Any:
    if kind == "range":
        return pandas.RangeIndex(checked(content, range), name=name)
    if kind == "levels":
        return pandas.MultiIndex.from_arrays([_index(*level) for level in content])
    values, frequency = _column(*content[0]), content[1]
    index = pandas.Index(values, dtype=values.dtype, name=name, tupleize_cols=False)
    return type(index)(index, freq=checked(frequency, str)) if frequency else index


def _series(column: Any) -> Any:
    values = _column(*column)
    return pandas.Series(values, dtype=values.dtype)


class _Table(Container):
    holds_objects = False

    def shape(self, obj: Any) -> Sequence[Any]:
        self.items(obj)  # raises now if a column cannot cross, while a proxy can still be sent
        return ()


class _Series(_Table):
    name = "pandas.Series"

    def create(self, cls: Any, *shape: Any) -> Any:
        return pandas.Series([], dtype=object)

    def items(self, obj: Any) -> list[Any]:
        return [obj.name, _index_parts(obj.index), _column_parts(obj)]

    def fill(self, obj: Any, items: list[Any]) -> None:
        new = _series(items[2])
        new.index = _index(*items[1])
        obj._update_inplace(new)
        obj.name = items[0]


class _Frame(_Table):
    name = "pandas.DataFrame"

    def create(self, cls: Any, *shape: Any) -> Any:
        return pandas.DataFrame()

    def items(self, obj: Any) -> list[Any]:
        columns = (_column_parts(column) for _, column in obj.items())
        return [_index_parts(obj.index), _index_parts(obj.columns), *columns]

    def fill(self, obj: Any, items: list[Any]) -> None:
        index = _index(*items[0])
        new = pandas.DataFrame(dict(enumerate(map(_series, items[2:]))), range(len(index)))
        new.index, new.columns = index, _index(*items[1])
        obj._update_inplace(new)


def _timestamp(moment: Any, zone: Any) -> Any:
    stamp = pandas.Timestamp(moment)
    return stamp if zone is None else stamp.tz_localize("UTC").tz_convert(_checked_zone(zone))


_BY_TYPE: dict[type, Value | Container] = {
    pandas.Series: _Series(),
    pandas.DataFrame: _Frame(),
    type(pandas.NA): Value("pandas.NA", lambda _: (), lambda: pandas.NA),
    type(pandas.NaT): Value("pandas.NaT", lambda _: (), lambda: pandas.NaT),
    pandas.Timestamp: Value("pandas.Timestamp", lambda it: (it.asm8, _zone(it.tz)), _timestamp),
    pandas.Timedelta: Value("pandas.Timedelta", lambda it: (it.asm8,), pandas.Timedelta),
    pandas.Interval: Value(
        "pandas.Interval", attrgetter("left", "right", "closed"), pandas.Interval
    ),
    pandas.Period: Value(
        "pandas.Period",
        attrgetter("ordinal", "freqstr"),
        lambda ordinal, frequency: pandas.Period(ordinal=ordinal, freq=frequency),
    ),
}
_INDEX = Value("pandas.Index", _index_parts, _index)
_DTYPE = Value("pandas.dtype", _dtype_parts, _dtype)
_ARRAY = Value("pandas.array", lambda it: _column_parts(pandas.Series(it)), _column)
KINDS = [*_BY_TYPE.values(), _INDEX, _DTYPE, _ARRAY]


def kind_for(cls: type) -> Value | Container | None:
    extensions = pandas.api.extensions
    families = {pandas.Index: _INDEX, extensions.ExtensionDtype: _DTYPE}
    families[extensions.ExtensionArray] = _ARRAY
    return _BY_TYPE.get(cls) or next((k for b, k in families.items() if issubclass(cls, b)), None)
