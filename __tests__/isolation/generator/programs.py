"""The families of programs. Their parts are in parts.txt, in sections that start with "## name".

In a section of steps each line is one, as statements and a last expression with "; " between them.
In a section of definitions they stand apart by an empty line.
"""

from pathlib import Path
from textwrap import indent

SECTIONS = dict(
    section.split("\n", 1)
    for section in Path(__file__).with_name("parts.txt").read_text().split("## ")[1:]
)
BASES = {"int": "n", "float": "n", "str": "'ab'[:n]", "tuple": "[n, 1]", "frozenset": "[n]"}
CONTAINERS = {"list": "[n, 1]", "dict": "a=n", "set": "[n]", "collections.deque": "[n]"}


def steps(name):
    return SECTIONS[name].strip().split("\n")


def definitions(name):
    return SECTIONS[name].strip().split("\n\n")


def plain_value(dice, depth=2):
    if depth == 0 or dice.random() < 0.3:
        return dice.choice(steps("atoms"))
    items = [plain_value(dice, depth - 1) for _ in range(dice.randint(1, 3))]
    pairs = ", ".join(f"{key!r}: {item}" for key, item in zip("abc", items))
    return dice.choice([f"[{', '.join(items)}]", f"({', '.join(items)},)", f"{{{pairs}}}"])


def plain_data(program):
    """Containers that both sides hold and change, with nothing but plain data between them."""
    dice = program.dice
    kept = program.define("NAME = []\n", is_students=True)
    program.body += [
        f"xs = [{plain_value(dice)}, [3, 1], {plain_value(dice)}]",
        f"d = {{'a': xs[1], 'b': {plain_value(dice)}}}",
        f"s, v = {{1, 2}}, {plain_value(dice)}",
    ]
    for _ in range(3):
        program.steps("xs, d, s, v", steps("plain"), 2)
        own = [step.replace("kept", kept.removeprefix("work.")) for step in steps("keeping")]
        program.steps("xs, d, s, v", own, 1, is_students=True)
    program.body.append(f"seen.append(show([xs, d, s, v, {kept}]))")


def members(dice, most):
    chosen = dice.sample(definitions("members"), dice.randint(1, most))
    return indent("\n".join(chosen), "    ") + "\n"


def use_instances(program, cls, section="objects"):
    dice = program.dice
    program.body += [
        f"C, v = {cls}, {dice.choice(['1', '2', '2.0', repr('ab'), '[2, 1]', 'None'])}",
        f"a, b = C({dice.randint(1, 2)}), C({dice.randint(1, 3)})",
    ]
    program.steps("a, b, C, v", steps(section), 5)
    # What each object's methods were called for shows any question too many or too few.
    program.body.append("seen.append(observe(lambda: [a.log, b.log]))")


def special_methods(program):
    start = "    def __init__(self, n):\n        self.n, self.log = n, []\n"
    use_instances(program, program.define(f"class NAME:\n{start}{members(program.dice, 9)}"))


def built_in_bases(program):
    base, value = program.dice.choice([*BASES.items(), *CONTAINERS.items()])
    if base in BASES:
        start = f"def __new__(cls, n):\n    self = super().__new__(cls, {value})\n"
        start += "    self.n, self.log = n, []\n    return self\n"
        start += "def __getnewargs__(self):\n    return (self.n,)\n"
    else:
        start = f"def __init__(self, n):\n    super().__init__({value})\n"
        start += "    self.n, self.log = n, []\n"
    code = f"class NAME({base}):\n{indent(start, '    ')}{members(program.dice, 4)}"
    use_instances(program, program.define(code))


def inheritance(program):
    dice = program.dice
    base = program.define(dice.choice(definitions("bases")) + "\n")
    derived = indent(dice.choice(definitions("subclasses")), "    ")
    derive = program.define(f"def NAME(Base):\n{derived}\n    return Derived\n")
    program.body += [f"B = {base}", f"C = {derive}(B)", "a = C(2)"]
    program.steps("a, B, C", steps("inheriting"), 5)


def records(program):
    """Dataclasses, named tuples and enumerations, under `copy`, `inspect` and the like."""
    use_instances(
        program, program.define(program.dice.choice(definitions("records")) + "\n"), "recording"
    )


def with_one(kind, section, things, make):
    def family(program):
        defined = program.define(program.dice.choice(definitions(kind)) + "\n")
        program.body += ["log = []", make.format(defined)]
        program.steps(f"{things}, log", steps(section), 4)
        program.body.append("seen.append(show(log))")

    return family


def exceptions(program):
    dice = program.dice
    error = program.define(dice.choice(definitions("errors")) + "\n")
    raising = program.define(dice.choice(definitions("raising")) + "\n")
    catching = program.define(dice.choice(definitions("catching")) + "\n")
    program.body += [f"E, log = {error}, []", f"e = {catching}({raising}, E, log)"]
    program.steps("e, E, log", steps("caught"), 4)


FAMILIES = [
    plain_data,
    special_methods,
    built_in_bases,
    inheritance,
    records,
    exceptions,
    with_one("generators", "iterating", "g", "g = {}(log)"),
    with_one("functions", "calling", "f", "f = {}"),
]
