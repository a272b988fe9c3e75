"""The densities of one call: a user's function, with each element's arguments and domain."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._common.arguments import Size, shape_of
from ...._common.containers import refuse_masked
from ..._base.arrays import EPSILON, Array, Floats, Integers, Mask, real_array
from ..._base.errors import EnvelopeError

_FAULTS = {
    "not concave": (
        "logpdf is not log-concave{element}: at x = {x} it is below the chord between two other points; use "
        "AcceptReject or Inversion for such a density, or compute it more precisely if its terms cancel or "
        "it is the logarithm of a pdf that underflows"
    ),
    "NaN": (
        "logpdf is NaN{element} at x = {x}, where there may be mass; give the domain= on which the formula "
        "holds, or return -inf outside it"
    ),
    "infinite": (
        "logpdf is +inf{element} at x = {x}, so the density overflows, is not integrable, or has a pole and "
        "is not log-concave"
    ),
    "not integrable": (
        "the density is not integrable{element}: logpdf does not fall away towards x = {x}; give a bounded "
        "domain=, or a proper prior"
    ),
    "overflow": (
        "logpdf overflows to -inf{element} at x = {x}, where it still has mass; the density may not be "
        "integrable, or else write it so that it cannot overflow, as with np.logaddexp"
    ),
    "few digits": (
        "logpdf{element} is so far from 0 at its peak, near x = {x}, that it has too few digits; subtract "
        "its constant terms, and compute it in float64"
    ),
    "unsettled": (
        "no envelope was found{element} near x = {x}; logpdf must be concave, and each of its values must "
        "depend on its own x and args alone"
    ),
    "no support": (
        "logpdf is -inf or NaN{element} at every point tried, such as x = {x}; check its args, or give a "
        "domain= close around its mass"
    ),
}


def _index(flat: int, shape: tuple[int, ...]) -> str:
    place = tuple(map(int, np.unravel_index(flat, shape)))
    return str(place[0] if len(place) == 1 else place)


def parse_domain(domain: Any) -> tuple[Floats, Floats]:
    """The low and the high end, as arrays of one shape."""
    if domain is None:
        domain = -math.inf, math.inf
    ends = domain if isinstance(domain, tuple | list) else real_array(domain, "domain")
    if getattr(ends, "ndim", 1) == 0 or len(ends) != 2:
        raise ValueError(f"domain must be (low, high), each a number or an array, not {domain!r:.60}")
    low, high = (real_array(end, "domain") for end in ends)
    try:
        low, high = np.broadcast_arrays(low, high)
    except ValueError:
        raise ValueError(f"domain has shapes {low.shape} and {high.shape}, which do not broadcast") from None

    def refuse(wrong: Mask, fault: str) -> None:
        if wrong.any():
            k = int(np.argmax(wrong))
            element = f" for element {_index(k, wrong.shape)}" if wrong.ndim else ""
            raise ValueError(f"domain is ({low.flat[k]:.10g}, {high.flat[k]:.10g}){element}; {fault}")

    for end in low, high:
        refuse(np.isfinite(end) & (np.abs(end) > 1e290), "keep it within 1e290 of zero, or use inf")
    refuse(~(np.nextafter(low, np.inf) < high), "it must be (low, high) with low < high")
    return low.copy(), high.copy()


def _parse_argument(value: Any, name: str) -> Array:
    """An array, with narrow numbers widened so that arithmetic on them neither wraps round nor rounds."""
    refuse_masked(value, name)
    array = np.asarray(value)
    if array.dtype.kind == "O" and hasattr(value, "to_numpy"):  # pandas' nullable types
        array = np.array(array.tolist())
    if array.dtype.kind in "iu":
        fits = array.dtype.kind == "i" or array.max(initial=0) < 2**63
        return array.astype(np.int64 if fits else np.float64, copy=False)
    return array.astype(np.float64, copy=False) if array.dtype.kind == "f" else array


class Densities:
    """The distinct densities of a call. They are numbered in C order over the arguments' common shape.

    Attributes
    ----------
    shape : tuple of int
        The shape of the draws, over which the densities are broadcast.
    low, high : ndarray
        The ends of each density's domain.
    """

    def __init__(
        self, logpdf: Callable[..., Any], domain: tuple[Floats, Floats], args: Any, size: Size
    ) -> None:
        if not isinstance(args, tuple | list):
            raise TypeError(f"args must be a tuple, such as (mean,), not {type(args).__name__}")
        arrays = [_parse_argument(value, f"args[{k}]") for k, value in enumerate(args)]
        shapes, wanted = [array.shape for array in arrays], shape_of(size)
        try:
            self._own_shape = np.broadcast_shapes(domain[0].shape, *shapes)
            self.shape = np.broadcast_shapes(self._own_shape, wanted)
            fits = size is None or self.shape == wanted
        except ValueError:
            fits = False
        if not fits:
            target = "together" if size is None else f"to size {wanted}"
            raise ValueError(
                f"args have shapes {shapes} and domain has {domain[0].shape}, which do not broadcast {target}"
            )
        self._logpdf = logpdf
        self.low, self.high, *self._args = (
            np.broadcast_to(array, self._own_shape).reshape(-1) for array in (*domain, *arrays)
        )

    def of_elements(self, first: int, end: int) -> tuple[Integers, Integers | None]:
        """The densities of a run of elements. If they share some, also each element's place in that list."""
        if len(self.low) == math.prod(self.shape):
            return np.arange(first, end), None
        numbers = np.broadcast_to(np.arange(len(self.low)).reshape(self._own_shape), self.shape)
        return np.unique(numbers.flat[first:end], return_inverse=True)

    def evaluate(self, which: Integers, x: Floats) -> tuple[Floats, float]:
        """The log-density ``which[i]`` at each ``x[i]``, and the relative rounding error of its type."""
        values = self._call(which, x)
        if values.shape != x.shape:
            # A constant is a uniform density, but a sum over the whole array is a mistake.
            ends = slice(1), slice(-1, None)
            if values.ndim or not all(np.array_equal(self._call(which[k], x[k]), values, True) for k in ends):
                raise ValueError(
                    f"logpdf returned shape {values.shape} for x of shape {x.shape}; it must return one "
                    "number for each point, and take whatever differs between elements from args"
                )
            values = np.broadcast_to(values, x.shape)
        is_narrow = values.dtype.kind == "f" and values.itemsize < 8
        epsilon = float(np.finfo(values.dtype).eps) if is_narrow else EPSILON
        return np.ascontiguousarray(values, np.float64), epsilon

    def overflows(self, which: Integers, x: Floats) -> bool:
        """Whether any of NumPy's operations overflows at these points."""
        seen = []
        self._call(which, x, over="call", call=lambda kind, flag: seen.append(kind))
        return bool(seen)

    def _call(self, which: Integers, x: Floats, **handling: Any) -> Array:
        with np.errstate(all="ignore", **handling):  # the search goes far into the tails
            result = self._logpdf(x.copy(), *(array[which] for array in self._args))
        if isinstance(result, np.ma.MaskedArray):
            result = np.where(np.ma.getmaskarray(result), np.nan, result.data)
        values = np.asarray(result)
        return values if values.dtype.kind in "iuf" else real_array(result, "the result of logpdf")

    def error(self, kind: str, density: int, x: float) -> ValueError:
        """The error for a fault in a density. It names the first element that has that density."""
        element = ""
        if self.shape:
            place = np.unravel_index(
                density, (1,) * (len(self.shape) - len(self._own_shape)) + self._own_shape
            )
            element = f" for element {_index(int(np.ravel_multi_index(place, self.shape)), self.shape)}"
        message = _FAULTS[kind].format(element=element, x=f"{x:.10g}")
        return EnvelopeError(message) if kind in ("not concave", "infinite") else ValueError(message)
