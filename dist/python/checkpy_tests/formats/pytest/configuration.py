"""Start pytest so that only the teacher's files have a say in it."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest
from _pytest import runner, tmpdir

from checkpy_base import decoding
from checkpy_base.layout import Layout
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import prestart

if TYPE_CHECKING:
    from checkpy_base.protocol import PytestPlan

_SETTINGS_FILES = ("pytest.ini", ".pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg")
_SECTION = re.compile(r"^\[(tool[.:])?pytest\b", re.MULTILINE)
_NO_AUTOLOAD = "PYTEST_DISABLE_PLUGIN_AUTOLOAD"


def start_pytest(context: Context, plan: PytestPlan, plugins: list[object]) -> str:
    """Returns only if pytest refuses to start, and then with its error output."""
    root = context.layout.tests_root
    arguments = [
        *("-c", _settings_file(root), "--rootdir=.", f"--confcutdir={root}", "-o", "addopts="),
        *("--capture=no", "--assert=plain"),
        # pytest takes a "[" in a path for a test's parameters, so the paths start from the tests.
        *(os.path.join(os.curdir, os.path.relpath(path, root)) for path in plan["files"]),
    ]
    # pytest puts a test's name in the environment and in the path of `tmp_path`, where the
    # student's code can read it. The name holds the test's parameters, and so perhaps the answer.
    vars(runner)["_update_current_test_var"] = lambda item, when: None
    vars(tmpdir)["_mk_tmp"] = _temporary_folder
    if not plan["loadsPlugins"]:
        os.environ[_NO_AUTOLOAD] = "1"
    os.chdir(root)
    prestart.use_in_next_run()
    pytest.main(arguments, [_Settings(context.layout), *plugins])
    return context.streams.recording.errors.decode("utf-8", "replace").strip()[-500:]


def _settings_file(root: str) -> str:
    paths = filter(os.path.isfile, (os.path.join(root, name) for name in _SETTINGS_FILES))
    return next((it for it in paths if _SECTION.search(decoding.read_source(it)[0])), os.devnull)


def _temporary_folder(request: Any, factory: pytest.TempPathFactory) -> Path:
    return factory.mktemp("test", numbered=True)


class _Settings:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    @pytest.hookimpl(tryfirst=True)
    def pytest_load_initial_conftests(self) -> None:
        os.environ.pop(_NO_AUTOLOAD, None)
        os.chdir(self._layout.submission_folder)

    @pytest.hookimpl(tryfirst=True)
    def pytest_configure(self, config: pytest.Config) -> None:
        config.option.basetemp = os.path.join(self._layout.scratch, "home", "pytest")
        config.addinivalue_line("markers", "checkpy(points, timeout): the points and the seconds")
        config.addinivalue_line("markers", "timeout(seconds): the time limit")
