"""numpy's scalars, data types and arrays."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy

from checkpy_wire.catalogue import Container, Unsupported, Value, checked


def _dtype_parts(dtype: Any) -> tuple[Any, ...]:
    if dtype.names:
        return (tuple((name, dtype.fields[name][0]) for name in dtype.names),)
    if dtype.subdtype:
        return (dtype.subdtype,)
    return ("T" if dtype.kind == "T" else dtype.str,)


def _dtype(description: Any) -> Any:
    if type(description) is tuple and type(description[0]) is tuple:
        return numpy.dtype([(checked(name, str), _as_dtype(part)) for name, part in description])
    if type(description) is tuple:
        return numpy.dtype((_as_dtype(description[0]), checked(description[1], tuple)))
    if "," in checked(description, str) or "(" in description:  # older numpy evaluates these
        raise TypeError("not a plain data type")
    return numpy.dtype(description)


def _as_dtype(value: Any) -> Any:
    if not issubclass(type(value), numpy.dtype):
        raise TypeError("not a data type")
    return value


def _holds_objects(dtype: Any) -> bool:
    return bool(dtype.hasobject or dtype.kind == "T")


def flatten(array: Any) -> tuple[Any, ...]:
    """Returns an array's type, shape and content, as immutable values."""
    if _holds_objects(array.dtype):
        return array.dtype, array.shape, tuple(array.ravel().tolist())
    packed = array.astype(_dtype(*_dtype_parts(array.dtype)), copy=False)  # without padding
    return packed.dtype, array.shape, packed.tobytes()


def unflatten(dtype: Any, shape: tuple[int, ...], content: Any) -> Any:
    if not _holds_objects(_as_dtype(dtype)):
        flat = numpy.frombuffer(checked(content, bytes), dtype) if dtype.itemsize else [""]
        return numpy.array(flat).reshape(checked(shape, tuple))
    array = numpy.empty(len(checked(content, tuple)), dtype)
    for index, item in enumerate(content):
        array[index] = item
    return array.reshape(checked(shape, tuple))


def _scalar_parts(scalar: Any) -> tuple[Any, ...]:
    if scalar.dtype.hasobject:
        raise Unsupported
    return flatten(numpy.asarray(scalar))


def _can_be_viewed(storage: Any) -> bool:
    """Whether an offset means the same item on both sides."""
    is_packed = not storage.dtype.names and not _holds_objects(storage.dtype)
    return bool(is_packed and storage.flags.c_contiguous and storage.size)


def _view(storage: Any, offset: int, shape: tuple[int, ...], strides: tuple[int, ...]) -> Any:
    # numpy checks that the view lies within the storage, in arithmetic that could overflow.
    sizes = (offset, *checked(shape, tuple), *checked(strides, tuple))
    if any(abs(checked(size, int)) >= 2**31 for size in sizes):
        raise ValueError("a view that is too large")
    if not all(shape):
        return numpy.empty(shape, storage.dtype)
    return numpy.ndarray(shape, storage.dtype, storage, offset, strides)


class _Array(Container):
    name = "numpy.ndarray"
    holds_objects = False

    def shape(self, obj: Any) -> Sequence[Any]:
        # 2 is a type that another package defines
        if obj.dtype.kind not in "biufcmMSUVOT" or obj.dtype.isbuiltin == 2:
            raise Unsupported
        return (bool(obj.flags.writeable),)

    def storage(self, obj: Any) -> Any:
        return obj.base if type(obj.base) is numpy.ndarray else None

    def position(self, view: Any, storage: Any) -> Sequence[Any]:
        if view.dtype != storage.dtype or not _can_be_viewed(storage):
            return ()
        offset = view.__array_interface__["data"][0] - storage.__array_interface__["data"][0]
        return storage, offset, view.shape, view.strides

    def may_overlap(self, one: Any, other: Any) -> bool:
        return bool(numpy.may_share_memory(one, other))

    def create(self, cls: Any, *shape: Any) -> Any:
        is_writeable, *position = shape
        if position and _can_be_viewed(checked(position[0], numpy.ndarray)):
            array = _view(*position)
        else:
            array = numpy.empty(0, _EMPTY)
        if not is_writeable:
            array.flags.writeable = False
        return array

    def items(self, obj: Any) -> list[Any]:
        return list(flatten(obj))

    def fill(self, obj: Any, items: list[Any]) -> None:
        new = unflatten(*items)
        if obj.dtype == _EMPTY:
            # Only unpickling's hook can change an array's type and size in place. numpy has
            # validated `new`.
            is_writeable = obj.flags.writeable
            content = new.ravel().tolist() if _holds_objects(new.dtype) else new.tobytes()
            obj.__setstate__((1, new.shape, new.dtype, False, content))
            if not is_writeable:
                obj.flags.writeable = False
        elif obj.flags.writeable:
            if obj.size != new.size:
                raise ValueError("an array cannot change its size in place")
            if obj.shape != new.shape:
                obj.resize(new.shape, refcheck=False)  # the same size, so nothing moves
            obj[...] = new


# The type of an array that `create` has made and `fill` has not filled yet.
_EMPTY = numpy.dtype("V0")
_DTYPE = Value("numpy.dtype", _dtype_parts, _dtype)
_SCALAR = Value("numpy.scalar", _scalar_parts, lambda *parts: unflatten(*parts).reshape(())[()])
# Lists of thousands of these are common, so they get a short form.
_NUMBERS = {numpy.dtype(code).char: numpy.dtype(code).type for code in "?bhilqBHILQefd"}
_NUMBER = Value(
    "numpy.number",
    lambda number: (number.dtype.char, number.item()),
    lambda code, number: _NUMBERS[code](checked(number, float, int, bool)),
)
_ARRAY = _Array()
KINDS = [_DTYPE, _SCALAR, _NUMBER, _ARRAY]


def kind_for(cls: type) -> Value | Container | None:
    if issubclass(cls, numpy.dtype):
        return _DTYPE
    if cls in _NUMBERS.values():
        return _NUMBER
    if issubclass(cls, numpy.generic) and getattr(numpy, cls.__name__, None) is cls:
        return _SCALAR
    return _ARRAY if cls is numpy.ndarray else None
