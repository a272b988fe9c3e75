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
    def random(self, size: Size = None) -> Any:
        """Uniform on [0, 1): the u from which the other methods make their values.

        The distribution is that of `lcgrand.Generator.random`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def uniform(self, low: ArrayLike = 0.0, high: ArrayLike = 1.0, size: Size = None) -> Any:
        """Uniform on [low, high).

        The distribution is that of `lcgrand.Generator.uniform`.

        Parameters
        ----------
        low : array_like
            The least value.
        high : array_like
            The upper bound, not below `low`.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def standard_exponential(self, size: Size = None) -> Any:
        """Exponential with mean 1.

        The distribution is that of `lcgrand.Generator.standard_exponential`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def exponential(self, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Exponential with mean `scale`: the wait for an event that comes at a steady rate.

        The distribution is that of `lcgrand.Generator.exponential`.

        Parameters
        ----------
        scale : array_like
            The mean, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def standard_cauchy(self, size: Size = None) -> Any:
        """Cauchy with median 0 and scale 1. It has no mean.

        The distribution is that of `lcgrand.Generator.standard_cauchy`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def laplace(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Laplace, or double exponential.

        The distribution is that of `lcgrand.Generator.laplace`.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def logistic(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Logistic.

        The distribution is that of `lcgrand.Generator.logistic`.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def gumbel(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Gumbel, for maxima.

        The distribution is that of `lcgrand.Generator.gumbel`.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def weibull(self, a: ArrayLike, size: Size = None) -> Any:
        """Weibull with scale 1. Multiply by the scale for any other.

        The distribution is that of `lcgrand.Generator.weibull`.

        Parameters
        ----------
        a : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def pareto(self, a: ArrayLike, size: Size = None) -> Any:
        """Lomax, or Pareto II. The classical Pareto from x0 up is ``x0 * (1 + pareto(a))``.

        The distribution is that of `lcgrand.Generator.pareto`.

        Parameters
        ----------
        a : array_like
            The shape, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def power(self, a: ArrayLike, size: Size = None) -> Any:
        """Power function on [0, 1].

        The distribution is that of `lcgrand.Generator.power`.

        Parameters
        ----------
        a : array_like
            The exponent, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def rayleigh(self, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Rayleigh: the length of a pair of independent normals with standard deviation `scale`.

        The distribution is that of `lcgrand.Generator.rayleigh`.

        Parameters
        ----------
        scale : array_like
            The mode, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: Size = None) -> Any:
        """Triangular on [left, right].

        The distribution is that of `lcgrand.Generator.triangular`.

        Parameters
        ----------
        left : array_like
            The least value.
        mode : array_like
            The peak, from `left` to `right`.
        right : array_like
            The greatest value.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def truncated_normal(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
    ) -> Any:
        """Normal, given that it lies in [lower, upper]. Accurate however far out or narrow that is.

        The distribution is that of `lcgrand.Generator.truncated_normal`.

        Parameters
        ----------
        lower : array_like
            The lower bound in the data's units, not in standard deviations; may be -inf.
        upper : array_like
            The upper bound, above `lower`; may be inf.
        loc : array_like
            The mean before truncation.
        scale : array_like
            The standard deviation before truncation, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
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
    def standard_t(self, df: ArrayLike, size: Size = None) -> Any:
        """Student's t.

        The distribution is that of `lcgrand.Generator.standard_t`.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: Size = None) -> Any:
        """Wald, or inverse Gaussian, with variance ``mean**3 / scale``.

        The distribution is that of `lcgrand.Generator.wald`.

        Parameters
        ----------
        mean : array_like
            The mean, positive.
        scale : array_like
            The shape lambda, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def standard_gamma(self, shape: ArrayLike, size: Size = None) -> Any:
        """Gamma with scale 1.

        The distribution is that of `lcgrand.Generator.standard_gamma`.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def gamma(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Size = None) -> Any:
        """Gamma with mean ``shape * scale``.

        The distribution is that of `lcgrand.Generator.gamma`.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        scale : array_like
            The scale, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def chisquare(self, df: ArrayLike, size: Size = None) -> Any:
        """Chi-square: for a whole `df`, the sum of the squares of that many standard normals.

        The distribution is that of `lcgrand.Generator.chisquare`.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def beta(self, a: ArrayLike, b: ArrayLike, size: Size = None) -> Any:
        """Beta on [0, 1].

        The distribution is that of `lcgrand.Generator.beta`.

        Parameters
        ----------
        a : array_like
            The first shape, positive.
        b : array_like
            The second shape, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: Size = None) -> Any:
        """Fisher's F: a ratio of chi-squares, each over its degrees of freedom.

        The distribution is that of `lcgrand.Generator.f`.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def log_gamma(self, shape: ArrayLike, size: Size = None) -> Any:
        """The logarithm of a standard gamma. Accurate even where the gamma itself would underflow to 0.

        The distribution is that of `lcgrand.Generator.log_gamma`.

        Parameters
        ----------
        shape : array_like
            The gamma's shape, positive.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def skew_normal(
        self, a: ArrayLike, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None
    ) -> Any:
        """Azzalini's skew normal, which is SciPy's ``skewnorm``.

        The distribution is that of `lcgrand.Generator.skew_normal`.

        Parameters
        ----------
        a : array_like
            The shape, finite. It is 0 for a normal, and positive for a longer right tail.
        loc : array_like
            The location, which is the mean only if `a` is 0.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def stable(
        self,
        alpha: ArrayLike,
        beta: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
    ) -> Any:
        """Lévy's alpha-stable distribution in the form S1, which is SciPy's ``levy_stable`` by default.

        The distribution is that of `lcgrand.Generator.stable`.

        Parameters
        ----------
        alpha : array_like
            The index, in (0, 2]. A smaller one gives heavier tails.
        beta : array_like
            The skewness, in [-1, 1].
        loc : array_like
            The location, which is the mean if `alpha` is above 1.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def generalized_inverse_gaussian(
        self, p: ArrayLike, b: ArrayLike, scale: ArrayLike = 1.0, size: Size = None
    ) -> Any:
        """The generalised inverse Gaussian, which is SciPy's ``geninvgauss``.

        The distribution is that of `lcgrand.Generator.generalized_inverse_gaussian`.

        Parameters
        ----------
        p : array_like
            The order, any finite number.
        b : array_like
            The concentration, from 1e-300 to 1e300.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def polya_gamma(self, h: ArrayLike, z: ArrayLike, size: Size = None) -> Any:
        """Pólya-Gamma, the auxiliary variable of a Gibbs sampler for logistic regression.

        The distribution is that of `lcgrand.Generator.polya_gamma`.

        Parameters
        ----------
        h : array_like
            The shape, a whole number from 1 to 10**6.
        z : array_like
            The tilt, finite. Its sign makes no difference.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the parameters.
        """
    def bernoulli(self, p: ArrayLike, size: Size = None) -> Any:
        """Booleans that are true with probability p.

        The distribution is that of `lcgrand.Generator.bernoulli`.

        Parameters
        ----------
        p : array_like
            The chance of True, in [0, 1].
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
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> Any:
        """The number of failures before the nth success.

        The distribution is that of `lcgrand.Generator.negative_binomial`.

        Parameters
        ----------
        n : array_like
            The number of successes, positive and not always whole.
        p : array_like
            The chance of each, in (0, 1].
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
