"""Serve the imports of a pytest suite, which was written to lie in one folder with the work.

The tests get the student's modules where they expect their own neighbours. pytest, its plugins and
all other libraries never do, so a student's file cannot pass for one that they look for.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import FrameType, ModuleType
from typing import TYPE_CHECKING, Any

from checkpy_base import decoding, import_order, importing, own_builtins
from checkpy_tests.access import imports, runs
from checkpy_tests.context import Context
from checkpy_tests.formats.pytest.missing_names import MissingNames
from checkpy_tests.formats.pytest.paths import Relocator
from checkpy_tests.formats.pytest.stubs import Stubs

if TYPE_CHECKING:
    from checkpy_base.protocol import PytestPlan

TESTS_PACKAGE = "tests"

# These import what a test names, as in `patch("hello.greet")`.
_IMPORT_DELEGATES: tuple[str, ...] = (
    "unittest.",
    "mock.",
    "_pytest.monkeypatch",
    "_pytest.outcomes",
    "checkpy.",
)
_IMPORT_DELEGATES += ("pkgutil", "runpy", "pickle", "doctest")
_MACHINERY = ("importlib", "_frozen_importlib", "checkpy_")
_READ_BY_PYTEST = re.compile(
    r"__|pytest|collect_ignore|(set_?up|tear_?down)_?(module|function)", re.I
)


def _importing_frame() -> FrameType:
    frame = sys._getframe(1)
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith(_MACHINERY):
        frame = frame.f_back
    return frame


def _importer() -> str:
    return str(_importing_frame().f_globals.get("__name__"))


class Imports(imports.Finder):
    def __init__(
        self, context: Context, plan: PytestPlan, stubs: Stubs, relocator: Relocator
    ) -> None:
        super().__init__(context)
        self._layout, self._stubs, self._relocator = context.layout, stubs, relocator
        root = self._layout.tests_root
        tops = {os.path.relpath(path, root).partition(os.sep)[0] for path in plan["files"]}
        self._packages = {top: os.path.join(root, top) for top in tops & {"test", TESTS_PACKAGE}}
        self._packages[TESTS_PACKAGE] = root
        self._known_entries = set(sys.path)
        self._stubbed: set[str] = set()
        self._stem = os.path.splitext(self._layout.file_name)[0]
        self._own_file = os.path.join(self._layout.submission_folder, self._layout.file_name)
        self._hides_library = self._stem in sys.builtin_module_names or self._is_library(self._stem)
        self._graded: Any = None
        import_order.wrap_statements("tests", self._import)
        import_order.add_finder("tests", self.find_spec)
        if context.is_dry_run:
            import_order.add_finder("stubs", self._find_stub)

    def search_in(self, folder: str) -> None:
        """Helpers are found beside a test file, and at the top of the tests."""
        for entry in (folder, self._layout.tests_root):
            if entry not in sys.path:
                sys.path.append(entry)

    def _is_library(self, name: str) -> bool:
        spec = PathFinder.find_spec(name)
        origin = spec.origin if spec else None
        return bool(origin) and not (
            self._layout.is_tests(origin) or self._layout.is_students(origin)
        )

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if name in self._packages:
            return self._package_spec(name)
        self._redirect_search_path()
        top = name.partition(".")[0]
        is_coursework = top in self._layout.coursework and not self._is_library(top)
        if self._context.is_dry_run and (is_coursework or top in self._stubbed):
            return self._stub_spec(name)
        if _importer().startswith("runpy"):  # it runs the file itself
            return importing.locate(name, path, self._layout)
        spec = super().find_spec(name, path, target)
        places = [spec.origin, *(spec.submodule_search_locations or ())] if spec else []
        if any(map(self._layout.is_students, places)) and not self._is_for_tests():
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        return spec

    def _package_spec(self, name: str) -> ModuleSpec | None:
        """For ``from tests.helpers import …``, with the folder around the tests out of reach."""
        folder = self._packages[name]
        start = os.path.join(folder, "__init__.py")
        loader = imports.HelperLoader(name, start, self._context) if os.path.isfile(start) else None
        spec = ModuleSpec(name, loader, origin=start if loader else None, is_package=True)
        spec.submodule_search_locations, spec.has_location = [folder], loader is not None
        return spec

    def _redirect_search_path(self) -> None:
        """A test that adds its ``..`` or ``../src`` to ``sys.path`` means the student's folder."""
        layout = self._layout
        outer = os.path.join(os.path.dirname(layout.tests_root), "")
        for at, entry in enumerate(sys.path):
            if entry not in self._known_entries:
                whole = os.path.join(os.path.abspath(entry), "")
                is_known = layout.is_tests(whole) or layout.is_students(whole)
                if whole.startswith(outer) and not is_known:
                    inside = self._relocator.in_submission(os.path.abspath(entry))
                    sys.path[at] = inside or layout.submission_folder
                self._known_entries.add(sys.path[at])

    def _is_for_tests(self, delegates: tuple[str, ...] = _IMPORT_DELEGATES) -> bool:
        """Whether the running import was asked for by the tests or the student's own code."""
        path = _importing_frame().f_code.co_filename
        is_theirs = self._layout.is_tests(path) or self._layout.is_students(path)
        return is_theirs or _importer().startswith(delegates)

    def _find_stub(self, name: str, path: Sequence[str] | None, target: Any) -> ModuleSpec | None:
        """In a dry run, treat a missing module that the tests import as one of the student's."""
        is_wanted = path is None and self._is_for_tests(delegates=())
        return self._stub_spec(name) if is_wanted else None

    def _stub_spec(self, name: str) -> ModuleSpec:
        self._stubbed.add(name.partition(".")[0])
        loader: Any = imports.ReplacingLoader(name, lambda: self._stubs.module(name))
        return ModuleSpec(name, loader)

    def _import(
        self,
        plain_import: Any,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Any = (),
        level: int = 0,
    ) -> Any:
        is_in_tests = type(globals) is dict and self._layout.is_tests(globals.get("__file__"))
        if is_in_tests and self._hides_library and (name, level) == (self._stem, 0):
            module = self._graded_module()
        else:
            module = plain_import(name, globals, locals, fromlist, level)
        if is_in_tests and fromlist == ("*",) and self._is_students(name, level):
            if self._context.is_dry_run:
                return self._stubs.starred(name, globals)
            return self._starred(module, globals)
        if is_in_tests and fromlist and self._is_students(name, level):
            missing = self._context.part(MissingNames)
            return missing.supply(module, name, fromlist, _importing_frame())
        return module

    def _is_students(self, name: str, level: int) -> bool:
        top = name.partition(".")[0]
        tops = {each.partition(".")[0] for each in self._context.imported} | self._stubbed
        return level == 0 and (top in tops or top == self._stem)

    def _graded_module(self) -> Any:
        """Import the graded file although a library has its name, as for a queue.py."""
        if self._context.is_dry_run:
            return self._stubs.module(self._stem)
        if self._graded is None:
            try:
                self._graded = runs.import_module(self._context, self._stem, self._own_file, None)
            finally:
                self._context.imported.discard(self._stem)
        return self._graded

    def _starred(self, module: Any, names: dict[str, Any]) -> ModuleType:
        """Returns what ``import *`` may take: nothing that steers pytest or replaces other code."""
        listed = getattr(module, "__all__", None)
        # Not `vars`, which would bring every value over, and all the built-ins.
        public = [each for each in dir(module) if each[:1] != "_"] if listed is None else listed
        kept = ModuleType("starred")
        wanted = [
            name
            for name in map(str.__str__, public)
            if not _READ_BY_PYTEST.match(name) and not self._is_part_of_tests(names.get(name))
        ]
        self._note_built_ins(own_builtins.COPY.keys() & wanted)
        wanted = [name for name in wanted if name not in own_builtins.COPY]
        vars(kept).update({name: getattr(module, name) for name in wanted}, __all__=wanted)
        return kept

    def _note_built_ins(self, names: set[str]) -> None:
        """If the exercise is to write `max`, the tests would check Python's. `verify` says so."""
        frame = _importing_frame()
        at = (frame.f_code.co_filename, frame.f_lineno)
        source = decoding.read_source(at[0])[0] if names else ""
        for name in sorted(names):
            if re.search(rf"(?<![.\w]){name}\(", source):
                self._context.flaws.append({"kind": "starsBuiltIn", "at": at, "name": name})

    def _is_part_of_tests(self, value: Any) -> bool:
        if type(value) is ModuleType:
            return True
        owner = str(getattr(value, "__module__", "")) if callable(value) else ""
        home = sys.modules.get(owner)
        is_teachers = type(home) is ModuleType and self._layout.is_tests(vars(home).get("__file__"))
        return is_teachers or owner.startswith(("_pytest", "unittest"))
