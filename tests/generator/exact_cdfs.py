"""Cdfs in mpmath that hold from the least parameters to the greatest. Arguments are `mpf` numbers.

Where a distribution is nearly normal, its series would take too long. Its first three moments then give the
cdf, by Edgeworth's expansion, to within 3e-4: a tenth of the standard error of the samples compared with it.
"""

import mpmath as mp
import numpy as np
from generator import integrated_cdfs
from scipy import stats

NEARLY_NORMAL = 1000  # a shape or a variance
INT64_END = mp.mpf(2**63)


def normal(z):
    return mp.ncdf(z) if abs(z) < 1e5 else mp.mpf(z > 0)


def from_moments(x, mean, variance, third):
    z = (x - mean) / mp.sqrt(variance)
    return normal(z) - (mp.npdf(z) * third / variance**1.5 * (z * z - 1) / 6 if abs(z) < 40 else 0)


def exponential(x):
    return mp.mpf(1) if x > 1e5 else -mp.expm1(-max(x, 0))


def power(x, exponent):
    """x**exponent, held between exp(-1e5) and exp(1e5)."""
    return mp.exp(max(-1e5, min(1e5, exponent * mp.log(x)))) if x > 0 else mp.mpf(0)


def _clipped_exp(z):
    return mp.exp(max(-1e5, min(z, 1e5)))


def cauchy(x):
    return 0.5 + mp.atan(x) / mp.pi


def laplace(x, loc, scale):
    return (1 + mp.sign(x - loc) * exponential(abs(x - loc) / scale)) / 2


def logistic(x, loc, scale):
    return 1 / (1 + _clipped_exp((loc - x) / scale))


def gumbel(x, loc, scale):
    return 1 - exponential(_clipped_exp((loc - x) / scale))


def pareto(x, a):
    return exponential(a * mp.log1p(max(x, 0)))


def located_normal(x, loc, scale):
    return normal((x - loc) / scale)


def lognormal(x, mean, sigma):
    return located_normal(mp.log(x), mean, sigma) if x > 0 else 0


def geometric(k, p):
    return exponential(-k * mp.log1p(-p))


def gamma(x, shape):
    if shape > NEARLY_NORMAL:
        return from_moments(x, shape, shape, 2 * shape)
    if not 0 < x < 5 * NEARLY_NORMAL:
        return mp.mpf(x > 0)
    return mp.exp(shape * mp.log(x) - x - mp.loggamma(shape + 1)) * mp.hyp1f1(1, shape + 1, x)


def log_gamma(x, shape):
    return mp.exp(shape * x - mp.loggamma(shape + 1)) if x < -100 else gamma(_clipped_exp(x), shape)


def _beta_step(x, y, a, b):
    """I_x(a, b) - I_x(a + 1, b), where y = 1 - x."""
    log_x, log_y = (mp.log(x), mp.log1p(-x)) if x < y else (mp.log1p(-y), mp.log(y))
    return mp.exp(a * log_x + b * log_y + mp.loggamma(a + b) - mp.loggamma(a + 1) - mp.loggamma(b))


def beta(x, a, b, y=None):
    """`y` is 1 - x, where that is known to more digits."""
    y, n = 1 - x if y is None else y, a + b
    if x > y:
        return 1 - beta(y, b, a, x)
    if x <= 0:
        return mp.mpf(0)
    if min(a, b) > NEARLY_NORMAL:
        variance = a * b / (n * n * (n + 1))
        return from_moments(x, a / n, variance, 2 * variance * (b - a) / (n * (n + 2)))
    if a <= NEARLY_NORMAL and n * x > 5 * NEARLY_NORMAL:
        return mp.mpf(1)
    return _beta_step(x, y, a, b) * mp.hyp2f1(n, 1, a + 1, x, maxterms=10**5)


def student_t(x, df):
    tail = beta(df / (df + x * x), df / 2, mp.mpf(0.5), x * x / (df + x * x)) / 2
    return 1 - tail if x > 0 else tail


def wald(x, mean, scale):
    if x <= 0:
        return mp.mpf(0)
    below, above = (mp.sqrt(scale / x) * (x / mean + sign) for sign in (-1, 1))
    mills_ratio = 1 / above if above > 1e4 else mp.ncdf(-above) / mp.npdf(above)
    return normal(below) + (mp.npdf(below) * mills_ratio if abs(below) < 40 else 0)


def skew_normal(x, a, loc, scale):
    return stats.skewnorm.cdf(float(max(-40, min((x - loc) / scale, 40))), float(max(-1e20, min(a, 1e20))))


def stable(x, alpha, beta, loc, scale):
    """Within 1e-6 of alpha = 1, where the integral would cancel, it is the distribution at 1, shifted."""
    x, a, b = (x - loc) / scale, float(alpha), float(beta)
    if abs(alpha - 1) < 1e-6:
        shift = beta * (2 / mp.pi * mp.log(scale) if alpha == 1 else mp.tan(mp.pi * alpha / 2))
        return integrated_cdfs.stable_at_one(np.array([float(x - shift)]), b)[0]
    beyond = integrated_cdfs.stable_beyond(float(mp.log(abs(x))) if x else -1e300, a, b if x > 0 else -b)[0]
    return 1 - beyond if x > 0 else beyond


def generalized_inverse_gaussian(x, p, b, scale):
    if x <= 0:
        return mp.mpf(0)
    t, r = mp.log(x / scale), mp.hypot(p, b)
    if r > 10 * NEARLY_NORMAL:
        return from_moments(t, mp.asinh(p / b) - p / (2 * r * r), 1 / r, -p / r**3)
    return integrated_cdfs.log_of_gig(np.array([float(t)]), float(p), float(b))[0]


def polya_gamma(x, h, z):
    """For a large z, cosh(z / 2) is exp(|z| / 2) / 2, and the transform is an inverse Gaussian's."""
    if abs(z) > 1e4:
        return wald(x, h / (2 * abs(z)), h * h / 4)
    return integrated_cdfs.polya_gamma(np.array([float(x)]), float(h), float(z))[0]


def triangular(x, left, mode, right):
    x = min(max(x, left), right)
    if x < mode:
        return (x - left) ** 2 / ((right - left) * (mode - left))
    return 1 - (right - x) ** 2 / ((right - left) * (right - mode)) if x < right else mp.mpf(1)


def truncated_normal(x, lower, upper, loc, scale):
    sign = 1 if lower > loc else -1
    a, b, here = (mp.ncdf(sign * (loc - t) / scale) for t in (lower, upper, min(max(x, lower), upper)))
    return (a - here) / (a - b)


def _poisson_mixture(mean, first, step, ratio):
    """The mean of F(N) for N Poisson. F(0) is `first`, and F(j + 1) = F(j) - step ratio(0)...ratio(j - 1)."""
    total, weight = 0, mp.exp(-mean)
    for j in range(int(mean + 7 * mp.sqrt(mean)) + 10):
        total += weight * first
        weight, first, step = weight * mean / (j + 1), first - step, step * ratio(j)
    return total


def noncentral_chisquare(x, df, nonc):
    if df + nonc > NEARLY_NORMAL:
        return from_moments(x, df + nonc, 2 * (df + 2 * nonc), 8 * (df + 3 * nonc))
    if x <= 0:
        return mp.mpf(0)
    x, a = x / 2, df / 2
    step = mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1))
    return _poisson_mixture(nonc / 2, gamma(x, a), step, lambda j: x / (a + j + 1))


def noncentral_f(x, dfnum, dfden, nonc=0):
    """From a noncentrality of 1e6, the numerator is taken as the gamma with its mean and variance."""
    if x <= 0:
        return mp.mpf(0)
    if nonc >= 1e6:
        return noncentral_f(x * dfnum / (dfnum + nonc), (dfnum + nonc) ** 2 / (dfnum + 2 * nonc), dfden)
    odds, a, b = x * dfnum / dfden, dfnum / 2, dfden / 2
    x, y = odds / (1 + odds), 1 / (1 + odds)
    first, step = beta(x, a, b, y), _beta_step(x, y, a, b)
    return _poisson_mixture(mp.mpf(nonc) / 2, first, step, lambda j: x * (a + b + j) / (a + j + 1))


def vonmises(x, mu, kappa):
    mode = mu - 2 * mp.pi * mp.nint(mu / (2 * mp.pi))
    if kappa > 1e5:
        return sum(
            normal((x - centre) * mp.sqrt(kappa)) - normal((-mp.pi - centre) * mp.sqrt(kappa))
            for centre in (mode - 2 * mp.pi, mode, mode + 2 * mp.pi)
        )
    return np.diff(stats.vonmises.cdf([float(-mp.pi - mode), float(x - mode)], float(kappa)))[0]


def poisson(k, mean):
    if mean > NEARLY_NORMAL:
        return from_moments(k + 0.5, mean, mean, mean)
    return 1 - gamma(mean, k + 1) if k >= 0 else mp.mpf(0)


def binomial(k, n, p):
    return beta(1 - p, n - k, k + 1, p) if 0 <= k < n else mp.mpf(k >= n)


def negative_binomial(k, n, p):
    return beta(p, n, k + 1) if k >= 0 else mp.mpf(0)


def zipf(k, a):
    def from_here_on(first):
        """The sum of j**-a, with Euler and Maclaurin's formula after 30 terms."""
        n = first + 30
        head = mp.fsum(power(first + j, -a) for j in range(30))
        return head + power(n, -a) * (n / (a - 1) + 0.5 + a / (12 * n))

    return (from_here_on(1) - from_here_on(k + 1)) / (from_here_on(1) - from_here_on(INT64_END)) if k else 0


def logseries(k, p):
    if k <= 200:
        return mp.fsum(p**j / j for j in range(1, int(k) + 1)) / -mp.log1p(-p)
    return 1 - mp.e1(-(k + 0.5) * mp.log(p)) / -mp.log1p(-p)  # the sum's midpoint integral


def hypergeometric(k, good, bad, n):
    total = good + bad
    mean, variance = n * good / total, n * good * bad * (total - n) / (total**2 * max(total - 1, 1))
    if variance > NEARLY_NORMAL:
        third = variance * (bad - good) * (total - 2 * n) / (total * (total - 2))
        return from_moments(k + 0.5, mean, variance, third)

    def log_choose(n, k):
        return mp.loggamma(n + 1) - mp.loggamma(k + 1) - mp.loggamma(n - k + 1)

    reach = 8 * mp.sqrt(variance) + 15
    j, last, below = max(0, n - bad, mp.floor(mean - reach)), min(k, good, n, mean + reach), 0
    term = mp.exp(log_choose(good, j) + log_choose(bad, n - j) - log_choose(total, n))
    while j <= last:
        below, term, j = below + term, term * (good - j) * (n - j) / ((j + 1) * (bad - n + j + 1)), j + 1
    return below
