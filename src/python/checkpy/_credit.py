"""Give a test a part of its points."""

from __future__ import annotations

from numbers import Real

from checkpy_base.errors import TestError
from checkpy_tests.context import current

_ROUNDING = 1e-9
"""Ten times 0.1 is not quite 1."""


def credit(share: float, message: str = "") -> None:
    """Let the running test earn this share of its points, from 0 to 1, unless it fails.

    The last call counts. The student reads `message` if the share is less than 1.

    Example::

        right = sum(square(x) == x * x for x in range(10))
        credit(right / 10, f"{right} of 10 squares are right")
    """
    context = current()
    number = float(share) if isinstance(share, Real) else None
    if context.test is None:
        if context.is_dry_run:  # which may run a test, to see whether it skips itself
            return
        raise TestError(message="credit() works only while a test runs")
    if number is None or not -_ROUNDING <= number <= 1 + _ROUNDING:
        raise ValueError(f"credit() takes a share from 0 to 1, not {share!r}")
    context.test.share = 1 if number > 1 - _ROUNDING else max(number, 0)
    context.test.share_message = str(message)
