"""Follow an import that crosses between the teacher's files and the student's, inside one package.

In one repository, ``from ..calc import add`` in pkg/tests/test_calc.py means the student's
pkg/calc.py, and ``from pkg.tests.tools import x`` means the teacher's helper. Here those lie in two
trees, so each such import gets the name under which its own tree has it.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from checkpy_base.layout import Layout

if TYPE_CHECKING:
    from checkpy_base.protocol import PytestPlan

_TESTS = "tests"


class Neighbours:
    def __init__(self, layout: Layout, plan: PytestPlan) -> None:
        self._layout, self._top = layout, layout.tests_root
        self._tests_folder = plan["rootFolder"]
        steps = _steps(os.path.dirname(plan["files"][0]), self._top)
        self.packages = {_TESTS: self._top}
        """By name: the folders that are imported as a package, whatever ``sys.path`` has."""
        for name in {"test", _TESTS}.intersection(steps):
            self.packages[name] = os.path.join(self._top, *steps[: steps.index(name) + 1])

    def name_in_tests(self, path: str) -> str:
        """The dotted name of a teacher's folder or module. Empty if it lies above the tests."""
        steps = _steps(path, self.packages[_TESTS])
        return "" if os.pardir in steps else ".".join([_TESTS, *steps])

    def resolve(self, name: str, level: int, names: dict[str, Any]) -> tuple[str, int]:
        """Returns the name and level to import for a ``from`` in the module that has `names`."""
        parts = name.split(".") if name else []
        if level == 0:
            is_inside = bool(parts[1:]) and parts[0] in self._layout.coursework
            paths = (os.path.join(it, *parts) for it in (self._top, *self._above(names)))
            helper = next(filter(_is_module, paths), None) if is_inside else None
            return (helper and self.name_in_tests(helper)) or name, 0

        folder = names["__file__"]
        for _ in range(level):
            folder = os.path.dirname(folder)
        path = os.path.join(folder, *parts)
        if _is_module(path):
            has_package = bool(names.get("__package__"))
            is_in_reach = has_package and level <= names["__package__"].count(".") + 1
            return (name, level) if is_in_reach else (self.name_in_tests(path) or name, 0)
        is_in_tests = folder == self._tests_folder or folder.startswith(self._tests_folder + os.sep)
        steps = _steps(path, self._tests_folder if is_in_tests else self._top)
        is_students = bool(steps) and steps[0] in self._layout.coursework
        return (".".join(steps), 0) if is_students else (name, level)

    def _above(self, names: dict[str, Any]) -> list[str]:
        steps = _steps(os.path.dirname(names["__file__"]), self._top)
        return [os.path.join(self._top, *steps[:end]) for end in range(1, len(steps))]


def _steps(path: str, start: str) -> list[str]:
    return [step for step in os.path.relpath(path, start).split(os.sep) if step != os.curdir]


def _is_module(path: str) -> bool:
    return os.path.isfile(f"{path}.py") or os.path.isfile(os.path.join(path, "__init__.py"))
