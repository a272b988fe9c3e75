"""Neither the sizes of the calls nor the instruction set shows in the values."""

import pickle

import numpy as np
import pytest
from distributions import CASES
from generator.kernels import each_kernel
from generator.streams import LCGS, assert_same_bits, generator, state, upcoming

from lcgrand._common import core

BATCHES = (None, 1, 0, 2, None, None, 7, 33, None, 256, 257, 1023, 3, 2049, None)
TOTAL = sum(1 if size is None else size for size in BATCHES)

# Methods outside the table of kernels, each as draw(rng, size).
OTHERS = {
    "dirichlet": lambda rng, size: rng.dirichlet([2.0, 0.5, 7.0], size),
    "dirichlet in logarithms": lambda rng, size: rng.dirichlet([0.01, 0.5, 0.0, 0.2], size),
    "multinomial by search": lambda rng, size: rng.multinomial(20, [0.2, 0.7, 0.1], size),
    "multinomial by rejection": lambda rng, size: rng.multinomial(5000, [0.2, 0.001, 0.7, 0.099], size),
    "32-bit integers": lambda rng, size: rng.integers(3 * 2**30, size=size),
    "64-bit integers": lambda rng, size: rng.integers(3 * 2**61, size=size),
    "choice": lambda rng, size: rng.choice(4, size, p=[0.33, 0.34, 0, 0.33]),
    "float32 random": lambda rng, size: rng.random(size, np.float32),
    "float32 normal": lambda rng, size: rng.normal(1, 2, size, dtype=np.float32),
}
each_other = pytest.mark.parametrize("draw", OTHERS.values(), ids=OTHERS)


def assert_batches_do_not_show(draw):
    for engine in LCGS:
        whole, pieces = generator(engine), generator(engine)
        expected = draw(whole, TOTAL).ravel()
        actual = np.concatenate([np.ravel(draw(pieces, size)) for size in BATCHES])
        assert_same_bits(actual.astype(expected.dtype), expected)
        assert state(pieces) == state(whole)


@each_kernel()
def test_kernel_in_batches(kernel, backend):
    assert_batches_do_not_show(kernel.draw)


@each_other
def test_other_method_in_batches(draw, backend):
    assert_batches_do_not_show(draw)


def on_every_backend(draw):
    """The distinct (values, state) that the back ends give."""
    before, results = core.active()[0], set()
    try:
        for variant, _ in core.variants():
            core.activate(variant)
            generators = [generator(engine) for engine in LCGS]
            results.add(tuple((draw(rng, 5003).tobytes(), state(rng)) for rng in generators))
    finally:
        core.activate(before)
    return results


@each_kernel()
def test_kernel_has_the_same_bits_on_every_backend(kernel):
    assert len(on_every_backend(kernel.draw)) == 1


@each_other
def test_other_method_has_the_same_bits_on_every_backend(draw):
    assert len(on_every_backend(draw)) == 1


VARYING = {name: case.branches for name, case in CASES.items() if case.branches}
COUNTS_WITH_TABLES = ("poisson", "binomial", "negative_binomial", "multinomial")
CALLS = [(name, {}) for name in VARYING] + [("normal", {"method": name}) for name in ("inversion", "polar")]
each_varying = pytest.mark.parametrize(("method", "options"), CALLS, ids=str)


def varying_parameters(method, n):
    chooser = np.random.default_rng(7)
    return [chooser.choice(values, n) for values in VARYING[method]]


@each_varying
def test_array_parameters_finish_each_element_in_turn(method, options, backend):
    params, whole, single = varying_parameters(method, 601), generator(), generator()
    actual = getattr(whole, method)(*params, **options)
    draw = getattr(single, method)
    if method in COUNTS_WITH_TABLES:
        expected = [draw(*([value] for value in row))[0] for row in zip(*params, strict=True)]
    else:
        expected = [draw(*row, **options) for row in zip(*params, strict=True)]
    assert_same_bits(actual, expected)
    assert not np.isnan(actual).any()
    assert state(whole) == state(single)


@each_varying
def test_array_parameters_have_the_same_bits_on_every_backend(method, options):
    params = varying_parameters(method, 3001)
    assert len(on_every_backend(lambda rng, _: getattr(rng, method)(*params, **options))) == 1


@pytest.mark.parametrize("method", ["normal", "gamma", "beta", "binomial"])
@pytest.mark.parametrize("shape", [(3, 5), (3, 2, 4099), (4099, 3)])
def test_broadcast_parameters_are_taken_in_c_order(method, shape):
    first = np.arange(1, 2 * shape[-1] + 1)[::-2]
    second = np.linspace(0.1, 0.9, shape[0]).reshape(-1, *[1] * (len(shape) - 1))
    spread = [np.asfortranarray(np.broadcast_to(array, shape)) for array in (first, second)]
    expected = getattr(generator(), method)(*(array.ravel() for array in spread)).reshape(shape)
    assert_same_bits(getattr(generator(), method)(first, second, shape), expected)
    assert_same_bits(getattr(generator(), method)(*spread), expected)


def test_a_table_of_other_parameters_is_not_reused():
    calls = [
        ("poisson", 4.0),
        ("poisson", 5.0),
        ("binomial", 9, 0.5),
        ("binomial", 9, 0.25),
        ("poisson", 4.0),
    ]
    rng = generator()
    for method, *params in calls:
        fresh = pickle.loads(pickle.dumps(rng))
        assert_same_bits(getattr(rng, method)(*params, 600), getattr(fresh, method)(*params, 600))


@pytest.mark.parametrize("method", ["box-muller", "polar"])
class TestSpareNormal:
    def test_waits_through_other_draws(self, method):
        pair, rng = generator().standard_normal(2, method=method), generator()
        assert rng.standard_normal(method=method) == pair[0]
        rng.random(3), rng.gamma(2.0), rng.normal(method="inversion"), rng.standard_t(3), rng.wald(1, 1)
        assert rng.normal(10, 2, method=method) == 10 + 2 * pair[1]

    def test_is_part_of_the_state(self, method):
        pair, rng, other = generator().standard_normal(2, method=method), generator(), generator()
        rng.standard_normal(method=method)
        other.bit_generator.state = rng.bit_generator.state
        assert other.standard_normal() == pickle.loads(pickle.dumps(rng)).standard_normal() == pair[1]

    def test_is_cleared_by_advance(self, method):
        rng = generator()
        rng.standard_normal(method=method)
        rng.bit_generator.advance(0)
        assert rng.standard_normal(method=method) == generator().standard_normal(3, method=method)[2]

    def test_is_dropped_by_another_bit_generator(self, method):
        four, rng = generator("mt19937").standard_normal(4, method=method), generator("mt19937")
        assert [rng.standard_normal(method=method) for _ in range(2)] == four[::2].tolist()


def test_taking_the_spare_normal_uses_no_uniform():
    rng = generator()
    uniforms = upcoming(rng, 3)
    rng.normal(), rng.lognormal()
    assert rng.random() == uniforms[2]
