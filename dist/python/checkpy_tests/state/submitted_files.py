"""The student's Python files, as the tests see them."""

from __future__ import annotations

from checkpy_base import decoding


class SubmittedFiles:
    """Reads the files as they are on disk, since a shared process cannot protect them.

    With two processes, the subclass `remote.files.GuardedFiles` undoes the student's changes.
    """

    def read(self, path: str) -> bytes:
        return decoding.read_bytes(path)

    def restore(self) -> None:
        """Undo what the student's code did to the files."""

    def track(self, path: str) -> None:
        """Also protect `path`, a copy that the tests have made of one of the files."""
