"""The quantile table of a univariate ``gaussian_kde``. The places of its modes are known, so none is missed."""

from __future__ import annotations

from functools import partial

import numpy as np

from .._base.arrays import log
from .._components.normal_sum import REACH, NormalSum
from .._density.density import Density
from .._density.domain import MAX_POINTS, Domain
from .quantiles import Quantiles
from .tabulate import tabulate_density

#: In a domain where no normal reaches this logarithm of its full height, the series have too few digits.
_FAR_TAIL = -30
#: A normal whose logarithm is this far below the highest one's adds nothing.
_IGNORED = 60


def kde_quantiles(normals: NormalSum, given: Domain, tolerance: float) -> Quantiles:
    peaks = normals.log_peaks(given.low, given.high)
    chosen = peaks > peaks.max() - _IGNORED
    nearest = np.clip(normals.centres[chosen], given.low, given.high)
    if peaks.max() > _FAR_TAIL:
        density = Density(normals.pdf, None)
    else:
        terms = partial(
            normals.log_terms, chosen=normals.centres[chosen], log_weights=log(normals.weights[chosen])
        )
        density = Density(None, terms)
    low = max(given.low, nearest[0] - REACH * normals.sigma)
    high = min(given.high, nearest[-1] + REACH * normals.sigma)
    marks = normals.marks()
    marks = marks[(marks > low) & (marks < high)]
    if len(marks) > MAX_POINTS:
        raise ValueError(
            f"the data of the gaussian_kde fall in {len(marks)} separate stretches of 8 bandwidths, and the "
            f"limit for a table is {MAX_POINTS}; Mixture([kde], [1]) samples it without one"
        )
    quantiles = tabulate_density(density, Domain.parse((low, high), marks), tolerance)
    quantiles.low, quantiles.high = given.low, given.high
    return quantiles
