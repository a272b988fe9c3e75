"""A histogram of vectors, inverted one coordinate at a time.

The first coordinate is the quantile of its marginal histogram, and each later one is the quantile of its
histogram given the bins of those before it. This is Rosenblatt's transformation. It takes one uniform for
each coordinate and is increasing in it, which suits QMC and antithetic pairs.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..._runtime.tables import running_shares
from .._base.arrays import Floats, Mask, real_array
from .._density.domain import Domain
from .cell_search import invert_axis
from .knots import is_weight, overlap

#: A plain running sum of more bins than this could lose over 1e-13, so its rounding errors are carried along.
_LONG_AXIS = 1024


def parse_box(domain: Any, points: Any, axes: int) -> Floats | None:
    if points is not None:
        raise TypeError("points is for a density that has to be searched, not for a histogram of vectors")
    if domain is None:
        return None
    box = real_array(domain, "domain")
    if box.shape != (axes, 2):
        raise ValueError(f"domain must have a (low, high) for each of the {axes} axes, not shape {box.shape}")
    return box


def _along(values: Any, axis: int, axes: int) -> Any:
    """A vector, shaped to broadcast along one axis."""
    return values.reshape(-1, *[1] * (axes - 1 - axis))


def _scaled(values: Floats) -> Floats:
    """The values times the power of two that brings the largest near 1."""
    scaled: Floats = np.ldexp(values, -np.frexp(values.max())[1])
    return scaled


def _levels(masses: Floats) -> Floats:
    """The cdf of each row at the edges of its bins. A row without mass is never read."""
    levels = np.zeros((len(masses), masses.shape[1] + 1))
    if masses.shape[1] > _LONG_AXIS:
        for k in np.flatnonzero(masses.any(axis=1)):
            levels[k] = running_shares(masses[k])
        return levels
    sums = np.cumsum(masses, axis=1)
    np.divide(sums, sums[:, -1:], out=levels[:, 1:], where=sums[:, -1:] > 0)
    return levels


class _Axis:
    """The bins of one axis that reach into the domain, from low to high.

    Attributes
    ----------
    places : range
        The user's index of each bin.
    edges : ndarray
        Their edges, with the outer two moved to the domain's ends.
    factors : ndarray
        What turns the count of each bin into its mass, up to a constant.
    is_endless, is_point : ndarray
        Whether each bin has an infinite edge, or no width.
    """

    def __init__(self, edges: Floats, faulty: Mask, domain: Domain, density: bool) -> None:
        step = -1 if edges[-1] < edges[0] else 1
        edges = edges[::step]
        endless = np.isinf(edges[:-1]) | np.isinf(edges[1:])
        bins, self.edges = overlap(edges, endless | faulty[::step], domain)
        # Bins of no width at either end are kept, so that a count in one is refused.
        first = (
            int(np.searchsorted(edges, self.edges[0])) if edges[bins.start] == self.edges[0] else bins.start
        )
        last = bins.stop
        if edges[last] == self.edges[-1]:
            last = int(np.searchsorted(edges, self.edges[-1], side="right")) - 1
        self.edges = np.pad(self.edges, (bins.start - first, last - bins.stop), mode="edge")
        self.places, self.is_endless = range(len(faulty))[::step][first:last], endless[first:last]
        with np.errstate(invalid="ignore"):
            widths, whole = np.diff(self.edges), np.diff(edges[first : last + 1])
            self.is_point = whole == 0
            self.factors = np.where(
                self.is_endless | self.is_point, 0.0, widths if density else widths / whole
            )


class Grid:
    """`counts` are the masses of the cells, or with `density` their heights. Only the box's are read."""

    def __init__(
        self, counts: Floats, edges: tuple[Floats, ...], box: Floats | None, *, density: bool
    ) -> None:
        size, faulty, axes = counts.ndim, ~is_weight(counts), []
        for k, own in enumerate(edges):
            in_slice = np.asarray(faulty.any(axis=tuple(other for other in range(size) if other != k)))
            try:
                domain = Domain.parse(None if box is None else box[k], None)
                axes.append(_Axis(own, in_slice, domain, density))
            except ValueError as error:
                raise ValueError(f"on axis {k}, {error}") from None
        masses = counts[np.ix_(*(np.arange(a.places.start, a.places.stop, a.places.step) for a in axes))]

        def refuse(wrong: Mask, fault: str) -> None:
            if wrong.any():
                cell = np.unravel_index(np.argmax(wrong), wrong.shape)
                place = ", ".join(str(axis.places[k]) for axis, k in zip(axes, cell, strict=True))
                raise ValueError(f"counts[{place}] is {masses[cell]:g}{fault}")

        for k, axis in enumerate(axes):
            if density and axis.is_point.any():  # NumPy gives an empty cell of no volume a height of NaN
                masses[_along(axis.is_point, k, size) & ~np.isinf(masses)] = 0.0
        refuse(~is_weight(masses), "; every entry must be finite and at least 0")
        held = masses > 0
        for k, axis in enumerate(axes):
            refuse(
                held & _along(axis.is_endless, k, size),
                ", but its cell has an infinite edge; give it a finite one, or leave it out with domain=",
            )
            refuse(held & _along(axis.is_point, k, size), f", but its cell has no width on axis {k}")
        if not held.any():
            raise ValueError(f"counts are all zero{'' if box is None else ' in the domain'}")
        for k, axis in enumerate(axes):
            masses = _scaled(masses) * _along(_scaled(axis.factors), k, size)
        if not masses.any():
            raise ValueError("the volumes of the cells differ by too much for a float; pass masses as counts")
        self._edges = [axis.edges for axis in axes]
        self._levels: list[Floats] = []
        for k in reversed(range(size)):
            rows = masses.reshape(math.prod(len(axis.places) for axis in axes[:k]), -1)
            self._levels.insert(0, _levels(rows))
            masses = rows.sum(axis=1)

    def vectors(self, rows: Floats) -> Floats:
        """A value for each row of uniforms."""
        x, cells = np.empty(rows.shape), np.zeros(len(rows), np.int64)
        for k, (levels, edges) in enumerate(zip(self._levels, self._edges, strict=True)):
            invert_axis(levels, edges, rows[:, k], cells, x[:, k])
        return x
