"""Which test files must share a process with the student's code."""

import pytest

from checkpy_tests import inspection
from checkpy_tests.compile.compiler import Compiler
from checkpy_tests.formats.table import FORMATS


def inspect(folder, test, hidden=(), **helpers):
    (folder / "week").mkdir()
    for name, text in {"week/aTest": test, **helpers}.items():
        (folder / f"{name}.py").write_text(text)
    request = {
        "test": str(folder / "week/aTest.py"),
        "testsRoot": str(folder),
        "hidden": [str(folder / name) for name in hidden],
    }
    test_format = FORMATS["checkpy"]
    return inspection.inspect(request, test_format, Compiler(test_format.rewrite))


def found(*args, **kwargs):
    reasons = inspect(*args, **kwargs)["sharingReasons"]
    return [f"{each['kind']} {each['name']} {each['at'][1]}" for each in reasons]


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("\nexec(open(file).read())", "evaluates exec 2"),
        ("numbers = list(map(eval, lines))", "evaluates eval 1"),
        ("exec('exec(source)')", "evaluates exec 1"),
        ("import runpy\nrunpy.run_path(file)", "runsCode runpy 2"),
        (
            "from importlib.util import spec_from_file_location as s\ns(a, b)",
            "runsCode importlib.util.spec_from_file_location 2",
        ),
        ("from doctest import *\ntestmod(m)", "doctest doctest.testmod 2"),
        ("import numpy as np\nnp.load(path, allow_pickle=True)", "unpickles allow_pickle 2"),
        ("import pickle\npickle.load(f)", "unpickles pickle.load 2"),
        ("from threading import Thread\nThread(target=f)", "concurrent threading.Thread 2"),
        (
            "from concurrent.futures import ThreadPoolExecutor\nThreadPoolExecutor()",
            "concurrent concurrent.futures 2",
        ),
        ("async def a():\n    await f()", "concurrent await 2"),
        ("import sys\nsys.settrace(count)", "inspectsProcess sys.settrace 2"),
        ("import sys\nsys.modules['requests'] = fake", "sharedSetting sys.modules 2"),
        ("import sys\npatch.dict(sys.modules, fakes)", "sharedSetting sys.modules 2"),
    ],
)
def test_a_reason_to_share_is_named_with_its_line(tmp_path, test, expected):
    assert found(tmp_path, test) == [expected]


@pytest.mark.parametrize(
    "test",
    [
        "exec('from hello import *', names)",
        "import ast\nast.literal_eval(text)\nmodel.eval()\nassert 'eval' not in calls",
        "import sys\ndel sys.modules['hello']\nsys.modules.pop('hello')",
        "import threading\nassert isinstance(x, threading.Thread)",
        "trace = profile = []\ntrace.append(profile)",
        "import subprocess, importlib\nsubprocess.run(['doctest'])\nimportlib.reload(m)",
        "def broken(:",
    ],
)
def test_ordinary_work_is_none(tmp_path, test):
    assert found(tmp_path, test) == []


def test_only_the_used_parts_of_a_helper_count(tmp_path):
    helper = "def used(text):\n    return eval(text)\ndef unused(text):\n    exec(text)"
    assert found(tmp_path, "from tools import *\nused('1')", tools=helper) == ["evaluates eval 2"]


COUNTING = "calls = []\ndef move():\n    calls.append(1)"


@pytest.mark.parametrize(
    ("helper", "test", "hidden", "expected"),
    [
        (COUNTING, "robot.move()", [], ["helperState calls 3"]),
        ("n = 0\ndef move():\n    global n\n    n += 1", "robot.move()", [], ["helperState n 3"]),
        ("queue = []", "robot.queue.append(1)", [], ["helperState queue 2"]),
        (COUNTING, "robot.move()", ["robot.py"], []),
        ("import checkpy\n" + COUNTING, "robot.move()", [], []),
        ("SIZES = [1]\nSIZES.append(2)\ndef move(SIZES):\n    SIZES.pop()", "robot.move()", [], []),
    ],
)
def test_state_in_a_helper_that_students_may_import(tmp_path, helper, test, hidden, expected):
    assert found(tmp_path, f"import robot\n{test}", hidden, robot=helper) == expected
