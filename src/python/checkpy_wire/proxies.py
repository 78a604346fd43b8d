"""Stand-ins for the other side's classes. Their instances are proxies for its objects.

A stand-in has the bases of the original, so ``isinstance``, ``except`` and ``super()`` work. If
the original derives from a built-in type, so does the stand-in, and each proxy has the plain
value: comparisons with this side's values never leave this process.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Any

from checkpy_wire.classes import ancestry, namespace
from checkpy_wire.policy import Policy

LINK = "__wire__"

# Libraries would take these as a memory address, code to run, or a hook that gets our values.
WITHHELD = frozenset(
    """__array_interface__ __array_struct__ __array_ufunc__ __array_function__ __array_priority__
    __array_wrap__ __array_finalize__ __array_namespace__ __cuda_array_interface__ __dlpack__
    __arrow_c_stream__ __arrow_c_array__ __pandas_priority__ __text_signature__ __builtins__
    __loader__ _as_parameter_ _typ __reduce__ __reduce_ex__ _pytestfixturefunction""".split()  # noqa: SIM905
)
COPYING = ("__copy__", "__deepcopy__")
_OF_CLASSES = {
    "__name__",
    "__qualname__",
    "__module__",
    "__class__",
    "__instancecheck__",
    *COPYING,
}


class Link:
    """Ties a stand-in to its connection."""

    def __init__(self, request: Callable[..., Any], policy: Policy, base: type) -> None:
        self.request, self.policy, self.base = request, policy, base
        self.is_own = True
        self.library_class: type | None = None
        """The same class in this process. Instances give it as their `__class__`."""
        self.ancestors: list[type] = []
        """Classes of this process that the original derives from."""
        self.local_names: set[str] = set()
        self.result_checks: dict[str, Callable[[Any], None]] = {}
        """By a method's name: what to do with each result of calling it from this side."""


def link_of(cls: type) -> Link | None:
    return namespace(cls).get(LINK) if type(cls) is StandIn else None


def is_proxy(obj: Any) -> bool:
    """Also true of the stand-in for a class."""
    return link_of(obj if type(obj) is StandIn else type(obj)) is not None


def nearest_link(cls: type) -> Link:
    return next(filter(None, map(link_of, ancestry(cls))))


def flat_arguments(args: Sequence[Any], kwargs: Mapping[str, Any]) -> tuple[Any, ...]:
    """The number of positional arguments, those arguments, and then names and values in turn."""
    return (
        (len(args), *args, *chain.from_iterable(kwargs.items())) if kwargs else (len(args), *args)
    )


def _on_class(method: str) -> Callable[..., Any]:
    return lambda cls, *args: nearest_link(cls).request("class_method", cls, method, *args)


class StandIn(type):
    """The metaclass of the stand-ins."""

    def __new__(
        meta, name: str, bases: tuple[type, ...], body: dict[str, Any], **keywords: Any
    ) -> Any:
        if LINK in body:
            return super().__new__(meta, name, bases, body)
        link = next(nearest_link(base) for base in bases if isinstance(base, StandIn))
        if not link.policy.defines_subclasses_remotely:
            access = ("__getattribute__", "__setattr__", "__delattr__", "__dir__")
            local = {each: getattr(link.base, each) for each in access}
            return super().__new__(meta, name, bases, {**local, **body})
        cell = body.pop("__classcell__", None)
        body.pop("__classdictcell__", None)
        made = link.request("subclass", name, bases, tuple(body.items()), tuple(keywords.items()))
        if cell is not None:
            cell.cell_contents = made
        return made

    def __init__(cls, *args: Any, **keywords: Any) -> None:
        pass

    def mro(cls) -> list[type]:
        own = type.mro(cls)
        links = filter(None, map(link_of, own))
        extra = [each for link in links for real in link.ancestors for each in real.__mro__]
        # Behind all stand-ins and built-in types, so that their code never runs on a proxy.
        return list(
            dict.fromkeys([*own[:-1], *(each for each in extra if each is not object), object])
        )

    def __getattribute__(cls, name: str) -> Any:
        link = link_of(cls)
        if name in WITHHELD:
            raise AttributeError(name)
        if link is None or name in _OF_CLASSES:
            return type.__getattribute__(cls, name)
        if link.is_own or link.policy.defines_subclasses_remotely:
            return link.request("getattr", cls, name)
        return type.__getattribute__(link.library_class or cls, name)

    def __setattr__(cls, name: str, value: Any) -> None:
        link = link_of(cls)
        link.request("setattr", cls, name, value) if link else type.__setattr__(cls, name, value)

    def __delattr__(cls, name: str) -> None:
        link = link_of(cls)
        link.request("delattr", cls, name) if link else type.__delattr__(cls, name)

    def __call__(cls, /, *args: Any, **kwargs: Any) -> Any:
        link = link_of(cls)
        if link is None:
            return type.__call__(cls, *args, **kwargs)
        return link.request("call", cls, *flat_arguments(args, kwargs))

    def __dir__(cls) -> Any:
        link = link_of(cls)
        return link.request("dir", cls) if link else type.__dir__(cls)

    def __eq__(cls, other: object) -> bool:
        link = link_of(cls)
        return cls is other or (
            link is not None and other is not None and link.library_class is other
        )

    def __hash__(cls) -> int:
        return id(cls) >> 4

    def __bool__(cls) -> bool:
        return True

    # An enumeration has these.
    __iter__, __len__ = _on_class("__iter__"), _on_class("__len__")
    __getitem__, __contains__ = _on_class("__getitem__"), _on_class("__contains__")
    __reversed__ = _on_class("__reversed__")
