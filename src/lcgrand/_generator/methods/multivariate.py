"""Distributions whose parameter or value is a row or a matrix."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from .. import categorical, dirichlet, normal_rows, vector_trials, vectors
from ..distinct import distinct_indices
from .base import DType, Methods, Out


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

    def categorical(
        self, weights: ArrayLike, size: Size = None, *, log: bool = False, distinct: int | None = None
    ) -> Any:
        """One index for each row of weights: j has probability ``weights[j] / weights.sum()``.

        It is the first index at which the row's running sum exceeds u times its total, for one uniform u.

        Parameters
        ----------
        weights : array_like, shape (..., k)
            Finite and not negative, with a positive one in each row. They need not sum to 1.
        size : int or tuple of ints, optional
            The shape of the result, to which the rows broadcast. By default each row gives one index.
        log : bool, optional
            Whether the weights are given as their logarithms (logits). These may be any finite numbers, or
            -inf for a kind that is never drawn.
        distinct : int, optional
            Draws this many different indices from each row, along a new last axis. They come in the order of
            successive draws without replacement, each of which takes one uniform. Every row must have that
            many possible kinds, and k is then at most 2**24.

        Returns
        -------
        int or ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).categorical([[0, 5, 0], [1, 0, 0], [0, 1e-9, 1]])
        array([1, 0, 2])
        >>> lcgrand.default_rng(42).categorical([-900, -np.inf, 0, -800], log=True, distinct=3)
        array([2, 3, 0])
        """
        if distinct is not None:
            return distinct_indices(self._stream, weights, size, log, distinct)
        return categorical.categorical(self._stream, weights, size, log)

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
        mean : array_like, shape (..., k)
            The centre.
        cov : array_like, shape (..., k, k)
            Symmetric and positive-semidefinite. Stacks of means and covariances give the values of one call
            for each, to within rounding from 32 coordinates on.
        size : int or tuple of ints, optional
            The number of vectors, to which the stacks broadcast. The result has one more axis, of length k.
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
        return normal_rows.multivariate_normal(
            self._stream,
            mean,
            cov,
            size,
            check_valid=check_valid,
            tol=tol,
            method=method,
            dtype=dtype,
            out=out,
        )

    def multivariate_t(
        self,
        loc: ArrayLike,
        shape: ArrayLike,
        df: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Multivariate Student's t, as `scipy.stats.multivariate_t`.

        A value is ``loc + L @ z * sqrt(df / c)``, where L is the Cholesky factor of `shape`, z holds k
        standard normals, and c is a chi-square with `df` degrees of freedom.

        Parameters
        ----------
        loc : array_like, shape (..., k)
            The centre, which must be finite. k is at most 4,096.
        shape : array_like, shape (..., k, k)
            Symmetric and positive definite. For df > 2, the covariance is ``shape * df / (df - 2)``.
        df : array_like
            The degrees of freedom, positive. Infinity gives a multivariate normal.
        size : int or tuple of ints, optional
            The number of vectors, to which the parameters broadcast. The result has one more axis, of
            length k.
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
        >>> x = rng.multivariate_t([0, 10], [[1, 0.8], [0.8, 4]], df=10, size=10**6)
        >>> (np.cov(x.T) * 8 / 10).round(1)
        array([[1. , 0.8],
               [0.8, 4. ]])
        """
        return vector_trials.multivariate_t(self._stream, loc, shape, df, size, dtype, out)

    def vonmises_fisher(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Von Mises-Fisher: unit vectors about a mean direction.

        For a unit vector `mu`, the density on the sphere is proportional to ``exp(kappa * mu @ x)``.

        Parameters
        ----------
        mu : array_like, shape (..., k)
            The mean direction, finite and not all zero. Its length is ignored. k is at most 2**20.
        kappa : array_like
            The concentration, not negative. 0 gives the uniform distribution on the sphere, and infinity
            gives the mean direction itself.
        size : int or tuple of ints, optional
            The number of vectors, to which the parameters broadcast. The result has one more axis, of
            length k.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        ndarray

        References
        ----------
        Wood, "Simulation of the von Mises Fisher distribution", 1994.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.vonmises_fisher([0, 0, 1], [0, 10, 1000]).round(3)  # a kappa for each draw
        array([[-0.04 ,  0.941, -0.337],
               [-0.326, -0.311,  0.893],
               [-0.02 ,  0.007,  1.   ]])
        """
        return vector_trials.vonmises_fisher(self._stream, mu, kappa, size, dtype, out)

    def wishart(
        self,
        df: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Wishart: random symmetric matrices whose mean is ``df * scale``, as `scipy.stats.wishart`.

        For a whole `df`, a value has the distribution of ``x.T @ x``, where x has `df` independent normal
        rows of mean 0 and covariance `scale`. It is made by Bartlett's decomposition.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, finite and above k - 1.
        scale : array_like, shape (..., k, k)
            Symmetric and positive definite. k is at most 2,048.
        size : int or tuple of ints, optional
            The number of matrices, to which the parameters broadcast. The result has two more axes, of
            length k.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        ndarray

        References
        ----------
        Bartlett, "On the theory of statistical regression", 1933.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.wishart(5, [[1, 0.4], [0.4, 2]], size=10**6).mean(axis=0).round(1)
        array([[ 5.,  2.],
               [ 2., 10.]])
        """
        return vector_trials.wishart(self._stream, df, scale, size, dtype, out)
