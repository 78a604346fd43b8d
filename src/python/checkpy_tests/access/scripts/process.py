"""Start the script, and collect what it wrote."""

from __future__ import annotations

import marshal
import os
import subprocess
import sys
from contextlib import ExitStack
from io import FileIO
from time import monotonic
from typing import Any, NamedTuple

from checkpy_base import script_observer
from checkpy_base.streams import OUTPUT_LIMIT
from checkpy_tests.access.scripts.watcher import DUMP_SECONDS, ScriptWatcher
from checkpy_tests.context import Context

_MAX_KEPT = 8 * 1024 * 1024
_AS_NOTEBOOK = '__import__("sys").modules["checkpy_student.notebook"].run_as_script()'
_STREAMS = ("input", "output", "errors", "notes", "dumps")


class Ended(NamedTuple):
    status: int
    output: bytes
    errors: bytes
    notes: bytes
    dump: str
    """What `faulthandler` wrote, if a signal ended the script."""


def run(context: Context, command: list[str], typed: bytes) -> Ended:
    """The streams are files, so that the script and its children write in order, and never wait."""
    stem = os.path.join(context.layout.scratch, f"script-{os.urandom(4).hex()}")
    with ExitStack() as stack:
        writers, readers = {}, {}
        for name in _STREAMS:
            # Opened before the script runs, since it could put a link in a file's place.
            path = f"{stem}.{name}"
            stack.callback(_remove, path)
            writers[name] = stack.enter_context(FileIO(path, "x", opener=_appending))
            readers[name] = stack.enter_context(FileIO(path))
        writers["input"].write(typed)
        plan: Any = context.job["notebook"]
        if plan and os.path.basename(command[1]) == context.layout.file_name:
            stack.callback(_remove, f"{stem}.cells")
            with FileIO(f"{stem}.cells", "x") as cells:
                cells.write(marshal.dumps(plan))
            command = ["-c", _AS_NOTEBOOK, f"{stem}.cells", *command[1:]]
        process = subprocess.Popen(
            [sys.executable, "-u", *command],
            stdin=readers["input"],
            stdout=writers["output"],
            stderr=writers["errors"],
            env={**os.environ, script_observer.VARIABLE: _settings(context, stem)},
        )
        watch = ScriptWatcher(context, process, readers)
        status = watch.wait()
        errors, notes = (_read(readers[name], _MAX_KEPT) for name in ("errors", "notes"))
        return Ended(status, _read(readers["output"], OUTPUT_LIMIT), errors, notes, watch.dump)


def _read(file: FileIO, most: int) -> bytes:
    return file.read(min(most, os.fstat(file.fileno()).st_size)) or b""


def _appending(path: str, flags: int) -> int:
    return os.open(path, flags | os.O_APPEND, 0o600)


def _remove(path: str) -> None:
    try:
        os.remove(path)
    except OSError:
        pass


def _settings(context: Context, stem: str) -> str:
    job, layout = context.job, context.layout
    seconds = max(context.channel.dump_at - monotonic() - DUMP_SECONDS, 0.001)
    places = [f"{stem}.notes", f"{stem}.dumps", layout.scratch, layout.test_folder]
    return "\n".join([*places, str(job["dumpSignal"] or ""), str(seconds)])
