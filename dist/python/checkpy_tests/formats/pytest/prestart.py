"""Do the part of pytest's start that is the same for every job, once, as this module loads.

The worker loads it, and each job inherits an unused copy of the result. That saves half of the
time that a small suite takes. No setting and no file of the teacher's is read here.
"""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest
from _pytest import capture, config, fixtures

from checkpy_tests.access.remote.student import is_remote

# They write files or reports, keep a clock of their own, or change which tests run and how often.
# pytest's own keep their options and settings, and `plugins` stands in for the rest of them.
_REPLACED = ("cacheprovider", "stepwise", "terminal", "faulthandler", "pastebin", "debugging")
_UNWANTED_PLUGINS = """unraisableexception threadexception timeout pytest_cov xdist xdist.looponfail
    randomly random_order rerunfailures sugar html html_fixtures metadata pytest_jsonreport
    typeguard"""

_new_config = config.get_config
_ready = _new_config([f"-pno:{name}" for name in (*_REPLACED, *_UNWANTED_PLUGINS.split())])
for _name in _REPLACED:
    import_module(f"_pytest.{_name}").pytest_addoption(_ready._parser)
# A setting that pytest does not know may be for a plugin that is turned off.
vars(_ready)["_validate_config_options"] = lambda: None
OWN_OPTIONS = frozenset(vars(_ready._parser.parse_known_args([])))


def _is_fixture(value: Any) -> bool:
    """From pytest 8.4 a fixture has a class of its own. Before, it was a marked function."""
    kind = type(value).__name__
    is_marked = kind == "function" and "_pytestfixturefunction" in vars(value)
    return is_marked or kind == "FixtureFunctionDefinition"


_BUILT_IN_FIXTURES = {
    plugin.__name__: sorted(name for name, value in vars(plugin).items() if _is_fixture(value))
    for plugin in _ready.pluginmanager.get_plugins()
    if type(plugin) is ModuleType
}


def use_in_next_run() -> None:
    """Make the next call of `pytest.main` use the prepared configuration."""
    vars(config)["get_config"] = _take_config
    vars(fixtures)["dir"] = _possible_fixtures
    vars(capture)["_readline_workaround"] = lambda: None


def _take_config(args: Any = None, plugins: Any = None, **options: Any) -> pytest.Config:
    vars(config)["get_config"] = _new_config
    _ready.invocation_params = pytest.Config.InvocationParams(
        args=args, plugins=plugins, dir=Path.cwd()
    )
    return _ready


def _possible_fixtures(holder: Any) -> list[str]:
    """A quicker `dir` for pytest's search for fixtures, which reads every name that it lists."""
    if type(holder) is ModuleType:
        known, names = _BUILT_IN_FIXTURES.get(holder.__name__), vars(holder)
        if known is not None:
            return known
        return [name for name in dir(holder) if not is_remote(names.get(name))]
    kind = type(holder)
    if kind.__module__.startswith(("_pytest.", "checkpy_tests.formats.pytest.")):
        members = (item for owner in kind.__mro__ for item in vars(owner).items())
        return sorted({name for name, value in members if _is_fixture(value)})
    return dir(holder)
