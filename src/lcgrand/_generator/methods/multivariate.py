"""Distributions whose value is a vector."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._common.arguments import Size
from ..._common.containers import refuse_masked
from ..._distributions import records
from ..._runtime.arrays import output_rows
from ..._runtime.stream import Stream
from .. import categorical, dirichlet, vectors
from .base import DType, Methods, Out

_BLOCK = 16384
_LEAST_FOR_BLAS = 32  # coordinates


def _factor(cov: NDArray[np.float64], method: str, check_valid: str, tol: float) -> Any:
    """A with A A' = cov, and NumPy's verdict on a cov that has none."""
    if method == "cholesky":
        return np.linalg.cholesky(cov)
    if method == "svd":
        axes, values, transposed = np.linalg.svd(cov)
        valid = (abs((transposed.T * values) @ transposed - cov) <= tol + tol * abs(cov)).all()
    else:
        values, axes = np.linalg.eigh(cov)
        valid = not (values < -tol).any()
    if check_valid not in ("warn", "raise", "ignore"):
        raise ValueError(f"check_valid must be 'warn', 'raise' or 'ignore', not {check_valid!r}")
    if not valid and check_valid == "raise":
        raise ValueError("covariance is not symmetric positive-semidefinite")
    if not valid and check_valid == "warn":
        warnings.warn("covariance is not symmetric positive-semidefinite", RuntimeWarning, stacklevel=3)
    return axes * np.sqrt(abs(values))


def _fill_normal_rows(
    stream: Stream, centre: NDArray[np.float64], factor: NDArray[np.float64], rows: NDArray[Any]
) -> None:
    normals, in_place = records.STANDARD_NORMAL, rows.dtype == np.float64
    if in_place:  # one draw, which workers can share
        normals.draw(stream, None, np.float64, rows)
    # Even, so that no block ends within a pair of normals.
    step = 2 * max(_BLOCK // (2 * len(centre)), 32)
    for first in range(0, len(rows), step):
        part = rows[first : first + step]
        values = part if in_place else normals.draw(stream, part.shape, np.float64, None)
        if len(centre) < _LEAST_FOR_BLAS:
            vectors.map_rows(centre, factor, values)
        else:
            np.add(values @ factor.T, centre, out=values)
        if not in_place:
            vectors.round_to_float32(values, part)


class MultivariateMethods(Methods):
    def dirichlet(
        self, alpha: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Dirichlet: k shares that add up to 1.

        The density is proportional to ``prod(x**(alpha - 1))``. A value is k independent gammas, of shapes
        `alpha`, over their sum.

        Parameters
        ----------
        alpha : array_like, shape (..., k)
            The concentrations, not negative. Rows of them give the values of one call for each row; a row
            that has a NaN, or only zeros, is then a ValueError.
        size : int or tuple of ints, optional
            The number of vectors, to which the rows broadcast. The result has one more axis, of length k.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        ndarray

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.dirichlet([1, 2, 7], size=2).round(3)
        array([[0.134, 0.277, 0.588],
               [0.095, 0.513, 0.392]])
        >>> rng.dirichlet([[100, 1], [1, 100]]).round(3)  # a row of alphas for each draw
        array([[0.994, 0.006],
               [0.021, 0.979]])
        """
        return dirichlet.dirichlet(self._stream, alpha, size, dtype, out)

    def categorical(self, weights: ArrayLike, size: Size = None) -> Any:
        """One index for each row of weights: j has probability ``weights[j] / weights.sum()``.

        It is the first index at which the row's running sum exceeds u times its total, for one uniform u.

        Parameters
        ----------
        weights : array_like, shape (..., k)
            Finite and not negative, with a positive one in each row. They need not sum to 1.
        size : int or tuple of ints, optional
            The shape of the result, to which the rows broadcast. By default each row gives one index.

        Returns
        -------
        int or ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).categorical([[0, 5, 0], [1, 0, 0], [0, 1e-9, 1]])
        array([1, 0, 2])
        """
        return categorical.categorical(self._stream, weights, size)

    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Size = None) -> Any:
        """How many of n trials fall in each of k kinds.

        A row x has probability ``n! prod(pvals**x / x!)``. Each kind in turn takes a binomial share of the
        trials that are left.

        Parameters
        ----------
        n : int or array_like of int
            The number of trials, not negative.
        pvals : array_like, shape (..., k)
            The kinds' probabilities. The last kind takes whatever the others leave, unless that is only
            the rounding error of their type.
        size : int or tuple of ints, optional
            The number of vectors. The result has one more axis, of length k.

        Returns
        -------
        ndarray

        References
        ----------
        Hörmann, "The generation of binomial random variates", 1993.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.multinomial(60, [1 / 6] * 6)  # sixty throws of a die
        array([11,  4, 12, 10, 10, 13])
        >>> rng.multinomial([10, 1000], [0.2, 0.8])
        array([[  1,   9],
               [195, 805]])
        """
        return vectors.multinomial(self._stream, n, pvals, size)

    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Size = None,
        check_valid: str = "warn",
        tol: float = 1e-8,
        *,
        method: str = "svd",
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Multivariate normal.

        The density is proportional to ``exp(-(x - mean) @ inv(cov) @ (x - mean) / 2)``. A value is
        ``mean + A @ z``, where ``A @ A.T`` is `cov` and z holds the next k values of `standard_normal`.
        `lcgrand.MultivariateNormal` factors the covariance once for many calls.

        Parameters
        ----------
        mean : sequence of k floats
            The centre.
        cov : array_like, shape (k, k)
            Symmetric and positive-semidefinite.
        size : int or tuple of ints, optional
            The number of vectors. The result has one more axis, of length k.
        check_valid : {"warn", "raise", "ignore"}, optional
            What to do if `cov` is not positive-semidefinite to within `tol`.
        tol : float, optional
            The tolerance of that check.
        method : {"svd", "eigh", "cholesky"}, optional
            How `cov` is factored.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        ndarray

        References
        ----------
        Box and Muller, "A note on the generation of random normal deviates", 1958.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> x = rng.multivariate_normal([0, 10], [[1, 0.8], [0.8, 4]], size=10**5)
        >>> x.shape
        (100000, 2)
        >>> np.cov(x.T).round(1)
        array([[1. , 0.8],
               [0.8, 4. ]])
        """
        if method not in ("svd", "eigh", "cholesky"):
            raise ValueError(f"method must be 'svd', 'eigh' or 'cholesky', not {method!r}")
        refuse_masked(mean, "mean")
        refuse_masked(cov, "cov")
        centre, matrix = np.asarray(mean), np.asarray(cov)
        if "c" in (centre.dtype.kind, matrix.dtype.kind):
            raise TypeError("mean and cov must not be complex")
        if centre.ndim != 1 or matrix.shape != centre.shape * 2:
            raise ValueError(
                f"mean and cov must have shapes (k,) and (k, k), not {centre.shape} and {matrix.shape}"
            )
        result = output_rows(size, len(centre), dtype, out)
        if len(centre) == 0:
            raise ValueError("mean must not be empty")
        factor = np.ascontiguousarray(_factor(matrix.astype(float), method, check_valid, tol))
        _fill_normal_rows(
            self._stream, centre.astype(float), factor, np.asarray(result).reshape(-1, len(centre))
        )
        return result
