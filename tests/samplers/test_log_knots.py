"""Tables that are power laws or exponentials between knots, against mpmath's closed forms."""

from itertools import pairwise

import mpmath as mp
import numpy as np
import pytest
from samplers.densities import fits
from scipy import stats

import lcgrand
from lcgrand import AcceptReject, Inversion

U = np.array([1e-250, 1e-30, 1e-9, 0.01, 0.3, 0.5, 0.77, 0.999, 1 - 1e-12])


def exact(knots, heights, interpolation):
    """The cdf and the density, to 60 digits."""

    def piece(a, b, left, right, x):
        if interpolation == "log-linear":
            rate = mp.log(right / left) / (b - a)
            return left * (mp.expm1(rate * (x - a)) / rate if rate else x - a), left * mp.exp(rate * (x - a))
        power, t = mp.log(right / left) / mp.log(b / a), mp.log(x / a)
        return left * a * (mp.expm1((power + 1) * t) / (power + 1) if power != -1 else t), left * mp.exp(
            power * t
        )

    points = sorted(zip(map(mp.mpf, knots), map(mp.mpf, heights), strict=True), key=lambda point: point[0])
    pieces = [(a, b, left, right) for (a, left), (b, right) in pairwise(points) if a < b]

    def both(x):
        with mp.workdps(60):
            x, total = mp.mpf(float(x)), sum(piece(*each, each[1])[0] for each in pieces)
            below = sum(piece(*each, min(x, each[1]))[0] for each in pieces if x > each[0])
            height = sum(piece(*each, x)[1] for each in pieces if each[0] <= x < each[1])
            return float(below / total), float(height / total)

    return lambda x: np.array([both(each) for each in x]).T


TABLES = {
    "spectrum": ([1, 3, 50, 1e4], [0.2, 5, 1e-3, 1e-9], "log-log"),
    "one over x": ([1, 4, 1024], [1, 1 / 4, 1 / 1024], "log-log"),
    "one over x for 500 decades": ([1e-250, 1e250], [1e250, 1e-250], "log-log"),
    **{f"power -1 {d:+g}": ([1, 1e6], [1, 1e6 ** (d - 1)], "log-log") for d in (1e-15, -1e-12, 1e-8, -1e-4)},
    "flat for 590 decades": ([1e-300, 1e290], [1, 1], "log-log"),
    "steep rise": ([1e-200, 1e200], [1e-300, 1e300], "log-log"),
    "steep fall": ([1, 2], [1e300, 1e-300], "log-log"),
    "masses out of range": ([1e-300, 1e-290, 1e-280], [1e-300, 1e-308, 1e-320], "log-log"),
    "close knots": ([1e9, 1e9 + 1, 1e9 + 2], [1, 5, 2], "log-log"),
    "jump": ([1, 2, 2, 4], [1, 2, 8, 1], "log-log"),
    "descending": ([100, 10, 1], [1e-3, 1, 2], "log-log"),
    "exponentials": ([-3, 0, 0.5, 9], [1e-3, 2, 2, 1e-7], "log-linear"),
    "nearly flat": ([0, 1], [1, 1 + 1e-13], "log-linear"),
    "steep exponentials": ([0, 1, 3], [1e-300, 1e300, 1e-300], "log-linear"),
    "wide": ([-1e290, 0, 1e290], [1e300, 1e305, 1e290], "log-linear"),
}


@pytest.mark.parametrize("name", TABLES)
def test_quantiles_cdf_and_density(name):
    knots, heights, interpolation = TABLES[name]
    sampler = Inversion(table=(knots, heights), interpolation=interpolation)
    truth, x = exact(*TABLES[name]), sampler.ppf(U)
    assert (np.diff(x) >= 0).all() and min(knots) <= x[0] and x[-1] < max(knots)
    # Each u is met to 1e-12 of itself, or else within a few floats.
    step = 3 * np.spacing(np.abs(x))
    assert (truth(x - step)[0] <= U * (1 + 1e-12)).all() and (truth(x + step)[0] >= U * (1 - 1e-12)).all()
    cdf, pdf = truth(x)
    assert np.allclose(sampler.cdf(x), cdf, rtol=1e-12, atol=1e-299)
    assert np.allclose(sampler.pdf(x), pdf, rtol=2e-12, atol=1e-305)
    assert sampler.u_error == 0 and sampler.cdf([-np.inf, np.inf]).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("table", "interpolation", "domain", "truth"),
    [
        (
            ([0, 1, 10, 1e3, 2e3], [0, 1, 1e-3, 1e-9, -1]),
            "log-log",
            (2, 50),
            stats.truncpareto(2.0, 25.0, scale=2),
        ),
        (([1e-100, 1e100], [1e100, 1e-100]), "log-log", (3, 7), stats.loguniform(3, 7)),
        (([0, 10], [1, np.exp(-10)]), "log-linear", (2, 5), stats.truncexpon(3, loc=2)),
    ],
)
def test_a_domain_cuts_the_curve_and_hides_what_is_outside(table, interpolation, domain, truth):
    sampler = Inversion(table=table, interpolation=interpolation, domain=domain)
    assert np.allclose(sampler.ppf(U), truth.ppf(U), rtol=1e-12, atol=0)
    assert fits(sampler.sample(20_000, rng=1), truth.cdf)


def test_between_and_as_a_proposal():
    sampler = Inversion(table=([1, 1e6], [1, 1e-6]), interpolation="log-log")
    assert fits(sampler.sample(9000, rng=1, between=(10, 50)), stats.loguniform(10, 50).cdf)
    squares = AcceptReject(lambda x: x**-2.0, proposal=sampler)
    assert fits(squares.sample(9000, rng=1), stats.truncpareto(1.0, 1e6).cdf)


@pytest.mark.parametrize(
    ("table", "interpolation", "words"),
    [
        (([0, 1, 2], [1, 1, 1]), "log-log", r"x\[0\] is 0, but on a logarithmic scale"),
        (([2, 1, -1], [1, 1, 1]), "log-log", r"x\[2\] is -1"),
        (([1, 2, 3], [1, 0, 1]), "log-log", r"density\[1\] is 0"),
        (([3, 2, 1], [-2, 1, 1]), "log-linear", r"density\[0\] is -2"),
        (([1, 2, 3], [1, 1, np.nan]), "log-linear", r"density\[2\] is nan"),
        (([1, 2, 3], [np.inf, 1, 1]), "log-linear", r"density\[0\] is inf"),
        (([1, 2, 2, 2, 3], [1, 1, 9, 1, 1]), "log-log", "peak of no width"),
        (([1, 2], [1, 1]), "cubic", "interpolation must be"),
    ],
)
def test_refusals(table, interpolation, words):
    with pytest.raises(ValueError, match=words):
        Inversion(table=table, interpolation=interpolation)


def test_interpolation_is_for_tables():
    with pytest.raises(TypeError, match="table="):
        Inversion(histogram=([1], [1, 2]), interpolation="log-log")


def test_numba_gives_the_same_bits_and_refuses_vectors():
    numba = pytest.importorskip("numba")
    draw = numba.njit(lambda sampler, stream: sampler.sample(50, rng=stream))
    streams = lcgrand.Streams(1)
    for name in "spectrum", "one over x for 500 decades", "exponentials":
        sampler = Inversion(table=TABLES[name][:2], interpolation=TABLES[name][2])
        assert np.array_equal(draw(sampler, streams[1]), sampler.sample(50, rng=streams[1]))
    with pytest.raises(TypeError, match="Numba takes only an Inversion whose values are single numbers"):
        draw(Inversion(histogram=([[1]], [0, 1], [0, 1])), streams[1])
