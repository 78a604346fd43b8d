"""Check what the student's code plots with matplotlib, pandas or seaborn."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from checkpy_base import plot_data
from checkpy_tests.access import runs
from checkpy_tests.access.stubs import TextStub
from checkpy_tests.context import Context, current
from checkpy_tests.facts.causes import with_cause

_RECORDER = "checkpy_plot_data"


class Series(NamedTuple):
    kind: str
    """One of "line", "scatter" and "bar". A histogram has bars."""
    label: str
    x: list[Any]
    """For bars, their names or their middles."""
    y: list[Any]
    """For bars, their lengths."""


class Plot:
    """One pair of axes. `kind`, `x` and `y` are those of its first series."""

    def __init__(self, facts: dict[str, Any], panels: list[Plot]) -> None:
        self.title, self.xlabel = str(facts["title"]), str(facts["xlabel"])
        self.ylabel = str(facts["ylabel"])
        self.legend = [str(text) for text in facts["legend"]]
        self.series = [Series(*each) for each in facts["series"]]
        self.kind, _, self.x, self.y = self.series[0] if self.series else Series("", "", [], [])
        self.panels = panels
        """Every plot that was drawn, this one too, in order."""

    def __repr__(self) -> str:
        return f"<plot {self.title!r}>"


def plotOf(function: Callable[..., object] | None = None, /, *args: Any, **kwargs: Any) -> Plot:
    """Call `function`, and return the first plot that it draws. Fails if it draws none.

    With no function, this runs the student's file as the main program, and `kwargs` are the
    options of `outputOf`.

    Example::

        plot = plotOf(getFunction("draw"), [3, 1, 2])
        assert plot.y == [3, 1, 2]
        assert plot.xlabel == "Day"
    """
    context = current()
    if context.is_dry_run:
        stub: Any = TextStub()
        return stub  # type: ignore[no-any-return]
    recorder = context.student.load(_RECORDER, plot_data.__file__, None, None, True).Recorder()
    try:
        function(*args, **kwargs) if function else _run_as_main(context, kwargs)
    finally:
        recorder.stop()
    panels: list[Plot] = []
    panels += [Plot(facts, panels) for facts in json.loads(recorder.as_json())]
    if not panels:
        raise with_cause(AssertionError("nothing was plotted"), {"kind": "noPlot"})
    # The test looks at the plot, so what was printed or returned explains nothing.
    context.activity.steps.clear()
    return panels[0]


def _run_as_main(context: Context, options: dict[str, Any]) -> None:
    names = {"__name__": "__main__", **dict(options.get("overwriteAttributes", ()))}
    runs.run(context, runs.RunOptions(**{**options, "overwriteAttributes": names}))
