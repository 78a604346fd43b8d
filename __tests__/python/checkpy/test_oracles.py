"""Seeded property tests: our `approx` against pytest's, and our `Type` against typeguard."""

import collections
import io
import math
import random
import typing
from collections import abc
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import typeguard

from checkpy import Type, approx


def outcome(action):
    try:
        return bool(action())
    except (TypeError, ValueError, AttributeError):
        return "raises"


NUMBERS = [0, 1, -1, 1e-13, 1e-7, 0.3, 1e9, math.inf, -math.inf, math.nan, 1 + 1j, Fraction(1, 3)]
OTHERS = [True, False, None, "1", numpy.float32(0.3), numpy.int64(1), numpy.True_, Decimal("0.3")]
SHAPES = [
    lambda items: items[0],
    list,
    tuple,
    lambda items: dict(enumerate(items)),
    lambda items: items[:1],
    lambda items: [items],
    set,
    lambda items: numpy.array(items, dtype=object),
    numpy.array,
]


def nudged(value, generator):
    if type(value) not in (int, float, complex):
        return value if generator.random() < 0.7 else generator.choice(NUMBERS)
    return value * (1 + generator.choice([0, 9e-7, 11e-7, -0.04])) + generator.choice([0, 0, 1e-12])


@pytest.mark.filterwarnings("ignore")
def test_approx_agrees_with_pytest():
    generator, seen = random.Random(1), collections.Counter()
    for _ in range(20_000):
        items = generator.choices(NUMBERS * 3 + OTHERS, k=2)
        shape = generator.choice(SHAPES)
        other_shape = shape if generator.random() < 0.7 else generator.choice(SHAPES)
        expected, actual = shape(items), other_shape([nudged(item, generator) for item in items])
        options = {
            "rel": generator.choice([None, None, 0, 0.05, -1]),
            "abs": generator.choice([None, None, 0, 0.1]),
            "nan_ok": generator.random() < 0.5,
        }
        theirs = outcome(lambda: actual == pytest.approx(expected, **options))  # noqa: B023
        ours = outcome(lambda: actual == approx(expected, **options))  # noqa: B023
        # Where pytest cannot compare at all, it has no verdict to keep.
        assert ours == theirs or theirs == "raises", (expected, actual, options, ours, theirs)
        seen[theirs] += 1
    assert min(seen[True], seen[False]) > 2000


class Point(typing.NamedTuple):
    x: int


class Row(typing.TypedDict):
    a: int


class Closable(typing.Protocol):
    def close(self): ...


class Named(typing.Protocol):
    x: int


LEAVES = [int, float, complex, str, bytes, bool, None, object, typing.Any, list, dict, tuple, set]
LEAVES += [Point, Row, Closable, typing.TextIO, typing.Literal[1, "a"], numpy.ndarray, tuple[()]]
LEAVES += [typing.NewType("Id", int), typing.TypeVar("T", bound=str), abc.Callable, type[int]]
LEAVES += [abc.Callable[[int], int], abc.Callable[..., int], abc.Callable[[], None], frozenset]
ATOMS = [0, 1, 1.5, 1j, True, "a", b"a", bytearray(), None, Point(1), Point("a"), {"a": 1}, bool]
ATOMS += [io.StringIO(), numpy.float64(1), numpy.int64(1), numpy.zeros(1), abs, lambda: 0, str]
OLD = vars(typing)  # suites use the older spellings too
INT_OR_STR = OLD["Union"][int, str]
LEAVES += [Named, type[INT_OR_STR]]
OF_ONE = [list, set, frozenset, abc.Sequence, abc.Iterable, abc.Set, collections.deque]
OF_ONE += [OLD["List"], OLD["Optional"], OLD["Set"]]
OF_TWO = [dict, tuple, abc.Mapping, collections.defaultdict, OLD["Union"]]
OF_TWO += [OLD["Dict"], OLD["Tuple"]]


def hint_of(generator, depth):
    roll = generator.random() if depth else 0
    if roll < 0.3:
        return generator.choice(LEAVES)
    one, other = hint_of(generator, depth - 1), hint_of(generator, depth - 1)
    if roll < 0.4:
        return generator.choice([tuple[one, ...], typing.Annotated[one, "note"]])
    return generator.choice(OF_ONE)[one] if roll < 0.7 else generator.choice(OF_TWO)[one, other]


def value_of(generator, depth):
    if not depth or generator.random() < 0.25:
        return generator.choice(ATOMS)
    items = [value_of(generator, depth - 1) for _ in range(generator.randrange(3))]
    keys = generator.choices([1, "a", 1.5], k=len(items))
    pairs = dict(zip(keys, items))
    return generator.choice([items, tuple(items), pairs, set(keys), frozenset(keys)])


def typeguard_accepts(value, hint):
    try:
        typeguard.check_type(value, hint)
    except typeguard.TypeCheckError:
        return False
    except TypeError:  # typeguard cannot read a few hints, such as Annotated[Any, ...]
        return None
    return True


def test_type_agrees_with_typeguard():
    generator, seen = random.Random(2), collections.Counter()
    for _ in range(20_000):
        hint, value = hint_of(generator, 2), value_of(generator, 2)
        accepted = typeguard_accepts(value, hint)
        if accepted is False and isinstance(value, (numpy.generic, numpy.ndarray)):
            accepted = typeguard_accepts(value.item(), hint)  # as in CheckPy
        if accepted is None:
            continue
        assert (value == Type(hint), Type(hint) != value) == (accepted, not accepted), (value, hint)
        seen[accepted] += 1
    assert min(seen.values()) > 2000


def test_an_array_of_numbers_is_not_a_number():
    row = numpy.zeros(2)
    assert row == Type(numpy.ndarray)
    assert row != Type(float)
    assert not bool(row == Type(float))
    assert (row == Type(float)).all()
    assert not (row == Type(str)).any()
