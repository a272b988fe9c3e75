"""The kernels for array parameters, for rows, and for the precise mode's inherited methods."""

import itertools
import random

import numpy as np
import pytest
from numpy_mode.test_rare_paths import WORD, assert_agree, boundary, calling, giving
from numpy_mode.test_sequences import BAD, PARAMETERS
from numpy_mode.twins import Twins

import lcgrand
from lcgrand._distributions import DISTRIBUTIONS

ROWS = ["dirichlet", "multinomial", "multivariate_hypergeometric"]
INHERITED = ["vonmises", "noncentral_chisquare", "noncentral_f", "zipf", "logseries", "hypergeometric"]
MIXED = [name for name, values in PARAMETERS.items() if values and not DISTRIBUTIONS[name].own_axes]


@pytest.mark.parametrize("name", MIXED)
def test_every_regime_in_one_array(name, backend):
    """Extreme parameters send a whole array to NumPy, so the second call leaves them out."""
    twins, source = Twins(np.random.PCG64(21)), np.random.default_rng(0)
    for most in np.inf, 1e9:
        usual = [[x for x in values if x == 0 or 1 / most <= abs(x) <= most] for values in PARAMETERS[name]]
        for run in 1, 70, 700:
            twins.call(name, *(source.choice(values, 7000 // run).repeat(run) for values in usual))


def log_spread(source, low, high):
    return np.exp(source.uniform(np.log(low), np.log(high), 30000))


SPREAD = {
    "poisson": [(1e-3, 1e11)],
    "binomial": [(1, 1e11), (1e-6, 1)],
    "negative_binomial": [(0.01, 1e4), (1e-5, 1)],
    "hypergeometric": [(1e3, 9e8), (1, 9e8), (1, 1e3)],
    "gamma": [(1e-3, 1e10), (0.1, 10)],
    "beta": [(1e-3, 1), (1e-3, 1)],
    "weibull": [(1e-3, 1e3)],
    "power": [(1e-3, 1e3)],
    "pareto": [(1e-3, 1e3)],
    "geometric": [(1e-12, 1)],
    "vonmises": [(1e-3, 100), (1e-9, 1e7)],
    "zipf": [(1.1, 900)],
    "wald": [(1e-9, 1e9), (1e-9, 1e9)],
}


@pytest.mark.parametrize("name", SPREAD)
def test_parameters_of_every_size(name, backend):
    source, record = np.random.default_rng(1), DISTRIBUTIONS[name]
    args = [
        log_spread(source, *ends).astype(int if parameter in record.whole else float)
        for parameter, ends in zip(record.parameters, SPREAD[name], strict=True)
    ]
    Twins(np.random.PCG64(22)).call(name, *args)


@pytest.mark.parametrize("most", [200, 9e8])
def test_arrays_that_are_all_drawn_by_rejection(most, backend):
    twins, source = Twins(np.random.PCG64(28)), np.random.default_rng(2)
    for count in 64, 67, 30000:
        twins.call("poisson", log_spread(source, 10, most)[:count])
        twins.call(
            "binomial", log_spread(source, 101, most).astype(int)[:count], source.uniform(0.3, 0.7, count)
        )


@pytest.mark.parametrize("period", [40, 150, 1500])
def test_smooth_arrays_that_cross_between_two_methods(period, backend):
    twins, wave = Twins(np.random.PCG64(31)), 1 + np.sin(2 * np.pi * np.arange(20000) / period)
    twins.call("poisson", 10 * wave)
    twins.call("binomial", 300, wave / 10)


@pytest.mark.parametrize("least", [1e-290, 1e-3, 0.9])
def test_shapes_that_are_all_below_one(least, backend):
    twins, shapes = Twins(np.random.PCG64(29)), log_spread(np.random.default_rng(3), least, 1)
    twins.call("gamma", shapes, shapes[::-1])
    twins.call("chisquare", 2 * shapes)
    twins.call("standard_gamma", least, 30000)


def test_float32_gammas_of_every_size(backend):
    shapes = log_spread(np.random.default_rng(1), 1e-3, 1e9)
    twins = Twins(np.random.PCG64(23))
    for shape in shapes, shapes.astype("f4"), 1 + 1e-9, 0, 1e-50, 1e300, np.full(99, 2**60 + 2**36 + 1):
        twins.call("standard_gamma", shape, np.shape(shape) or 99, np.float32)


@pytest.mark.parametrize("shape", [0.0011, 0.4, 0.998])
def test_a_small_float32_gamma_on_the_boundary_of_acceptance(shape, backend):
    rng = np.random.default_rng()

    def is_accepted(word):
        end = giving(word, 0).advance(1).state["state"]
        giving(word, 0, 0, rng.bit_generator)
        rng.standard_gamma(shape, dtype=np.float32)
        return rng.bit_generator.state["state"] == end

    for u in 1 - shape, 1 - shape / 2, 1 - shape / 9:
        rest = int(u * 2**24) << 8 | 255 << 33  # the exponential is in the widest layer
        tie = boundary(lambda number, rest=rest: is_accepted(number << 41 | rest), 0, 2**22)
        for number in tie, tie + 1:
            assert_agree(
                lambda rng, size: rng.standard_gamma(shape, size, np.float32), number << 41 | rest, 0
            )
    Twins(np.random.PCG64(30)).call("standard_gamma", shape, 30000, np.float32)


# Calls in which the first value depends on few words.
SHORT = [
    ("laplace", 0.3, 2),
    ("gumbel", 0.3, 2),
    ("logistic", 0.3, 2),
    ("triangular", 0, 1, 3),
    ("weibull", 1.7),
    ("power", 0.3),
    ("wald", 1, 2),
    ("standard_cauchy",),
    ("vonmises", 0.3, 4),
    ("vonmises", 0.3, 9e5),
    ("standard_gamma", 0.4),
    ("standard_gamma", 2e8),
    ("beta", 0.5, 0.7),
]
COUNTS = [
    ("geometric", 0.4),
    ("geometric", 1e-6),
    ("logseries", 0.999),
    ("zipf", 1.3),
    ("poisson", 1.5),
    ("poisson", 10),
    ("poisson", 9e8),
    ("binomial", 100, 0.3),
    ("binomial", 61, 0.5),
    ("binomial", 400, 0.7),
    ("binomial", 9 * 10**8, 0.4),
    ("hypergeometric", 200, 300, 100),
    ("hypergeometric", 10**8, 9 * 10**8, 10**7),
]


def with_arrays(name, *args):
    return lambda rng, size: getattr(rng, name)(*(np.full(size or (), x) for x in args), size)


def with_mixed_arrays(name, *args):
    """The last value's first parameter is small, so that the array is not all of one regime."""

    def call(rng, size):
        arrays = [np.full(size, x) for x in args]
        arrays[0][-1] = 2
        return getattr(rng, name)(*arrays)

    return call


@pytest.mark.parametrize("case", SHORT + COUNTS, ids=str)
def test_extreme_words(case, backend):
    # NumPy's geometric may never end for the largest uniform, and its hypergeometric misreads (0, 1/2).
    extremes = [0, 2**11, 2**63 + 2**11, WORD - 2**20] + [WORD] * (case[0] != "geometric")
    for first, second in itertools.product(extremes, repeat=2):
        assert_agree(with_arrays(*case), first, second, [0, 1])
    assert_agree(with_arrays(*case), 0, WORD - 2**20, [511, 512, 1023, 1024], 1100)


@pytest.mark.parametrize("case", COUNTS + SHORT[-5:], ids=str)
def test_ties(case):
    """Each word is moved to where NumPy's first count changes, or the number of words that it takes."""
    call, chooser, ties, rng = with_arrays(*case), random.Random(3), 0, np.random.default_rng()

    def result(words):
        start = giving(*words, 0, rng.bit_generator).state
        value, end = call(rng, None), rng.bit_generator.state["state"]
        rng.bit_generator.state = start
        used = next((i for i in range(1, 4) if rng.bit_generator.advance(1).state["state"] == end), None)
        return used, value if used and case in COUNTS else None

    for moved in [0, 1] * 6:
        other = chooser.getrandbits(64)

        def pair(top, moved=moved, other=other):
            return (other, top << 11 | 100) if moved else (top << 11 | 100, other)

        tie = boundary(lambda top: result(pair(top)), chooser.getrandbits(51), 2**53 - 2**30)
        for top in () if tie is None else (tie, tie + 1):
            assert_agree(call, *pair(top))
            assert_agree(calling(*case), *pair(top))
            if case[0] in ("poisson", "binomial"):
                assert_agree(with_mixed_arrays(*case), *pair(top))
            ties += 1
    assert ties >= 4


ROW_ARGUMENTS = {
    "dirichlet": [
        ([1, 2, 3],),
        ([0.5, 0, 7],),
        ([0.02, 0.05, 0.099],),
        ([0.001, 0.001],),
        ([0.02, 0, 0],),
        ([0.1, 1e-5],),
        ([3.0],),
        (np.full(700, 0.3, "f4"),),
    ],
    "multinomial": [
        *((n, [0.1, 0, 0.6, 0.3]) for n in (0, 1, 20, 1000, 10**8, 10**17)),
        (50, [1.0]),
        (50, [1, 0, 0]),
        (500, [0.3, 0.3, 0.4, 0, 0]),
        (500, [0.5, 0.5 + 1e-13, 0]),
        (500, [0.5, 0.5 + 1e-11, 0]),
        (5000, np.full(3000, 1 / 3000)),
        (np.arange(300), [0.2, 0.8]),
        (list(range(300)), np.array([0.25, 0.75], "f4")),
        (np.arange(300).reshape(-1, 1), np.array([[0.2, 0.8], [0.9, 0.1]])),
        (99, np.random.default_rng(0).dirichlet([1, 2, 3], 300)),
    ],
    "multivariate_hypergeometric": [
        ([30, 0, 7, 50], 1),
        ([30, 0, 7, 50], 40),
        ([30, 0, 7, 50], 80),
        ([30, 0, 7, 50], 87),
        ([30, 0, 7, 50], 88),
        ([9], 4),
        (np.arange(600), 300),
        (np.array([5000, 3000, 9000], "u2"), 400),
    ],
}


@pytest.mark.parametrize("name", ROWS)
def test_rows(name, backend):
    twins = Twins(np.random.PCG64(24))
    options = [{}, {"method": "count"}] if name == ROWS[2] else [{}]
    for args, size, option in itertools.product(ROW_ARGUMENTS[name], [None, 300, (2, 300)], options):
        twins.call(name, *args, size=size, **option)


@pytest.mark.parametrize("name", ROWS)
def test_bad_arguments_of_rows(name):
    twins, good = Twins(np.random.PCG64(25)), ROW_ARGUMENTS[name][2]
    for place, bad in itertools.product(range(len(good)), BAD):
        twins.call(name, *good[:place], bad, *good[place + 1 :], 300)
        twins.call(name, *good[:place], [bad, bad], *good[place + 1 :], 300)
    for size in [*BAD, [300], (300, -1), (2.0, 300), 2**62]:
        twins.call(name, *good, size)
    twins.call(name, *good, 300, size=300)
    twins.call(name, *good, 300, method="unknown")
    twins.call(name, size=300)


def test_rows_longer_than_a_slice():
    twins, kinds = Twins(np.random.PCG64(26)), 300_000
    twins.call("multinomial", 10**6, np.full(kinds, 1 / kinds), 2)
    twins.call("multivariate_hypergeometric", np.full(kinds, 3), kinds, 2)


@pytest.mark.parametrize("name", INHERITED)
def test_the_precise_mode_replays_its_scalar_loop(name, backend):
    """A call of 50 values is too short for a kernel."""
    record = DISTRIBUTIONS[name]
    assert record._inherited_verdict()
    long, short = lcgrand.default_rng(27), lcgrand.default_rng(27)
    for args in itertools.product(*PARAMETERS[name]):
        pieces = [getattr(short, name)(*args, 50) for _ in range(12)]
        assert getattr(long, name)(*args, 600).tobytes() == np.concatenate(pieces).tobytes(), args
        assert long.bit_generator.state == short.bit_generator.state
