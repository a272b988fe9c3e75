"""The normal and gamma distributions, and those made from them."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from ..._distributions import records
from .base import DType, Methods, Out, continuous

_METHOD = '"box-muller", "inversion" or "polar". The default is the first, or in the fast mode the second.'


class TransformationMethods(Methods):
    @continuous(method=_METHOD)
    def standard_normal(
        self, size: Size = None, dtype: DType = np.float64, out: Out = None, *, method: str | None = None
    ) -> Any:
        """Normal with mean 0 and variance 1.

        The density is ``exp(-x**2 / 2) / sqrt(2 pi)``. From uniforms u1 and u2:

        - "box-muller" gives ``r cos(2 pi u2)`` and then ``r sin(2 pi u2)``, with ``r = sqrt(-2 log(u1))``.
        - "inversion" gives the normal quantile of each uniform, so a greater uniform gives a greater value.
        - "polar" is Marsaglia's method. With ``p = 2 u1 - 1``, ``q = 2 u2 - 1`` and ``t = p**2 + q**2``, it
          gives ``p f`` and then ``q f`` if 0 < t <= 1, with ``f = sqrt(-2 log(t) / t)``.

        References
        ----------
        Box and Muller, "A note on the generation of random normal deviates", 1958.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_normal(3).round(4)
        array([ 0.8968,  0.0384, -0.6316])
        >>> rng.standard_normal((2, 2), method="inversion").round(4)
        array([[-0.818 , -0.8638],
               [ 0.7032,  1.5933]])
        """
        return records.STANDARD_NORMAL.implementations[method].draw(self._stream, size, dtype, out)

    @continuous(loc="The mean.", scale="The standard deviation, not negative.", method=_METHOD)
    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        method: str | None = None,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Normal, or Gaussian.

        The density is ``exp(-((x - loc) / scale)**2 / 2) / (scale sqrt(2 pi))``. A value is
        ``loc + scale z``, for the z that `standard_normal` would give by the same `method`.

        References
        ----------
        Box and Muller, "A note on the generation of random normal deviates", 1958.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.normal(10, 2, size=3).round(4)
        array([11.7936, 10.0767,  8.7369])
        >>> rng.normal([0, 100, 200], 1).round(2)  # one value for each mean
        array([  0.66, 100.61, 201.67])
        """
        return records.NORMAL.implementations[method].draw(self._stream, size, dtype, out, loc, scale)

    @continuous(mean="The mean of the logarithm.", sigma="Its standard deviation, not negative.")
    def lognormal(
        self,
        mean: ArrayLike = 0.0,
        sigma: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Lognormal: the exponential of a normal.

        The density is ``exp(-((log(x) - mean) / sigma)**2 / 2) / (x sigma sqrt(2 pi))`` for x > 0. A value is
        ``exp(mean + sigma z)``, for the z that `standard_normal` would give.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.lognormal(1, 0.5, size=3).round(4)
        array([4.2563, 2.7709, 1.9822])
        >>> print(np.median(rng.lognormal(1, 0.5, size=10**5)).round(2))  # near exp(1) = 2.718
        2.72
        """
        return records.LOGNORMAL.draw(self._stream, size, dtype, out, mean, sigma)

    @continuous(df="The degrees of freedom, positive.")
    def standard_t(
        self, df: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Student's t.

        The density is proportional to ``(1 + x**2 / df)**(-(df + 1) / 2)``. A value is
        ``sqrt(df (u1**(-2 / df) - 1)) cos(2 pi u2)``, for two uniforms. This is Bailey's transform (1994),
        with an angle in place of its rejection step.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_t(10, size=3).round(4)
        array([ 0.9152, -0.645 ,  0.6653])
        >>> print(rng.standard_t(10, size=10**5).var().round(2))  # near df / (df - 2) = 1.25
        1.25
        """
        return records.STANDARD_T.draw(self._stream, size, dtype, out, df)

    @continuous(mean="The mean, positive.", scale="The shape lambda, positive.")
    def wald(
        self,
        mean: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Wald, or inverse Gaussian, with variance ``mean**3 / scale``.

        The density is ``sqrt(scale / (2 pi x**3)) exp(-scale (x - mean)**2 / (2 mean**2 x))`` for x > 0.
        The method is Michael, Schucany and Haas's (1976): one uniform gives a normal z by inversion, and a
        second picks one of the two roots of ``z**2 = scale (x - mean)**2 / (mean**2 x)``.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.wald(2, 8, size=3).round(4)
        array([1.6093, 1.6323, 1.3323])
        >>> print(rng.wald(2, 8, size=10**5).var().round(2))  # near 2**3 / 8
        1.0
        """
        return records.WALD.draw(self._stream, size, dtype, out, mean, scale)

    @continuous(shape="The shape, not negative.")
    def standard_gamma(
        self, shape: ArrayLike, size: Size = None, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Gamma with scale 1.

        The density is ``x**(shape - 1) exp(-x) / Gamma(shape)`` for x > 0.

        Marsaglia and Tsang's rejection method takes two uniforms a trial. A shape below 1 is drawn as
        shape + 1, and then scaled down by a random factor.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_gamma(2.5, size=3).round(4)
        array([2.873 , 2.8227, 1.1718])
        >>> print(rng.standard_gamma(2.5, size=10**5).mean().round(2))  # near the shape
        2.5
        """
        return records.STANDARD_GAMMA.draw(self._stream, size, dtype, out, shape)

    @continuous(shape="The shape, not negative.", scale="The scale, which is 1 / rate; not negative.")
    def gamma(
        self,
        shape: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Gamma with mean ``shape * scale``.

        The density is ``x**(shape - 1) exp(-x / scale) / (Gamma(shape) scale**shape)`` for x > 0. A value is
        `scale` times that of `standard_gamma`, which uses Marsaglia and Tsang's rejection method.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.gamma(2.5, 2, size=3).round(4)
        array([5.746 , 5.6454, 2.3437])
        >>> print(rng.gamma(2.5, 2, size=10**5).mean().round(2))  # near 2.5 * 2
        5.0
        """
        return records.GAMMA.draw(self._stream, size, dtype, out, shape, scale)

    @continuous(df="The degrees of freedom, positive.")
    def chisquare(
        self, df: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Chi-square: for a whole `df`, the sum of the squares of that many standard normals.

        The density is proportional to ``x**(df / 2 - 1) exp(-x / 2)`` for x > 0. A value is that of
        ``gamma(df / 2, 2)``.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.chisquare(4, size=3).round(4)
        array([4.589 , 4.4985, 1.6359])
        >>> print(rng.chisquare(4, size=10**5).mean().round(2))  # near df
        4.0
        """
        return records.CHISQUARE.draw(self._stream, size, dtype, out, df)

    @continuous(a="The first shape, positive.", b="The second shape, positive.")
    def beta(
        self, a: ArrayLike, b: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Beta on [0, 1].

        The density is ``x**(a - 1) (1 - x)**(b - 1) / B(a, b)``. A value is ``g1 / (g1 + g2)``, for gammas of
        shapes a and b that are accepted or rejected together. A trial takes four uniforms.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.beta(2, 6, size=3).round(4)
        array([0.2553, 0.0982, 0.6093])
        >>> print(rng.beta(2, 6, size=10**5).mean().round(2))  # near a / (a + b)
        0.25
        """
        return records.BETA.draw(self._stream, size, dtype, out, a, b)

    @continuous(dfnum="The numerator's degrees of freedom, positive.", dfden="The denominator's, positive.")
    def f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Fisher's F: a ratio of chi-squares, each over its degrees of freedom.

        The density is proportional to ``x**(dfnum / 2 - 1) (1 + dfnum x / dfden)**(-(dfnum + dfden) / 2)``
        for x > 0. The two gammas are accepted or rejected together, so a trial takes four uniforms.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.f(5, 10, size=3).round(4)
        array([1.0257, 0.3687, 4.2987])
        >>> print(rng.f(5, 10, size=10**5).mean().round(2))  # near dfden / (dfden - 2)
        1.24
        """
        return records.F.draw(self._stream, size, dtype, out, dfnum, dfden)
