"""The fast mode's values: kernels against their formulas, fits, and counts against exact cdfs."""

import dataclasses
import zlib

import mpmath as mp
import numpy as np
import pytest
from distributions import CASES
from generator import fit, formulas
from generator.fast_formulas import FAST_FORMULAS
from generator.kernels import KERNELS
from generator.streams import Scripted, state
from scipy import special, stats

import lcgrand
from lcgrand import LCG, FastGenerator

TOLERANCE = 2e-9
ENOUGH_FOR_A_TABLE = 2**18  # draws of a count
OWN_ALGORITHMS = ("poisson", "binomial", "standard_normal", "normal", "lognormal")
FORMULAS = [row for row in KERNELS if row.options or row.method not in OWN_ALGORITHMS] + FAST_FORMULAS
ONE_UNIFORM = [row for row in FORMULAS if row.width == 1 and not row.discrete]
# Parameters that magnify an error of the maths.
MAGNIFYING = {
    "weibull": (0.05,),
    "pareto": (0.05,),
    "power": (0.01,),
    "standard_t": (0.2,),
    "lognormal": (0.0, 4.0),
}


def fast(*seed):
    return lcgrand.default_rng(zlib.crc32(repr(seed).encode()), mode="fast")


def scripted(words):
    return FastGenerator(Scripted(words=words))


def uniforms_of(words, method):
    return (words + (0 if method in ("random", "uniform", "bernoulli") else 0.5)) / 2**32


def assert_close(row, actual, expected):
    if row.discrete:
        return np.testing.assert_array_equal(actual, expected)
    spread = stats.iqr(expected)
    assert (abs(actual - expected) / np.maximum(abs(expected), spread)).max() <= TOLERANCE


def upcoming_words(rng, n):
    return np.random.Generator(rng.bit_generator.jumped(0)).integers(2**32, size=n)


@pytest.mark.parametrize("row", FORMULAS, ids=str)
def test_formula_and_the_words_it_takes(row, backend):
    rng, n = fast(str(row)), 3000
    words = upcoming_words(rng, 5 * n * row.width)
    expected, used = row.expected(uniforms_of(words, row.method), n)
    assert_close(row, row.draw(rng, n), expected)
    assert rng.random() == words[used] / 2**32


@pytest.mark.parametrize(("method", "params"), MAGNIFYING.items())
def test_parameters_that_magnify_errors(method, params):
    row, rng = (
        dataclasses.replace(next(row for row in FORMULAS if row.method == method), params=params),
        fast(method),
    )
    expected, _ = row.expected(uniforms_of(upcoming_words(rng, 10**5), method), 40000)
    np.testing.assert_allclose(row.draw(rng, 40000), expected, rtol=TOLERANCE, atol=1e-300)


def words_of_every_size():
    """From both ends: each of the first hundreds, and several in each of the tables' intervals."""
    lower = np.unique(np.concatenate([np.arange(300), np.geomspace(1, 2**31 - 1, 12000).astype(np.int64)]))
    return np.concatenate([lower, 2**32 - 1 - lower[::-1]])


@pytest.mark.parametrize("row", ONE_UNIFORM, ids=str)
def test_quantiles_into_both_tails(row):
    words = words_of_every_size()
    actual = row.draw(scripted(words), len(words))
    expected, _ = row.expected(uniforms_of(words, row.method), len(words))
    quartiles = expected[np.searchsorted(words, [2**30, 3 * 2**30])]
    assert (abs(actual - expected) <= TOLERANCE * np.maximum(abs(expected), np.ptp(quartiles))).all()
    assert (np.diff(actual) >= 0).all()
    assert row.support[0] <= actual[0] and actual[-1] <= row.support[1]


def test_box_muller_at_every_radius_and_angle():
    radii = words_of_every_size()
    words = np.column_stack([radii, np.random.default_rng(1).permutation(radii) * 5 % 2**32])
    expected = formulas.box_muller((words.T + 0.5) / 2**32)
    np.testing.assert_allclose(
        scripted(words).standard_normal(words.shape, method="box-muller"),
        expected,
        rtol=0,
        atol=TOLERANCE / 4,
    )


@pytest.mark.parametrize(
    ("method", "params"), [(name, params) for name, case in CASES.items() for params in case.fits], ids=str
)
def test_fit_with_the_tails(method, params):
    draw = getattr(fast(method, params), method)
    with np.errstate(over="ignore"):
        assert not fit.failures(
            lambda size: draw(*params, size=size), lambda x: CASES[method].cdf(x, *params)
        )


def integral(log_density, start, deviation):
    """Of a density that is negligible 20 deviations above `start`."""
    nodes = [start + step * deviation for step in range(0, 21, 4)]
    return float(mp.quad(lambda t: mp.exp(log_density(t)), nodes, method="gauss-legendre", maxdegree=3))


def poisson_cdf(k, mean):
    if mean <= 1e6:
        return special.pdtr(k, mean)
    with mp.workdps(40):
        scale = mp.loggamma(k + 1)
        return integral(lambda t: k * mp.log(t) - t - scale, mp.mpf(mean), mean**0.5)


def binomial_cdf(k, n, p):
    if n <= 10**6:
        return stats.binom.cdf(k, n, p)
    with mp.workdps(50):
        if n * p < 1000:
            return float(
                mp.fsum(mp.binomial(n, j) * mp.mpf(p) ** j * (1 - mp.mpf(p)) ** (n - j) for j in range(k + 1))
            )
        scale = mp.loggamma(k + 1) + mp.loggamma(n - k) - mp.loggamma(n + 1)
        return integral(
            lambda t: k * mp.log(t) + (n - k - 1) * mp.log1p(-t) - scale, mp.mpf(p), (p * (1 - p) / n) ** 0.5
        )


def misplaced_steps(method, cdf, params, mean, deviation, tolerance):
    """The counts at which the kernel's cdf is further than the tolerance from the exact one."""
    z = np.linspace(-6.5, 8, 200) if mean <= 1e6 and params[0] <= 10**6 else np.array([-4, -1, 0, 0.7, 3])
    counts = sorted({max(0, int(mean) + int(each * max(deviation, 1))) for each in z})
    levels = np.array([cdf(k, *params) for k in counts])
    below, above = np.floor((levels - tolerance) * 2**32) - 1, np.ceil((levels + tolerance) * 2**32)
    words = np.clip([below, above], 0, 2**32 - 1).astype(np.int64)
    low, high = getattr(scripted(words), method)(*params, size=words.shape)
    return np.array(counts)[((below >= 0) & (low > counts)) | ((above < 2**32) & (high <= counts))].tolist()


MEANS = [1e-3, 0.3, 4, 31.99, 32, 33.7, 47, 99.9, 100, 511.9, 512, 1e4, 1e6, 1e9 + 0.3, 1e12, 1e15]


@pytest.mark.parametrize("mean", MEANS)
def test_poisson_steps(mean):
    assert not misplaced_steps("poisson", poisson_cdf, (mean,), mean, mean**0.5, TOLERANCE / 2)


@pytest.mark.parametrize(
    ("n", "p"),
    [(round(mean / p) + 1, p) for mean in MEANS[2:13] for p in (0.002, 0.11, 0.3, 0.5) if mean / p < 10**6]
    + [(1, 1e-3), (63, 0.5), (64, 0.5), (100, 0.9), (400, 0.85), (10**6, 0.999), (10**12, 0.3)]
    + [(3 * 10**15 + 1, 1 / 3), (2**63 - 1, 1e-4), (2**63 - 1, 0.7), (2**62 + 1, 1e-18), (2**62 + 1, 1e-17)],
)
def test_binomial_steps(n, p):
    assert not misplaced_steps(
        "binomial", binomial_cdf, (n, p), n * p, (n * p * (1 - p)) ** 0.5, TOLERANCE / 2
    )


def test_a_normal_approximation_would_be_caught():
    def corrected_normal(k, mean):
        return special.ndtr((k + 0.5 - mean) / mean**0.5)

    assert misplaced_steps("poisson", corrected_normal, (1e12,), 1e12, 1e6, TOLERANCE)


@pytest.mark.parametrize(
    ("method", "params"),
    [("poisson", (mean,)) for mean in (0, 1e-3, 4, 32, 100, 120, 1500, 25000, 27000)]
    + [("geometric", (p,)) for p in (0.05, 1 - 2**-0.5, 0.5, 1.0)]  # the second steps where the log has seams
    + [("binomial", params) for params in [(0, 0.3), (9, 1.0), (20, 0.9), (64, 0.5), (900, 0.7)]],
    ids=str,
)
def test_a_counts_table_steps_at_the_kernels_own_words(method, params):
    def direct(words):
        return getattr(scripted(words), method)(np.full(len(words), params[0]), *params[1:])

    first, last = direct([0, 2**32 - 1])
    counts = np.arange(first, last)
    low, high = np.zeros_like(counts), np.full_like(counts, 2**32 - 1)
    for _ in range(32):
        beyond = direct(middle := (low + high) // 2) > counts
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
    near = np.clip(high[:, None] + np.arange(-3, 3), 0, 2**32 - 1)
    words = np.sort(np.append(near, words_of_every_size()))
    expected = direct(words)
    assert (np.diff(expected) >= 0).all()
    rng = scripted(np.append(np.zeros(ENOUGH_FOR_A_TABLE, int), words))
    values = getattr(rng, method)(*params, size=ENOUGH_FOR_A_TABLE + len(words))
    np.testing.assert_array_equal(values[ENOUGH_FOR_A_TABLE:], expected)

    # A mixed engine's words are looked up whole. This one's halves both count up from any start.
    rng = FastGenerator(LCG(0, a=1, c=2**32 + 1, m=2**128, output="xsl-rr"))
    getattr(rng, method)(*params, size=ENOUGH_FOR_A_TABLE)
    for size in 36, 128:  # on AVX-512, only the longer call searches a tree
        starts, values = np.clip(high - 9, 1, 2**32 - size // 2), []
        for start in starts.tolist():
            saved = rng.bit_generator.state
            saved["state"]["state"] = (start - 1) * (2**32 + 1)
            rng.bit_generator.state = saved
            values += getattr(rng, method)(*params, size=size).tolist()
        assert values == direct((starts[:, None] + np.arange(size) // 2).ravel()).tolist()


@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize(
    ("method", "params"),
    [("poisson", (4.0,)), ("poisson", (1e4,)), ("geometric", (0.02,)), ("binomial", (2**62, 1 - 2.0**-53))],
    ids=str,
)
def test_a_counts_table_changes_no_value_and_no_state(method, params, workers, backend):
    tabulated, direct = (FastGenerator(fast(method).bit_generator, workers=workers) for _ in range(2))
    for size in ENOUGH_FOR_A_TABLE + 1, 17, 1, 1024, 1025, 18, 150_001:
        expected = getattr(direct, method)(np.full(size, params[0]), *params[1:])
        np.testing.assert_array_equal(getattr(tabulated, method)(*params, size=size), expected)
        assert state(tabulated) == state(direct)


@pytest.mark.parametrize("count", [1, 7, 300, 1001])
def test_means_of_every_band_in_one_array(count, backend):
    rng, source = fast(count), np.random.default_rng(count)
    mean, p = 10 ** source.uniform(-1, 4, count), source.uniform(0.01, 0.99, count)
    n = (mean / np.minimum(p, 1 - p)).astype(int)
    u = uniforms_of(upcoming_words(rng, 2 * count), "poisson")
    np.testing.assert_array_equal(rng.poisson(mean), stats.poisson.ppf(u[:count], mean))
    np.testing.assert_array_equal(rng.binomial(n, p), stats.binom.ppf(u[count:], n, p))


def test_nearby_means_give_common_random_numbers():
    a, b = (fast(1).poisson(mean, 20000) for mean in (31.9, 32.1))
    assert set(b - a) == {0, 1}
    a, b = (fast(1).binomial(500, p, 20000) for p in (0.4999, 0.5001))
    assert set(b - a) == {0, 1}
