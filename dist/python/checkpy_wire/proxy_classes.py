"""Build a proxy class from the description of a class. `proxies` explains the design."""

from __future__ import annotations

from contextlib import suppress
from functools import wraps
from operator import itemgetter
from types import FunctionType, MethodType
from typing import Any

from checkpy_wire.classes import COMPARISONS, SPECIAL_METHODS, Description, ancestry, namespace
from checkpy_wire.proxies import (
    INFO_ATTRIBUTE,
    WITHHELD,
    ProxyInfo,
    ProxyMeta,
    flat_arguments,
    is_proxy,
    nearest_proxy_info,
    proxy_info,
    read_signature,
)

# Python takes these for an answer about the other operand, so they go through `Policy.ask`.
_OPERATORS = {*COMPARISONS, "__contains__", "__sub__", "__rsub__", "__truediv__", "__rtruediv__"}
_SEARCHES = {"startswith", "endswith", "find", "rfind", "index", "rindex", "count"}
_SEARCHES |= {"issubset", "issuperset"}
"""The same goes for these, where they override a method of a built-in base."""
_USES = {"__bool__", "__len__", "__abs__", "__round__", "__float__", "__int__"}
_USES |= {"__pow__", "__mul__"}
_HEAP_TYPE = 1 << 9
_PICKLING = ("__reduce__", "__reduce_ex__")
_IMPORT_NAMES = ("__spec__", "__loader__", "__cached__")
_ERROR_ATTRIBUTES = {
    "args",
    "with_traceback",
    "add_note",
    "__notes__",
    "__traceback__",
    "__cause__",
}
_ERROR_ATTRIBUTES |= {"__context__", "__suppress_context__"}


class _RemoteMember:
    """An attribute of the original class, where ``super()`` finds it."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __set_name__(self, cls: type, name: str) -> None:
        self._cls = cls

    def __get__(self, instance: Any, owner: type) -> Any:
        return nearest_proxy_info(self._cls).request("bind", self._cls, self._name, instance, owner)


class _RemoteProperty(_RemoteMember):
    """Takes assignments too, on an instance of a subclass that was made on this side."""

    def __set__(self, instance: Any, value: Any) -> None:
        self.__get__(None, self._cls).__set__(instance, value)


def _with_result_check(proxy: Any, name: str, method: Any) -> Any:
    """Wrap `method` if a test has asked to check its results, as `returnType` does."""
    infos = filter(None, map(proxy_info, ancestry(type(proxy))))
    check = next((info.result_checks[name] for info in infos if name in info.result_checks), None)
    if check is None:
        return method

    @wraps(method, assigned=("__name__",), updated=())
    def call(*args: Any, **kwargs: Any) -> Any:
        result = method(*args, **kwargs)
        check(result)
        return result

    return call


def _as_question(info: ProxyInfo, proxy: Any, name: str, method: Any) -> Any:
    def search(*args: Any, **kwargs: Any) -> Any:
        if not args:
            return method(**kwargs)
        return info.policy.ask(proxy, name, args[0], lambda _, it: method(it, *args[1:], **kwargs))

    return search


def _access_methods(info: ProxyInfo) -> dict[str, Any]:
    request = info.request

    def __getattribute__(self: Any, name: str) -> Any:
        if name in info.local_names:
            return object.__getattribute__(self, name)
        if name == "__class__":
            return info.library_class or type(self)
        if name in WITHHELD:
            raise AttributeError(name)
        if name == "__signature__" and info.is_own:
            return read_signature(info, self)
        found = _with_result_check(self, name, request("getattr", self, name))
        if name in _SEARCHES and hasattr(info.base, name):
            return _as_question(info, self, name, found)
        return found

    def __setattr__(self: Any, name: str, value: Any) -> None:
        if name in _ERROR_ATTRIBUTES and name in info.local_names:
            BaseException.__setattr__(self, name, value)
        elif name not in _IMPORT_NAMES:
            request("setattr", self, name, value)

    def __deepcopy__(self: Any, memo: dict[Any, Any]) -> Any:
        # The other side has its own memo, which must last as long as this one.
        made, memo["remote"] = request("deep_copy", self, memo.get("remote"))
        return made

    def refuse_pickling(self: Any, *protocol: Any) -> Any:
        info.policy.note_refusal(f"pickle a {type(self).__name__}")
        raise TypeError(f"a {type(self).__name__} of the other process cannot be pickled")

    return {
        **dict.fromkeys(_PICKLING, refuse_pickling),
        "__getattribute__": __getattribute__,
        "__setattr__": __setattr__,
        "__delattr__": lambda self, name: request("delattr", self, name),
        "__dir__": lambda self: request("dir", self),
        "__copy__": lambda self: request("copy", self),
        "__deepcopy__": __deepcopy__,
        "__init_subclass__": classmethod(lambda cls, **keywords: None),
    }


def _special_method(info: ProxyInfo, name: str, made: list[type]) -> Any:
    def forward(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return info.request("method", made[0], name, self, *flat_arguments(args, kwargs))

    def method(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return _with_result_check(self, name, forward)(self, *args, **kwargs)

    def call(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        return info.request("call", self, *flat_arguments(args, kwargs))

    def ask(self: Any, other: Any) -> Any:
        return info.policy.ask(self, name, other, method)

    def use(self: Any, /, *args: Any) -> Any:
        result = method(self, *args)
        has_items = name == "__len__" and type(result) is int and result > 0
        if not has_items:  # how many says nothing about a yes or a no
            info.policy.note_use(self, result)
        return result

    def bind(self: Any, instance: Any, owner: Any = None) -> Any:
        return self if instance is None else MethodType(self, instance)

    if name == "__get__" and info.library_class is FunctionType:
        return bind
    if name == "__call__" and not info.is_own:
        return call
    if name in _OPERATORS:
        return ask
    return use if name in _USES else method


def _default_truth(info: ProxyInfo) -> Any:
    def __bool__(self: Any) -> bool:
        if any("__len__" in namespace(each) for each in ancestry(type(self))):
            return len(self) > 0
        info.policy.note_use(self, True)
        return True

    return __bool__


def _inert_hooks(ancestors: list[type]) -> dict[str, Any]:
    """Override the `__del__` and `__getattr__` of real bases, which must not run on a proxy."""

    def missing(self: Any, name: str) -> Any:
        raise AttributeError(name)

    names = {name for real in ancestors for each in real.__mro__[:-1] for name in vars(each)}
    inert: dict[str, Any] = {"__del__": lambda self: None, "__getattr__": missing}
    return {name: inert[name] for name in names & inert.keys()}


def _is_written_in_python(cls: type) -> bool:
    """And has no slots, so that any class can have it as an ancestor."""
    is_pure = all(each.__flags__ & _HEAP_TYPE for each in cls.__mro__[:-1])
    return is_pure and not any(vars(each).get("__slots__") for each in cls.__mro__)


def make_proxy_class(description: Description, info: ProxyInfo, bases: list[type]) -> type:
    """`bases` holds proxy classes, and the real class for each base that this process has too."""
    base, made = info.base, list[type]()
    needed = [each for each in bases if is_proxy(each) or issubclass(each, BaseException)]
    # A class of our own keeps its place among the bases, for ``super()``. A library's goes last.
    wanted = [each for each in bases if each in needed or info.policy.is_own(each)]
    info.ancestors = [each for each in bases if each not in wanted and each is not object]
    body = _body(description, info, bases, made)

    def create(real_bases: list[type]) -> type:
        has_base = any(issubclass(each, base) for each in real_bases)
        return ProxyMeta(description.name, (*real_bases, *(() if has_base else (base,))), body)

    # A base may have a metaclass or a layout that a proxy class cannot have. Then ask for less.
    real = [each for it in bases if it not in needed for each in it.__mro__[:-1]]
    for ancestors, real_bases in (
        (info.ancestors, wanted),
        ([*filter(_is_written_in_python, real)], needed),
    ):
        info.ancestors = ancestors
        with suppress(TypeError):
            made.append(create(real_bases))
            break
    else:
        info.ancestors = []
        made.append(create(needed))

    def forward(name: str) -> None:
        type.__setattr__(made[0], name, _special_method(info, name, made))

    info.forward = forward
    return made[0]


def _body(
    description: Description, info: ProxyInfo, bases: list[type], made: list[type]
) -> dict[str, Any]:
    """Returns the class's namespace, and sets `info.local_names`. `made` will hold the class."""
    base, local_bases = info.base, [each for each in bases if not is_proxy(each)]
    forwarded = set(description.overridden)
    of_ancestors = {name for real in info.ancestors for name in dir(real)} - set(dir(base))
    specials = (forwarded | of_ancestors) & SPECIAL_METHODS
    of_base = set(dir(base)) - {*dir(object), "__module__", "__dict__", "__weakref__"}
    info.local_names = {
        *(of_base - forwarded),
        *(specials & _OPERATORS),
        *COMPARISONS,
        "__deepcopy__",  # `copy` looks for `__copy__` on the class
        *_PICKLING,
    }
    info.local_names.update(description.fields)
    if any(issubclass(each, BaseException) for each in bases):
        info.local_names |= _ERROR_ATTRIBUTES
    return {
        **{
            name: (_RemoteProperty if name in description.properties else _RemoteMember)(name)
            for name in description.members
            if name not in info.local_names
        },
        **{name: property(itemgetter(at)) for at, name in enumerate(description.fields)},
        "__hash__": base.__hash__,  # or defining `__eq__` would take it away
        **({"__bool__": _default_truth(info)} if base is object else {}),
        **_inert_hooks(local_bases),
        **_access_methods(info),
        **{name: _special_method(info, name, made) for name in specials},
        "__module__": description.module,
        "__qualname__": description.qualified_name,
        INFO_ATTRIBUTE: info,
    }
