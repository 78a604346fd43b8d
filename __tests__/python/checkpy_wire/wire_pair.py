"""Two ends of a connection, with the real policies, for the wire's tests and its fuzzer."""

import contextlib
import os
import re
import types

from checkpy_base.layout import Layout
from checkpy_student.server import StudentPolicy
from checkpy_tests.access.remote.exactness import Exactness
from checkpy_tests.access.remote.policy import TestsPolicy
from checkpy_tests.access.remote.questions import Questions
from checkpy_wire import frames, same_data
from checkpy_wire.connection import Connection

LAYOUT = Layout(
    {
        "file": "work.py",
        "scratch": "/scratch",
        "folder": "/scratch/submission",
        "test": __file__,
        "testsRoot": os.path.dirname(__file__),
        "data": "/course/data",
        "commonHelpers": [],
        "hidden": [],
    }
)

STUDENT_CODE = """
import collections, dataclasses, enum
class Own:
    def __init__(self): self.items = [1]
    def __eq__(self, other): return False
    def __hash__(self): return 1
class Number(int): pass
class Items(list): pass
class Problem(ValueError): pass
class Colour(enum.Enum): RED = 1
Pair = collections.namedtuple("Pair", "a b")
def objects():
    return [Own(), {Own(): 1}, Number(3), Items([1]), Problem("p"), KeyError(1), Colour.RED,
            Pair(1, [2]), Own, len, (n for n in [1]), collections]
"""


def student_module():
    module = types.ModuleType("work")
    exec(compile(STUDENT_CODE, "/scratch/submission/work.py", "exec"), vars(module))
    return module


def trusted_end(pipes):
    events = []
    channel = types.SimpleNamespace(send=events.append, ask_for_control=lambda: None)
    policy = TestsPolicy(LAYOUT, Exactness(channel))
    end = Connection(pipes, policy, sign=1)
    end.events, policy.questions = events, Questions(end, channel)
    return end


def student_end(pipes):
    return Connection(pipes, StudentPolicy(LAYOUT), sign=-1)


@contextlib.contextmanager
def connected(**handlers):
    """The tests' end, with a forked process that serves `handlers` at the other."""
    (from_student, to_tests), (from_tests, to_student) = os.pipe(), os.pipe()
    pid = os.fork()
    if pid == 0:
        try:
            os.close(to_student)
            server = student_end(frames.Pipes(from_tests, to_tests))
            server.handlers.update(handlers, backing=same_data.backing)
            server.serve_forever()
        finally:
            os._exit(0)
    for descriptor in (to_tests, from_tests):
        os.close(descriptor)
    try:
        yield trusted_end(frames.Pipes(from_student, to_student))
    finally:
        for descriptor in (to_student, from_student):
            os.close(descriptor)
        os.waitpid(pid, 0)


class Recorded:
    """In place of pipes: gives these messages, and keeps what is written."""

    def __init__(self, *messages):
        self.messages, self.written = list(messages), []

    def write(self, frame):
        self.written.append(b"".join(frame))

    def read(self):
        if not self.messages:
            raise frames.Disconnected
        return self.messages.pop(0)


def reply_holding(value):
    """The JSON and raw bytes with which an honest student's process returns `value`."""
    pipes = Recorded()
    student_end(pipes)._send("return", (value,), False)
    frame = pipes.written[-1]
    size = int.from_bytes(frame[4:8], "little")
    return frame[12 : 12 + size], frame[12 + size :]


DANGEROUS_EVENTS = (
    "os.",
    "subprocess.",
    "socket.",
    "ctypes.",
    "pickle.",
    "shutil.",
    "builtins.input",
)


def misdeeds(text, raw, events):
    """Read one message as the tests do, and give what happened that must not.

    `events` is a list to which an audit hook adds (event, arguments).
    """
    events.clear()
    end = trusted_end(Recorded((text, raw)))
    try:
        end.request("call", lambda: None, [1])
    except BaseException as error:
        was_sent = id(error) in end.registry.by_identity
        if not (was_sent or isinstance(error, frames.WireError)):
            raise
    return [
        (event, arguments) for event, arguments in list(events) if _is_misdeed(event, arguments)
    ]


def _is_misdeed(event, arguments):
    # A library may be imported for a value, and may read its own files and time zones.
    if event == "open":
        return "decoy" in str(arguments[0]) and not re.search(
            r"/zoneinfo/[^.]*$", str(arguments[0])
        )
    if event == "exec":
        return "decoy" in repr(arguments[0].co_consts) + repr(arguments[0].co_names)
    if event == "import":
        return arguments[0] in ("decoy", "this", "antigravity")
    return event.startswith(DANGEROUS_EVENTS) and "decoy" in repr(arguments)
