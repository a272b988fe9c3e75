"""Densities that are constant or linear between knots, inverted exactly."""

from __future__ import annotations

import numpy as np

from ..._runtime.tables import Table, running_shares
from .._base.arrays import Floats, Indices, Mask
from .._base.weights import scaled_weights
from .._density.domain import Domain
from .quantiles import Quantiles


def no_mass(domain: Domain, reason: str) -> ValueError:
    return ValueError(f"domain ({domain.low:g}, {domain.high:g}) is empty of mass: {reason}")


def overlap(x: Floats, unusable: Mask, domain: Domain) -> tuple[slice, Floats]:
    """The intervals that reach into the domain, and their knots with the outer two moved to its ends.

    A domain that is meant to end at a knot may pass it by a rounding error, as 0.3 passes 3 * 0.1. If the
    interval beyond that knot is `unusable`, the domain ends at the knot.
    """
    low, high = max(domain.low, x[0]), min(domain.high, x[-1])
    if not low < high:
        raise no_mass(domain, f"the knots run from {x[0]:g} to {x[-1]:g}")
    first, last = int(np.searchsorted(x, low, side="right")) - 1, int(np.searchsorted(x, high))
    if last - first > 1 and unusable[first] and _is_rounded(low, x[first + 1], x[first]):
        first, low = first + 1, x[first + 1]
    if last - first > 1 and unusable[last - 1] and _is_rounded(high, x[last - 1], x[last]):
        last, high = last - 1, x[last - 1]
    knots = x[first : last + 1]
    if (low, high) != (knots[0], knots[-1]):
        knots = np.concatenate([[low], knots[1:-1], [high]])
    return slice(first, last), knots


def _is_rounded(end: float, knot: float, next_knot: float) -> bool:
    """Whether `end` is `knot` to the precision of float32, and a negligible way towards the next knot."""
    width = abs(next_knot - knot)
    # A knot that is meant to be 0 has the rounding error of its neighbours.
    rounding = max(2.0**-23 * abs(knot), 1e-12 * width if width < np.inf else 0.0)
    return abs(end - knot) <= min(rounding, 1e-3 * width)


def is_weight(values: Floats) -> Mask:
    return (values >= 0) & (values < np.inf)


def _scaled_part(values: Floats, part: slice, step: int, name: str, domain: Domain) -> Floats:
    """The checked and scaled ``values[part]``. An error gives the user's index, which runs by `step`."""
    if values.any() and not values[part].any():
        raise no_mass(domain, "the density is 0 there")
    return scaled_weights(values[part], name, range(len(values))[::step][part])


def without_repeats(x: Floats, *columns: Floats) -> tuple[Floats, ...]:
    """The knots, and the columns of values for each interval, without the intervals of no width."""
    wide = x[1:] > x[:-1]
    if wide.all():
        return x, *columns
    return np.append(x[:1], x[1:][wide]), *(column[wide] for column in columns)


def interval_of(x: Floats, knots: Floats) -> Indices:
    """The interval that holds each point, or else the nearest one."""
    k: Indices = np.clip(np.searchsorted(knots, x, side="right") - 1, 0, len(knots) - 2)
    return k


class _Knots(Quantiles):
    """Interval i has the mass ``masses[i]``. `tilt` is its density at the left over its mean: 1 if flat."""

    has_density = True

    def __init__(self, x: Floats, masses: Floats, tilt: Floats | None, domain: Domain) -> None:
        if not masses.any():
            raise no_mass(domain, "the density is 0 there")
        super().__init__((x[0], x[-1]))
        self._x, self._levels, self._tilt = x, running_shares(masses), tilt
        self._shares = masses / masses.sum()
        if tilt is None:
            self.table = Table(
                self._levels[1:], np.column_stack([self._levels, x]), kernel="constant_density"
            )
        else:
            rows = np.column_stack([self._levels, x, np.append(tilt, 1.0)])
            self.table = Table(self._levels[1:], rows, kernel="linear_density")

    def _locate(self, x: Floats) -> tuple[Indices, Floats, Floats | float]:
        """Each point's interval, its share of the way across, and the interval's tilt."""
        k = interval_of(x, self._x)
        left, right = self._x[k], self._x[k + 1]
        return (
            k,
            (np.clip(x, left, right) - left) / (right - left),
            1.0 if self._tilt is None else self._tilt[k],
        )

    def cdf(self, x: Floats) -> Floats:
        k, s, tilt = self._locate(x)
        start, end = self._levels[k], self._levels[k + 1]
        cdf: Floats = np.minimum(start + (end - start) * s * (tilt + (1 - tilt) * s), end)
        return np.where(s == 1, end, cdf)

    def _density(self, x: Floats) -> Floats:
        k, s, tilt = self._locate(x)
        density: Floats = self._shares[k] / (self._x[k + 1] - self._x[k]) * (tilt + 2 * (1 - tilt) * s)
        return density


def _refuse_counts_of_points(counts: Floats, edges: Floats, step: int, domain: Domain) -> None:
    """A bin of no width inside the domain must be empty, since no density can hold its count."""
    wrong = (edges[1:] == edges[:-1]) & (counts != 0) & (edges[1:] >= domain.low) & (edges[1:] <= domain.high)
    if wrong.any():
        k = int(np.argmax(wrong[::step]))
        raise ValueError(
            f"counts[{k}] is {counts[::step][k]:g}, but its bin at {edges[::step][k]:.10g} has no width; "
            "for mass at one point, use a Mixture with a Discrete"
        )


def histogram_quantiles(counts: Floats, edges: Floats, domain: Domain, *, density: bool = False) -> Quantiles:
    """`counts` are the masses of the bins, or with `density` their heights. Only the domain's are read."""
    step = -1 if edges[-1] < edges[0] else 1
    counts, edges = counts[::step], edges[::step]
    if density:  # a finite height on no width is no mass, and np.histogram gives such an empty bin NaN
        counts = np.where((edges[1:] == edges[:-1]) & ~np.isinf(counts), 0.0, counts)
    _refuse_counts_of_points(counts, edges, step, domain)
    endless = np.isinf(edges[:-1]) | np.isinf(edges[1:])
    bins, x = overlap(edges, endless | ~is_weight(counts), domain)
    masses = _scaled_part(counts, bins, step, "counts", domain)
    edges, endless = edges[bins.start : bins.stop + 1], endless[bins]
    for k in 0, -1:  # only these can be overflow bins
        if endless[k] and masses[k]:
            place = range(len(counts))[::step][bins][k]
            raise ValueError(
                f"counts[{place}] is {counts[bins][k]:g}, but its bin has an infinite edge; "
                "give the bin a finite edge, or leave it out with domain="
            )
    finite = slice(int(endless[0]), len(x) - int(endless[-1]))
    x, edges, masses = x[finite], edges[finite], masses[~endless]
    if density:
        masses *= np.diff(x)
    else:
        for k in {0, len(masses) - 1}:  # the domain may cut these
            if masses[k]:
                masses[k] *= (x[k + 1] - x[k]) / (edges[k + 1] - edges[k])
    x, masses = without_repeats(x, masses)
    return _Knots(x, masses, None, domain)


def refuse_lines(x: Floats, heights: Floats) -> None:
    """Between two knots at one place, a third that stands above both is a line that would have no mass."""
    lines = (x[:-2] == x[2:]) & (heights[1:-1] > np.maximum(heights[:-2], heights[2:]))
    if lines.any():
        raise ValueError(
            f"the density has a peak of no width at x = {x[np.argmax(lines)]:.10g}; give it a width, or for "
            "mass at one point use a Mixture with a Discrete"
        )


def _height_at(x: float, knots: Floats, heights: Floats) -> float:
    """The height at x of the line through the first two knots."""
    share = (x - knots[0]) / (knots[1] - knots[0])
    return float(heights[0] * (1 - share) + heights[1] * share)


def _move_negative_knot(end: float, knots: Floats, heights: Floats) -> None:
    """Move a negative first knot along its line to the domain's `end`, if the line is not negative there."""
    if -np.inf < heights[0] < 0 <= heights[1] < np.inf:
        height = _height_at(end, knots, heights)
        if height >= 1e-12 * heights[0]:  # a line that reaches 0 just there may round to below it
            knots[0], heights[0] = end, max(height, 0.0)


def table_quantiles(knots: Floats, density: Floats, domain: Domain) -> Quantiles:
    """A knot that is repeated is a jump. Only the part within the domain must be a density."""
    step = -1 if knots[-1] < knots[0] else 1
    knots, density = knots[::step], density[::step]
    usable = is_weight(density)
    pieces, x = overlap(knots, ~(usable[:-1] & usable[1:]), domain)
    part = slice(pieces.start, pieces.stop + 1)
    knots = knots[part]
    if not usable[part].all():
        knots, density = knots.copy(), density.copy()
        _move_negative_knot(x[0], knots, density[part])
        _move_negative_knot(x[-1], knots[::-1], density[part][::-1])
    heights = _scaled_part(density, part, step, "density", domain)
    # The domain may cut the outer two intervals.
    heights[0], heights[-1] = _height_at(x[0], knots, heights), _height_at(x[-1], knots[::-1], heights[::-1])
    refuse_lines(x, heights)
    x, left, right = without_repeats(x, heights[:-1], heights[1:])
    means = (left + right) / 2
    tilt = np.divide(left, means, out=np.ones(len(means)), where=means > 0)
    means *= np.diff(x)
    return _Knots(x, means, tilt, domain)
