"""Student's t cdf and the chi-square quantile for one number of degrees of freedom, as tables.

Both are accurate relative to the tail's own size, as far out as a float goes. They are built from the
kernels' own exp and log, so their bits are the same on every CPU.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._distributions.records import STANDARD_NORMAL
from ..._runtime.tables import Table
from .._base.arrays import Floats, exp, expm1, horner, log1p

_NORMAL = STANDARD_NORMAL.implementations["inversion"]
#: The Chebyshev-Lobatto nodes of a quintic on [0, 1], without the last, which is the next one's first.
_NODES = np.array([0, 3 - math.sqrt(5), 5 - math.sqrt(5), 3 + math.sqrt(5), 5 + math.sqrt(5)]) / 8
#: The positive half of the 8-point Gauss-Legendre rule on [-1, 1].
_GAUSS_POINTS = 0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
_GAUSS_WEIGHTS = 0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
#: (exp(y) - 1 - y) / y**2, as a series in y.
_EXCESS = np.array([1 / math.factorial(n + 2) for n in range(12)])[:, None]
#: Both densities fall about as exp(-v**2 / 2). They are integrated this far, which is well past the least
#: float, and so they are raised by the factor exp(_LIFT).
_REACH, _LIFT = 40.0, 300.0
#: Beyond this the t distribution is the normal, to within rounding.
_MOST_DF = 1e30


class _Curve:
    """The quintics through each six consecutive points of 5 n + 1, whose x rise by less than 64 in all."""

    def __init__(self, x: Floats, y: Floats) -> None:
        self._low, self._high = x[0], x[-1]
        picks = np.arange(6)[:, None] + np.arange(0, len(x) - 1, 5)
        u, c = self._unit(x)[picks], y[picks]
        t = u - u[0]
        for order in range(1, 6):  # Newton's divided differences
            c[order:] = (c[order:] - c[order - 1 : -1]) / (t[order:] - t[:-order])
        for order in range(4, 0, -1):  # from Newton's form to powers of t
            for power in range(order, 5):
                c[power] -= t[order] * c[power + 1]
        rows = np.column_stack([u[0], np.full(len(u[0]), np.inf), c.T])
        self._table = Table(np.append(u[0, 1:], 1.0), rows)

    def _unit(self, x: Floats) -> Floats:
        u: Floats = np.clip(x, self._low, self._high)
        u -= self._low
        u *= 1 / 64
        return u

    def __call__(self, x: Floats) -> Floats:
        y: Floats = self._table.apply(self._unit(x))
        return y


def _nodes(detail: float) -> Floats:
    """Nodes from 0 to `_REACH`, for a function whose shape changes over the distance `detail` near 0."""
    ends = [0.0]
    while ends[-1] < _REACH:
        ends.append(ends[-1] + min((detail + ends[-1]) / 48, 1 / 8))
    starts = np.array(ends[:-1])[:, None]
    return np.append(starts + np.diff(ends)[:, None] * _NODES, ends[-1])


def _masses(density: Callable[[Floats], Floats], x: Floats) -> Floats:
    """The integral between each point and the next."""
    half = np.diff(x) / 2
    middle, total = x[:-1] + half, np.zeros(len(half))
    for point, weight in zip(_GAUSS_POINTS, _GAUSS_WEIGHTS, strict=True):
        total += weight * (density(middle - point * half) + density(middle + point * half))
    return total * half


def _sums_from_the_right(masses: Floats) -> Floats:
    return np.append(np.cumsum(masses[::-1])[::-1], 0.0)


def _tail_factor(df: float) -> _Curve:
    """P(T > t) exp(w**2 / 2) as a function of w, where w**2 = df log(1 + t**2 / df). It varies slowly."""

    def density(w: Floats) -> Floats:
        ratio = w * w / df
        return exp(_LIFT - w * w / 2) * np.sqrt(ratio / -expm1(-ratio))

    w = _nodes(min(1.0, math.sqrt(df)))
    tails = _sums_from_the_right(_masses(density, w))
    factors = tails / exp(_LIFT - w * w / 2)
    return _Curve(w, factors / (2 * factors[0]))


def _log_chi_square(df: float) -> _Curve:
    """log(W / df) for a chi-square W, as a function of the normal quantile of its cdf."""
    shape = df / 2

    def density(y: Floats) -> Floats:
        excess = np.where(np.abs(y) < 0.25, y * y * horner(_EXCESS, y), expm1(y) - y)
        return exp(_LIFT - shape * excess)

    # At these points, the excess is about eta**2 / 2 on both sides.
    eta = _nodes(min(1.0, math.sqrt(shape))) / math.sqrt(shape)
    falling = -eta * np.sqrt(1 + eta * eta / 4)
    y = np.append(falling[:0:-1], log1p(eta + eta * eta / 2))
    masses = _masses(density, y)
    below, above = np.append(0.0, np.cumsum(masses)), _sums_from_the_right(masses)
    tails = np.minimum(below, above) / below[-1]
    # The quintics whose nodes are all in the range of the normal quantile. No uniform is near the top.
    usable = np.flatnonzero(((below / below[-1] >= 2.0**-1022) & (above / below[-1] >= 1e-20))[::5])
    kept = slice(5 * usable[0], 5 * usable[-1] + 1)
    z = _NORMAL.apply(tails[kept])
    return _Curve(np.where(below[kept] < above[kept], z, -z), y[kept])


class Student:
    """Turns rows of normals into the uniforms of a t copula."""

    def __init__(self, df: float) -> None:
        self._df = min(df, _MOST_DF)
        self._tail_factor, self._log_chi_square = _tail_factor(self._df), _log_chi_square(self._df)

    def tails(self, z: Floats, u: Floats) -> Floats:
        """P(T > abs(t)) for t = z / sqrt(W / df), where column j of z shares the quantile W of ``u[j]``."""
        y = self._log_chi_square(_NORMAL.apply(u))
        # With few degrees of freedom, t**2 can overflow. Then part of it is added after the logarithm.
        bounded = np.maximum(y, -600.0)
        squares = z * z
        squares *= exp(-bounded) / self._df
        w = log1p(squares)
        if (bounded != y).any():
            w += (bounded - y) * (z != 0)
        w *= self._df
        tails = exp(w * -0.5)
        tails *= self._tail_factor(np.sqrt(w, out=w))
        return tails
