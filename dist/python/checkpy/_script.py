"""Run the student's file as a real script."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

from checkpy_base.errors import InputError, SourceException
from checkpy_tests.access import runs, steps
from checkpy_tests.access.scripts import notes, process, written
from checkpy_tests.access.stubs import TextStub
from checkpy_tests.context import Context, FileName, current
from checkpy_tests.facts.causes import with_cause
from checkpy_tests.facts.tags import TRACE
from checkpy_tests.state.activity import Step

_NO_TEXT = notes.Text(b"", [])


class Script:
    """The result of `runScript`."""

    def __init__(self, context: Context, step: Step, command: list[str]) -> None:
        self._context, self._step = context, step
        folder, layout = os.getcwd(), context.layout
        context.submitted_files.restore()
        before = written.list_files(folder)
        typed = "".join(f"{answer}\n" for answer in step.stdin).encode("utf-8", "replace")
        self._ended = process.run(context, command, typed)
        self._files = written.since(before, folder, layout)
        self._notes = notes.parse(self._ended.notes)
        self._output = notes.interleave(self._ended.output, self._notes, layout, with_input=False)

        recording = context.streams.recording
        recording.writers += [(len(recording.data) + at, line) for at, line in self._output.writers]
        recording.data += self._output.data
        error = notes.crash(self._notes, layout) if self._ended.status else None
        if error is not None:
            raise error
        if self._ended.status < 0:
            number, dump = -self._ended.status, self._ended.dump
            killed = AssertionError("the program was ended by a signal")
            raise with_cause(killed, {"kind": "killed", "signal": number, "dump": dump})

    def _look_at(self, text: notes.Text) -> str:
        """Record that the test reads `text`, so that a failure can name the line that wrote it."""
        step = Step(self._step.name)
        vars(step).update(vars(self._step), writers=text.writers)
        step.output = str(text) if text is not _NO_TEXT else step.output
        self._context.activity.record(step)
        return str(text)

    @property
    def output(self) -> str:
        """What it printed, without the prompts of ``input()``."""
        return self._look_at(self._output)

    @property
    def dialogue(self) -> str:
        """What a terminal shows: the output, with each prompt and the answer that was typed."""
        layout = self._context.layout
        return self._look_at(
            notes.interleave(self._ended.output, self._notes, layout, with_input=True)
        )

    @property
    def errors(self) -> str:
        """What it printed to ``sys.stderr``, which includes the text of ``exit("…")``."""
        self._look_at(_NO_TEXT)
        return self._ended.errors.decode("utf-8", "replace").replace("\r\n", "\n")

    @property
    def status(self) -> int:
        """Its exit status."""
        self._look_at(_NO_TEXT)
        return self._ended.status

    @property
    def files(self) -> dict[str, str]:
        """The text of each file that this run made or changed, by its path."""
        self._look_at(_NO_TEXT)
        return self._files


def runScript(
    *arguments: object, stdinArgs: Iterable[Any] = (), fileName: FileName = None
) -> Script:
    """Run the student's file as ``python file.py arguments`` does, and wait for its end.

    `stdinArgs` are the lines of its input. An error that it does not catch fails the test.

    Example::

        run = runScript("--loud", stdinArgs=["Ada"])
        assert run.dialogue == "Name: Ada\\nHELLO, ADA\\n"
        assert run.status == 0
    """
    context = current()
    path = context.full_path(fileName)
    context.read_source(path)
    if context.is_dry_run:
        stub: Any = TextStub()
        return stub  # type: ignore[no-any-return]
    runs.announce_student_code(context)
    step = Step(path)
    answers = stdinArgs.splitlines() if isinstance(stdinArgs, str) else stdinArgs
    step.stdin = context.activity.answers = [str(answer) for answer in answers]
    step.argv = [os.path.relpath(path), *map(str, arguments)]
    step.is_main = True
    made: list[Script] = []
    try:
        steps.take(context, step, lambda: made.append(Script(context, step, ["--", *step.argv])))
    except Exception as error:
        if not TRACE.is_on(error) or isinstance(error, InputError):
            raise
        failure: SourceException = steps.source_exception(context, error, "while it ran", step)
        raise failure from None
    return made[0]
