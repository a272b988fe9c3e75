"""A loop that decides most trials by a cheaper test gives the values of the kernel that it stands in for."""

import numpy as np
import pytest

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
