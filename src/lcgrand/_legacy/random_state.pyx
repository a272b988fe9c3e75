# cython: annotation_typing=False, binding=True
"""NumPy's legacy interface on the precise Generator. It is compiled so that the extra call costs little."""

cimport numpy as cnp
from libc.limits cimport LONG_MAX

import numpy as np

from .._common.containers import refuse_masked
from .._generator import Generator
from .._generator.vectors import multinomial
from .._lcg import LCG
from .._numpy_compat.plain_lock import reentrant_lock_of
from . import seeds

cnp.import_array()

cdef object BASE = np.random.RandomState, INTEGER = np.integer


class RandomState(BASE):
    """A `numpy.random.RandomState` whose methods run the SIMD kernels of `Generator`.

    It has every legacy method and argument, but not the Mersenne Twister's values. They are those of
    ``default_rng(seed)``, with `integers` for `randint`.

    Parameters
    ----------
    seed : None, int, sequence of int or BitGenerator, optional
        Integers from 0 to 2**32 - 1 seed the default `LCG`, and None takes a seed from the operating system.
        A bit generator is drawn from as it is.

    Examples
    --------
    >>> lcgrand.RandomState(42).rand(3).round(4)
    array([0.6684, 0.0068, 0.658 ])
    """

    __module__ = "lcgrand.random"
    __slots__ = ("_generator",)

    def __init__(self, seed=None):
        attach(self, seed if hasattr(seed, "capsule") else LCG(seeds.checked(seed)))

    def __reduce__(self):
        attributes = getattr(self, "__dict__", None)
        return restore, (type(self), self._generator.bit_generator), (self.get_state(False), attributes)

    def __setstate__(self, state):
        own, attributes = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
        self.set_state(own)
        if attributes:
            vars(self).update(attributes)

    def seed(self, seed=None):
        """Starts again from a seed, as ``RandomState(seed)`` would, but on the same bit generator.

        Examples
        --------
        >>> lcgrand.random.seed(42)
        >>> round(lcgrand.random.rand(), 4)
        0.6684
        """
        seeds.reseed(self._generator.bit_generator, seed)

    def get_state(self, legacy=True):
        """The state, for `set_state`. It is a dict: `legacy` makes it a tuple only on a Mersenne Twister.

        Examples
        --------
        >>> lcgrand.RandomState(42).get_state()["bit_generator"]
        'LCG'
        """
        return BASE.get_state(self, legacy and isinstance(self._generator.bit_generator, np.random.MT19937))

    def set_state(self, state):
        """Goes back to a state from `get_state`.

        Examples
        --------
        >>> rs = lcgrand.RandomState(42)
        >>> state, first = rs.get_state(), rs.randn()
        >>> rs.set_state(state)
        >>> rs.randn() == first
        True
        """
        BASE.set_state(self, state)

    # The methods that the Generator has under another name.

    def rand(self, *args):
        return self._generator.random(args) if args else self._generator.random()

    def randn(self, *args):
        return self._generator.standard_normal(args) if args else self._generator.standard_normal()

    def random_sample(self, size=None):
        return self._generator.random(size)

    def randint(self, low, high=None, size=None, dtype=int):
        if dtype is not int and not np.dtype(dtype).isnative:
            BASE.randint(self, 1, None, 0, dtype)  # NumPy's warning, and no values
            dtype = np.dtype(dtype).newbyteorder()
        return self._generator.integers(low, high, size, dtype)

    def tomaxint(self, size=None):
        values = self._generator.integers(0, LONG_MAX, size, endpoint=True)
        return int(values) if size is None else values

    # Those whose rules differ.

    def uniform(self, low=0.0, high=1.0, size=None):
        try:
            return self._generator.uniform(low, high, size)
        except ValueError:  # Here `high` may be below `low`. Any other mistake comes up again.
            refuse_masked(low, "low")
            refuse_masked(high, "high")
            low, high = np.asarray(low, float), np.asarray(high, float)
        sign = np.where(high < low, -1.0, 1.0)
        values = self._generator.uniform(sign * low, sign * high, size)
        return values * sign.item() if type(values) is float else np.multiply(values, sign, out=values)

    def dirichlet(self, alpha, size=None):
        cdef Py_ssize_t i
        len(alpha)  # a TypeError for a scalar
        refuse_masked(alpha, "alpha")
        cdef cnp.ndarray vector = as_vector(alpha)
        for i in range(vector.shape[0]):
            if (<double *>vector.data)[i] <= 0:
                raise ValueError("alpha must be positive")
        return self._generator.dirichlet(vector, size)

    def multinomial(self, n, pvals, size=None):
        cdef long trials = n
        try:
            len(pvals)
        except TypeError:
            raise TypeError("pvals must be a 1-d sequence") from None
        if as_vector(pvals).shape[0] == 0:
            return BASE.multinomial(self, trials, pvals, size)  # rows of nothing, which Generator refuses
        return multinomial(self._generator._stream, trials, pvals, size)

    def choice(self, a, size=None, replace=True, p=None):
        if type(a) is not int and not isinstance(a, INTEGER):
            refuse_masked(a, "a")
            a = np.asarray(a)
            if a.ndim > 1:
                raise ValueError("a must be 1-dimensional")
        return self._generator.choice(a, size, replace, p)

    def hypergeometric(self, ngood, nbad, nsample, size=None):
        if nsample < 1 if type(nsample) is int else np.any(np.less(nsample, 1)):
            raise ValueError("nsample must be at least 1")
        return self._generator.hypergeometric(ngood, nbad, nsample, size)

    # Those that the Generator has as they are.

    def bytes(self, length):
        return self._generator.bytes(length)

    def permutation(self, x):
        return self._generator.permutation(x)

    def shuffle(self, x):
        return self._generator.shuffle(x)

    def multivariate_normal(self, mean, cov, size=None, check_valid="warn", tol=1e-8):
        if np.ndim(mean) > 1 or np.ndim(cov) > 2:  # like NumPy's, it takes no stacks
            raise ValueError("mean and cov must have shapes (k,) and (k, k)")
        return self._generator.multivariate_normal(mean, cov, size, check_valid, tol)

    def beta(self, a, b, size=None):
        return self._generator.beta(a, b, size)

    def binomial(self, n, p, size=None):
        return self._generator.binomial(n, p, size)

    def chisquare(self, df, size=None):
        return self._generator.chisquare(df, size)

    def exponential(self, scale=1.0, size=None):
        return self._generator.exponential(scale, size)

    def f(self, dfnum, dfden, size=None):
        return self._generator.f(dfnum, dfden, size)

    def gamma(self, shape, scale=1.0, size=None):
        return self._generator.gamma(shape, scale, size)

    def geometric(self, p, size=None):
        return self._generator.geometric(p, size)

    def gumbel(self, loc=0.0, scale=1.0, size=None):
        return self._generator.gumbel(loc, scale, size)

    def laplace(self, loc=0.0, scale=1.0, size=None):
        return self._generator.laplace(loc, scale, size)

    def logistic(self, loc=0.0, scale=1.0, size=None):
        return self._generator.logistic(loc, scale, size)

    def lognormal(self, mean=0.0, sigma=1.0, size=None):
        return self._generator.lognormal(mean, sigma, size)

    def negative_binomial(self, n, p, size=None):
        return self._generator.negative_binomial(n, p, size)

    def normal(self, loc=0.0, scale=1.0, size=None):
        return self._generator.normal(loc, scale, size)

    def pareto(self, a, size=None):
        return self._generator.pareto(a, size)

    def poisson(self, lam=1.0, size=None):
        return self._generator.poisson(lam, size)

    def power(self, a, size=None):
        return self._generator.power(a, size)

    def random(self, size=None):
        return self._generator.random(size)

    def rayleigh(self, scale=1.0, size=None):
        return self._generator.rayleigh(scale, size)

    def standard_cauchy(self, size=None):
        return self._generator.standard_cauchy(size)

    def standard_exponential(self, size=None):
        return self._generator.standard_exponential(size)

    def standard_gamma(self, shape, size=None):
        return self._generator.standard_gamma(shape, size)

    def standard_normal(self, size=None):
        return self._generator.standard_normal(size)

    def standard_t(self, df, size=None):
        return self._generator.standard_t(df, size)

    def triangular(self, left, mode, right, size=None):
        return self._generator.triangular(left, mode, right, size)

    def wald(self, mean, scale, size=None):
        return self._generator.wald(mean, scale, size)

    def logseries(self, p, size=None):
        return self._generator.logseries(p, size)

    def noncentral_chisquare(self, df, nonc, size=None):
        return self._generator.noncentral_chisquare(df, nonc, size)

    def noncentral_f(self, dfnum, dfden, nonc, size=None):
        return self._generator.noncentral_f(dfnum, dfden, nonc, size)

    def vonmises(self, mu, kappa, size=None):
        return self._generator.vonmises(mu, kappa, size)

    def zipf(self, a, size=None):
        return self._generator.zipf(a, size)

    def weibull(self, a, size=None):
        return self._generator.weibull(a, size)


# NumPy's own text describes these arguments and distributions.
for name, method in vars(RandomState).items():
    if not name.startswith("_") and method.__doc__ is None:
        method.__doc__ = getattr(BASE, name).__doc__


cdef cnp.ndarray as_vector(values):
    return cnp.PyArray_FROMANY(values, cnp.NPY_DOUBLE, 1, 1, cnp.NPY_ARRAY_IN_ARRAY)


cdef int attach(random_state, bit_generator) except -1:
    reentrant_lock_of(bit_generator)  # before NumPy's methods take their copy of it
    BASE.__init__(random_state, bit_generator)
    random_state._generator = Generator(bit_generator)
    return 0


def restore(cls, bit_generator):
    """Pickles name this function."""
    made = cls.__new__(cls)
    attach(made, bit_generator)
    return made
