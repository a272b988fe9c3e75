"""Mass functions that are given as logarithms."""

import math

import numpy as np
import pytest
from scipy import special, stats

from lcgrand import Discrete

U = np.array([1e-7, 0.003, 0.21, 0.49, 0.83, 0.9993])
INF = np.inf

CASES = {
    "overflows": (lambda k: k * np.log(5000) - special.gammaln(k + 1), None, stats.poisson(5000).ppf),
    "underflows": (lambda k: -1e5 - k / 7, None, lambda u: stats.geom(-np.expm1(-1 / 7)).ppf(u) - 1),
    "far tail": (lambda k: -k, (3000, INF), lambda u: stats.geom(-np.expm1(-1)).ppf(u) + 2999),
    "power law": (lambda k: 900 - 3 * np.log(k), (1, INF), stats.zipf(3).ppf),
    "lgammas that cancel": (
        lambda k: special.gammaln(k) - special.gammaln(k + 3.5),
        (1, INF),
        stats.yulesimon(2.5).ppf,
    ),
    "-inf outside": (stats.binom(40, 0.3, loc=-9).logpmf, (-INF, INF), stats.binom(40, 0.3, loc=-9).ppf),
    "far and narrow": (
        lambda k: -np.abs(k + 123_456_789_012),
        (-INF, INF),
        lambda u: stats.dlaplace(1).ppf(u) - 123_456_789_012,
    ),
    "two far modes": (
        lambda k: np.logaddexp(-50 * np.abs(k - 7_654_321), -50 * np.abs(k - 9_876_543_210)),
        None,
        lambda u: np.where(u < 0.5, 7_654_321, 9_876_543_210),
    ),
    "of one integer": (lambda k: k * math.log(3e4) - math.lgamma(k + 1), None, stats.poisson(3e4).ppf),
    "gets slower": (lambda k: k * math.log(3) - math.log(math.factorial(k)), None, stats.poisson(3).ppf),
}


@pytest.mark.parametrize("name", CASES)
def test_quantiles(name):
    logpmf, domain, ppf = CASES[name]
    assert Discrete(logpmf=logpmf, domain=domain).from_uniforms(U).tolist() == ppf(U).tolist()


def test_holes_are_never_drawn():
    x = Discrete(logpmf=lambda k: np.where(k % 10, 800.0, -INF), domain=(1, 200_000)).sample(9999, rng=1)
    assert (x % 10).all()


def test_large_logarithms_warn_of_their_rounding():
    with pytest.warns(RuntimeWarning, match="rounding of logpmf"):
        Discrete(logpmf=lambda k: 1e10 - k / 3, domain=(0, 999))


def test_an_open_end_warns_of_a_uniform_of_one():
    with pytest.warns(RuntimeWarning, match="unbounded tail"):
        Discrete(logpmf=np.negative).from_uniforms([1.0])


@pytest.mark.parametrize(
    ("logpmf", "words"),
    [
        (lambda k: 0 * k, "does not sum"),
        (lambda k: k, "do not sum"),
        (lambda k: np.log1p(k) * 60, "does not sum"),
        (lambda k: -np.log1p(k), "does not sum"),
        (lambda k: k - INF, "logpmf is -inf at all"),
        (lambda k: np.where(k == 3, np.nan, -k), r"logpmf\(3\) is NaN"),
        (lambda k: np.where(k == 3, INF, -k), r"logpmf\(3\) is infinite"),
        (lambda k: 1e17 - k, "too few digits"),
    ],
)
def test_refusals(logpmf, words):
    with pytest.raises(ValueError, match=words):
        Discrete(logpmf=logpmf)


def test_one_form_at_a_time():
    with pytest.raises(TypeError, match="exactly one"):
        Discrete(pmf=np.exp, logpmf=np.negative)


@pytest.mark.parametrize(
    ("period", "far", "width"), [(7, 1234567, 200), (3, 12345678, 2000), (10, 7654321, 2000)]
)
def test_a_far_mode_among_holes(period, far, width):
    def logpmf(k):
        both = np.logaddexp(-((k - 500) ** 2) / width, -((k - far) ** 2) / width)
        return np.where(k % period == 0, both, -np.inf)

    k = np.add.outer([500, far], np.arange(-400, 400)).ravel()
    masses, levels = np.exp(logpmf(k)), [0.1, 0.26, 0.74, 0.9]
    expected = k[np.searchsorted(masses.cumsum() / masses.sum(), levels)]
    np.testing.assert_array_equal(Discrete(logpmf=logpmf).from_uniforms(levels), expected)
