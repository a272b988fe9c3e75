"""Adaptive rejection, against SciPy's cdfs and quadrature."""

import numpy as np
import pytest
from samplers.densities import LEVEL, count_fits, fits, run_recipe, uniforms
from scipy import special, stats

import lcgrand
from lcgrand import LCG, AdaptiveRejection, EnvelopeError, Mixture

INF = np.inf
#: name: (the log-density, its domain, its distribution)
SHAPES = {
    "normal": (lambda z: -z * z / 2, None, stats.norm()),
    "laplace": (lambda z: -np.abs(z), None, stats.laplace()),
    "logistic": (lambda z: -z - 2 * np.logaddexp(0, -z), None, stats.logistic()),
    "gumbel": (lambda z: -z - np.exp(-z), None, stats.gumbel_r()),
    "nearly square": (lambda z: -(np.abs(z) ** 20), None, stats.gennorm(20)),
    "exponential": (np.negative, (0, INF), stats.expon()),
    "rising": (lambda z: z, (-INF, 0), stats.weibull_max(1)),
    "uniform": (np.zeros_like, (0, 1), stats.uniform()),
    "gamma": (lambda z: 2 * np.log(z) - z, (0, INF), stats.gamma(3)),
    "beta": (lambda z: 0.1 * np.log(z) + 4 * np.log1p(-z), (0, 1), stats.beta(1.1, 5)),
    "normal tail": (lambda z: -z * z / 2, (8, INF), stats.truncnorm(8, INF)),
    "flat top": (
        lambda z: np.log(np.minimum(1, 4 * np.minimum(z, 1 - z))),
        (0, 1),
        stats.trapezoid(0.25, 0.75),
    ),
    "unstated edge": (lambda z: np.where(z > 0, -z, -INF), None, stats.expon()),
    "NaN outside": (lambda z: 2 * np.log(z) - z, None, stats.gamma(3)),
}
PLACES = [(0, 1), (-30, 0.1), (1e9, 1), (0, 1e-9), (1, 1e-9), (0, 1e9), (-1e18, 1e9), (0, 1e-200), (0, 1e200)]


def normal(x, mean=0.0):
    return -((x - mean) ** 2) / 2


@pytest.mark.parametrize("name", SHAPES)
def test_any_place_and_scale_without_a_hint(name):
    shape, domain, truth = SHAPES[name]
    loc, scale = np.array(PLACES).T[:, :, None] * (0.5 + uniforms(1, 2, len(PLACES), 1500))
    calls = []

    def logpdf(x, loc, scale):
        calls.append(x.shape == loc.shape == scale.shape == (len(x),))
        return shape((x - loc) / scale)

    ends = None if domain is None else [loc + scale * end for end in domain]
    z = (AdaptiveRejection(logpdf, ends).sample(rng=1, args=(loc, scale)) - loc) / scale
    assert all(fits(row, truth.cdf) for row in z) and fits(z.ravel(), truth.cdf)
    assert all(calls) and len(calls) < 150


@pytest.mark.parametrize("name", ["normal", "laplace", "gumbel", "gamma"])
def test_a_large_sample_and_its_tails(name):
    shape, domain, truth = SHAPES[name]
    u = truth.cdf(AdaptiveRejection(shape, domain).sample(300_000, rng=2))
    assert stats.chisquare(np.bincount((u * 200).astype(int))).pvalue > LEVEL
    assert count_fits((u < 1e-4).sum(), len(u), 1e-4) and count_fits((u > 1 - 1e-4).sum(), len(u), 1e-4)


@pytest.mark.parametrize(
    ("logpdf", "domain", "truth"),
    [
        (lambda x: 1e12 + normal(x), None, stats.norm()),
        (lambda x: -1e12 - np.abs(x), None, stats.laplace()),
        (lambda x: (1e8 - x) - 1e8, (0, INF), stats.expon()),
        (lambda x: -np.abs(x / 0.3 - 1e9 / 0.3), None, stats.laplace(1e9, 0.3)),
        (lambda x: (1e9 - 1) * np.log(x) - x, (0, INF), stats.gamma(1e9)),
        (lambda x: np.float32(50) - np.abs(x).astype(np.float32), None, stats.laplace()),
        (lambda x: 0, (2, 5), stats.uniform(2, 3)),
        (lambda x: 0 * x, (-1e290, 1e290), stats.uniform(-1e290, 2e290)),
        (normal, (-1e290, 1e290), stats.norm()),
        (stats.uniform(5, 0.2).logpdf, None, stats.uniform(5, 0.2)),
        (stats.uniform(-3e-9, 1e-9).logpdf, None, stats.uniform(-3e-9, 1e-9)),
        (stats.uniform(0.9, 0.01).logpdf, (0, 1), stats.uniform(0.9, 0.01)),
        (stats.beta(2, 3).logpdf, None, stats.beta(2, 3)),
        (lambda x: np.log(np.exp(x) / (1 + np.exp(x)) ** 2), None, stats.logistic()),
    ],
)
def test_awkward_formulas(logpdf, domain, truth):
    assert fits(AdaptiveRejection(logpdf, domain).sample(10_000, rng=1), truth.cdf)


def test_a_density_narrower_than_the_floats():
    assert (AdaptiveRejection(lambda x: normal((x - 1e9) / 1e-9)).sample(99, rng=1) == 1e9).all()
    edge = AdaptiveRejection(lambda x: (1e9 - x) / 1e-9, (1e9, INF))
    assert (edge.sample(99, rng=1) == np.nextafter(1e9, INF)).all()
    assert AdaptiveRejection(normal, (1, 1 + 2.0**-51)).sample(rng=1) == 1 + 2.0**-52


@pytest.mark.parametrize("count", [10, 50_000])
def test_the_passes_do_not_grow_with_the_size(count):
    sizes = []

    def logpdf(x, cures, mean):
        sizes.append(len(x))
        return cures * x - 30 * np.logaddexp(0, x) + normal(x, mean)

    u = uniforms(1, 2, count)
    AdaptiveRejection(logpdf).sample(rng=1, args=(np.floor(31 * u[0]), 6 * u[1] - 3))
    assert len(sizes) <= 30 and sum(sizes) < 12 * count


def test_shapes_and_types_of_arguments():
    sampler, means = AdaptiveRejection(normal), np.array([[0], [100]])
    assert type(sampler.sample(rng=1, args=(3,))) is float
    assert sampler.sample(rng=1, args=([],)).shape == (0,)
    x = sampler.sample((4, 2, 3), rng=1, args=(means,))
    assert np.abs(x - means).max() < 5 and len(np.unique(x)) == x.size
    assert np.array_equal(x, sampler.sample(rng=1, args=(np.broadcast_to(means, x.shape).copy(),)))
    squared = AdaptiveRejection(lambda x, root: normal(x, root * root))
    assert abs(squared.sample(rng=1, args=(np.int8(100),)) - 10_000) < 5


def test_workers_do_not_show_with_arguments():
    sampler, means, one, three = AdaptiveRejection(normal), np.arange(20_000), LCG(1), LCG(1)
    x = sampler.sample(rng=one, args=(means,))
    assert np.array_equal(x, sampler.sample(rng=three, workers=3, args=(means,))) and one.state == three.state


def test_in_a_mixture_and_in_dask():
    sampler = AdaptiveRejection(normal)
    x = Mixture([sampler, stats.norm(5)], [1, 1]).sample(9000, rng=1)
    assert fits(x, lambda x: (special.ndtr(x) + special.ndtr(x - 5)) / 2)
    with pytest.raises(TypeError, match="one domain"):
        Mixture([AdaptiveRejection(normal, ([0, 1], 2))], [1]).sample(2)
    pytest.importorskip("dask.array")
    lazy = [lcgrand.dask.sample(sampler, 9000, chunks=n, rng=1, args=(3,)).compute() for n in (4000, 9000)]
    assert fits(lazy[0], stats.norm(3).cdf) and np.array_equal(*lazy)
    with pytest.raises(ValueError, match="broadcast"):
        lcgrand.dask.sample(sampler, 4, chunks=2, rng=1, args=([0, 1],))


@pytest.mark.parametrize(
    ("logpdf", "domain", "kind", "words"),
    [
        (lambda x: -np.log1p(x * x), None, EnvelopeError, "not log-concave"),
        (stats.t(5).logpdf, None, EnvelopeError, "not log-concave"),
        (lambda x: np.logaddexp(normal(x, -3), normal(x, 3)), None, EnvelopeError, "not log-concave"),
        (lambda x: -np.sqrt(np.abs(x)), None, EnvelopeError, "not log-concave"),
        (lambda x: -np.log(x) / 2 - x, (0, INF), EnvelopeError, "not log-concave"),
        (stats.lognorm(1).logpdf, (0, INF), EnvelopeError, "not log-concave"),
        (lambda x: np.where(np.abs(x) > 1, normal(x), -INF), None, EnvelopeError, "not log-concave"),
        (lambda x: x * x, (-1, 1), EnvelopeError, "not log-concave"),
        (lambda x: x * x, None, EnvelopeError, "not log-concave"),
        (lambda x: -np.log(np.abs(x)), (-1, 1), EnvelopeError, "pole"),
        (np.zeros_like, None, ValueError, "not integrable"),
        (np.negative, None, ValueError, "not integrable"),
        (lambda x: 1e100 * x, (0, INF), ValueError, "not integrable"),
        (np.log, (0, INF), ValueError, "not integrable"),
        (lambda x: -np.logaddexp(0, -x), None, ValueError, "not integrable"),
        (lambda x: x * np.nan, None, ValueError, "NaN"),
        (lambda x: np.where(x > 1.5, np.nan, normal(x)), None, ValueError, "is NaN"),
        (lambda x: np.where(np.abs(x) < 0.1, np.nan, normal(x)), None, ValueError, "is NaN"),
        (lambda x: x - INF, (0, 1), ValueError, "-inf"),
        (lambda x: 1e17 + normal(x), None, ValueError, "too few digits"),
    ],
)
def test_a_bad_density_is_named_and_leaves_the_state(logpdf, domain, kind, words):
    sampler = AdaptiveRejection(lambda x, bad: np.where(bad, logpdf(x), normal(x)), domain)
    bad, bit_generator = np.arange(12).reshape(3, 4) == 6, LCG(1)
    with pytest.raises(kind, match=words) as caught:
        sampler.sample(rng=bit_generator, args=(bad,))
    assert "element (1, 2)" in str(caught.value) and bit_generator.state == LCG(1).state


@pytest.mark.parametrize("engine", [LCG, np.random.PCG64, np.random.MT19937, np.random.Philox])
@pytest.mark.parametrize(
    ("inside", "words"), [(-INF, "not log-concave"), (1.0, "not log-concave"), (np.nan, "NaN")]
)
def test_a_fault_that_only_a_trial_meets_leaves_the_state(engine, inside, words):
    sampler = AdaptiveRejection(lambda x: np.where(np.abs(x - 0.31) < 0.01, inside, normal(x)))
    sampler.sample(rng=1)  # the search alone does not see it
    bit_generator = engine(1)
    with pytest.raises(ValueError, match=words):
        sampler.sample(5000, rng=bit_generator)
    assert np.array_equal(bit_generator.random_raw(5), engine(1).random_raw(5))


def test_an_error_never_gives_back_what_another_has_drawn():
    bit_generator, drawn = LCG(1), []

    def logpdf(x):
        if bit_generator.state != LCG(1).state:
            drawn.append(bit_generator.random_raw())
            raise KeyError("mine")
        return normal(x)

    with pytest.raises(KeyError, match="mine"):
        AdaptiveRejection(logpdf).sample(5, rng=bit_generator)
    assert drawn[0] not in bit_generator.random_raw(99)


def test_a_function_that_is_not_one_of_each_point():
    noise = np.random.default_rng(1)
    for logpdf in (
        lambda x: normal(x).sum(),
        lambda x: normal(x) + noise.normal(size=len(x)),
        lambda x: x[:, None],
    ):
        with pytest.raises(ValueError, match=r"shape|log-concave"):
            AdaptiveRejection(logpdf, (-3, 3)).sample(99, rng=1)


def test_bad_arguments():
    sampler = AdaptiveRejection(normal)
    for keywords, kind, words in (
        ({"args": np.zeros(1)}, TypeError, "tuple"),
        ({"size": 3, "args": ([1, 2],)}, ValueError, "broadcast"),
        ({"size": 1, "args": ([1, 2],)}, ValueError, "broadcast"),
        ({"args": (np.ma.array([1, 2], mask=[0, 1]),)}, ValueError, "masked"),
        ({"antithetic": True}, TypeError, "inversion"),
        ({"rng": lcgrand.Streams(1)[0]}, TypeError, "inversion"),
        ({"rng": stats.qmc.Sobol(1)}, TypeError, "inversion"),
    ):
        with pytest.raises(kind, match=words):
            sampler.sample(**keywords)
    for domain, words in (
        ((1, 1), "low < high"),
        (([0, np.nan], 1), "element 1"),
        ((0, 1e300), "1e290"),
        (3, "low, high"),
    ):
        with pytest.raises(ValueError, match=words):
            AdaptiveRejection(normal, domain)
    with pytest.raises(TypeError, match="function"):
        AdaptiveRejection(3)


def test_the_recipe_against_quadrature():
    recipe = run_recipe("gibbs.md")
    cures, patients = recipe["cures"], recipe["patients"]
    theta, mu, tau = np.linspace(-14, 14, 401), np.linspace(-5, 5, 81)[:, None], np.geomspace(0.15, 9, 60)
    likelihood = stats.binom.pmf(cures, patients, special.expit(theta)[:, None])
    prior = np.exp(-(((theta - mu[..., None]) / tau[:, None]) ** 2) / 2) / tau[:, None]
    evidence, chances = prior @ likelihood, prior @ (likelihood * special.expit(theta)[:, None])
    posterior = evidence.prod(axis=-1) * stats.gamma(2).pdf(tau**-2) * tau**-2  # on a grid in log tau
    quantities = [mu, tau, *np.moveaxis(chances / evidence, -1, 0)]
    expected = [(posterior * each).sum() / posterior.sum() for each in quantities]
    by_chain = np.mean(recipe["draws"], axis=0)  # the chains are independent
    assert (stats.ttest_1samp(by_chain, np.array(expected)[None]).pvalue > LEVEL).all()


def test_an_overflow_is_not_taken_for_the_end_of_the_support():
    def logistic(x, cured):
        return cured * x - 5 * np.log1p(np.exp(x))

    with pytest.raises(ValueError, match=r"overflows to -inf for element 2 at x = 709\.78"):
        AdaptiveRejection(logistic).sample(rng=1, args=([2, 3, 5, 1],))


def test_a_steep_wall_may_overflow():
    x = AdaptiveRejection(lambda x: 1e-6 * x - np.exp(x)).sample(3000, rng=1)
    assert fits(-x, stats.expon(0, 1e6).cdf)  # which this is, but for 1e-6 of its mass


def test_the_logarithm_of_a_pdf_that_underflows():
    loc, scale = np.array([[7.0], [0.01]]) + np.array([[1.0], [0.001]]) * uniforms(4, 2, 3000)
    x = AdaptiveRejection(stats.laplace.logpdf).sample(rng=1, args=(loc, scale))
    assert fits((x - loc) / scale, stats.laplace.cdf)
