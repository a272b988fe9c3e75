"""Transformed rejection is exact only if the hat is above the probabilities, and a squeeze below them.

A breach of a fraction of a percent is too small for a test of fit, so these compare the curves themselves.
"""

import functools

import mpmath
import numpy as np
import pytest
from generator import formulas
from generator.streams import scripted
from scipy import stats

DEVIATIONS = np.linspace(-7, 7, 141)


def counts_around(mean, variance):
    return np.floor(mean + DEVIATIONS * np.sqrt(variance))


def worst_ratio(hat, counts, pmf):
    """The hat falls away from its centre, so over the uniforms of one count it is least at an end."""
    return (pmf / np.minimum(*(hat.height(hat.uniform_at(counts + end)) for end in (0, 1)))).max()


@pytest.fixture(scope="module")
def binomials():
    """(n, p, variance, counts, pmf), with a row for each of many binomials that use the hat."""
    rng = np.random.default_rng(1)
    mean = np.concatenate([rng.uniform(10, 40, 2000), np.geomspace(40, 1e9, 1000)])[:, None]
    p = rng.choice(np.concatenate([np.linspace(0.01, 0.5, 50), np.geomspace(1e-6, 0.01, 20)]), mean.shape)
    n = np.ceil(mean / p)
    p = np.where(rng.random(mean.shape) < 0.5, p, mean / n)
    variance = n * p * (1 - p)
    counts = counts_around(n * p, variance)
    return n, p, variance, counts, stats.binom.pmf(counts, n, p)


def test_poisson_hat_covers_the_probabilities():
    mean = np.concatenate([np.linspace(10, 40, 3001), np.geomspace(40, 1e9, 2000)])[:, None]
    counts, hat = counts_around(mean, mean), formulas.poisson_hat(mean)
    assert 0.999 < worst_ratio(hat, counts, stats.poisson.pmf(counts, mean)) <= 1
    assert hat.area.max() <= formulas.SHARED_HAT_AREA


def test_binomial_hat_covers_the_probabilities(binomials):
    n, p, _, counts, pmf = binomials
    assert 0.99 < worst_ratio(formulas.binomial_hat(n, p), counts, pmf) <= 1


def test_mode_bound(binomials):
    n, p, variance, _, _ = binomials
    rows = np.hstack([np.floor((n + 1) * p), n, p]).tolist()
    with mpmath.workdps(40):  # the margin falls to 1e-11, which is finer than some releases of SciPy
        peaks = [float(exact_binomial(int(mode), int(trials), chance)) for mode, trials, chance in rows]
    assert (peaks <= formulas.mode_bound(variance[:, 0])).all()


def under_the_squeeze(hat, counts, box, pmf):
    first, last = (np.clip(hat.uniform_at(counts + end), 0.07, 0.93) for end in (0, 1))
    return (box * hat.height(np.clip(0.5, first, last)) <= pmf)[first < last].all()


def test_poisson_squeeze_is_below_the_probabilities():
    mean = np.concatenate([np.linspace(10, 40, 3001), np.geomspace(40, 1e9, 2000)])[:, None]
    counts, hat = counts_around(mean, mean), formulas.poisson_hat(mean)
    box = 0.98 * (0.9277 - 3.6224 / (hat.b - 2))
    assert under_the_squeeze(hat, counts, box, stats.poisson.pmf(counts, mean))


def test_binomial_squeeze_is_below_the_probabilities(binomials):
    n, p, variance, counts, pmf = binomials
    hat = formulas.binomial_hat(n, p)
    assert under_the_squeeze(hat, counts, (0.92 - 4.2 / hat.b) * (variance - 0.3) / variance, pmf)


def exact_poisson(k, mean):
    return mpmath.exp(k * mpmath.log(mean) - mean - mpmath.loggamma(k + 1))


def exact_binomial(k, n, p):
    return mpmath.binomial(n, k) * mpmath.mpf(p) ** k * (1 - mpmath.mpf(p)) ** (n - k)


def assert_accepts_just_under_the_probabilities(draw, hat, exact, mean, variance, most=np.inf):
    """Offers each count a trial just too high and one just low enough, near both ends of its uniforms."""
    whole = int(mean)
    hat.centre = (mean - whole) + (0.5 if most < np.inf else 0.43)  # about `whole`, to keep its precision
    offsets = np.unique(np.floor(DEVIATIONS[20:-20:2] * np.sqrt(variance)))
    counts = [whole + int(offset) for offset in offsets]
    kept = [0 <= count <= most for count in counts]
    offsets, counts = offsets[kept], np.array(counts)[kept]
    with mpmath.workdps(40):
        pmf = np.array([float(exact(int(count))) for count in counts])
    u = hat.uniform_at(offsets[:, None] + [0.01, 0.99])
    level = pmf[:, None] / hat.height(u)
    margin = 1e-10 + 1e-14 * np.sqrt(variance)
    trials = np.stack([u, level * (1 + margin), u, level * (1 - margin)], axis=-1)
    assert trials.max() < 1
    rng = scripted(np.append(trials, 0.125))
    assert draw(rng, u.size).tolist() == np.repeat(counts, 2).tolist()
    assert rng.random() == 0.125


@pytest.mark.parametrize("mean", [10.0, 11.61, 14.048, 50.5, 256.5, 1006.0, 1e6 + 0.25, 1e12, 1e16, 9e18])
def test_poisson_kernel_uses_that_hat(mean, backend):
    assert_accepts_just_under_the_probabilities(
        lambda rng, size: rng.poisson(np.full(size, mean)),
        formulas.poisson_hat(mean),
        lambda k: exact_poisson(k, mean),
        mean,
        mean,
    )


@pytest.mark.parametrize(
    ("n", "p"),
    [(20, 0.5), (179, 0.056), (1100, 0.375), (10**6, 2e-5), (10**9, 0.25), (2**62, 0.5), (2**62, 2**-58)],
)
@pytest.mark.parametrize(
    "draw",
    [
        lambda rng, n, p: rng.binomial(n, p),
        lambda rng, n, p: rng.multinomial(n, [p, 1 - p])[:, 0],
    ],
    ids=["binomial", "multinomial"],
)
def test_binomial_kernels_use_that_hat(draw, n, p, backend):
    assert_accepts_just_under_the_probabilities(
        lambda rng, size: draw(rng, np.full(size, n), p),
        formulas.binomial_hat(n, p),
        lambda k: exact_binomial(k, n, p),
        n * p,
        n * p * (1 - p),
        most=n,
    )


@pytest.mark.parametrize("mean", [10.0, 10.5, 11.3, 13.0, 17.7, 25.0])
def test_small_means_where_stirlings_series_is_poorest(mean):
    for n in *range(int(np.ceil(2 * mean)), 60, 3), 100, 1000:
        p = mean / n
        for draw in (
            lambda rng, size, n=n, p=p: rng.binomial(np.full(size, n), p),
            lambda rng, size, n=n, p=p: rng.multinomial(np.full(size, n), [p, 1 - p])[:, 0],
        ):
            if n * p >= 10:
                exact = functools.partial(exact_binomial, n=n, p=p)
                assert_accepts_just_under_the_probabilities(
                    draw, formulas.binomial_hat(n, p), exact, n * p, n * p * (1 - p), most=n
                )
