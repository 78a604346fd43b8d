"""Give a process its own surroundings, and run one test file in it."""

from __future__ import annotations

import os
import site
import sys
from typing import NoReturn

from checkpy._engine import loading, session
from checkpy._engine.channel import Channel
from checkpy_worker import interpreter
from checkpy_worker.link import Message

loading.prepare_interpreter()


def open_trace(job: Message) -> int:
    return os.open(job["trace"], os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o600)


def run(job: Message, incoming: int, outgoing: int, trace: int) -> NoReturn:
    channel = Channel(incoming, outgoing, trace, job["dumpSignal"])
    os.dup2(1, 2)
    _set_environment(job["scratch"])
    try:
        session.run(job, channel)
    except BaseException as error:
        channel.trace(harnessError=f"{type(error).__name__}: {error}"[:500])
        os._exit(1)
    os._exit(0)


def _set_environment(scratch: str) -> None:
    home = os.path.join(scratch, "home")
    os.mkdir(home)
    path = [*interpreter.program_folders(), os.environ.get("PATH", os.defpath)]
    os.environ.update(dict.fromkeys(["HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"], home))
    os.environ.update(PATH=os.pathsep.join(path), PYTHONDONTWRITEBYTECODE="1")
    if site.USER_BASE:
        os.environ["PYTHONUSERBASE"] = site.USER_BASE
    if "tempfile" in sys.modules:
        vars(sys.modules["tempfile"])["tempdir"] = None
