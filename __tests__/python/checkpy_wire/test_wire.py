"""Seeded property tests: values survive the wire, and nothing else gets through it."""

import array
import collections
import copy
import datetime
import decimal
import fractions
import gc
import json
import math
import os
import pathlib
import pickle
import random
import re
import sys
import types
import typing
import uuid

import numpy
import pandas
import pytest
from wire_pair import Recorded, connected, misdeeds, reply_holding, student_module, trusted_end

from checkpy_wire import frames

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="the other end is forked")

parse = frames.parser(lambda: None)
ZONE = datetime.timezone(datetime.timedelta(hours=2), "East")
HASHABLE = [
    *(None, True, False, 0, -1, 2**63, -(10**5000), 0.1, -0.0, math.inf, 1e-320, 1 + 2j, ...),
    *("", 'é\n\0"\\', "\ud83d\ude00", "😀", b"", b"\x93ckp\xff", range(1, 9, 2), (), frozenset()),
    *(decimal.Decimal("1.10"), fractions.Fraction(1, 3), uuid.UUID(int=5), re.compile("a+", re.I)),
    *(datetime.date(2020, 2, 29), datetime.datetime(2020, 1, 1, 1, tzinfo=ZONE, fold=1)),
    *(datetime.time(1, 2, 3, 4), datetime.timedelta(-1, 5), pathlib.PurePosixPath("a/b")),
    *(int, len, math.sin, list[int], typing.Optional[int], typing.Dict[str, typing.Any]),  # noqa: UP006
    *(numpy.float32(0.1), numpy.int8(-3), numpy.True_, numpy.str_("a"), numpy.complex64(1j)),
    *(numpy.datetime64("2020-01-01"), pandas.Timestamp("2020-01-01", tz="Europe/Paris")),
]
MAKERS = [
    lambda: math.nan,
    lambda: bytearray(b"ab"),
    lambda: array.array("d", [1.5]),
    lambda: list(range(-5, 1500)),
    lambda: [0.5, 1, True, 2**70] * 3,
    lambda: numpy.arange(6.0).reshape(2, 3).T,
    lambda: numpy.array(3),
    lambda: numpy.zeros((0, 2), "u1"),
    lambda: numpy.array(["a", "bcd"]),
    lambda: numpy.array([(1, 2.0)], [("a", "i4"), ("b", ">f8")]),
    lambda: numpy.array([None, "a", 1.5], object),
    lambda: pandas.Series([1, None], ["a", "b"], "Int64", name=("x", 1)),
    lambda: pandas.Series(pandas.cut([1, 5], 2)),
    lambda: pandas.Series([1, 2], pandas.date_range("2020", periods=2, freq="D")),
    lambda: pandas.Series(pandas.period_range("2020", periods=2, freq="M")),
    lambda: pandas.DataFrame({"a": [1, 2], "b": ["x", None]}).set_index(["a", "b"], drop=False),
    lambda: pandas.DataFrame([[1, 2]], columns=["same", "same"]),
    lambda: pandas.DataFrame(),
]


def make_key(generator, depth=2):
    if depth == 0 or generator.random() < 0.8:
        return generator.choice(HASHABLE[:23])
    return generator.choice([tuple, frozenset])(make_key(generator, depth - 1) for _ in range(2))


def make_value(generator, made, depth=3):
    """`made` collects the mutable parts, which may be used again: also inside themselves."""
    roll = generator.random()
    if made and roll < 0.1:
        return generator.choice(made)
    if depth == 0 or roll < 0.4:
        return generator.choice(HASHABLE) if roll < 0.385 else generator.choice(MAKERS)()
    size = generator.choice([0, 1, 2, 3, 9])
    kind = generator.choice("list list tuple set dict deque ordered default space".split())  # noqa: SIM905
    if kind == "tuple":
        return tuple(make_value(generator, made, depth - 1) for _ in range(size))
    container = {
        "list": list,
        "set": set,
        "dict": dict,
        "deque": collections.deque,
        "ordered": collections.OrderedDict,
        "default": lambda: collections.defaultdict(list),
        "space": types.SimpleNamespace,
    }[kind]()
    made.append(container)
    for _ in range(size):
        add_to(container, generator, made, depth - 1)
    return container


def add_to(container, generator, made, depth):
    if isinstance(container, set):
        container.add(make_key(generator))
    elif isinstance(container, dict):
        container[make_key(generator)] = make_value(generator, made, depth)
    elif isinstance(container, types.SimpleNamespace):
        setattr(container, generator.choice("abc"), make_value(generator, made, depth))
    else:
        container.append(make_value(generator, made, depth))


def picture(value, seen=None):
    """Text that is equal only for values with equal types, content and sharing."""
    seen = {} if seen is None else seen
    name = type(value).__name__
    if isinstance(value, (pandas.Series, pandas.DataFrame)):
        return f"{name} {value.to_string()} {value.dtypes!r} {value.index!r}"
    if isinstance(value, (set, frozenset)):
        return f"{name}{sorted(map(picture, value))}"
    if isinstance(value, (list, dict, collections.deque, types.SimpleNamespace)):
        if id(value) in seen:
            return f"#{seen[id(value)]}"
        seen[id(value)] = len(seen)
    elif not isinstance(value, tuple):
        return f"{name} {hex(value) if type(value) is int else repr(value)}"
    items = vars(value) if isinstance(value, types.SimpleNamespace) else value
    items = [part for pair in items.items() for part in pair] if isinstance(items, dict) else items
    return f"{name}({', '.join(picture(item, seen) for item in items)})"


def change(made, seed):
    generator = random.Random(seed)
    for container in generator.sample(made, min(len(made), 3)):
        if generator.random() < 0.3 and hasattr(container, "clear"):
            container.clear()
        add_to(container, generator, made, 2)


def test_values_arrive_whole_in_both_directions():
    def make(seed):
        return make_value(random.Random(seed), [])

    with connected(same=copy.deepcopy) as end:
        long_lists = ([0.5] * 30_000, [7] * 30_000, [2**40] * 30_000, [2**70] * 30_000)
        for value in [*HASHABLE, *(maker() for maker in MAKERS), *long_lists]:
            assert picture(end.request("same", value)) == picture(value)
    for seed in range(100):
        with connected(make=make, picture=picture) as end:
            value = make(seed)
            assert end.request("picture", value) == picture(value), seed
            assert picture(end.request("make", seed)) == picture(value), seed


def test_changes_on_either_side_show_on_both():
    held = []
    handlers = {
        "hold": lambda *values: held.__setitem__(slice(None), values),
        "change": lambda seed: change(held[1], seed),
        "picture": lambda: picture(held[0]),
    }
    for seed in range(60):
        with connected(**handlers) as end:
            made, made_alone = [], []
            value = make_value(random.Random(seed), made)
            alone = make_value(random.Random(seed), made_alone)
            end.request("hold", value, made)
            for turn in range(4):
                change(made_alone, seed + turn)
                end.request("change", seed + turn) if turn % 2 else change(made, seed + turn)
                assert end.request("picture") == picture(value) == picture(alone), (seed, turn)


def test_what_nobody_uses_is_forgotten():
    module = student_module()
    with connected(fresh=lambda *given: ([[1], {2: (3, [4])}], module.Own())) as end:
        for _ in range(200):
            end.request("fresh", [[5]], (6, 7))
        assert len(end.registry.by_number) < 30


def test_no_copy_goes_stale_however_large_the_heap():
    held = []
    with connected(hold=held.append, grow=lambda at: held[0][at][0].append(1)) as end:
        rows = [[[]] for _ in range(3000)]
        end.request("hold", rows)
        for at in range(0, 3000, 20):
            end.request("grow", at)
            assert rows[at] == [[1]]


def test_views_stay_views():
    held = {"a": 1}
    handlers = {"keys": held.keys, "add": held.setdefault, "column": lambda grid: grid[::-1, 1]}
    with connected(**handlers) as end:
        keys, grid = end.request("keys"), numpy.zeros((2, 2))
        end.request("add", "b")
        end.request("column", grid)[0] = 5
        assert (list(keys), grid.tolist(), end.events) == (["a", "b"], [[0, 0], [0, 5]], [])


def test_a_view_gives_away_nothing_that_it_does_not_show():
    def behind(view):
        return view.base if isinstance(view, numpy.ndarray) else gc.get_referents(view)[0]

    with connected(behind=lambda view: repr(behind(view))) as end:
        assert end.request("behind", {"question": 42}.keys()) == "{'question': None}"
        assert "42" not in end.request("behind", numpy.array([1, 42])[:1])


@pytest.mark.parametrize(
    "position", [[8, [0, 2], [0, 8]], [0, [0, 2], [0, -8]], [0, [0, 3], [0, 2**62]]]
)
def test_a_view_cannot_reach_past_its_array(position):
    view = ["copy", -1, "numpy.ndarray", None, [True, [1], *position]]
    end = trusted_end(Recorded((message("return", [-1], instructions=[view]), b"")))
    with pytest.raises(frames.WireError, match="ValueError"):
        end.request("call", numpy.zeros(2))


@pytest.mark.parametrize(
    ("make", "is_exact"),
    [
        (lambda: [1, "a", {2: (3.5, None)}, len, numpy.ones(2)], True),
        (lambda: [math.nan], False),
        (lambda: {}.keys(), False),
        (lambda: lambda: 1, False),
        (lambda: [(grid := numpy.ones(4))[:3], grid[1:]], False),
        (lambda: list(numpy.ones((3, 2))), True),
    ],
)
def test_only_plain_data_leaves_a_run_exact(make, is_exact):
    with connected(same=lambda value: value[0] if type(value) is list else None) as end:
        end.request("same", make())
        assert end.events == ([] if is_exact else [{"type": "inexact"}])


EVENTS = []
WORDS = [
    *"tuple frozenset copy fill numbers extend class proxy error state name bytes int record list "  # noqa: SIM905
    "call getattr setattr method bind subclass return raise __globals__ __class__ __del__ decoy "
    "os system builtins eval exec open subprocess Popen pickle loads io FileIO this object "
    "numpy.dtype numpy.scalar numpy.ndarray pandas.dtype hint property zoneinfo.ZoneInfo O".split(),
    *(0, 1, 2, -1, -2, -3, 10**12, 1.5, True, None, [], [0], [1], [-1], {}),
]


def damaged(message, generator):
    """The same JSON, with a few parts replaced, dropped, doubled or taken from elsewhere."""
    message, lists = copy.deepcopy(message), []
    pending = [message]
    for node in pending:
        lists.append(node)
        pending += [each for each in node if type(each) is list]
    for _ in range(generator.choice([1, 1, 2, 4])):
        target = generator.choice([each for each in lists if each] or [[0]])
        at, other = generator.randrange(len(target)), copy.deepcopy(generator.choice(lists))
        word = copy.deepcopy(generator.choice(WORDS))
        target[at : at + 1] = generator.choice([[word], [word], [], [target[at]] * 2, [other]])
    return message


@pytest.fixture(scope="module")
def events():
    watching = [True]
    sys.addaudithook(
        lambda *event: EVENTS.append(event) if watching and event[0] != "builtins.id" else None
    )
    yield EVENTS
    watching.clear()


def test_damaged_messages_give_a_value_or_end_the_connection(events):
    generator = random.Random(1)
    values = [*student_module().objects(), *(make_value(generator, [], 2) for _ in range(60))]
    for text, raw in map(reply_holding, values):
        for _ in range(40 if len(text) < 5000 else 0):
            changed = json.dumps(damaged(parse(text), generator)).encode()
            assert misdeeds(changed, raw, events) == [], changed
        for _ in range(5):
            at = generator.randrange(len(text))
            flipped = text[:at] + generator.randbytes(1) + text[at + 1 :]
            assert misdeeds(flipped, raw[::2], events) == [], flipped


def message(operation, *values, instructions=()):
    return json.dumps([operation, values, [], [], instructions, 0]).encode()


def library_class(module, name):
    return ["class", -1, name, name, module, [module, name], False, "object", *[[]] * 5, None]


@pytest.mark.parametrize(
    "text",
    [
        message("return", ["name", "builtins", "eval"]),
        message("return", ["name", "os", "system"]),
        message("return", ["name", "this", ""]),
        message("return", ["name", "enum", "sys"]),
        message("return", ["numpy.scalar", ["numpy.dtype", "O"], [0], ["bytes", 0, 8]]),
        message("return", ["name", "builtins", "object.__getattribute__"]),
        message("return", ["name", "builtins", "str.format"]),
        message("return", ["dataclasses.Field", "_FIELD", [0, "name", "x=decoy()"]]),
        message("return", ["hint", "List", "decoy()"]),
        message("return", ["bytes", 0, 8], ["bytes", 0, 8]),
        message(
            "return",
            [-1],
            instructions=[["copy", -1, "record", None, [["name", "builtins", "int"]]]],
        ),
        message("return", [1], instructions=[["tuple", 1, []]]),
        message("return", [-2], instructions=[library_class("builtins", "int"), ["error", -2, -1]]),
        message("raise", 1),
        message("exec", "decoy()"),
        b"[" * 100_000,
        pickle.dumps(print),
    ],
    ids=range(17),
)
def test_a_hostile_message_ends_the_connection(text):
    with pytest.raises(frames.WireError):
        trusted_end(Recorded((text, bytes(8)))).request("getattr")


def test_a_dangerous_class_arrives_only_as_a_stand_in():
    pipes = Recorded((message("return", [-1], instructions=[library_class("io", "FileIO")]), b""))
    cls = trusted_end(pipes).request("getattr")
    with pytest.raises(frames.Disconnected):  # it asks the student's process, and opens nothing
        cls(__file__)


@pytest.mark.parametrize(
    "data", [b"junk", b"\x93ckp" + b"\xff" * 8, b"\x93ckp\x09\0\0\0\0\0\0\0[1"]
)
def test_bytes_that_are_no_frame_are_refused_without_waiting_for_more(data):
    incoming, outgoing = os.pipe()
    os.write(outgoing, data)
    if data.endswith(b"[1"):
        os.close(outgoing)
    with pytest.raises(frames.WireError):
        frames.Pipes(incoming, outgoing).read()
