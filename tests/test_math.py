"""The vector maths against mpmath. `pytest -s -k worst_error` prints each function's worst error."""

import functools

import mpmath as mp
import numpy as np
import pytest
from scipy.special import ndtri

from lcgrand._runtime.binder import Implementation

POINTS = 1500


def spread(rng, low, high):
    """Evenly spread exponents, from 2**low to 2**high."""
    return np.exp2(rng.uniform(low, high, POINTS))


def unit_interval(rng, least=-64):
    ends = [spread(rng, least, -1), spread(rng, -16, -1), 1 - spread(rng, -53, -1)]
    return np.concatenate([rng.random(2 * POINTS), *ends, 0.5 + signed(spread(rng, -52, -2))])


def signed(x):
    return x * np.resize([1, -1], len(x))


def normal_quantile(u):
    """SciPy's value, with its digits doubled by a step of Newton's method."""
    z = mp.mpf(float(ndtri(float(u))))
    return z - (mp.ncdf(z) - u) / mp.npdf(z)


# kernel: (exact function, the aim in ULP, where to look)
FUNCTIONS = {
    "log": (mp.log, 2, lambda r: [unit_interval(r), spread(r, -1074, 1023), 1 + spread(r, -8, 0)]),
    "log1p": (mp.log1p, 2, lambda r: [-unit_interval(r), spread(r, -300, 300), spread(r, -8, 2)]),
    "log1m": (lambda u: mp.log1p(-u), 2, lambda r: [unit_interval(r, -130)]),
    "exp": (mp.exp, 2, lambda r: [r.uniform(-745, 709.7, POINTS), signed(spread(r, -60, 3))]),
    "expm1": (
        mp.expm1,
        2,
        lambda r: [r.uniform(-60, 709.7, POINTS), signed(spread(r, -60, 3)), r.random(POINTS)],
    ),
    "sin2pi": (lambda u: mp.sinpi(2 * u), 2, lambda r: [unit_interval(r)]),
    "cos2pi": (lambda u: mp.cospi(2 * u), 2, lambda r: [unit_interval(r), 0.25 + signed(spread(r, -53, -4))]),
    "cauchy": (lambda u: mp.tan(mp.pi * (u - 0.5)), 4, lambda r: [unit_interval(r)]),
    "normal_quantile": (normal_quantile, 4, lambda r: [unit_interval(r), spread(r, -1022, -64)[:300]]),
    "mills_ratio": (
        lambda x: mp.ncdf(-x) / mp.npdf(x),
        4,
        lambda r: [spread(r, -20, 20), 9 * r.random(POINTS)],
    ),
}
FUNCTIONS["cos2pi_alone"] = FUNCTIONS["cos2pi"]


@functools.cache
def reference(name):
    """The points, and the exact values as the sum of two doubles."""
    exact, _, where = FUNCTIONS[name]
    x = np.concatenate(where(np.random.default_rng(1)))
    with mp.workdps(45):
        values = [exact(mp.mpf(point)) for point in x.tolist()]
        return x, *np.array([(float(y), float(y - float(y))) for y in values]).T


@pytest.mark.parametrize("name", FUNCTIONS)
def test_worst_error(name, backend):
    x, high, low = reference(name)
    error = abs(Implementation(name).apply(x) - high - low) / np.spacing(abs(high))
    print(f"\n{name}: {error.max():.2f} ULP at {x[error.argmax()]!r}, of {len(x)} points")
    assert error.max() <= FUNCTIONS[name][1]


@pytest.mark.parametrize("name", ["log", "exp", "expm1"])
def test_special_values(name, backend):
    x = np.array([-np.inf, -800.0, 0.0, 800.0 if name != "log" else 1.0, np.inf, np.nan])
    with np.errstate(all="ignore"):
        np.testing.assert_array_equal(Implementation(name).apply(x), getattr(np, name)(x))


def test_the_logarithm_of_the_largest_doubles(backend):
    x = np.linspace(0.5, 1, 65) * np.finfo(float).max
    np.testing.assert_allclose(Implementation("log").apply(x), np.log(x), rtol=3e-16)
