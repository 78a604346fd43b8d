"""The values that a control puts in `questions`: clearly wrong, yet such as a test might use."""

from __future__ import annotations

import copy
import sys
from _random import Random  # not `random`, which the tests may have seeded or patched
from collections import deque
from typing import Any

from checkpy_tests.access.remote import answers
from checkpy_wire.proxies import is_proxy

# Primes, so that a number does not stay the same modulo 2, 12, 60 or the like.
_STEPS = (11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)
_FAR = 1001
_EXTREME = 10**30
_ALPHABETS = ("abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "123456789")
_MAX_CHANGED_ITEMS = 20
_DEEPEST = 8


class WrongValues:
    """An honest yes to one wrong value can be chance. So a second control goes the opposite way."""

    def __init__(self, seed: int, is_opposite: bool) -> None:
        self._random, self._is_opposite = Random(seed), is_opposite
        self._sign = -1 if is_opposite else 1

    def for_question(self, method: str, value: Any) -> Any:
        if method in answers.ORDER:
            return self._out_of_order(value, is_below=method in ("__lt__", "__le__"))
        if method in answers.DIFFERENCE and self._is_opposite:
            return self._changed(value, -_FAR, 0)  # an honest difference may stop at zero
        if method in answers.RATIO:  # a value nearby would leave an honest ratio near 1
            return value * self._pick(_STEPS) * (2 if self._is_opposite else 1)
        if method in (*answers.EQUALITY, *answers.DIFFERENCE):
            return self.near(value)
        # An honest range holds the values near one of its own too.
        return self._changed(value, -_EXTREME - 1 if self._is_opposite else _FAR, 0)

    def near(self, value: Any) -> Any:
        return self._changed(value, self._sign, 0)

    def _out_of_order(self, value: Any, is_below: bool) -> Any:
        """First a bound that nothing meets, and then one that a reversed order does not meet."""
        is_low = is_below != self._is_opposite
        if answers.is_number(value):
            distance = _FAR if self._is_opposite else _EXTREME
            return self._changed(value, -distance if is_low else distance, 0)
        if type(value) in (str, bytes, tuple, list):
            return value[:0] if is_low else self.near(value) * _FAR
        return self.near(value)

    def _pick(self, options: Any) -> Any:
        return options[int(self._random.random() * len(options))]

    def _changed(self, value: Any, scale: int, depth: int) -> Any:
        """Numbers move by a multiple of `scale`."""
        cls = type(value)
        if cls is bool:
            return not value
        if answers.is_number(value):
            return self._number(value.item() if hasattr(value, "item") else value, scale)
        if cls is str:
            return self._text(value)
        if cls in (bytes, bytearray):
            return cls(self._text(value.decode("latin-1")).encode("latin-1"))
        try:
            if depth < _DEEPEST and value is not None:
                return self._composite(value, scale, depth + 1)
        except Exception:
            pass  # it has nothing that can be changed
        return self._pick(_STEPS) * scale

    def _number(self, value: Any, scale: int) -> Any:
        if value != value or abs(value) == float("inf"):
            return float(self._pick(_STEPS) * scale)
        # At least a tenth of the value, which is past any tolerance. The factor stays odd.
        step = self._pick(_STEPS) * scale * (1 + 2 * int(abs(value) // 200))
        # Or an object could equal every number but the negative ones.
        if scale == -1 and type(value) is not complex and 0 <= value < -step:
            half = value // 2 if type(value) is int else value / 2
            return half if value else value - step
        return value + step

    def _text(self, text: str) -> str:
        def other(letter: str) -> str:
            alphabet = next((each for each in _ALPHABETS if letter in each), None)
            return self._pick(alphabet.replace(letter, "")) if alphabet else letter

        # Longer too, since an honest comparison may go by the length.
        return "".join(map(other, text[:200])) + text[200:] + other(text[-1:] or "a")

    def _composite(self, value: Any, scale: int, depth: int) -> Any:
        cls = type(value)
        if cls in (list, tuple, set, frozenset, deque):
            items = list(value)
            return cls(self._items(items, scale, depth) or [self._pick(_STEPS)])
        if isinstance(value, dict) and not is_proxy(value):
            changed = copy.copy(value)
            changed.update(zip(list(value), self._items([*value.values()], scale, depth)))
            if self._is_opposite or not value:
                changed[self._text("key")] = self._pick(_STEPS)
            return changed
        if not is_proxy(value) and cls.__module__ == "datetime":
            return value + sys.modules["datetime"].timedelta(days=self._pick(_STEPS) * self._sign)
        if not is_proxy(value) and cls.__module__.startswith(("numpy", "pandas")):
            return value + self._pick(_STEPS) * self._sign
        return self._altered_copy(value, scale, depth)

    def _items(self, items: list[Any], scale: int, depth: int) -> list[Any]:
        first, rest = items[:_MAX_CHANGED_ITEMS], items[_MAX_CHANGED_ITEMS:]
        return [*(self._changed(item, scale, depth) for item in first), *rest]

    def _altered_copy(self, obj: Any, scale: int, depth: int) -> Any:
        altered = copy.copy(obj)
        state = vars(altered)
        names = [name for name, held in state.items() if answers.is_data(held)]
        if altered is obj or not names:
            raise TypeError("nothing to change")
        if "expected" in names and not is_proxy(obj):  # `approx`, whose tolerance must stay
            state["expected"] = self._changed(state["expected"], scale, depth)
            return altered if altered != obj.expected else self._altered_copy(obj, scale * 9, depth)
        for name in names:
            state[name] = self._changed(state[name], scale, depth)
        return altered
