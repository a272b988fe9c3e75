"""Densities that are exponential or a power law between knots, inverted exactly.

Both are one case. Let s be the share of the way across an interval: in x for an exponential, and in log x for
a power law. Then the density of s is proportional to exp(g s), and g is called the interval's rise. The power
law 1 / x has a rise of 0, and needs no formula of its own.
"""

from __future__ import annotations

import numpy as np

from ..._runtime.tables import Table, running_shares
from .._base.arrays import LN2, Floats, Indices, Mask, exp, expm1, log, log1p
from .._density.domain import Domain
from .knots import interval_of, is_weight, overlap, refuse_lines, without_repeats
from .quantiles import Quantiles

#: As in knots.c.
_STEEPEST = 690.0
#: A rise this small gives the bits of a flat density, and can be divided by.
_FLAT = 2.0**-60


def _log_ratio(a: Floats, b: Floats) -> Floats:
    """log(b / a) for positive floats, with all its digits however close or far apart they are."""
    (below, down), (above, up) = np.frexp(a), np.frexp(b)
    logs: Floats = log(above / below) + (up - down) * LN2
    close = np.abs(logs) < 0.7
    logs[close] = log1p((b[close] - a[close]) / a[close])
    return logs


def _distance(a: Floats, b: Floats, log_x: bool) -> Floats:
    return _log_ratio(a, b) if log_x else b - a


def _mean_height(rise: Floats) -> Floats:
    """The mean of exp(rise s) on [0, 1], over its maximum."""
    return expm1(-np.abs(rise)) / -np.abs(rise)


class _LogKnots(Quantiles):
    """Interval i runs from the height ``left[i]`` at ``x[i]`` to ``right[i]`` at the next knot."""

    has_density = True

    def __init__(self, x: Floats, left: Floats, right: Floats, log_x: bool) -> None:
        super().__init__((x[0], x[-1]))
        self._x, self._log_x, self._spans = x, log_x, _distance(x[:-1], x[1:], log_x)
        rise = _log_ratio(left, right) + self._spans * log_x
        self._rise = rise = np.where(np.abs(rise) < _FLAT, _FLAT, rise)
        factors = [np.where(rise > 0, right, left), self._spans, _mean_height(rise)]
        if log_x:  # the density of log x is x times that of x
            factors.append(np.where(rise > 0, x[1:], x[:-1]))
        # The exponents are kept apart, since the product may be out of range before it is scaled.
        masses, powers = np.ones(len(rise)), np.zeros(len(rise), np.int32)
        for mantissas, exponents in map(np.frexp, factors):
            masses *= mantissas
            powers += exponents
        masses = np.ldexp(masses, powers - powers.max())
        self._levels, self._shares = running_shares(masses), masses / masses.sum()
        columns = [rise, expm1(np.minimum(rise, _STEEPEST)), *[self._spans] * log_x]
        rows = np.column_stack([self._levels, x, *(np.append(column, 1.0) for column in columns)])
        self.table = Table(self._levels[1:], rows, kernel="power_density" if log_x else "exponential_density")

    def _locate(self, x: Floats) -> tuple[Indices, Floats]:
        """Each point's interval, and its share of the way across."""
        k = interval_of(x, self._x)
        left = self._x[k]
        return k, _distance(left, np.clip(x, left, self._x[k + 1]), self._log_x) / self._spans[k]

    def cdf(self, x: Floats) -> Floats:
        k, s = self._locate(x)
        start, end, rise = self._levels[k], self._levels[k + 1], self._rise[k]
        # expm1(rise s) / expm1(rise), in a form that cannot overflow
        share = expm1(-np.abs(rise) * s) / expm1(-np.abs(rise)) * exp(np.maximum(rise, 0.0) * (s - 1))
        return np.where(s >= 1, end, np.minimum(start + (end - start) * share, end))

    def _density(self, x: Floats) -> Floats:
        k, s = self._locate(x)
        rise = self._rise[k]
        logs = log(self._shares[k] / _mean_height(rise)) - log(self._spans[k]) + rise * (s - (rise > 0))
        return exp(logs - log(x) if self._log_x else logs)


def _refuse_unless_positive(values: Floats, positive: Mask, name: str, places: range, advice: str) -> None:
    if not positive.all():
        k = int(np.argmin(positive))
        raise ValueError(
            f"{name}[{places[k]}] is {values[k]:g}, but on a logarithmic scale it must be positive and "
            f'finite; leave that knot out, as with domain=, or use interpolation="{advice}"'
        )


def _height_at(x: float, knots: Floats, heights: Floats, log_x: bool) -> float:
    """The height at x of the curve through two rising knots."""
    if x in knots:
        return float(heights[int(x == knots[1])])
    high = int(heights[1] > heights[0])  # from the higher end, so that nothing overflows
    part, whole = _distance(knots[[high, high]], np.array([x, knots[1 - high]]), log_x)
    root = exp(part / whole / 2 * _log_ratio(heights[[high]], heights[[1 - high]]))[0]
    return float(max(heights[high] * root * root, heights[1 - high]))


def log_table_quantiles(knots: Floats, density: Floats, domain: Domain, *, log_x: bool) -> Quantiles:
    """A knot that is repeated is a jump. Only the knots that reach into the domain must be positive."""
    step = -1 if knots[-1] < knots[0] else 1
    knots, density = knots[::step], density[::step]
    good_knots, good_heights = (knots > 0) | (not log_x), is_weight(density) & (density > 0)
    usable = good_knots & good_heights
    pieces, x = overlap(knots, ~(usable[:-1] & usable[1:]), domain)
    part = slice(pieces.start, pieces.stop + 1)
    places, knots, heights = range(len(knots))[::step][part], knots[part], density[part].copy()
    _refuse_unless_positive(knots, good_knots[part], "x", places, "log-linear")
    _refuse_unless_positive(heights, good_heights[part], "density", places, "linear")
    # The domain may cut the outer two intervals.
    heights[0], heights[-1] = (
        _height_at(x[0], knots[:2], heights[:2], log_x),
        _height_at(x[-1], knots[-2:], heights[-2:], log_x),
    )
    refuse_lines(x, heights)
    x, left, right = without_repeats(x, heights[:-1], heights[1:])
    return _LogKnots(x, left, right, log_x)
