"""For every sampler: batches, workers and back ends don't show, and it can be shared and stored."""

import copy
import functools
import pickle
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from samplers.densities import bell, bumpy, bumpy_cdf, fits, position, state_after
from scipy import special, stats

import lcgrand
from lcgrand import (
    LCG,
    AcceptReject,
    AdaptiveRejection,
    Conditional,
    Copula,
    Discrete,
    Inversion,
    MarkovChain,
    Mixture,
    MultivariateNormal,
    Sum,
    Transform,
)
from lcgrand._common import core


def shifted_normal(rng, size, x):
    return rng.normal(x, 1, size)


def heavy(k):
    return (1 + k) ** -2.0


def log_geometric(k):
    return -k / 50


def log_bell(x):
    return -x * x / 2


def slope(p):
    return 1 + p[:, 0] * p[:, 1]


UNDER_CONTRACT = {
    "ppf": lambda: Inversion(ppf=special.ndtri),
    "pdf": lambda: Inversion(pdf=bumpy),
    "automatic": lambda: AcceptReject(bumpy),
    "classic": lambda: AcceptReject(bell, proposal=stats.laplace()),
    "discrete": lambda: Discrete([1, 2, 3]),
    "values": lambda: Discrete([1, 2, 3], [0.5, 1.5, 4]),
    "mapping": lambda: Discrete({4: 1, 9: 2}),
    "pmf": lambda: Discrete(pmf=heavy),
    "scipy": lambda: Inversion(stats.gamma(2.5), domain=(1, 9)),
    "scipy count": lambda: Inversion(stats.poisson(300), domain=(290, np.inf)),
    "table": lambda: Inversion(table=([0, 1, 3], [0, 2, 1])),
    "histogram": lambda: Inversion(histogram=([1, 0, 2], [0, 1, 3, 4])),
    "box": lambda: AcceptReject(slope, domain=[(0, 1), (0, 2)]),
    "new parts": lambda: Sum(Discrete(pmf=heavy), Inversion(table=([0, 1], [1, 2]))),
    "mixture": lambda: Mixture([stats.norm(), stats.t(3), stats.poisson(3)], [1, 2, 3]),
    "sum": lambda: Sum(stats.norm(), stats.expon()),
    "transform": lambda: Transform(np.square, stats.norm()),
    "vector": lambda: MultivariateNormal([0, 1], [[2, 1], [1, 2]]),
    "logpmf": lambda: Discrete(logpmf=log_geometric, domain=(0, 9000)),
    "power law": lambda: Inversion(table=([1, 10, 1e4], [2, 3, 1e-5]), interpolation="log-log"),
    "exponential": lambda: Inversion(table=([-1, 0, 4], [2, 3, 1e-5]), interpolation="log-linear"),
    "grid": lambda: Inversion(histogram=([[1, 0], [2, 3]], [0, 1, 3], [5, 6, 7])),
    "copula": lambda: Copula([[1, 0.6], [0.6, 1]], [stats.gamma(2), stats.expon()]),
    "t copula": lambda: Copula([[1, -0.6], [-0.6, 1]], [stats.norm(), stats.poisson(4)], df=3),
    "vector parts": lambda: Mixture([built("grid"), built("t copula")], [1, 2]),
}
EVERY = {
    **UNDER_CONTRACT,
    "varying proposal": lambda: AcceptReject(bell, proposal=stats.gamma(1.0)),
    "varying part": lambda: Sum(stats.gamma(2), AcceptReject(bell)),
    "adaptive": lambda: AdaptiveRejection(log_bell, domain=(-1, np.inf)),
    "conditional": lambda: Conditional(stats.norm(), shifted_normal),
}
ENGINES = [lambda: LCG(1), lambda: LCG.preset("java", 1), lambda: LCG(1, a=48271, m=2**31 - 1)]


@functools.cache
def built(name):
    return EVERY[name]()


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", UNDER_CONTRACT)
def test_batches_do_not_show(name, engine):
    sampler, whole, parts = built(name), engine(), engine()
    batches = [sampler.sample(n, rng=parts) for n in (3, 0, 1, 17_000, 513)]
    batches.append([sampler.sample(rng=parts) for _ in range(20)])
    assert np.array_equal(np.concatenate(batches), sampler.sample(17_537, rng=whole))
    assert whole.state == parts.state


@pytest.mark.parametrize("name", EVERY)
def test_workers_do_not_show(name):
    sampler, one, three = built(name), LCG(1), LCG(1)
    assert np.array_equal(sampler.sample(300_001, rng=one), sampler.sample(300_001, rng=three, workers=3))
    assert one.state == three.state


def test_workers_do_not_show_in_stats_or_chains():
    for name in "automatic", "classic":
        counts = [built(name).sample_with_stats(300_001, rng=1, workers=n)[1] for n in (1, 2, -1)]
        assert counts[0] == counts[1] == counts[2]
    chain = MarkovChain(0, [[0.5, 0.5], [0.1, 0.9]])
    threaded = lcgrand.default_rng(1, workers=3)
    assert np.array_equal(chain.sample(50_000, steps=9, rng=1), chain.sample(50_000, steps=9, rng=threaded))


@pytest.mark.parametrize("name", EVERY)
def test_back_ends_agree_in_set_up_and_sampling(name):
    before, results = core.active()[0], []
    try:
        for variant, _ in core.variants():
            core.activate(variant)
            results.append(EVERY[name]().sample(5003, rng=1).tobytes())
    finally:
        core.activate(before)
    assert len(set(results)) == 1


@pytest.mark.parametrize("name", EVERY)
def test_shapes_and_declared_cost(name):
    sampler, bit_generator = built(name), LCG(1)
    for size, shape in (None, ()), ((), ()), (0, (0,)), (np.int8(3), (3,)), ((2, 0, 3), (2, 0, 3)):
        assert np.shape(sampler.sample(size, rng=1)) == shape + sampler._shape
    assert sampler._shape or type(sampler.sample(rng=1)) in (int, float)
    assert sampler.sample(100, rng=bit_generator).dtype == sampler._dtype
    if sampler._width is not None:
        assert position(bit_generator) == state_after(1, 100 * sampler._width)
        assert sampler._cost() == sampler._width


@pytest.mark.parametrize("name", ["automatic", "classic"])
def test_cost_of_rejection(name):
    trials = built(name).sample_with_stats(100_000, rng=1)[1].trials
    assert built(name)._cost() == pytest.approx(2 * trials / 100_000, rel=0.02)


@pytest.mark.parametrize("name", EVERY)
def test_pickle_copy_and_immutability(name):
    sampler = built(name)
    for other in pickle.loads(pickle.dumps(sampler)), copy.deepcopy(sampler):
        assert np.array_equal(other.sample(100, rng=1), sampler.sample(100, rng=1))
    assert b"lcgrand.samplers" not in pickle.dumps(sampler)
    with pytest.raises(AttributeError, match="immutable"):
        sampler.bound = 1


def test_stored_pickle_loads():
    """The format is the public class and its constructor's arguments."""
    stored = b"clcgrand\nDiscrete\n)\x81(Vargs\n((I0\nI1\nltVkwargs\n(Vvalues\n(Va\nVb\nlddb."
    assert pickle.loads(stored).sample(3, rng=1).tolist() == ["b"] * 3


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="this SciPy has no new-style distributions")
def test_a_new_style_normal_keeps_its_parameters():
    normal = stats.Normal(mu=100, sigma=2)
    parts = [normal, normal / 100 + 1, stats.Mixture([normal]), Inversion(pdf=normal.pdf), stats.Normal()]
    sampler = Sum(*parts, Inversion(stats.truncate(normal, 99, 104)))
    expected = sampler.sample(5, rng=1).tolist()
    assert copy.deepcopy(sampler).sample(5, rng=1).tolist() == expected
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).sample(5, rng=1).tolist())"
    printed = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(sampler))
    assert printed.decode().strip() == str(expected)


def test_chain_pickles():
    chain = MarkovChain(stats.norm(), shifted_normal)
    other = pickle.loads(pickle.dumps(chain))
    assert np.array_equal(other.sample(5, steps=3, rng=1), chain.sample(5, steps=3, rng=1))


def test_arguments_are_copied():
    weights = np.array([1.0, 0.0])
    sampler = Discrete(weights)
    weights[:] = 0, 1
    assert not sampler.sample(20, rng=1).any() and not copy.copy(sampler).sample(20, rng=1).any()


@pytest.mark.parametrize("name", ["pdf", "automatic"])
def test_every_kind_of_rng(name):
    sampler = built(name)
    expected = sampler.sample(20_000, rng=7)
    for rng in (
        LCG(7),
        np.random.SeedSequence(7),
        lcgrand.default_rng(7),
        np.random.Generator(LCG(7)),
        np.random.PCG64DXSM(7),
        np.random.Generator(np.random.PCG64DXSM(7)),
    ):
        assert np.array_equal(sampler.sample(20_000, rng=rng, workers=2), expected)
    assert fits(sampler.sample(20_000, rng=np.random.MT19937(1)), bumpy_cdf)
    assert sampler.sample() != sampler.sample()


@pytest.mark.parametrize("name", EVERY)
def test_every_mode_gives_one_sample(name):
    sampler, expected = built(name), LCG(7)
    values = sampler.sample(1000, rng=expected)
    for mode in "precise", "numpy", "fast":
        if mode == "numpy" and not hasattr(lcgrand.random, "NumPyGenerator"):
            continue
        bit_generator = LCG(7)
        assert np.array_equal(sampler.sample(1000, rng=lcgrand.default_rng(bit_generator, mode=mode)), values)
        assert bit_generator.state == expected.state


@pytest.mark.parametrize(
    "name",
    [
        *("mapping", "pmf", "scipy", "scipy count", "table", "histogram", "box"),
        *("logpmf", "power law", "exponential", "grid", "copula", "t copula"),
    ],
)
def test_chunks_of_dask_do_not_show(name):
    pytest.importorskip("dask.array")
    sampler = built(name)
    small, whole = (lcgrand.dask.sample(sampler, 1000, chunks=n, rng=1).compute() for n in (333, 1000))
    assert np.array_equal(small, whole) and np.array_equal(whole, sampler.sample(1000, rng=1))


@pytest.mark.parametrize("name", ["logpmf", "power law", "exponential", "grid", "copula", "t copula"])
def test_a_keyed_stream_gives_from_uniforms_of_its_own(name):
    sampler, streams, ids = built(name), lcgrand.Streams(5), np.arange(7)
    expected = sampler.from_uniforms(streams[ids].random((3, sampler.dimension)))
    assert np.array_equal(sampler.sample(3, rng=streams[ids]), expected)
    assert np.array_equal(sampler.sample(rng=streams[4]), expected[4, 0])


@pytest.mark.parametrize("name", [name for name in lcgrand.samplers.__all__ if name != "EnvelopeError"])
def test_public_members_say_what_they_return(name):
    kind = getattr(lcgrand, name)
    for each in [getattr(kind, member) for member in dir(kind) if not member.startswith("_")]:
        assert getattr(each, "fget", each).__annotations__.get("return") != "Any"


@pytest.mark.parametrize("name", ["ppf", "automatic", "classic"])
def test_threads_that_share_a_generator_never_repeat_a_value(name):
    sampler, rng = built(name), lcgrand.default_rng(1)
    with ThreadPoolExecutor(4) as pool:
        x = np.concatenate(list(pool.map(lambda _: sampler.sample(1000, rng=rng), range(100))))
    assert len(np.unique(x)) == len(x)


@pytest.mark.parametrize("name", ["pdf", "automatic", "classic", "mixture"])
def test_memory_beyond_the_output_is_small(name):
    sampler = built(name)
    tracemalloc.start()
    x = sampler.sample(1_500_000, rng=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak - x.nbytes < 4e6


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"size": -1}, ValueError, "size"),
        ({"size": 2.5}, TypeError, "size"),
        ({"size": 2**62}, ValueError, "size"),
        ({"workers": 0}, ValueError, "workers"),
        ({"workers": 1.5}, TypeError, "workers"),
        ({"rng": "seed"}, TypeError, "rng"),
        ({"rng": -1}, ValueError, "rng"),
    ],
)
def test_bad_call_leaves_the_state(arguments, kind, words):
    bit_generator = LCG(1)
    with pytest.raises(kind, match=words):
        built("automatic").sample(**{"size": 5, "rng": bit_generator, **arguments})
    assert bit_generator.state == LCG(1).state


def test_samplers_load_no_scipy():
    code = "import lcgrand, sys; lcgrand.AcceptReject(abs, domain=(0, 1)); print('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
