"""Start pytest so that only the teacher's files have a say in it."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest
from _pytest import runner, tmpdir

from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import prestart

if TYPE_CHECKING:
    from checkpy_base.protocol import Job, PytestPlan

# The job has the folders of `pythonpath`, and we choose the options and the plugins.
_OVERRULED = ("addopts", "pythonpath", "required_plugins")
_NO_AUTOLOAD = "PYTEST_DISABLE_PLUGIN_AUTOLOAD"


def start_pytest(context: Context, plan: PytestPlan, plugins: list[object]) -> str:
    """Returns only if pytest refuses to start, and then with its error output."""
    root, top = plan["rootFolder"], context.layout.tests_root
    arguments = [
        *("-c", plan["settings"] or os.devnull, "--rootdir=.", f"--confcutdir={top}"),
        *(f"--override-ini={name}=" for name in _OVERRULED),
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
    pytest.main(arguments, [_Settings(context.job), *plugins])
    return context.streams.recording.errors.decode("utf-8", "replace").strip()[-500:]


def _temporary_folder(request: Any, factory: pytest.TempPathFactory) -> Path:
    return factory.mktemp("test", numbered=True)


class _Settings:
    def __init__(self, job: Job) -> None:
        self._job = job

    @pytest.hookimpl(tryfirst=True)
    def pytest_load_initial_conftests(self) -> None:
        os.environ.pop(_NO_AUTOLOAD, None)
        os.chdir(self._job["workingFolder"])

    @pytest.hookimpl(tryfirst=True)
    def pytest_configure(self, config: pytest.Config) -> None:
        config.option.basetemp = os.path.join(self._job["scratch"], "home", "pytest")
        config.addinivalue_line("markers", "checkpy(points, timeout): the points and the seconds")
        config.addinivalue_line("markers", "timeout(seconds): the time limit")
