"""LCG as an object: its arguments, its state, and its life among NumPy's neighbours."""

import copy
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.stats import qmc

import lcgrand
from lcgrand import LCG, PeriodWarning

CUSTOM = {"a": 6364136223846793005, "c": 1442695040888963407, "m": 2**64 - 59}


def parameters(bit_generator):
    return {name: getattr(bit_generator, name) for name in "acm"}


@pytest.mark.parametrize(
    ("arguments", "error", "named"),
    [
        ({"a": 3.0, "m": 17}, TypeError, "^a "),
        ({"a": 3, "c": 1.0, "m": 17}, TypeError, "^c "),
        ({"a": 3, "m": 17.0}, TypeError, "^m "),
        ({"a": 3}, TypeError, "m not given"),
        ({"c": 3}, TypeError, "a and m not given"),
        ({"a": 1, "m": 1}, ValueError, "^m "),
        ({"a": 3, "m": 2**128 + 1}, ValueError, "^m "),
        ({"a": 3, "m": 10**10_000}, ValueError, "^m "),
        ({"a": 0, "m": 17}, ValueError, "^a "),
        ({"a": 17, "m": 17}, ValueError, "^a "),
        ({"a": 3, "c": -1, "m": 17}, ValueError, "^c "),
        ({"a": 3, "m": 17, "output": "dxsm"}, ValueError, "^output"),
        ({"output": "best"}, ValueError, "^output"),
        ({"output": 1}, TypeError, "^output"),
        ({"seed": 1.5}, TypeError, "^seed"),
        ({"seed": -1}, ValueError, "^seed"),
        ({"seed": 34, "a": 3, "m": 17}, ValueError, "^seed gives the state 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments_are_named(arguments, error, named):
    with pytest.raises(error, match=named):
        LCG(**arguments)


def test_numpy_integers_are_integers():
    given = LCG(np.int8(2), a=np.uint64(2**63 + 5), c=np.int32(1), m=np.uint64(2**64 - 1))
    assert given.state == LCG(2, a=2**63 + 5, c=1, m=2**64 - 1).state


def test_parameters_are_shown_and_read_only():
    generator = LCG(2, a=3, m=17)
    assert repr(generator) == "LCG(a=3, c=0, m=17, output='plain')"
    with pytest.raises(AttributeError):
        generator.a = 5


def test_a_collapsing_stream_warns():
    with pytest.warns(PeriodWarning, match="collapses.*spin for ever"):
        collapsed = LCG(3, a=171, c=41, m=29241)
    assert np.random.Generator(collapsed).random(4).round(4).tolist() == [0.0189, 0.2412, 0.2412, 0.2412]
    with pytest.warns(PeriodWarning, match="every 31 steps"):
        LCG(1, a=2, m=2**31 - 1)


def test_a_short_full_period_does_not_warn():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        LCG(2, a=3, m=17), LCG(1, a=3, m=16)
    assert not caught


@pytest.mark.parametrize(
    "use",
    [
        lambda blank: blank.random_raw(),
        lambda blank: blank.state,
        lambda blank: blank.advance(1),
        lambda blank: blank.jumped(),
        lambda blank: blank.spawn(1),
        lambda blank: np.random.Generator(blank).random(),
        lambda blank: lcgrand.Generator(blank).random(),
        pickle.dumps,
    ],
)
def test_an_uninitialised_generator_raises(use):
    with pytest.raises((TypeError, ValueError, AttributeError)):
        use(LCG.__new__(LCG))


@pytest.mark.parametrize("second", [{"a": 3, "m": 1}, {"a": 3, "m": 17}])
def test_a_second_init_changes_nothing(second):
    generator = LCG(1)
    with pytest.raises((TypeError, ValueError)):
        generator.__init__(1, **second)
    assert generator.random_raw() == LCG(1).random_raw()


def spoiled(**changes):
    state = LCG(1, **CUSTOM).state
    for key, value in changes.items():
        (state["state"] if key in ("x", "a", "c", "m") else state)["state" if key == "x" else key] = value
    return state


@pytest.mark.parametrize(
    "state",
    [
        (),
        {},
        np.random.PCG64(1).state,
        LCG(1).state,
        *(spoiled(x=x) for x in (-1, 2**64, 1.0, None)),
        *(spoiled(**{name: 5}) for name in ("a", "c", "m", "state", "version", "has_normal", "output")),
        spoiled(normal=np.nan),
        spoiled(normal="1"),
        spoiled(uinteger=2**32),
        spoiled(preset="java"),
        spoiled(preset=[]),
    ],
)
def test_a_bad_state_is_refused_whole(state):
    generator = LCG(7, **CUSTOM)
    with pytest.raises((TypeError, ValueError), match="state"):
        generator.state = state
    assert generator.state == LCG(7, **CUSTOM).state


def test_state_carries_the_spare_half_and_normal():
    rng, other = lcgrand.default_rng(1), lcgrand.default_rng(2)
    rng.standard_normal(), rng.integers(10, dtype=np.uint32)
    other.bit_generator.state = state = rng.bit_generator.state
    assert state["has_normal"] == state["has_uint32"] == 1
    assert (other.standard_normal(), other.integers(2**31)) == (rng.standard_normal(), rng.integers(2**31))
    other.bit_generator.state = state
    cleared = other.bit_generator.advance(0).state
    assert cleared["has_normal"] == cleared["has_uint32"] == 0


def test_the_lock_can_be_held_around_state():
    generator = LCG(1)
    with generator.lock:
        generator.state = generator.state
        assert generator.random_raw() == LCG(1).random_raw()


def test_children_from_four_threads_are_distinct():
    parent = LCG(1, **CUSTOM)
    with ThreadPoolExecutor(4) as pool:
        families = list(pool.map(parent.spawn, [25] * 40))
    assert len({child.random_raw() for family in families for child in family}) == 1000


@pytest.mark.parametrize(
    "descend",
    [
        lambda parent: parent.spawn(2)[1].spawn(1)[0],
        lambda parent: parent.jumped(2),
        lambda parent: copy.deepcopy(parent).spawn(1)[0],
        lambda parent: pickle.loads(pickle.dumps(parent)).spawn(1)[0],
        lambda parent: LCG(pickle.loads(pickle.dumps(parent.seed_seq)).spawn(1)[0]),
        lambda parent: np.random.Generator(parent).spawn(1)[0].bit_generator,
        lambda parent: pickle.loads(pickle.dumps(np.random.Generator(parent))).bit_generator,
        lambda parent: pickle.loads(pickle.dumps(np.random.RandomState(parent)))._bit_generator,
        lambda parent: qmc.Sobol(2, seed=np.random.Generator(parent)).rng.bit_generator,
    ],
)
def test_descendants_keep_the_parameters(descend):
    assert parameters(descend(LCG(1, **CUSTOM))) == CUSTOM


def test_a_pickle_remembers_its_children():
    parent = LCG(1, **CUSTOM)
    parent.spawn(3)
    assert pickle.loads(pickle.dumps(parent)).spawn(1)[0].state == parent.spawn(1)[0].state


def test_random_state_round_trip():
    legacy = np.random.RandomState(LCG(1, **CUSTOM))
    legacy.standard_normal()
    state, twin = legacy.get_state(legacy=False), pickle.loads(pickle.dumps(legacy))
    expected = legacy.standard_normal(3).tolist()
    legacy.set_state(state)
    assert legacy.standard_normal(3).tolist() == twin.standard_normal(3).tolist() == expected


def test_numpys_global_seed_does_not_switch_engines():
    before, custom = np.random.get_bit_generator(), LCG(1, **CUSTOM)
    try:
        np.random.set_bit_generator(custom)
        with pytest.raises(ValueError, match=r"np\.random\.seed: it cannot reseed this LCG"):
            np.random.seed(3)  # noqa: NPY002
        np.random.set_bit_generator(LCG(1))
        np.random.seed(3)  # noqa: NPY002
        assert np.random.get_bit_generator().state == LCG(3).state
    finally:
        np.random.set_bit_generator(before)
    assert custom.state == LCG(1, **CUSTOM).state


@pytest.mark.parametrize(("a", "c", "m"), [(5, 1, 1024), (5, 0, 4096), (11, 0, 1009), (21, 1, 1000)])
def test_jumps_visit_the_whole_cycle(a, c, m):
    generator = LCG(1, a=a, c=c, m=m)
    jumped = {generator.jumped(k).state["state"]["state"] for k in range(1024)}
    assert generator.state["state"]["state"] == 1
    assert jumped == set(generator.random_raw(m).tolist())


@pytest.mark.parametrize("interface", ["ctypes", "cffi"])
def test_foreign_interfaces(interface):
    pytest.importorskip(interface)
    generator = LCG(2, a=3, m=17)
    calls = getattr(generator, interface)
    assert [calls.next_double(calls.state) for _ in range(2)] == [6 / 17, 1 / 17]
    assert generator.state["state"]["state"] == 1


@pytest.mark.parametrize("pool_size", [4, 5, 8, 11])
def test_seed_words_are_numpys_for_any_pool(pool_size):
    sequence = np.random.SeedSequence([3, 2**70], spawn_key=(1, 9), pool_size=pool_size)
    assert LCG(sequence).random_raw(3).tolist() == np.random.PCG64DXSM(sequence).random_raw(3).tolist()
