"""Each kernel, stated in NumPy and SciPy.

A formula takes `u`, with one row for each uniform of a trial, and the parameters. It returns the values,
or the values and whether each is accepted. A trial that gives two values returns them as two columns.
"""

import numpy as np
from scipy import special, stats


def _turn(u):
    """exp(2 pi i u), reduced exactly so that both parts keep their relative accuracy."""
    quarters = np.rint(4 * u)
    return np.exp(2j * np.pi * (u - quarters / 4)) * np.array([1, 1j, -1, -1j, 1])[quarters.astype(int)]


def exponential(u, scale=1.0):
    return -scale * np.log1p(-u[0])


def cauchy(u):
    point = _turn(u[0] / 2)
    return -point.real / point.imag


def laplace(u, loc, scale):
    return loc + scale * np.where(u[0] < 0.5, np.log(2 * u[0]), -np.log(2 - 2 * u[0]))


def triangular(u, left, mode, right):
    width = right - left
    rising = left + np.sqrt(u[0] * width * (mode - left))
    return np.where(u[0] * width <= mode - left, rising, right - np.sqrt((1 - u[0]) * width * (right - mode)))


def truncated_normal(u, lower, upper, loc=0.0, scale=1.0):
    a, b, weights = (lower - loc) / scale, (upper - loc) / scale, np.log([1 - u[0], u[0]])
    log_below = np.logaddexp(weights[0] + special.log_ndtr(a), weights[1] + special.log_ndtr(b))
    log_above = np.logaddexp(weights[0] + special.log_ndtr(-a), weights[1] + special.log_ndtr(-b))
    z = special.ndtri_exp(np.minimum(log_below, log_above))
    return loc + scale * np.where(log_below < log_above, z, -z)


def normal_quantile(u, loc=0.0, scale=1.0):
    return loc + scale * special.ndtri(u[0])


def box_muller(u, loc=0.0, scale=1.0):
    point = np.sqrt(-2 * np.log(u[0])) * _turn(u[1])
    return loc + scale * np.column_stack([point.real, point.imag])


def polar(u, loc=0.0, scale=1.0):
    p, q = 2 * u - 1
    t = p * p + q * q
    f = np.sqrt(-2 * np.log(t) / t)
    return loc + scale * np.column_stack([p * f, q * f]), (t > 0) & (t <= 1)


def student_t(u, df):
    return np.sqrt(df * np.expm1(-2 / df * np.log(u[0]))) * _turn(u[1]).real


def wald(u, mean, scale):
    y = mean * special.ndtri(u[0]) ** 2
    larger = mean + mean / (2 * scale) * (y + np.sqrt(4 * scale * y + y * y))
    smaller = mean * mean / larger
    return np.where(u[1] <= mean / (mean + smaller), smaller, larger)


def gamma(u, shape, scale=1.0):
    d, z = (shape + 1 if shape < 1 else shape) - 1 / 3, special.ndtri(u[0])
    v = (1 + z / np.sqrt(9 * d)) ** 3
    slack = z * z / 2 + d * (1 - v + np.log(v)) - np.log(u[1])
    return scale * d * v * (np.exp(-slack / shape) if shape < 1 else 1), (v > 0) & (slack >= 0)


def log_gamma(u, shape):
    d, z = (shape + 1 if shape < 1 else shape) - 1 / 3, special.ndtri(u[0])
    v = (1 + z / np.sqrt(9 * d)) ** 3
    slack = z * z / 2 + d * (1 - v + np.log(v)) - np.log(u[1])
    return np.log(d * v) - (slack / shape if shape < 1 else 0), (v > 0) & (slack >= 0)


def skew_normal(u, a, loc, scale):
    return loc + scale * np.sqrt(-2 * np.log(u[0])) * np.sin(np.pi * (u[1] - 0.5) + np.arctan(a))


def stable(u, alpha, beta, loc=0.0, scale=1.0, maths=np):
    """As Weron (1996) writes it. It cancels in the tails, so the tests of those pass mpmath as `maths`."""
    pi, sin, cos, log = maths.pi, maths.sin, maths.cos, maths.log
    v, w = pi * (u[0] - 0.5), -log(u[1])
    if alpha == 1:
        arm = pi / 2 + beta * v
        return loc + scale * 2 / pi * (arm * maths.tan(v) - beta * log(pi / 2 * w * cos(v) / (arm * scale)))
    turn = (np.arctan if maths is np else maths.atan)(beta * maths.tan(pi * alpha / 2))
    x = sin(alpha * v + turn) / (cos(turn) * cos(v)) ** (1 / alpha)
    return loc + scale * x * (cos(v - alpha * v - turn) / w) ** ((1 - alpha) / alpha)


def beta(u, a, b):
    (x, first), (y, second) = gamma(u[:2], a), gamma(u[2:], b)
    return x / (x + y), first & second


def f(u, dfnum, dfden):
    (x, first), (y, second) = gamma(u[:2], dfnum / 2), gamma(u[2:], dfden / 2)
    return (x / dfnum) / (y / dfden), first & second


def geometric(u, p):
    return np.maximum(1, np.ceil(np.log1p(-u[0]) / np.log1p(-p)))


def inverse_of(family):
    """The first count whose cumulative probability exceeds u."""

    def formula(u, *params):
        counts = np.arange(2000)
        return np.searchsorted(family.cdf(counts, *params), u[0], side="right")

    return formula


class Hat:
    """Hormann's transformed rejection: u proposes floor(place(u)), under a hat of height(u)."""

    def __init__(self, a, b, centre, area):
        self.a, self.b, self.centre, self.area = a, b, centre, area

    def place(self, u):
        return (2 * self.a / np.minimum(u, 1 - u) + self.b) * (u - 0.5) + self.centre

    def uniform_at(self, place):
        distance = abs(place - self.centre)
        middle = distance + 2 * self.a + self.b / 2
        return 0.5 + (place - self.centre) / (middle + np.sqrt(middle**2 - 2 * self.b * distance))

    def height(self, u):
        return self.area / (self.a / np.minimum(u, 1 - u) ** 2 + self.b)


def poisson_hat(mean):
    b = 0.931 + 2.53 * np.sqrt(mean)
    return Hat(-0.059 + 0.02483 * b, b, mean + 0.43, 1.006 * (1.1239 + 1.1328 / (b - 3.4)))


def mode_bound(variance):
    """At least the probability of a binomial's mode."""
    return (1 + 0.05 / variance) / np.sqrt(2 * np.pi * variance)


def binomial_hat(n, p):
    variance = n * p * (1 - p)
    b = 1.15 + 2.53 * np.sqrt(variance)
    area = (2.83 + 5.1 / b) * np.sqrt(variance) * mode_bound(variance)
    return Hat(-0.0873 + 0.0248 * b + 0.01 * p, b, n * p + 0.5, area)


SEARCH_BELOW = 10
SHARED_HAT_AREA = 1.34


def _poisson_search(u, mean):
    counts = np.arange(80)[:, None]
    return (special.pdtr(counts, np.minimum(mean, SEARCH_BELOW)) <= u).sum(axis=0)


def poisson(u, mean):
    if mean < SEARCH_BELOW:
        return inverse_of(stats.poisson)(u, mean)
    hat = poisson_hat(mean)
    k = np.floor(hat.place(u[0]))
    return k, u[1] * hat.height(u[0]) <= stats.poisson.pmf(k, mean)


def binomial(u, n, p):
    rarer = min(p, 1 - p)
    if n * rarer < SEARCH_BELOW:
        k, accepted = inverse_of(stats.binom)(u, n, rarer), np.full(u.shape[1], True)
    else:
        hat = binomial_hat(n, rarer)
        k = np.floor(hat.place(u[0]))
        accepted = u[1] * hat.height(u[0]) <= stats.binom.pmf(k, n, rarer)
    return n - k if p > 0.5 else k, accepted


def negative_binomial(u, n, p):
    mean, accepted = gamma(u[:2], n, (1 - p) / p)
    hat = poisson_hat(mean)
    hat.area = SHARED_HAT_AREA
    k = np.floor(hat.place(u[2]))
    small = mean < SEARCH_BELOW
    passed = np.where(small, u[3] * hat.area <= 1, u[3] * hat.height(u[2]) <= stats.poisson.pmf(k, mean))
    return np.where(small, _poisson_search(u[2], mean), k), accepted & passed
