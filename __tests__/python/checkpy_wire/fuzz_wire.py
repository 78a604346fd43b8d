"""Fuzz the parser of the tests' process, guided by coverage. It is no part of CI.

pip install atheris
PYTHONPATH=src/python python __tests__/python/checkpy_wire/fuzz_wire.py FOLDER -max_total_time=900
"""

import json
import os
import random
import sys
import warnings

import atheris

with atheris.instrument_imports(include=["checkpy_wire", "checkpy_tests"]):
    import test_wire
    from wire_pair import misdeeds, reply_holding, student_module

    from checkpy_wire import arrays, containers, tables, values  # noqa: F401

RAW = bytes(range(256))
events = []


def mutate(data, max_size, seed):
    """Mostly keep the JSON whole, since little else gets past the first step."""
    generator = random.Random(seed)
    try:
        if generator.random() < 0.8:
            return json.dumps(test_wire.damaged(json.loads(data), generator)).encode()[:max_size]
    except (ValueError, TypeError, RecursionError):
        pass
    return atheris.Mutate(data, max_size)


def read(data):
    assert misdeeds(data, RAW, events) == []


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    os.makedirs(sys.argv[1], exist_ok=True)
    samples = [*student_module().objects(), *test_wire.HASHABLE, *(m() for m in test_wire.MAKERS)]
    for number, sample in enumerate(samples):
        with open(os.path.join(sys.argv[1], f"sample-{number}"), "wb") as file:
            file.write(reply_holding(sample)[0])
    sys.addaudithook(lambda *event: events.append(event) if event[0] != "builtins.id" else None)
    atheris.Setup(sys.argv, read, custom_mutator=mutate)
    atheris.Fuzz()
