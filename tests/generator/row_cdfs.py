"""The cdfs of numbers that are derived from random vectors."""

import mpmath as mp
import numpy as np
from scipy import integrate


def cosine_on_sphere(x, kappa):
    """Of mu . x for the von Mises-Fisher in three dimensions, in mpmath."""
    x = min(max(x, -1), 1)
    return mp.exp(kappa * (x - 1)) * mp.expm1(-kappa * (x + 1)) / mp.expm1(-2 * kappa)


def angle_from_mean(dimension, kappa):
    """Of the angle between a von Mises-Fisher vector and mu, by integrating its density."""
    top = min(np.pi, (np.sqrt(dimension) + 9) * np.pi / 2 / np.sqrt(kappa)) if kappa else np.pi
    share = np.linspace(0, 1, 200_001)
    sine = np.maximum(np.sin(top * share) / top, 1e-300)
    log_density = (dimension - 2) * np.log(sine) - 2 * (np.sqrt(kappa) * np.sin(top * share / 2)) ** 2
    mass = integrate.cumulative_trapezoid(np.exp(log_density - log_density.max()), initial=0)
    return lambda angle: np.interp(angle / top, share, mass / mass[-1])
