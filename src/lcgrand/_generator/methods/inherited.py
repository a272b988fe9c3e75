"""Distributions that keep NumPy's values wherever those are right."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from ..._distributions import records
from .. import vectors
from .base import DType, Methods, Out, continuous, discrete

_NONC = "The noncentrality, not negative."


class InheritedMethods(Methods):
    @continuous(mu="The mode.", kappa="The concentration, not negative.")
    def vonmises(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Von Mises angles on [-pi, pi], with a density proportional to exp(kappa cos(x - mu)).

        References
        ----------
        Best and Fisher, "Efficient simulation of the von Mises distribution", 1979.

        Examples
        --------
        >>> lcgrand.default_rng(42).vonmises(20, 1e12, size=2).round(4)  # 20 is 1.1504 and three turns
        array([1.1504, 1.1504])
        """
        return records.VONMISES.draw(self._stream, size, dtype, out, mu, kappa)

    @continuous(df="The degrees of freedom, positive.", nonc=_NONC)
    def noncentral_chisquare(
        self, df: ArrayLike, nonc: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Noncentral chi-square: a chi-square with df + 2N degrees of freedom, for N Poisson(nonc / 2).

        For a whole `df` it is the sum of the squares of `df` unit normals, whose squared means add up to
        `nonc`. Its mean is df + nonc.

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_chisquare(3, 20, size=10**5).mean().round())
        23.0
        """
        return records.NONCENTRAL_CHISQUARE.draw(self._stream, size, dtype, out, df, nonc)

    @continuous(dfnum="The numerator's degrees of freedom, positive.", dfden="The denominator's.", nonc=_NONC)
    def noncentral_f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Noncentral F: noncentral_chisquare(dfnum, nonc) / dfnum, over chisquare(dfden) / dfden.

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_f(4, 10, 12, size=10**5).mean().round(1))
        5.0
        """
        return records.NONCENTRAL_F.draw(self._stream, size, dtype, out, dfnum, dfden, nonc)

    @discrete(a="The exponent, above 1.")
    def zipf(self, a: ArrayLike, size: Size = None) -> Any:
        """Zipf, or zeta: k from 1 to 2**63 - 1, with a probability proportional to k**-a.

        References
        ----------
        Devroye, "Non-Uniform Random Variate Generation", 1986, chapter X.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).zipf(2, size=10**5) == 1).mean().round(2))  # 6 / pi**2
        0.61
        """
        return records.ZIPF.draw(self._stream, size, None, None, a)

    @discrete(p="The shape, in [0, 1).")
    def logseries(self, p: ArrayLike, size: Size = None) -> Any:
        """The logarithmic series: k from 1 up, with probability -p**k / (k log(1 - p)).

        References
        ----------
        Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", 1981.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).logseries(0.5, size=10**5) == 1).mean().round(2))
        0.72
        """
        return records.LOGSERIES.draw(self._stream, size, None, None, p)

    @discrete(
        ngood="The number of good items, from 0 to 2**63 - 1.",
        nbad="The number of bad ones, likewise.",
        nsample="The number drawn, at most ngood + nbad.",
    )
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size = None) -> Any:
        """The number of good items in a sample without replacement.

        k has probability C(ngood, k) C(nbad, nsample - k) / C(ngood + nbad, nsample).

        References
        ----------
        Stadlober, "The ratio of uniforms approach for generating discrete random variates", 1990.

        Examples
        --------
        >>> print(lcgrand.default_rng(42).hypergeometric(3 * 10**9, 5 * 10**9, 1000, 10**5).mean().round())
        375.0
        """
        return records.HYPERGEOMETRIC.draw(self._stream, size, None, None, ngood, nbad, nsample)

    def multivariate_hypergeometric(
        self, colors: ArrayLike, nsample: int, size: Size = None, method: str = "marginals"
    ) -> Any:
        """The number of items of each color in a sample without replacement.

        A row k has probability C(colors[0], k[0]) C(colors[1], k[1]) ... / C(sum(colors), nsample).

        Parameters
        ----------
        colors : sequence of int
            The number of items of each color. Their sum must be below 2**63.
        nsample : int
            The number drawn, at most that sum.
        size : int or tuple of ints, optional
            The shape of the result, less its last axis. By default there is one row.
        method : {"marginals", "count"}, optional
            "marginals" draws a `hypergeometric` for each color. "count" shuffles the items themselves, which
            suits a small sample from few items of many colors.

        Returns
        -------
        ndarray

        Examples
        --------
        >>> lcgrand.default_rng(42).multivariate_hypergeometric([10, 20, 70], 10, 10**4).mean(axis=0).round()
        array([1., 2., 7.])
        """
        return vectors.multivariate_hypergeometric(self._stream, colors, nsample, size, method)
