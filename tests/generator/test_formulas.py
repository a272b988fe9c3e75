"""Kernels eat the documented uniforms."""

import functools
import itertools

import numpy as np
import pytest
from generator import formulas
from generator.kernels import KERNELS, each_kernel
from generator.streams import ENGINES, LARGEST_UNIFORM, assert_same_bits, generator, scripted, upcoming

import lcgrand
from lcgrand import LCG

N = 2501  # several blocks, and a ragged end


@functools.cache
def expected(row, engine):
    kernel = KERNELS[row]
    uniforms = upcoming(generator(engine), 2 * N * kernel.width)
    values, used = kernel.expected(uniforms, N)
    return values, uniforms[used]


@each_kernel()
def test_values_and_uniforms_used(kernel, backend):
    for engine in ENGINES:
        values, next_uniform = expected(KERNELS.index(kernel), engine)
        rng = generator(engine)
        kernel.assert_close(kernel.draw(rng, N), values)
        assert rng.random() == next_uniform, engine


def counts_zero_as_zero(kernel):
    return kernel.method in ("random", "uniform", "bernoulli")


def assert_in_support(kernel, values):
    low, high = kernel.support
    assert np.isfinite(values).all()
    assert low <= values.min() and values.max() <= high
    if not kernel.discrete and low == 0 and not counts_zero_as_zero(kernel):
        assert values.min() > 0


@each_kernel()
def test_extreme_uniforms_in_every_lane(kernel, backend):
    # An odd number of trials, repeated, brings each to every lane.
    trials = list(itertools.product([0.0, 0.5, LARGEST_UNIFORM], repeat=kernel.width))
    uniforms = np.concatenate([np.tile(np.ravel(trials), 32), upcoming(generator(), 4000)])
    n = 32 * len(trials)
    assert_in_support(kernel, kernel.draw(scripted(uniforms), n))
    if not kernel.discrete and kernel.method != "random":
        assert_in_support(kernel, kernel.draw(scripted(uniforms), n, dtype=np.float32))


@each_kernel(lambda kernel: kernel.width == 1 and not kernel.discrete)
def test_inversion_is_accurate_and_increasing_into_the_tails(kernel, backend):
    tail = 2.0 ** -np.arange(53, 1, -1)
    uniforms = np.concatenate([tail, np.linspace(0.3, 0.7, 41), 1 - tail[::-1]])
    values = kernel.draw(scripted(uniforms), len(uniforms))
    kernel.assert_close(values, kernel.expected(uniforms, len(uniforms))[0])
    assert (np.diff(values) >= -(2.0**-50) * abs(values[1:])).all()


@each_kernel(lambda kernel: not counts_zero_as_zero(kernel))
def test_zero_counts_as_half_the_least_uniform(kernel):
    rest = upcoming(generator(), 100)
    for place in range(kernel.width):
        zero, half = (kernel.draw(scripted(np.insert(rest, place, u)), 4) for u in (0, 2.0**-54))
        assert_same_bits(zero, half)


@pytest.mark.parametrize(
    ("parameters", "seed", "extreme"),
    [
        ({"a": 1103515245, "c": 12345, "m": 2**31}, 2088216195, 0.0),
        ({"a": 16807, "m": 2**31 - 1}, 739806647, (2**31 - 2) / (2**31 - 1)),
    ],
    ids=["zero", "largest"],
)
def test_extreme_state_of_an_lcg_in_every_lane(parameters, seed, extreme, backend):
    bits = LCG(seed, **parameters)
    rng = lcgrand.Generator(bits)
    for lane in range(40):
        start = bits.state
        assert upcoming(rng, lane + 1)[lane] == extreme
        for kernel in KERNELS:
            assert_in_support(kernel, kernel.draw(rng, 64))
            bits.state = start
        for dtype in (np.float32, np.float64):
            assert rng.random(64, dtype).max() < 1
            bits.state = start
            assert rng.uniform(size=64, dtype=dtype).max() < 1
            bits.state = start
        assert rng.exponential(size=64)[lane] == pytest.approx(-np.log1p(-max(extreme, 2.0**-32)), rel=1e-14)
        bits.state = start
        bits.advance(-1)


def test_textbook_numbers():
    rng = lcgrand.Generator(LCG(2, a=3, m=17))
    uniforms = np.array([6, 1, 3, 9]) / 17
    np.testing.assert_allclose(rng.exponential(size=4), -np.log(1 - uniforms), rtol=1e-14)


def test_nas_ep_class_s(backend):
    """The NAS Parallel Benchmarks' published verification values for 2**24 polar trials."""
    bits = LCG(271828183, a=5**13, m=2**46)
    rng, pairs, sums, counts = lcgrand.Generator(bits), 13_176_389, np.zeros(2), np.zeros(10, int)
    for first in range(0, pairs, 2**15):
        x, y = rng.standard_normal((min(2**15, pairs - first), 2), method="polar").T
        sums += x.sum(), y.sum()
        counts += np.bincount(np.maximum(abs(x), abs(y)).astype(np.intp), minlength=10)
    np.testing.assert_allclose(sums, [-3247.834652034740, -6958.407078382297], rtol=1e-8)
    assert counts.tolist() == [6140517, 5865300, 1100361, 68546, 1648, 17, 0, 0, 0, 0]
    # The last of these pairs comes within the 2**24 trials, and the next one after them.
    last_trials = [271828183 * pow(5**13, 2 * (2**24 - back), 2**46) % 2**46 for back in range(20)]
    assert bits.state["state"]["state"] in last_trials
    rng.standard_normal(2, method="polar")
    assert bits.state["state"]["state"] not in last_trials


@pytest.mark.parametrize("alpha", [(2.0, 0.5, 7.0), (0.5, 0.25, 0.75)])
@pytest.mark.parametrize("engine", ENGINES)
def test_dirichlet_is_successive_gammas_over_their_sum(alpha, engine, backend):
    rng, twin = generator(engine), generator(engine)
    gammas = twin.standard_gamma(alpha, (N, 3))
    np.testing.assert_allclose(rng.dirichlet(alpha, N), gammas / gammas.sum(axis=1)[:, None], rtol=1e-13)
    assert rng.random() == twin.random()


@pytest.mark.parametrize("method", ["svd", "eigh", "cholesky"])
def test_multivariate_normal_is_a_factor_times_box_muller(method, backend):
    mean, cov = np.array([1.0, -2, 3]), np.array([[4, 1, -1], [1, 2, 0.5], [-1, 0.5, 3]])
    rng, rows = generator(), 20000
    z = formulas.box_muller(upcoming(rng, 3 * rows).reshape(-1, 2).T).reshape(-1, 3)
    values = rng.multivariate_normal(mean, cov, rows, method=method) - mean
    factor = np.linalg.lstsq(z, values, rcond=None)[0]
    np.testing.assert_allclose(z @ factor, values, atol=1e-12)
    np.testing.assert_allclose(factor.T @ factor, cov, atol=1e-12)


def multinomial_row(uniforms, n, pvals, always_search):
    """One binomial for each kind but the last, from an iterator of uniforms."""
    row = []
    for j, p in enumerate(pvals[:-1]):
        share, left, count = p / sum(pvals[j:]), n - sum(row), 0
        rarer = min(share, 1 - share)
        if always_search or 0 < left * rarer < formulas.SEARCH_BELOW:
            cdf = formulas.special.bdtr(np.arange(left), left, rarer)
            count = np.searchsorted(cdf, next(uniforms), side="right")
        elif left:
            accepted = False
            while not accepted:
                (count,), (accepted,) = formulas.binomial(
                    np.array([[next(uniforms)], [next(uniforms)]]), left, rarer
                )
        row.append(int(left - count if share > 0.5 else count))
    return [*row, n - sum(row)]


@pytest.mark.parametrize(
    ("n", "as_array", "always_search"), [(300, False, True), (301, False, False), (3, True, False)]
)
def test_multinomial_is_successive_binomials(n, as_array, always_search, backend):
    pvals, rows = [0.015625, 0.25, 0.5, 0.234375], 61
    rng = generator()
    uniforms = iter(upcoming(rng, 20 * rows))
    wanted = [multinomial_row(uniforms, n, pvals, always_search) for _ in range(rows)]
    assert rng.multinomial([n] * rows if as_array else n, pvals, rows).tolist() == wanted
    assert rng.random() == next(uniforms)
