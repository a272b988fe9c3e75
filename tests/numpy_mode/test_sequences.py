"""Any sequence of calls gives NumPy's bytes, errors and state."""

import itertools
import random

import numpy as np
import pytest
from numpy_mode.twins import Twins

import lcgrand
from lcgrand import LCG
from lcgrand._distributions import DISTRIBUTIONS

ENGINES = {
    "PCG64": np.random.PCG64,
    "PCG64DXSM": np.random.PCG64DXSM,
    "LCG": LCG,
    "xsl-rr": lambda seed: LCG.preset("pcg64", seed),
    "splitmix": lambda seed: LCG.preset("splitmix64", seed),
    "drand48": lambda seed: LCG.preset("drand48", seed),
    "MT19937": np.random.MT19937,
}

SIZES = [None, (), 0, 1, 2, 7, 63, 64, 65, (3, 0), (5, 41), [2, 70], np.int32(511), 1023, 1024, 1025, 4099]
REALS = [0, -0.3, 1e300, np.float32(1.1), np.int8(3)]
SCALES = [0, 1, 1.9, 5e-324, 1e308]
SHAPES = [0.3, 1, 1 + 1e-15, 1.01, 2, 2.5, 30, 9e7, 1e12]
DEGREES = [1, 2, 2.01, 5, 9e7, 1e12]
CHANCES = [1e-9, 0.01, 0.3, 0.5, 0.7, 1 - 1e-9]

# The values of each parameter before `size`.
PARAMETERS = {
    "beta": [SHAPES, SHAPES],
    "binomial": [[0, 1, 7, 60, 61, 99, 100, 400, 10**5, 10**9 - 1, 10**12], [0, 1, *CHANCES]],
    "chisquare": [DEGREES],
    "dirichlet": [[[1, 2, 3], [0.01, 0.02]]],
    "exponential": [SCALES],
    "f": [DEGREES, DEGREES],
    "gamma": [[0, *SHAPES], SCALES],
    "geometric": [[*CHANCES, 1 / 3, 1]],
    "gumbel": [REALS, SCALES],
    "hypergeometric": [[0, 20, 3000, 10**9 - 1, 10**9], [30, 10**5], [0, 5, 10, 21, 30]],
    "laplace": [REALS, SCALES],
    "logistic": [REALS, SCALES],
    "lognormal": [REALS, SCALES],
    "logseries": [[0, *CHANCES, 1 - 2**-50]],
    "multinomial": [[10, 1000], [[0.2, 0.8]]],
    "multivariate_hypergeometric": [[[3, 4, 5]], [4]],
    "multivariate_normal": [[[0, 1]], [[[2, 1], [1, 2]]]],
    "negative_binomial": [[0.3, 1, 5.5, 1e6], [1e-9, 0.01, 0.3, 1]],
    "noncentral_chisquare": [[0.3, 1, 1.5, 3, 5], [0, 2, 50, 1e11]],
    "noncentral_f": [[0.3, 1, 5], [0.7, 3], [0, 2, 50]],
    "normal": [REALS, SCALES],
    "pareto": [SHAPES],
    "poisson": [[0, 1e-300, 0.01, 1, 4, 9.999, 10, 10.5, 100, 1e5, 9e8, 1e17]],
    "power": [SHAPES],
    "random": [],
    "rayleigh": [SCALES],
    "standard_cauchy": [],
    "standard_exponential": [],
    "standard_gamma": [[0, *SHAPES]],
    "standard_normal": [],
    "standard_t": [DEGREES],
    "triangular": [[-1e300, 0, 1], [1], [1.5, 3]],
    "uniform": [REALS, REALS],
    "vonmises": [[0, -3, 20], [0, 1e-8, 1e-6, 1e-5, 2, 1e6, 1e7]],
    "wald": [[1e-9, 1, 1e9], [1e-9, 2]],
    "weibull": [[0, *SHAPES]],
    "zipf": [[1.05, 1.5, 2, 60, 1010]],
}
WITH_DTYPE = ["random", "standard_normal", "standard_exponential", "standard_gamma"]
WITH_KERNELS = [name for name in PARAMETERS if not DISTRIBUTIONS[name].own_axes]
INTEGER_TYPES = [
    bool,
    int,
    np.bool_,
    np.longlong,
    *(np.dtype(f"{k}{n}").type for k in "iu" for n in (1, 2, 4, 8)),
]


def distribution(pick, name):
    args, size = [pick(values) for values in PARAMETERS[name]], pick(SIZES)
    options = {"dtype": pick([np.float64, np.float32, "float32", float])} if name in WITH_DTYPE else {}
    if name == "standard_exponential":
        options["method"] = pick(["zig", "zig", "inv"])
    if name in WITH_DTYPE and pick([False, False, True]):
        shape, order, size = pick([(), 5, (7, 33)]), pick("CF"), pick([None, None, (7, 33)])

        def fill(rng):
            out = np.zeros(shape, options["dtype"], order)
            assert getattr(rng, name)(*args, size, out=out, **options) is out
            return out

        return fill, (name, args, size, shape, order, options)
    return lambda rng: getattr(rng, name)(*args, size, **options), (name, args, size, options)


def integers(pick, name):
    kind = pick(INTEGER_TYPES)
    least, greatest = (0, 1) if np.dtype(kind) == bool else (int(np.iinfo(kind).min), int(np.iinfo(kind).max))
    span = min(
        pick([0, 1, 5, 99, 128, 40000, 2**31, 2**32 - 2, 2**32 - 1, 2**32, 2**63, 2**64]), greatest - least
    )
    low, endpoint, size = pick([least, greatest - span]), pick([False, True]), pick(SIZES)
    args = low, low + span + (not endpoint), size, pick([kind, np.dtype(kind), np.dtype(kind).name]), endpoint
    return lambda rng: rng.integers(*args), args


def random_bytes(pick, name):
    length = pick([0, 1, 3, 4, 5, 8, np.int16(101), 8191, 8197])
    return lambda rng: rng.bytes(length), length


def choice(pick, name):
    population, size = pick([1, 2, 70, 5000, 10001, 10**6, 2**32 - 1, 2**33]), pick(SIZES)
    weights = np.arange(1, population + 1) if population < 10**4 and pick([False, True]) else None
    items = pick([population, np.arange(population) * 0.5]) if population < 10**5 else population
    args = items, size, pick([False, True]), weights if weights is None else weights / weights.sum()
    shuffle = pick([False, True])
    return lambda rng: rng.choice(*args, shuffle=shuffle), args


VIEWS = {
    "whole": lambda x: x,
    "transposed": lambda x: x.T,
    "reversed": lambda x: x[::-1],
    "strided": lambda x: x[..., ::2],
    "masked": np.ma.masked_array,
}


def shuffled(pick, name):
    shape = pick([0, 1, 2, 3, 17, 300, 5000, (300, 2), (2, 300), (4, 0), (9, 1, 7), (5, 6, 7), (3, 4, 2, 5)])
    kind, view = pick(["u1", "i2", "f4", "f8", "c16", "S3", "U11", "O", "i1,O"]), pick(list(VIEWS))
    axis, form = pick([0, 0, 1, -1, 2, None]), pick(["array", "array", "array", "list", "out", "in place"])

    def call(rng):
        whole = (np.arange(np.prod(shape)) % 251).astype(kind).reshape(shape)
        x = VIEWS[view](whole)
        x = x.tolist() if form == "list" else x
        if name == "shuffle":
            assert rng.shuffle(x, axis) is None
            return x if form == "list" else whole
        if name == "permutation":
            return rng.permutation(whole.size if form == "out" else x, axis)
        return rng.permuted(x, axis=axis, out={"out": np.zeros(np.shape(x), kind), "in place": x}.get(form))

    return call, (name, shape, kind, view, axis, form)


SHARED = {"integers": integers, "bytes": random_bytes, "choice": choice}
SHARED |= dict.fromkeys(["shuffle", "permutation", "permuted"], shuffled)
CALLS = dict.fromkeys(PARAMETERS, distribution) | SHARED


def run_sequence(twins, names, seed):
    chooser = random.Random(seed)
    for name in chooser.sample(names, len(names)):
        twins.check(*CALLS[name](chooser.choice, name))


def test_every_method_is_called():
    assert all(DISTRIBUTIONS[name].numpy for name in WITH_KERNELS)
    assert {name for name in dir(np.random.Generator) if name[0] != "_"} == {*CALLS, "spawn", "bit_generator"}


@pytest.mark.parametrize("engine", ENGINES)
def test_random_sequences(engine, backend):
    names = [*CALLS, *WITH_KERNELS * 8, *list(SHARED) * 30, *["integers"] * 60]
    run_sequence(Twins(ENGINES[engine](12)), names, f"{engine} {backend}")


@pytest.mark.parametrize("cls", [lcgrand.Generator, lcgrand.FastGenerator])
@pytest.mark.parametrize("engine", ["LCG", "splitmix", "drand48", "MT19937"])
def test_the_other_modes_share_the_integer_methods(engine, cls):
    run_sequence(Twins(ENGINES[engine](13), cls), list(SHARED) * 20, engine)


@pytest.mark.parametrize("name", WITH_KERNELS)
def test_every_pair_of_parameters(name, backend):
    twins = Twins(np.random.PCG64(14))
    for args in itertools.product(*PARAMETERS[name]):
        twins.call(name, *args, 2500)


CHANCE_AT = {"binomial": 1, "negative_binomial": 1, "geometric": 0, "logseries": 0}
SHAPES_AND_SIZES = [
    ((2100,), (), None),
    ((), (2100,), 2100),
    ((2100,), (2100,), (2, 2100)),
    ((3,), (700, 1), None),
    ((700, 1), (3,), (700, 3)),
    ((2, 1), (1500,), (2, 1500)),
    ((5, 7, 1), (7, 9), (4, 5, 7, 9)),
    ((5, 1, 9), (1,), (5, 7, 9)),
    ((1,), (1,), 100),
    ((70,), (71,), None),
    ((70,), (), (70, 2)),
    ((2, 70), (), 70),
]


@pytest.mark.parametrize("name", [name for name in WITH_KERNELS if PARAMETERS[name]])
def test_array_parameters(name, backend):
    twins, source = Twins(np.random.PCG64DXSM(15)), np.random.default_rng(0)
    forms = [np.asarray, np.asfortranarray, np.ndarray.tolist, np.float32, np.int16, lambda x: x - 2.5]
    for (*shapes, size), form in itertools.product(SHAPES_AND_SIZES, forms):
        args = [form(np.asarray(source.uniform(3, 6, shape) + 3 * j)) for j, shape in enumerate(shapes)]
        args = [*args, 20] if name == "triangular" else [*args, 4]
        if name in CHANCE_AT:
            args[CHANCE_AT[name]] = np.divide(args[CHANCE_AT[name]], 10)
        twins.call(name, *args[: len(PARAMETERS[name])], size)


@pytest.mark.parametrize("kind", [np.int64, np.uint64, np.int32, np.uint32, np.int16])
def test_array_bounds(kind, backend):
    twins, source = Twins(np.random.PCG64(16)), np.random.default_rng(0)
    for (first, second, size), top in itertools.product(SHAPES_AND_SIZES, [3, 1000, 2**31, 2**32 + 1, 2**40]):
        low, high = source.integers(-1, 1, first), source.integers(1, top, second)
        twins.call("integers", low, high, size, kind)
        twins.call("integers", high - 1, None, size, kind, True)
    edges = [2**31 - 1, 2**31, 2**32 - 1, 2**32, 2**63 - 1, -(2**31), -(2**63), 0]
    for edge, width, endpoint in itertools.product(edges, [0, 1, 2**32], [False, True]):
        twins.call("integers", [edge - width] * 3, edge, None, kind, endpoint)
        twins.call("integers", edge, [edge + width] * 3, None, kind, endpoint)


BAD = [
    -1,
    -0.0,
    0,
    np.nan,
    np.inf,
    -np.inf,
    1.5,
    1e19,
    2**70,
    True,
    None,
    "1",
    1j,
    [],
    [1, [2]],
    np.ma.masked,
]
BAD += [np.r_[np.full(99, 3.0), bad] for bad in (-1, -0.0, np.nan, np.inf)] + [np.timedelta64(3)]
OLD_ZIPF = np.lib.NumpyVersion(np.__version__) < "2.1.0"  # it never returns for a huge exponent


def is_huge(bad):
    return np.asarray(bad, object).size and any(
        type(x) in (int, float) and x > 1e3 for x in np.asarray(bad, object).flat
    )


@pytest.mark.parametrize("name", WITH_KERNELS)
def test_bad_arguments_of_distributions(name):
    twins, good = Twins(np.random.PCG64(17)), [3, 4, 5][: len(PARAMETERS[name])]
    if name in CHANCE_AT:
        good[CHANCE_AT[name]] = 0.5
    for place, bad, size in itertools.product(range(len(good)), BAD, [None, 3, 100]):
        if name != "zipf" or not OLD_ZIPF or not is_huge(bad):
            twins.call(name, *good[:place], bad, *good[place + 1 :], size)
    for size in [*BAD, (2, -1), (2.0, 70), 2**62, (2**40, 2**40), (0, 2**62), (1,) * 70]:
        twins.call(name, *good, size)
    twins.call(name, *good, 100, unknown=1)
    read_only = np.zeros(100)
    read_only.flags.writeable = False
    for out in [
        read_only,
        np.zeros(200)[::2],
        np.zeros(100, ">f8"),
        np.zeros(100, "f4"),
        np.zeros(99),
        [0.0],
    ]:
        twins.call(name, *good, 100, out=out)
    for dtype in [None, int, np.float16, ">f8", "nonsense", []]:
        twins.call(name, *good, 100, dtype=dtype)


def test_bad_arguments_of_the_integer_methods():
    twins, table = Twins(np.random.PCG64(18)), np.arange(6).reshape(2, 3)
    good = {
        "integers": {"low": 1, "high": 9, "size": 4, "dtype": np.int64, "endpoint": False},
        "choice": {"a": table, "size": 2, "replace": False, "p": [0.5, 0.5], "axis": 0, "shuffle": True},
        "bytes": {"length": 3},
        "permutation": {"x": table, "axis": 0},
        "permuted": {"x": table, "axis": 0, "out": None},
    }
    for name, arguments in good.items():
        for key, bad in itertools.product(arguments, BAD):
            if key in ("low", "high") and isinstance(bad, list | tuple) and not bad:
                with pytest.raises(ValueError, match="bounds are empty"):  # NumPy may read past their end
                    twins.ours.integers(**arguments | {key: bad})
            else:
                twins.call(name, **arguments | {key: bad})
    for bad in [5, "abc", (1, 2), np.array(3), np.broadcast_to(1, 5), {1: 2}]:
        twins.call("shuffle", bad)
