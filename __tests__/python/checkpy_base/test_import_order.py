"""Our import hooks run in one order, whichever was installed first."""

import builtins
import importlib.util
import itertools
import sys

import pytest

FINDERS = ["shadowing", "remote libraries", "after import", "preloaded", "own packages"]
FINDERS += ["tests", "student", "stubs"]
WRAPPERS = ["tests", "shadowing", "preloading"]


@pytest.fixture
def import_order(monkeypatch):
    """A new copy of the module, whose hooks go away after the test."""
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path])
    monkeypatch.setattr(builtins, "__import__", builtins.__import__)
    spec = importlib.util.find_spec("checkpy_base.import_order")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("arrange", [list, reversed, sorted])
def test_finders(import_order, arrange, monkeypatch):
    asked = []
    for place in arrange(FINDERS):
        import_order.add_finder(place, lambda *_, place=place: asked.append(place))
    for name, count in [("no_such_module", 8), ("colorsys", 7), ("errno", 5)]:
        monkeypatch.delitem(sys.modules, name, raising=False)
        asked.clear()
        importlib.util.find_spec(name)
        assert asked == FINDERS[:count]


@pytest.mark.parametrize("places", [*itertools.permutations(WRAPPERS)])
def test_statements(import_order, places):
    passed, plain = [], builtins.__import__

    def wrapper(place):
        return lambda inner, *args: (passed.append(place), inner(*args))[1]

    for place in places:
        import_order.wrap_statements(place, wrapper(place))
    exec("import sys", {})
    for place in places:
        import_order.wrap_statements(place, None)
    assert passed == WRAPPERS
    assert builtins.__import__ is plain
