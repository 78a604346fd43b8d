"""Keep matplotlib from blocking or needing a display, and keep the figures that tests produce.

Drawing takes long, and the student's code must not be able to stop the clock. So a figure is
only copied while the test runs, and drawn once the verdict is in.
"""

from __future__ import annotations

import io
import sys
from functools import wraps
from typing import Any

from checkpy_base.layout import Layout

_MAX_FIGURES = 4
# matplotlib warns once 20 figures are open.
_MAX_LEFT_OPEN = 15
_LARGEST_PNG = 512 * 1024
# In pixels.
_LONGEST_SIDE = 800
# A figure with more lines, patches and texts than this takes too long to draw.
_MAX_ARTISTS = 3000


class FigureCollector:
    def __init__(self, is_wanted: bool, layout: Layout) -> None:
        self._is_wanted, self._layout = is_wanted, layout
        self._finished: list[Any] = []
        """Figures that were shown, or drawn by an earlier run. They stay open for the tests."""
        self._seen: list[Any] = []
        """The figures that have been kept for this test."""
        self._kept: list[Any] = []
        """Pickled figures, or the figure itself where it cannot be pickled."""

    def __len__(self) -> int:
        return len(self._kept)

    def collect(self, may_change: bool = True) -> None:
        """Keep the open figures that changed since they were last kept; copies if `may_change`."""
        for figure in _open_figures() if self._is_wanted else ():
            if figure.stale and figure.axes and len(self._kept) < _MAX_FIGURES:
                if sum(len(axes.get_children()) for axes in figure.axes) <= _MAX_ARTISTS:
                    self._kept.append(_pickled(figure) if may_change else figure)
                    self._seen.append(figure)
                figure.stale = False

    def mark_finished(self) -> None:
        """Treat the open figures as closed, as after ``show()``. Drawing then starts a new one."""
        self._finished = [figure for figure in _open_figures() if figure.axes]

    def _current_figure(self, pyplot: Any, figure: Any, caller: Any) -> Any:
        """Serves ``plt.gcf()``, through which all of pyplot's drawing functions go."""
        if figure not in self._finished:
            return figure
        if not self._layout.has_student_frame(caller):
            # A test is looking at this figure, so have `collect` keep it for that test.
            figure.stale |= figure not in self._seen
        elif _is_drawing(caller, pyplot):
            for old in self._finished[:-_MAX_LEFT_OPEN]:
                pyplot.close(old)
            return pyplot.figure()
        return figure

    def take(self) -> list[str]:
        """Draw and forget the figures kept so far. Returns them as PNG in base 64."""
        kept, self._kept, self._seen = self._kept, [], []
        return [picture for picture in map(_draw, kept) if picture]

    def patch_pyplot(self, pyplot: Any) -> None:
        switch_backend, savefig, close = pyplot.switch_backend, pyplot.savefig, pyplot.close
        gcf = pyplot.gcf

        @wraps(switch_backend)
        def stay_headless(*args: Any, **kwargs: Any) -> None:
            switch_backend("Agg")

        @wraps(savefig)
        def save_and_keep(*args: Any, **kwargs: Any) -> None:
            self.collect()
            savefig(*args, **kwargs)
            gcf().stale = False

        @wraps(close)
        def keep_and_close(*args: Any, **kwargs: Any) -> None:
            self.collect()
            close(*args, **kwargs)

        # Separate functions, since tests neutralize them one at a time.
        def show(*args: Any, **kwargs: Any) -> None:
            self.collect()
            if kwargs.get("block", not pyplot.isinteractive()) is not False:
                self.mark_finished()

        @wraps(gcf)
        def current_figure() -> Any:
            return self._current_figure(pyplot, gcf(), sys._getframe(1))

        def pause(*args: Any, **kwargs: Any) -> None:
            pass

        pyplot.switch_backend, pyplot.savefig = stay_headless, save_and_keep
        pyplot.show, pyplot.pause, pyplot.close = show, pause, keep_and_close
        pyplot.gcf = current_figure
        pyplot.Figure.ginput = lambda *args, **kwargs: []
        pyplot.Figure.waitforbuttonpress = lambda *args, **kwargs: None


def _open_figures() -> list[Any]:
    helpers = sys.modules.get("matplotlib._pylab_helpers")
    managers = helpers.Gcf.get_all_fig_managers() if helpers else []
    return [manager.canvas.figure for manager in managers]


def _is_drawing(frame: Any, pyplot: Any) -> bool:
    """Whether the caller of ``gcf()`` is about to draw.

    ``plt.savefig()`` and ``return plt.gca()`` are not: they mean the figure that was just shown.
    """
    while frame.f_globals is vars(pyplot):
        if frame.f_code.co_name not in ("gca", "gcf"):
            return bool(frame.f_code.co_name != "savefig")
        frame = frame.f_back
    import dis

    following = (step for step in dis.get_instructions(frame.f_code) if step.offset > frame.f_lasti)
    return next((step.opname for step in following if step.opname != "CALL"), "") != "RETURN_VALUE"


def _pickled(figure: Any) -> Any:
    import pickle

    # Without its manager, the copy does not join pyplot's open figures.
    manager, figure.canvas.manager = figure.canvas.manager, None
    try:
        return pickle.dumps(figure)
    except Exception:
        return figure
    finally:
        figure.canvas.manager = manager


def _draw(kept: Any) -> str | None:
    import pickle
    from binascii import b2a_base64

    import numpy

    picture = io.BytesIO()
    try:
        figure = pickle.loads(kept) if type(kept) is bytes else kept
        dpi = min(80, _LONGEST_SIDE / max(figure.get_size_inches()))
        with numpy.errstate(all="ignore"):
            figure.savefig(picture, format="png", dpi=dpi)
        figure.stale = False
    except Exception:
        return None  # a picture is an extra, and must not change a verdict
    is_small = picture.tell() <= _LARGEST_PNG
    return b2a_base64(picture.getvalue(), newline=False).decode() if is_small else None
