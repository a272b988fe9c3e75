"""Given uniforms, QMC engines and antithetic pairs."""

import warnings

import numpy as np
import pytest
from samplers.densities import bell, position, state_after, uniforms
from scipy import special, stats
from scipy.stats import qmc

from lcgrand import (
    LCG,
    AcceptReject,
    Conditional,
    Discrete,
    Inversion,
    MarkovChain,
    Mixture,
    MultivariateNormal,
    Sum,
    Transform,
)

EDGE = ".*edge of the unit cube.*unbounded tail"
COV = np.array([[2.0, 1], [1, 2]])
#: A sampler, its dimension, and its formula of the columns.
CASES = {
    "ppf": (lambda: Inversion(ppf=special.ndtri), 1, special.ndtri),
    "table": (lambda: Inversion(stats.gamma(2.5)), 1, stats.gamma(2.5).ppf),
    "discrete": (lambda: Discrete([1, 3], [5, 7]), 1, lambda u: np.where(u < 0.25, 5, 7)),
    "vector": (
        lambda: MultivariateNormal([0, 1], COV),
        2,
        lambda *u: [0, 1] + special.ndtri(np.column_stack(u)) @ np.linalg.cholesky(COV).T,
    ),
    "sum": (
        lambda: Sum(stats.gamma(2), stats.t(5), stats.poisson(400), stats.expon()),
        4,
        lambda a, b, c, d: (
            stats.gamma.ppf(a, 2) + stats.t.ppf(b, 5) + stats.poisson.ppf(c, 400) - np.log1p(-d)
        ),
    ),
    "nested": (
        lambda: Mixture([stats.beta(2, 3), Transform(np.subtract, stats.norm(), stats.chi2(3))], [1, 3]),
        3,
        lambda a, b, c: np.where(a < 0.25, stats.beta.ppf(b, 2, 3), special.ndtri(b) - stats.chi2.ppf(c, 3)),
    ),
}


@pytest.fixture(params=CASES, scope="module")
def case(request):
    build, *rest = CASES[request.param]
    return build(), *rest


def test_every_part_is_its_quantile_function(case):
    sampler, dimension, formula = case
    u = uniforms(1, 300, dimension)
    given = u.copy()
    x = sampler.from_uniforms(given)
    assert sampler.dimension == dimension and np.array_equal(given, u)
    assert np.allclose(x, formula(*u.T), rtol=0, atol=1e-6)
    assert np.array_equal(sampler.from_uniforms(u.reshape(3, 100, -1)).reshape(x.shape), x)
    assert sampler.from_uniforms(u[:0]).shape == x[:0].shape
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", EDGE)
        assert np.isfinite(sampler.from_uniforms(np.outer([0, 1e-320, 1], np.ones(dimension)))).all()
    if sampler._width == dimension:
        assert np.array_equal(sampler.sample(300, rng=1), x)


def test_antithetic_pairs(case):
    sampler, dimension, _ = case
    u, bit_generator = uniforms(1, 20_001, dimension), LCG(1)
    x = sampler.sample(40_001, rng=bit_generator, antithetic=True, workers=2)
    assert np.array_equal(x[::2], sampler.from_uniforms(u, workers=2))
    assert np.array_equal(x[1::2], sampler.from_uniforms(1 - u[:-1]))
    assert position(bit_generator) == state_after(1, u.size)


def test_a_pair_may_straddle_two_blocks():
    sampler = MultivariateNormal(np.zeros(13), np.eye(13)), Sum(*[stats.norm()] * 17)
    for each in sampler:
        x = each.sample(20_000, rng=1, antithetic=True)
        assert np.allclose(x[::2], -x[1::2], rtol=0, atol=1e-9)
    assert sampler[1]._block_size() % 2


@pytest.mark.parametrize("engine", [qmc.Sobol, qmc.Halton, qmc.LatinHypercube])
def test_qmc_engine(case, engine):
    sampler, dimension, _ = case
    ours, theirs = engine(dimension, seed=1), engine(dimension, seed=1)
    assert np.array_equal(sampler.sample(64, rng=ours), sampler.from_uniforms(theirs.random(64)))
    paired = sampler.sample(128, rng=ours, antithetic=True)
    assert np.array_equal(paired[1::2], sampler.from_uniforms(1 - theirs.random(64)))


def test_the_origin_of_an_unscrambled_sequence_warns_and_keeps_its_value():
    sampler = Inversion(stats.t(3))
    with pytest.warns(RuntimeWarning, match=EDGE) as caught:
        x = sampler.sample(1024, rng=qmc.Sobol(1, scramble=False))
    assert [each.filename for each in caught] == [__file__]
    assert x[0] == sampler.ppf(2.0**-54)


@pytest.mark.parametrize(
    ("build", "unbounded", "bounded"),
    [
        (lambda: Inversion(stats.expon()), [1], [0]),
        (lambda: Inversion(stats.norm(), domain=(-np.inf, 1)), [0], [1]),
        (lambda: Inversion(ppf=lambda u: -np.log1p(-u)), [1], [0]),
        (lambda: Inversion(pdf=bell), [0], [1e-300]),
        (lambda: Inversion(stats.poisson(3)), [1], [0]),
        (lambda: Discrete(pmf=lambda k: 0.5**k), [1], [0]),
        (lambda: MultivariateNormal([0, 0], [[1, 1], [1, 1]]), [0, 0.5], [0.5, 0]),
        (lambda: Sum(stats.uniform(), stats.norm()), [0.5, 0], [0, 0.5]),
        (lambda: Sum(stats.binom(9, 0.5), stats.poisson(3)), [0.5, 1], [1, 0]),
        (lambda: Transform(np.add, stats.t(3), stats.beta(2, 2)), [1, 0.5], [0.5, 1]),
        (lambda: Mixture([Discrete([1, 1]), Sum(stats.cauchy())], [1, 1]), [1, 0], [0, 0]),
    ],
)
def test_only_an_edge_that_meets_an_unbounded_tail_warns(build, unbounded, bounded):
    sampler = build()
    sampler.from_uniforms([bounded])  # a warning is an error in these tests
    with pytest.warns(RuntimeWarning, match=EDGE):
        sampler.from_uniforms([bounded, unbounded])


def test_the_edge_with_pairs_and_truncations():
    def draw(distribution, size, **options):
        return Inversion(distribution).sample(size, rng=qmc.Halton(1, scramble=False), **options)

    assert draw(stats.expon(), 1, antithetic=True) < 1e-9
    assert draw(stats.norm(), 2, between=([-1, -np.inf], np.inf))[0] == pytest.approx(-1)
    with pytest.warns(RuntimeWarning, match=EDGE):
        draw(stats.expon(), 2, antithetic=True)
    with pytest.warns(RuntimeWarning, match=EDGE):
        draw(stats.norm(), 2, between=([-np.inf, -1], 0))
    with pytest.warns(RuntimeWarning, match=EDGE):
        draw(stats.norm(), 3, between=(0, np.inf), antithetic=True)


def test_flat_uniforms_and_bad_ones():
    die, pair, engine = Discrete([1] * 6), MultivariateNormal([0, 0], COV), qmc.Sobol(3, seed=1)
    assert die.from_uniforms([0.1, 0.9]).tolist() == [0, 5] and die.from_uniforms([0.9]).tolist() == [5]
    for u in [0.5, 1.5], [0.5, -0.1], [0.5, np.nan]:
        with pytest.raises(ValueError, match=r"u\[1\] is"):
            die.from_uniforms(u)
    for sampler, shape in (die, (4, 2)), (pair, (4,)), (pair, (4, 3)):
        with pytest.raises(ValueError, match="dimension is"):
            sampler.from_uniforms(np.zeros(shape))
    with pytest.raises(ValueError, match="d=3, but the sampler's dimension is 2"):
        pair.sample(8, rng=engine)
    assert engine.num_generated == 0


@pytest.mark.parametrize(
    "build",
    [
        lambda: AcceptReject(bell),
        lambda: Conditional(stats.norm(), lambda rng, size, x: rng.normal(x, 1, size)),
        lambda: Mixture([stats.norm(), Sum(AcceptReject(bell))], [1, 1]),
        lambda: Sum(stats.dirichlet([1, 2])),
        lambda: MarkovChain(0, [[1.0]]),
    ],
)
def test_other_samplers_say_what_to_use(build):
    sampler = build()
    steps = {"steps": 1} if isinstance(sampler, MarkovChain) else {}
    for call in (
        lambda: sampler.dimension,
        lambda: sampler.from_uniforms([0.5]),
        lambda: sampler.sample(2, antithetic=True, **steps),
        lambda: sampler.sample(2, rng=qmc.Sobol(1), **steps),
    ):
        with pytest.raises(TypeError, match="use Inversion"):
            call()
