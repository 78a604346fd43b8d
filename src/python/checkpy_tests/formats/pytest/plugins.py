"""Give the tests what pytest's own plugins offer, and the teacher's `addopts`.

Nothing here may write a report, stop early or keep state between runs. So a test finds each fixture
and option that it knows, while the options that would do one of those things have no effect.
"""

from __future__ import annotations

import io
import json
import os
import shlex
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest
from _pytest import terminal
from _pytest.config import findpaths

from checkpy_tests.context import Context
from checkpy_tests.formats.pytest import prestart

# Of pytest's own options, those that choose the tests, change a verdict, or are only read.
_HONOURED = {"keyword", "markexpr", "deselect", "pythonwarnings", "runxfail", "log_level"}
_HONOURED |= {"verbose", "tbstyle", "showlocals", "reportchars", "color"}


class BuiltIns:
    def __init__(self, context: Context) -> None:
        self._test_file = Path(context.job["pytest"]["files"][0])
        self._cache = _Cache(Path(context.layout.scratch, "home", "pytest-cache"))

    @pytest.hookimpl(tryfirst=True)
    def pytest_cmdline_main(self, config: pytest.Config) -> None:
        apply_addopts(config, self._test_file)
        vars(config)["cache"] = self._cache
        config.pluginmanager.register(_Terminal(config), "terminalreporter")

    @pytest.fixture
    def cache(self) -> _Cache:
        return self._cache


class _Cache:
    """pytest's `cache`, in memory, where the student's code can neither read nor change it."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._values: dict[str, str] = {}

    def get(self, key: str, default: Any) -> Any:
        return json.loads(self._values[key]) if key in self._values else default

    def set(self, key: str, value: object) -> None:
        self._values[key] = json.dumps(value)

    def mkdir(self, name: str) -> Path:
        path = self._folder / name
        path.mkdir(parents=True, exist_ok=True)
        return path


class _Terminal:
    """pytest's terminal, for tests that write to it. It has no hooks, and nobody reads it."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config

    @cached_property
    def _reporter(self) -> Any:
        return terminal.TerminalReporter(self._config, io.StringIO())

    def __getattr__(self, name: str) -> Any:
        if name.startswith(("__", "pytest")):
            raise AttributeError(name)
        return getattr(self._reporter, name)


def _read_addopts(path: Path) -> list[str]:
    """From the file itself, since pytest was told to pass over them."""
    setting = (findpaths.load_config_dict_from_file(path) or {}).get("addopts", "")
    words: Any = getattr(setting, "value", setting)
    return shlex.split(words) if isinstance(words, str) else list(words)


def apply_addopts(config: pytest.Config, test_file: Path | None = None) -> None:
    """An option that nothing here knows is for a plugin that is turned off, and is left out.

    `test_file` is needed where pytest has read a copy of the settings.
    """
    path, parser = config.inipath, config._parser
    words = _read_addopts(path) if path else []
    if not path or not words:
        return
    for plugin in parser.parse_known_args(words).plugins:
        with suppress(ImportError, pytest.UsageError):
            config.pluginmanager.consider_pluginarg(plugin)
    given, defaults = vars(parser.parse_known_args(words)), vars(parser.parse_known_args([]))
    if given["deselect"] and test_file:
        given["deselect"] = [_from_root(config, test_file, it) for it in given["deselect"]]
    for name, value in given.items():
        if value != defaults.get(name) and (name in _HONOURED or name not in prestart.OWN_OPTIONS):
            for options in (config.option, config.known_args_namespace):
                setattr(options, name, value)


def _from_root(config: pytest.Config, test_file: Path, test_name: str) -> str:
    """The teacher's names of tests start from another folder than ours may."""
    file, separator, rest = test_name.partition("::")
    # They start at the settings file, but pytest has read a copy of that, which lies elsewhere.
    start = next((it for it in test_file.parents if os.path.exists(it / file)), config.rootpath)
    path = os.path.relpath(start / file, config.rootpath)
    return Path(path).as_posix() + separator + rest
