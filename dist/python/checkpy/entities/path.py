"""The path class of older tests. New tests use `pathlib` with ``checkpy.USERPATH``."""

from __future__ import annotations

import os
import pathlib
from collections.abc import Iterator

from checkpy import _paths
from checkpy.entities.exception import PathError


class Path:
    """A path that joins with ``+``.

    Example::

        assert (userPath + "data.csv").exists()
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = pathlib.PurePath(os.path.normpath(path))

    @property
    def fileName(self) -> str:
        return self._path.name

    @property
    def folderName(self) -> str:
        return self._path.parent.name

    def containingFolder(self) -> Path:
        return Path(self._path.parent)

    def isPythonFile(self) -> bool:
        return self._path.suffix == ".py"

    def absolutePath(self) -> Path:
        return Path(os.path.abspath(self))

    def exists(self) -> bool:
        return os.path.exists(self)

    def walk(self) -> Iterator[tuple[Path, list[str], list[str]]]:
        for folder, folders, files in os.walk(self):
            yield Path(folder), folders, files

    def copyTo(self, destination: str | os.PathLike[str]) -> None:
        import shutil

        shutil.copyfile(self, destination)

    def pathFromFolder(self, folderName: str) -> Path:
        """The part after the folder of that name."""
        parts = self._path.parts
        if folderName not in parts:
            raise PathError(message=f"{self} has no folder named {folderName}")
        return Path(pathlib.PurePath(*parts[parts.index(folderName) + 1 :]))

    def __add__(self, other: str | os.PathLike[str]) -> Path:
        return Path(self._path / os.fspath(other).lstrip(os.sep))

    def __sub__(self, other: str | os.PathLike[str]) -> Path:
        try:
            return Path(self._path.relative_to(other))
        except ValueError:
            raise PathError(message=f"{self} is not inside {other}") from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._path.parts)

    def __len__(self) -> int:
        return len(self._path.parts)

    def __contains__(self, part: object) -> bool:
        return str(part) in self._path.parts

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Path) and self._path == other._path

    def __hash__(self) -> int:
        return hash(self._path)

    def __fspath__(self) -> str:
        return str(self._path)

    __str__ = __repr__ = __fspath__


def current() -> Path:
    """The working folder."""
    return Path(os.getcwd())


class _UserPath(Path):
    """The folder that holds the student's file, which is not known yet when this module loads."""

    def __init__(self) -> None:
        pass

    @property
    def _path(self) -> pathlib.PurePath:  # type: ignore[override]
        return pathlib.PurePath(os.path.normpath(_paths.JOB_PATHS["USERPATH"]))


userPath = userDirectory = _UserPath()
CHECKPYPATH = Path(os.path.dirname(os.path.dirname(__file__)))
