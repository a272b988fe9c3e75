# Made by tools/stubs.py: run `make stubs`, and do not edit. A method that is not here has NumPy's stubs.
# mypy: disable-error-code="override, overload-overlap"
# ruff: noqa: E501
from typing import Any, Literal, Self, TypeAlias, overload

import numpy as np
from numpy.random import MT19937, PCG64, PCG64DXSM, SFC64, BitGenerator, Philox, SeedSequence, bit_generator
from numpy.typing import ArrayLike, NDArray
from typing_extensions import TypeVar

from ._common.arguments import Size
from ._legacy import NumPyRandomState, mtrand
from ._legacy.mtrand import (
    RandomState,
    beta,
    binomial,
    bytes,
    chisquare,
    choice,
    dirichlet,
    exponential,
    f,
    gamma,
    geometric,
    get_bit_generator,
    get_state,
    gumbel,
    hypergeometric,
    laplace,
    logistic,
    lognormal,
    logseries,
    multinomial,
    multivariate_normal,
    negative_binomial,
    noncentral_chisquare,
    noncentral_f,
    normal,
    pareto,
    permutation,
    poisson,
    power,
    rand,
    randint,
    randn,
    random,
    random_integers,
    random_sample,
    ranf,
    rayleigh,
    sample,
    seed,
    set_bit_generator,
    set_state,
    shuffle,
    standard_cauchy,
    standard_exponential,
    standard_gamma,
    standard_normal,
    standard_t,
    triangular,
    uniform,
    vonmises,
    wald,
    weibull,
    zipf,
)

__all__ = [
    "MT19937",
    "PCG64",
    "PCG64DXSM",
    "SFC64",
    "BitGenerator",
    "FastGenerator",
    "Generator",
    "NumPyGenerator",
    "NumPyRandomState",
    "Philox",
    "RandomState",
    "SeedSequence",
    "beta",
    "binomial",
    "bit_generator",
    "bytes",
    "chisquare",
    "choice",
    "default_rng",
    "dirichlet",
    "exponential",
    "f",
    "gamma",
    "geometric",
    "get_bit_generator",
    "get_state",
    "gumbel",
    "hypergeometric",
    "laplace",
    "logistic",
    "lognormal",
    "logseries",
    "mtrand",
    "multinomial",
    "multivariate_normal",
    "negative_binomial",
    "noncentral_chisquare",
    "noncentral_f",
    "normal",
    "pareto",
    "permutation",
    "poisson",
    "power",
    "rand",
    "randint",
    "randn",
    "random",
    "random_integers",
    "random_sample",
    "ranf",
    "rayleigh",
    "sample",
    "seed",
    "set_bit_generator",
    "set_state",
    "shuffle",
    "standard_cauchy",
    "standard_exponential",
    "standard_gamma",
    "standard_normal",
    "standard_t",
    "triangular",
    "uniform",
    "vonmises",
    "wald",
    "weibull",
    "zipf",
]

_F = TypeVar("_F", bound=np.floating[Any], default=np.float64)
_DType: TypeAlias = type[_F] | np.dtype[_F] | type[float] | str
_Out: TypeAlias = NDArray[_F] | None
_Real: TypeAlias = float | np.floating[Any] | np.integer[Any]
_Method: TypeAlias = Literal["box-muller", "inversion", "polar"]

class FastGenerator(np.random.Generator):
    """The fast mode: a `numpy.random.Generator` that trades digits for speed, as Intel MKL does.

    ``default_rng(seed, mode="fast")`` makes one. `random` and `uniform` use the next 32-bit word over 2**32.
    In the other methods' formulas, a uniform u is (word + 1/2) / 2**32.

    A continuous value is within 2e-9 of its formula, relative to the larger of its size and the
    distribution's spread, and a count's cdf is right to 2e-9. Normals come by inversion unless `method` says
    otherwise, and so do `poisson` and `binomial` for any parameters. On an `LCG`, one seed gives one result
    whatever the CPU, the number of workers and the sizes of the calls.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do. The preset "splitmix64" is the fastest, and only an `LCG` with an output mix makes its
        words in blocks and can be split between threads.
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Examples
    --------
    >>> rng = lcgrand.FastGenerator(lcgrand.LCG.preset("splitmix64", 42))
    >>> (rng.random(2) * 2**32).tolist()  # the two halves of one 64-bit step
    [803958421.0, 3184996902.0]
    >>> rng.normal(10, 2, size=3).round(4)
    array([11.0309,  8.0103,  7.1132])
    """

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None: ...
    def bernoulli(self, p: ArrayLike, size: Size = None) -> Any:
        """Booleans that are true with probability p.

        The values are those of ``random(size) < p``, made without the array of uniforms. NumPy has no such
        method.

        Parameters
        ----------
        p : array_like
            The chance of True, in [0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        bool or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.bernoulli(0.5, size=5)
        array([False,  True, False,  True,  True])
        >>> rng.bernoulli([0.0, 0.9, 1.0])
        array([False,  True,  True])
        """

    @overload
    def beta(
        self, a: _Real, b: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Beta on [0, 1].

        The density is ``x**(a - 1) (1 - x)**(b - 1) / B(a, b)``. A value is ``g1 / (g1 + g2)``, for gammas of
        shapes a and b that are accepted or rejected together. A trial takes four uniforms.

        Parameters
        ----------
        a : array_like
            The first shape, positive.
        b : array_like
            The second shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def beta(
        self, a: ArrayLike, b: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def binomial(self, n: _Real, p: _Real, size: None = None) -> int:
        """The number of successes in n trials.

        k has probability ``C(n, k) p**k (1 - p)**(n - k)``, from k = 0 to n.

        A `Generator` inverts the cdf for small variances, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform.

        Parameters
        ----------
        n : array_like
            The number of trials, not negative.
        p : array_like
            The chance of success, in [0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def categorical(
        self, weights: _Real, size: None = None, *, log: bool = False, distinct: int | None = None
    ) -> int:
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
    @overload
    def categorical(
        self, weights: ArrayLike, size: Size = None, *, log: bool = False, distinct: int | None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def chisquare(self, df: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Chi-square: for a whole `df`, the sum of the squares of that many standard normals.

        The density is proportional to ``x**(df / 2 - 1) exp(-x / 2)`` for x > 0. A value is that of
        ``gamma(df / 2, 2)``.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def chisquare(
        self, df: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def dirichlet(
        self, alpha: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]:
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

    @overload
    def exponential(
        self, scale: _Real = 1.0, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Exponential with mean `scale`: the wait for an event that comes at a steady rate.

        The density is ``exp(-x / scale) / scale`` for x >= 0. A value is ``-scale log(1 - u)``, for one
        uniform u.

        Parameters
        ----------
        scale : array_like
            The mean, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.exponential(5, size=3).round(4)
        array([5.5191, 0.0341, 5.3647])
        >>> print(rng.exponential(5, size=10**5).mean().round(2))  # near the scale
        4.99
        """
    @overload
    def exponential(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def f(
        self, dfnum: _Real, dfden: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Fisher's F: a ratio of chi-squares, each over its degrees of freedom.

        The density is proportional to ``x**(dfnum / 2 - 1) (1 + dfnum x / dfden)**(-(dfnum + dfden) / 2)``
        for x > 0. The two gammas are accepted or rejected together, so a trial takes four uniforms.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def gamma(
        self,
        shape: _Real,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Gamma with mean ``shape * scale``.

        The density is ``x**(shape - 1) exp(-x / scale) / (Gamma(shape) scale**shape)`` for x > 0. A value is
        `scale` times that of `standard_gamma`, which uses Marsaglia and Tsang's rejection method.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        scale : array_like
            The scale, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def gamma(
        self,
        shape: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def generalized_inverse_gaussian(
        self,
        p: _Real,
        b: _Real,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """The generalised inverse Gaussian, which is SciPy's ``geninvgauss``.

        The standard form's density is proportional to ``x**(p - 1) exp(-b (x + 1 / x) / 2)`` for x > 0. For
        the form ``x**(p - 1) exp(-(psi x + chi / x) / 2)``, give ``b = sqrt(psi chi)`` and
        ``scale = sqrt(chi / psi)``. A trial takes two uniforms. NumPy has no such method.

        Parameters
        ----------
        p : array_like
            The order, any finite number.
        b : array_like
            The concentration, from 1e-300 to 1e300.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def generalized_inverse_gaussian(
        self,
        p: ArrayLike,
        b: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def geometric(self, p: _Real, size: None = None) -> int:
        """The number of trials up to and including the first success.

        k has probability ``(1 - p)**(k - 1) p``, from k = 1 up. A value is ``ceil(log(1 - u) / log(1 - p))``,
        for one uniform u.

        Parameters
        ----------
        p : array_like
            The chance of success, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.geometric(0.25, size=5)
        array([4, 1, 4, 2, 1])
        >>> print(rng.geometric(0.25, size=10**5).mean().round(2))  # near 1 / p
        3.99
        """
    @overload
    def geometric(self, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def gumbel(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Gumbel, for maxima.

        The cdf is ``exp(-exp(-(x - loc) / scale))``. A value is ``loc - scale log(-log(u))``, for one
        uniform u.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.gumbel(0, 1, size=3).round(4)
        array([ 0.9091, -1.6075,  0.871 ])
        >>> print(rng.gumbel(0, 1, size=10**5).mean().round(2))  # near Euler's constant, 0.577
        0.57
        """
    @overload
    def gumbel(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def hypergeometric(self, ngood: _Real, nbad: _Real, nsample: _Real, size: None = None) -> int:
        """The number of good items in a sample without replacement.

        k has probability C(ngood, k) C(nbad, nsample - k) / C(ngood + nbad, nsample).

        Parameters
        ----------
        ngood : array_like
            The number of good items, from 0 to 2**63 - 1.
        nbad : array_like
            The number of bad ones, likewise.
        nsample : array_like
            The number drawn, at most ngood + nbad.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Stadlober, "The ratio of uniforms approach for generating discrete random variates", 1990.

        Examples
        --------
        >>> print(lcgrand.default_rng(42).hypergeometric(3 * 10**9, 5 * 10**9, 1000, 10**5).mean().round())
        375.0
        """
    @overload
    def hypergeometric(
        self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size = None
    ) -> NDArray[np.int64]: ...
    @overload
    def laplace(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Laplace, or double exponential.

        The density is ``exp(-abs(x - loc) / scale) / (2 scale)``. For one uniform u, a value is
        ``loc + scale log(2 u)`` if u < 1/2, and else ``loc - scale log(2 - 2 u)``.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.laplace(0, 1, size=3).round(4)
        array([ 0.4107, -4.2969,  0.3798])
        >>> print(rng.laplace(0, 1, size=10**5).var().round(2))  # near 2 scale**2
        2.01
        """
    @overload
    def laplace(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def log_gamma(
        self, shape: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """The logarithm of a standard gamma. Accurate even where the gamma itself would underflow to 0.

        The density is ``exp(shape x - exp(x)) / Gamma(shape)``, as in SciPy's ``loggamma``. It takes the same
        trials as `standard_gamma`, of two uniforms each. NumPy has no such method.

        Parameters
        ----------
        shape : array_like
            The gamma's shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def log_gamma(
        self, shape: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def logistic(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Logistic.

        The cdf is ``1 / (1 + exp(-(x - loc) / scale))``. A value is ``loc + scale log(u / (1 - u))``, for one
        uniform u.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.logistic(0, 1, size=3).round(4)
        array([ 0.701 , -4.9833,  0.6544])
        >>> print(rng.logistic(0, 1, size=10**5).var().round(2))  # near pi**2 / 3 = 3.29
        3.3
        """
    @overload
    def logistic(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def lognormal(
        self,
        mean: _Real = 0.0,
        sigma: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Lognormal: the exponential of a normal.

        The density is ``exp(-((log(x) - mean) / sigma)**2 / 2) / (x sigma sqrt(2 pi))`` for x > 0. A value is
        ``exp(mean + sigma z)``, for the z that `standard_normal` would give.

        Parameters
        ----------
        mean : array_like
            The mean of the logarithm.
        sigma : array_like
            Its standard deviation, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.lognormal(1, 0.5, size=3).round(4)
        array([4.2563, 2.7709, 1.9822])
        >>> print(np.median(rng.lognormal(1, 0.5, size=10**5)).round(2))  # near exp(1) = 2.718
        2.72
        """
    @overload
    def lognormal(
        self,
        mean: ArrayLike = 0.0,
        sigma: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def logseries(self, p: _Real, size: None = None) -> int:
        """The logarithmic series: k from 1 up, with probability -p**k / (k log(1 - p)).

        Parameters
        ----------
        p : array_like
            The shape, in [0, 1).
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", 1981.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).logseries(0.5, size=10**5) == 1).mean().round(2))
        0.72
        """
    @overload
    def logseries(self, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Size = None) -> NDArray[np.int64]:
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

    def multivariate_hypergeometric(
        self, colors: ArrayLike, nsample: int, size: Size = None, method: str = "marginals"
    ) -> NDArray[np.int64]:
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

    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Size = None,
        check_valid: str = "warn",
        tol: float = 1e-08,
        *,
        method: str = "svd",
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    def multivariate_t(
        self,
        loc: ArrayLike,
        shape: ArrayLike,
        df: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def negative_binomial(self, n: _Real, p: _Real, size: None = None) -> int:
        """The number of failures before the nth success.

        k has probability ``Gamma(k + n) p**n (1 - p)**k / (k! Gamma(n))``, from k = 0 up.

        A value comes from a table of the cdf if the parameters are scalars and the table is short. Otherwise
        it is a Poisson count whose mean is a gamma, of shape n and scale ``(1 - p) / p``.

        Parameters
        ----------
        n : array_like
            The number of successes, positive and not always whole.
        p : array_like
            The chance of each, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def noncentral_chisquare(
        self, df: _Real, nonc: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Noncentral chi-square: a chi-square with df + 2N degrees of freedom, for N Poisson(nonc / 2).

        For a whole `df` it is the sum of the squares of `df` unit normals, whose squared means add up to
        `nonc`. Its mean is df + nonc.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_chisquare(3, 20, size=10**5).mean().round())
        23.0
        """
    @overload
    def noncentral_chisquare(
        self,
        df: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def noncentral_f(
        self,
        dfnum: _Real,
        dfden: _Real,
        nonc: _Real,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Noncentral F: noncentral_chisquare(dfnum, nonc) / dfnum, over chisquare(dfden) / dfden.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_f(4, 10, 12, size=10**5).mean().round(1))
        5.0
        """
    @overload
    def noncentral_f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def normal(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        method: _Method | None = None,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Normal, or Gaussian.

        The density is ``exp(-((x - loc) / scale)**2 / 2) / (scale sqrt(2 pi))``. A value is
        ``loc + scale z``, for the z that `standard_normal` would give by the same `method`.

        Parameters
        ----------
        loc : array_like
            The mean.
        scale : array_like
            The standard deviation, not negative.
        method : str, optional
            "box-muller", "inversion" or "polar". The default is the first, or in the fast mode the second.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        method: _Method | None = None,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def pareto(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Lomax, or Pareto II. The classical Pareto from x0 up is ``x0 * (1 + pareto(a))``.

        The density is ``a / (1 + x)**(a + 1)`` for x >= 0. A value is ``(1 - u)**(-1 / a) - 1``, for one
        uniform u.

        Parameters
        ----------
        a : array_like
            The shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.pareto(3, size=3).round(4)
        array([0.4448, 0.0023, 0.43  ])
        >>> print(rng.pareto(3, size=10**5).mean().round(2))  # near 1 / (a - 1)
        0.5
        """
    @overload
    def pareto(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def poisson(self, lam: _Real = 1.0, size: None = None) -> int:
        """Poisson: the number of events, when they come independently and `lam` are expected.

        k has probability ``lam**k exp(-lam) / k!``, from k = 0 up.

        A `Generator` inverts the cdf for small means, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform, by an expansion about the normal quantile like
        Giles's.

        Parameters
        ----------
        lam : array_like
            The mean, from 0 to about 9.2e18.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def poisson(self, lam: ArrayLike = 1.0, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def polya_gamma(
        self, h: _Real, z: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Pólya-Gamma, the auxiliary variable of a Gibbs sampler for logistic regression.

        It is the sum of ``g_k / (2 pi**2 (k - 1/2)**2 + z**2 / 2)`` over k from 1 up, for gammas g_k of shape
        h. The values are exact, and the time does not grow with h. A trial takes four uniforms. NumPy has
        no such method.

        Parameters
        ----------
        h : array_like
            The shape, a whole number from 1 to 10**6.
        z : array_like
            The tilt, finite. Its sign makes no difference.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def polya_gamma(
        self, h: ArrayLike, z: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def power(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Power function on [0, 1].

        The density is ``a x**(a - 1)``. A value is ``u**(1 / a)``, for one uniform u.

        Parameters
        ----------
        a : array_like
            The exponent, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.power(3, size=3).round(4)
        array([0.8743, 0.1895, 0.8698])
        >>> print(rng.power(3, size=10**5).mean().round(2))  # near a / (a + 1)
        0.75
        """
    @overload
    def power(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def random(self, size: None = None, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Uniform on [0, 1): the u from which the other methods make their values.

        A `Generator` gives exactly NumPy's values on the same bit generator, so a float32 takes 24 bits of a
        32-bit word. A `FastGenerator` gives the next 32-bit word over 2**32.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.random(3).round(4)
        array([0.6684, 0.0068, 0.658 ])
        >>> rng.random((2, 5), dtype=np.float32).shape
        (2, 5)
        """
    @overload
    def random(self, size: Size = None, dtype: _DType[_F] = ..., out: _Out[_F] = None) -> NDArray[_F]: ...
    @overload
    def rayleigh(
        self, scale: _Real = 1.0, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Rayleigh: the length of a pair of independent normals with standard deviation `scale`.

        The density is ``x exp(-x**2 / (2 scale**2)) / scale**2`` for x >= 0. A value is
        ``scale sqrt(-2 log(1 - u))``, for one uniform u.

        Parameters
        ----------
        scale : array_like
            The mode, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.rayleigh(1, size=3).round(4)
        array([1.4858, 0.1169, 1.4649])
        >>> print(rng.rayleigh(1, size=10**5).mean().round(2))  # near sqrt(pi / 2) = 1.253
        1.25
        """
    @overload
    def rayleigh(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffles an array or a mutable sequence in place, in exactly NumPy's order.

        Parameters
        ----------
        x : ndarray or MutableSequence
            What to shuffle.
        axis : int, optional
            The axis whose entries change places, each with all that it holds. Only an array can have one.

        Notes
        -----
        Fisher and Yates's shuffle, from the last item.

        Examples
        --------
        >>> cards = list("abcde")
        >>> lcgrand.default_rng(42).shuffle(cards)
        >>> cards
        ['a', 'e', 'b', 'c', 'd']
        """

    @overload
    def skew_normal(
        self,
        a: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Azzalini's skew normal, which is SciPy's ``skewnorm``.

        The standard form has the density ``2 phi(x) Phi(a x)``, for the normal's density phi and cdf Phi. Its
        value is ``r (a sin(pi u2) - cos(pi u2)) / sqrt(1 + a**2)``, with ``r = sqrt(-2 log(u1))``. NumPy has
        no such method.

        Parameters
        ----------
        a : array_like
            The shape, finite. It is 0 for a normal, and positive for a longer right tail.
        loc : array_like
            The location, which is the mean only if `a` is 0.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def skew_normal(
        self,
        a: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    def spawn(self, n_children: int) -> list[Self]:
        """Independent generators, one for each task or process.

        Each has this one's class, `workers` and kind of bit generator. Its seed is a new child of the bit
        generator's `SeedSequence`, so the values drawn so far have no effect on it.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of generators

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> [round(child.random(), 4) for child in rng.spawn(3)]
        [0.7437, 0.3733, 0.2807]
        """

    @overload
    def stable(
        self,
        alpha: _Real,
        beta: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Lévy's alpha-stable distribution in the form S1, which is SciPy's ``levy_stable`` by default.

        The characteristic function is ``exp(i loc t - |scale t|**alpha (1 - i beta sign(t) w))``, where w is
        ``tan(pi alpha / 2)``, or ``-(2 / pi) log|t|`` if alpha is 1. A value takes two uniforms, for the
        angle ``pi (u1 - 1/2)`` and the exponential ``-log(u2)``. NumPy has no such method.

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
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def stable(
        self,
        alpha: ArrayLike,
        beta: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def standard_cauchy(self, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Cauchy with median 0 and scale 1. It has no mean.

        The density is ``1 / (pi (1 + x**2))``. A value is ``tan(pi (u - 1/2))``, for one uniform u.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_cauchy(size=3).round(4)
        array([  0.5846, -46.7687,   0.5416])
        """
    @overload
    def standard_cauchy(
        self, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_exponential(
        self, size: None = None, dtype: _DType[Any] = ..., method: str = "zig", out: None = None
    ) -> float:
        """Exponential with mean 1.

        The density is ``exp(-x)`` for x >= 0. A value is ``-log(1 - u)``, for one uniform u.

        Parameters
        ----------
        method : str, optional
            Accepted for NumPy's sake; both of its methods are inversion here.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_exponential(size=3).round(4)
        array([1.1038, 0.0068, 1.0729])
        >>> print(np.median(rng.standard_exponential(size=10**5)).round(2))  # near log(2) = 0.693
        0.7
        """
    @overload
    def standard_exponential(
        self, size: Size = None, dtype: _DType[_F] = ..., method: str = "zig", out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_gamma(
        self, shape: _Real, size: None = None, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Gamma with scale 1.

        The density is ``x**(shape - 1) exp(-x) / Gamma(shape)`` for x > 0.

        Marsaglia and Tsang's rejection method takes two uniforms a trial. A shape below 1 is drawn as
        shape + 1, and then scaled down by a random factor.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def standard_gamma(
        self, shape: ArrayLike, size: Size = None, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_normal(
        self, size: None = None, dtype: _DType[Any] = ..., out: None = None, *, method: _Method | None = None
    ) -> float:
        """Normal with mean 0 and variance 1.

        The density is ``exp(-x**2 / 2) / sqrt(2 pi)``. From uniforms u1 and u2:

        - "box-muller" gives ``r cos(2 pi u2)`` and then ``r sin(2 pi u2)``, with ``r = sqrt(-2 log(u1))``.
        - "inversion" gives the normal quantile of each uniform, so a greater uniform gives a greater value.
        - "polar" is Marsaglia's method. With ``p = 2 u1 - 1``, ``q = 2 u2 - 1`` and ``t = p**2 + q**2``, it
          gives ``p f`` and then ``q f`` if 0 < t <= 1, with ``f = sqrt(-2 log(t) / t)``.

        Parameters
        ----------
        method : str, optional
            "box-muller", "inversion" or "polar". The default is the first, or in the fast mode the second.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def standard_normal(
        self,
        size: Size = None,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
        *,
        method: _Method | None = None,
    ) -> NDArray[_F]: ...
    @overload
    def standard_t(
        self, df: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Student's t.

        The density is proportional to ``(1 + x**2 / df)**(-(df + 1) / 2)``. A value is
        ``sqrt(df (u1**(-2 / df) - 1)) cos(2 pi u2)``, for two uniforms. This is Bailey's transform (1994),
        with an angle in place of its rejection step.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_t(10, size=3).round(4)
        array([ 0.9152, -0.645 ,  0.6653])
        >>> print(rng.standard_t(10, size=10**5).var().round(2))  # near df / (df - 2) = 1.25
        1.25
        """
    @overload
    def standard_t(
        self, df: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def triangular(
        self,
        left: _Real,
        mode: _Real,
        right: _Real,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Triangular on [left, right].

        The density rises in a straight line from 0 at `left` to ``2 / w`` at `mode`, and falls to 0 at
        `right`, where ``w = right - left``. For one uniform u, a value is ``left + sqrt(u w (mode - left))``
        below the mode, and ``right - sqrt((1 - u) w (right - mode))`` above it.

        Parameters
        ----------
        left : array_like
            The least value.
        mode : array_like
            The peak, from `left` to `right`.
        right : array_like
            The greatest value.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.triangular(0, 1, 5, size=3).round(4)
        array([2.4247, 0.1845, 2.3847])
        >>> print(rng.triangular(0, 1, 5, size=10**5).mean().round(2))  # near (0 + 1 + 5) / 3
        2.0
        """
    @overload
    def triangular(
        self,
        left: ArrayLike,
        mode: ArrayLike,
        right: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def truncated_normal(
        self,
        lower: _Real,
        upper: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Normal, given that it lies in [lower, upper]. Accurate however far out or narrow that is.

        With F the cdf of the normal before truncation, a value is the x at which
        ``F(x) = F(lower) + u (F(upper) - F(lower))``, for one uniform u. NumPy has no such method.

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
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.truncated_normal(0, 100, loc=90, scale=15, size=3).round(2)
        array([89.99, 51.45, 89.69])
        >>> rng.truncated_normal(40, np.inf, size=3).round(4)  # 40 standard deviations out
        array([40.0116, 40.0058, 40.0054])
        """
    @overload
    def truncated_normal(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def uniform(
        self,
        low: _Real = 0.0,
        high: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Uniform on [low, high).

        The density is ``1 / (high - low)``. A value is ``low + (high - low) u``, for one uniform u.

        Parameters
        ----------
        low : array_like
            The least value.
        high : array_like
            The upper bound, not below `low`.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.uniform(10, 20, size=3).round(4)
        array([16.684 , 10.0681, 16.58  ])
        """
    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def vonmises(
        self, mu: _Real, kappa: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Von Mises angles on [-pi, pi], with a density proportional to exp(kappa cos(x - mu)).

        Parameters
        ----------
        mu : array_like
            The mode.
        kappa : array_like
            The concentration, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        References
        ----------
        Best and Fisher, "Efficient simulation of the von Mises distribution", 1979.

        Examples
        --------
        >>> lcgrand.default_rng(42).vonmises(20, 1e12, size=2).round(4)  # 20 is 1.1504 and three turns
        array([1.1504, 1.1504])
        """
    @overload
    def vonmises(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    def vonmises_fisher(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def wald(
        self, mean: _Real, scale: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Wald, or inverse Gaussian, with variance ``mean**3 / scale``.

        The density is ``sqrt(scale / (2 pi x**3)) exp(-scale (x - mean)**2 / (2 mean**2 x))`` for x > 0.
        The method is Michael, Schucany and Haas's (1976): one uniform gives a normal z by inversion, and a
        second picks one of the two roots of ``z**2 = scale (x - mean)**2 / (mean**2 x)``.

        Parameters
        ----------
        mean : array_like
            The mean, positive.
        scale : array_like
            The shape lambda, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.wald(2, 8, size=3).round(4)
        array([1.6093, 1.6323, 1.3323])
        >>> print(rng.wald(2, 8, size=10**5).var().round(2))  # near 2**3 / 8
        1.0
        """
    @overload
    def wald(
        self,
        mean: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def weibull(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Weibull with scale 1. Multiply by the scale for any other.

        The density is ``a x**(a - 1) exp(-x**a)`` for x >= 0. A value is ``(-log(1 - u))**(1 / a)``, for one
        uniform u.

        Parameters
        ----------
        a : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.weibull(2, size=3).round(4)
        array([1.0506, 0.0826, 1.0358])
        >>> print(rng.weibull(2, size=10**5).mean().round(2))  # near sqrt(pi) / 2 = 0.886
        0.88
        """
    @overload
    def weibull(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def wishart(
        self,
        df: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def zipf(self, a: _Real, size: None = None) -> int:
        """Zipf, or zeta: k from 1 to 2**63 - 1, with a probability proportional to k**-a.

        Parameters
        ----------
        a : array_like
            The exponent, above 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Devroye, "Non-Uniform Random Variate Generation", 1986, chapter X.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).zipf(2, size=10**5) == 1).mean().round(2))  # 6 / pi**2
        0.61
        """
    @overload
    def zipf(self, a: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...

class Generator(np.random.Generator):
    """The precise mode: a `numpy.random.Generator` whose methods run SIMD kernels in full double precision.

    `default_rng` makes one from a seed. Its methods take NumPy's arguments, but most use other algorithms,
    and so give other values. In their formulas, a uniform u is the next value of `random`.

    On an `LCG`, one seed gives one result whatever the CPU, the number of workers and the sizes of the calls.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do, but only an `LCG` makes its uniforms in blocks and can be split between threads.
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Examples
    --------
    >>> rng = lcgrand.Generator(lcgrand.LCG(42))  # the same as lcgrand.default_rng(42)
    >>> rng.normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> isinstance(rng, np.random.Generator)
    True
    """

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None: ...
    def bernoulli(self, p: ArrayLike, size: Size = None) -> Any:
        """Booleans that are true with probability p.

        The values are those of ``random(size) < p``, made without the array of uniforms. NumPy has no such
        method.

        Parameters
        ----------
        p : array_like
            The chance of True, in [0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        bool or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.bernoulli(0.5, size=5)
        array([False,  True, False,  True,  True])
        >>> rng.bernoulli([0.0, 0.9, 1.0])
        array([False,  True,  True])
        """

    @overload
    def beta(
        self, a: _Real, b: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Beta on [0, 1].

        The density is ``x**(a - 1) (1 - x)**(b - 1) / B(a, b)``. A value is ``g1 / (g1 + g2)``, for gammas of
        shapes a and b that are accepted or rejected together. A trial takes four uniforms.

        Parameters
        ----------
        a : array_like
            The first shape, positive.
        b : array_like
            The second shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def beta(
        self, a: ArrayLike, b: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def binomial(self, n: _Real, p: _Real, size: None = None) -> int:
        """The number of successes in n trials.

        k has probability ``C(n, k) p**k (1 - p)**(n - k)``, from k = 0 to n.

        A `Generator` inverts the cdf for small variances, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform.

        Parameters
        ----------
        n : array_like
            The number of trials, not negative.
        p : array_like
            The chance of success, in [0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def categorical(
        self, weights: _Real, size: None = None, *, log: bool = False, distinct: int | None = None
    ) -> int:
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
    @overload
    def categorical(
        self, weights: ArrayLike, size: Size = None, *, log: bool = False, distinct: int | None = None
    ) -> NDArray[np.int64]: ...
    @overload
    def chisquare(self, df: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Chi-square: for a whole `df`, the sum of the squares of that many standard normals.

        The density is proportional to ``x**(df / 2 - 1) exp(-x / 2)`` for x > 0. A value is that of
        ``gamma(df / 2, 2)``.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def chisquare(
        self, df: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def dirichlet(
        self, alpha: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]:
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

    @overload
    def exponential(
        self, scale: _Real = 1.0, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Exponential with mean `scale`: the wait for an event that comes at a steady rate.

        The density is ``exp(-x / scale) / scale`` for x >= 0. A value is ``-scale log(1 - u)``, for one
        uniform u.

        Parameters
        ----------
        scale : array_like
            The mean, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.exponential(5, size=3).round(4)
        array([5.5191, 0.0341, 5.3647])
        >>> print(rng.exponential(5, size=10**5).mean().round(2))  # near the scale
        4.99
        """
    @overload
    def exponential(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def f(
        self, dfnum: _Real, dfden: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Fisher's F: a ratio of chi-squares, each over its degrees of freedom.

        The density is proportional to ``x**(dfnum / 2 - 1) (1 + dfnum x / dfden)**(-(dfnum + dfden) / 2)``
        for x > 0. The two gammas are accepted or rejected together, so a trial takes four uniforms.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def gamma(
        self,
        shape: _Real,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Gamma with mean ``shape * scale``.

        The density is ``x**(shape - 1) exp(-x / scale) / (Gamma(shape) scale**shape)`` for x > 0. A value is
        `scale` times that of `standard_gamma`, which uses Marsaglia and Tsang's rejection method.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        scale : array_like
            The scale, which is 1 / rate; not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def gamma(
        self,
        shape: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def generalized_inverse_gaussian(
        self,
        p: _Real,
        b: _Real,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """The generalised inverse Gaussian, which is SciPy's ``geninvgauss``.

        The standard form's density is proportional to ``x**(p - 1) exp(-b (x + 1 / x) / 2)`` for x > 0. For
        the form ``x**(p - 1) exp(-(psi x + chi / x) / 2)``, give ``b = sqrt(psi chi)`` and
        ``scale = sqrt(chi / psi)``. A trial takes two uniforms. NumPy has no such method.

        Parameters
        ----------
        p : array_like
            The order, any finite number.
        b : array_like
            The concentration, from 1e-300 to 1e300.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def generalized_inverse_gaussian(
        self,
        p: ArrayLike,
        b: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def geometric(self, p: _Real, size: None = None) -> int:
        """The number of trials up to and including the first success.

        k has probability ``(1 - p)**(k - 1) p``, from k = 1 up. A value is ``ceil(log(1 - u) / log(1 - p))``,
        for one uniform u.

        Parameters
        ----------
        p : array_like
            The chance of success, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.geometric(0.25, size=5)
        array([4, 1, 4, 2, 1])
        >>> print(rng.geometric(0.25, size=10**5).mean().round(2))  # near 1 / p
        3.99
        """
    @overload
    def geometric(self, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def gumbel(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Gumbel, for maxima.

        The cdf is ``exp(-exp(-(x - loc) / scale))``. A value is ``loc - scale log(-log(u))``, for one
        uniform u.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.gumbel(0, 1, size=3).round(4)
        array([ 0.9091, -1.6075,  0.871 ])
        >>> print(rng.gumbel(0, 1, size=10**5).mean().round(2))  # near Euler's constant, 0.577
        0.57
        """
    @overload
    def gumbel(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def hypergeometric(self, ngood: _Real, nbad: _Real, nsample: _Real, size: None = None) -> int:
        """The number of good items in a sample without replacement.

        k has probability C(ngood, k) C(nbad, nsample - k) / C(ngood + nbad, nsample).

        Parameters
        ----------
        ngood : array_like
            The number of good items, from 0 to 2**63 - 1.
        nbad : array_like
            The number of bad ones, likewise.
        nsample : array_like
            The number drawn, at most ngood + nbad.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Stadlober, "The ratio of uniforms approach for generating discrete random variates", 1990.

        Examples
        --------
        >>> print(lcgrand.default_rng(42).hypergeometric(3 * 10**9, 5 * 10**9, 1000, 10**5).mean().round())
        375.0
        """
    @overload
    def hypergeometric(
        self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size = None
    ) -> NDArray[np.int64]: ...
    @overload
    def laplace(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Laplace, or double exponential.

        The density is ``exp(-abs(x - loc) / scale) / (2 scale)``. For one uniform u, a value is
        ``loc + scale log(2 u)`` if u < 1/2, and else ``loc - scale log(2 - 2 u)``.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.laplace(0, 1, size=3).round(4)
        array([ 0.4107, -4.2969,  0.3798])
        >>> print(rng.laplace(0, 1, size=10**5).var().round(2))  # near 2 scale**2
        2.01
        """
    @overload
    def laplace(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def log_gamma(
        self, shape: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """The logarithm of a standard gamma. Accurate even where the gamma itself would underflow to 0.

        The density is ``exp(shape x - exp(x)) / Gamma(shape)``, as in SciPy's ``loggamma``. It takes the same
        trials as `standard_gamma`, of two uniforms each. NumPy has no such method.

        Parameters
        ----------
        shape : array_like
            The gamma's shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def log_gamma(
        self, shape: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def logistic(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Logistic.

        The cdf is ``1 / (1 + exp(-(x - loc) / scale))``. A value is ``loc + scale log(u / (1 - u))``, for one
        uniform u.

        Parameters
        ----------
        loc : array_like
            The location.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.logistic(0, 1, size=3).round(4)
        array([ 0.701 , -4.9833,  0.6544])
        >>> print(rng.logistic(0, 1, size=10**5).var().round(2))  # near pi**2 / 3 = 3.29
        3.3
        """
    @overload
    def logistic(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def lognormal(
        self,
        mean: _Real = 0.0,
        sigma: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Lognormal: the exponential of a normal.

        The density is ``exp(-((log(x) - mean) / sigma)**2 / 2) / (x sigma sqrt(2 pi))`` for x > 0. A value is
        ``exp(mean + sigma z)``, for the z that `standard_normal` would give.

        Parameters
        ----------
        mean : array_like
            The mean of the logarithm.
        sigma : array_like
            Its standard deviation, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.lognormal(1, 0.5, size=3).round(4)
        array([4.2563, 2.7709, 1.9822])
        >>> print(np.median(rng.lognormal(1, 0.5, size=10**5)).round(2))  # near exp(1) = 2.718
        2.72
        """
    @overload
    def lognormal(
        self,
        mean: ArrayLike = 0.0,
        sigma: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def logseries(self, p: _Real, size: None = None) -> int:
        """The logarithmic series: k from 1 up, with probability -p**k / (k log(1 - p)).

        Parameters
        ----------
        p : array_like
            The shape, in [0, 1).
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Kemp, "Efficient generation of logarithmically distributed pseudo-random variables", 1981.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).logseries(0.5, size=10**5) == 1).mean().round(2))
        0.72
        """
    @overload
    def logseries(self, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Size = None) -> NDArray[np.int64]:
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

    def multivariate_hypergeometric(
        self, colors: ArrayLike, nsample: int, size: Size = None, method: str = "marginals"
    ) -> NDArray[np.int64]:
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

    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Size = None,
        check_valid: str = "warn",
        tol: float = 1e-08,
        *,
        method: str = "svd",
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    def multivariate_t(
        self,
        loc: ArrayLike,
        shape: ArrayLike,
        df: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def negative_binomial(self, n: _Real, p: _Real, size: None = None) -> int:
        """The number of failures before the nth success.

        k has probability ``Gamma(k + n) p**n (1 - p)**k / (k! Gamma(n))``, from k = 0 up.

        A value comes from a table of the cdf if the parameters are scalars and the table is short. Otherwise
        it is a Poisson count whose mean is a gamma, of shape n and scale ``(1 - p) / p``.

        Parameters
        ----------
        n : array_like
            The number of successes, positive and not always whole.
        p : array_like
            The chance of each, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def noncentral_chisquare(
        self, df: _Real, nonc: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Noncentral chi-square: a chi-square with df + 2N degrees of freedom, for N Poisson(nonc / 2).

        For a whole `df` it is the sum of the squares of `df` unit normals, whose squared means add up to
        `nonc`. Its mean is df + nonc.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_chisquare(3, 20, size=10**5).mean().round())
        23.0
        """
    @overload
    def noncentral_chisquare(
        self,
        df: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def noncentral_f(
        self,
        dfnum: _Real,
        dfden: _Real,
        nonc: _Real,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Noncentral F: noncentral_chisquare(dfnum, nonc) / dfnum, over chisquare(dfden) / dfden.

        Parameters
        ----------
        dfnum : array_like
            The numerator's degrees of freedom, positive.
        dfden : array_like
            The denominator's.
        nonc : array_like
            The noncentrality, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> print(lcgrand.default_rng(42).noncentral_f(4, 10, 12, size=10**5).mean().round(1))
        5.0
        """
    @overload
    def noncentral_f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def normal(
        self,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        method: _Method | None = None,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Normal, or Gaussian.

        The density is ``exp(-((x - loc) / scale)**2 / 2) / (scale sqrt(2 pi))``. A value is
        ``loc + scale z``, for the z that `standard_normal` would give by the same `method`.

        Parameters
        ----------
        loc : array_like
            The mean.
        scale : array_like
            The standard deviation, not negative.
        method : str, optional
            "box-muller", "inversion" or "polar". The default is the first, or in the fast mode the second.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        method: _Method | None = None,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def pareto(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Lomax, or Pareto II. The classical Pareto from x0 up is ``x0 * (1 + pareto(a))``.

        The density is ``a / (1 + x)**(a + 1)`` for x >= 0. A value is ``(1 - u)**(-1 / a) - 1``, for one
        uniform u.

        Parameters
        ----------
        a : array_like
            The shape, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.pareto(3, size=3).round(4)
        array([0.4448, 0.0023, 0.43  ])
        >>> print(rng.pareto(3, size=10**5).mean().round(2))  # near 1 / (a - 1)
        0.5
        """
    @overload
    def pareto(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def poisson(self, lam: _Real = 1.0, size: None = None) -> int:
        """Poisson: the number of events, when they come independently and `lam` are expected.

        k has probability ``lam**k exp(-lam) / k!``, from k = 0 up.

        A `Generator` inverts the cdf for small means, and uses Hörmann's transformed rejection for large
        ones. A `FastGenerator` always inverts one uniform, by an expansion about the normal quantile like
        Giles's.

        Parameters
        ----------
        lam : array_like
            The mean, from 0 to about 9.2e18.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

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
    @overload
    def poisson(self, lam: ArrayLike = 1.0, size: Size = None) -> NDArray[np.int64]: ...
    @overload
    def polya_gamma(
        self, h: _Real, z: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Pólya-Gamma, the auxiliary variable of a Gibbs sampler for logistic regression.

        It is the sum of ``g_k / (2 pi**2 (k - 1/2)**2 + z**2 / 2)`` over k from 1 up, for gammas g_k of shape
        h. The values are exact, and the time does not grow with h. A trial takes four uniforms. NumPy has
        no such method.

        Parameters
        ----------
        h : array_like
            The shape, a whole number from 1 to 10**6.
        z : array_like
            The tilt, finite. Its sign makes no difference.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def polya_gamma(
        self, h: ArrayLike, z: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def power(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Power function on [0, 1].

        The density is ``a x**(a - 1)``. A value is ``u**(1 / a)``, for one uniform u.

        Parameters
        ----------
        a : array_like
            The exponent, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.power(3, size=3).round(4)
        array([0.8743, 0.1895, 0.8698])
        >>> print(rng.power(3, size=10**5).mean().round(2))  # near a / (a + 1)
        0.75
        """
    @overload
    def power(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def random(self, size: None = None, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Uniform on [0, 1): the u from which the other methods make their values.

        A `Generator` gives exactly NumPy's values on the same bit generator, so a float32 takes 24 bits of a
        32-bit word. A `FastGenerator` gives the next 32-bit word over 2**32.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.random(3).round(4)
        array([0.6684, 0.0068, 0.658 ])
        >>> rng.random((2, 5), dtype=np.float32).shape
        (2, 5)
        """
    @overload
    def random(self, size: Size = None, dtype: _DType[_F] = ..., out: _Out[_F] = None) -> NDArray[_F]: ...
    @overload
    def rayleigh(
        self, scale: _Real = 1.0, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Rayleigh: the length of a pair of independent normals with standard deviation `scale`.

        The density is ``x exp(-x**2 / (2 scale**2)) / scale**2`` for x >= 0. A value is
        ``scale sqrt(-2 log(1 - u))``, for one uniform u.

        Parameters
        ----------
        scale : array_like
            The mode, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.rayleigh(1, size=3).round(4)
        array([1.4858, 0.1169, 1.4649])
        >>> print(rng.rayleigh(1, size=10**5).mean().round(2))  # near sqrt(pi / 2) = 1.253
        1.25
        """
    @overload
    def rayleigh(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffles an array or a mutable sequence in place, in exactly NumPy's order.

        Parameters
        ----------
        x : ndarray or MutableSequence
            What to shuffle.
        axis : int, optional
            The axis whose entries change places, each with all that it holds. Only an array can have one.

        Notes
        -----
        Fisher and Yates's shuffle, from the last item.

        Examples
        --------
        >>> cards = list("abcde")
        >>> lcgrand.default_rng(42).shuffle(cards)
        >>> cards
        ['a', 'e', 'b', 'c', 'd']
        """

    @overload
    def skew_normal(
        self,
        a: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Azzalini's skew normal, which is SciPy's ``skewnorm``.

        The standard form has the density ``2 phi(x) Phi(a x)``, for the normal's density phi and cdf Phi. Its
        value is ``r (a sin(pi u2) - cos(pi u2)) / sqrt(1 + a**2)``, with ``r = sqrt(-2 log(u1))``. NumPy has
        no such method.

        Parameters
        ----------
        a : array_like
            The shape, finite. It is 0 for a normal, and positive for a longer right tail.
        loc : array_like
            The location, which is the mean only if `a` is 0.
        scale : array_like
            The scale, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def skew_normal(
        self,
        a: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    def spawn(self, n_children: int) -> list[Self]:
        """Independent generators, one for each task or process.

        Each has this one's class, `workers` and kind of bit generator. Its seed is a new child of the bit
        generator's `SeedSequence`, so the values drawn so far have no effect on it.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of generators

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> [round(child.random(), 4) for child in rng.spawn(3)]
        [0.7437, 0.3733, 0.2807]
        """

    @overload
    def stable(
        self,
        alpha: _Real,
        beta: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Lévy's alpha-stable distribution in the form S1, which is SciPy's ``levy_stable`` by default.

        The characteristic function is ``exp(i loc t - |scale t|**alpha (1 - i beta sign(t) w))``, where w is
        ``tan(pi alpha / 2)``, or ``-(2 / pi) log|t|`` if alpha is 1. A value takes two uniforms, for the
        angle ``pi (u1 - 1/2)`` and the exponential ``-log(u2)``. NumPy has no such method.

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
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def stable(
        self,
        alpha: ArrayLike,
        beta: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def standard_cauchy(self, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Cauchy with median 0 and scale 1. It has no mean.

        The density is ``1 / (pi (1 + x**2))``. A value is ``tan(pi (u - 1/2))``, for one uniform u.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_cauchy(size=3).round(4)
        array([  0.5846, -46.7687,   0.5416])
        """
    @overload
    def standard_cauchy(
        self, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_exponential(
        self, size: None = None, dtype: _DType[Any] = ..., method: str = "zig", out: None = None
    ) -> float:
        """Exponential with mean 1.

        The density is ``exp(-x)`` for x >= 0. A value is ``-log(1 - u)``, for one uniform u.

        Parameters
        ----------
        method : str, optional
            Accepted for NumPy's sake; both of its methods are inversion here.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_exponential(size=3).round(4)
        array([1.1038, 0.0068, 1.0729])
        >>> print(np.median(rng.standard_exponential(size=10**5)).round(2))  # near log(2) = 0.693
        0.7
        """
    @overload
    def standard_exponential(
        self, size: Size = None, dtype: _DType[_F] = ..., method: str = "zig", out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_gamma(
        self, shape: _Real, size: None = None, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Gamma with scale 1.

        The density is ``x**(shape - 1) exp(-x) / Gamma(shape)`` for x > 0.

        Marsaglia and Tsang's rejection method takes two uniforms a trial. A shape below 1 is drawn as
        shape + 1, and then scaled down by a random factor.

        Parameters
        ----------
        shape : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def standard_gamma(
        self, shape: ArrayLike, size: Size = None, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def standard_normal(
        self, size: None = None, dtype: _DType[Any] = ..., out: None = None, *, method: _Method | None = None
    ) -> float:
        """Normal with mean 0 and variance 1.

        The density is ``exp(-x**2 / 2) / sqrt(2 pi)``. From uniforms u1 and u2:

        - "box-muller" gives ``r cos(2 pi u2)`` and then ``r sin(2 pi u2)``, with ``r = sqrt(-2 log(u1))``.
        - "inversion" gives the normal quantile of each uniform, so a greater uniform gives a greater value.
        - "polar" is Marsaglia's method. With ``p = 2 u1 - 1``, ``q = 2 u2 - 1`` and ``t = p**2 + q**2``, it
          gives ``p f`` and then ``q f`` if 0 < t <= 1, with ``f = sqrt(-2 log(t) / t)``.

        Parameters
        ----------
        method : str, optional
            "box-muller", "inversion" or "polar". The default is the first, or in the fast mode the second.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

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
    @overload
    def standard_normal(
        self,
        size: Size = None,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
        *,
        method: _Method | None = None,
    ) -> NDArray[_F]: ...
    @overload
    def standard_t(
        self, df: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Student's t.

        The density is proportional to ``(1 + x**2 / df)**(-(df + 1) / 2)``. A value is
        ``sqrt(df (u1**(-2 / df) - 1)) cos(2 pi u2)``, for two uniforms. This is Bailey's transform (1994),
        with an angle in place of its rejection step.

        Parameters
        ----------
        df : array_like
            The degrees of freedom, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.standard_t(10, size=3).round(4)
        array([ 0.9152, -0.645 ,  0.6653])
        >>> print(rng.standard_t(10, size=10**5).var().round(2))  # near df / (df - 2) = 1.25
        1.25
        """
    @overload
    def standard_t(
        self, df: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    @overload
    def triangular(
        self,
        left: _Real,
        mode: _Real,
        right: _Real,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Triangular on [left, right].

        The density rises in a straight line from 0 at `left` to ``2 / w`` at `mode`, and falls to 0 at
        `right`, where ``w = right - left``. For one uniform u, a value is ``left + sqrt(u w (mode - left))``
        below the mode, and ``right - sqrt((1 - u) w (right - mode))`` above it.

        Parameters
        ----------
        left : array_like
            The least value.
        mode : array_like
            The peak, from `left` to `right`.
        right : array_like
            The greatest value.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.triangular(0, 1, 5, size=3).round(4)
        array([2.4247, 0.1845, 2.3847])
        >>> print(rng.triangular(0, 1, 5, size=10**5).mean().round(2))  # near (0 + 1 + 5) / 3
        2.0
        """
    @overload
    def triangular(
        self,
        left: ArrayLike,
        mode: ArrayLike,
        right: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def truncated_normal(
        self,
        lower: _Real,
        upper: _Real,
        loc: _Real = 0.0,
        scale: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Normal, given that it lies in [lower, upper]. Accurate however far out or narrow that is.

        With F the cdf of the normal before truncation, a value is the x at which
        ``F(x) = F(lower) + u (F(upper) - F(lower))``, for one uniform u. NumPy has no such method.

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
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.truncated_normal(0, 100, loc=90, scale=15, size=3).round(2)
        array([89.99, 51.45, 89.69])
        >>> rng.truncated_normal(40, np.inf, size=3).round(4)  # 40 standard deviations out
        array([40.0116, 40.0058, 40.0054])
        """
    @overload
    def truncated_normal(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def uniform(
        self,
        low: _Real = 0.0,
        high: _Real = 1.0,
        size: None = None,
        *,
        dtype: _DType[Any] = ...,
        out: None = None,
    ) -> float:
        """Uniform on [low, high).

        The density is ``1 / (high - low)``. A value is ``low + (high - low) u``, for one uniform u.

        Parameters
        ----------
        low : array_like
            The least value.
        high : array_like
            The upper bound, not below `low`.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.uniform(10, 20, size=3).round(4)
        array([16.684 , 10.0681, 16.58  ])
        """
    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def vonmises(
        self, mu: _Real, kappa: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Von Mises angles on [-pi, pi], with a density proportional to exp(kappa cos(x - mu)).

        Parameters
        ----------
        mu : array_like
            The mode.
        kappa : array_like
            The concentration, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        References
        ----------
        Best and Fisher, "Efficient simulation of the von Mises distribution", 1979.

        Examples
        --------
        >>> lcgrand.default_rng(42).vonmises(20, 1e12, size=2).round(4)  # 20 is 1.1504 and three turns
        array([1.1504, 1.1504])
        """
    @overload
    def vonmises(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    def vonmises_fisher(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def wald(
        self, mean: _Real, scale: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None
    ) -> float:
        """Wald, or inverse Gaussian, with variance ``mean**3 / scale``.

        The density is ``sqrt(scale / (2 pi x**3)) exp(-scale (x - mean)**2 / (2 mean**2 x))`` for x > 0.
        The method is Michael, Schucany and Haas's (1976): one uniform gives a normal z by inversion, and a
        second picks one of the two roots of ``z**2 = scale (x - mean)**2 / (mean**2 x)``.

        Parameters
        ----------
        mean : array_like
            The mean, positive.
        scale : array_like
            The shape lambda, positive.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.wald(2, 8, size=3).round(4)
        array([1.6093, 1.6323, 1.3323])
        >>> print(rng.wald(2, 8, size=10**5).var().round(2))  # near 2**3 / 8
        1.0
        """
    @overload
    def wald(
        self,
        mean: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]: ...
    @overload
    def weibull(self, a: _Real, size: None = None, *, dtype: _DType[Any] = ..., out: None = None) -> float:
        """Weibull with scale 1. Multiply by the scale for any other.

        The density is ``a x**(a - 1) exp(-x**a)`` for x >= 0. A value is ``(-log(1 - u))**(1 / a)``, for one
        uniform u.

        Parameters
        ----------
        a : array_like
            The shape, not negative.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.
        dtype : {float64, float32}, optional
            A float32 is the float64 value rounded, kept inside the support.
        out : ndarray, optional
            A C-contiguous array of that dtype to fill and return.

        Returns
        -------
        float or ndarray

        Examples
        --------
        >>> rng = lcgrand.default_rng(42)
        >>> rng.weibull(2, size=3).round(4)
        array([1.0506, 0.0826, 1.0358])
        >>> print(rng.weibull(2, size=10**5).mean().round(2))  # near sqrt(pi) / 2 = 0.886
        0.88
        """
    @overload
    def weibull(
        self, a: ArrayLike, size: Size = None, *, dtype: _DType[_F] = ..., out: _Out[_F] = None
    ) -> NDArray[_F]: ...
    def wishart(
        self,
        df: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: _DType[_F] = ...,
        out: _Out[_F] = None,
    ) -> NDArray[_F]:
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

    @overload
    def zipf(self, a: _Real, size: None = None) -> int:
        """Zipf, or zeta: k from 1 to 2**63 - 1, with a probability proportional to k**-a.

        Parameters
        ----------
        a : array_like
            The exponent, above 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
            they are all scalars.

        Returns
        -------
        int or ndarray

        References
        ----------
        Devroye, "Non-Uniform Random Variate Generation", 1986, chapter X.

        Examples
        --------
        >>> print((lcgrand.default_rng(42).zipf(2, size=10**5) == 1).mean().round(2))  # 6 / pi**2
        0.61
        """
    @overload
    def zipf(self, a: ArrayLike, size: Size = None) -> NDArray[np.int64]: ...

class NumPyGenerator(np.random.Generator):
    """A `numpy.random.Generator` that gives the installed NumPy's own numbers, faster.

    After any sequence of calls its values, its errors and its bit generator's state are those of
    ``np.random.Generator(bit_generator)``. Each kernel is compared with NumPy when it is first used, and a
    call that has no faster way runs NumPy's method.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do. The kernels run on NumPy's `PCG64` and `PCG64DXSM`, and on an `LCG` with mixed output.
    workers : int, optional
        The most threads that one large call of `random`, `integers` or `choice` may use; -1 is every
        usable CPU.

    Examples
    --------
    >>> lcgrand.NumPyGenerator(np.random.PCG64(42)).normal(size=1000)[:3]
    array([ 0.30471708, -1.03998411,  0.7504512 ])
    >>> np.random.default_rng(42).normal(size=1000)[:3]
    array([ 0.30471708, -1.03998411,  0.7504512 ])
    """

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None: ...
    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffles an array or a mutable sequence in place, in exactly NumPy's order.

        Parameters
        ----------
        x : ndarray or MutableSequence
            What to shuffle.
        axis : int, optional
            The axis whose entries change places, each with all that it holds. Only an array can have one.

        Notes
        -----
        Fisher and Yates's shuffle, from the last item.

        Examples
        --------
        >>> cards = list("abcde")
        >>> lcgrand.default_rng(42).shuffle(cards)
        >>> cards
        ['a', 'e', 'b', 'c', 'd']
        """

    def spawn(self, n_children: int) -> list[Self]:
        """A list of `n_children` independent generators: NumPy's children, with this class and workers.

        Examples
        --------
        >>> [round(child.random(), 4) for child in lcgrand.default_rng(42, mode="numpy").spawn(3)]
        [0.9167, 0.4675, 0.0712]
        """

@overload
def default_rng(seed: Any = None, *, mode: Literal["precise"] | None = None, workers: int = 1) -> Generator:
    """A generator for a seed: the drop-in for `numpy.random.default_rng`.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence, BitGenerator, Generator or RandomState, optional
        A seed starts a new stream, and None takes one from the operating system. The others share their
        bit generator with the result. A generator of the mode asked for is returned as it is, unless
        `workers` asks for more threads than 1.
    mode : {"precise", "numpy", "fast"}, optional
        "precise" gives a `Generator`, with sixteen digits. "numpy" gives a `NumPyGenerator`, with the very
        values of `numpy.random.default_rng`. "fast" gives a `FastGenerator`, with 32-bit uniforms and nine
        digits. The default is "fast" for a `FastGenerator`, and else "precise".
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Returns
    -------
    Generator, NumPyGenerator or FastGenerator

    Examples
    --------
    >>> lcgrand.default_rng(42).normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> lcgrand.default_rng(42, mode="fast").normal(10, 2, size=3).round(4)
    array([ 7.3337, 11.2886,  9.8606])
    """

@overload
def default_rng(seed: Any = None, *, mode: Literal["numpy"], workers: int = 1) -> NumPyGenerator:
    """A generator for a seed: the drop-in for `numpy.random.default_rng`.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence, BitGenerator, Generator or RandomState, optional
        A seed starts a new stream, and None takes one from the operating system. The others share their
        bit generator with the result. A generator of the mode asked for is returned as it is, unless
        `workers` asks for more threads than 1.
    mode : {"precise", "numpy", "fast"}, optional
        "precise" gives a `Generator`, with sixteen digits. "numpy" gives a `NumPyGenerator`, with the very
        values of `numpy.random.default_rng`. "fast" gives a `FastGenerator`, with 32-bit uniforms and nine
        digits. The default is "fast" for a `FastGenerator`, and else "precise".
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Returns
    -------
    Generator, NumPyGenerator or FastGenerator

    Examples
    --------
    >>> lcgrand.default_rng(42).normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> lcgrand.default_rng(42, mode="fast").normal(10, 2, size=3).round(4)
    array([ 7.3337, 11.2886,  9.8606])
    """

@overload
def default_rng(seed: Any = None, *, mode: Literal["fast"], workers: int = 1) -> FastGenerator:
    """A generator for a seed: the drop-in for `numpy.random.default_rng`.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence, BitGenerator, Generator or RandomState, optional
        A seed starts a new stream, and None takes one from the operating system. The others share their
        bit generator with the result. A generator of the mode asked for is returned as it is, unless
        `workers` asks for more threads than 1.
    mode : {"precise", "numpy", "fast"}, optional
        "precise" gives a `Generator`, with sixteen digits. "numpy" gives a `NumPyGenerator`, with the very
        values of `numpy.random.default_rng`. "fast" gives a `FastGenerator`, with 32-bit uniforms and nine
        digits. The default is "fast" for a `FastGenerator`, and else "precise".
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Returns
    -------
    Generator, NumPyGenerator or FastGenerator

    Examples
    --------
    >>> lcgrand.default_rng(42).normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> lcgrand.default_rng(42, mode="fast").normal(10, 2, size=3).round(4)
    array([ 7.3337, 11.2886,  9.8606])
    """

@overload
def default_rng(seed: Any = None, *, mode: str, workers: int = 1) -> np.random.Generator:
    """A generator for a seed: the drop-in for `numpy.random.default_rng`.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence, BitGenerator, Generator or RandomState, optional
        A seed starts a new stream, and None takes one from the operating system. The others share their
        bit generator with the result. A generator of the mode asked for is returned as it is, unless
        `workers` asks for more threads than 1.
    mode : {"precise", "numpy", "fast"}, optional
        "precise" gives a `Generator`, with sixteen digits. "numpy" gives a `NumPyGenerator`, with the very
        values of `numpy.random.default_rng`. "fast" gives a `FastGenerator`, with 32-bit uniforms and nine
        digits. The default is "fast" for a `FastGenerator`, and else "precise".
    workers : int, optional
        The most threads that one large call may use; -1 is every usable CPU.

    Returns
    -------
    Generator, NumPyGenerator or FastGenerator

    Examples
    --------
    >>> lcgrand.default_rng(42).normal(10, 2, size=3).round(4)
    array([11.7936, 10.0767,  8.7369])
    >>> lcgrand.default_rng(42, mode="fast").normal(10, 2, size=3).round(4)
    array([ 7.3337, 11.2886,  9.8606])
    """
