"""NumPyRandomState gives NumPy's values, errors and states."""

import copy
import inspect
import itertools
import math
import pickle
import random
import time
import tracemalloc

import numpy as np
import pytest
from generator.test_degenerate import MANY, ctrl_c_after
from legacy.twins import Twins, state, twister_giving, twister_giving_uniforms
from numpy_mode.twins import outcome
from scipy import stats

import lcgrand
from lcgrand import LCG, NumPyRandomState
from lcgrand._generator.numpy_mode.checks import Verdicts
from lcgrand._legacy import checks, global_functions, numpy_state
from lcgrand._runtime.method import tallies

SHAPES = [0, 1e-3, 0.4, 1, 1.001, 1.3, 2.5, 40, 1e7, 1e15]
DEGREES = [0.01, 1, 2, 2.01, 5, 300]
PLACES, SCALES = [-2.5, 0, 1e9], [0, 0.3, 7]
# The values that each parameter takes, on both sides of every switch.
PARAMETERS = {
    "random_sample": [],
    "random": [],
    "standard_normal": [],
    "standard_exponential": [],
    "standard_cauchy": [],
    "uniform": [PLACES, PLACES],
    "normal": [PLACES, SCALES],
    "lognormal": [[-2.5, 0, 700], SCALES],
    "laplace": [PLACES, SCALES],
    "gumbel": [PLACES, SCALES],
    "logistic": [PLACES, SCALES],
    "triangular": [[-2, 0], [0, 1], [1, 7]],
    "exponential": [SCALES],
    "rayleigh": [SCALES],
    "weibull": [[0, 0.01, 1, 3]],
    "pareto": [[1e-3, 1, 3]],
    "power": [[1e-3, 1, 3]],
    "wald": [[0.1, 3], [0.2, 50]],
    "standard_gamma": [SHAPES],
    "gamma": [SHAPES, SCALES],
    "beta": [SHAPES[1:], SHAPES[1:]],
    "chisquare": [DEGREES],
    "standard_t": [DEGREES],
    "f": [DEGREES, DEGREES],
    "noncentral_chisquare": [DEGREES, [0, 0.5, 90]],
    "noncentral_f": [DEGREES, DEGREES, [0, 0.5, 90]],
    "vonmises": [PLACES, [0, 1e-6, 0.3, 7, 9e5, 1e7]],
    "poisson": [[0, 0.01, 4, 9.99, 10, 100, 1e6, 1e12]],
    "binomial": [[0, 1, 20, 61, 109, 1000, 10**6, 10**12], [0, 1e-5, 0.3, 0.5, 0.9, 1]],
    "negative_binomial": [[0.4, 1, 30], [0.01, 0.5, 1]],
    "geometric": [[1e-17, 1e-9, 0.1, 0.333, 1 / 3, 0.9, 1]],
    "zipf": [[1.02, 1.5, 4, 1010]],
    "logseries": [[0, 1e-3, 0.1, 0.99, 1 - 1e-11, 1 - 1e-15]],
    "hypergeometric": [[20, 500], [30, 900], [1, 40]],
}
SIZES = [None, 0, 1, 2, 7, 63, 64, 65, 311, 312, 313, 1023, 1024, (3, 700), 2501]
TYPES = [int, bool, np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint32, np.int64, np.uint64, "i8"]


def distribution_call(pick):
    name, size = pick.choice(list(PARAMETERS)), pick.choice(SIZES)
    length = np.ravel(size or 5)[-1]
    args = [
        np.array(pick.choices(values, k=length)) if pick.random() < 0.2 else pick.choice(values)
        for values in PARAMETERS[name]
    ]
    return name, (*args, size)


def other_call(pick):
    size, dtype = pick.choice(SIZES), pick.choice(TYPES)
    top = 2 if dtype is bool else int(np.iinfo(dtype).max) + 1
    high = pick.choice([1, 2, top, top // 2 + 1, top // 4 + 1, min(top, 1000), min(top, 3 * 10**9)])
    count = pick.choice([1, 2, 50, 700, 3000])
    weights = np.arange(1.0, count + 1) ** 3
    return pick.choice(
        [
            ("rand", np.ravel(size or ()).astype(int).tolist()),
            ("randn", np.ravel(size or ()).astype(int).tolist()),
            ("randint", (high, None, size, dtype)),
            ("randint", (-high // 2, high // 2, size, dtype)),
            ("randint", (np.arange(count) % 3, 2 + 2 ** (np.arange(count) % 40))),
            ("bytes", (count,)),
            ("tomaxint", (size,)),
            ("choice", (count, size, pick.random() < 0.5)),
            ("choice", (weights, size, pick.random() < 0.5)),
            ("choice", ([None, "a", 3][:count], pick.choice([None, 2]))),
            ("choice", (count, size, pick.random() < 0.5, weights / weights.sum())),
            ("permutation", (pick.choice([count, np.int64(count), np.int32(count), weights, range(count)]),)),
            ("permutation", (np.arange(6 * count).reshape(-1, 2, 3).T,)),
            ("dirichlet", (pick.choices(SHAPES[1:], k=3), size)),
            ("multinomial", (count, [0.2, 0.3, 0.5], size)),
            ("multivariate_normal", ([1, 2], [[2, 1], [1, 3]], size)),
        ]
    )


BIT_GENERATORS = {
    "MT19937": np.random.MT19937,
    "PCG64": np.random.PCG64,
    "Philox": np.random.Philox,
    "drand48": lambda seed: LCG.preset("drand48", seed),
}


@pytest.mark.parametrize(
    ("kind", "calls"), [("MT19937", 1500), ("PCG64", 300), ("Philox", 200), ("drand48", 200)]
)
def test_random_sequences_of_calls(kind, calls, backend):
    twins, pick = Twins(BIT_GENERATORS[kind](5)), random.Random(f"{kind} {backend}")
    for _ in range(calls):
        name, args = pick.choice([distribution_call, distribution_call, other_call])(pick)
        twins.call(name, *args)


@pytest.mark.parametrize("name", PARAMETERS)
def test_every_combination_of_parameters(name):
    twins = Twins(np.random.MT19937(6))
    for args in itertools.product(*PARAMETERS[name]):
        twins.call(name, *args, 1501)
        twins.call(name, *args, 5)


@pytest.mark.parametrize(
    "call",
    [
        lambda each, n: each.random_sample(n),
        lambda each, n: each.standard_normal(n),
        lambda each, n: each.standard_exponential(n),
        lambda each, n: each.gamma(2.5, 1, n),
        lambda each, n: each.poisson(50, n),
        lambda each, n: each.randint(1024, size=n),
        lambda each, n: each.randint(200, size=4 * n, dtype=np.uint8),
        lambda each, n: each.permutation(n),
    ],
)
def test_the_ends_of_the_twisters_block(call, backend):
    for position, n in itertools.product(
        [0, 1, 2, 311, 621, 622, 623, 624], [1, 311, 312, 313, 623, 624, 1248]
    ):
        twister = np.random.MT19937(position)
        twister.state = twister.state | {"state": {"key": twister.state["state"]["key"], "pos": position}}
        Twins(twister).check(lambda each, n=n: call(each, n), (position, n))


def test_chosen_outputs_are_given():
    assert twister_giving([5, 2**32 - 1, 0]).random_raw(3).tolist() == [5, 2**32 - 1, 0]
    assert np.random.RandomState(twister_giving_uniforms([0, 0.75])).rand(2).tolist() == [0, 0.75]


STEP = 2.0**-53
SPECIAL = [0, STEP, 0.5 - STEP, 0.5, 0.5 + STEP, 1 - STEP, 0.25, 0.8, 0.9, 0.6, 0.4, 1 / 3, 1 - 2.0**-20]


@pytest.mark.parametrize("name", sorted(PARAMETERS.keys() - {"hypergeometric"}))
def test_uniforms_at_the_ends_and_on_the_edge_of_the_disc(name):
    pick = random.Random(name)
    for _ in range(25):
        # NumPy's search for a geometric never ends if its sum rounds to less than the uniform.
        special = [u for u in SPECIAL if name != "geometric" or u < 1 - STEP]
        twins = Twins(twister_giving_uniforms(pick.choices(special, k=312)))
        twins.call(name, *map(pick.choice, PARAMETERS[name]), pick.choice([40, 200]))


def around(levels):
    """The uniforms nearest to each level."""
    levels = np.ravel(levels)
    return np.clip(np.add.outer(levels[levels < 1 - 1e-12], STEP * np.arange(-3, 4)), 0, 1 - STEP).ravel()[
        :312
    ]


@pytest.mark.parametrize(
    ("name", "args", "levels"),
    [
        *[("binomial", (n, p), stats.binom(n, p).cdf(np.arange(44))) for n, p in [(20, 0.3), (10**6, 2e-5)]],
        *[("geometric", (p,), stats.geom(p).cdf(np.arange(44))) for p in (0.01, 0.3, 1 / 3, 0.5)],
        ("zipf", (2.5,), (1 - np.arange(1, 45) ** -1.5)),
        ("logseries", (0.9,), [0.9] * 40),
        ("poisson", (4,), [math.exp(-4)] * 40),
        ("standard_gamma", (0.4,), [0.6] * 40),
    ],
)
def test_ties(name, args, levels, backend):
    for size in 50, 312:
        Twins(twister_giving_uniforms(around(levels))).call(name, *args, size)


def test_a_gamma_trial_on_the_boundary_of_acceptance():
    for shape, first in itertools.product([1.01, 2.5, 1e6], np.linspace(0.3, 0.7, 20)):
        x = np.random.RandomState(twister_giving_uniforms([0.51, first])).randn()
        d = shape - 1 / 3
        cube = (1 + x / math.sqrt(9 * d)) ** 3
        for u in around([math.exp(x * x / 2 + d * (1 - cube + math.log(cube)))]) if cube > 0 else [0.5]:
            Twins(twister_giving_uniforms([0.51, first, u])).call("standard_gamma", shape, 64)


@pytest.mark.parametrize("shape", [1e-3, 0.4, 0.999])
def test_a_small_gammas_trial_on_the_boundary_of_acceptance(shape, backend):
    for u in 0.1, 0.5, 1 - shape, 1 - shape / 2, 1 - shape / 50:
        tail = max(-math.log((1 - u) / shape), 0)
        least = (1 - shape + shape * tail if tail else u) ** (1 / shape) - tail
        for v in around([-math.expm1(-least)]):
            Twins(twister_giving_uniforms([u, v])).call("standard_gamma", shape, 64)


@pytest.mark.parametrize("shapes", [(1.41, 1.41), (1.41, 30), (30, 1.41), (9e6, 2)], ids=str)
def test_gammas_whose_normal_is_too_low_for_a_trial(shapes, backend):
    """The point (0, -0.02) gives a normal of -4, which takes no uniform where the shape is 1.41."""
    for trials, spare in itertools.product([0, 1, 2, 30], [(0, 0.0), (1, -4.0), (1, 0.3)]):
        uniforms = [0.2] * spare[0] + [0.6, 0.3, 0.5, 0.5] * trials + [0.5, 0.49]
        for name, *args in ("gamma", *shapes), ("beta", *shapes), ("f", *np.multiply(shapes, 2)):
            twins = Twins(twister_giving_uniforms(uniforms))
            twins.check(lambda each, spare=spare: each.set_state((*each.get_state()[:3], *spare)))
            twins.call(name, *args, 100)
    twins.call("beta", *shapes, 20001)


def test_arrays_of_small_shapes(backend):
    twins, shapes = Twins(np.random.MT19937(11)), np.random.default_rng(0).uniform(0, 1, 5000) ** 4
    for a in shapes, np.where(shapes > 0.9, np.nan, shapes):
        twins.call("gamma", a, shapes[::-1])
        twins.call("chisquare", 2 * a)
        twins.call("beta", a, shapes[::-1])
    twins.call("gamma", 2.5, shapes)
    twins.call("gamma", 0.5, shapes)


def test_candidates_at_the_span_and_the_mask():
    for span in 1, 999, 2**31 - 1, 2**31, 2**31 + 1, 3 * 10**9, 2**32 - 2, 2**32 - 1:
        edges = [min(x, 2**32 - 1) for x in (0, span - 1, span, span + 1, 2**31 - 1, 2**31, 2**32 - 1)]
        outputs = random.Random(span).choices(edges, k=624)
        Twins(twister_giving(outputs)).call("randint", -7, span - 6, 300, np.int64)


@pytest.mark.parametrize("spare", [(1, 0.25), (7, -0.0), (0, 3.5), (1, math.inf)])
def test_a_spare_normal_set_by_hand(spare):
    for name, *args in [
        ("rand", 99),
        ("randn", 1),
        ("randn", 100),
        ("gamma", 0.5, 1, 99),
        ("chisquare", 5, 99),
    ]:
        twins = Twins(np.random.MT19937(7))
        twins.check(lambda each: each.set_state((*each.get_state()[:3], *spare)))
        twins.call(name, *args)


BAD = [
    None,
    "a",
    -1,
    -0.0,
    1.5,
    math.nan,
    math.inf,
    2**70,
    1j,
    [],
    [1, -1],
    [[1], [2]],
    np.ma.array([1, 2], mask=1),
]
BAD += [True, np.float32(0.5), np.uint64(3), np.array(2), np.array([1, 2], object), (), (2, -1)]


@pytest.mark.parametrize("name", PARAMETERS)
def test_bad_parameters_and_sizes(name):
    twins, good = Twins(np.random.MT19937(8)), [values[1] for values in PARAMETERS[name]] + [2]
    for place, bad in itertools.product(range(len(good)), BAD):
        if not (name in ("zipf", "vonmises") and (bad is math.inf or bad is BAD[7])):  # NumPy never ends
            twins.call(name, *good[:place], bad, *good[place + 1 :])
    twins.call(name, *good, 3)
    twins.call(name, *good, dtype=float)


def test_bad_arguments_of_the_other_methods():
    twins = Twins(np.random.MT19937(9))
    good = {
        "randint": {"low": 1, "high": 9, "size": None, "dtype": int},
        "choice": {"a": [4, 5], "size": 2, "replace": False, "p": [0.5, 0.5]},
        "dirichlet": {"alpha": [1, 2], "size": 2},
        "bytes": {"length": 3},
        "permutation": {"x": 3},
        "multivariate_normal": {"mean": [0], "cov": [[1]], "size": 2},
    }
    for name, arguments in good.items():
        for key, bad in itertools.product(arguments, BAD):
            twins.call(name, **arguments | {key: bad})
    for bad in BAD:
        twins.call("rand", 2, bad)
        twins.call("choice", bad, 2)
        twins.call("randint", 5, size=bad)
        twins.check(lambda each, bad=bad: each.shuffle(copy.deepcopy(bad)), bad)
    twins.call("randn", size=2)


def test_empty_bounds_are_refused_where_numpy_reads_past_them():
    with pytest.raises(ValueError, match="bounds are empty"):
        NumPyRandomState(1).randint(np.zeros((0, 10**6), int), 5, size=10**6)


def test_shuffles():
    twins = Twins(np.random.MT19937(10))
    table = np.arange(3000).reshape(500, 6)
    for items in table, table.T, table[:, 0], table.astype(object), table.astype("S5"), table.tolist():

        def shuffled(each, items=items):
            each.shuffle(own := copy.deepcopy(items))
            return own

        twins.check(shuffled)


@pytest.mark.parametrize(
    "seed", [0, 2**32 - 1, [1, 2], np.uint8(3), np.array([4]), -1, 2**32, 1.5, [], "a"], ids=str
)
def test_seeds(seed):
    ours, numpys = (
        outcome(kind(0), lambda _, kind=kind: state(kind(seed)), state)
        for kind in (NumPyRandomState, np.random.RandomState)
    )
    assert ours == numpys


def test_no_kernel_gives_way(backend):
    verdicts = Verdicts(numpy_state.following, checks.CHECKS, np.random.RandomState, (np.random.MT19937,))
    assert [check for check in checks.CHECKS if not verdicts[check]] == []


class Asked(dict):
    """Trusts nothing, and notes what it is asked."""

    def __missing__(self, check):
        return self.setdefault(check, False)


@pytest.mark.parametrize("check", checks.CHECKS)
def test_a_kernel_that_is_not_trusted_gives_way(check):
    twins, verdicts, before = Twins(np.random.MT19937(1)), Asked(), tallies()
    twins.ours = numpy_state.following(np.random.MT19937(1), verdicts)
    twins.check(lambda each: [np.asarray(values).tobytes() for values in checks.CHECKS[check](each)])
    assert check in verdicts
    assert all(tally[:2] == before[key][:2] for key, tally in tallies().items())


def test_calls_are_counted_by_whose_code_ran():
    random_state = NumPyRandomState(1)
    random_state.normal(size=100)  # the check on first use is counted too
    before = np.array(tallies()["NumPyRandomState", "normal"])
    random_state.normal(size=100)
    random_state.normal(math.nan, size=7)
    assert (tallies()["NumPyRandomState", "normal"] - before).tolist() == [1, 100, 1, 7]


class Child(NumPyRandomState):
    pass


@pytest.mark.parametrize("cls", [NumPyRandomState, Child])
@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_act_as_numpys_do(cls, duplicate):
    results = []
    for original in cls(3), np.random.RandomState(3):
        original.randn(101)
        other = duplicate(original)
        assert type(other) is type(original)
        results.append([other.randn(99).tolist(), state(original), state(other)])
    assert results[0] == results[1]


def test_a_subclass_is_called_where_numpy_would_call_it():
    def calls_of(base):
        seen = []

        def noting(name):
            def method(self, *args, **options):
                seen.append(name)
                return getattr(base, name)(self, *args, **options)

            return method

        names = ("random_sample", "standard_normal", "randint", "shuffle")
        child = type("Child", (base,), {name: noting(name) for name in names})(1)
        child.rand(3), child.random(), child.randn(), child.bytes(3), child.permutation(5)
        child.choice(5), child.choice(5, 2, False), child.multivariate_normal([0], [[1]])
        return seen, state(child)

    assert calls_of(NumPyRandomState) == calls_of(np.random.RandomState)


def test_a_second_init_changes_the_stream():
    ours = NumPyRandomState(1)
    ours.rand(100)
    np.random.RandomState.__init__(ours, np.random.PCG64(2))
    assert ours.randn(101).tolist() == np.random.RandomState(np.random.PCG64(2)).randn(101).tolist()


def test_the_global_functions_share_numpys_state():
    ours, before = global_functions(), np.random.get_bit_generator()
    try:
        for bit_generator in np.random.MT19937, np.random.PCG64:
            np.random.set_bit_generator(bit_generator(4))
            twin, numpys = np.random.RandomState(bit_generator(4)), vars(np.random)
            calls = [
                ("randn", 101),
                ("gamma", 2, 1, 101),
                ("multivariate_normal", [0], [[1]], 101),
                ("choice", 9),
            ]
            for (name, *args), functions in itertools.product(calls, [ours, numpys, ours]):
                np.testing.assert_array_equal(functions[name](*args), getattr(twin, name)(*args))
            assert state(np.random.mtrand._rand) == state(twin)
    finally:
        np.random.set_bit_generator(before)


@pytest.mark.parametrize("name", [name for name in dir(np.random.RandomState) if name[0] != "_"])
def test_signatures_and_docstrings(name):
    ours, numpys = getattr(NumPyRandomState, name), getattr(np.random.RandomState, name)
    assert (ours.__name__, ours.__doc__) == (name, numpys.__doc__)
    if np.lib.NumpyVersion(np.__version__) >= "2.4.0":  # older methods have no signature to read
        assert inspect.signature(ours) == inspect.signature(numpys)


LONG_CALLS = {
    "randn": lambda each, n: each.randn(n),
    "gamma": lambda each, n: each.gamma([0.5, 2], size=(n // 2, 2)),
    "lognormal": lambda each, n: each.lognormal(size=n),
    "binomial": lambda each, n: each.binomial(100, 0.4, n),
    "randint": lambda each, n: each.randint(1000, size=n),
    "permutation": lambda each, n: each.permutation(n),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c(name):
    ours, start = NumPyRandomState(1), time.process_time()
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.05):
        LONG_CALLS[name](ours, MANY)
    assert time.process_time() - start < 0.55
    twin = np.random.RandomState()
    twin.set_state(ours.get_state())
    assert ours.randn(99).tolist() == twin.randn(99).tolist()


@pytest.mark.parametrize("name", LONG_CALLS)
def test_memory_stays_at_the_output(name):
    ours = NumPyRandomState(1)
    LONG_CALLS[name](ours, 1000)
    tracemalloc.start()
    size, (_, peak) = LONG_CALLS[name](ours, 10**6).nbytes, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size <= peak < size + 20000


def test_the_other_random_state_keeps_its_values():
    assert lcgrand.RandomState(42).rand() == lcgrand.default_rng(42).random() != NumPyRandomState(42).rand()
