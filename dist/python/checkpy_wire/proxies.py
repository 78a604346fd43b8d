"""Proxy classes, which mirror the other side's classes. Their instances are proxies.

The first time an instance of a class crosses, the class is described (`classes`), and this side
builds a proxy class from that (`proxy_classes`). A proxy has no state of its own, and each use of
it is a request (`operations`). So ``stack.push(1)`` sends "getattr", which returns a proxy for the
bound method, and then "call".

A proxy class has the bases of the original, so ``isinstance``, ``except`` and ``super()`` work. If
the original derives from a built-in type, so does the proxy class, and each proxy holds the plain
value. Whatever the original does not override then never leaves this process.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Any

from checkpy_wire.classes import SPECIAL_METHODS, ancestry, namespace
from checkpy_wire.policy import Policy

INFO_ATTRIBUTE = "__wire__"

# Libraries would take these as a memory address, code to run, or a hook that gets our values.
WITHHELD = frozenset(
    """__array_interface__ __array_struct__ __array_ufunc__ __array_function__ __array_priority__
    __array_wrap__ __array_finalize__ __array_namespace__ __cuda_array_interface__ __dlpack__
    __arrow_c_stream__ __arrow_c_array__ __pandas_priority__ __text_signature__ __builtins__
    __loader__ _as_parameter_ _typ _pytestfixturefunction""".split()  # noqa: SIM905
)
_COPYING = ("__copy__", "__deepcopy__")
# A subclass that is made on this side has real instances, which must not forward these.
_ACCESS = {"__getattribute__", "__setattr__", "__delattr__", "__dir__", *_COPYING}
_ACCESS |= {"__reduce__", "__reduce_ex__"}
_LOCAL_CLASS_ATTRIBUTES = {
    "__name__",
    "__qualname__",
    "__module__",
    "__instancecheck__",
    "__subclasscheck__",
    *_COPYING,
}


class ProxyInfo:
    """A proxy class's connection, and what this side knows about the original class."""

    def __init__(self, request: Callable[..., Any], policy: Policy, base: type) -> None:
        self.request, self.policy, self.base = request, policy, base
        self.is_own = True
        self.metaclass: type = type
        """That of the original, or a proxy class for it."""
        self.library_class: type | None = None
        """The same class in this process, if any. Proxies report it as their `__class__`."""
        self.ancestors: list[type] = []
        """Classes of this process that the original derives from."""
        self.local_names: set[str] = set()
        """The attributes that a proxy looks up here, without a request."""
        self.forward: Callable[[str], None] = lambda name: None
        """Gives the proxy class a special method that the original has been given."""
        self.result_checks: dict[str, Callable[[Any], None]] = {}
        """By a method's name: what to do with each result of calling it from this side."""


def proxy_info(cls: type) -> ProxyInfo | None:
    return namespace(cls).get(INFO_ATTRIBUTE) if type(cls) is ProxyMeta else None


def is_proxy(obj: Any) -> bool:
    """Whether `obj` is a proxy or a proxy class."""
    return proxy_info(obj if type(obj) is ProxyMeta else type(obj)) is not None


def nearest_proxy_info(cls: type) -> ProxyInfo:
    return next(filter(None, map(proxy_info, ancestry(cls))))


def flat_arguments(args: Sequence[Any], kwargs: Mapping[str, Any]) -> tuple[Any, ...]:
    """The number of positional arguments, those arguments, and then names and values in turn."""
    return (
        (len(args), *args, *chain.from_iterable(kwargs.items())) if kwargs else (len(args), *args)
    )


def read_signature(info: ProxyInfo, proxy: Any) -> Any:
    """`inspect` asks for ``__signature__`` first. Without it, it would find our own methods."""
    try:
        return info.request("signature", proxy)
    except (TypeError, ValueError):
        raise AttributeError("__signature__") from None


def _ask_metaclass(method: str) -> Callable[..., Any]:
    """For what `type` can answer here, unless the original has a metaclass that may differ."""

    def answer(cls: type, *args: Any) -> Any:
        info, local = proxy_info(cls), getattr(type, method)(cls, *args)
        if info is None or info.metaclass is type or not info.is_own or local is True:
            return local
        return info.request("class_method", cls, method, *args)

    return answer


def _on_class(method: str) -> Callable[..., Any]:
    return lambda cls, *args: nearest_proxy_info(cls).request("class_method", cls, method, *args)


class _BeforeRealClasses:
    """Keeps an ancestor such as `typing.Generic` from taking a proxy class for a new subclass."""

    __slots__ = ()

    def __init_subclass__(cls, **keywords: Any) -> None:
        pass


class ProxyMeta(type):
    """The metaclass of proxy classes. It forwards what is done to the class itself."""

    def __new__(
        meta, name: str, bases: tuple[type, ...], body: dict[str, Any], **keywords: Any
    ) -> Any:
        # Either `proxy_classes` is making a proxy class, or a class statement derives from one.
        if INFO_ATTRIBUTE in body:
            return super().__new__(meta, name, bases, body)
        info = next(nearest_proxy_info(base) for base in bases if isinstance(base, ProxyMeta))
        if not info.policy.defines_subclasses_remotely:
            local = {each: getattr(info.base, each, None) for each in _ACCESS}
            return super().__new__(meta, name, bases, {**local, **body})
        cell = body.pop("__classcell__", None)
        body.pop("__classdictcell__", None)
        made = info.request("subclass", name, bases, tuple(body.items()), tuple(keywords.items()))
        if cell is not None:
            cell.cell_contents = made
        return made

    def __init__(cls, *args: Any, **keywords: Any) -> None:
        pass

    def mro(cls) -> list[type]:
        own = type.mro(cls)
        infos = filter(None, map(proxy_info, own))
        extra = [each for info in infos for real in info.ancestors for each in real.__mro__]
        # This process's real classes go last, so that their code never runs on a proxy.
        real = (
            [_BeforeRealClasses, *(each for each in extra if each is not object)] if extra else []
        )
        return list(dict.fromkeys([*own[:-1], *real, object]))

    def __getattribute__(cls, name: str) -> Any:
        info = proxy_info(cls)
        if name in WITHHELD:
            raise AttributeError(name)
        if info is None or name in _LOCAL_CLASS_ATTRIBUTES:
            return type.__getattribute__(cls, name)
        if name == "__class__":
            return info.metaclass
        if name == "__signature__" and info.is_own:
            return read_signature(info, cls)
        if info.is_own or info.policy.defines_subclasses_remotely:
            return info.request("getattr", cls, name)
        return type.__getattribute__(info.library_class or cls, name)

    def __setattr__(cls, name: str, value: Any) -> None:
        info = proxy_info(cls)
        if info is None:
            return type.__setattr__(cls, name, value)
        info.request("setattr", cls, name, value)
        if name in SPECIAL_METHODS:
            info.forward(name)

    def __delattr__(cls, name: str) -> None:
        info = proxy_info(cls)
        info.request("delattr", cls, name) if info else type.__delattr__(cls, name)

    def __call__(cls, /, *args: Any, **kwargs: Any) -> Any:
        info = proxy_info(cls)
        if info is None:
            return type.__call__(cls, *args, **kwargs)
        return info.request("call", cls, *flat_arguments(args, kwargs))

    def __dir__(cls) -> Any:
        info = proxy_info(cls)
        return info.request("dir", cls) if info else type.__dir__(cls)

    def __eq__(cls, other: object) -> bool:
        info = proxy_info(cls)
        return cls is other or (
            info is not None and other is not None and info.library_class is other
        )

    def __hash__(cls) -> int:
        return id(cls) >> 4

    def __bool__(cls) -> bool:
        return True

    __instancecheck__ = _ask_metaclass("__instancecheck__")
    __subclasscheck__ = _ask_metaclass("__subclasscheck__")
    __repr__ = _ask_metaclass("__repr__")

    # An enumeration has these.
    __iter__, __len__ = _on_class("__iter__"), _on_class("__len__")
    __getitem__, __contains__ = _on_class("__getitem__"), _on_class("__contains__")
    __reversed__ = _on_class("__reversed__")
