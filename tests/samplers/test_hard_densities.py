"""Densities with no hints: the corpus, and random ones of each kind that is hard to search."""

import math

import numpy as np
import pytest
from samplers.corpus import (
    CORPUS,
    accept_reject_verdict,
    bell,
    by_quad,
    histogram,
    inversion_verdict,
    mixture,
    u_error,
)
from samplers.densities import count_fits
from scipy import special, stats

from lcgrand import AcceptReject, Inversion, Transform
from lcgrand.samplers._density import mass
from lcgrand.samplers._density.audit import Findings

REFUSED = {"single slit, whole line", "high power"}
#: Left to `make test-long`, since each takes seconds. Others here are of the same kinds.
SLOW = {
    "single slit, whole line",
    "finite difference",
    "detector channels",
    "detuned Fejer",
    "NFW mass",
    "Langevin",
}
U = (np.arange(20_000) + 0.3) / 20_000
seeds = pytest.mark.parametrize("seed", range(6))


def assert_inverted(cdf, resolution=1e-10, /, **arguments):
    sampler = Inversion(**arguments, u_resolution=resolution)
    # The references' own rounding is under 1e-13.
    assert u_error(sampler, cdf, U) - 1e-13 <= sampler.u_error <= resolution


def assert_both_right(cdf, **arguments):
    assert_inverted(cdf, **arguments)
    assert accept_reject_verdict(arguments, cdf) == "right"


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] * (name in SLOW)) for name in CORPUS]
)
def test_corpus(name):
    expected = "refused" if name in REFUSED else "right"
    assert inversion_verdict(*CORPUS[name]) == accept_reject_verdict(*CORPUS[name]) == expected


@pytest.mark.parametrize("sampler", [Inversion, AcceptReject])
@pytest.mark.parametrize("domain", [None, (0, 1)])
def test_a_refusal_counts_every_evaluation(sampler, domain):
    sizes = []

    def pdf(x):
        sizes.append(len(x))
        return np.zeros(len(x))

    with pytest.raises(ValueError, match="zero density") as refusal:
        sampler(pdf=pdf, domain=domain)
    assert f"all {sum(sizes)} points" in str(refusal.value)


@pytest.mark.parametrize(
    "arguments",
    [
        {"domain": [(0, 1)] * 2},
        {"proposal": stats.norm()},
        {"proposal": stats.multivariate_normal([0, 0]), "bound": 1},
    ],
)
def test_a_box_or_a_proposal_counts_every_evaluation(arguments):
    sizes = []
    with pytest.raises(ValueError, match="zero density") as refusal:
        AcceptReject(lambda x: sizes.append(len(x)) or np.zeros(len(x)), **arguments)
    assert f"all {sum(sizes)} points" in str(refusal.value)


def test_verdicts_see_a_slightly_wrong_sampler():
    assert inversion_verdict({"pdf": stats.norm.pdf}, stats.norm(1e-9).cdf) == "wrong"
    assert accept_reject_verdict({"pdf": stats.norm.pdf}, stats.norm(0.03).cdf) == "wrong"


def random_threshold(rng):
    edge, power, side = 10 ** rng.uniform(-3, 4), rng.uniform(-0.6, 3), rng.choice([-1, 1])
    scale = edge * 10 ** rng.uniform(-2.5, 0.5)
    domain = (0, np.inf) if side > 0 and rng.random() < 0.5 else None

    def pdf(x):
        return (side * (x - edge)) ** power * np.exp(-side * (x - edge) / scale)

    function = special.gammainc if side > 0 else special.gammaincc
    return lambda x: function(power + 1, np.maximum(side * (x - edge), 0) / scale), {
        "pdf": pdf,
        "domain": domain,
    }


def random_poles(rng):
    poles, powers = rng.uniform(-5, 5, (3, 1)), rng.uniform(0.4, 0.95, (3, 1))

    def area(x):
        return (np.sign(x - poles) * abs(x - poles) ** powers / powers).sum(axis=0)

    arguments = {"pdf": lambda x: (abs(x - poles) ** (powers - 1)).sum(axis=0), "domain": (-6, 6)}
    return lambda x: (area(x) - area(-6)) / (area(6) - area(-6)), arguments


def random_lines(rng):
    """Lines down to the width that docs/densities.md promises, on a background."""
    top = 10 ** rng.uniform(-3, 5)
    terms = [(1, stats.expon(0, top / 6))]
    for _ in range(rng.integers(1, 4)):
        terms.append(
            (10 ** rng.uniform(-3, 0), stats.norm(rng.uniform(0, top), top * 10 ** rng.uniform(-5.7, -4)))
        )
    arguments = {"pdf": lambda x: sum(weight * term.pdf(x) for weight, term in terms), "domain": (0, top)}
    return mixture(*terms, domain=(0, top)), arguments


def random_modes(rng):
    sigma = 10 ** rng.uniform(-3, 3)
    far = sigma * rng.choice([-1, 1]) * 10 ** rng.uniform(2, 5)
    cdf = mixture((1, stats.norm(0, sigma)), (1, stats.norm(far, sigma)))
    return cdf, {"pdf": lambda x: bell(x, 0, sigma) + bell(x, far, sigma)}


def random_histogram(rng):
    bins = int(10 ** rng.uniform(2, 4.5))
    edges = rng.normal() + np.arange(bins + 1) * 10 ** rng.uniform(-2, 1)
    pdf, cdf = histogram(np.bincount(rng.integers(bins, size=rng.integers(2, 60)), minlength=bins), edges)
    return cdf, {"pdf": pdf, "domain": (edges[0], edges[-1])}


KINDS = [random_threshold, random_poles, random_lines, random_modes, random_histogram]


@seeds
@pytest.mark.parametrize("kind", KINDS)
def test_random_density(kind, seed):
    cdf, arguments = kind(np.random.default_rng(seed))
    assert_both_right(cdf, **arguments)


@pytest.mark.parametrize("place", np.random.default_rng(1).uniform(0, 3000, 8).round(3))
def test_line_has_its_share_wherever_it_lies(place):
    def pdf(x):
        return 0.1 * stats.norm.pdf(x, place, 0.01) + np.exp(-x / 500) / 500

    share = (0.1 + math.exp(-place / 500) * 2 * math.sinh(0.1 / 500)) / (1.1 - math.exp(-6))
    assert np.diff(Inversion(pdf=pdf, domain=(0, 3000)).cdf([place - 0.1, place + 0.1])) == pytest.approx(
        share
    )
    x = AcceptReject(pdf, domain=(0, 3000)).sample(20_000, rng=1)
    assert count_fits(np.sum(abs(x - place) < 0.1), len(x), share)


def test_it_is_the_audit_that_finds_a_far_mode(monkeypatch):
    arguments = CORPUS["far second mode"][0]
    assert Inversion(**arguments).cdf(100) == pytest.approx(0.5)
    monkeypatch.setattr(mass, "audit", lambda *_: Findings(np.empty(0), 0.0, 0.0))
    assert Inversion(**arguments).cdf(100) == pytest.approx(1)


@pytest.mark.parametrize("form", ["pdf", "cdf"])
def test_u_error_of_a_fine_histogram_is_not_optimistic(form):
    counts, edges = np.histogram(np.random.default_rng(0).normal(size=10**6), 10_000)
    pdf, cdf = histogram(counts, edges)
    assert_inverted(cdf, 1e-6, **{form: pdf if form == "pdf" else cdf})


def test_a_scalar_function_gets_a_smaller_audit():
    counts = [0, 0]

    def on_arrays(x):
        counts[0] += len(x)
        return np.exp(-x * x)

    def on_numbers(x):
        counts[1] += 1
        return math.exp(-x * x)

    Inversion(pdf=on_arrays), Inversion(pdf=on_numbers)
    assert counts[1] < 15_000 and 25_000 < counts[0] < 35_000


def test_a_window_of_nan_that_only_the_audit_sees_is_reported():
    with pytest.raises(ValueError, match=r"pdf\(0\.3141.*NaN"):
        Inversion(pdf=lambda x: np.where(abs(x - 0.31415) < 2e-5, np.nan, 1.0), domain=(0, 1))


@pytest.mark.parametrize("high", [3, 30, np.inf])
def test_a_cdf_formula_is_truncated(high):
    assert_inverted(
        stats.truncexpon(min(high, 99) - 1, 1).cdf, cdf=lambda x: 1 - np.exp(-x), domain=(1, high)
    )


def test_a_cdf_that_starts_above_zero_at_zero_is_still_in_question():
    with pytest.raises(ValueError, match="for an atom"):
        Inversion(cdf=lambda x: 1 - 0.7 * np.exp(-x), domain=(0, np.inf))


def test_a_cdf_may_overflow_after_its_mass():
    assert_inverted(stats.mielke(10.4, 4.6).cdf, cdf=stats.mielke(10.4, 4.6).cdf)


def test_a_jitted_function_of_numbers():
    numba = pytest.importorskip("numba")
    function = numba.njit(lambda x: math.exp(-x * x))
    assert_both_right(stats.norm(0, 0.5**0.5).cdf, pdf=function)
    expected = Transform(lambda x: np.exp(-x * x), stats.norm()).sample(5, rng=1)
    assert Transform(function, stats.norm()).sample(5, rng=1) == pytest.approx(expected)


def test_an_overflow_inside_scipy_does_not_escape():
    beta, limit = stats.beta(0.01, 1e20), stats.gamma(0.01, 0, 1e-20)
    assert Inversion(pdf=beta.pdf, domain=(0, 1)).cdf(1e-30) == pytest.approx(limit.cdf(1e-30), abs=1e-8)


@pytest.mark.filterwarnings("ignore:the rounding of pdf")
@pytest.mark.parametrize(("width", "floor"), [(1e-3, 0), (1e-4, 0), (1e-3, 0.02)])
def test_cancellation_under_a_narrow_peak(width, floor):
    def peak(x):
        return floor + np.exp(-((x / width) ** 2))

    cdf = by_quad(lambda x: np.sinc(x / 2 / np.pi) ** 2 * peak(x), 0, width, 3 * width, 8 * width, 3)
    sampler = Inversion(pdf=lambda x: (1 - np.cos(x)) / x**2 * peak(x), domain=(0, 3))
    assert u_error(sampler, cdf, U[::100]) <= sampler.u_error < 1e-5


@pytest.mark.parametrize(
    ("pdf", "domain", "cdf"),
    [
        (lambda x: 1 - x / np.hypot(1, x), (0, np.inf), lambda x: 1 - 1 / (x + np.hypot(1, x))),
        (lambda x: 1 + x / np.hypot(1, x), (-np.inf, 0), lambda x: 1 / (np.hypot(1, x) - x)),
        (
            lambda x: np.log(1 + x**-2.0),
            (0, np.inf),
            lambda x: (x * np.log1p(x**-2.0) + 2 * np.arctan(x)) / np.pi,
        ),
    ],
)
def test_cancellation_in_a_heavy_tail(pdf, domain, cdf):
    assert_both_right(cdf, pdf=pdf, domain=domain)


@pytest.mark.parametrize("sampler", [Inversion, AcceptReject])
def test_a_tail_hidden_by_an_overflow_is_refused(sampler):
    with pytest.raises(ValueError, match=r"overflows and drops to 0 at 702\.7"):
        sampler(pdf=lambda x: np.exp(x) / (1 + np.exp(x)) ** 1.01)


def test_a_slight_hidden_tail_counts_as_error():
    with pytest.warns(RuntimeWarning, match="u_error"):
        sampler = Inversion(pdf=lambda x: np.exp(x) / (1 + np.exp(x)) ** 1.025)
    assert u_error(sampler, lambda x: -np.expm1(-0.025 * np.logaddexp(0, x)), U) <= sampler.u_error < 1e-7


def test_a_step_made_by_an_overflow_hides_nothing():
    cdf = stats.truncpareto(1, np.pi).cdf
    assert_inverted(cdf, pdf=lambda x: x**-2.0 / (1 + np.exp((x - np.pi) / 1e-25)), domain=(1, np.inf))


@pytest.mark.parametrize(("first", "second"), [(0, 2460000.5), (2460000.5, 3370000.7)])
def test_like_modes_a_million_widths_apart(first, second):
    cdf = mixture((1, stats.norm(first, 2)), (1, stats.norm(second, 2)))
    assert_both_right(cdf, pdf=lambda x: stats.norm.pdf(x, first, 2) + stats.norm.pdf(x, second, 2))


def test_outlying_bins_of_a_fine_histogram_with_no_domain():
    pdf, cdf = histogram(*np.histogram(np.random.default_rng(0).lognormal(size=3000), 100_000))
    assert_inverted(cdf, pdf=pdf)


@pytest.mark.parametrize("edge", [1.12, -3.3, 511e3])
@pytest.mark.parametrize("shape", [0.5, 1.5])
def test_a_cdf_may_be_nan_outside_its_support(edge, shape):
    rising, falling = stats.weibull_min(shape, edge), stats.weibull_max(shape, edge)
    assert_inverted(rising.cdf, cdf=lambda x: 1 - np.exp(-((x - edge) ** shape)))
    assert_inverted(falling.cdf, cdf=lambda x: np.exp(-((edge - x) ** shape)))


def test_a_cdf_that_turns_to_nan_on_its_way_is_refused():
    with pytest.raises(ValueError, match="nan is not a probability"):
        Inversion(cdf=lambda x: np.where(x < -1, np.nan, special.ndtr(x)))


@pytest.mark.parametrize("proposal", [stats.cauchy(), stats.norm(0, 2)])
def test_a_far_mode_that_the_proposal_never_reaches_is_reported(proposal):
    with pytest.raises(ValueError, match="no usable bound"):
        AcceptReject(lambda x: bell(x, 0, 1) + bell(x, 12345, 1), proposal=proposal)


def test_the_bound_for_a_proposal_covers_a_narrow_line():
    def pdf(x):
        return 1 + 9 * bell(x, 1961.357, 0.01)

    _, counts = AcceptReject(pdf, proposal=stats.uniform(0, 3000)).sample_with_stats(10_000, rng=1)
    assert count_fits(10_000, counts.trials, 0.1)


def test_u_error_allows_for_the_kinks_of_a_cdf():
    _, cdf = histogram(*np.histogram(np.random.default_rng(0).lognormal(size=200_000), 100_000))
    sampler = Inversion(cdf=cdf, u_resolution=1e-6)
    assert u_error(sampler, cdf, (np.arange(2 * 10**6) + 0.3) / 2e6) <= sampler.u_error <= 1e-6
