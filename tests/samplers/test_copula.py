"""Copulas, against the same transformation by SciPy and mpmath, and against their theory."""

import mpmath as mp
import numpy as np
import pytest
from samplers.densities import count_fits, fits, run_recipe, uniforms
from scipy import special, stats

from lcgrand import AcceptReject, Copula, Discrete, Inversion, Mixture, MultivariateNormal, Transform

FLAT, PAIR = stats.uniform(), [[1, 0.5], [0.5, 1]]
SIX = [
    stats.gamma(2.5),
    stats.beta(2, 5),
    stats.t(4),
    stats.lognorm(0.5, 1, 3),
    stats.cauchy(),
    stats.norm(2),
]
CORRELATION = (-0.7) ** np.abs(np.subtract.outer(range(6), range(6)))


def scores(u, correlation, df):
    z = special.ndtri(u[:, : len(correlation)]) @ np.linalg.cholesky(correlation).T
    return z if df is None else z / np.sqrt(stats.chi2.ppf(u[:, -1:], df) / df)


@pytest.mark.parametrize("df", [None, 0.7, 4, 250.5, 1e7])
def test_values_are_scipys_transformation(df):
    sampler = Copula(CORRELATION, SIX, df=df)
    assert sampler.dimension == 6 + (df is not None)
    x, t = sampler.sample(3000, rng=1), scores(uniforms(1, 3000, sampler.dimension), CORRELATION, df)
    levels = np.column_stack([marginal.cdf(own) for marginal, own in zip(SIX, x.T, strict=True)])
    assert np.abs(levels - (stats.norm if df is None else stats.t(df)).cdf(t)).max() < 2e-12


@pytest.mark.parametrize("df", [None, 4])
@pytest.mark.parametrize("marginal", [stats.t(4), stats.norm(), stats.gamma(2.5), stats.pareto(2)])
def test_both_tails_keep_their_digits(marginal, df):
    edge = 10.0 ** -np.arange(1.0, 16)
    u = np.column_stack([np.r_[edge, 1 - edge]] * 2 + [np.r_[edge, edge]] * (df is not None))
    t = scores(u, PAIR, df)[:, 1]
    tails = (stats.norm if df is None else stats.t(df)).sf(np.abs(t))
    assert tails.min() < 1e-17
    x = Copula(PAIR, [FLAT, marginal], df=df).from_uniforms(u)[:, 1]
    assert np.allclose(x, np.where(t < 0, marginal.ppf(tails), marginal.isf(tails)), rtol=2e-7, atol=0)


def test_the_normal_cdf_against_mpmath():
    u = np.r_[10.0 ** -np.linspace(0.4, 300, 60), np.linspace(0.02, 0.98, 30)]
    x = Copula(PAIR, [FLAT, FLAT]).from_uniforms(np.column_stack([u, np.full(len(u), 0.5)]))
    assert np.allclose(x[:, 0], u, rtol=2e-12, atol=0)
    assert np.allclose(x[:, 1], [float(mp.ncdf(z / 2)) for z in special.ndtri(u)], rtol=1e-12, atol=0)


@pytest.mark.parametrize("df", [0.01, 0.3, 1, 2.5, 30, 900])
def test_the_t_cdf_and_chi_square_quantile_against_mpmath(df):
    """Each chi-square is chosen first, so that only cdfs are needed."""
    rows, expected = [], []
    with mp.workdps(40):
        for log_w in np.r_[-1300 / df, -200 / df, -9 / df, np.array([-6, -1, 0, 1, 2]) / np.sqrt(1 + df)]:
            w = df * mp.exp(log_w)
            for u in 1e-200, 1e-9, 0.2, 0.499, 0.5, 0.9:
                z = mp.mpf(special.ndtri(u))
                tail = mp.betainc(df / 2, 0.5, 0, w / (w + z * z), regularized=True) / 2
                rows.append([u, float(mp.gammainc(df / 2, 0, w / 2, regularized=True))])
                expected.append(max(float(tail if u < 0.5 else 1 - tail), 2.0**-1022))
    assert np.allclose(Copula([[1]], [FLAT], df=df).from_uniforms(rows)[:, 0], expected, rtol=3e-12, atol=0)


def test_very_many_degrees_of_freedom_are_gaussian():
    u = uniforms(1, 99, 3)
    x = Copula(PAIR, [FLAT] * 2, df=1e300).from_uniforms(u)
    assert np.allclose(x, special.ndtr(scores(u, PAIR, None)), 0, 1e-13)


@pytest.mark.parametrize("df", [None, 0.05, 3])
def test_marginals_and_orthants(df):
    own = Inversion(table=([0, 1], [0, 2]))
    x = Copula(PAIR, [stats.gamma(0.5), own], df=df).sample(50_000, rng=1)
    assert fits(x[:, 0], stats.gamma(0.5).cdf) and fits(x[:, 1], np.square)
    both = (x < [stats.gamma(0.5).median(), 0.5**0.5]).all(axis=1)
    assert count_fits(both.sum(), len(x), 1 / 4 + np.arcsin(0.5) / (2 * np.pi))


def test_counts_stay_integers():
    marginals, u = (
        [stats.poisson(3), stats.binom(10**5, 0.3), stats.geom(0.1), stats.zipf(4)],
        uniforms(1, 200, 4),
    )
    x = Copula(CORRELATION[:4, :4], marginals).from_uniforms(u)
    levels = special.ndtr(scores(u, CORRELATION[:4, :4], None))
    assert x.dtype == np.int64
    assert np.array_equal(x.T, [marginal.ppf(own) for marginal, own in zip(marginals, levels.T, strict=True)])


def test_other_kinds_of_marginal():
    u, kde = np.array([[0.2], [0.9]]), stats.gaussian_kde([0, 1, 5])
    cases = [
        (kde, Inversion(kde).ppf(u)),
        (stats.expon, -np.log1p(-u)),
        (stats.wald(), stats.wald.ppf(u)),
        (Transform(np.exp, stats.gamma(2)), np.exp(stats.gamma(2).ppf(u))),
        (stats.rv_discrete(values=([0.5, 2.5], [0.5, 0.5])), [[0.5], [2.5]]),
    ]
    if hasattr(stats, "Mixture"):
        mixture = stats.Mixture([stats.Normal(mu=-3, sigma=1), stats.Normal(mu=3, sigma=1)])
        cases += [(mixture, mixture.icdf(u)), (stats.Normal(mu=2, sigma=3), 2 + 3 * special.ndtri(u))]
    for marginal, expected in cases:
        assert np.allclose(Copula([[1]], [marginal]).from_uniforms(u), expected, rtol=1e-7)
    labelled = Copula(PAIR, [Discrete({"low": 1, "high": 1}), stats.poisson(3)])
    assert labelled.from_uniforms([0.9, 0.5]).tolist() == ["high", 4]


def test_the_edge_of_the_cube():
    with pytest.warns(RuntimeWarning, match="unbounded tail"):
        x = Copula(CORRELATION, SIX, df=2).from_uniforms([[0] * 7, [1] * 7, [0, 1] * 3 + [0]])
    assert np.isfinite(x).all()


def test_nearly_perfect_dependence_and_rounded_matrices():
    x = Copula([[1, 1 - 1e-12], [1 - 1e-12, 1]], [FLAT] * 2).sample(999, rng=1)
    assert 0 < np.abs(x[:, 0] - x[:, 1]).max() < 1e-5
    measured = np.corrcoef(uniforms(1, 6, 50))
    exact, single = (Copula(each, [FLAT] * 6).sample(9, rng=1) for each in (measured, np.float32(measured)))
    assert np.allclose(exact, single, 0, 1e-6)


@pytest.mark.parametrize(
    ("correlation", "words"),
    [
        (
            [[1, 0.5, 0], [0.4, 1, 0], [0, 0, 1]],
            r"\[0, 1\] is 0.5, but correlation\[1, 0\] is 0.4.*symmetric",
        ),
        (np.diag([1, 1, 2]), r"\[2, 2\] is 2, but the diagonal"),
        ([[1, 0, 0], [0, 1, np.nan], [0, 0, 1]], r"\[1, 2\] is nan"),
        ([[1, 0, 3], [0, 1, 0], [3, 0, 1]], r"\[0, 2\] is 3, so it is not positive definite"),
        ([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], "not positive definite: row 2"),
        ([[1, 1, 0], [1, 1, 0], [0, 0, 1]], "not positive definite: row 1"),
        (PAIR, r"shape \(3, 3\)"),
    ],
)
def test_bad_matrices(correlation, words):
    with pytest.raises(ValueError, match=words):
        Copula(correlation, [FLAT] * 3)


def test_other_refusals():
    for df in 0, -1, 0.001, np.inf, np.nan:
        with pytest.raises(ValueError, match="df must be"):
            Copula(PAIR, [FLAT] * 2, df=df)
    for count in 0, 2001:
        with pytest.raises(ValueError, match="limit is 2000"):
            Copula(PAIR, [FLAT] * count)
    others = Mixture([FLAT], [1]), AcceptReject(np.exp, domain=(0, 1)), MultivariateNormal([0], [[1]]), np.exp
    for marginal in *others, stats.gamma:
        with pytest.raises(TypeError, match=r"marginals\[1\]"):
            Copula(PAIR, [FLAT, marginal])


def test_the_recipe_against_quadrature():
    """Given the common normal and the chi-square, the loans are independent and the loss is binomial."""
    losses = run_recipe("copulas.md")["losses"]
    common, log_w = np.linspace(-8, 8, 161)[:, None], np.linspace(-12, 4.5, 166)
    on_w = stats.chi2.pdf(np.exp(log_w), 4) * np.exp(log_w) * 0.1
    for name, threshold, weights in (
        ("Gaussian", stats.norm.isf(0.02), 1.0),
        ("t", stats.t.isf(0.02, 4) * np.sqrt(np.exp(log_w) / 4), on_w),
    ):
        chance = special.ndtr((np.sqrt(0.2) * common - threshold) / np.sqrt(0.8))
        for loss in 0, 2, 5, 13, 30:
            beyond = (special.bdtrc(loss, 100, chance) * stats.norm.pdf(common) * 0.1 * weights).sum()
            assert count_fits((losses[name] > loss).sum(), len(losses[name]), beyond)


def test_a_discrete_marginal_is_taken_from_low_to_high():
    given, ordered = (
        Copula(PAIR, [stats.norm(), Discrete(weights)]).sample(999, rng=1)
        for weights in ({1: 3, 2: 2, 0: 1}, {0: 1, 1: 3, 2: 2})
    )
    np.testing.assert_array_equal(given, ordered)
