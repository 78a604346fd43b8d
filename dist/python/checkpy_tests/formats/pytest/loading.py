"""Load test files and conftest.py for pytest, so that their asserts and calls are watched."""

from __future__ import annotations

import os
import sys
import unittest
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

import pytest
from _pytest import config, python

from checkpy_tests.context import Context
from checkpy_tests.formats import loading
from checkpy_tests.formats.pytest import errors
from checkpy_tests.formats.pytest.modules import Imports

if TYPE_CHECKING:
    from checkpy_base.protocol import Failure


class Loader:
    def __init__(self, context: Context, modules: Imports) -> None:
        self._context, self._imports = context, modules
        self.paths: list[str] = []
        self.unloaded: dict[str, Failure] = {}
        """By path: why a test file did not load."""
        self.fatal: Failure | None = None
        """Why a conftest.py did not load."""
        for user in (config, python):
            vars(user)["import_path"] = self._import_path

    def _import_path(self, given: os.PathLike[str], **options: Any) -> ModuleType:
        context, path = self._context, os.fspath(given)
        self.paths.append(path)
        module = self._new_module(path)
        failure = None
        try:
            if module.__package__:
                import_module(module.__package__)
            loaded = sys.modules.get(module.__name__)
            if type(loaded) is ModuleType and vars(loaded).get("__file__") == path:
                return loaded  # another test file has imported it
            sys.modules[module.__name__] = module
            failure = loading.run_test_file(context, module, _SKIPS)
        except BaseException as error:
            context.channel.trace.leave_if_forked()
            is_skip = isinstance(error, _SKIPS) and not errors.follows_from_student(context, error)
            # An empty module has no tests, and lets the other files go on.
            sys.modules.pop(module.__name__, None)
            module = self._new_module(path)
            failure = None if is_skip else errors.describe_at_collection(context, error)
        if failure and os.path.basename(path) == "conftest.py":
            self.fatal = self.fatal or failure
        elif failure:
            self.unloaded[path] = failure
        return module

    def _new_module(self, path: str) -> ModuleType:
        folder, name = os.path.dirname(path), os.path.splitext(os.path.basename(path))[0]
        is_package = os.path.isfile(os.path.join(folder, "__init__.py"))
        package = self._imports.neighbours.name_in_tests(folder) if is_package else ""
        module = ModuleType(f"{package}.{name}" if package else name)
        vars(module).update(__file__=path, __package__=package)
        return module


_SKIPS = (pytest.skip.Exception, unittest.SkipTest)
