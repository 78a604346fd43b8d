"""Choose the files in the folder where the student's code runs.

At module level these functions shape one folder for all the tests. Inside a test they shape
a fresh folder for that test, drawn from the module's.

A pattern that starts with ``*`` and has no ``/`` matches at any depth. Any other pattern
starts at the top of the folder, and a folder's name stands for all that it holds.
"""

from __future__ import annotations

import os

from checkpy_base.errors import MissingRequiredFiles, TestError
from checkpy_tests.access import folders
from checkpy_tests.context import current
from checkpy_tests.formats.checkpy.flaws import Flaws

__all__ = ["download", "exclude", "include", "includeFromTests", "only", "require"]


def _folder() -> folders.Folder:
    context = current()
    return context.part(folders.Folders).current(is_in_test=context.test is not None)


def only(*patterns: str) -> None:
    """Keep only the student's files that match.

    Example::

        only("hello.py", "*.csv")
    """
    folder = _folder()
    folder.select(folder.matching(patterns))


def include(*patterns: str) -> None:
    """Bring back files that `only` or `exclude` left out.

    Example::

        include("helpers.py")
    """
    folder = _folder()
    folder.select(folder.selected | folder.matching(patterns))


def exclude(*patterns: str) -> None:
    """Leave out the student's files that match.

    Example::

        exclude("*.csv")
    """
    folder = _folder()
    folder.select(folder.selected - folder.matching(patterns))


def require(*filePaths: str) -> None:
    """Include these files, and fail if the student has not handed them in.

    Example::

        require("helpers.py")
    """
    folder = _folder()
    missing = [path for path in filePaths if not os.path.exists(os.path.join(folder.origin, path))]
    if missing and not current().is_dry_run:
        raise MissingRequiredFiles(missing)
    folder.select(folder.selected | folder.matching(filePaths))


def includeFromTests(*patterns: str | os.PathLike[str]) -> None:
    """Copy matching files from the folder of the test file, or from `checkpy.dataPath`.

    Test files and private files are left out, but a secret test may name a private file.

    Example::

        includeFromTests("dictionary.txt", dataPath / "*.csv")
    """
    include()  # the student's files must be there even if nothing matches
    unmatched = [os.fspath(pattern) for pattern in patterns if not _include(os.fspath(pattern))]
    for pattern in unmatched:
        # Helpers ask for "*.csv" and "*.txt" at once, for whichever there is.
        if len(unmatched) == len(patterns) or "*" not in pattern:
            current().part(Flaws).note_unmatched(pattern)


def _include(pattern: str) -> bool:
    """Copy in the teacher's files that match. Returns whether there were any."""
    context, folder = current(), _folder()
    root, data, path_name = context.layout.test_folder, context.job["data"], "testPath"
    target = ""
    if (pattern + os.sep).startswith(data + os.sep):
        target = "data/" if pattern == data else ""
        root, path_name = data, "dataPath"
        pattern = pattern[len(data) + 1 :].replace(os.sep, "/") or "*"
    has_matched = False
    for name in folders.files_matching(root, [pattern]):
        path = os.path.join(root, name)
        is_allowed = name == pattern and context.is_test_secret and not name.endswith("Test.py")
        if is_allowed or not context.layout.is_hidden(os.path.realpath(path)):
            folder.add(target + name, path)
            has_matched = True
        elif name == pattern:
            raise TestError(
                message=f"{name} is private, so it cannot be put in the student's folder; "
                f"open it as checkpy.{path_name} / {name!r}"
            )
    return has_matched


def download(fileName: str, source: str) -> None:
    """Put the file at the URL `source` in the folder. Waiting for it does not count as test time.

    Example::

        download("words.txt", "https://example.org/words.txt")
    """
    _folder().add(fileName, current().channel.download(source))


def provide(fileName: str, url: str | None) -> None:
    """Serve ``lib.require``."""
    submitted = os.path.join(current().layout.submission_folder, fileName)
    if os.path.exists(fileName):
        return
    if os.path.isfile(submitted):
        _folder().add(fileName, submitted)
    elif url is not None:
        download(fileName, url)
    else:
        require(fileName)
