"""Continuous distributions that NumPy lacks, and that are not drawn by inversion."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size
from ..._distributions import records
from .base import DType, Methods, Out, continuous

_SCALE = "The scale, not negative."


class AdditionalMethods(Methods):
    @continuous(shape="The gamma's shape, positive.")
    def log_gamma(
        self, shape: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """The logarithm of a standard gamma. Accurate even where the gamma itself would underflow to 0.

        The density is ``exp(shape x - exp(x)) / Gamma(shape)``, as in SciPy's ``loggamma``. It takes the same
        trials as `standard_gamma`, of two uniforms each. NumPy has no such method.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.log_gamma(2.5, size=3).round(4)
        array([1.0554, 1.0377, 0.1586])
        >>> rng.log_gamma(1e-5, size=3).round()  # the gammas would all be 0
        array([  -5438., -115404.,  -20820.])
        """
        return records.LOG_GAMMA.draw(self._stream, size, dtype, out, shape)

    @continuous(
        a="The shape, finite. It is 0 for a normal, and positive for a longer right tail.",
        loc="The location, which is the mean only if `a` is 0.",
        scale=_SCALE,
    )
    def skew_normal(
        self,
        a: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Azzalini's skew normal, which is SciPy's ``skewnorm``.

        The standard form has the density ``2 phi(x) Phi(a x)``, for the normal's density phi and cdf Phi. Its
        value is ``r (a sin(pi u2) - cos(pi u2)) / sqrt(1 + a**2)``, with ``r = sqrt(-2 log(u1))``. NumPy has
        no such method.

        References
        ----------
        Henze, "A probabilistic representation of the 'skew-normal' distribution", 1986.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.skew_normal(4, size=3).round(4)
        array([-0.199 ,  0.7287,  0.6322])
        >>> print(rng.skew_normal(1, size=10**5).mean().round(2))  # near 1 / sqrt(pi)
        0.56
        """
        return records.SKEW_NORMAL.draw(self._stream, size, dtype, out, a, loc, scale)

    @continuous(
        alpha="The index, in (0, 2]. A smaller one gives heavier tails.",
        beta="The skewness, in [-1, 1].",
        loc="The location, which is the mean if `alpha` is above 1.",
        scale=_SCALE,
    )
    def stable(
        self,
        alpha: ArrayLike,
        beta: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """Lévy's alpha-stable distribution in the form S1, which is SciPy's ``levy_stable`` by default.

        The characteristic function is ``exp(i loc t - |scale t|**alpha (1 - i beta sign(t) w))``, where w is
        ``tan(pi alpha / 2)``, or ``-(2 / pi) log|t|`` if alpha is 1. A value takes two uniforms, for the
        angle ``pi (u1 - 1/2)`` and the exponential ``-log(u2)``. NumPy has no such method.

        References
        ----------
        Chambers, Mallows and Stuck, "A method for simulating stable random variables", 1976.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.stable(1.5, 0.5, size=3).round(4)
        array([ 0.6622,  0.3269, -2.0249])
        >>> print(rng.stable(2, 0, size=10**5).var().round(1))  # a normal of variance 2
        2.0
        """
        return records.STABLE.draw(self._stream, size, dtype, out, alpha, beta, loc, scale)

    @continuous(p="The order, any finite number.", b="The concentration, from 1e-300 to 1e300.", scale=_SCALE)
    def generalized_inverse_gaussian(
        self,
        p: ArrayLike,
        b: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = np.float64,
        out: Out = None,
    ) -> Any:
        """The generalised inverse Gaussian, which is SciPy's ``geninvgauss``.

        The standard form's density is proportional to ``x**(p - 1) exp(-b (x + 1 / x) / 2)`` for x > 0. For
        the form ``x**(p - 1) exp(-(psi x + chi / x) / 2)``, give ``b = sqrt(psi chi)`` and
        ``scale = sqrt(chi / psi)``. A trial takes two uniforms. NumPy has no such method.

        References
        ----------
        Devroye, "Random variate generation for the generalized inverse Gaussian distribution", 2014.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.generalized_inverse_gaussian([-2, 0, 2], 1.5).round(4)
        array([0.2747, 1.4151, 1.5617])
        >>> print(rng.generalized_inverse_gaussian(0.5, 2, size=10**5).mean().round(2))  # near 1 + 1 / b
        1.5
        """
        return records.GENERALIZED_INVERSE_GAUSSIAN.draw(self._stream, size, dtype, out, p, b, scale)

    @continuous(
        h="The shape, a whole number from 1 to 10**6.", z="The tilt, finite. Its sign makes no difference."
    )
    def polya_gamma(
        self, h: ArrayLike, z: ArrayLike, size: Size = None, *, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Pólya-Gamma, the auxiliary variable of a Gibbs sampler for logistic regression.

        It is the sum of ``g_k / (2 pi**2 (k - 1/2)**2 + z**2 / 2)`` over k from 1 up, for gammas g_k of shape
        h. The values are exact, and the time does not grow with h. A trial takes four uniforms. NumPy has
        no such method.

        References
        ----------
        Polson, Scott and Windle, "Bayesian inference for logistic models using Pólya-Gamma latent
        variables", 2013.

        Windle, Polson and Scott, "Sampling Pólya-Gamma random variates: alternate and approximate
        techniques", 2014.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.polya_gamma(1, [0.0, 2.0, -50.0]).round(4)
        array([0.0246, 0.0295, 0.009 ])
        >>> print(rng.polya_gamma(10, 2, size=10**5).mean().round(2))  # near h tanh(z / 2) / (2 z)
        1.9
        """
        return records.POLYA_GAMMA.draw(self._stream, size, dtype, out, h, z)
