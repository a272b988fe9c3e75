# Made by tools/stream_stubs.py: run `make stubs`, and do not edit.
import inspect
from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from .._common.arguments import Size
from .states import States, StreamMethod

METHODS: dict[str, StreamMethod]

def parameters_of(name: str) -> list[inspect.Parameter]: ...
def with_signature(name: str, body: Callable[..., Any]) -> Callable[..., Any]: ...
def docstring_of(name: str) -> str: ...

class DistributionMethods(States):
    def standard_normal(self, size: Size = None) -> Any:
        """Normal with mean 0 and variance 1.

        The distribution is that of `lcgrand.Generator.standard_normal`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def normal(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Normal, or Gaussian.

        The distribution is that of `lcgrand.Generator.normal`.

        Parameters
        ----------
        loc : array_like
            The mean.
        scale : array_like
            The standard deviation, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def lognormal(self, mean: ArrayLike = 0.0, sigma: ArrayLike = 1.0, size: Size = None) -> Any:
        """Lognormal: the exponential of a normal.

        The distribution is that of `lcgrand.Generator.lognormal`.

        Parameters
        ----------
        mean : array_like
            The mean of the logarithm.
        sigma : array_like
            Its standard deviation, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def geometric(self, p: ArrayLike, size: Size = None) -> Any:
        """The number of trials up to and including the first success.

        The distribution is that of `lcgrand.Generator.geometric`.

        Parameters
        ----------
        p : array_like
            The chance of success, in (0, 1].
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def poisson(self, lam: ArrayLike = 1.0, size: Size = None) -> Any:
        """Poisson: the number of events, when they come independently and `lam` are expected.

        The distribution is that of `lcgrand.Generator.poisson`.

        Parameters
        ----------
        lam : array_like
            The mean, from 0 to about 9.2e18.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> Any:
        """The number of successes in n trials.

        The distribution is that of `lcgrand.Generator.binomial`.

        Parameters
        ----------
        n : array_like
            The number of trials, not negative.
        p : array_like
            The chance of success, in [0, 1].
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: Size = None) -> Any:
        """Von Mises angles on [-pi, pi], with a density proportional to exp(kappa cos(x - mu)).

        The distribution is that of `lcgrand.Generator.vonmises`.

        Parameters
        ----------
        mu : array_like
            The mode.
        kappa : array_like
            The concentration, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: Size = None) -> Any:
        """Noncentral chi-square: a chi-square with df + 2N degrees of freedom, for N Poisson(nonc / 2).

        The distribution is that of `lcgrand.Generator.noncentral_chisquare`.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: Size = None) -> Any:
        """Noncentral F: noncentral_chisquare(dfnum, nonc) / dfnum, over chisquare(dfden) / dfden.

        The distribution is that of `lcgrand.Generator.noncentral_f`.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def zipf(self, a: ArrayLike, size: Size = None) -> Any:
        """Zipf, or zeta: k from 1 to 2**63 - 1, with a probability proportional to k**-a.

        The distribution is that of `lcgrand.Generator.zipf`.

        Parameters
        ----------
        a : array_like
            The exponent, above 1.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def logseries(self, p: ArrayLike, size: Size = None) -> Any:
        """The logarithmic series: k from 1 up, with probability -p**k / (k log(1 - p)).

        The distribution is that of `lcgrand.Generator.logseries`.

        Parameters
        ----------
        p : array_like
            The shape, in [0, 1).
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size = None) -> Any:
        """The number of good items in a sample without replacement.

        The distribution is that of `lcgrand.Generator.hypergeometric`.

        Parameters
        ----------
        ngood : array_like
            The number of good items, from 0 to 2**63 - 1.
        nbad : array_like
            The number of bad ones, likewise.
        nsample : array_like
            The number drawn, at most ngood + nbad.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
