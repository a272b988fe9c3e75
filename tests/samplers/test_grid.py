"""Histograms of vectors."""

import numpy as np
import pytest
from samplers.densities import LEVEL, fits, uniforms
from scipy import stats

from lcgrand import Inversion

DATA = np.random.default_rng(0).multivariate_normal([0, 1, 2], 0.6 + 0.4 * np.eye(3), 3000)
EDGES = [np.array([-4, -1, 0, 0.5, 4]), np.array([-3, 1, 1.2, 5]), np.linspace(-2, 6, 6)]
COUNTS = np.histogramdd(DATA, EDGES)[0]


def rosenblatt(counts, edges, u):
    """One vector, by SciPy's histograms of one variable."""
    x = []
    for own, level in zip(edges, u, strict=True):
        masses = counts.reshape(len(counts), -1).sum(axis=1)
        x.append(stats.rv_histogram((masses, own), density=False).ppf(level))
        counts = counts[np.searchsorted(own, x[-1]) - 1]
    return x


def test_each_coordinate_is_a_conditional_quantile():
    u, sampler = uniforms(1, 25, 3), Inversion(histogram=np.histogramdd(DATA, EDGES))
    assert sampler.dimension == 3 and sampler.u_error == 0
    assert np.allclose(sampler.sample(25, rng=1), [rosenblatt(COUNTS, EDGES, row) for row in u], 0, 1e-12)


def test_cells_have_their_mass_and_are_uniform_within():
    x = Inversion(histogram=(COUNTS, EDGES)).sample(100_000, rng=1)
    seen = np.histogramdd(x, EDGES)[0]
    assert not seen[COUNTS == 0].any()
    assert stats.chisquare(seen[COUNTS > 0], COUNTS[COUNTS > 0] * len(x) / COUNTS.sum()).pvalue > LEVEL
    within = np.column_stack([np.interp(x[:, k], own, range(len(own))) % 1 for k, own in enumerate(EDGES)])
    assert fits(within.prod(axis=1), lambda p: stats.gamma(3).sf(-np.log(p)))


def test_other_forms_of_the_same_histogram():
    u, pair = uniforms(2, 500, 2), np.histogram2d(*DATA.T[:2], EDGES[:2])
    counts, x, y = pair
    expected = Inversion(histogram=(counts, [x, y])).from_uniforms(u)
    overflow = np.pad(counts, ((1, 1), (0, 1))), np.r_[-np.inf, x, np.inf], np.r_[y, y[-1]]
    for sampler in (
        Inversion(histogram=pair),
        Inversion(histogram=np.histogram2d(*DATA.T[:2], EDGES[:2], density=True), density=True),
        Inversion(histogram=(counts[::-1, ::-1], x[::-1], y[::-1])),
        Inversion(histogram=(counts.astype(np.int16).tolist(), [x.tolist(), y.tolist()])),
        Inversion(histogram=(counts * 1e305, x, y), density=False),
        Inversion(histogram=overflow),
    ):
        assert np.allclose(sampler.from_uniforms(u), expected, 0, 1e-12)


def test_one_axis_gives_vectors_of_the_plain_histogram():
    vectors = Inversion(histogram=np.histogramdd(DATA[:, :1], 5000)).sample(99, rng=1)
    plain = Inversion(histogram=np.histogram(DATA[:, 0], 5000)).sample(99, rng=1)
    assert vectors.shape == (99, 1) and np.allclose(vectors[:, 0], plain, 0, 1e-12)


def test_heights_that_may_be_masses_warn():
    with pytest.warns(RuntimeWarning, match="density=True"):
        Inversion(histogram=np.histogramdd(DATA, [4, 4, np.array([-2, 0, 6])], density=True))
    Inversion(histogram=np.histogramdd(DATA, 4, density=True))


@pytest.mark.parametrize(("density", "lower"), [(False, 1 / 4), (True, 1 / 7)])
def test_a_box_cuts_cells_and_hides_the_rest(density, lower):
    histogram = [[1, -5], [3, np.nan], [7, 7]], [0, 1, 3, np.inf], [0, 2, 4]
    sampler = Inversion(histogram=histogram, density=density, domain=[(0.5, 2), (1, 2)])
    assert np.allclose(
        sampler.from_uniforms([[lower / 2, 0.5], [(1 + lower) / 2, 0.25]]), [[0.75, 1.5], [1.5, 1.25]]
    )


def test_no_value_falls_on_the_edge_of_an_empty_cell():
    sampler = Inversion(histogram=([[1, 0], [0, 0]], [1e9, 1e9 + 1, 1e9 + 2], [-2, -1, 0]))
    assert (sampler.from_uniforms([1, 1]) < [1e9 + 1, -1]).all()


@pytest.mark.parametrize(
    ("histogram", "words"),
    [
        (([[1, 1], [-1, 1]], [2, 1, 0], [0, 1, 2]), r"counts\[1, 0\] is -1"),
        (([[1, np.nan]], [0, 1], [0, 1, 2]), r"counts\[0, 1\] is nan"),
        (([[0, 0]], [0, 1], [0, 1, 2]), "all zero"),
        (([[1, 2]], [0, 1], [0, 1, np.inf]), r"counts\[0, 1\] is 2, but its cell has an infinite edge"),
        (([[1, 2]], [0, 1], [0, 1, 1]), r"counts\[0, 1\] is 2, but its cell has no width"),
        (([[1, 2]], [0, 1], [0, 0, 1]), r"counts\[0, 0\] is 1, but its cell has no width"),
        (([[1, 2]], [0, 1, 2], [0, 1]), r"shape \(1, 2\), but the edges make bins of shape \(2, 1\)"),
        (([[1, 2]], [0, 1], [0, 2, 1]), r"edges\[1\]\[2\] = 1"),
        ((np.ma.array([[1, 2]], mask=[[0, 1]]), [0, 1], [0, 1, 2]), "masked"),
        ((np.broadcast_to(1, (10**5, 10**5)), [range(10**5 + 1)] * 2), "limit is 10000000"),
        (([1], [[0, 1]] * 33), "limit is 32"),
    ],
)
def test_refusals(histogram, words):
    with pytest.raises(ValueError, match=words):
        Inversion(histogram=histogram)


def test_what_needs_single_numbers_says_so():
    sampler = Inversion(histogram=(COUNTS, EDGES))
    for call in sampler.ppf, sampler.cdf, sampler.pdf, lambda low: sampler.sample(between=(low, 1)):
        with pytest.raises(TypeError, match="gives vectors"):
            call(0.5)
