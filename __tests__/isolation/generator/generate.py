"""Write small programs and their tests, from a seed: generate.py FOLDER SEED COUNT

A program is a few definitions and steps, each placed at random in the student's file or the test's.
Its test takes the steps, and compares all that they gave with what they gave in this process. In a
quarter of the programs the student's file then gets a slip, which the test may or may not notice.
"""

import random
import sys
import types
from pathlib import Path

from programs import FAMILIES

PROGRAMS_A_FILE = 25
IMPORTS = """import abc, collections, collections.abc, contextlib, copy, dataclasses, enum
import functools, heapq, inspect, itertools, json, math, operator, re, typing
"""
OBSERVING = """
def show(value, depth=4):
    kind = type(value)
    if depth and kind in (list, tuple, collections.deque):
        return f"{kind.__name__}({', '.join(show(item, depth - 1) for item in value)})"
    if depth and kind in (set, frozenset):
        return f"{kind.__name__}({sorted(show(item, depth - 1) for item in value)})"
    if depth and kind is dict:
        return f"dict({[(show(k, depth - 1), show(v, depth - 1)) for k, v in value.items()]})"
    return re.sub(r" at 0x\\w+|\\b(test_)?work\\d+\\.|\\w+\\.<locals>\\.", "", repr(value))

def observe(step, *things):
    try:
        return show(step(*things))
    except Exception as error:
        return f"raised {type(error).__name__}"
"""
SLIPS = [(" + ", " - "), (" == ", " != "), (" < ", " <= "), ("append", "extend"), (" 1", " 2")]


class Program:
    def __init__(self, number, dice):
        self.number, self.dice = number, dice
        self.student, self.test, self.body = [], [], []
        self._names = 0

    def define(self, code, is_students=None):
        """Put a definition called NAME in one of the files. Returns how the test refers to it."""
        if is_students is None:
            is_students = self.dice.random() < 0.6
        self._names += 1
        name = f"p{self.number}_{self._names}"
        (self.student if is_students else self.test).append(code.replace("NAME", name))
        return f"work.{name}" if is_students else name

    def steps(self, things, bodies, count, is_students=None):
        """Take `count` of the steps in `bodies`, which are functions of `things`."""
        for body in self.dice.choices(bodies, k=count):
            *statements, last = body.split("; ")
            lines = "".join(f"    {line}\n" for line in (*statements, f"return {last}"))
            step = self.define(f"def NAME({things}):\n{lines}", is_students)
            self.body.append(f"seen.append(observe({step}, {things}))")

    def observer(self):
        lines = "".join(f"    {line}\n" for line in ("seen = []", *self.body, "return seen"))
        return "\n".join([*self.test, f"def observe_{self.number}():\n{lines}"])

    def slip(self):
        at = self.dice.randrange(len(self.student))
        fitting = [(old, new) for old, new in SLIPS if old in self.student[at]]
        if fitting:
            self.student[at] = self.student[at].replace(*self.dice.choice(fitting), 1)


def run_as(name, code):
    module = sys.modules[name] = types.ModuleType(name)
    exec(code, vars(module))
    return module


def write_file(folder, index, programs):
    name = f"work{index}"

    def students_file():
        return "\n".join([IMPORTS, *(code for each in programs for code in each.student)])

    observers = (each.observer() for each in programs)
    tests = "\n".join([f"{IMPORTS}import {name} as work", OBSERVING, *observers])
    run_as(name, students_file())
    module = run_as(f"test_{name}", tests)
    for program in programs:
        expected = getattr(module, f"observe_{program.number}")()
        tests += f"\ndef test_{program.number}():\n"
        tests += f"    assert observe_{program.number}() == {expected!r}\n"
        if program.student and program.dice.random() < 0.25:
            program.slip()
    (folder / "work" / f"{name}.py").write_text(students_file())
    (folder / "tests" / f"test_{name}.py").write_text(tests)


def main(folder, seed, count):
    for part in ("work", "tests"):
        (folder / part).mkdir(parents=True)
    for index, first in enumerate(range(0, count, PROGRAMS_A_FILE)):
        # One family to a file, so that a file of plain data stays exact and gets no second opinion.
        family = FAMILIES[index % len(FAMILIES)]
        numbers = range(first, min(first + PROGRAMS_A_FILE, count))
        programs = [Program(number, random.Random(f"{seed}/{number}")) for number in numbers]
        for program in programs:
            family(program)
        write_file(folder, index, programs)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]))
