"""Libraries that the tests use in the student's process, since the state that matters is there."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, wraps
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from checkpy_base import import_order
from checkpy_base.import_hooks import after_import
from checkpy_tests.access.imports import ReplacingLoader
from checkpy_wire.proxies import is_proxy

# Their figures and windows are in the student's process, so the tests import proxies for them.
_PACKAGES = {"matplotlib", "mpl_toolkits", "pylab", "seaborn", "turtle", "tkinter", "pygame"}

# These functions run in the student's process when they are given a proxy. They evaluate
# annotations, which are the student's code.
_FUNCTIONS = {
    "typing": "get_type_hints",
    "inspect": "get_annotations",
    "annotationlib": "get_annotations",
}


class Libraries:
    def __init__(self, request: Callable[..., Any]) -> None:
        self._request = request
        for module, functions in _FUNCTIONS.items():
            after_import(module, partial(self._redirect, module, functions.split()))
        import_order.add_finder("remote libraries", self.find_spec)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: Any = None
    ) -> ModuleSpec | None:
        if name.partition(".")[0] not in _PACKAGES:
            return None
        loader: Any = ReplacingLoader(name, partial(self._request, "import_library", name, target))
        return ModuleSpec(name, loader)

    def _redirect(self, name: str, functions: list[str], module: ModuleType) -> None:
        def redirecting(function: str, original: Any) -> Any:
            @wraps(original)
            def call(subject: Any, /, *args: Any, **kwargs: Any) -> Any:
                # `inspect.signature` reads annotations as they are, which needs no help.
                if not is_proxy(subject) or kwargs.get("eval_str") is False:
                    return original(subject, *args, **kwargs)
                return getattr(self._request("import_library", name, None), function)(
                    subject, *args, **kwargs
                )

            return call

        names = vars(module)
        names.update({each: redirecting(each, names[each]) for each in functions if each in names})
