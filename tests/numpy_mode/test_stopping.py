"""The kernels answer Ctrl-C, and end on a degenerate LCG that has words."""

import contextlib
import signal
import time
import warnings

import numpy as np
import pytest
from generator.streams import state
from generator.test_degenerate import MANY, ctrl_c_after

import lcgrand
from lcgrand import LCG, NumPyGenerator, PeriodWarning

LONG_CALLS = {
    "normal": lambda rng: rng.normal(size=MANY),
    "uniform": lambda rng: rng.uniform(size=MANY),
    "beta": lambda rng: rng.beta(2, 3, MANY),
    "poisson": lambda rng: rng.poisson(9, MANY),
    "poisson of an array": lambda rng: rng.poisson([3, 50], (MANY // 2, 2)),
    "gumbel": lambda rng: rng.gumbel(size=MANY),
    "power": lambda rng: rng.power(2, MANY),
    "zipf": lambda rng: rng.zipf(1.05, MANY),
    "hypergeometric": lambda rng: rng.hypergeometric(200, 300, [5, 100], (MANY // 2, 2)),
    "dirichlet": lambda rng: rng.dirichlet([0.5, 2], MANY // 2),
    "multinomial": lambda rng: rng.multinomial(1000, [0.3, 0.7], MANY // 2),
    "urn": lambda rng: rng.multivariate_hypergeometric([30, 70], 20, MANY // 2),
    "narrow integers": lambda rng: rng.integers(99, size=10 * MANY, dtype=np.uint8),
    "a dtype by its code": lambda rng: rng.integers(99, size=10 * MANY, dtype="u1"),
    "float32 by its code": lambda rng: rng.standard_normal(3 * MANY, "f4"),
    "array bounds": lambda rng: rng.integers([5, 9], size=(MANY // 2, 2)),
    "bytes": lambda rng: rng.bytes(10 * MANY),
    "permutation": lambda rng: rng.permutation(MANY),
    "shuffle": lambda rng: rng.shuffle(np.empty(MANY, np.int8)),
    "shuffle of long rows": lambda rng: rng.shuffle(np.empty((2000, 10**6), np.int8)),
    "permuted": lambda rng: rng.permuted(np.empty((MANY // 9, 9), np.int8), axis=1),
    "choice": lambda rng: rng.choice(4 * 10**9, 6 * 10**7, replace=False),
    "weighted choice": lambda rng: rng.choice(5 * 10**6, 5 * 10**6, False, np.full(5 * 10**6, 2e-7)),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c(name):
    rng, start = NumPyGenerator(np.random.PCG64(1)), time.process_time()
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.05):
        LONG_CALLS[name](rng)
    assert time.process_time() - start < 0.55
    twin = np.random.default_rng()
    twin.bit_generator.state = rng.bit_generator.state
    assert rng.normal(size=99).tolist() == twin.normal(size=99).tolist()


@contextlib.contextmanager
def interrupted_by(handler):
    """After a millisecond by the wall clock. The process's own time may tick less often than a call lasts."""
    if not hasattr(signal, "setitimer"):
        pytest.skip("there is no timer to send the signal")
    previous = signal.signal(signal.SIGALRM, lambda *_: handler())
    signal.setitimer(signal.ITIMER_REAL, 1e-3)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_a_signal_handler_draws_from_where_the_call_has_got_to(dtype):
    rng, inside = NumPyGenerator(np.random.PCG64(1)), []
    with interrupted_by(lambda: inside.append(rng.random(2, dtype))):
        values = rng.random(10**7 + 1, dtype)
    twin = np.random.default_rng(1)
    assert inside
    np.testing.assert_array_equal(np.sort(np.append(values, inside)), np.sort(twin.random(10**7 + 3, dtype)))
    assert rng.bit_generator.state == twin.bit_generator.state


def test_a_signal_handler_can_call_numpys_own_method():
    rng, inside = NumPyGenerator(np.random.PCG64(1)), []
    with interrupted_by(lambda: inside.append(rng.gumbel(np.array(0.0)))):
        rng.random(10**7)
    assert inside
    assert rng.random() == np.random.default_rng(1).random(10**7 + 2)[-1]


def stuck_at(word):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PeriodWarning)
        return LCG(1 << 64 | word ^ 1, a=1, m=2**128, output="xsl-rr")  # the output is high ^ low


SPINNING = [
    (0, lambda rng: rng.integers(3)),
    (0, lambda rng: rng.integers(3, size=9, dtype=np.uint8)),
    (0, lambda rng: rng.integers([3, 5])),
    (0, lambda rng: rng.choice(10, 5, replace=False)),
    (0, lambda rng: rng.choice(20000, 5000, replace=False)),
    (2**64 - 1, lambda rng: rng.permutation(5000)),
    (2**64 - 1, lambda rng: rng.shuffle(list(range(9)))),
    (2**64 - 1, lambda rng: rng.permuted(np.eye(9), axis=1)),
]
SPINNING_DISTRIBUTIONS = [
    (2**64 - 1, lambda rng: rng.normal(size=99)),
    (2**64 - 256, lambda rng: rng.normal(size=99)),  # in the tail, where NumPy's own loop is held up
    (2**64 - 1, lambda rng: rng.gamma(2, size=99)),
    (2**64 - 1, lambda rng: rng.poisson(4, 99)),
    (2**64 - 1, lambda rng: rng.binomial(1000, 0.3, 99)),
    (2**64 - 1, lambda rng: rng.poisson([4, 50] * 50)),
    (2**64 - 1, lambda rng: rng.binomial([1000] * 99, 0.3)),
    (2**64 - 1, lambda rng: rng.gamma(0.5, size=99)),
    (2**64 - 1, lambda rng: rng.beta(0.5, 0.5, 99)),
    (2**64 - 1, lambda rng: rng.vonmises(0, 4, 99)),
    (2**64 - 1, lambda rng: rng.hypergeometric(20, 30, 5, 99)),
    (2**64 - 1, lambda rng: rng.multinomial(1000, [0.3, 0.7], 999)),
    (2**64 - 1, lambda rng: rng.multivariate_hypergeometric([20, 30], 5, 999)),
    (2**64 - 1, lambda rng: rng.multivariate_hypergeometric([20, 30], 5, 999, "count")),
    (0, lambda rng: rng.hypergeometric(200, 300, 50, 99)),
    (0, lambda rng: rng.laplace(size=99)),
    (0, lambda rng: rng.logseries(0.5, 99)),
]


@pytest.mark.parametrize(
    ("cls", "word", "call"),
    [(lcgrand.Generator, *case) for case in SPINNING]
    + [(NumPyGenerator, *case) for case in SPINNING_DISTRIBUTIONS],
)
def test_a_stuck_stream_is_an_error(cls, word, call):
    rng = cls(stuck_at(word))
    before = state(rng)
    with pytest.raises(ValueError, match="collapsed"):
        call(rng)
    assert state(rng) == before
