"""The quantiles of a discrete distribution: the least value whose cdf reaches u."""

from __future__ import annotations

import numpy as np

from ..._runtime.tables import Table
from .._base.arrays import Array, Floats, Integers
from .._pmf import Masses
from .quantiles import Quantiles


def _rounded_up(levels: Floats) -> Floats:
    """A cdf raised by a few roundings. A table wants its first entry above u, and F(x) must still give x."""
    raised: Floats = np.minimum(levels + (2.0**-46 * np.minimum(levels, 1 - levels) + 2.0**-52 * levels), 1.0)
    return raised


def _floor(x: Floats) -> Integers:
    """The integer at or below each point, within int64."""
    k = np.floor(np.clip(x, -(2.0**63), 2.0**63 - 1024)).astype(np.int64)
    return np.where(x >= 2.0**63, np.iinfo(np.int64).max, k)


class IntegerQuantiles(Quantiles):
    dtype = np.dtype(np.int64)

    def __init__(self, masses: Masses, ends: tuple[float, float]) -> None:
        super().__init__(ends)
        self.masses, self.error = masses, masses.error
        self.table = masses.table(np.maximum.accumulate(_rounded_up(masses.levels)))

    def cdf(self, x: Floats) -> Floats:
        return np.where(x < -(2.0**63), 0.0, self.masses.cdf(_floor(x)))

    def level(self, x: Floats) -> Floats:
        return _rounded_up(self.cdf(x))

    def _density(self, x: Floats) -> Floats:
        return np.where(x == np.floor(x), self.masses.pmf(_floor(x)), 0.0)

    def clip(self, x: Array, low: Floats, high: Floats) -> Array:
        clipped: Array = np.clip(x, _floor(np.ceil(low)), _floor(high))
        return clipped


class AtomQuantiles(Quantiles):
    """Atoms at increasing floats, which need not be whole."""

    def __init__(self, values: Floats, weights: Floats) -> None:
        super().__init__((values[0], values[-1]))
        self._values = values
        self._ranks = IntegerQuantiles(Masses(np.arange(len(values)), weights), (0, len(values) - 1))

    def quantile(self, u: Floats) -> Floats:
        return self._values.take(self._ranks.quantile(u).astype(np.intp, copy=False))

    def as_table(self) -> tuple[Table | None, Array | None]:
        return self._ranks.table, self._values

    def cdf(self, x: Floats) -> Floats:
        return self._ranks.cdf(np.searchsorted(self._values, x, side="right").astype(np.float64) - 1)

    def level(self, x: Floats) -> Floats:
        return _rounded_up(self.cdf(x))

    def _density(self, x: Floats) -> Floats:
        rank = np.searchsorted(self._values, x)
        return np.where(self._values[rank] == x, self._ranks.pdf(rank.astype(np.float64)), 0.0)
