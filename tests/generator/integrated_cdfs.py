"""Reference cdfs that have no closed form, by numerical integration. They hold at extreme parameters too."""

import numpy as np
from scipy import special

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2


def _panels(function, starts, ends):
    """The integral over each interval, by Gauss's rule."""
    widths = ends - starts
    return function(starts[..., None] + widths[..., None] * _NODES) @ _WEIGHTS * widths


# The stable distributions, by Zolotarev's integral as Nolan gives it ("Numerical calculation of stable
# densities and distribution functions", 1997).

_GRADED = np.concatenate([[0], 2.0 ** np.arange(-40, 0)])
_GRADED = np.concatenate([_GRADED, 1 - _GRADED[-2::-1]])  # from 0 to 1, with ever shorter steps at both ends


def _zolotarev(log_g, start, rising):
    """The integral of exp(-g) / pi from `start` to pi / 2, for a column of monotonic functions g.

    The integrand can be nearly a step, so the range is cut where g is 1.
    """
    with np.errstate(all="ignore"):
        low = np.full_like(log_g(np.full((1, 1, 1), 1.0)), start)
        high = np.full_like(low, np.pi / 2)
        for _ in range(50):
            middle = (low + high) / 2
            past = (log_g(middle) > 0) == rising
            low, high = np.where(past, low, middle), np.where(past, middle, high)
        cut = low[:, 0]
        edges = np.hstack([start + (cut - start) * _GRADED, cut + (np.pi / 2 - cut) * _GRADED])
        areas = _panels(
            lambda angle: np.nan_to_num(np.exp(-np.exp(log_g(angle)))), edges[:, :-1], edges[:, 1:]
        )
    return areas.sum(axis=1) / np.pi


def stable_beyond(log_x, alpha, beta):
    """P(X > x) for x > 0, in the standard form with an alpha that is not 1."""
    log_x, skew = np.reshape(log_x, (-1, 1, 1)), beta / np.tan(np.pi * (1 - alpha) / 2)
    turn = np.arctan(skew)
    if alpha < 1 and beta == -1:
        return np.zeros(len(log_x))

    def log_g(angle):
        ratio = np.cos(angle) / np.sin(turn + alpha * angle)
        power = (alpha * (log_x + np.log(abs(ratio))) - np.log(np.hypot(1, skew))) / (alpha - 1)
        return power + np.log(abs(np.cos(turn + (alpha - 1) * angle) / np.cos(angle)))

    area = _zolotarev(log_g, -turn / alpha, rising=alpha < 1)
    return area if alpha > 1 else 0.5 + turn / (alpha * np.pi) - area


def stable_at_one(x, beta):
    if beta == 0:
        return 0.5 + np.arctan(x) / np.pi
    if beta < 0:
        return 1 - stable_at_one(-x, -beta)

    def log_g(angle):
        arm = np.pi / 2 + beta * angle
        exponent = (arm * np.tan(angle) - np.pi / 2 * np.reshape(x, (-1, 1, 1))) / beta
        return exponent + np.log(2 / np.pi * arm / np.cos(angle))

    return _zolotarev(log_g, -np.pi / 2, rising=True)


def stable(x, alpha, beta, loc=0.0, scale=1.0):
    x = (x - loc) / scale
    if alpha == 1:
        return np.clip(stable_at_one(x - 2 / np.pi * beta * np.log(scale), beta), 0, 1)
    levels = np.empty(len(x))
    levels[x > 0] = 1 - stable_beyond(np.log(x[x > 0]), alpha, beta)
    levels[x <= 0] = stable_beyond(np.log(-x[x <= 0]), alpha, -beta)
    return np.clip(levels, 0, 1)


def log_of_gig(t, p, b):
    """The cdf of a generalised inverse Gaussian's logarithm, whose density goes as exp(p t - b cosh t)."""
    log_half_b, precision = np.log(b / 2), np.hypot(p, b)
    mode = np.sign(p) * (np.log((precision + abs(p)) / 2) - log_half_b)

    def log_density(t):
        return p * t - np.exp(log_half_b + t) - np.exp(log_half_b - t)

    reach = np.log(2 * precision + 100) - log_half_b
    ends = mode + np.array([-15, 15]) / precision**0.5 if precision > 100 else (-reach, reach)
    edges = np.arange(*ends, 0.5 / max(1, precision) ** 0.5)

    def density(t):
        return np.exp(log_density(t) - log_density(mode))

    areas = np.append(0, np.cumsum(_panels(density, edges[:-1], edges[1:])))
    t = np.clip(t, edges[0], edges[-1])
    panel = np.searchsorted(edges, t, side="right") - 1
    return np.minimum(1, (areas[panel] + _panels(density, edges[panel], t)) / areas[-1])


def generalized_inverse_gaussian(x, p, b, scale=1.0):
    return log_of_gig(np.log(x) - np.log(scale), p, b)


def polya_gamma(x, h, z):
    """By Gil-Pelaez's inversion of the characteristic function, (cosh c / cosh sqrt(c^2 - i t / 2))^h."""
    c = abs(z) / 2
    mean = h / 4 * (np.tanh(c) / c if c else 1)
    reach = 60 * (h / (24 + 16 * c**3)) ** 0.5  # about 60 standard deviations

    def log_transform(t):
        w = np.sqrt(c * c - 0.5j * t)
        return h * (0.5j * t / (c + w) + special.log1p(np.exp(-2 * c)) - special.log1p(np.exp(-2 * w)))

    step, count = np.pi / reach, 64
    while log_transform(step * count).real > -30:
        count *= 2
    halves = np.arange(count) + 0.5
    x = np.clip(x, mean - reach, mean + reach)[:, None]
    terms = np.exp(log_transform(step * halves) - 1j * step * halves * x).imag / halves
    return np.clip(0.5 - terms.sum(axis=1) / np.pi, 0, 1)
