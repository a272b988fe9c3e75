"""Vectors with given marginals, joined by a Gaussian or a t copula."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._distributions.records import STANDARD_NORMAL
from ..._generator.vectors import map_rows
from ..._runtime.functions import NORMAL_CDF
from .._base.arrays import BLOCK, EPSILON, Array, Floats, Indices, Mask, real_array, real_number
from .._base.component import Component, common_type
from .._base.sampler import Sampler
from .._components.covariance import cholesky
from .._components.student import Student
from .marginals import as_marginals

MAX_MARGINALS = 2000
LEAST_DF = 0.01
_NORMAL = STANDARD_NORMAL.implementations["inversion"]
#: The range of the uniforms that every quantile function takes.
_LEAST, _GREATEST = 2.0**-1022, 1 - 2.0**-53


def _factor_of(matrix: Floats, slack: float) -> Floats:
    """The lower Cholesky factor of a correlation matrix, which may be off by `slack` from rounding."""

    def refuse(wrong: Mask, fault: str) -> None:
        if wrong.any():
            i, j = np.argwhere(wrong)[0]
            mirror = f"correlation[{j}, {i}] is {matrix[j, i]:.10g}"
            raise ValueError(f"correlation[{i}, {j}] is {matrix[i, j]:.10g}{fault.format(mirror)}")

    refuse(~np.isfinite(matrix), "; every entry must be finite")
    refuse(
        np.diag(np.abs(matrix.diagonal() - 1) > slack),
        ", but the diagonal must be 1; divide a covariance by the standard deviations of its row and column",
    )
    refuse(np.abs(matrix) > 1 + slack, ", so it is not positive definite; every entry must be from -1 to 1")
    refuse(np.abs(matrix - matrix.T) > slack, ", but {}; the matrix must be symmetric")
    lower, size = np.tril(matrix, -1), len(matrix)
    factor = cholesky(lower + lower.T + np.eye(size), 16 * size * EPSILON, pivoting=False)[0]
    if not factor.diagonal().all():
        k = int(np.argmin(factor.diagonal() > 0))
        raise ValueError(
            f"correlation is not positive definite: row {k} contradicts the rows before it or is fixed by "
            f"them, so correlation[:{k + 1}, :{k + 1}] is not; shrink the matrix towards the identity"
        )
    return factor


class Copula(Sampler):
    """Sample vectors whose coordinates have the given marginals, joined by a Gaussian or a t copula.

    A value starts as standard normals z with the given correlation, drawn by inversion. Coordinate i is the
    quantile of marginal i at ``Phi(z[i])``. With `df`, it is the quantile at the t cdf of
    ``z[i] / sqrt(W / df)``, where W is one chi-square for the whole vector. A value takes one uniform for
    each coordinate, and then one for W.

    Parameters
    ----------
    correlation : array_like, shape (d, d)
        The correlation of z: symmetric and positive definite, with ones on its diagonal.
    marginals : sequence of distributions
        Up to 2,000 univariate SciPy distributions, or lcgrand samplers whose `dimension` is 1.
    df : float, optional
        The degrees of freedom of a t copula, finite and at least 0.01. Left out, the copula is Gaussian.

    Raises
    ------
    ValueError
        If `correlation` is not a correlation matrix of full rank. The message names the entry or the row.

    Examples
    --------
    >>> from scipy import stats
    >>> claims = Copula([[1, 0.8], [0.8, 1]], [stats.gamma(2), stats.poisson(30)], df=4)
    >>> claims.sample(3, rng=1).round(2)
    array([[ 1.04, 26.  ],
           [ 2.48, 32.  ],
           [ 0.38, 22.  ]])
    >>> claims.dimension
    3
    """

    def __init__(self, correlation: ArrayLike, marginals: Iterable[Any], *, df: float | None = None) -> None:
        if not np.iterable(marginals) or isinstance(marginals, str | dict | set):
            raise TypeError(f"marginals must be a sequence of distributions, not {type(marginals).__name__}")
        marginals = tuple(marginals)
        size = len(marginals)
        if not 0 < size <= MAX_MARGINALS:
            raise ValueError(
                f"marginals has {size} entries; give at least 1, and the limit is {MAX_MARGINALS}"
            )
        if df is not None and not LEAST_DF <= (df := real_number(df, "df")) < math.inf:
            raise ValueError(
                f"df must be finite and at least {LEAST_DF}, not {df:g}; leave it out for a Gaussian copula"
            )
        matrix = real_array(correlation, "correlation")
        if matrix.shape != (size, size):
            raise ValueError(
                f"correlation must have shape {size, size} to match marginals, not {matrix.shape}"
            )
        single = np.asarray(correlation).dtype == np.float32
        self._factor = _factor_of(matrix, 1e-5 if single else 1e-8)
        self._marginals = as_marginals(marginals)
        self._student = None if df is None else Student(df)
        self._width, self._shape = size + (df is not None), (size,)
        self._dtype = common_type(marginal.dtype for marginal in self._marginals)
        self._freeze(matrix.astype(np.float32) if single else matrix, marginals, df=df)

    def _by_inversion(self) -> Component:
        return self

    def _infinite_ends(self) -> tuple[bool, bool]:
        unbounded = any(marginal.is_unbounded for marginal in self._marginals)
        return unbounded, unbounded  # a negative correlation takes either end of a uniform to either tail

    def _block_size(self) -> int:
        return max(2 * BLOCK // self._shape[0], 512)  # each marginal costs a few calls for each block

    def _uniforms(self, rows: Floats) -> tuple[Floats, Callable[[int, Indices], Floats]]:
        """The copula's own u, with a row for each coordinate, and a function that gives 1 - u in a row."""
        size = self._shape[0]
        z = _NORMAL.apply(rows[:, :size])
        map_rows(np.zeros(size), self._factor, z)
        z = np.ascontiguousarray(z.T)
        if self._student is None:
            return NORMAL_CDF.apply(z), lambda k, places: NORMAL_CDF.apply(-z[k, places])
        tails = self._student.tails(z, rows[:, size])
        # The tail where z is negative, and 1 less the tail elsewhere. np.where would be slower.
        u = ~np.signbit(z) - np.copysign(tails, z)
        return np.clip(u, _LEAST, _GREATEST, out=u), lambda k, places: np.maximum(tails[k, places], _LEAST)

    def _apply(self, rows: Floats) -> Array:
        u, complement = self._uniforms(rows)
        columns = [each.quantiles(u[k], partial(complement, k)) for k, each in enumerate(self._marginals)]
        return np.stack(columns, axis=1, dtype=common_type(column.dtype for column in columns))
