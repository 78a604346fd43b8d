"""What an error says was absent or in the way: a module, a program, a download or a file."""

from __future__ import annotations

import errno
import os
import sys
from importlib.machinery import PathFinder
from types import FrameType
from typing import TYPE_CHECKING

from checkpy_base.errors import DownloadError
from checkpy_tests.context import Context
from checkpy_tests.facts.values import safe_text

if TYPE_CHECKING:
    from checkpy_base import protocol

_OUT_OF_REACH = (errno.ENOENT, errno.EACCES, errno.EISDIR, errno.ENOTDIR)
_IN_THE_WAY = (errno.EISDIR, errno.ENOTDIR, errno.EEXIST, errno.ENOTEMPTY)


def missing(
    context: Context, error: BaseException, last: FrameType | None
) -> protocol.Missing | None:
    """`last` is the frame that raised."""
    if isinstance(error, ModuleNotFoundError):
        name = safe_text(error.name or "")
        is_expected = name.partition(".")[0] in context.lacking_packages
        return {"kind": "expectedPackage" if is_expected else "module", "name": name}
    if isinstance(error, DownloadError):
        url = last.f_locals.get("url") if last else None
        return {"kind": "download", "name": url if type(url) is str else ""}
    if not isinstance(error, OSError) or not isinstance(error.filename, (str, os.PathLike)):
        return None
    name = safe_text(error.filename)
    # That is the function in which `subprocess` starts a program.
    if last and last.f_code.co_name == "_execute_child":
        is_on_path = not os.path.dirname(name) and not name.endswith(".py")
        is_folder = name == safe_text(last.f_locals.get("cwd"))
        if not is_folder and (is_on_path or working_path(context, name) is None):
            return {"kind": "program", "name": name}
    return {"kind": "file", "name": name}


def is_lacking(context: Context, lost: protocol.Missing, error: BaseException) -> bool:
    """False if the student could have supplied it, or their code has hidden it in this process."""
    kind, name = lost["kind"], lost["name"]
    if kind == "program":
        from shutil import which

        return which(name, path=context.first_program_path) is None
    if kind == "file":
        path = working_path(context, name)
        is_absent = getattr(error, "errno", None) in _OUT_OF_REACH
        return is_absent and (path is None or _was_not_included(context, path))
    if kind == "download":
        return True
    top = name.partition(".")[0]
    if top in context.imported or name in sys.modules:
        return False
    return top != name or PathFinder.find_spec(name, context.first_search_path) is None


def _was_not_included(context: Context, path: str) -> bool:
    """Whether the teacher has this file, and no code has run that could have written it."""
    folders = (context.layout.test_folder, context.job["data"])
    is_teachers = any(os.path.isfile(os.path.join(folder, path)) for folder in folders)
    is_program = path.endswith(".py")  # a model solution may lie beside the tests
    return is_teachers and not (is_program or os.path.lexists(path) or context.has_run_student)


def working_path(context: Context, name: str) -> str | None:
    """For a path among the student's files: that path from the working folder."""
    try:
        whole = os.path.abspath(name)
        if context.layout.is_students(whole):
            return os.path.relpath(whole).replace(os.sep, "/")
    except FileNotFoundError:
        pass
    # The student's code may have left the working folder, or removed it.
    return name if context.has_run_student and not os.path.isabs(name) else None


def obstacle(context: Context, error: BaseException) -> protocol.Obstacle | None:
    """What stood where the tests wanted to read or make a file or a folder."""
    if not isinstance(error, OSError) or error.errno not in _IN_THE_WAY:
        return None
    path = working_path(context, safe_text(error.filename2 or error.filename or os.sep))
    while path and not os.path.lexists(path):
        path = os.path.dirname(path)
    return {"path": path, "isFolder": os.path.isdir(path)} if path else None
