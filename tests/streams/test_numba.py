"""Streams in compiled code give the bits that they give in Python."""

import gc
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats
from streams.reference import FAMILIES, NAMES, assert_same_bits, parameter_sets

import lcgrand
from lcgrand import Discrete, Inversion
from lcgrand._common import core
from lcgrand._streams.methods import METHODS

numba = pytest.importorskip("numba")
STREAMS = lcgrand.Streams(42)
IDS = np.arange(200)


def compiled_call(name):
    listed = "".join(f"params[{j}], " for j in range(len(METHODS[name].names)))
    return numba.njit(eval(f"lambda rng, params, size=1: rng.{name}({listed}size)"))


#: One method of each kind. Compiling the others is left to the long tests.
QUICK = {"random", "lognormal", "standard_gamma", "binomial", "bernoulli"}


@pytest.mark.parametrize("family", ["keyed", pytest.param("strided", marks=pytest.mark.long)])
@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] * (name not in QUICK)) for name in NAMES]
)
def test_every_method_on_every_back_end(name, family):
    streams, call, before = FAMILIES[family](), compiled_call(name), core.active()[0]
    try:
        for variant, _ in core.variants():
            core.activate(variant)
            for given in parameter_sets(name):
                params = tuple(
                    int(x) if whole else float(x) for x, whole in zip(given, METHODS[name].whole, strict=True)
                )
                inside, outside = streams[5], streams[5]
                # The first values are drawn one at a time, and most of a long run is computed ahead.
                drawn = np.concatenate([call(inside, params, size) for size in (*[5] * 8, 9, 300)])
                assert_same_bits(drawn, getattr(outside, name)(*params, size=len(drawn)))
                assert inside.random() == outside.random()
    finally:
        core.activate(before)


@numba.njit
def integers(rng, low, high):
    return rng.integers(low, high, 50)


@numba.njit
def categories(rng, weights):
    return rng.categorical(weights, 50)


@pytest.mark.parametrize("family", FAMILIES)
def test_integers_and_categorical(family, backend):
    streams = FAMILIES[family]()
    for bounds in (0, 1), (-3, 1000), (-(2**62), 2**62 + 2**40), (-(2**63), 2**63 - 1):
        assert_same_bits(integers(streams[1], *bounds), streams[1].integers(*bounds, 50))
    for scale in 1, 1e-320, 2e307:
        weights = scale * np.array([0, 3, 1, 0, 5, 2, 0], float)
        assert_same_bits(categories(streams[1], weights), streams[1].categorical(weights, 50))


def mixed_calls(streams, weights):
    rng = streams.branch(3, 4)[np.uint8(5), 6]
    scalars = rng.normal(), rng.normal(scale=2), rng.gamma(*(2, 3)), rng.uniform(high=np.float32(2))
    counts = (
        rng.integers(9),
        rng.integers(1, 6, endpoint=True),
        rng.binomial(p=0.5, n=9),
        rng.categorical(weights),
    )
    return scalars, counts, rng.random((2, 3)).sum(), rng.poisson(4, size=2)[1]


def test_defaults_keywords_sizes_and_types():
    weights = np.arange(9)[::2]
    assert numba.njit(mixed_calls)(STREAMS, weights) == mixed_calls(STREAMS, weights)


def test_streams_are_references():
    @numba.njit
    def step(rng):
        return rng.random()

    @numba.njit
    def kept(streams):
        made = [streams[i] for i in range(3)]
        alias = made[1]
        return step(alias), made[1], made[1], streams.branch(7)

    first, rng, same, branch = kept(STREAMS)
    gc.collect()
    assert [first, rng.random(), same.random(), step(rng), same.random()] == STREAMS[1].random(5).tolist()
    assert branch[2].random() == STREAMS[7, 2].random()
    own = STREAMS[1]
    held = sys.getrefcount(own)
    numba.njit(lambda rng: rng)(own).random()
    assert sys.getrefcount(own) == held and own.random() == STREAMS[1].random(2)[1]


SAMPLERS = {
    "pdf": lambda: Inversion(pdf=np.sin, domain=(0, np.pi)),
    "table": lambda: Inversion(table=([0, 1, 3], [0, 2, 1])),
    "histogram": lambda: Inversion(histogram=([1, 0, 3], [0, 1, 2, 3])),
    "SciPy": lambda: Inversion(stats.gamma(2)),
    "SciPy's counts": lambda: Inversion(stats.poisson(4, loc=-2)),
    "atoms": lambda: Inversion(stats.rv_discrete(values=([0.5, 2.5], [0.3, 0.7]))),
    "weights": lambda: Discrete([1, 0, 2, 5]),
    "pmf": lambda: Discrete(pmf=lambda k: k**-2.5, domain=(1, np.inf)),
    "float32": lambda: Discrete([1, 2], np.array([0.1, 7], ">f4")),
    "bool": lambda: Discrete({True: 1, False: 2}),
}


@numba.njit
def sampled(streams, sampler):
    rng = streams[3]
    return sampler.sample(rng=rng), sampler.sample(300, rng=rng), sampler


@pytest.mark.parametrize("name", SAMPLERS)
def test_tables(name):
    sampler = SAMPLERS[name]()
    held, expected = sys.getrefcount(sampler), sampler.sample(301, rng=STREAMS[3])
    first, rest, returned = sampled(STREAMS, sampler)
    assert returned is sampler and sys.getrefcount(sampler) == held + 1
    assert first == expected[0] and rest.dtype == expected.dtype.newbyteorder("=")
    np.testing.assert_array_equal(rest, expected[1:])


@numba.njit
def first_uniform(rng):
    return rng.random()


@pytest.mark.parametrize("family", FAMILIES)
def test_prange(family):
    @numba.njit(parallel=True)
    def loop(streams, spectrum, n):
        out = np.zeros((n, 3))
        for i in numba.prange(n):
            rng, fixed = streams[i], streams[7]
            out[i, 0] = spectrum.sample(rng=rng) * rng.gamma(2.5)
            out[i, 1] = fixed.random()  # this stream must not be lifted out of the loop
            out[i, 2] = first_uniform(streams[7])  # nor this
        return out

    streams, spectrum = FAMILIES[family](), SAMPLERS["table"]()
    batch, out = streams[IDS], loop(streams, spectrum, len(IDS))
    assert_same_bits(out[:, 0].copy(), spectrum.sample(rng=batch) * batch.gamma(2.5))
    assert set(out[:, 1:].flat) == {streams[7].random()}


def test_a_bad_value_in_prange_is_not_lost():
    """Numba itself drops an exception there, and returns what the loop has left unwritten."""

    @numba.njit(parallel=True, nogil=True)
    def loop(ids, streams, scales):
        out = np.zeros(len(ids))
        for i in numba.prange(len(ids)):
            out[i] = streams.branch(1)[ids[i]].exponential(scales[i])
        return out

    ones = np.ones(len(IDS))
    for place in 0, 199:
        with pytest.raises(ValueError, match="scale must not be negative, not -1"):
            loop(IDS, STREAMS, np.where(place == IDS, -1, ones))
        with pytest.raises(ValueError, match="key's integers must not be negative"):
            loop(np.where(place == IDS, -1, IDS), STREAMS, ones)
    assert_same_bits(loop(IDS, STREAMS, ones), STREAMS[1, IDS].exponential())


def test_a_bad_value_moves_no_stream():
    rng = STREAMS[1]
    for call, words in [
        (lambda: compiled_call("gamma")(rng, (2.0, -0.1)), "^scale must not be negative, not -0.1$"),
        (lambda: compiled_call("binomial")(rng, (-2, 0.5)), "^n must not be negative, not -2$"),
        (lambda: compiled_call("uniform")(rng, (2, 1)), "high must not be below low"),
        (lambda: integers(rng, 3, 3), "low must be below high"),
        (lambda: categories(rng, np.array([1, np.nan])), "has nan at index 1"),
        (lambda: categories(rng, np.zeros(2)), "all zero"),
        (lambda: categories(rng, np.zeros(0)), "empty"),
        (lambda: numba.njit(lambda streams, i: streams[i])(STREAMS, -1), "must not be negative"),
        (
            lambda: numba.njit(lambda streams, i: streams[i])(FAMILIES["strided"](), 2**60),
            "beyond the LCG's period",
        ),
    ]:
        with pytest.raises(ValueError, match=words) as caught:
            call()
        assert caught.type is ValueError
    assert rng.random() == STREAMS[1].random()


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda streams: streams["a"], "pass in streams.branch"),
        (lambda streams: streams[1.5], "must be an integer"),
        (lambda streams: streams[1].binomial(1.5, 0.5), "n must be an integer"),
        (lambda streams: streams[1].normal(np.ones(2)), "loc must be a real number"),
        (lambda streams: streams[1].normal(size=2.0), "size must be"),
        (lambda streams: streams[1].normal(sigma=2.0), "unexpected keyword argument 'sigma'"),
        (lambda streams: STREAMS[1].random(), "as an argument"),
    ],
)
def test_what_does_not_compile(function, words):
    with pytest.raises(numba.TypingError, match=words):
        numba.njit(function)(STREAMS)


@pytest.mark.parametrize(
    ("make", "words"),
    [(lambda: Inversion(ppf=np.sqrt), "is a table"), (lambda: Discrete({"a": 1}), "single numbers")],
)
def test_samplers_that_do_not_compile(make, words):
    with pytest.raises(TypeError, match=words):
        sampled(STREAMS, make())


CACHED = """
import numba, numpy as np, lcgrand

@numba.njit(parallel=True, cache=True)
def transport(streams, spectrum, n):
    total = np.zeros(n)
    for i in numba.prange(n):
        rng = streams[i]
        total[i] = spectrum.sample(rng=rng) * rng.exponential(2.0)
    return total

@numba.njit(cache=True)
def refused(rng):
    return rng.exponential(-1.0)

streams, spectrum = lcgrand.Streams(1), lcgrand.Discrete([1, 2], [3.0, 4.0])
batch = streams[np.arange(9)]
assert np.array_equal(transport(streams, spectrum, 9), spectrum.sample(rng=batch) * batch.exponential(2.0))
try:
    refused(streams[1])
except ValueError as error:
    print(len(transport.stats.cache_hits), len(refused.stats.cache_hits), error)
"""


@pytest.mark.long
def test_cached_code_runs_in_another_process(tmp_path):
    (tmp_path / "model.py").write_text(CACHED)
    for hits in "0 0", "1 1":
        done = subprocess.run([sys.executable, "model.py"], cwd=tmp_path, capture_output=True, text=True)
        assert (done.stdout, done.stderr) == (f"{hits} scale must not be negative, not -1\n", "")
