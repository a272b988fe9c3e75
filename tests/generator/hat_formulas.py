"""The trials of the generalised inverse Gaussian and of the Pólya-Gamma, as formulas of their uniforms."""

import numpy as np
from scipy import special


def tangent_hat(u, left, right):
    """The quantile and height of the envelope with these tangents, each a (distance, drop, slope)."""
    (start, left_area), (end, right_area) = (
        (at - drop / slope, 1 / slope) for at, drop, slope in (left, right)
    )
    area = left_area + start + end + right_area
    below, above = u * area / left_area, (1 - u) * area / right_area
    tails = [-start + left_area * np.log(below), end - right_area * np.log(above)]
    y = np.select([below < 1, above < 1], tails, u * area - left_area - start)
    return y, np.minimum(1, np.minimum(below, above))


def generalized_inverse_gaussian(u, p, b, scale=1.0):
    order, r = abs(p), np.hypot(p, b)

    def drop(y):
        return b * b / (r + order) * 2 * np.sinh(y / 2) ** 2 + order * (np.expm1(y) - y)

    def tangent(y):
        return abs(y), drop(y), abs(b * b / (r + order) * np.sinh(y) + order * np.expm1(y))

    def reach(x):
        return 2 * np.log1p(x + x * min(1, x / 2))

    left = min(reach(np.sqrt((r + order) / 2) / b), np.sqrt(2 / r) + 1 / r)
    y, hat = tangent_hat(u[0], tangent(-left), tangent(reach(np.sqrt(0.5 / r))))
    x = (r + order) / b * np.exp(y)
    return scale * (1 / x if p < 0 else x), u[1] * hat <= np.exp(-drop(y))


def jacobi_density(x, h):
    """Of 4 PG(h, 0), by the alternating series in Polson, Scott and Windle (2013). It cancels at large h."""
    n = np.arange(60)[:, None]
    terms = (-1.0) ** n * special.binom(n + h - 1, n) * (2 * n + h) * np.exp(-((2 * n + h) ** 2) / (2 * x))
    return 2**h * terms.sum(axis=0) / np.sqrt(2 * np.pi * x**3)


def saddle(v):
    """t, m and V of polya_gamma_saddle.h."""
    w, t = np.sqrt(v + 0j), v + np.pi**2 / 4
    mean = (np.tanh(w) / w).real
    return t, mean, t * t * (mean - 1 / np.cosh(w).real ** 2) / (4 * v)


def saddle_proposal(u, h, c):
    """The saddle point v, and the envelope's height there on the scale of R sqrt(V) exp(-h D)."""
    t, _, curvature = saddle(c * c)
    precision = h * curvature
    top, left = 1 / (30 * precision), np.sqrt(2 / precision)
    right = left + 0.75 / precision
    fall = np.expm1(-right)
    right_tangent = right, top + precision * (right + fall) - right / 4, -precision * fall - 0.25
    y, hat = tangent_hat(u, (left, top + 1, precision * left), right_tangent)
    return t * np.exp(y) - np.pi**2 / 4, hat * np.exp(top) * np.sqrt(curvature)


def polya_gamma(u, h, z):
    """Each branch compares the envelope with the density itself, and not with the kernel's form of it."""
    c, join = abs(z) / 2, 2 / np.pi
    if h > 1 and c <= 32:
        v, hat = saddle_proposal(u[2], h, c)
        _, mean, curvature = saddle(v)
        x, t = h * mean, v + np.pi**2 / 4
        tilted = np.cosh(c) ** h * np.exp(-c * c * x / 2) * jacobi_density(x, h)
        return x / 4, (u[3] * hat <= tilted * np.sqrt(8 * np.pi * h) * curvature / t) & (x < 40)
    if c >= 1:
        r = special.ndtri(u[0]) ** 2 / (2 * h * c)
        w = 1 + r + np.sqrt(r * (r + 2))
        x = h / c * np.where(u[2] <= w / (1 + w), 1 / w, w)
        hat = np.sqrt(2 / np.pi / x**3) * np.exp(-0.5 / x)
        return x / 4, (u[3] * hat <= jacobi_density(x, 1)) | (h > 1)
    rate, tail = np.pi**2 / 8 + c * c / 2, special.ndtr(-(join**-0.5))
    share = 1 / (1 + 4 * tail / (np.exp(-rate * join) / (rate * join)))
    x = np.where(u[2] < share, join - np.log(u[2] / share) / rate, special.ndtri(tail * u[1]) ** -2)
    hat = np.where(x > join, np.exp(-rate * x) / join, np.sqrt(join / x**3) * np.exp(-0.5 / x))
    return x / 4, u[3] * hat <= np.exp(-c * c * x / 2) * jacobi_density(x, 1)
