"""Continuous distributions drawn by inversion, from one uniform u each."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from ..._distributions import records
from .base import DType, Methods, Out, continuous


class InversionMethods(Methods):
    @continuous()
    def random(self, size: Size = None, dtype: DType = np.float64, out: Out = None) -> Any:
        """Uniform on [0, 1): the u from which the other methods make their values.

        A `Generator` gives exactly NumPy's values on the same bit generator, so a float32 takes 24 bits of a
        32-bit word. A `FastGenerator` gives the next 32-bit word over 2**32.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.random(3).round(4)
        array([0.6684, 0.0068, 0.658 ])
        >>> rng.random((2, 5), dtype=np.float32).shape
        (2, 5)
        """
        return records.RANDOM.draw(self._stream, size, dtype, out)

    @continuous(low="The least value.", high="The upper bound, not below `low`.")
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Uniform on [low, high).

        The density is ``1 / (high - low)``. A value is ``low + (high - low) u``, for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.uniform(10, 20, size=3).round(4)
        array([16.684 , 10.0681, 16.58  ])
        """
        return records.UNIFORM.draw(self._stream, size, dtype, out, low, high)

    @continuous(method="Accepted for NumPy's sake; both of its methods are inversion here.")
    def standard_exponential(
        self, size: Size = None, dtype: DType = np.float64, method: str = "zig", out: Out = None
    ) -> Any:
        """Exponential with mean 1.

        The density is ``exp(-x)`` for x >= 0. A value is ``-log(1 - u)``, for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_exponential(size=3).round(4)
        array([1.1038, 0.0068, 1.0729])
        >>> print(np.median(rng.standard_exponential(size=10**5)).round(2))  # near log(2) = 0.693
        0.7
        """
        return records.STANDARD_EXPONENTIAL.draw(self._stream, size, dtype, out)

    @continuous(scale="The mean, which is 1 / rate; not negative.")
    def exponential(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Exponential with mean `scale`: the wait for an event that comes at a steady rate.

        The density is ``exp(-x / scale) / scale`` for x >= 0. A value is ``-scale log(1 - u)``, for one
        uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.exponential(5, size=3).round(4)
        array([5.5191, 0.0341, 5.3647])
        >>> print(rng.exponential(5, size=10**5).mean().round(2))  # near the scale
        4.99
        """
        return records.EXPONENTIAL.draw(self._stream, size, dtype, out, scale)

    @continuous()
    def standard_cauchy(self, size: Size = None, *, dtype: DType = np.float64, out: Out = None) -> Any:
        """Cauchy with median 0 and scale 1. It has no mean.

        The density is ``1 / (pi (1 + x**2))``. A value is ``tan(pi (u - 1/2))``, for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_cauchy(size=3).round(4)
        array([  0.5846, -46.7687,   0.5416])
        """
        return records.STANDARD_CAUCHY.draw(self._stream, size, dtype, out)

    @continuous(loc="The location.", scale="The scale, not negative.")
    def laplace(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Laplace, or double exponential.

        The density is ``exp(-abs(x - loc) / scale) / (2 scale)``. For one uniform u, a value is
        ``loc + scale log(2 u)`` if u < 1/2, and else ``loc - scale log(2 - 2 u)``.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.laplace(0, 1, size=3).round(4)
        array([ 0.4107, -4.2969,  0.3798])
        >>> print(rng.laplace(0, 1, size=10**5).var().round(2))  # near 2 scale**2
        2.01
        """
        return records.LAPLACE.draw(self._stream, size, dtype, out, loc, scale)

    @continuous(loc="The location.", scale="The scale, not negative.")
    def logistic(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Logistic.

        The cdf is ``1 / (1 + exp(-(x - loc) / scale))``. A value is ``loc + scale log(u / (1 - u))``, for one
        uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.logistic(0, 1, size=3).round(4)
        array([ 0.701 , -4.9833,  0.6544])
        >>> print(rng.logistic(0, 1, size=10**5).var().round(2))  # near pi**2 / 3 = 3.29
        3.3
        """
        return records.LOGISTIC.draw(self._stream, size, dtype, out, loc, scale)

    @continuous(loc="The location.", scale="The scale, not negative.")
    def gumbel(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Gumbel, for maxima.

        The cdf is ``exp(-exp(-(x - loc) / scale))``. A value is ``loc - scale log(-log(u))``, for one
        uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.gumbel(0, 1, size=3).round(4)
        array([ 0.9091, -1.6075,  0.871 ])
        >>> print(rng.gumbel(0, 1, size=10**5).mean().round(2))  # near Euler's constant, 0.577
        0.57
        """
        return records.GUMBEL.draw(self._stream, size, dtype, out, loc, scale)

    @continuous(a="The shape, not negative.")
    def weibull(self, a: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None) -> Any:
        """Weibull with scale 1. Multiply by the scale for any other.

        The density is ``a x**(a - 1) exp(-x**a)`` for x >= 0. A value is ``(-log(1 - u))**(1 / a)``, for one
        uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.weibull(2, size=3).round(4)
        array([1.0506, 0.0826, 1.0358])
        >>> print(rng.weibull(2, size=10**5).mean().round(2))  # near sqrt(pi) / 2 = 0.886
        0.88
        """
        return records.WEIBULL.draw(self._stream, size, dtype, out, a)

    @continuous(a="The shape, positive.")
    def pareto(self, a: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None) -> Any:
        """Lomax, or Pareto II. The classical Pareto from x0 up is ``x0 * (1 + pareto(a))``.

        The density is ``a / (1 + x)**(a + 1)`` for x >= 0. A value is ``(1 - u)**(-1 / a) - 1``, for one
        uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.pareto(3, size=3).round(4)
        array([0.4448, 0.0023, 0.43  ])
        >>> print(rng.pareto(3, size=10**5).mean().round(2))  # near 1 / (a - 1)
        0.5
        """
        return records.PARETO.draw(self._stream, size, dtype, out, a)

    @continuous(a="The exponent, positive.")
    def power(self, a: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None) -> Any:
        """Power function on [0, 1].

        The density is ``a x**(a - 1)``. A value is ``u**(1 / a)``, for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.power(3, size=3).round(4)
        array([0.8743, 0.1895, 0.8698])
        >>> print(rng.power(3, size=10**5).mean().round(2))  # near a / (a + 1)
        0.75
        """
        return records.POWER.draw(self._stream, size, dtype, out, a)

    @continuous(scale="The mode, not negative.")
    def rayleigh(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Rayleigh: the length of a pair of independent normals with standard deviation `scale`.

        The density is ``x exp(-x**2 / (2 scale**2)) / scale**2`` for x >= 0. A value is
        ``scale sqrt(-2 log(1 - u))``, for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.rayleigh(1, size=3).round(4)
        array([1.4858, 0.1169, 1.4649])
        >>> print(rng.rayleigh(1, size=10**5).mean().round(2))  # near sqrt(pi / 2) = 1.253
        1.25
        """
        return records.RAYLEIGH.draw(self._stream, size, dtype, out, scale)

    @continuous(
        left="The least value.", mode="The peak, from `left` to `right`.", right="The greatest value."
    )
    def triangular(
        self,
        left: ArrayLike,
        mode: ArrayLike,
        right: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Triangular on [left, right].

        The density rises in a straight line from 0 at `left` to ``2 / w`` at `mode`, and falls to 0 at
        `right`, where ``w = right - left``. For one uniform u, a value is ``left + sqrt(u w (mode - left))``
        below the mode, and ``right - sqrt((1 - u) w (right - mode))`` above it.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.triangular(0, 1, 5, size=3).round(4)
        array([2.4247, 0.1845, 2.3847])
        >>> print(rng.triangular(0, 1, 5, size=10**5).mean().round(2))  # near (0 + 1 + 5) / 3
        2.0
        """
        return records.TRIANGULAR.draw(self._stream, size, dtype, out, left, mode, right)

    @continuous(
        lower="The lower bound in the data's units, not in standard deviations; may be -inf.",
        upper="The upper bound, above `lower`; may be inf.",
        loc="The mean before truncation.",
        scale="The standard deviation before truncation, not negative.",
    )
    def truncated_normal(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Normal, given that it lies in [lower, upper]. Accurate however far out or narrow that is.

        With F the cdf of the normal before truncation, a value is the x at which
        ``F(x) = F(lower) + u (F(upper) - F(lower))``, for one uniform u. NumPy has no such method.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.truncated_normal(0, 100, loc=90, scale=15, size=3).round(2)
        array([89.99, 51.45, 89.69])
        >>> rng.truncated_normal(40, np.inf, size=3).round(4)  # 40 standard deviations out
        array([40.0116, 40.0058, 40.0054])
        """
        return records.TRUNCATED_NORMAL.draw(self._stream, size, dtype, out, lower, upper, loc, scale)
