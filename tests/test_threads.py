"""Threads that share a generator or a sampler repeat nothing and lose nothing.

`make free-threaded` runs these without the GIL. With it, the threads are made to take turns very often.
"""

import collections
import copy
import pickle
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

import lcgrand
from lcgrand import LCG
from lcgrand._numpy_compat.internals import replace_lock

THREADS = 4
IS_FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


@pytest.fixture(autouse=True)
def frequent_switches():
    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(before)


def at_once(work):
    """The results of work(0), work(1), ..., from threads that start together."""
    start = threading.Barrier(THREADS)

    def wait_and_work(thread):
        start.wait()
        return work(thread)

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(wait_and_work, range(THREADS)))


def tally(results):
    return collections.Counter(np.asarray(result).tobytes() for result in results)


def assert_shared_as_if_alone(make, draw, calls):
    """Equal calls from threads must give one thread's results, in some order, and end where it does."""
    shared, alone = make(), make()
    results = at_once(lambda _: [draw(shared) for _ in range(calls)])
    expected = [draw(alone) for _ in range(THREADS * calls)]
    assert tally(result for own in results for result in own) == tally(expected)
    assert tally(draw(shared) for _ in range(20)) == tally(draw(alone) for _ in range(20))


GENERATORS = {
    "precise": lambda: lcgrand.default_rng(1),
    "fast": lambda: lcgrand.default_rng(1, mode="fast"),
    "numpy": lambda: lcgrand.default_rng(1, mode="numpy"),
    "precise on MT19937": lambda: lcgrand.Generator(np.random.MT19937(1)),
    "precise on Philox": lambda: lcgrand.Generator(np.random.Philox(1)),
    "numpy on an LCG": lambda: lcgrand.NumPyGenerator(LCG(1)),
}
# Between them, these take each route to a kernel. The number is of calls for each thread.
DRAWS = {
    "one uniform": (lambda rng: rng.random(), 2000),
    "one normal": (lambda rng: rng.standard_normal(), 2000),
    "one half word": (lambda rng: rng.integers(2**30 + 1), 2000),
    "block": (lambda rng: rng.standard_normal(1001), 100),
    "rejection": (lambda rng: rng.gamma(2.5, size=700), 100),
    "table": (lambda rng: rng.poisson(4.0, 3000), 30),
    "array parameters": (lambda rng: rng.binomial(np.arange(100), 0.3), 100),
    "scalar loop": (lambda rng: rng.zipf(2.0, 50), 100),
    "several jobs": (lambda rng: rng.choice(1000, 20, replace=False), 200),
    "rows": (lambda rng: rng.dirichlet([1, 2, 3], 5), 200),
    "list": (lambda rng: rng.shuffle(items := list(range(30))) or items, 200),
    "NumPy's method": (lambda rng: rng.shuffle(items := bytearray(range(30))) or list(items), 100),
}


@pytest.mark.parametrize("generator", GENERATORS)
@pytest.mark.parametrize("draw", DRAWS)
def test_a_shared_generator(generator, draw):
    assert_shared_as_if_alone(GENERATORS[generator], *DRAWS[draw])


@pytest.mark.parametrize("kind", [LCG, np.random.PCG64, np.random.MT19937])
def test_generators_that_are_made_at_once_on_one_bit_generator(kind):
    classes = [lcgrand.Generator, lcgrand.NumPyGenerator, lcgrand.RandomState, np.random.Generator]
    for seed in range(20):
        bits = kind(seed)
        values = at_once(lambda thread, bits=bits: [classes[thread](bits).random(300) for _ in range(5)])
        expected = np.random.Generator(kind(seed)).random(THREADS * 1500)
        assert np.array_equal(np.sort(values, axis=None), np.sort(expected))


def with_plain_lock(bits):
    """As in NumPy before 2.4."""
    replace_lock(bits, threading.Lock())
    return bits


@pytest.mark.parametrize("prepare", [lambda bits: bits, with_plain_lock], ids=["own lock", "plain lock"])
@pytest.mark.parametrize("cls", [lcgrand.Generator, lcgrand.NumPyGenerator, lcgrand.NumPyRandomState])
@pytest.mark.parametrize("size", [None, 10])
def test_a_short_draw_waits_for_the_lock(prepare, cls, size):
    bits = prepare(np.random.MT19937(1))
    lock, rng = bits.lock, cls(bits)
    rng.random(size)
    with ThreadPoolExecutor(1) as pool:
        with lock:
            draw = pool.submit(rng.random, size)
            with pytest.raises(TimeoutError):
                draw.result(0.05)
        assert np.all(draw.result() < 1)


LEGACY = {
    "rand": (lcgrand.RandomState, lambda rs: rs.rand()),
    "randn": (lcgrand.RandomState, lambda rs: rs.randn(3)),
    "randint": (lcgrand.RandomState, lambda rs: rs.randint(2**30)),
    "next_long": (lcgrand.JavaRandom, lambda java: java.next_long()),
    "next_double": (lcgrand.JavaRandom, lambda java: java.next_double()),
    "next_gaussian": (lcgrand.JavaRandom, lambda java: java.next_gaussian(3)),
}


@pytest.mark.parametrize("name", LEGACY)
def test_a_shared_legacy_generator(name):
    cls, draw = LEGACY[name]
    assert_shared_as_if_alone(lambda: cls(1), draw, 1000)


def test_reseeding_changes_the_state_and_the_seed_sequence_together():
    bits = LCG(0)
    shared = lcgrand.RandomState(bits)

    def reseed_and_copy(thread):
        return [shared.seed(10 * turn + thread) or copy.copy(bits) for turn in range(300)]

    for own in at_once(reseed_and_copy):
        assert all(each.state == LCG(each.seed_seq.entropy).state for each in own)


@pytest.mark.parametrize("generator", GENERATORS)
def test_spawning(generator):
    assert_shared_as_if_alone(GENERATORS[generator], lambda rng: rng.spawn(1)[0].random(), 100)


SAMPLERS = {
    "Inversion": lambda: lcgrand.Inversion(pdf=np.cos, domain=(-1, 1)),
    "Discrete": lambda: lcgrand.Discrete(np.arange(1, 1000)),
    "MultivariateNormal": lambda: lcgrand.MultivariateNormal([0, 0], [[2, 1], [1, 2]]),
    "Mixture": lambda: lcgrand.Mixture([stats.norm(), stats.expon()], [1, 2]),
    "Sum": lambda: lcgrand.Sum(stats.norm(), stats.expon()),
    "AcceptReject": lambda: lcgrand.AcceptReject(np.cos, domain=(-1, 1)),
    "AcceptReject with a proposal": lambda: lcgrand.AcceptReject(np.cos, proposal=stats.uniform(), bound=1),
    "AcceptReject in a box": lambda: lcgrand.AcceptReject(lambda p: p.sum(axis=1), domain=[(0, 1), (0, 1)]),
}


@pytest.mark.parametrize("name", SAMPLERS)
def test_a_shared_sampler_with_a_generator_for_each_thread(name):
    """The sampler is new, so the threads also race to build what it builds at its first use."""
    antithetic = not name.startswith("AcceptReject")

    def draw(sampler, thread):
        rng = lcgrand.default_rng(thread)
        return tally(sampler.sample(500, rng=rng, antithetic=antithetic and n % 2 == 0) for n in range(10))

    shared, alone = SAMPLERS[name](), SAMPLERS[name]()
    assert at_once(lambda thread: draw(shared, thread)) == [draw(alone, thread) for thread in range(THREADS)]


@pytest.mark.parametrize("name", ["Inversion", "Discrete", "MultivariateNormal", "Mixture", "Sum"])
def test_a_shared_sampler_and_generator(name):
    sampler = SAMPLERS[name]()
    assert_shared_as_if_alone(GENERATORS["precise"], lambda rng: sampler.sample(50, rng=rng), 50)


@pytest.mark.parametrize("name", ["AcceptReject", "AcceptReject with a proposal", "AcceptReject in a box"])
def test_accept_reject_on_a_shared_generator(name):
    """It cannot give back spare trials once another thread has drawn, so it may skip some of the stream."""
    sampler, rng = SAMPLERS[name](), lcgrand.default_rng(1)
    values = np.array(at_once(lambda _: [sampler.sample(50, rng=rng) for _ in range(50)]))
    assert len(np.unique(values)) == values.size
    assert not np.isin(sampler.sample(1000, rng=rng), values).any()


def output_of(program):
    return subprocess.run([sys.executable, "-c", program], stdout=subprocess.PIPE, check=True).stdout


FIRST_USE = """
import pickle, sys, threading
from concurrent.futures import ThreadPoolExecutor
import lcgrand

def work(mode):
    start.wait()
    rng = lcgrand.default_rng(1, mode=mode)
    return [rng.gumbel(size=99), rng.standard_normal(99), rng.gamma(2.5, size=99), rng.zipf(2, 99)]

sys.setswitchinterval(1e-6)
start = threading.Barrier(4)
with ThreadPoolExecutor(4) as pool:
    pickle.dump(list(pool.map(work, ["fast", "fast", "numpy", "numpy"])), sys.stdout.buffer)
"""


def test_the_first_use_of_the_shared_tables():
    """A new process has yet to build the fast mode's tables, find NumPy's functions and check its kernels."""
    fast, numpy = lcgrand.default_rng(1, mode="fast"), np.random.default_rng(1)
    expected = [
        [rng.gumbel(size=99), rng.standard_normal(99), rng.gamma(2.5, size=99), rng.zipf(2, 99)]
        for rng in (fast, numpy)
    ]
    assert np.array_equal(pickle.loads(output_of(FIRST_USE)), np.repeat(expected, 2, axis=0))


IMPORT_EVERYTHING = """
import importlib, pkgutil, sys
import lcgrand

for module in pkgutil.walk_packages(lcgrand.__path__, "lcgrand."):
    try:
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    except ImportError:  # only a Python module may need an optional package
        assert module.module_finder.find_spec(module.name).origin.endswith(".py"), module.name
print("lcgrand.samplers._compose.walks" in sys.modules, sys._is_gil_enabled())
"""


@pytest.mark.skipif(not IS_FREE_THREADED, reason="this Python always has the GIL")
def test_the_gil_stays_off():
    assert "gil" not in sys._xoptions and sys.flags.gil is None, (
        "an override would hide a module that needs it"
    )
    assert not sys._is_gil_enabled()
    assert output_of(IMPORT_EVERYTHING).split() == [b"True", b"False"]
