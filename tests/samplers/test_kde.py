"""SciPy's gaussian_kde, against the sum of its normals' own cdfs."""

import pickle

import numpy as np
import pytest
from samplers.densities import fits
from scipy import special, stats

from lcgrand import AcceptReject, Inversion, Mixture, Sum

RNG = np.random.default_rng(1)
DATA = RNG.normal(size=300)
U = np.concatenate([[1e-9, 1e-6], (np.arange(500) + 0.3) / 500, [1 - 1e-6]])
KDES = {
    "plain": stats.gaussian_kde(DATA),
    "dates": stats.gaussian_kde(2_459_123.5 + DATA),
    "narrow dates": stats.gaussian_kde(2_459_123.5 + DATA / 100),
    "nanoseconds": stats.gaussian_kde(np.int64(1.7e18 + 1e12 * DATA)),
    "weights": stats.gaussian_kde(DATA, weights=RNG.random(300) ** 8 * (DATA < 1)),
    "separate modes": stats.gaussian_kde(DATA, 1e-3),
    "outlier": stats.gaussian_kde(np.append(DATA, 1e7), 1e-7),
    "tiny": stats.gaussian_kde(1e-100 * DATA),
    "many": stats.gaussian_kde(RNG.lognormal(size=10_000)),
}


def scores(kde, x):
    return (np.asarray(x, float)[..., None] - kde.dataset[0]) / np.sqrt(kde.covariance[0, 0])


def cdf_of(kde):
    return lambda x: special.ndtr(scores(kde, x)) @ kde.weights


def assert_inverts(sampler, cdf):
    x, error = sampler.ppf(U), sampler.u_error + 1e-13
    assert sampler.u_error <= 1e-10
    assert (cdf(np.nextafter(x, -np.inf)) <= U + error).all()
    assert (cdf(np.nextafter(x, np.inf)) >= U - error).all()


@pytest.mark.parametrize("name", KDES)
def test_quantiles_and_density(name):
    kde = KDES[name]
    sampler = Inversion(kde)
    assert_inverts(sampler, cdf_of(kde))
    x = sampler.ppf(U[2::10])
    expected = stats.norm.pdf(scores(kde, x)) @ kde.weights / np.sqrt(kde.covariance[0, 0])
    assert sampler.pdf(x) == pytest.approx(expected, rel=1e-8, abs=0)
    assert sampler.ppf([0, 1]).tolist() == [-np.inf, np.inf]


@pytest.mark.parametrize(("low", "high"), [(0, 1), (-1, np.inf), (4, np.inf), (5, 6), (6, 7), (40, np.inf)])
@pytest.mark.parametrize("name", ["plain", "weights"])
def test_a_domain_as_far_into_the_tail_as_wanted(name, low, high):
    kde = KDES[name]

    def log_sf(x):
        return special.logsumexp(special.log_ndtr(-scores(kde, np.minimum(x, 1e4))), -1, kde.weights)

    def cdf(x):
        return np.expm1(log_sf(x) - log_sf(low)) / np.expm1(log_sf(high) - log_sf(low))

    assert_inverts(Inversion(kde, domain=(low, high)), cdf)


def test_between_and_pickle():
    sampler = Inversion(KDES["dates"])
    x = sampler.sample(100, rng=1, between=(2_459_123, 2_459_124))
    assert (abs(x - 2_459_123.5) <= 0.5).all()
    assert np.array_equal(pickle.loads(pickle.dumps(sampler)).sample(9, rng=1), sampler.sample(9, rng=1))


def test_as_a_part_and_a_proposal():
    kde = KDES["weights"]
    cdf = cdf_of(kde)
    mixed = Mixture([kde, stats.norm(3)], [1, 1])
    assert fits(mixed.sample(5000, rng=1), lambda x: (cdf(x) + special.ndtr(x - 3)) / 2)
    assert fits(Sum(kde).sample(5000, rng=1, antithetic=True)[::2], cdf)
    x = AcceptReject(np.ones_like, domain=(-1, 0.5), proposal=kde).sample(5000, rng=1)
    assert fits(x, stats.uniform(-1, 1.5).cdf)


def test_vectors():
    data = np.array([DATA, DATA + RNG.normal(size=300)])
    kde = stats.gaussian_kde(data, 1.0, weights=RNG.random(300))
    x = Mixture([kde], [1]).sample(5000, rng=1)
    for direction in np.array([[1, 0], [0, 1], [1, -1]]):
        assert fits(x @ direction, cdf_of(stats.gaussian_kde(direction @ data, 1.0, weights=kde.weights)))
    with pytest.raises(TypeError, match=r"2 dimensions; Mixture"):
        Inversion(kde)


def test_a_subclass_with_another_density_is_refused():
    class Reflected(stats.gaussian_kde):
        def evaluate(self, points):
            return super().evaluate(points) + super().evaluate(-points)

    with pytest.raises(TypeError, match="overrides gaussian_kde's evaluate"):
        Inversion(Reflected(DATA))
