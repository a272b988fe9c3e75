"""The bounds of a stream's `integers`. See _native/kernels/own/word_between.c."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from .._common.arguments import Size, integer
from .._common.containers import refuse_masked
from .._runtime.binder import Implementation
from .._runtime.operands import Rule
from .states import States, StreamMethod

_BOUNDS = {"least": Rule.FREE, "greatest": Rule.FREE}
_WORD_BETWEEN = StreamMethod(Implementation("word_between", _BOUNDS, integer=True), whole=tuple(_BOUNDS))


def _bound(name: str, value: Any, less: int, limits: np.iinfo[Any]) -> NDArray[np.uint64]:
    """The bound less `less`, mod 2**64, once that is known to be within the limits."""
    refuse_masked(value, name)
    array = np.asarray(value, dtype=object if isinstance(value, int | list | tuple) else None)
    if array.dtype == object:
        array = np.array([integer(name, each) for each in array.flat], object).reshape(array.shape)
    elif array.dtype.kind not in "iu":
        raise TypeError(f"{name} must be an integer or an array of integers, not {array.dtype}")
    if array.size and int(array.max()) - less > limits.max:
        raise ValueError(f"{name} is too large for {limits.dtype}")
    if array.size and int(array.min()) - less < limits.min:
        raise ValueError(f"{name} is too small for {limits.dtype}")
    flat = array.ravel() % 2**64 if array.dtype == object else array.ravel()
    return (flat.astype(np.uint64) - np.uint64(less)).reshape(array.shape)


def integers(streams: States, low: Any, high: Any, size: Size, dtype: DTypeLike, endpoint: bool) -> Any:
    if high is None:
        low, high = 0, low
    less = 0 if endpoint else 1
    if dtype is np.int64 and type(low) is type(high) is int and -(2**63) <= low <= high - less < 2**63:
        return streams._draw(_WORD_BETWEEN, (low, high - less), size)
    kind = np.dtype(dtype)
    if kind.kind not in "iu":
        raise TypeError(f"dtype must be an integer type, not {kind}")
    least, greatest = _bound("low", low, 0, np.iinfo(kind)), _bound("high", high, less, np.iinfo(kind))
    streams._joint_shape([least.shape, greatest.shape])
    wide = np.dtype(f"{kind.kind}8")
    if (least.view(wide) > greatest.view(wide)).any():
        raise ValueError(f"low must {'not be above' if endpoint else 'be below'} high")
    values = streams._draw(_WORD_BETWEEN, (least.view(np.int64), greatest.view(np.int64)), size)
    return values if kind == np.int64 else np.asarray(values).astype(kind)[()]
