"""What a stream's methods give, and that a batch gives the same bits."""

import ast
import inspect
import threading
from pathlib import Path

import numpy as np
import pytest
from distributions import CASES
from generator import fit
from scipy import special, stats
from streams.reference import FAMILIES, NAMES, assert_same_bits, numpy_generator, parameter_sets

import lcgrand
from lcgrand import LCG, Streams
from lcgrand._distributions import DISTRIBUTIONS

STREAMS = Streams(42)
IDS = np.arange(300)


def test_every_method_of_one_number_is_there():
    others = {"choice", "dirichlet", "multinomial", "multivariate_normal", "multivariate_hypergeometric"}
    others |= {"multivariate_t", "vonmises_fisher", "wishart"}
    missing = {name for name in DISTRIBUTIONS if not hasattr(STREAMS[1], name)}
    assert missing == others


def test_the_stub_has_the_real_parameters():
    stub = ast.parse(Path(lcgrand.__file__).parent.joinpath("_streams/methods.pyi").read_text())
    methods = next(node for node in stub.body if isinstance(node, ast.ClassDef)).body
    assert {node.name: [each.arg for each in node.args.args] for node in methods} == {
        name: inspect.getfullargspec(getattr(STREAMS[1], name)).args for name in NAMES
    }


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("name", NAMES)
def test_alone_and_in_a_batch(name, family, backend):
    """One value at a time, a few abreast, and many in turn. Then each stream must be at the same place."""
    streams, sets = FAMILIES[family](), parameter_sets(name)
    checked = [0, 1, 2, 3, 127, 128, 255, 256, 299]
    mixed = [np.array(column)[IDS % len(sets)] for column in zip(*sets, strict=True)]
    for params in [*sets, mixed]:
        batch = streams[IDS]
        draw = getattr(batch, name)
        values = np.column_stack([draw(*params), draw(*params, size=5), draw(*params, size=33)])
        after = batch.random()
        for i in checked:
            alone, own = streams[i], sets[i % len(sets)] if params is mixed else params
            assert_same_bits(values[i], [getattr(alone, name)(*own) for _ in range(39)])
            assert after[i] == alone.random()
        # One stream takes the generators' refill loop, so this compares every row with other code.
        assert_same_bits(getattr(streams[IDS], name)(*params, size=39), values)


@pytest.mark.parametrize(
    ("name", "params"), [(name, params) for name in NAMES for params in CASES[name].fits], ids=str
)
def test_fit_across_streams(name, params):
    """Each value is the first of another stream."""

    def cdf(x):
        with np.errstate(over="ignore"):
            return CASES[name].cdf(x, *params)

    family = STREAMS.branch(name, repr(params))
    assert not fit.failures(lambda size: getattr(family[size, np.arange(size)], name)(*params), cdf)


def test_every_method_is_fitted():
    assert [name for name in NAMES if not CASES[name].fits] == []


@pytest.mark.parametrize(
    "name", [name for name in NAMES if DISTRIBUTIONS[name].stream is DISTRIBUTIONS[name].precise]
)
def test_the_precise_modes_kernel(name):
    """Arrays of parameters keep the generator off its tables."""
    params = [np.full(50, value) for value in CASES[name].example.values()]
    expected = getattr(STREAMS.generator(7), name)(*params, size=50)
    assert_same_bits(getattr(STREAMS[7], name)(*CASES[name].example.values(), size=50), expected)


def test_inversion_of_one_uniform():
    u = STREAMS[IDS].random(4)
    np.testing.assert_allclose(STREAMS[IDS].normal(1, 2, 4), 1 + 2 * special.ndtri(u), atol=1e-14)
    np.testing.assert_allclose(STREAMS[IDS].standard_normal(4), special.ndtri(u), rtol=1e-14)
    np.testing.assert_allclose(STREAMS[IDS].lognormal(1, 2, 4), np.exp(1 + 2 * special.ndtri(u)), rtol=1e-13)
    np.testing.assert_array_equal(STREAMS[IDS].poisson(70, 4), stats.poisson.ppf(u, 70))
    np.testing.assert_array_equal(STREAMS[IDS].binomial(50, 0.8, 4), stats.binom.ppf(u, 50, 0.8))


def lemire(words, low, high):
    for word in words:
        offset, rest = divmod(word * (high - low), 2**64)
        if rest >= 2**64 % (high - low):
            yield low + offset


@pytest.mark.parametrize(
    ("low", "high"),
    [(0, 1), (0, 6), (-5, 2**32), (-(2**62), 2**62 + 2**40), (-(2**63), 2**63), (5, 2**64), (0, 2**64)],
)
def test_integers(low, high, backend):
    dtype = np.uint64 if high > 2**63 else np.int64
    few, arrays = (STREAMS[IDS].integers(bound, high, 9, dtype) for bound in (low, np.full(300, low)))
    np.testing.assert_array_equal(few, arrays)
    for i in 0, 1, 299:
        expected = list(lemire(numpy_generator(42, i).bit_generator.random_raw(200).tolist(), low, high))[:50]
        alone = STREAMS[i]
        assert [int(alone.integers(low, high, dtype=dtype)) for _ in range(50)] == expected
        assert STREAMS[i].integers(low, high - 1, 50, dtype, endpoint=True).tolist() == expected
        assert few[i].tolist() == expected[:9]


def test_integers_of_every_type_are_alike():
    expected = STREAMS[IDS].integers(IDS % 100 + 1)
    for dtype in np.int8, np.uint16, "int32", int, np.uint64:
        values = STREAMS[IDS].integers(IDS % 100 + 1, dtype=dtype)
        assert values.dtype == dtype and np.array_equal(values, expected)
    assert type(STREAMS[1].integers(5)) is int


@pytest.mark.parametrize("kinds", [1, 3, 40])
@pytest.mark.parametrize("scale", [1, 1e-320, 1e307])
def test_categorical(kinds, scale, backend):
    whole = np.random.default_rng(1).integers(1, 9, (300, kinds))
    u = STREAMS[IDS].random(2)
    expected = (whole.cumsum(1)[:, None] > (u * whole.sum(1)[:, None])[..., None]).argmax(2)
    weights = whole * scale
    np.testing.assert_array_equal(STREAMS[IDS].categorical(weights, 2), expected)
    np.testing.assert_array_equal(STREAMS[IDS].categorical(weights), expected[:, 0])
    with np.errstate(divide="ignore"):
        logits = np.log(weights)
    np.testing.assert_array_equal(STREAMS[IDS].categorical(logits, 2, log=True), expected)
    np.testing.assert_array_equal(STREAMS[IDS].categorical(logits, log=True), expected[:, 0])
    assert STREAMS[5].categorical(weights[5]) == STREAMS[IDS].categorical(weights[5])[5] == expected[5, 0]


@pytest.mark.parametrize(
    ("streams", "params", "size"),
    [
        ((), (3,), None),
        ((), (3,), 2),
        ((4, 1), (3,), 2),
        ((4,), (3, 1), None),
        ((2, 1, 5), (3, 1, 4, 1), (1, 2)),
    ],
)
def test_a_repeated_stream_gives_its_values_in_c_order(streams, params, size):
    ids, shapes = (
        np.arange(np.prod(streams, dtype=int)).reshape(streams),
        1 + np.arange(np.prod(params)).reshape(params),
    )
    values = STREAMS[ids].gamma(shapes, size=size)
    each, alone = np.broadcast(ids, shapes), [STREAMS[i] for i in ids.flat]
    expected = np.array([alone[i].gamma(shape, size=size) for i, shape in each])
    assert_same_bits(values, expected.reshape(each.shape + expected.shape[1:]))
    assert values.flags.c_contiguous


def test_kinds_of_result():
    assert (type(STREAMS[1].normal()), type(STREAMS[1].poisson(np.float32(3)))) == (float, int)
    assert STREAMS[1].normal(size=()).shape == ()
    assert STREAMS[[1]].normal().shape == (1,)
    assert STREAMS[IDS].gamma(IDS, size=0).shape == (300, 0)
    assert STREAMS[1].gamma([]).shape == (0,)


def test_calls_that_take_several_slices():
    n = 2**19 + 1000
    assert_same_bits(STREAMS[3].random(n), numpy_generator(42, 3).random(n))
    assert_same_bits(STREAMS[np.arange(n)].gamma(0.5)[-300:], STREAMS[np.arange(n - 300, n)].gamma(0.5))


@pytest.mark.parametrize("key", [7, [5, 6, 7]], ids=str)
@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda rng: rng.normal(0, -1), ValueError, "scale must not be negative, not -1"),
        (lambda rng: rng.poisson([1, 2, np.nan]), ValueError, "lam must be from 0"),
        (lambda rng: rng.binomial([1.5, 2, 3] * np.ones(3), 0.5), TypeError, "n: "),
        (lambda rng: rng.triangular(0, 2, 1), ValueError, "left <= mode <= right"),
        (lambda rng: rng.normal([1, 2], [1, 2, 3]), ValueError, "do not broadcast"),
        (lambda rng: rng.normal(np.ma.array([1, 2, 3], mask=[0, 1, 0])), ValueError, "masked"),
        (lambda rng: rng.normal(None), TypeError, "loc must be a number"),
        (lambda rng: rng.normal(size=-1), ValueError, "size must not be negative"),
        (lambda rng: rng.integers(3, 3), ValueError, "low must be below high"),
        (lambda rng: rng.integers([1, 1, 5], 4), ValueError, "low must be below high"),
        (lambda rng: rng.integers(2.5), TypeError, "high must be an integer"),
        (lambda rng: rng.integers(300, dtype=np.uint8), ValueError, "high is too large for uint8"),
        (lambda rng: rng.integers(-1, 3, dtype=np.uint64), ValueError, "low is too small"),
        (lambda rng: rng.categorical([[1, 1], [1, 1], [0, 0]]), ValueError, r"weights\[2\] is all zero"),
    ],
)
def test_a_bad_call_moves_no_stream(call, error, words, key):
    rng = STREAMS[key]
    with pytest.raises(error, match=words):
        call(rng)
    assert_same_bits(rng.random(), STREAMS[key].random())


@pytest.mark.filterwarnings("ignore::lcgrand.PeriodWarning")
@pytest.mark.parametrize("key", [0, [0] * 5], ids=str)
def test_a_stall_moves_no_stream(key):
    """This stream halves its way to 0. A trial of the gamma then fails for ever."""
    streams = Streams(LCG(1, a=2, m=2**40), stride=39)
    rng = streams[key]
    with pytest.raises(ValueError, match="far from uniform"):
        rng.gamma(1.0, size=30)
    assert_same_bits(rng.random(), streams[key].random())


def test_threads_that_share_a_stream_repeat_no_value():
    rng, drawn = STREAMS[1], []
    threads = [
        threading.Thread(target=lambda: drawn.extend(rng.random(9999) for _ in range(20))) for _ in "abc"
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert_same_bits(np.sort(drawn, axis=None), np.sort(STREAMS[1].random(60 * 9999)))


SAMPLERS = [
    lcgrand.Inversion(histogram=([1, 0, 3], [0, 1, 2, 3])),
    lcgrand.Discrete({"a": 1, "b": 2}),
    lcgrand.MultivariateNormal([0, 1], [[2, 1], [1, 2]]),
    lcgrand.Mixture([stats.norm(), stats.gamma(2)], [1, 2]),
]


@pytest.mark.parametrize("sampler", SAMPLERS, ids=lambda sampler: type(sampler).__name__)
def test_samplers_take_streams(sampler):
    expected = sampler.from_uniforms(STREAMS[IDS].random((3, sampler.dimension)))
    np.testing.assert_array_equal(sampler.sample(3, rng=STREAMS[IDS]), expected)
    np.testing.assert_array_equal(sampler.sample(rng=STREAMS[IDS]), expected[:, 0])
    alone = STREAMS[9]
    np.testing.assert_array_equal([sampler.sample(rng=alone) for _ in range(3)], expected[9])


def test_a_truncation_for_each_stream():
    line, lows = lcgrand.Inversion(table=([0, 400], [1, 1])), IDS.astype(float)
    values = line.sample(2, rng=STREAMS[IDS], between=(lows, 400))
    np.testing.assert_allclose(values, lows[:, None] + (400 - lows[:, None]) * STREAMS[IDS].random(2))
    assert line.sample(rng=STREAMS[9], between=(9, 400)) == values[9, 0]
    assert line.sample(rng=STREAMS[IDS], between=(9, 400))[9] == values[9, 0]


def test_a_refused_sampler_moves_no_stream():
    rng, line = STREAMS[[1, 2]], SAMPLERS[0]
    for call, error, words in [
        (lambda: lcgrand.AcceptReject(np.sin, domain=(0, 3)).sample(rng=rng), TypeError, "by inversion"),
        (lambda: line.sample(rng=rng, antithetic=True), TypeError, "antithetic"),
        (lambda: line.sample(rng=rng, workers=0), ValueError, "workers"),
        (lambda: line.sample(rng=rng, between=([0, 0, 0], 3)), ValueError, "do not broadcast"),
    ]:
        with pytest.raises(error, match=words):
            call()
    assert_same_bits(rng.random(), STREAMS[[1, 2]].random())
