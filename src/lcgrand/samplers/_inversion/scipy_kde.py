"""The quantile table of a univariate ``gaussian_kde``. Its data show the search where the modes are."""

from __future__ import annotations

from functools import partial

import numpy as np

from .._base.arrays import Floats, log
from .._components.kernel_density import KernelDensity
from .._components.normal_sum import REACH
from .._density.density import Density
from .._density.domain import MAX_POINTS, Domain
from .quantiles import Quantiles
from .tabulate import tabulate_density

#: In a domain where no normal reaches this logarithm of its full height, the series have too few digits.
_FAR_TAIL = -30
#: A normal whose logarithm is this far below the highest one's adds nothing.
_IGNORED = 60


class _Shifted(Quantiles):
    """Quantiles that were tabulated as distances from `origin`, where the floats are closer together."""

    has_density = True

    def __init__(self, distances: Quantiles, origin: float, domain: Domain) -> None:
        super().__init__(domain)
        self._distances, self._origin, self.error = distances, origin, distances.error
        self.table = None if origin else distances.table

    def quantile(self, u: Floats) -> Floats:
        return np.clip(self._distances.quantile(u) + self._origin, self.low, self.high)

    def cdf(self, x: Floats) -> Floats:
        return self._distances.cdf(x - self._origin)

    def _density(self, x: Floats) -> Floats:
        return self._distances.pdf(x - self._origin)


def kde_quantiles(kde: KernelDensity, given: Domain, tolerance: float) -> Quantiles:
    origin = kde.origin
    normals, low, high = kde.density(origin), given.low - origin, given.high - origin
    peaks = normals.log_peaks(low, high)
    chosen = peaks > peaks.max() - _IGNORED
    nearest = np.clip(normals.centres[chosen], low, high)
    if peaks.max() > _FAR_TAIL:
        density = Density(normals.pdf, None)
    else:
        terms = partial(
            normals.log_terms, chosen=normals.centres[chosen], log_weights=log(normals.weights[chosen])
        )
        density = Density(None, terms)
    low = max(low, nearest[0] - REACH * normals.sigma)
    high = min(high, nearest[-1] + REACH * normals.sigma)
    marks = normals.marks()
    marks = marks[(marks > low) & (marks < high)]
    if len(marks) > MAX_POINTS:
        raise ValueError(
            f"the data of the gaussian_kde fall in {len(marks)} separate stretches of 8 bandwidths, and the "
            f"limit for a table is {MAX_POINTS}; Mixture([kde], [1]) samples it without one"
        )
    return _Shifted(tabulate_density(density, Domain.parse((low, high), marks), tolerance), origin, given)
