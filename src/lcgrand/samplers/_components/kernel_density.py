"""SciPy's ``gaussian_kde``, as the mixture of normals that it is."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from scipy import stats

from ..._runtime.tables import Table
from .._base.arrays import Array, Floats, log, real_array
from .._base.component import Component, ProposalDensity
from .._base.weights import cumulate
from .multivariate import MultivariateNormal
from .normal_sum import NormalSum

_DENSITY_METHODS = "__call__", "evaluate", "pdf", "logpdf", "resample"


class KernelDensity(Component):
    """A row's first uniform picks a data point by its weight, and the rest add the kernel's normal noise."""

    def __init__(self, kde: Any, name: str) -> None:
        for method in _DENSITY_METHODS:
            if getattr(type(kde), method) is not getattr(stats.gaussian_kde, method):
                raise TypeError(
                    f"{name} overrides gaussian_kde's {method}, so it may not be a mixture of normals; "
                    "give its density to Inversion as pdf="
                )
        self._centres = real_array(kde.dataset.T, f"the dataset of {name}")
        self._weights = real_array(kde.weights, f"the weights of {name}")
        self._covariance = real_array(kde.covariance, f"the covariance of {name}")
        self._selector = Table(cumulate(self._weights, f"{name}.weights"))
        size = self._centres.shape[1]
        self._noise = MultivariateNormal(np.zeros(size), self._covariance)
        self._width, self._shape = 1 + size, (size,) if size > 1 else ()

    @property
    def origin(self) -> float:
        """A data point, if univariate data lie so far from 0 that it is exact to subtract; otherwise 0."""
        low, high = float(self._centres.min()), float(self._centres.max())
        return low if high - low < min(abs(low), abs(high)) else 0.0

    def density(self, origin: float = 0.0) -> NormalSum:
        """The density of a univariate estimate, as a function of the distance from `origin`."""
        return NormalSum(self._centres[:, 0] - origin, self._weights, math.sqrt(self._covariance[0, 0]))

    def _apply(self, rows: Floats) -> Array:
        values = self._noise._apply(np.ascontiguousarray(rows[:, 1:]))
        values += self._centres.take(self._selector.apply(np.ascontiguousarray(rows[:, 0])), axis=0)
        return values.reshape(len(rows), *self._shape)

    def _proposal_density(self) -> ProposalDensity | None:
        if self._shape:
            return None
        density = self.density()
        return ProposalDensity(
            density.pdf, lambda x: log(density.pdf(x)), (-math.inf, math.inf), lambda u: density.marks()
        )
