"""Find the ``print`` that wrote the first difference between two texts.

Such a line is often right, and only prints a wrong value. So this also reports the word there if it
is merely misspelt, and src/feedback/locate/line-finder.ts decides whether to point at the line.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from checkpy_tests.facts import values
from checkpy_tests.state.activity import Activity

if TYPE_CHECKING:
    from checkpy_base.protocol import Printed

_LONGEST_LINE = 8000
_LONGEST_WORD = 200
_MAX_LETTERS = 300
"""Comparing takes quadratic time."""
_FEWEST_LETTERS = 3
"""In shorter texts, one other letter makes another word."""
_LETTERS_FOR_TWO_TYPOS = 30
_WORD = re.compile(r"[^\W\d_]+")


def _line_around(text: str, index: int) -> tuple[str, int]:
    start = text.rfind("\n", 0, index) + 1
    return text[start : start + _LONGEST_LINE].partition("\n")[0], start


def _is_typo(expected: str, actual: str) -> bool:
    """Whether two lines have the same numbers, and words that differ by a letter or two at most."""
    from difflib import SequenceMatcher

    if re.findall(r"-?[\d.]*\d", expected) != re.findall(r"-?[\d.]*\d", actual):
        return False
    wanted, got = (
        "".join(_WORD.findall(line.lower()))[:_MAX_LETTERS] for line in (expected, actual)
    )
    if wanted == got:
        return True
    shared = sum(
        block.size for block in SequenceMatcher(None, wanted, got, False).get_matching_blocks()
    )
    shorter, longer = sorted([len(wanted), len(got)])
    allowed = 2 if shared > _LETTERS_FOR_TWO_TYPOS else 1
    return shorter >= _FEWEST_LETTERS and longer - shared <= allowed


def misprint(activity: Activity, op: str, expected: Any, actual: Any) -> Printed | None:
    """The line that printed the difference. For a typo, also the word that has it."""
    if not (isinstance(expected, str) and isinstance(actual, str)):
        return None
    expected, actual = str.__str__(expected), str.__str__(actual)
    start = actual.lower().find(expected.lower()) if op == "in" else 0
    if op == "not in":
        index, word = actual.find(expected), expected.strip()
    elif op in ("in", "==") and start >= 0:
        offset = values.first_difference(expected, actual[start:])
        index, word = _word_at(actual, start + offset)
        lines = _line_around(expected, offset)[0], _line_around(actual, index)[0]
        if op == "==" and not _is_typo(*lines):
            word = ""
    else:
        return None
    # With a line too many or too few, the one that differs may only be in the wrong place.
    is_in_place = op == "==" and expected.rstrip().count("\n") == actual.rstrip().count("\n")
    at = activity.writer_of_excerpt(actual, index) if index >= 0 else None
    return {"at": at, "word": word[:_LONGEST_WORD], "isInPlace": is_in_place} if at else None


def _word_at(text: str, index: int) -> tuple[int, str]:
    """The last word on its line that starts by `index`, or else the first, and where it starts."""
    line, start = _line_around(text, index)
    words = list(_WORD.finditer(line))
    before = [found for found in words if found.start() <= index - start] or words[:1]
    return (start + before[-1].start(), before[-1].group()) if before else (index, "")
