"""Give the programs that tests start the student's confinement, since they may run that code."""

from __future__ import annotations

import _thread
import os
import re
from collections.abc import Callable
from functools import wraps
from typing import Any

from checkpy_base.import_hooks import after_import
from checkpy_base.layout import Layout
from checkpy_base.seeding import with_variables
from checkpy_tests.access.remote.files import GuardedFiles

_FILE_EDITORS = (
    r"sed|g?awk|perl|cp|mv|patch|dos2unix|expand|black|autopep8|yapf|isort|ruff|2to3|lib2to3"
)


class Programs:
    def __init__(
        self, layout: Layout, files: GuardedFiles, confine: Callable[[], None] | None
    ) -> None:
        self._layout, self._files, self._confine = layout, files, confine
        after_import("subprocess", self._adjust)
        if confine:
            os.register_at_fork(after_in_child=confine)

    def _adjust(self, subprocess: Any) -> None:
        execute = subprocess.Popen._execute_child

        @wraps(execute)
        def _start_child(popen: Any, *given: Any) -> None:
            self._files.before_program(self._rewrites_files(given[0]))
            # For checkpy_base/startup, which keeps a student's file from replacing a library.
            added = {
                "CHECKPY_SCRATCH": self._layout.scratch,
                "CHECKPY_FILE": self._layout.file_name,
            }
            added["PYTHONUSERBASE"] = os.environ.get("PYTHONUSERBASE", os.devnull)
            arguments = with_variables(given, added)
            self._confined(lambda: execute(popen, *arguments))

        subprocess.Popen._execute_child = _start_child

    def _rewrites_files(self, command: Any) -> bool:
        """Whether `command` is meant to edit files: a formatter, or a script of the teacher's."""
        is_text = isinstance(command, (str, bytes, os.PathLike))
        words = os.fsdecode(command).split() if is_text else [*map(os.fsdecode, command)]
        if words and os.path.basename(words[0]).startswith("python"):
            words = [word for word in words[1:] if not word.startswith("-")]
        program = words[0] if words else ""
        is_tool = re.fullmatch(_FILE_EDITORS, os.path.basename(program)) is not None
        return is_tool or self._layout.is_tests(program)

    def _confined(self, start: Callable[[], None]) -> None:
        """Call `start` in a new, confined thread. Landlock binds a thread for good, with its
        children.
        """
        if self._confine is None:
            return start()
        confine, done, errors = self._confine, _thread.allocate_lock(), []

        def work() -> None:
            try:
                confine()
                start()
            except BaseException as error:
                errors.append(error)
            finally:
                done.release()

        done.acquire()
        _thread.start_new_thread(work, ())
        done.acquire()
        if errors:
            raise errors.pop()
