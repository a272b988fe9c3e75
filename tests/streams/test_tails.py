"""Streams feed 53-bit uniforms to kernels that the fast mode feeds 32-bit ones. The tails must be right."""

import itertools

import mpmath
import numpy as np
import pytest
from distributions import CASES
from streams.reference import NAMES, giving

from lcgrand._common import core
from lcgrand._distributions import DISTRIBUTIONS

GRID = 2**53
POISSONS = [
    (mean,) for mean in (0, 1e-20, 1e-9, 0.3, 4, 9.99, 10, 31.9, 32, 45.5, 99.9, 100, 511, 512, 3000.5, 2e6)
]
BINOMIALS = [(0, 0.5), (1, 0.5), (5, 1), (7, 0.9), (63, 0.5), (64, 0.5), (70, 0.47), (200, 0.5), (300, 0.88)]
BINOMIALS += [
    (1024, 0.5),
    (5000, 0.7),
    (10**18, 4e-17),
    (10**15, 1 - 2**-44),
    (4 * 10**6, 0.5),
    (5 * 10**6, 0.4),
]


def exact_steps(params):
    """Counts that reach past both far tails, with the cdf at each in units of 2**-53, as exact as needed."""
    with mpmath.workprec(160):
        if len(params) == 1:
            mean = variance = mpmath.mpf(params[0])
            most, ratio = 2**63, lambda k: mean / (k + 1)
        else:
            most, p = params[0], mpmath.mpf(params[1])
            if p == 1:
                return [most], [GRID]
            mean, variance, ratio = (
                most * p,
                most * p * (1 - p),
                lambda k: (most - k) * p / ((k + 1) * (1 - p)),
            )
        reach = int(12 * mpmath.sqrt(variance)) + 40
        counts = range(max(0, int(mean) - reach), min(most, int(mean) + reach) + 1)
        masses = itertools.accumulate(counts[:-1], lambda mass, k: mass * ratio(k), initial=mpmath.mpf(1))
        sums = list(itertools.accumulate(masses))
        return list(counts), [int(mpmath.ceil(each / sums[-1] * GRID)) for each in sums]


def cases_of(params):
    """Uniforms close to each side of every step of the cdf, and the ends, with their exact quantiles."""
    counts, steps = map(np.array, exact_steps(params))
    # The search's roundings are absolute ones. Short of the far tails, they can reach a few units of 2**-53.
    tail = np.minimum(steps, GRID - steps)
    slack = 1 + (tail * 1e-11).astype(np.int64) + 64 * (tail > GRID * 2.0**-21)
    near = np.concatenate([steps - 1 - slack, steps + slack, [1, 2, GRID - 2, GRID - 1]])
    near = np.unique(near[(near > 0) & (near < GRID)])
    near = near[np.linspace(0, len(near) - 1, min(len(near), 600)).astype(int)]
    return near, counts[np.searchsorted(steps, near, side="right")]


@pytest.mark.parametrize("params", POISSONS + BINOMIALS, ids=str)
def test_counts_are_exact_quantiles(params):
    name = "poisson" if len(params) == 1 else "binomial"
    kernel = DISTRIBUTIONS[name].implementation.in_mode(True)  # `apply` runs it in full precision
    near, expected = cases_of(params)
    before = core.active()[0]
    try:
        for variant, _ in core.variants():
            core.activate(variant)
            np.testing.assert_array_equal(kernel.apply(near / GRID, *params), expected)
            for place in 0, len(near) // 2, -1:
                streams = giving(int(near[place]) << 11)
                assert getattr(streams[0], name)(*params) == expected[place]
                arrays = [np.full(9, each) for each in params]
                assert getattr(streams[[0] * 9], name)(*arrays).tolist() == [expected[place]] * 9
    finally:
        core.activate(before)


@pytest.mark.parametrize("word", [0, 2**11, 2**20, 2**64 - 2**20, 2**64 - 1])
def test_the_first_uniform_at_its_extremes(word, backend):
    streams = giving(word)
    assert streams[0].random() == (word >> 11) / GRID
    for name in NAMES:
        params = CASES[name].example.values()
        value = getattr(streams[0], name)(*params)
        assert np.isfinite(value) and getattr(streams[[0] * 9], name)(*params).tolist() == [value] * 9, name
    assert abs(streams[0].vonmises(0.0, 0.0)) == pytest.approx(np.pi, rel=1e-8)
