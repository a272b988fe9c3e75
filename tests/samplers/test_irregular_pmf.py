"""Mass functions with patterns and spikes, against exact sums, and how far a scalar one is searched."""

import hashlib
import math
import sys
import time
import tracemalloc

import numpy as np
import pytest
from samplers.densities import uniforms
from scipy import stats

from lcgrand import Discrete, Inversion
from lcgrand.samplers._pmf import masses

U = uniforms(1, 50_000)


def exact_cdf(weights):
    sums = np.cumsum(weights, dtype=np.longdouble)
    return (sums / sums[-1]).astype(float)


def assert_exact(sampler, weights, first=0):
    """The draws invert the exact cdf of the weights of `first`, `first + 1` and so on, and avoid zeros."""
    cdf, k = np.append(0, exact_cdf(weights)), sampler.from_uniforms(U) - first
    assert (cdf[k] <= U + 1e-10).all() and (cdf[k + 1] + 1e-10 >= U).all()
    assert weights[k].all()


def every_twelfth_doubled(k):
    return (1 + (k % 12 == 0)) * np.exp(-k / 1e5)


def test_holes_in_a_function_of_one_integer():
    sampler = Discrete(pmf=lambda k: 1 if k % 10 else 0, domain=(1, 200_000))
    assert_exact(sampler, np.arange(1, 200_001) % 10 != 0, first=1)


@pytest.mark.parametrize(
    ("pmf", "domain", "length"),
    [
        (lambda k: k % 10 != 0, (0, 5 * 10**6), 5 * 10**6 + 1),
        (every_twelfth_doubled, None, 4 * 10**6),
        (lambda k: 1 + 1e3 * (k == 3_654_321), (0, 5 * 10**6), 5 * 10**6 + 1),
        (lambda k: k % 250_007 == 3, (0, 10**7), 10**7),
        (lambda k: (k % 300_007 == 0) * np.exp(-k / 3e5), None, 10**7),
        (lambda k: (np.sqrt(k) % 1 == 0) * np.exp(-k / 1e5), None, 4 * 10**6),
    ],
)
def test_patterns_and_spikes_are_listed(pmf, domain, length):
    assert_exact(Discrete(pmf=pmf, domain=domain), pmf(np.arange(float(length))))


def test_it_is_the_audit_that_sees_a_pattern(monkeypatch):
    class Blind:
        passed, error = True, 0.0

        def __init__(self, *_):
            pass

    monkeypatch.setattr(masses, "Audit", Blind)
    k = Discrete(pmf=lambda k: 1 if k % 10 else 0, domain=(1, 200_000)).from_uniforms(U)
    assert (k % 10 == 0).any()


def test_u_error_of_a_periodic_rv_discrete_is_true():
    k = np.arange(4e6)
    weights = every_twelfth_doubled(k)
    total = math.fsum(weights)

    class Periodic(stats.rv_discrete):
        def _pmf(self, k):
            return every_twelfth_doubled(k) / total

    sampler = Inversion(Periodic(a=0))
    error = np.abs(sampler.cdf(k[::7]) - exact_cdf(weights)[::7]).max()
    assert error - 1e-14 <= sampler.u_error <= 1e-10  # the reference has a rounding of its own


def test_primes_by_trial_division():
    sieve = np.arange(150_001) > 1
    for p in range(2, 388):
        sieve[p * p :: p] = False

    def is_prime(k):
        return k > 1 and all(k % p for p in range(2, math.isqrt(k) + 1))

    assert_exact(Discrete(pmf=is_prime, domain=(0, 150_000)), sieve)


@pytest.mark.parametrize("scalar", [False, True])
@pytest.mark.parametrize("seed", [pytest.param(n, marks=[pytest.mark.long] * (n > 1)) for n in range(20)])
def test_random_periodic_mass(seed, scalar):
    rng = np.random.default_rng(seed)
    period, height = int(10 ** rng.uniform(0.4, 4.7)), rng.choice([0, 1.001, 2, 1000])
    phase, first = int(rng.integers(period)), int(rng.integers(-1000, 1000))
    if rng.random() < 0.5:
        length = int(rng.uniform(1.4e5, 3e5) if scalar else rng.uniform(4.3e6, 5e6))
        scale, domain = length, (first, first + length - 1)
    else:
        scale = rng.uniform(3e3, 6e3) if scalar else rng.uniform(3e4, 6e4)
        length, domain = int(40 * scale), (first, np.inf)

    def pmf(k, exp=np.exp):
        return (1 + (height - 1) * (k % period == phase)) * exp(-k / scale)

    sampler = Discrete(pmf=(lambda k: pmf(k, math.exp)) if scalar else pmf, domain=domain)
    assert_exact(sampler, pmf(first + np.arange(float(length))), first)


@pytest.mark.parametrize(
    ("pmf", "domain"),
    [
        (lambda k: k % 100_003 != 0, (0, 10**12)),
        (lambda k: k % 10**8 != 0, (0, 10**15)),
        (lambda k: k**-1.5 * (1 + (k % 700_001 == 0)), (1, np.inf)),
        (lambda k: (k % 10**7 == 0) / (1 + k / 1e7) ** 2, None),
        (lambda k: 1 if k % 1009 else 0, (0, 10**9)),
    ],
)
def test_a_pattern_too_long_to_list_is_refused(pmf, domain):
    with pytest.raises(ValueError, match=r"irregular.*limit of (16777216|4194304) integers"):
        Discrete(pmf=pmf, domain=domain)


def test_a_far_mode_is_found_however_slow_the_calls_get():
    def pmf(k):
        if 2**12 < k < 2**16 and len(delayed) < 512:
            delayed.append(k)
            hashlib.sha256(block)
        return math.exp(-k) + math.exp(-(((k - 1e9) / 1e7) ** 2)) / 1e7

    delayed, block = [], bytes(2**19)
    share = math.sqrt(math.pi) / (math.sqrt(math.pi) + 1 / (1 - math.exp(-1)))
    k = Discrete(pmf=pmf).from_uniforms([1 - share - 1e-9, 1 - share + 1e-9])
    assert k[0] < 100 and k[1] > 9e8


@pytest.mark.parametrize(
    ("pmf", "cdf"),
    [
        (lambda k: 3 ** int(k) / math.factorial(int(k)), stats.poisson(3).cdf),
        (lambda k: 1 / 2 ** int(k), stats.geom(0.5, -1).cdf),
        (lambda k: np.prod(3 / np.arange(1, int(k) + 1)), stats.poisson(3).cdf),
        pytest.param(
            lambda k: math.prod(3 / i for i in range(1, k + 1)), stats.poisson(3).cdf, marks=pytest.mark.long
        ),
    ],
)
def test_a_costly_formula_is_stopped_without_a_clock(pmf, cdf, monkeypatch):
    tracer = sys.gettrace()
    with monkeypatch.context() as patch:
        for clock in "thread_time", "process_time", "perf_counter", "monotonic":
            patch.delattr(time, clock)
        sampler = Discrete(pmf=pmf)
    assert_exact(sampler, np.diff(cdf(np.arange(-1, 60))))
    assert sys.gettrace() is tracer and not tracemalloc.is_tracing()
