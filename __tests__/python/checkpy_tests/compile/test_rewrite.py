"""Seeded property test: a rewritten assert does exactly what a plain one does."""

import ast
import builtins
import collections
import functools
import random
import types

from checkpy_tests.compile import hooks, rewrite
from checkpy_tests.facts import assertion
from checkpy_tests.state.activity import Activity

FORMS = [
    "({} and {})",
    "({} or {} or {})",
    "(not {})",
    "({} == {})",
    "({} < {} <= {})",
    "({} in [{}, {}])",
    "({} is not {})",
    "f({}, *[{}], key={}, **{{}})",
    "({} if {} else {})",
    "(kept := {})",
    "[{}, {}][0]",
    "any(f(x) for x in [f(1), f(0)])",
    "(lambda: f(2))()",
    "f(1).é(\n{})",
    "(1 // 0)",
]


def expression(generator, depth):
    if not depth:
        return f"f({generator.randrange(3)})"
    form = generator.choice(FORMS[:-1] if generator.random() < 0.9 else FORMS)
    return form.format(*(expression(generator, generator.randrange(depth)) for _ in range(3)))


def run(code):
    """Everything that the code does to its values, in order, and how it ends."""
    log = []

    class Spy(int):
        def __bool__(self):
            log.append(("bool", int(self)))
            return int(self) != 0

        def __eq__(self, other):
            log.append(("==", int(self)))
            return f(int(self) == int(other))

        def __lt__(self, other):
            log.append(("<", int(self)))
            return f(int(self) < int(other))

        def é(self, value):
            return f(value)

    def f(value, *rest, key=None):
        log.append(("call", int(value)))
        return Spy(value)

    names = {"f": f}
    try:
        exec(code, names)
    except (AssertionError, ZeroDivisionError) as error:
        return log, type(error), repr(error.args), error
    return log, None, sorted(names), None


def test_rewritten_asserts_do_what_plain_ones_do(monkeypatch):
    context = types.SimpleNamespace(activity=Activity(), definition=lambda function: None)
    recorder = functools.partial(assertion.Recorder, context)
    monkeypatch.setattr(builtins, hooks.RECORDER_CLASS, recorder, raising=False)
    generator, seen = random.Random(3), collections.Counter()
    for _ in range(3000):
        source = f"assert {expression(generator, 3)}{generator.choice(['', ', f(9)'])}"
        *plain, _ = run(compile(source, "plain", "exec"))
        *rewritten, error = run(rewrite.compile_tree(ast.parse(source), source, "rewritten"))
        assert rewritten == plain, source
        if isinstance(error, AssertionError):
            assert assertion.CHECKS.get(error)(), source
        seen[plain[1]] += 1
    assert min(seen[None], seen[AssertionError]) > 500
