"""Reads the `table` and `histogram` arguments of `Inversion`. The arrays keep the user's order."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..._common.containers import is_data_frame
from .._base.arrays import EPSILON, Floats, real_array
from .._base.errors import warn

MAX_KNOTS = 10**7
MAX_AXES = 32
#: Knots stay within this distance of zero, so that no sum of widths overflows.
_FURTHEST = 1e290


def _parse_pair(pair: Any, name: str, names: tuple[str, str]) -> tuple[Floats, Floats]:
    if is_data_frame(pair):
        raise TypeError(f"{name} must be a pair of arrays, not a DataFrame; pass two of its columns")
    try:
        lengths = [len(each) for each in pair] if len(pair) == 2 and not isinstance(pair, dict) else None
    except TypeError:
        lengths = None
    if lengths is None:
        raise TypeError(f"{name} must be a pair of arrays, ({', '.join(names)})")
    if min(lengths) > MAX_KNOTS or max(lengths) > MAX_KNOTS + 1:  # before anything is copied
        raise ValueError(f"{name} has {max(lengths)} knots, and the limit is {MAX_KNOTS}; merge some of them")
    first, second = (real_array(each, own) for each, own in zip(pair, names, strict=True))
    for array, own in zip((first, second), names, strict=True):
        if array.ndim != 1:
            raise ValueError(f"{own} must be one-dimensional, not of shape {array.shape}")
    return first, second


def check_knots(x: Floats, name: str, *, infinite: bool) -> None:
    """Knots must be sorted, in either direction, and may repeat. `infinite` allows infinite ones."""
    if len(x) < 2:
        raise ValueError(f"{name} must have at least two entries, not {len(x)}")
    allowed = (np.abs(x) <= _FURTHEST) | (np.isinf(x) & infinite)
    if not allowed.all():
        k = np.argmin(allowed)
        raise ValueError(f"{name}[{k}] is {x[k]:g}; every knot must be finite, and within 1e290 of zero")
    descending = x[-1] < x[0]
    unsorted = x[1:] > x[:-1] if descending else x[1:] < x[:-1]
    if unsorted.any():
        k = np.argmax(unsorted)
        raise ValueError(
            f"{name}[{k + 1}] = {x[k + 1]:.10g} is {'above' if descending else 'below'} "
            f"{name}[{k}] = {x[k]:.10g}; the knots must be sorted, from low to high or from high to low"
        )
    if x[0] == x[-1]:
        raise ValueError(f"every entry of {name} is {x[0]:.10g}; the knots must span an interval")


def parse_table(table: Any) -> tuple[Floats, Floats]:
    x, density = _parse_pair(table, "table", ("x", "density"))
    if len(x) != len(density):
        raise ValueError(
            f"x has {len(x)} entries and density has {len(density)}; their lengths must be equal"
        )
    check_knots(x, "x", infinite=False)
    return x, density


def parse_interpolation(interpolation: Any) -> str:
    if not (isinstance(interpolation, str) and interpolation in ("linear", "log-log", "log-linear")):
        raise ValueError(
            f'interpolation must be "linear", "log-log" or "log-linear", not {interpolation!r:.60}'
        )
    return interpolation


def parse_histogram(histogram: Any) -> tuple[Floats, Floats]:
    counts, edges = _parse_pair(histogram, "histogram", ("counts", "edges"))
    if len(edges) != len(counts) + 1:
        raise ValueError(
            f"counts has {len(counts)} entries and edges has {len(edges)}; the length of edges must be one "
            "more, as in the (counts, edges) of np.histogram"
        )
    check_knots(edges, "edges", infinite=True)
    return counts, edges


def is_grid(histogram: Any) -> bool:
    """Whether it is laid out as the result of `numpy.histogramdd` or `numpy.histogram2d`."""
    if not isinstance(histogram, tuple | list) or len(histogram) < 2:
        return False
    if len(histogram) > 2 and is_data_frame(histogram[0]):
        return True
    try:
        return np.ndim(next(iter(histogram[1] if len(histogram) == 2 else histogram[0]))) > 0
    except (TypeError, ValueError, StopIteration):
        return False


def parse_grid(histogram: Any) -> tuple[Floats, tuple[Floats, ...]]:
    """The counts, and the edges of each axis, from ``(counts, [x, y, ...])`` or ``(counts, x, y, ...)``."""
    given = histogram[1] if len(histogram) == 2 else histogram[1:]
    if len(given) > MAX_AXES:
        raise ValueError(f"histogram has {len(given)} axes, and the limit is {MAX_AXES}")
    if not all(hasattr(each, "__len__") for each in given):
        raise TypeError("histogram must hold the counts and an array of edges for each axis, and no more")
    shape = tuple(len(each) - 1 for each in given)
    cells = max(math.prod(shape), getattr(histogram[0], "size", 0))
    if cells > MAX_KNOTS:  # before anything is copied
        raise ValueError(f"histogram has {cells} cells, and the limit is {MAX_KNOTS}; merge some of them")
    counts = real_array(histogram[0], "counts")
    edges = tuple(real_array(each, f"edges[{axis}]") for axis, each in enumerate(given))
    for axis, each in enumerate(edges):
        if each.ndim != 1:
            raise ValueError(f"edges[{axis}] must be one-dimensional, not of shape {each.shape}")
        check_knots(each, f"edges[{axis}]", infinite=True)
    if counts.shape != shape:
        raise ValueError(
            f"counts has shape {counts.shape}, but the edges make bins of shape {shape}; each axis of counts "
            "needs its own edges, one more than its length, as np.histogramdd returns them"
        )
    return counts, edges


def _are_unequal(edges: Floats) -> bool:
    """Whether the finite bins of some width differ in it by more than the rounding of their edges."""
    edges = edges[np.isfinite(edges)]
    widths = np.abs(np.diff(edges))
    widths = widths[widths > 0]
    if not len(widths):
        return False
    with np.errstate(over="ignore"):
        precision = 2.0**-23 if np.array_equal(edges.astype(np.float32), edges) else EPSILON
    rounding = np.clip(2 * precision * np.abs(edges).max(), 1e-6 * widths.min(), 1e-2 * widths.min())
    return bool(widths.max() - widths.min() > rounding)


def parse_density(density: Any, counts: Floats, *edges: Floats) -> bool | None:
    """The `density` argument of a histogram, with a warning if it was left out and is in doubt.

    After a warning the result is False, so that a copy of the sampler does not warn again.
    """
    if density is not None:
        if not (isinstance(density, int | np.bool_) and density in (0, 1)):
            raise TypeError(f"density must be True or False, not {density!r:.60}")
        return bool(density)
    if not ((counts[np.isfinite(counts)] % 1).any() and any(map(_are_unequal, edges))):
        return None
    warn(
        "the histogram's bins are unequal and its counts are not whole numbers, so they may be heights, but "
        "each is taken as its bin's mass; pass density=True for heights per unit of x, or density=False "
        "for masses"
    )
    return False
