"""Choose the files in the folder where the student's code runs.

At module level these functions shape one folder for all the tests. Inside a test they shape
a fresh folder for that test, drawn from the module's.

A pattern that starts with ``*`` and has no ``/`` matches at any depth. Any other pattern
starts at the top of the folder, and a folder's name stands for all that it holds.
"""

from __future__ import annotations

import os

from checkpy._engine import folders
from checkpy._engine.state import state
from checkpy.entities.exception import MissingRequiredFiles

__all__ = ["download", "exclude", "include", "includeFromTests", "only", "require"]


def only(*patterns: str) -> None:
    """Keep only the student's files that match.

    Example::

        only("hello.py", "*.csv")
    """
    folder = folders.current()
    folder.select(folder.matching(patterns))


def include(*patterns: str) -> None:
    """Bring back files that `only` or `exclude` left out.

    Example::

        include("helpers.py")
    """
    folder = folders.current()
    folder.select(folder.selected | folder.matching(patterns))


def exclude(*patterns: str) -> None:
    """Leave out the student's files that match.

    Example::

        exclude("*.csv")
    """
    folder = folders.current()
    folder.select(folder.selected - folder.matching(patterns))


def require(*filePaths: str) -> None:
    """Include these files, and fail if the student has not handed them in.

    Example::

        require("helpers.py")
    """
    folder = folders.current()
    missing = [path for path in filePaths if not os.path.exists(os.path.join(folder.source, path))]
    if missing and not state.surveying:
        raise MissingRequiredFiles(missing)
    folder.select(folder.selected | folder.matching(filePaths))


def includeFromTests(*patterns: str) -> None:
    """Copy matching files from the folder of the test file.

    Example::

        includeFromTests("dictionary.txt")
    """
    folder = folders.current()
    for name in folders.files_matching(state.test_folder, patterns):
        folder.add(name, os.path.join(state.test_folder, name))


def download(fileName: str, source: str) -> None:
    """Put the file at the URL `source` in the folder. Waiting for it does not count as test time.

    Example::

        download("words.txt", "https://example.org/words.txt")
    """
    folders.current().add(fileName, state.channel.download(source))


def provide(fileName: str, source: str | None) -> None:
    """Serve ``lib.require``."""
    submitted = os.path.join(state.submission_folder, fileName)
    if os.path.exists(fileName):
        return
    if os.path.isfile(submitted):
        folders.current().add(fileName, submitted)
    elif source is not None:
        download(fileName, source)
    else:
        require(fileName)
