"""The Pólya-Gamma trials are exact. A sample cannot show that, as the approximation is nearly right too."""

import mpmath as mp
import numpy as np
import pytest
from generator import fit, hat_formulas, integrated_cdfs
from generator.streams import generator
from generator.thresholds import are_accepted, chances
from scipy import special

POSITIONS = np.array([1e-3, 0.02, 0.1, 0.3, 0.45, 0.7, 0.9, 0.99, 0.9999])


def saddle(v):
    """t, m, V and cosh w of polya_gamma_saddle.h, in mpmath."""
    w, t = mp.sqrt(v), v + mp.pi**2 / 4
    mean, cosh = mp.re(mp.tanh(w) / w), mp.re(mp.cosh(w))
    return t, mean, t * t * (mean - cosh**-2) / (4 * v), cosh


def jacobi_density(x, h):
    """Of 4 PG(h, 0), by its alternating series. The caller gives it the digits that it loses."""
    total, weight = 0, mp.mpf(1)
    for n in range(int(h + 12 * mp.sqrt(x * mp.mp.dps / 10) + x) + 5):
        total += weight * (2 * n + h) * mp.exp(-((2 * n + h) ** 2) / (2 * x))
        weight *= -mp.mpf(n + h) / (n + 1)
    return 2**h * total / mp.sqrt(2 * mp.pi * x**3)


def density_ratio(v, h):
    """R: the density over its saddle point approximation. For a large h, the expansion of Daniels (1954)."""
    lost = 0 if h > 10**5 else h * (0.4 + 0.6 * hat_formulas.saddle(v)[1])
    with mp.workdps(60 + int(lost)):
        v = mp.mpf(v)
        t, mean, curvature, cosh = saddle(v)
        variance = 4 * curvature / t**2
        if h > 10**5:
            third, fourth = (mp.diff(lambda s: saddle(v - 2 * s)[1], 0, order) for order in (2, 3))
            return 1 + (fourth / (8 * variance**2) - 5 * third**2 / (24 * variance**3)) / h
        tilted = cosh**h * mp.exp(-v * h * mean / 2) * jacobi_density(h * mean, h)
        return tilted * mp.sqrt(2 * mp.pi * h * variance)


def saddle_chances(h, c, ratio):
    found = []
    with mp.workdps(40):
        for v, hat in zip(*hat_formulas.saddle_proposal(POSITIONS, h, c), strict=True):
            _, mean, curvature, cosh = saddle(mp.mpf(v))
            deviance = mp.log(cosh / mp.cosh(c)) - (mp.mpf(v) - mp.mpf(c) ** 2) * mean / 2
            found.append(float(ratio(v, h) * mp.sqrt(curvature) * mp.exp(-h * deviance) / hat))
    return np.array(found)


def drawing(h, z):
    return lambda rng, size: rng.polya_gamma(h, z, size)


def at_positions(positions):
    return np.column_stack([np.full((len(positions), 2), 0.5), positions])


@pytest.mark.parametrize(
    ("h", "z"), [(2, 0.5), (2, 6), (2, 64), (3, 2), (13, 1), (100, 5), (10**6, 0.5), (10**6, 64)]
)
def test_a_proposal_is_accepted_in_proportion_to_the_density(h, z, backend):
    found = chances(drawing(h, z), at_positions(POSITIONS))
    np.testing.assert_allclose(found, saddle_chances(h, z / 2, density_ratio), rtol=0, atol=1e-12 + 2e-14 * h)


def test_the_saddle_point_approximation_alone_would_be_caught():
    found = chances(drawing(100, 5), at_positions(POSITIONS))
    assert abs(found - saddle_chances(100, 2.5, lambda v, h: 1)).max() > 1e-4


@pytest.mark.parametrize("z", [0, 1.9, 2, 7])
def test_the_chances_for_a_shape_of_one(z):
    rows = np.random.default_rng(1).uniform(size=(60, 3))
    rows[:20, 0], rows[:20, 2] = np.geomspace(1e-4, 0.3, 20), 0.999  # the inverse Gaussian's greater root
    found = chances(drawing(1, z), rows)
    for margin, expected in (-1e-13, True), (1e-13, False):
        _, accepted = hat_formulas.polya_gamma([*rows.T, found + margin], 1, z)
        assert (accepted == expected).all()


@pytest.mark.parametrize("h", [2, 3, 10, 60])
def test_bounds_on_the_density_ratio(h):
    for t in np.geomspace(0.2, 4000, 25):
        assert 1 - 1 / mp.mpf(12 * h) < density_ratio(t - np.pi**2 / 4, h) < 1 + 1e-14


def test_bounds_on_the_slope_of_the_curvature():
    with mp.workdps(40):
        logs = [mp.log(saddle(mp.exp(mp.mpf(k) / 20) - mp.pi**2 / 4)[2]) for k in range(-200, 300)]
        slopes = np.diff(logs) * 20
    assert slopes.min() > 0 and slopes.max() < 0.5


@pytest.mark.parametrize("h", [2, 3, 20, 10**4])
def test_the_envelope_is_above_the_density(h):
    """Where it is not, a trial with the greatest uniform would be accepted."""
    positions = np.linspace(1e-6, 1 - 1e-6, 300)
    for z in 0, 1, 3, 6, 10, 20, 64:
        trials = np.column_stack([at_positions(positions), np.full(300, 1 - 1e-9)])
        assert not are_accepted(drawing(h, z), trials).any()


def test_the_reference_cdf_against_the_series():
    x, odd = np.array([0.02, 0.1, 0.25, 1.0, 3.0]), 2 * np.arange(40)[:, None] + 1
    series = 4 * ((-1.0) ** (odd // 2) * special.ndtr(-odd / np.sqrt(4 * x))).sum(axis=0)
    np.testing.assert_allclose(integrated_cdfs.polya_gamma(x, 1, 0), series, rtol=0, atol=1e-11)


def test_a_gamma_with_the_right_mean_and_variance_is_rejected():
    rng = generator()
    assert fit.failures(
        lambda size: rng.gamma(15, 1 / 6, size), lambda x: integrated_cdfs.polya_gamma(x, 10, 0)
    )


def test_each_value_has_its_own_parameters():
    """The Laplace transform, at a point that suits each value's scale, in vectors that mix every trial."""
    rng, n = generator(), 2**17
    h, c = rng.choice([1, 1, 2, 5, 300], n), 10 ** rng.uniform(-1, 2, n)
    s = (1 + c) / h
    w = np.sqrt(c * c + s / 2)
    errors = np.exp(-s * rng.polya_gamma(h, -2 * c)) - (np.cosh(c) / np.cosh(w)) ** h
    assert abs(errors.mean()) < 5 * errors.std() / n**0.5
