"""Mass functions: light and heavy tails against exact sums, and those that are refused."""

import math

import mpmath
import numpy as np
import pytest
from samplers.densities import uniforms
from scipy import special, stats

from lcgrand import Discrete

U = np.concatenate([uniforms(1, 300), 10.0 ** -np.arange(2, 14), 1 - 10.0 ** -np.arange(2, 9)])


def assert_inverts(sampler, cdf, u=U, error=1e-10):
    k = sampler.from_uniforms(u)
    assert k.dtype == np.int64
    assert (cdf(k - 1) <= u + error).all() and (u <= cdf(k) + error).all()


@pytest.mark.parametrize(
    ("pmf", "domain", "cdf"),
    [
        (lambda k: 3**k / math.factorial(k), None, stats.poisson(3).cdf),
        (lambda k: 3.0**k / special.factorial(k), None, stats.poisson(3).cdf),
        (lambda k: math.comb(100, k), (0, 100), stats.binom(100, 0.5).cdf),
        (lambda k: [1, 1, 1][k - 4], (3.5, 6.5), stats.randint(4, 7).cdf),
        (lambda k: np.exp(-1e-9 * k), None, stats.planck(1e-9).cdf),
        (lambda k: np.exp(-np.abs(k) / 1e6), (-np.inf, np.inf), stats.dlaplace(1e-6).cdf),
        (lambda k: 1e300 * (k % 2 == 0) * 0.999**k, None, lambda k: 1 - 0.999 ** (2 * (k // 2 + 1))),
        (lambda k: 1 / (k * (k + 1)), (1, np.inf), lambda k: 1 - 1 / (k + 1)),
        (lambda k: 1 / math.prod([k, int(k) + 1]), (1, np.inf), lambda k: 1 - 1 / (k + 1)),
        (lambda k: 1 / (k * (k - 1)), (-np.inf, -1), lambda k: 1 / np.maximum(-k, 1)),
        (lambda k: 1 / k - 1 / (k + 1), (1, np.inf), lambda k: 1 - 1 / (k + 1)),
        (lambda k: -np.log2(1 - 1 / (k + 1) ** 2), (1, np.inf), lambda k: 1 - np.log2((k + 2) / (k + 1))),
        (lambda k: math.exp(math.lgamma(k) - math.lgamma(k + 2.5)), (1, np.inf), stats.yulesimon(1.5).cdf),
        (lambda k: np.arctan(k + 0.5) - np.arctan(k - 0.5), (-np.inf, np.inf), stats.cauchy(-0.5).cdf),
        (
            lambda k: (1 / k - 1 / (k + 1)) * (k < 10**7),
            (1, np.inf),
            lambda k: np.minimum((1 - 1 / (k + 1)) / (1 - 1e-7), 1),
        ),
        (lambda k: {1: 1, 70_001: 1}.get(k, 0), (0, 10**5), lambda k: 0.5 * (k >= 1) + 0.5 * (k >= 70_001)),
        (
            lambda k: 1.0 if k == 0 else 1e-6 * (10**7 <= k < 11 * 10**6),
            None,
            lambda k: 0.5 * (k >= 0) + stats.randint.cdf(k, 10**7, 11 * 10**6) / 2,
        ),
        (lambda k: 3**k / math.factorial(k), (0, 10**5), stats.poisson(3).cdf),
        (lambda k: k == 777_777, (0, 10**6), lambda k: k >= 777_777),
        (np.ones_like, (0, 2**62 - 1), lambda k: (k + 1) / 2**62),
        (
            lambda k: stats.poisson.pmf(k, 3) + stats.binom.pmf(k, 10**7, 0.5),
            None,
            lambda k: (stats.poisson.cdf(k, 3) + stats.binom.cdf(k, 10**7, 0.5)) / 2,
        ),
    ],
)
def test_values_invert_the_exact_cdf(pmf, domain, cdf):
    assert_inverts(Discrete(pmf=pmf, domain=domain), cdf)


@pytest.mark.parametrize("power", [1.5, 2, 3.5])
def test_heavy_tail_is_right_in_proportion(power, backend):
    sampler, tails = Discrete(pmf=lambda k: k**-power, domain=(1, np.inf)), 2.0 ** -np.arange(2, 32)
    k = sampler.from_uniforms(1 - tails)
    beyond = special.zeta(power, k + 1.0) / special.zeta(power)
    assert (beyond <= tails * (1 + 1e-5)).all()
    assert (beyond + k ** -float(power) / special.zeta(power) >= tails * (1 - 1e-5)).all()


def test_a_jitted_function_does_not_get_integer_arithmetic():
    numba = pytest.importorskip("numba")
    assert_inverts(
        Discrete(pmf=numba.njit(lambda k: k**-2 if k > 0 else 0.0)),
        lambda k: 1 - special.zeta(2, k + 1.0) / special.zeta(2),
    )
    indexed = Discrete(pmf=numba.njit(lambda k: (1.0, 1.0)[k] if k < 2 else 0.0), domain=(0, 5))
    assert_inverts(indexed, stats.randint(0, 2).cdf)


def test_mass_past_int64_is_kept_and_announced():
    with pytest.warns(RuntimeWarning, match="0.109 of the mass"):
        sampler = Discrete(pmf=lambda k: k**-1.05, domain=(1, np.inf))
    first, beyond = (float(mass / mpmath.zeta(1.05)) for mass in (1, mpmath.zeta(1.05, 2**63)))
    k = sampler.from_uniforms([first - 1e-10, first + 1e-10, 1 - beyond - 1e-10, 1 - beyond + 1e-10])
    assert k[0] == 1 and k[1] == 2 and 2**62 < k[2] < k[3] == 2**63 - 1


def test_pmf_and_weights_agree_at_ties():
    u = [0.25, 0.5, 0.75]
    assert Discrete(pmf=np.ones_like, domain=(0, 3)).from_uniforms(u).tolist() == [1, 2, 3]
    assert Discrete([1, 1, 1, 1]).from_uniforms(u).tolist() == [1, 2, 3]


def test_mapping():
    sampler = Discrete({"a": 1, 2: 0, None: 3})
    assert sampler.from_uniforms([0.2, 0.25, 0.9]).tolist() == ["a", None, None]
    assert np.array_equal(
        Discrete({5: 1, 7: 2}).sample(99, rng=1), Discrete([1, 2], [5, 7]).sample(99, rng=1)
    )


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"pmf": lambda k: 1 / (k + 1)}, ValueError, "does not sum"),
        ({"pmf": lambda k: 1 / ((k + 2) * np.log(k + 2))}, ValueError, "does not sum"),
        ({"pmf": lambda k: 1}, ValueError, "does not sum"),
        ({"pmf": lambda k: 1 / k**2}, ValueError, r"pmf\(0\) is infinite"),
        ({"pmf": lambda k: 100.0**k / special.factorial(k)}, ValueError, r"pmf\(155\) is infinite"),
        ({"pmf": lambda k: math.comb(2000, k), "domain": (0, 2000)}, ValueError, "overflows"),
        ({"pmf": lambda k: np.where(k == 4, np.nan, 0.5**k)}, ValueError, r"pmf\(4\) is NaN"),
        (
            {"pmf": lambda k: special.gamma(k + 1) / special.gamma(k + 3.5)},
            ValueError,
            "drops to 0 after 168",
        ),
        ({"pmf": np.cos}, ValueError, r"pmf\(2\) = -0.416147 is negative"),
        ({"pmf": np.zeros_like}, ValueError, "zero at all"),
        ({"pmf": lambda k: (k % 2) / (1 + k) ** 2}, ValueError, "limit of 16777216"),
        ({"pmf": np.ones_like, "domain": (2**60, 2**60 + 5)}, ValueError, "2..53"),
        ({"pmf": np.ones_like, "domain": (0.2, 0.8)}, ValueError, "empty"),
        ({"pmf": np.ones_like, "domain": (0, np.nan)}, ValueError, "empty"),
        ({"pmf": np.ones_like, "domain": (0, 2**70)}, ValueError, "int64"),
        ({"pmf": 3}, TypeError, "function"),
        ({"pmf": abs, "weights": [1]}, TypeError, "exactly one"),
        ({"weights": abs}, TypeError, "pmf="),
        ({"weights": [1], "domain": (0, 1)}, TypeError, "domain"),
        ({"weights": {"a": 1, "b": -1}}, ValueError, r"weights\['b'\] is negative"),
        ({"weights": {}}, ValueError, "non-empty"),
        ({"weights": {1: 1}, "values": [1]}, TypeError, "keys"),
    ],
)
def test_bad_masses(arguments, kind, words):
    with pytest.raises(kind, match=words):
        Discrete(**arguments)
