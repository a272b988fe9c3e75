"""The multivariate normal distribution."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from ..._distributions.records import STANDARD_NORMAL
from ..._generator.vectors import map_rows
from .._base.arrays import Array, Floats, exp, log, real_array
from .._base.component import Component, ProposalDensity
from .._base.sampler import Sampler
from .._base.source import Source
from .covariance import factor_of

# How far from symmetric or semidefinite a covariance may be, as a correlation, and count as rounded.
_SLACK = 1e-8
_NORMAL = STANDARD_NORMAL.implementations["inversion"]


class MultivariateNormal(Sampler):
    """Sample ``mean + A z``, where ``A A' = cov`` and z holds standard normals drawn by inversion.

    A is the lower Cholesky factor, or a pivoted one if `cov` is singular or nearly so. A value takes one
    uniform for each coordinate.

    Parameters
    ----------
    mean : array_like, shape (d,)
    cov : array_like, shape (d, d)
        Symmetric and positive semidefinite.

    Examples
    --------
    >>> MultivariateNormal([0, 1], [[2, 1], [1, 2]]).sample(2, rng=1).round(3)
    array([[-0.862, -0.147],
           [ 0.144,  1.648]])
    """

    def __init__(self, mean: ArrayLike, cov: ArrayLike) -> None:
        single = getattr(cov, "dtype", None) == np.float32
        centre, matrix = real_array(mean, "mean"), real_array(cov, "cov")
        if centre.ndim != 1 or not len(centre):
            raise ValueError(f"mean must be a non-empty vector, not of shape {centre.shape}")
        if matrix.shape != 2 * centre.shape:
            raise ValueError(f"cov must have shape {2 * centre.shape} to match mean, not {matrix.shape}")
        for name, array in ("mean", centre), ("cov", matrix):
            if not np.isfinite(array).all():
                raise ValueError(f"{name} must be finite, but it holds NaN or infinity")
        self._mean, self._factor = centre, factor_of(matrix, 1e-5 if single else _SLACK)
        self._width, self._shape = len(centre), centre.shape
        self._freeze(centre, matrix.astype(np.float32) if single else matrix)

    def _apply(self, rows: Floats) -> Array:
        return self._placed(_NORMAL.apply(rows))

    def _by_inversion(self) -> Component:
        return self

    def _meets_tail(self, rows: Floats) -> bool:
        used = rows[:, self._factor.any(axis=0)]  # a singular covariance ignores some uniforms
        return bool(((used == 0) | (used == 1)).any())

    def _placed(self, z: Floats) -> Floats:
        map_rows(self._mean, self._factor, z)
        return z

    def _proposal_density(self) -> ProposalDensity | None:
        size = len(self._mean)
        if not self._factor.any(axis=0).all():
            return None  # it is singular
        inverse = np.ascontiguousarray(np.linalg.inv(self._factor), np.float64)
        constant = np.linalg.slogdet(inverse)[1] - size / 2 * math.log(2 * math.pi)

        def logpdf(x: Floats) -> Floats:
            z = x - self._mean
            map_rows(np.zeros(size), inverse, z)
            logs: Floats = constant - np.square(z).sum(axis=1) / 2
            return logs

        def probe_points(u: Floats) -> Floats:
            """Points in 32 directions for each probability, as far out as that tail of the radius."""
            z = _NORMAL.apply(Source(0, workers=1).uniforms(32 * len(u) * size).reshape(-1, size))
            radius = np.sqrt(size - 2 * log(np.repeat(np.minimum(u, 1 - u), 32)))
            return self._placed(z * (radius / np.sqrt(np.square(z).sum(axis=1)))[:, None])

        return ProposalDensity(lambda x: exp(logpdf(x)), logpdf, (-math.inf, math.inf), probe_points)
