"""The entries of the list of tests that the grader gets."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from checkpy_base.protocol import ListedTest

MAX_POINTS = 1_000_000


def is_amount(value: object, most: float) -> bool:
    """Whether `value` can be a number of points or seconds."""
    return isinstance(value, (int, float)) and not isinstance(value, bool) and 0 <= value <= most


def new_entry(
    name: str,
    description: str,
    priority: float,
    weight: float,
    is_hint: bool = False,
    names: int = 1,
) -> ListedTest:
    return {
        "name": name[:300],
        "description": description[:2000],
        "priority": priority,
        "weight": weight,
        "isHint": is_hint,
        "names": names,
    }
