"""A loop that decides most trials by a cheaper test gives the values of the kernel that it stands in for."""

import numpy as np
import pytest
from generator.streams import on_one_lane

import lcgrand


@pytest.mark.parametrize(
    ("colors", "sample"),
    [([10, 20, 0, 30, 40], 6), ([100, 200, 300, 400], 700), ([10**12, 10**15, 3000, 40], 10**9)],
)
def test_the_fast_urn_is_one_hypergeometric_after_another(colors, sample, backend):
    ours, direct = (lcgrand.default_rng(1, mode="fast") for _ in range(2))
    for row in ours.multivariate_hypergeometric(colors, sample, 1500).tolist():
        left = sample
        for j, good in enumerate(colors):
            bad = sum(colors[j + 1 :])
            assert row[j] == (
                direct.hypergeometric(good, bad, left) if left and good and bad else min(left, good)
            )
            left -= row[j]
    assert ours.bit_generator.state == direct.bit_generator.state


@pytest.mark.parametrize("p", [0.0625, 0.25, 0.875])
def test_a_multinomial_of_two_kinds_is_the_binomial_kernel(p):
    trials = np.arange(200, 2200).repeat(30)
    counts = lcgrand.default_rng(2).multinomial(trials, [p, 1 - p])[:, 0]
    np.testing.assert_array_equal(counts, lcgrand.default_rng(2).binomial(trials, p))


#: Each parameter is spread over a range, evenly in its logarithm.
RANGES = [
    ("poisson", (10, 40)),
    ("poisson", (0.01, 1e4)),
    ("poisson", (1e6, 9e8)),
    ("binomial", (20, 100), (0.3, 0.7)),
    ("binomial", (1, 1e5), (1e-4, 1)),
    ("binomial", (1e7, 9e8), (1e-6, 1)),
    ("negative_binomial", (0.03, 1), (0.01, 1)),
    ("negative_binomial", (1, 30), (0.05, 1)),
    ("negative_binomial", (100, 900), (0.4, 1)),
]


@pytest.mark.parametrize("size", [50_000, pytest.param(2_000_000, marks=pytest.mark.long)])
@pytest.mark.parametrize("case", RANGES, ids=str)
def test_trials_that_are_judged_on_floats(case, size):
    name, *ranges = case
    source = np.random.default_rng(3)
    args = [np.exp(source.uniform(*np.log(ends), size)) for ends in ranges]
    if name == "binomial":
        args[0] = args[0].astype(int)

    def counts():
        rngs = [lcgrand.default_rng(4, mode=mode) for mode in ("precise", "fast")]
        methods = [getattr(rng, name) for rng in rngs]
        return [(draw(*args), draw(*(each[0] for each in args), size)) for draw in methods]

    assert np.array_equal(counts(), on_one_lane(counts))


@pytest.mark.parametrize("mode", ["precise", "fast"])
def test_the_lognormal_of_moderate_parameters(mode, backend):
    """Array parameters take the exponential that covers every number."""
    for mean, sigma in (0, 1), (-690, 0.2), (690, 0.2), (0, 17.4), (700, 5), (-740, 3):
        short, full = (lcgrand.default_rng(5, mode=mode) for _ in range(2))
        np.testing.assert_array_equal(
            short.lognormal(mean, sigma, 5000), full.lognormal(mean, np.full(5000, sigma))
        )
