"""The stream contract in the fast mode, and what the mode shares with the precise one."""

import copy
import pickle

import numpy as np
import pytest
from distributions import CASES
from generator.fast_formulas import FAST_FORMULAS
from generator.streams import assert_same_bits, state

import lcgrand
from lcgrand import LCG, FastGenerator, Generator
from lcgrand._common import core

ENGINES = {
    "splitmix64": lambda: LCG.preset("splitmix64", 7),
    "default": lambda: LCG(7),
    "drand48": lambda: LCG.preset("drand48", 7),
}
BATCHES = (None, 1, 0, 2, None, 7, 33, None, 257, 1023, 3, 17001, None)
CALLS = [(name, tuple(case.example.values())) for name, case in CASES.items()]
CALLS += dict.fromkeys((row.method, row.params) for row in FAST_FORMULAS)
CALLS += [("gamma", (0.3, 2.0)), ("negative_binomial", (0.8, 0.05)), ("multinomial", (5000, [0.2, 0.3, 0.5]))]
each_call = pytest.mark.parametrize(("method", "params"), CALLS, ids=str)

BRANCHES = {
    name: case.branches
    for name, case in CASES.items()
    if case.branches and name not in ("negative_binomial", "multinomial")
} | {
    "poisson": [(0.0, 0.1, 31.9, 32.0, 300.0, 512.0, 1e18)],
    "vonmises": [(-3.0, 0.0, 20.0, 1e300), (0.0, 1.0, 1e300)],
    "noncentral_chisquare": [(1e-3, 1.0, 2.0, 3.0, 9.0), (0.0, 1.0, 1e20)],
    "noncentral_f": [(1e-3, 1.0, 9.0), (1e-3, 1.0, 9.0), (0.0, 1.0, 1e20)],
    "zipf": [(1.0001, 2.0, 1e300)],
    "logseries": [(0.0, 0.5, 1 - 2.0**-53)],
    "hypergeometric": [(0, 5, 2**62), (7, 100, 2**62), (0, 3, 7)],
}


def fast(engine="splitmix64", workers=1):
    return FastGenerator(ENGINES[engine](), workers=workers)


@each_call
@pytest.mark.parametrize("engine", ENGINES)
def test_batch_size_does_not_matter(method, params, engine):
    whole, pieces = fast(engine), fast(engine)
    expected = getattr(whole, method)(*params, size=sum(1 if n is None else n for n in BATCHES)).ravel()
    actual = np.concatenate([np.ravel(getattr(pieces, method)(*params, size=n)) for n in BATCHES])
    assert_same_bits(actual.astype(expected.dtype), expected)
    assert state(pieces) == state(whole)


@each_call
def test_workers_and_back_ends_do_not_matter(method, params):
    before, results = core.active()[0], set()
    size = 2000 if method == "multivariate_hypergeometric" else 140001
    try:
        for workers, (variant, _) in enumerate(core.variants()[::-1] + core.variants()[:1], 1):
            core.activate(variant)
            rng = fast(workers=workers)
            rng.random()  # so that half a word is waiting
            results.add((getattr(rng, method)(*params, size=size).tobytes(), state(rng)))
    finally:
        core.activate(before)
    assert len(results) == 1


@pytest.mark.parametrize("method", BRANCHES)
def test_array_parameters_give_the_values_of_scalar_calls(method, backend):
    chooser = np.random.default_rng(7)
    params, whole, single = [chooser.choice(values, 601) for values in BRANCHES[method]], fast(), fast()
    actual = getattr(whole, method)(*params)
    assert_same_bits(actual, [getattr(single, method)(*row) for row in zip(*params, strict=True)])
    assert not np.isnan(actual).any()
    assert state(whole) == state(single)


def outcome(rng, method, params):
    try:
        values = getattr(rng, method)(*params, size=3)
    except (TypeError, ValueError, OverflowError) as error:
        return type(error), str(error)
    return values.shape, values.dtype


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("method", CASES)
def test_bad_parameters_get_the_precise_modes_errors(method):
    example = list(CASES[method].example.values())
    for place in range(len(example)):
        for bad in (-1, 0, 1, np.nan, np.inf, -np.inf, 2**70, "x", None, [1, 2], [-1.0, 1, 2]):
            params = [*example[:place], bad, *example[place + 1 :]]
            rng = fast()
            found, expected = outcome(rng, method, params), outcome(Generator(LCG(1)), method, params)
            assert found == expected, params
            assert not isinstance(found[0], type) or state(rng) == state(fast())


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: rng.integers(1000, size=999),
        lambda rng: rng.choice(5, 999, p=[0.1, 0.2, 0.3, 0.2, 0.2]),
        lambda rng: rng.permutation(999),
        lambda rng: np.frombuffer(rng.bytes(999), np.uint8),
        lambda rng: rng.random(999, np.float32),
    ],
)
def test_methods_that_keep_numpys_values(draw):
    assert_same_bits(draw(fast()), draw(np.random.Generator(ENGINES["splitmix64"]())))


def test_any_bit_generator_gives_its_32_bit_words():
    expected = np.random.Generator(np.random.MT19937(1)).integers(2**32, size=99)
    assert_same_bits(FastGenerator(np.random.MT19937(1)).random(99), expected / 2**32)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))])
def test_a_clone_keeps_its_class_and_its_place(clone):
    rng = fast(workers=2)
    rng.random(), rng.normal()
    other = clone(rng)
    assert type(other) is type(other.spawn(1)[0]) is FastGenerator
    assert_same_bits(other.normal(size=9), rng.normal(size=9))


def test_default_rng_and_its_modes():
    rng = lcgrand.default_rng(42, mode="fast")
    assert state(rng) == state(FastGenerator(LCG.preset("splitmix64", np.random.SeedSequence(42))))
    assert lcgrand.default_rng(rng) is lcgrand.default_rng(rng, mode="fast") is rng
    assert type(lcgrand.default_rng(rng, workers=2)) is FastGenerator
    precise = lcgrand.default_rng(rng, mode="precise")
    assert type(precise) is Generator and precise.bit_generator is rng.bit_generator
    with pytest.raises(ValueError, match="mode must be 'precise', 'numpy' or 'fast', not 'quick'"):
        lcgrand.default_rng(1, mode="quick")


def test_a_sampler_reads_whole_doubles():
    sampler = lcgrand.Inversion(pdf=lambda x: np.exp(-x * x))
    assert_same_bits(sampler.sample(99, rng=fast()), sampler.sample(99, rng=ENGINES["splitmix64"]()))
