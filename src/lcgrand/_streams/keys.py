"""Reads the parts of a key."""

import operator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._common.arguments import shown
from .._common.containers import refuse_masked

#: An integer, a string's UTF-8, or a C-contiguous array of integers with at least one axis.
Part: TypeAlias = int | bytes | NDArray[np.uint64]


def _in_range(number: int) -> int:
    if not 0 <= number < 2**64:
        raise ValueError(f"a key's integers must be from 0 to 2**64 - 1, not {shown(number)}")
    return number


def _wrong_type(kind: str) -> TypeError:
    hint = "; for the ids that a mask selects, use np.flatnonzero" if kind == "bool" else ""
    return TypeError(
        f"each part of a key must be a string, an integer or an array of integers, not {kind}{hint}"
    )


def _integer(part: Any) -> int:
    if isinstance(part, bool | np.bool_):
        raise _wrong_type("bool")
    try:
        return _in_range(operator.index(part))
    except TypeError:
        raise _wrong_type(type(part).__name__) from None


def read_part(part: Any) -> Part:
    if type(part) is int:
        return _in_range(part)
    if isinstance(part, str):
        return part.encode("utf-8", "surrogatepass")
    refuse_masked(part, "key")
    if isinstance(part, tuple | bytes | bytearray):  # NumPy would take these for arrays
        raise _wrong_type(type(part).__name__)
    # NumPy would make floats of a list that mixes small integers with those from 2**63 on.
    array = np.asarray(part, dtype=object if isinstance(part, list | range) else None)
    if array.ndim == 0:
        return _integer(array[()])
    if array.dtype == object:
        return np.array([_integer(each) for each in array.flat], np.uint64).reshape(array.shape)
    if array.dtype.kind not in "iu":
        raise _wrong_type("bool" if array.dtype == bool else f"an array of {array.dtype}")
    if array.dtype.kind == "i" and np.bitwise_or.reduce(array, axis=None) < 0:  # quicker than the minimum
        _in_range(int(array.min()))
    return np.require(array.view(np.uint64) if array.dtype == np.int64 else array, np.uint64, ["C", "A"])


def joint_shape(parts: list[Part]) -> tuple[int, ...]:
    """The shape of the batch, or () if no part is an array."""
    shapes = [part.shape for part in parts if isinstance(part, np.ndarray)]
    if len(shapes) < 2:
        return shapes[0] if shapes else ()
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        given = " and ".join(map(str, shapes))
        raise ValueError(f"the arrays of a key must broadcast together, but have shapes {given}") from None
