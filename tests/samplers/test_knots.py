"""Tables and histograms are inverted exactly, and bad ones are refused by place."""

import copy
import pickle
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from samplers.densities import fits, uniforms
from scipy import integrate, stats

from lcgrand import AcceptReject, Inversion


def table_cdf(knots, heights, x):
    """In exact fractions."""
    knots, heights = [*map(Fraction, knots)], [*map(Fraction, heights)]

    def area(end):
        total = 0
        for left, right, first, last in zip(knots, knots[1:], heights, heights[1:], strict=False):
            d = min(max(end, left), right) - left
            total += d * (first + (last - first) * d / (right - left) / 2)
        return total

    return np.array([float(area(Fraction(each)) / area(knots[-1])) for each in x])


def test_histogram_is_scipys(backend):
    counts, edges = np.histogram(np.random.default_rng(1).gamma(2, size=3000), np.geomspace(0.01, 12, 200))
    sampler, peer = Inversion(histogram=(counts, edges)), stats.rv_histogram((counts, edges), density=False)
    x = sampler.sample(20_000, rng=3)
    assert np.allclose(peer.cdf(x), uniforms(3, 20_000), rtol=0, atol=1e-14)
    assert np.allclose(sampler.cdf(x), peer.cdf(x), rtol=0, atol=1e-14)
    assert np.allclose(sampler.pdf(x), peer.pdf(x), rtol=1e-13)
    assert np.allclose(Inversion(peer).sample(20_000, rng=3), x, rtol=1e-11)


@pytest.mark.parametrize("scale", [1, 1e-300, 1e307])
def test_table_is_exact(scale, backend):
    knots, heights = [-3, -1, 0, 0.5, 2, 2.001, 7], np.array([0, 2, 2, 0, 0, 9, 9 + 1e-9])
    sampler, u = Inversion(table=(knots, heights * scale)), np.append(uniforms(1, 200), [1e-15, 1 - 1e-15])
    x = sampler.ppf(u)
    assert np.allclose(table_cdf(knots, heights, x), u, rtol=0, atol=1e-15)
    assert np.allclose(sampler.cdf(x), u, rtol=0, atol=1e-15)
    assert np.allclose(sampler.pdf(x), np.interp(x, knots, heights) / integrate.trapezoid(heights, knots))
    assert sampler.u_error == 0 and sampler.ppf([0, 1]).tolist() == [-3, 7]


@pytest.mark.parametrize("start", [-2.0, -1.0, 2.0**50])
def test_no_value_falls_in_an_empty_bin(start, backend):
    edges = start + np.arange(6)
    sampler = Inversion(histogram=([1, 0, 1, 0, 0], edges))
    u = np.append(uniforms(1, 1000), [0, np.nextafter(0.5, 0), 0.5, 1])
    assert not np.histogram(sampler.from_uniforms(u), edges)[0][[1, 3, 4]].any()


@pytest.mark.parametrize("domain", [(0.25, 2.5), (1.25, 1.5), (-5, 1), (2, np.inf)])
def test_domain_cuts_the_knots(domain):
    u = uniforms(1, 100)
    for form in {"table": ([0, 1, 2, 4], [1, 3, 0.5, 2])}, {"histogram": ([1, 3, 2], [0, 1, 2, 4])}:
        whole = Inversion(**form)
        low, high = whole.cdf(domain)
        assert np.allclose(
            Inversion(**form, domain=domain).ppf(u), whole.ppf(low + u * (high - low)), atol=1e-13
        )


def test_a_million_knots_add_up_exactly_in_linear_memory():
    peaks = []
    for n in 10**5, 10**6:
        counts, edges = np.full(n, 0.1), np.arange(n + 1.0)
        tracemalloc.start()
        sampler = Inversion(histogram=(counts, edges))
        peaks.append(tracemalloc.get_traced_memory()[1] / n)
        tracemalloc.stop()
        assert np.allclose(sampler.sample(1000, rng=1) / n, uniforms(1, 1000), rtol=0, atol=1e-15)
    assert max(peaks) < 100


def test_a_table_serves_as_a_proposal():
    proposal = Inversion(table=([0, 0.3, 1], [1, 3, 1]))
    assert fits(
        AcceptReject(stats.beta(2, 4).pdf, proposal=proposal).sample(20_000, rng=1), stats.beta(2, 4).cdf
    )


SPECTRUM = np.random.default_rng(1).gamma(2, size=3000), np.geomspace(0.01, 12, 40)


@pytest.mark.parametrize(
    "store",
    [np.asarray, np.float32, lambda h: [float(f"{each:.6g}") for each in h], lambda h: 7 * h],
    ids=["float64", "float32", "six digits", "not normalised"],
)
def test_heights_of_unequal_bins_are_not_taken_for_counts_silently(store):
    heights, edges = np.histogram(*SPECTRUM, density=True)
    histogram = np.float64(store(heights)), edges
    with pytest.warns(RuntimeWarning, match="density=True") as caught:
        unsaid = Inversion(histogram=(store(heights), edges))
    assert caught[0].filename == __file__
    assert np.array_equal(unsaid.cdf(edges), Inversion(histogram=histogram, density=False).cdf(edges))
    for density, sampler in (True, Inversion(histogram=histogram, density=True)), (False, unsaid):
        copied = pickle.loads(pickle.dumps(sampler))  # and does not warn again
        peer = stats.rv_histogram(histogram, density=density)
        assert np.allclose(copied.cdf(edges), peer.cdf(edges), rtol=0, atol=1e-14)


def test_whole_counts_and_equal_bins_need_no_warning():
    Inversion(histogram=np.histogram(*SPECTRUM))
    for edges in np.linspace(100, 101, 31, dtype=np.float32), [-np.inf, *np.linspace(0, 1, 29), np.inf]:
        assert Inversion(histogram=([0, *[0.5] * 28, 0], edges)).cdf(200) == 1


@pytest.mark.parametrize(
    "form",
    [
        {"table": ([0, 1, 1, 2], [1, 1, 3, 3])},
        {"table": ([0, 0, 1, 1, 1, 2, 2], [0, 1, 1, 2, 3, 3, 0])},
        {"table": ([-1, 0, 0, 1, 1, 2, 2, 3], [-1, -1, 1, 1, 3, 3, -1, np.nan]), "domain": (0, 2)},
        {"histogram": ([0, 1, 3, 0], [-np.inf, 0, 1, 2, np.inf])},
        {"histogram": ([0, 1, 0, 3, 0], [0, 0, 1, 1, 2, 2])},
        {"histogram": ([0, 0, 1, 3, 0, 0], [-np.inf, -np.inf, 0, 1, 2, 2, np.inf]), "domain": (-5, 5)},
        {"histogram": ([0, 1, np.nan, 3], [-np.inf, 0, 1, 1, 2]), "density": True},
        {"histogram": ([9, 1, 3, 9], [-np.inf, 0, 1, 2, np.inf]), "domain": (0, 2)},
        {"histogram": ([-2, 1, 3, -1], [-1, 0, 1, 2, 3]), "domain": (0, 2)},
        {"histogram": ([-2, 1, 3], [-1, 0, 1, 4]), "domain": (0, 2), "density": True},
    ],
    ids=str,
)
@pytest.mark.parametrize("step", [1, -1], ids=["rising", "falling"])
def test_one_step_density_however_it_is_stored(form, step):
    stored = {
        key: tuple(each[::step] for each in value) if key in ("table", "histogram") else value
        for key, value in form.items()
    }
    sampler, u = copy.deepcopy(Inversion(**stored)), uniforms(1, 200)
    assert sampler.cdf([-1, 0, 1, 1.5, 2, 3]).tolist() == [0, 0, 0.25, 0.625, 1, 1]
    assert sampler.pdf([-1, 0, 0.5, 1, 2, 3]).tolist() == [0, 0.25, 0.25, 0.75, 0.75, 0]
    assert sampler.ppf([0, 1]).tolist() == [0, 2]
    assert np.allclose(sampler.sample(200, rng=1), np.interp(u, [0, 0.25, 1], [0, 1, 2]), rtol=0, atol=1e-15)


def test_jumps_between_slopes_are_exact():
    knots, heights, x = [0, 1, 1, 3, 3, 4], [0, 2, 5, 1, 0, 2], np.linspace(0, 4, 17)
    pieces = [(1, [0, 1], [0, 2]), (6, [1, 3], [5, 1]), (1, [3, 4], [0, 2])]
    exact = sum(area * table_cdf(*piece, x) for area, *piece in pieces) / 8
    sampler = Inversion(table=(knots, heights))
    assert np.allclose(sampler.cdf(x), exact, rtol=0, atol=1e-15)
    assert np.allclose(sampler.ppf(exact), x, rtol=0, atol=1e-7)  # a square root, where the density is 0


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_domain_may_pass_a_knot_by_its_rounding(dtype, sign):
    x = sign * np.linspace(0, 1, 11).astype(dtype)
    assert abs(float(x[3])) > 0.3
    for form in {"histogram": ([-1] * 3 + [1] * 7, x)}, {"table": (x, [-1] * 3 + [1] * 8)}:
        sampler = Inversion(**form, domain=sorted([sign * 0.3, sign]))
        assert sampler.ppf(0.5) == pytest.approx(sign * 0.65)


def test_a_table_may_turn_negative_between_the_domain_and_the_next_knot():
    sampler = Inversion(table=([0, 1, 2], [-1, 1, -3]), domain=(0.5, 1.25))
    x = np.linspace(0.5, 1.25, 7)
    assert np.allclose(sampler.cdf(x), table_cdf([0.5, 1, 1.25], [0, 1, 0], x), rtol=0, atol=1e-15)


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"table": ([0, 2, 1], [1, 1, 1])}, ValueError, r"x\[2\] = 1 is below x\[1\]"),
        ({"table": ([3, 1, 2], [1, 1, 1])}, ValueError, r"x\[2\] = 2 is above x\[1\]"),
        ({"table": ([1, 1], [1, 1])}, ValueError, "span an interval"),
        ({"table": ([0, 1, 1, 1, 2], [1, 1, 9, 1, 1])}, ValueError, "peak of no width at x = 1"),
        ({"table": ([0, np.inf], [1, 0])}, ValueError, r"x\[1\] is inf"),
        ({"table": ([3, 2, 1, 0], [1, -1, 1, 1]), "domain": (1, 3)}, ValueError, r"density\[1\] is negative"),
        ({"table": ([0, 1, 2], [-1, 1, 1]), "domain": (0.4, 2)}, ValueError, r"density\[0\] is negative"),
        ({"table": ([0, 1], [1, 1]), "density": True}, TypeError, "histogram="),
        ({"histogram": ([1], [0, 1]), "density": [0.5]}, TypeError, "True or False"),
        ({"histogram": ([1, 1, -1], [0, 1, 2, 3]), "domain": (1, 2.001)}, ValueError, r"counts\[2\] is neg"),
        ({"histogram": ([1, 1, 2], [2, 1, 0, 0])}, ValueError, r"counts\[2\] is 2, but its bin at 0 has no"),
        (
            {"histogram": ([1, 1], [np.inf, 1, 0]), "domain": (0, 5)},
            ValueError,
            r"counts\[0\].*infinite edge",
        ),
        ({"histogram": ([0, 0], [-np.inf, 0, np.inf])}, ValueError, "all zero"),
        ({"table": ([0, np.nan, 1], [1, 1, 1])}, ValueError, r"x\[1\] is nan"),
        ({"table": ([0, 1, 2], [1, -1, 1])}, ValueError, r"density\[1\] is negative"),
        ({"table": ([0, 1, 2], [1, 1, np.nan])}, ValueError, r"density\[2\] is NaN"),
        ({"table": ([0, 1, 2], [1, 1])}, ValueError, "3 entries and density has 2"),
        ({"table": ([0, 1], [0, 0])}, ValueError, "all zero"),
        ({"table": ([0], [1])}, ValueError, "at least two"),
        ({"table": [0, 1]}, TypeError, "pair of arrays"),
        ({"table": (range(10**12), range(10**12))}, ValueError, "limit is 10000000"),
        ({"histogram": (range(10**7 + 1), range(10**7 + 2))}, ValueError, "limit is 10000000"),
        ({"histogram": ([0, 1, 2], [1, 1])}, ValueError, "one more"),
        ({"histogram": ([1, np.inf], [0, 1, 2])}, ValueError, r"counts\[1\] is infinite"),
        ({"histogram": ([1, 1], [0, 1, np.inf])}, ValueError, r"counts\[1\].*infinite edge"),
        ({"histogram": ([1, 0], [0, 1, 2]), "domain": (1, 2)}, ValueError, "empty"),
        ({"histogram": ([1, 1], [0, 1, 2]), "domain": (3, 4)}, ValueError, "empty"),
        ({"histogram": ([1], [0, 1]), "pdf": abs}, TypeError, "exactly one"),
    ],
)
def test_bad_knots(arguments, kind, words):
    with pytest.raises(kind, match=words):
        Inversion(**arguments)
