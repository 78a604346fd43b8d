"""The errors that tests know from `checkpy.entities.exception`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


def error_tags(error: BaseException) -> dict[str, Any]:
    """Returns the error's ``__dict__``, where we note facts under names that start with "checkpy".

    Such names are never sent to the other process. This lookup runs no code of the error's class.
    """
    notes: dict[str, Any] = BaseException.__getattribute__(error, "__dict__")
    return notes


class CheckpyError(Exception):
    """The base of all errors here. `exception` is the error that caused this one."""

    def __init__(
        self,
        exception: BaseException | None = None,
        message: str = "",
        output: str = "",
        stacktrace: str = "",
    ) -> None:
        super().__init__()
        self._exception = exception
        self._message = message
        self._output = output
        self._stacktrace = stacktrace

    def output(self) -> str:
        """What the student's code printed before the error."""
        return self._output

    def stacktrace(self) -> str:
        """The traceback of the error that caused this one."""
        if self._stacktrace or not isinstance(self._exception, BaseException):
            return self._stacktrace
        if "checkpy_stacktrace" in error_tags(self):
            return str(error_tags(self)["checkpy_stacktrace"]())
        import traceback

        cause = self._exception
        return "".join(traceback.format_exception(type(cause), cause, cause.__traceback__))

    def __str__(self) -> str:
        cause = "" if self._exception is None else repr(self._exception)
        return f"{cause} {self._message}".strip()

    def __repr__(self) -> str:
        return f"{type(self).__name__}: {self}"


class SourceException(CheckpyError):
    """The student's code raised an error."""


class InputError(CheckpyError):
    """The student's code asked for more input than the test gave."""


class ExitError(CheckpyError):
    """The student's code called ``exit()`` while its file ran."""


class TestError(CheckpyError):
    """The test's own code raised an error."""


class DownloadError(CheckpyError):
    """A file could not be downloaded."""


class PathError(CheckpyError):
    """A path cannot be used in this way."""


class TooManyFilesError(CheckpyError):
    """A folder holds more files than can be copied."""


class MissingRequiredFiles(CheckpyError):
    """The submission lacks files that the test requires."""

    def __init__(self, missingFiles: Sequence[str]) -> None:
        super().__init__(message=", ".join(str(name) for name in missingFiles))
        self.missingFiles = tuple(missingFiles)
