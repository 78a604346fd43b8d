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
from checkpy_tests.formats.pytest.neighbours import Neighbours
from checkpy_tests.formats.pytest.paths import Relocator
from checkpy_tests.formats.pytest.stubs import Stubs

if TYPE_CHECKING:
    from checkpy_base.protocol import PytestPlan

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
        self.neighbours = Neighbours(context.layout, plan)
        self._packages = self.neighbours.packages
        self._known_entries = set(sys.path)
        self._stubbed: set[str] = set()
        self._stem = os.path.splitext(self._layout.file_name)[0]
        self._despite_library: dict[str, Any] = {}
        """By name: the student's modules that have a library's name."""
        self._hiding = set(filter(self._is_library, {self._stem, *self._layout.coursework}))
        import_order.wrap_statements("tests", self._import)
        import_order.add_finder("tests", self.find_spec)
        if context.is_dry_run:
            import_order.add_finder("stubs", self._find_stub)

    def _is_library(self, name: str) -> bool:
        spec = PathFinder.find_spec(name)
        origin, layout = spec.origin if spec else None, self._layout
        if importing.is_installed_coursework(name, origin, layout):
            return False
        is_found = bool(origin) and not (layout.is_tests(origin) or layout.is_students(origin))
        return is_found or name in sys.builtin_module_names

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if name in self._packages:
            return self._package_spec(name)
        self._redirect_search_path()
        top = name.partition(".")[0]
        is_coursework = top in self._layout.coursework and top not in self._hiding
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
        for at, entry in enumerate(sys.path):
            if entry not in self._known_entries:
                sys.path[at] = self._relocator.in_submission(os.path.abspath(entry)) or entry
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
        if is_in_tests and level and not name and fromlist != ("*",):
            return self._from_dots(plain_import, globals, fromlist, level)
        if is_in_tests and fromlist:
            name, level = self.neighbours.resolve(name, level, globals)
        if is_in_tests and level == 0 and self._hides_library(name):
            module = self._graded_module(name, fromlist)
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
        return level == 0 and (top in tops or top == self._stem or name in self._despite_library)

    def _from_dots(self, plain_import: Any, names: Any, fromlist: Any, level: int) -> ModuleType:
        """For ``from . import calc, tools``, where the two may have different owners."""
        holder = ModuleType("neighbours")
        for member in fromlist:
            name, steps = self.neighbours.resolve(member, level, names)
            outer = name.rpartition(".")[0]
            if outer or steps:
                found = getattr(plain_import(outer, names, None, (member,), steps), member)
            else:
                found = self._import(plain_import, name, names)
            vars(holder)[member] = found
        return holder

    def _hides_library(self, name: str) -> bool:
        """Whether this import means the student's module, although a library has its first name."""
        top, _, rest = name.partition(".")
        if top not in self._hiding:
            return False
        if name == self._stem or top in self._layout.own_modules:
            return True
        # The library has no such part, as with ``code.calc``.
        spec = PathFinder.find_spec(top) if rest and name not in sys.modules else None
        folders = [*(spec.submodule_search_locations or ())] if spec else []
        return spec is not None and PathFinder.find_spec(rest.partition(".")[0], folders) is None

    def _graded_module(self, name: str, fromlist: Any) -> Any:
        """Import the student's module although a library has its name, as for a queue.py."""
        if self._context.is_dry_run:
            return self._stubs.module(name)
        parts = name.split(".")
        modules = [self._load_own(".".join(parts[:end])) for end in range(1, len(parts) + 1)]
        for member in fromlist or ():
            if member != "*" and self._own_path(f"{name}.{member}"):
                self._load_own(f"{name}.{member}")
        return modules[-1 if fromlist else 0]

    def _own_path(self, name: str) -> str | None:
        folders = [self._layout.submission_folder, *self._layout.search_path]
        stems = (os.path.join(folder, *name.split(".")) for folder in folders)
        paths = (stem + end for stem in stems for end in (f"{os.sep}__init__.py", ".py"))
        return next(filter(os.path.isfile, paths), None)

    def _load_own(self, name: str) -> Any:
        if name not in self._despite_library:
            path, (outer, _, last) = self._own_path(name), name.rpartition(".")
            if path is None:
                raise ModuleNotFoundError(f"No module named {name!r}", name=name)
            try:
                self._despite_library[name] = runs.import_module(self._context, name, path, None)
            finally:
                self._context.imported.discard(name)
            if outer:
                setattr(self._despite_library[outer], last, self._despite_library[name])
        return self._despite_library[name]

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
