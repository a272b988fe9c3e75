"""Counts."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ..._common.arguments import Size
from ..._distributions import records
from .base import boolean, discrete
from .integer import IntegerMethods


class DiscreteMethods(IntegerMethods):  # stored pickles look `integers` and `choice` up here
    @boolean(p="The chance of True, in [0, 1].")
    def bernoulli(self, p: ArrayLike, size: Size = None) -> Any:
        """Booleans that are true with probability p.

        The values are those of ``random(size) < p``, made without the array of uniforms. NumPy has no such
        method.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.bernoulli(0.5, size=5)
        array([False,  True, False,  True,  True])
        >>> rng.bernoulli([0.0, 0.9, 1.0])
        array([False,  True,  True])
        """
        return records.BERNOULLI.draw(self._stream, size, None, None, p)

    @discrete(p="The chance of success, in (0, 1].")
    def geometric(self, p: ArrayLike, size: Size = None) -> Any:
        """The number of trials up to and including the first success.

        k has probability ``(1 - p)**(k - 1) p``, from k = 1 up. A value is ``ceil(log(1 - u) / log(1 - p))``,
        for one uniform u.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.geometric(0.25, size=5)
        array([4, 1, 4, 2, 1])
        >>> print(rng.geometric(0.25, size=10**5).mean().round(2))  # near 1 / p
        3.99
        """
        return records.GEOMETRIC.draw(self._stream, size, None, None, p)

    @discrete(lam="The mean, from 0 to about 9.2e18.")
    def poisson(self, lam: ArrayLike = 1.0, size: Size = None) -> Any:
        """Poisson: the number of events, when they come independently and `lam` are expected.

        k has probability ``lam**k exp(-lam) / k!``, from k = 0 up.

        A `Generator` inverts the cdf for small means, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform, by an expansion about the normal quantile like
        Giles's.

        References
        ----------
        Hörmann, "The transformed rejection method for generating Poisson random variables", 1993.

        Giles, "Algorithm 955", 2016.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.poisson(4, size=5)
        array([5, 0, 5, 3, 2])
        >>> print(rng.poisson(4, size=10**5).var().round(2))  # near lam
        3.99
        """
        return records.POISSON.draw(self._stream, size, None, None, lam)

    @discrete(n="The number of trials, not negative.", p="The chance of success, in [0, 1].")
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> Any:
        """The number of successes in n trials.

        k has probability ``C(n, k) p**k (1 - p)**(n - k)``, from k = 0 to n.

        A `Generator` inverts the cdf for small variances, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform.

        References
        ----------
        Hörmann, "The generation of binomial random variates", 1993.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.binomial(10, 0.3, size=5)
        array([4, 0, 4, 2, 2])
        >>> print(rng.binomial(10, 0.3, size=10**5).mean().round(2))  # near n p
        3.0
        """
        return records.BINOMIAL.draw(self._stream, size, None, None, n, p)

    @discrete(n="The number of successes, positive and not always whole.", p="The chance of each, in (0, 1].")
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> Any:
        """The number of failures before the nth success.

        k has probability ``Gamma(k + n) p**n (1 - p)**k / (k! Gamma(n))``, from k = 0 up.

        A value comes from a table of the cdf if the parameters are scalars and the table is short. Otherwise
        it is a Poisson count whose mean is a gamma, of shape n and scale ``(1 - p) / p``.

        References
        ----------
        Marsaglia and Tsang, "A simple method for generating gamma variables", 2000.

        Hörmann, "The transformed rejection method for generating Poisson random variables", 1993.

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.negative_binomial(3, 0.5, size=5)
        array([4, 0, 4, 2, 1])
        >>> print(rng.negative_binomial(3, 0.5, size=10**5).mean().round(2))  # near n (1 - p) / p
        2.99
        """
        return records.NEGATIVE_BINOMIAL.draw(self._stream, size, None, None, n, p)
