"""What `Inversion` asks of a distribution, however it was given."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._runtime.tables import Table
from .._base.arrays import Array, Floats, log
from .._base.component import ProposalDensity
from .._density.domain import Domain
from .._density.ppf import Ppf


class Quantiles:
    """A distribution's three functions, on flat arrays without NaN."""

    #: The table that is the quantile function, if there is one.
    table: Table | None = None
    #: The estimated largest error in u.
    error = 0.0
    #: Whether `pdf` accounts for all the mass, and is accurate enough for a proposal.
    has_density = False
    #: The type of a quantile.
    dtype: np.dtype[Any] = np.dtype(np.float64)

    def __init__(self, domain: Domain | tuple[float, float]) -> None:
        self.low, self.high = map(float, (domain.low, domain.high) if isinstance(domain, Domain) else domain)

    def quantile(self, u: Floats) -> Floats:
        """The quantiles of contiguous u strictly between 0 and 1."""
        assert self.table is not None
        x: Floats = self.table.apply(u)
        return x

    def as_table(self) -> tuple[Table | None, Array | None]:
        """The table that gives the quantiles, if any, and the array that its results index, if any."""
        return self.table, None

    def cdf(self, x: Floats) -> Floats:
        raise NotImplementedError

    def level(self, x: Floats) -> Floats:
        """The u at which the quantiles pass x."""
        return np.clip(self.cdf(x), 0.0, 1.0)

    def clip(self, x: Array, low: Floats, high: Floats) -> Array:
        """Quantiles, moved to within the bounds."""
        return np.clip(x, low, high)

    def _density(self, x: Floats) -> Floats:
        """The density at finite points of the domain."""
        raise NotImplementedError

    def _at_ends(self, u: Floats) -> Floats:
        """The quantiles of 0 and 1."""
        return np.where(u == 0, self.low, self.high)

    def ppf(self, u: Floats) -> Floats:
        x = np.full(len(u), np.nan)
        inside, ends = (u > 0) & (u < 1), (u == 0) | (u == 1)
        x[inside], x[ends] = self.quantile(u[inside]), self._at_ends(u[ends])
        return x

    def infinite_ends(self) -> tuple[bool, bool]:
        """Whether the lower and the upper tail are unbounded."""
        low, high = np.isinf(self._at_ends(np.array([0.0, 1.0])))
        return bool(low), bool(high)

    def pdf(self, x: Floats) -> Floats:
        inside, pdf = (x >= self.low) & (x <= self.high) & np.isfinite(x), np.zeros(len(x))
        pdf[inside] = self._density(x[inside])
        return pdf

    def proposal_density(self) -> ProposalDensity | None:
        if not self.has_density:
            return None
        support = self.low, self.high
        return ProposalDensity(self.pdf, lambda x: log(self.pdf(x)), support, self.quantile)


class GivenQuantiles(Quantiles):
    """A user's own quantile function."""

    def __init__(self, function: Any, domain: Domain) -> None:
        super().__init__(domain)
        self._ppf = Ppf(function, domain)

    def quantile(self, u: Floats) -> Floats:
        return self._ppf.quantile(u)

    def cdf(self, x: Floats) -> Floats:
        return self._ppf(x)

    def _density(self, x: Floats) -> Floats:
        return self._ppf.density(x)

    def _at_ends(self, u: Floats) -> Floats:
        return self._ppf.at_ends(u, super()._at_ends(u))
