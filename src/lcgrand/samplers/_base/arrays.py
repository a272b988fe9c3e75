"""Array arithmetic for table set-up that gives the same bits on every CPU."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._common.containers import refuse_masked
from ..._runtime.functions import EXP, EXPM1, LOG, LOG1P

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Integers: TypeAlias = NDArray[np.int64]
Array: TypeAlias = NDArray[Any]
#: One draw. A `Discrete` or a `Transform` of other objects gives those.
Value: TypeAlias = float | int | str | Array

#: Values handled at a time. A callback's temporaries then fit the L2 cache, and malloc reuses them.
BLOCK = 16_000
EPSILON = 2.0**-52
LN2 = 0.6931471805599453


def exp(x: Floats) -> Floats:
    return EXP.apply(x)


def log(x: Floats) -> Floats:
    return LOG.apply(x)


def expm1(x: Floats) -> Floats:
    return EXPM1.apply(x)


def log1p(x: Floats) -> Floats:
    """For x above -1 and below 2**1000."""
    return LOG1P.apply(x)


def select(values: Array, places: Indices | None) -> Array:
    """The entries at `places`, or all of them for None."""
    return values if places is None else values.take(places, axis=0)


def horner(coefficients: Floats, t: Floats) -> Floats:
    """Evaluate polynomials whose coefficients run along the first axis, lowest first."""
    value: Floats = coefficients[-1] * t
    for coefficient in coefficients[-2:0:-1]:
        value += coefficient
        value *= t
    value += coefficients[0]
    return value


def shorten(x: Floats) -> Floats:
    """Clear the low 7 bits, so that the 64ths of an interval between two such floats are floats too."""
    return (x.view(np.int64) & ~np.int64(127)).view(np.float64)


def alters(array: Array, items: Any) -> bool:
    """Whether making `array` of `items` turned a number into a string, or rounded an integer."""
    kind = array.dtype.kind
    suspect = kind in "US" or (kind == "f" and np.abs(array).max(initial=0) >= np.float64(2**53))
    return bool(suspect) and not np.array_equal(np.array(items, dtype=object), array.astype(object))


def real_array(value: object, name: str) -> Floats:
    """A float64 copy of an argument, or a TypeError that names it."""
    refuse_masked(value, name)
    try:
        array = np.asarray(value)
        if array.dtype.kind in "biufO" and value is not None:
            return np.array(array, dtype=np.float64, order="C")
    except OverflowError:
        raise ValueError(f"{name} holds a number too large for a float; scale it down") from None
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name} must be made of real numbers, not {value!r:.60}")


def real_number(value: object, name: str) -> float:
    """An argument as a float, or a TypeError that names it."""
    array = real_array(value, name)
    if array.ndim:
        raise TypeError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)
