"""Validate the arguments that several analysis functions share."""

import copy
from typing import SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lcgrand._common.arguments import integer
from lcgrand._common.containers import refuse_masked

MAX_MODULUS_BITS = 1024


def bounded(name: str, value: SupportsIndex, low: int, high: int) -> int:
    number = integer(name, value)
    if not low <= number <= high:
        raise ValueError(f"{name} must be between {low:,} and {high:,}")
    return number


def modulus(value: SupportsIndex) -> int:
    m = integer("m", value)
    if not 2 <= m <= 1 << MAX_MODULUS_BITS:
        raise ValueError(f"m must be between 2 and 2**{MAX_MODULUS_BITS}")
    return m


def parameters(a: SupportsIndex, c: SupportsIndex, m: SupportsIndex) -> tuple[int, int, int]:
    """Return a, c and m as Python integers, with a and c reduced modulo m."""
    m = modulus(m)
    return integer("a", a) % m, integer("c", c) % m, m


def significance(alpha: float) -> float:
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must be strictly between 0 and 1, not {alpha}")
    return float(alpha)


def finite_vector(name: str, values: ArrayLike) -> NDArray[np.float64]:
    refuse_masked(values, name)
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be an array of real numbers, not of {array.dtype}")
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, but its shape is {array.shape}")
    if array.size == 0:
        raise ValueError(f"{name} is empty")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} contains NaN or infinity")
    return array.astype(np.float64, copy=False)


def private_copy(source: np.random.BitGenerator | np.random.Generator) -> np.random.BitGenerator:
    """Copy a bit generator, so that drawing from the copy leaves the caller's where it is."""
    bit_generator = source.bit_generator if isinstance(source, np.random.Generator) else source
    if not isinstance(bit_generator, np.random.BitGenerator):
        raise TypeError(f"expected a NumPy BitGenerator or Generator, such as LCG(42), not {source!r}")
    return copy.deepcopy(bit_generator)
