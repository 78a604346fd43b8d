"""What one side does with its own objects when the other side uses their proxies."""

from __future__ import annotations

import operator
import types
from collections.abc import Callable
from typing import Any

from checkpy_wire import classes
from checkpy_wire.catalogue import checked
from checkpy_wire.policy import Policy
from checkpy_wire.proxies import ProxyMeta

_CLASS_OPERATIONS: dict[str, Callable[..., Any]] = {
    "__iter__": iter,
    "__len__": len,
    "__reversed__": reversed,
    "__getitem__": operator.getitem,
    "__contains__": operator.contains,
    "__repr__": repr,
    "__instancecheck__": lambda cls, instance: isinstance(instance, cls),
    "__subclasscheck__": lambda cls, subclass: issubclass(subclass, cls),
}


def split_arguments(count: int, *flat: Any) -> tuple[tuple[Any, ...], dict[str, Any]]:
    """The reverse of `proxies.flat_arguments`."""
    if len(flat) == count:
        return flat, {}
    return flat[:count], dict(zip(flat[count::2], flat[count + 1 :: 2]))


class _Memo:
    """What one call of `copy.deepcopy` has copied so far. As a dict, it would cross whole."""

    __slots__ = ("_copies",)

    def __init__(self) -> None:
        self._copies: dict[int, Any] = {}


class Operations:
    def __init__(self, policy: Policy, is_export: Callable[[Any], bool]) -> None:
        self._policy, self._is_export = policy, is_export

    def by_name(self) -> dict[str, Callable[..., Any]]:
        """All that a proxy can ask for."""
        return {
            "getattr": self.getattr,
            "setattr": self.setattr,
            "delattr": self.delattr,
            "dir": self.dir,
            "call": self.call,
            "method": self.method,
            "bind": self.bind,
            "class_method": self.class_method,
            "signature": self.signature,
            "copy": self.copy,
            "deep_copy": self.deep_copy,
            "subclass": self.subclass,
        }

    def _permit(self, operation: str, target: Any, name: str = "") -> None:
        if not self._is_export(target):
            raise TypeError("this object was not handed over")
        self._policy.permit(operation, target, checked(name, str))

    def getattr(self, target: Any, name: str) -> Any:
        self._permit("get", target, name)
        return self._policy.read(target, name)

    def setattr(self, target: Any, name: str, value: Any) -> None:
        self._permit("set", target, name)
        setattr(target, name, value)

    def delattr(self, target: Any, name: str) -> None:
        self._permit("set", target, name)
        delattr(target, name)

    def dir(self, target: Any) -> list[str]:
        self._permit("get", target, "__dir__")
        return dir(target)

    def call(self, target: Any, *arguments: Any) -> Any:
        self._permit("call", target)
        args, kwargs = split_arguments(*arguments)
        return target(*args, **kwargs)

    def method(self, cls: type, name: str, target: Any, *arguments: Any) -> Any:
        """Call the special method `name` on `target`, as `cls` defines it."""
        # The target is a proxy where the other side made a subclass of `cls`.
        self._permit("call", target if self._is_export(target) else cls)
        if name not in classes.SPECIAL_METHODS or not type.__subclasscheck__(cls, type(target)):
            raise TypeError(f"{name} cannot be called in this way")
        args, kwargs = split_arguments(*arguments)
        method = _special(cls, name)
        if method is None and name == "__array__":
            import numpy

            return numpy.asarray(target)
        if method is None:
            problem = "unhashable type" if name == "__hash__" else f"no {name} in type"
            raise TypeError(f"{problem}: {type(target).__name__!r}")
        return _bound(method, target, type(target))(*args, **kwargs)

    def bind(self, cls: type, name: str, instance: Any, owner: type) -> Any:
        """Returns an attribute of `cls` itself, bound to `instance` as ``super()`` binds it."""
        self._permit("inherit", cls, name)
        return _bound(classes.namespace(cls)[name], instance, owner)

    def class_method(self, cls: type, name: str, *args: Any) -> Any:
        self._permit("call", cls)
        return _CLASS_OPERATIONS[name](cls, *args)

    def signature(self, target: Any) -> Any:
        import inspect

        self._permit("call", target)
        return self._policy.shown_signature(inspect.signature(target))

    def copy(self, target: Any) -> Any:
        import copy

        self._permit("call", target)
        return copy.copy(target)

    def deep_copy(self, target: Any, memo: _Memo | None) -> tuple[Any, _Memo]:
        import copy

        self._permit("call", target)
        memo = _Memo() if memo is None else checked(memo, _Memo)
        return copy.deepcopy(target, memo._copies), memo

    def subclass(self, name: str, bases: tuple[type, ...], body: Any, keywords: Any) -> type:
        self._policy.permit("subclass", bases, name)

        def define(namespace: dict[str, Any]) -> None:
            for key, value in body:
                namespace[key] = value

        # The bases may have different metaclasses: ours for a proxy class, another for an ABC.
        metaclasses = tuple(dict.fromkeys(type(base) for base in bases if type(base) is not type))
        is_mixed = ProxyMeta in metaclasses and len(metaclasses) > 1
        order = sorted(metaclasses, key=lambda each: each is not ProxyMeta)
        chosen = {"metaclass": type("Mixed", tuple(order), {})} if is_mixed else {}
        return types.new_class(name, bases, {**chosen, **dict(keywords)}, define)


def _special(cls: type, name: str) -> Any:
    """Look a special method up as Python does: `getattr` would ask a proxy class's original."""
    owners = (classes.namespace(each) for each in classes.ancestry(cls))
    return next((names[name] for names in owners if name in names), None)


def _bound(member: Any, instance: Any, owner: type) -> Any:
    bind = _special(type(member), "__get__")
    return member if bind is None else bind(member, instance, owner)
