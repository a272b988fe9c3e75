"""Accept-reject in a box, against densities that a change of variables makes independent."""

import math

import numpy as np
import pytest
from samplers.densities import count_fits, fits, position, state_after
from scipy import special, stats

from lcgrand import LCG, AcceptReject, EnvelopeError, Transform

N = 200_000


def banana(p):
    return np.exp(-(p[:, 0] ** 2) / 2 - 2 * (p[:, 1] - p[:, 0] ** 2) ** 2)


def radius(p):
    return np.sqrt(np.square(p).sum(axis=1))


def assert_uniform_square(u, v):
    counts = np.histogram2d(u, v, 30, [(0, 1), (0, 1)])[0]
    assert counts.sum() == len(u) and stats.chisquare(counts.ravel()).pvalue > 1e-4


def test_curved_density():
    bit_generator = LCG(1)
    p, counts = AcceptReject(banana, domain=[(-6, 6), (-4, 40)]).sample_with_stats(5 * N, rng=bit_generator)
    x, y = p.T
    assert_uniform_square(special.ndtr(x), special.ndtr(2 * (y - x * x)))
    assert count_fits((np.abs(x) > 3.5).sum(), 5 * N, 2 * special.ndtr(-3.5))
    assert counts.acceptance_rate > 0.8 and counts.evaluations < 0.3 * counts.trials
    assert position(bit_generator) == state_after(1, 4 * counts.trials)


@pytest.mark.parametrize("inner", [0, 0.99])
def test_sharp_edges_and_a_thin_ring(inner):
    p = AcceptReject(lambda p: (inner <= radius(p)) & (radius(p) < 1), domain=[(-1.3, 1.1)] * 2).sample(
        N, rng=1
    )
    assert_uniform_square((radius(p) ** 2 - inner**2) / (1 - inner**2), np.arctan2(*p.T) / (2 * np.pi) + 0.5)


@pytest.mark.parametrize("size", [3, 6])
def test_correlated_normals(size):
    def logpdf(p):  # each coordinate is half the one before plus a standard normal
        return -1e4 - (p[:, 0] ** 2 + np.square(p[:, 1:] - p[:, :-1] / 2).sum(axis=1)) / 2

    p = AcceptReject(logpdf=logpdf, domain=[(-6, 6)] * size).sample(20_000, rng=1)
    z = np.column_stack([p[:, 0], p[:, 1:] - p[:, :-1] / 2])
    assert fits(z.ravel(), special.ndtr) and fits(radius(z) ** 2, stats.chi2(size).cdf)


@pytest.mark.parametrize(("sigma", "points"), [(0.003, None), (1e-6, [7.3, 7.3])])
def test_a_narrow_second_mode(sigma, points):
    def pdf(p):
        return np.exp(-(radius(p + 3) ** 2) / 2) + np.exp(-((radius(p - 7.3) / sigma) ** 2) / 2) / sigma**2

    p = AcceptReject(pdf, domain=[(-10, 10)] * 2, points=points).sample(N, rng=1)
    assert count_fits((p[:, 0] > 5).sum(), N, 0.5)


def second_mode_share(centre, sigma):
    """How many of 4,000 draws come from a narrow normal that has the same mass as a wide one."""

    def parts(p):
        return [
            -np.square((p - mean) / scale).sum(axis=1) / 2 - len(centre) * math.log(scale)
            for mean, scale in ((0.4, 0.08), (centre, sigma))
        ]

    sampler = AcceptReject(logpdf=lambda p: np.logaddexp(*parts(p)), domain=[(0, 1)] * len(centre))
    wide, narrow = parts(sampler.sample(4000, rng=1))
    return (narrow > wide).sum()


def test_a_narrow_mode_in_six_dimensions():
    assert count_fits(second_mode_share(np.full(6, 0.83), 0.015), 4000, 0.5)


#: Widths at which the narrow normal stands out over about 2**-16 to 2**-13 of the box, by dimension.
NARROW = {2: 0.0004, 3: 0.002, 4: 0.006, 5: 0.01, 6: 0.015}


@pytest.mark.parametrize(
    ("size", "seed"),
    [
        pytest.param(size, seed, marks=[pytest.mark.long] * (seed > 0 or size > 3))
        for size in NARROW
        for seed in range(4)
    ],
)
def test_two_modes_have_half_each_wherever_they_lie(size, seed):
    rng = np.random.default_rng([size, seed])
    centre = np.where(rng.random(size) < 0.3, rng.uniform(0.08, 0.2, size), rng.uniform(0.6, 0.92, size))
    assert count_fits(second_mode_share(centre, NARROW[size]), 4000, 0.5)


def test_a_function_of_one_point_and_composition():
    sampler = AcceptReject(lambda p: math.exp(-p[0]) * p[1], domain=[(0, 3), (0, 1)])
    x, y = sampler.sample(20_000, rng=1).T
    assert_uniform_square(stats.truncexpon.cdf(x, 3), y * y)
    assert Transform(lambda p: p[:, 0], sampler).sample(5, rng=1).shape == (5,)


@pytest.mark.parametrize(("factor", "words"), [(3, "exceeds the automatic envelope"), (0, "below the")])
def test_a_density_outside_its_cells_bounds_is_named(factor, words):
    changed = []
    sampler = AcceptReject(
        lambda p: np.where(bool(changed) & (p[:, 0] > 0.9), factor, 1.0), domain=[(0, 1)] * 2
    )
    changed.append(True)
    with pytest.raises(EnvelopeError, match=rf"pdf\(0.9\d+, 0.\d+\) = {factor} .*{words}"):
        sampler.sample(N, rng=1)


@pytest.mark.parametrize(
    ("pdf", "arguments", "words"),
    [
        (radius, {"domain": [(0, 1)] * 7}, "2 to 6 dimensions"),
        (radius, {"domain": [(0, 1)]}, "2 to 6 dimensions"),
        (radius, {"domain": [(0, 1), (0, np.inf)]}, r"domain\[1\] is \(0, inf\)"),
        (radius, {"domain": [(1, 1), (0, 1)]}, r"domain\[0\]"),
        (radius, {"domain": [(0, 1), (1e15, 1e15 + 1)]}, "too few floats"),
        (radius, {"points": [2, 0]}, "inside the box"),
        (radius, {"points": [0, 0, 0]}, "rows of 2"),
        (lambda p: 0 * p[:, 0], {}, "zero density"),
        (lambda p: p[:, 0] - 0.5, {}, "is negative"),
        (lambda p: np.sqrt(p[:, 0] - 0.5), {}, "is NaN"),
        (lambda p: 1 / (p[:, 0] > 0.5), {}, "bounded"),
        (lambda p: p, {}, "one number a point"),
    ],
)
def test_bad_box(pdf, arguments, words):
    with pytest.raises(ValueError, match=words):
        AcceptReject(pdf, **{"domain": [(0, 1)] * 2, **arguments})


def test_nan_in_a_box_names_a_remedy_that_a_box_has():
    with pytest.raises(ValueError, match="zero density outside its support"):
        AcceptReject(lambda p: np.sqrt(1 - (p * p).sum(axis=1)), domain=[(-1, 1), (-1, 1)])
