"""Your own words for a failed comparison."""

from __future__ import annotations

from checkpy_tests.context import Explainer, current

__all__ = ["addExplainer"]


def addExplainer(explainer: Explainer) -> None:
    """Let a function explain failed comparisons. It returns None for those that it leaves alone.

    Example::

        def explain(op, left, right):
            if isinstance(right, Board):
                return "The two boards differ."

        addExplainer(explain)
    """
    current().explainers.append(explainer)
