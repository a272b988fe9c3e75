"""Reference cdfs, as functions of x and NumPy's parameters, where SciPy's own will not do as it is."""

import numpy as np
from scipy import special, stats


def family(distribution):
    return lambda x, *params: distribution.cdf(x, *params)


def normal_limit(x, mean, variance):
    """Within 1e-6 of each distribution that it stands in for here, where SciPy's own loses accuracy."""
    return special.ndtr((x - mean) / np.sqrt(variance))


def gamma(x, shape, scale=1.0):
    return normal_limit(x / scale, shape, shape) if shape >= 1e12 else special.gammainc(shape, x / scale)


def log_gamma(x, shape):
    """Where exp(x) is tiny or underflows, the first term of the incomplete gamma's series is all of it."""
    first_term = np.exp(shape * np.minimum(x, -40) - special.gammaln(shape + 1))
    return np.where(x < -40, first_term, gamma(np.exp(x), shape))


def beta(x, a, b):
    if min(a, b) >= 1e12:
        return normal_limit(x, a / (a + b), a * b / (a + b) ** 3)
    return special.gammainc(a, b * x) if b >= 1e12 else special.betainc(a, b, x)


def f(x, dfnum, dfden):
    if dfden >= 1e12:
        return gamma(x, dfnum / 2, 2 / dfnum)
    if dfnum >= 1e12:
        return 1 - gamma(1 / x, dfden / 2, 2 / dfden)
    a, b, odds = dfnum / 2, dfden / 2, dfnum * x / dfden
    return np.where(
        odds < 1, special.betainc(a, b, odds / (1 + odds)), 1 - special.betainc(b, a, 1 / (1 + odds))
    )


def wald(x, mean, scale):
    root = np.sqrt(scale / x)
    second = (
        np.exp(-0.5 * (root * (x / mean - 1)) ** 2) * special.erfcx(root * (x / mean + 1) / np.sqrt(2)) / 2
    )
    return special.ndtr(root * (x / mean - 1)) + second


def truncated_normal(x, lower, upper, loc=0.0, scale=1.0):
    import mpmath  # not at the top, since the benchmarks run without it

    with mpmath.workdps(130):
        sign = 1 if lower > loc else -1
        a, b, *tails = (
            mpmath.erfc(sign * (mpmath.mpf(t) - loc) / scale / mpmath.sqrt(2)) for t in (lower, upper, *x)
        )
        return np.array([float((a - tail) / (a - b)) for tail in tails])


def poisson(k, mean):
    return normal_limit(k, mean, mean) if mean >= 1e12 else stats.poisson.cdf(k, mean)


def binomial(k, n, p):
    if n * p * (1 - p) >= 1e12:
        return normal_limit(k, n * p, n * p * (1 - p))
    if n >= 10**15:
        return poisson(k, n * p) if p < 0.5 else 1 - poisson(n - k - 1, n * (1 - p))
    return stats.binom.cdf(k, n, p)


def negative_binomial(k, n, p):
    return poisson(k, n * (1 - p) / p) if p > 1 - 1e-9 else stats.nbinom.cdf(k, n, p)


def triangular(x, left, mode, right):
    return stats.triang.cdf(x, (mode - left) / (right - left), left, right - left)
