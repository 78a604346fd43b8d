"""Note what matplotlib is asked to draw. This runs where the student's code does.

A plot is read just before it is cleared, so it does not matter whether the code shows, saves,
closes or clears its figure.
"""

from __future__ import annotations

import json
from functools import wraps
from typing import Any

_DRAWING = ("add_line", "add_patch", "add_collection", "add_image")


class Recorder:
    def __init__(self) -> None:
        from matplotlib import pyplot
        from matplotlib.axes import Axes

        pyplot.close("all")
        self._axes_class = Axes
        self._plots: list[Any] = []
        """In the order of drawing: live axes, or what was read from axes that were cleared."""
        self._replaced = {name: vars(Axes).get(name) for name in (*_DRAWING, "clear", "cla")}
        for name in self._replaced:
            self._watch(name)

    def _watch(self, name: str) -> None:
        original = getattr(self._axes_class, name)

        @wraps(original)
        def watched(axes: Any, *args: Any, **kwargs: Any) -> Any:
            if name not in _DRAWING:
                self._plots = [_read(axes) if each is axes else each for each in self._plots]
            elif axes not in self._plots:
                self._plots.append(axes)
            return original(axes, *args, **kwargs)

        setattr(self._axes_class, name, watched)

    def stop(self) -> None:
        for name, original in self._replaced.items():
            if original is None:
                delattr(self._axes_class, name)
            else:
                setattr(self._axes_class, name, original)

    def as_json(self) -> str:
        plots = [
            _read(each) if isinstance(each, self._axes_class) else each for each in self._plots
        ]
        return json.dumps([plot for plot in plots if plot], default=str)


def _read(axes: Any) -> dict[str, Any] | None:
    if axes.get_label() == "<colorbar>" or hasattr(axes, "_colorbar"):
        return None
    legend, figure = axes.get_legend(), axes.figure
    titles = [axes.get_title(side) for side in ("center", "left", "right")]
    heading = getattr(figure, "_suptitle", None)
    return {
        "title": next(filter(None, titles), heading.get_text() if heading else ""),
        "xlabel": axes.get_xlabel(),
        "ylabel": axes.get_ylabel(),
        "legend": [text.get_text() for text in legend.get_texts()] if legend else [],
        "series": [
            (kind, "" if str(label).startswith("_") else str(label), x, y)
            for kind, label, x, y in _series(axes)
            if x
        ],
    }


def _series(axes: Any) -> list[tuple[str, Any, list[Any], list[Any]]]:
    """Returns the kind, label, x values and y values of each series."""
    from matplotlib.collections import PathCollection
    from matplotlib.container import BarContainer

    found: list[tuple[str, Any, list[Any], list[Any]]] = []
    for bars in (each for each in axes.containers if isinstance(each, BarContainer)):
        if getattr(bars, "orientation", None) == "horizontal":
            places = _named(axes.yaxis, [bar.get_y() + bar.get_height() / 2 for bar in bars])
            sizes = [bar.get_width() for bar in bars]
        else:
            places = _named(axes.xaxis, [bar.get_x() + bar.get_width() / 2 for bar in bars])
            sizes = [bar.get_height() for bar in bars]
        found.append(("bar", bars.get_label(), places, _plain(sizes)))
    for dots in (each for each in axes.collections if isinstance(each, PathCollection)):
        points = dots.get_offsets()
        x, y = _named(axes.xaxis, points[:, 0]), _named(axes.yaxis, points[:, 1])
        found.append(("scatter", dots.get_label(), x, y))
    for line in axes.lines:
        kind = "scatter" if line.get_linestyle() == "None" else "line"
        x, y = _named(axes.xaxis, line.get_xdata()), _named(axes.yaxis, line.get_ydata())
        found.append((kind, line.get_label(), x, y))
    return found


def _plain(data: Any) -> list[Any]:
    import numpy

    array = numpy.asarray(data)
    if array.dtype.kind == "M":
        array = numpy.datetime_as_string(array, unit="auto")
    return list(array.ravel().tolist())


def _named(axis: Any, data: Any) -> list[Any]:
    """Returns the positions in `data`, or their tick labels if the axis shows categories."""
    places = _plain(data)
    formatter = axis.get_major_formatter()
    if type(formatter).__name__ not in ("StrCategoryFormatter", "FixedFormatter", "FuncFormatter"):
        return places
    ticks = list(axis.get_majorticklocs())
    names = dict(zip(ticks, formatter.format_ticks(ticks)))
    is_categorical = ticks == list(range(len(ticks))) and all(
        isinstance(place, (int, float)) and place == place and round(place) in names
        for place in places
    )
    return [names[round(place)] for place in places] if is_categorical else places
