"""A factor of a covariance matrix, with the same bits on every CPU."""

from __future__ import annotations

import math

import numpy as np

from .._base.arrays import EPSILON, Floats


def cholesky(cov: Floats, least_share: float, *, pivoting: bool) -> tuple[Floats, Floats]:
    """A factor A and the rest ``cov - A A'``, without LAPACK, whose bits depend on the CPU.

    It stops when the variance left in the next coordinate is at most `least_share` of what that had.
    """
    size = len(cov)
    variance = np.where(cov.diagonal() > 0, cov.diagonal(), np.inf)
    rest, factor = cov.copy(), np.zeros((size, size))
    for k in range(size):
        shares = rest.diagonal() / variance
        pivot = int(np.argmax(shares)) if pivoting else k
        if shares[pivot] <= least_share:
            break
        first = 0 if pivoting else k
        column = factor[first:, k] = rest[pivot, first:] / math.sqrt(rest[pivot, pivot])
        rest[first:, first:] -= column[:, None] * column
        rest[pivot, :] = rest[:, pivot] = 0.0
    return factor, rest


def factor_of(cov: Floats, slack: float) -> Floats:
    if (cov.diagonal() < 0).any():
        raise ValueError("cov is not positive semidefinite: it has a negative variance on its diagonal")
    deviation = np.sqrt(cov.diagonal())
    allowed = slack * deviation[:, None] * deviation
    if (np.abs(cov - cov.T) > allowed).any():
        raise ValueError("cov must be symmetric; pass (cov + cov.T) / 2 if the difference is only noise")
    cov = np.tril(cov) + np.tril(cov, -1).T
    with np.errstate(all="ignore"):
        factor, rest = cholesky(cov, 1e-6, pivoting=False)
        if rest.any() or not factor.diagonal().all():
            factor, rest = cholesky(cov, 16 * len(cov) * EPSILON, pivoting=True)
    if not (np.abs(rest) <= allowed).all():
        raise ValueError("cov is not positive semidefinite, so it is the covariance of no distribution")
    return factor
