"""Import our own packages quickly, and give them the built-in names of `own_builtins`.

A worker loads over a hundred small modules before it can grade, and Python's general search takes
longer than running them. Ours all lie in one known folder, so this goes straight to the bytecode.
"""

from __future__ import annotations

import marshal
import os
import sys

# `importlib` only re-exports these, and takes a millisecond to load.
from _frozen_importlib import ModuleSpec
from _frozen_importlib_external import MAGIC_NUMBER, SourceFileLoader

from checkpy_base import import_order, own_builtins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from types import CodeType, ModuleType
    from typing import Any

_ROOT = os.path.dirname(os.path.dirname(__file__))
_PACKAGES = {f"checkpy{end}" for end in ("", "_base", "_student", "_tests", "_wire", "_worker")}
_SUFFIX = f".{sys.implementation.cache_tag}.pyc"

# Bound now, since tests and students replace such functions with mocks.
_stat, _open, _read, _close = os.stat, os.open, os.read, os.close
_READ_BINARY = os.O_RDONLY | getattr(os, "O_BINARY", 0)
_LARGEST_BYTECODE = 120_000
_HEADER_SIZE = 16


class _Finder:
    """`prefix` is where bytecode goes if not beside the source, as in ``sys.pycache_prefix``."""

    def __init__(self, prefix: str | None) -> None:
        self._prefix = prefix

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if name.partition(".")[0] not in _PACKAGES:
            return None
        stem = _ROOT + os.sep + name.replace(".", os.sep)
        for file, folders in ((f"{stem}.py", None), (f"{stem}{os.sep}__init__.py", [stem])):
            try:
                status = _stat(file)
            except OSError:
                continue
            spec = ModuleSpec(name, _Loader(name, file, status, self._prefix), origin=file)
            spec.submodule_search_locations = folders
            return spec
        return None


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, status: os.stat_result, prefix: str | None) -> None:
        super().__init__(name, path)
        self._status, self._prefix = status, prefix

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        names["__file__"] = self.path
        if self.name.startswith("checkpy_"):  # not `checkpy`, which should see the tests' mocks
            names["__builtins__"] = own_builtins.COPY
        own_builtins.execute(self._cached_code() or self._compiled_code(), module)

    def _cached_code(self) -> CodeType | None:
        """Returns None if the bytecode is missing, out of date or too large for one read."""
        folder, _, file = self.path.rpartition(os.sep)
        if self._prefix:
            folder = self._prefix + os.path.splitdrive(folder)[1]
        else:
            folder += os.sep + "__pycache__"
        # The header of a .pyc file: no flags, then the source's time and size.
        words = (0, int(self._status.st_mtime) & 0xFFFFFFFF, self._status.st_size)
        header = MAGIC_NUMBER + b"".join([word.to_bytes(4, "little") for word in words])
        try:
            descriptor = _open(folder + os.sep + file[: -len(".py")] + _SUFFIX, _READ_BINARY)
            try:
                data = _read(descriptor, _LARGEST_BYTECODE)
            finally:
                _close(descriptor)
            code: CodeType | None = (
                marshal.loads(data[_HEADER_SIZE:]) if data[:_HEADER_SIZE] == header else None
            )
        except (OSError, EOFError, ValueError):
            return None
        return code if code and code.co_filename == self.path else None

    def _compiled_code(self) -> Any:
        """Python's usual way, which also saves the bytecode for the next time."""
        usual, sys.pycache_prefix = sys.pycache_prefix, self._prefix
        try:
            return self.get_code(self.name)
        finally:
            sys.pycache_prefix = usual


def install(cache: str) -> None:
    """Use this loader for those of our modules that are imported from now on.

    Their bytecode goes into `cache` if we are installed where the user cannot write, as after
    ``sudo npm install``. Without it, every run would spend half a second compiling.
    """
    prefix = None
    if not os.access(_ROOT, os.W_OK):
        # npm gives all files one fixed mtime, so the ctime has to tell two versions apart.
        prefix = os.path.join(cache, str(_stat(__file__).st_ctime_ns))
    import_order.add_finder("own packages", _Finder(prefix).find_spec)
