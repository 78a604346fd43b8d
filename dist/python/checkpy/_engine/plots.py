"""Keep matplotlib from blocking or needing a display, and keep the figures that tests produce."""

from __future__ import annotations

import io
import sys
from binascii import b2a_base64
from functools import wraps
from typing import Any

from checkpy._engine.state import state

_MOST_FIGURES = 4
_LARGEST_PNG = 512 * 1024
_LONGEST_SIDE = 800
_MOST_ARTISTS = 3000


class Gallery:
    def __init__(self) -> None:
        self.is_wanted = False
        self._pictures: list[str] = []
        self._attempts = 0

    def collect(self) -> None:
        """Draw the open figures that have changed since they were last drawn."""
        helpers = sys.modules.get("matplotlib._pylab_helpers")
        if not self.is_wanted or helpers is None:
            return
        for manager in helpers.Gcf.get_all_fig_managers():
            figure = manager.canvas.figure
            if figure.stale and figure.axes and self._attempts < _MOST_FIGURES:
                self._attempts += 1
                with state.channel.clock_paused():
                    self._draw(figure)

    def _draw(self, figure: Any) -> None:
        import numpy

        picture = io.BytesIO()
        try:
            if sum(len(axes.get_children()) for axes in figure.axes) <= _MOST_ARTISTS:
                dpi = min(80, _LONGEST_SIDE / max(figure.get_size_inches()))
                with numpy.errstate(all="ignore"):
                    figure.savefig(picture, format="png", dpi=dpi)
        except Exception:
            return  # a picture is an extra, and must not change a verdict
        finally:
            figure.stale = False
        if 0 < picture.tell() <= _LARGEST_PNG:
            self._pictures.append(b2a_base64(picture.getvalue(), newline=False).decode())

    def take(self) -> list[str]:
        self.collect()
        pictures, self._pictures, self._attempts = self._pictures, [], 0
        return pictures


gallery = Gallery()


def tame(pyplot: Any) -> None:
    switch_backend, savefig, close = pyplot.switch_backend, pyplot.savefig, pyplot.close

    @wraps(switch_backend)
    def stay_headless(*args: Any, **kwargs: Any) -> None:
        switch_backend("Agg")

    @wraps(savefig)
    def save_and_keep(*args: Any, **kwargs: Any) -> None:
        gallery.collect()
        savefig(*args, **kwargs)
        pyplot.gcf().stale = False

    @wraps(close)
    def keep_and_close(*args: Any, **kwargs: Any) -> None:
        gallery.collect()
        close(*args, **kwargs)

    # Separate functions, since tests neutralize them one at a time.
    def show(*args: Any, **kwargs: Any) -> None:
        gallery.collect()

    def pause(*args: Any, **kwargs: Any) -> None:
        pass

    pyplot.switch_backend, pyplot.savefig = stay_headless, save_and_keep
    pyplot.show, pyplot.pause, pyplot.close = show, pause, keep_and_close
    pyplot.Figure.ginput = lambda *args, **kwargs: []
    pyplot.Figure.waitforbuttonpress = lambda *args, **kwargs: None
