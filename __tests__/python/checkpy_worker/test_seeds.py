"""A second opinion draws in one process what the tests and the student's code draw in two."""

import json
import os
import subprocess
import sys

import pytest

import checkpy_worker

DRAWS = """
import os, random, subprocess, sys, tempfile
import numpy as np
from random import randint
import helper
from dataclasses import dataclass, field

@dataclass
class Card: value: float = field(default_factory=random.random)

def in_fork():
    out, into = os.pipe()
    if os.fork() == 0:
        os.write(into, repr([random.random(), random.Random().random()]).encode())
        os._exit(0)
    os.wait()
    return os.read(out, 999).decode()

def draws():
    tempfile.mktemp()  # the first call in a process makes a generator
    program = [sys.executable, "-c", "import random; print(random.random())"]
    return [
        random.random(), randint(1, 10**9), random.gauss(0, 1), random.sample(range(99), k=3),
        random.Random().random(), helper.draw(), np.random.rand(), np.random.ranf(),
        np.random.mtrand._rand.rand(), np.random.default_rng().random(),
        np.random.RandomState().rand(), in_fork(), subprocess.check_output(program, text=True),
    ]

def both(): return [random.random(), np.random.rand()]
def seed(number): random.seed(number); np.random.seed(number)
"""

START = """
import json, sys
from checkpy_worker import seeds
job = json.loads(sys.argv[1])
getattr(seeds, sys.argv[2])(job)
sys.path += [job["folder"], job["testsRoot"]]
"""


@pytest.fixture
def run(tmp_path):
    files = {"tests/exTest.py": DRAWS, "scratch/ex.py": DRAWS}
    files["tests/helper.py"] = "import random\ndef draw(): return random.random()"
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    tests, scratch = str(tmp_path / "tests"), str(tmp_path / "scratch")
    job = {"seed": 7, "format": "checkpy", "file": "ex.py", "hidden": []}
    job.update(scratch=scratch, folder=scratch)
    job.update(data=f"{tests}/data")
    job.update(test=f"{tests}/exTest.py", testsRoot=tests, commonHelpers=[f"{tests}/helper.py"])

    def run(code, start="start_tests", is_second=False):
        given = json.dumps({**job, "isSecondOpinion": is_second})
        printed = subprocess.check_output(
            [sys.executable, "-B", "-c", f"{START}\n{code}", given, start],
            env={**os.environ, "PYTHONPATH": os.path.dirname(checkpy_worker.__path__[0])},
        )
        return json.loads(printed)

    return run


def test_each_side_draws_what_it_draws_alone(run):
    alone = "import {} as it; print(json.dumps([it.draws(), it.draws(), it.Card().value, "
    alone += "it.seed(None), it.both()]))"
    tests, student = run(alone.format("exTest")), run(alone.format("ex"), "start_student")
    mixed = """
import ex, exTest
a, b, c, d = ex.draws(), exTest.draws(), exTest.draws(), ex.draws()
student = [a, d, ex.Card().value, ex.seed(None), ex.both()]
print(json.dumps([[b, c, exTest.Card().value, exTest.seed(None), exTest.both()], student]))
"""
    assert run(mixed, is_second=True) == [tests, student]
    assert not any(ours == theirs for ours, theirs in zip(tests[0], student[0]))


def test_a_seed_of_the_tests_is_for_both_and_the_students_only_for_the_student(run):
    plain = "import ex; print(json.dumps([ex.seed({}), ex.both(), ex.both(), ex.both()][1:]))"
    ones, twos = run(plain.format(1)), run(plain.format(2))
    mixed = """
import ex, exTest
ex.both(), exTest.seed(1)
found = [ex.both(), exTest.both()]
ex.seed(2)
print(json.dumps([*found, ex.both(), exTest.both(), ex.both()]))
"""
    assert run(mixed, is_second=True) == [ones[0], ones[1], twos[0], ones[2], twos[1]]


def test_the_functions_act_as_in_plain_python(run):
    code = """
import inspect, pickle, random
from unittest.mock import patch
import ex
class Die: roll = random.randint
with patch("random.random", return_value=4), patch("random.randint", autospec=True):
    found = [ex.both()[0], 0 <= random.uniform(0, 1) < 1]
found += [Die().roll(3, 3), pickle.loads(pickle.dumps(random.randint))(a=5, b=5)]
print(json.dumps([*found, random.choice.__name__, str(inspect.signature(random.randint))]))
"""
    assert run(code, is_second=True) == [4, True, 3, 5, "choice", "(a, b)"]
