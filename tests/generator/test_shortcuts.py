"""A loop that decides most trials by a cheaper test gives the values of the kernel that it stands in for."""

import numpy as np
import pytest

import lcgrand
from lcgrand import LCG, FastGenerator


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


@pytest.mark.parametrize("p", [0.003, 0.01, 0.1, 0.9, 1 - 1e-9])
def test_geometric_counts_on_both_sides_of_every_step(p, backend):
    """Both halves of this engine's words count up from where its state is put."""
    rng = FastGenerator(LCG(0, a=1, c=2**32 + 1, m=2**128, output="xsl-rr"))
    steps = -np.expm1(np.arange(8000) * np.log1p(-p)) * 2**32
    for start in np.unique(np.clip(steps - 20, 0, 2**32 - 42).astype(np.int64))[::3].tolist():
        saved = rng.bit_generator.state
        saved["state"]["state"] = start * (2**32 + 1)
        values = []
        for chance in p, np.full(80, p):  # an array always takes the exact formula
            rng.bit_generator.state = saved
            values.append(rng.geometric(chance, 80).tolist())
        assert values[0] == values[1]
