"""Do the slow imports once, in the worker, in such a way that no job can tell.

A grade must not depend on what an earlier job needed. So a preloaded module is kept out of
``sys.modules``, and off its package, until a job imports it:

1. `prepare` imports the modules, while `_recording` notes which modules each one imports.
2. `_ModuleCache.hide` takes all of them out of ``sys.modules`` again.
3. In a job, the cache is an import finder. For a module that it has, it puts back that
   module and all that it imported, directly or not. No code runs again.

For example, matplotlib imports ``PIL.Image``. A job that imports matplotlib gets both back. A job
with a bare ``import PIL`` gets only that, so ``PIL.Image`` fails there as in plain Python.
"""

from __future__ import annotations

import gc
import importlib
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import TYPE_CHECKING, Any

from checkpy_base import import_hooks, import_order
from checkpy_tests.analysis.packages import PRELOADS
from checkpy_tests.formats.table import FORMATS

if TYPE_CHECKING:
    from checkpy_base.protocol import Job


class _ModuleCache:
    """The preloaded modules. It is also the finder and the loader that put them back."""

    def __init__(self) -> None:
        self.tried: set[str] = set()
        self.imports: dict[str, set[str]] = {}
        """For each preloaded module, those that it imported while it loaded."""
        self._modules: dict[str, ModuleType] = {}
        self._attributes: set[str] = set()
        """The modules that were an attribute of their package."""
        self._closures: dict[str, list[str]] = {}
        """The results of `_closure` for likely imports, computed here so that no job has to."""

    def hide(self) -> None:
        for name in sorted(self.imports.keys() & sys.modules.keys(), reverse=True):
            module = self._modules[name] = sys.modules.pop(name)
            package, _, last = name.rpartition(".")
            names = getattr(sys.modules.get(package), "__dict__", {})
            if names.get(last) is module and name not in self.imports.get(package, ()):
                self._attributes.add(name)
                del names[last]
        likely = {part for name in self.tried for part in (name, name.partition(".")[0])}
        self._closures = {name: self._closure(name) for name in likely}

    def _closure(self, name: str) -> list[str]:
        """Returns `name`, and then every preloaded module that importing it would load."""
        found, seen = [name], {name}
        for each in found:  # grows as it goes
            fresh = {*self.imports.get(each, ()), each.rpartition(".")[0]} - seen
            seen |= fresh
            found += [other for other in fresh if other in self.imports]
        return found

    def restore(self, names: Iterable[str]) -> list[str]:
        """Put these modules back in ``sys.modules``. Returns the names that were hidden."""
        hidden, loaded = self._modules, sys.modules
        taken = [name for name in names if name in hidden and name not in loaded]
        for name in taken:
            loaded[name] = hidden.pop(name)
        for name in self._attributes.intersection(taken):
            package, _, last = name.rpartition(".")
            getattr(sys.modules.get(package), "__dict__", {})[last] = sys.modules[name]
        return taken

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader) if name in self._modules else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        name = placeholder.__name__
        del sys.modules[name]
        # The first name is the imported module, whose hooks `import_hooks` runs by itself.
        import_hooks.note_loaded(self.restore(self._closures.get(name) or self._closure(name))[1:])


_cache = _ModuleCache()


def prepare(job: Job, names: list[str]) -> None:
    """Preload what the job's format and `names` call for."""
    packages = job["packages"]
    if packages and packages not in sys.path:
        installed = (at for at, entry in enumerate(sys.path) if entry.endswith("-packages"))
        sys.path.insert(next(installed, len(sys.path)), packages)
    wanted = {module for name in names for module in PRELOADS.get(name, ())}
    wanted = wanted.union(FORMATS[job["format"]].preloads) - _cache.tried
    if wanted:
        if not _cache.tried:
            import_order.add_finder("preloaded", _cache.find_spec)
        _cache.tried |= wanted
        _cache.restore(_cache.imports)
        with _recording(_cache.imports):
            for name in sorted(wanted):
                try:
                    importlib.import_module(name)
                except Exception:
                    continue  # the job meets the same error, and reports it
        _cache.hide()
    gc.freeze()  # a collection in a child would copy every page


@contextmanager
def _recording(imports: dict[str, set[str]]) -> Iterator[None]:
    """Within this block, fill `imports` with what each newly loaded module imports."""
    bootstrap = vars(sys.modules["_frozen_importlib"])
    find_and_load = bootstrap["_find_and_load"]
    known = set(sys.modules)
    loading: list[tuple[str, set[str]]] = []
    """The modules that are loading, outermost first, each with what it has imported so far."""

    def load(name: str, *rest: Any) -> Any:
        """Python calls this for each module that is not loaded yet."""
        needs: set[str] = set()
        loading.append((name, needs))
        try:
            return find_and_load(name, *rest)
        finally:
            loading.pop()
            # The module itself, and any that it has put into sys.modules by hand.
            new = sys.modules.keys() - known - {outer for outer, _ in loading}
            known.update(new)
            imports.update({each: set() for each in new})
            if name in new:
                imports[name] = needs | new
            if loading:
                loading[-1][1].add(name)

    def statement(
        plain_import: Any,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Any = (),
        level: int = 0,
    ) -> Any:
        """Also sees imports of modules that are loaded already, which `load` does not."""
        module = plain_import(name, globals, locals, fromlist, level)
        if loading:
            whole = getattr(module, "__name__", name) if fromlist else name
            loading[-1][1].update([whole], (f"{whole}.{part}" for part in fromlist or ()))
        return module

    bootstrap["_find_and_load"] = load
    import_order.wrap_statements("preloading", statement)
    try:
        yield
    finally:
        bootstrap["_find_and_load"] = find_and_load
        import_order.wrap_statements("preloading", None)
