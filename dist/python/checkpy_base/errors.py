"""The errors that tests know from `checkpy.entities.exception`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from checkpy_base.tags import Tag, own_attributes

STACKTRACE: Tag[Callable[[], str]] = Tag("stacktrace")
"""Makes the text of the student's traceback, which may lie in another process."""


def wrapped_by(error: BaseException) -> BaseException:
    """The error inside one of ours, or else `error` itself."""
    inner: BaseException = own_attributes(error).get("_exception", error)
    return inner if issubclass(type(inner), BaseException) else error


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
        if make_text := STACKTRACE.get(self):
            return make_text()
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
