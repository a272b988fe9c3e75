"""Parameters at which samplers are known to hang, give NaN or drift."""

import itertools
import sys

import numpy as np
import pytest
from generator.kernels import INF, POSITIVE, REALS, UNIT
from generator.streams import LARGEST_UNIFORM, generator, on_one_lane, scripted, upcoming

import lcgrand

N = 100_000
TINY, HUGE = 5e-324, sys.float_info.max
SHAPES = (TINY, 1e-310, 1e-300, 1e-49, 1e-17, 1e-3, 0.5, 1.0, 3.0, 1e17, 1e155, 1e300, HUGE)
SCALES = (0.0, TINY, 1e-300, 1.0, 1e300, HUGE)
PLACES = (-HUGE, -1e300, -1.0, 0.0, TINY, 1.0, 1e300, HUGE)
CHANCES = (TINY, 1e-300, 1e-17, 0.5, LARGEST_UNIFORM, 1.0)


def bounded_by(low, high):
    return lambda *params: (params[low], params[high])


# method: (the support, or a function of the parameters that gives it; valid parameters)
VALID = {
    "exponential": (POSITIVE, itertools.product(SCALES)),
    "rayleigh": (POSITIVE, itertools.product(SCALES)),
    **{
        name: (REALS, itertools.product(PLACES, SCALES))
        for name in ("normal", "laplace", "logistic", "gumbel")
    },
    "lognormal": (POSITIVE, itertools.product(PLACES, SCALES)),
    **{name: (POSITIVE, itertools.product(SHAPES)) for name in ("weibull", "pareto", "chisquare")},
    "power": (UNIT, itertools.product(SHAPES)),
    "standard_t": (REALS, itertools.product(SHAPES)),
    "gamma": (POSITIVE, itertools.product((0.0, *SHAPES), SCALES)),
    "wald": (POSITIVE, itertools.product(SHAPES, SHAPES)),
    "beta": (UNIT, itertools.product(SHAPES, SHAPES)),
    "f": (POSITIVE, itertools.product(SHAPES, SHAPES)),
    "dirichlet": (UNIT, ((alpha,) for alpha in itertools.combinations_with_replacement(SHAPES[::2], 3))),
    "triangular": (
        bounded_by(0, 2),
        (row for row in itertools.combinations_with_replacement(PLACES, 3) if row[0] < row[2]),
    ),
    "truncated_normal": (
        bounded_by(0, 1),
        (
            (*bounds, loc, scale)
            for bounds in itertools.combinations((-INF, *PLACES, INF), 2)
            for loc, scale in itertools.product((-HUGE, -40.0, 0.0, 1e300), SCALES)
        ),
    ),
    "log_gamma": (REALS, itertools.product((*SHAPES, INF))),
    "skew_normal": (REALS, itertools.product(PLACES, PLACES[::3], SCALES)),
    "stable": (
        REALS,
        itertools.product(
            (TINY, 1e-17, 1e-3, 0.5, LARGEST_UNIFORM, 1, 1.5, 2), (-1, 0, 1), (0, HUGE), SCALES
        ),
    ),
    "generalized_inverse_gaussian": (
        POSITIVE,
        itertools.product((*PLACES, 1e-3), (1e-300, 1e-17, 1.0, 1e155, 1e300), SCALES),
    ),
    "polya_gamma": (POSITIVE, itertools.product((1, 2, 10**6), (*PLACES, 2, 64, 65))),
    "geometric": ((1, INF), itertools.product(CHANCES)),
    "poisson": (POSITIVE, itertools.product((0.0, TINY, 1e-17, 9.2e18))),
    "binomial": (lambda n, p: (0, n), itertools.product((0, 1, 2**53 + 1, 2**63 - 1), (0.0, *CHANCES))),
    "negative_binomial": (
        POSITIVE,
        ((n, p) for n in SHAPES for p in CHANCES[1:] if (1 - p) / p * (n + 10 * n**0.5) < 9e18),
    ),
}
VALID = {method: (support, list(rows)) for method, (support, rows) in VALID.items()}


@pytest.mark.parametrize("method", VALID)
def test_valid_parameters_stay_in_the_support(method, backend):
    support, rows = VALID[method]
    ends = np.ravel(list(itertools.product([0.0, 0.25, 0.5, LARGEST_UNIFORM], repeat=2)))
    uniforms = np.concatenate([ends, upcoming(generator(), 300)])
    rng, wrong = generator(), []
    for params in rows:
        low, high = support(*params) if callable(support) else support
        draws = [
            getattr(rng, method)(*params, size=200),
            getattr(scripted(uniforms), method)(*params, size=32),
        ]
        if method in ("poisson", "binomial", "negative_binomial"):
            draws.append(getattr(rng, method)([params[0]] * 200, *params[1:]))
        if not all(low <= values.min() and values.max() <= high for values in draws):
            wrong.append(params)
    assert not wrong


@pytest.mark.parametrize("mode", ["precise", "fast"])
@pytest.mark.parametrize("method", VALID)
def test_valid_parameters_give_the_same_bits_on_one_lane(method, mode, backend):
    def draws(params):
        draw = getattr(lcgrand.default_rng(1, mode=mode), method)
        arrays = params if method == "dirichlet" else ([params[0]] * 40, *params[1:])
        return draw(*params, size=40).tobytes(), draw(*arrays).tobytes()

    rows = VALID[method][1]
    expected = on_one_lane(lambda: list(map(draws, rows)))
    assert not [params for params, bits in zip(rows, expected, strict=True) if draws(params) != bits]


def test_beta_of_tiny_shapes_is_0_or_1():
    assert (generator().beta(1e-49, 1e-40, N) == 0).all()  # a 1 has chance 1e-9
    assert (generator().beta(1e-40, 1e-49, N) == 1).all()


def test_dirichlet_of_tiny_shapes_is_almost_always_one_hot():
    rows = generator().dirichlet([1e-5] * 4, N)
    assert (rows.max(axis=1) == 1).mean() > 0.998
    np.testing.assert_allclose(rows.mean(axis=0), 0.25, atol=5 * np.sqrt(3 / 16 / N))


def test_poisson_of_a_huge_mean_has_its_variance_and_its_low_bits():
    values = generator().poisson(1e16, N) - 10**16
    assert values.var() / 1e16 == pytest.approx(1, abs=5 * np.sqrt(2 / N))
    assert (values % 2).mean() == pytest.approx(0.5, abs=2.5 / np.sqrt(N))


def test_binomial_of_a_huge_n_and_a_tiny_p():
    values = generator().binomial(64279706454719456, 6.27043e-17, N)
    assert values.mean() == pytest.approx(4.0306, abs=5 * np.sqrt(4.03 / N))


@pytest.mark.parametrize(
    ("lower", "upper", "mean"), [(9, INF, 9.10852), (38, INF, 38.02628), (100, 101, 100.00999)]
)
def test_truncated_normal_in_the_far_tails(lower, upper, mean):
    rng, error = generator(), 5 / lower / np.sqrt(N)
    assert rng.truncated_normal(lower, upper, size=N).mean() == pytest.approx(mean, abs=error)
    assert rng.truncated_normal(-upper, -lower, size=N).mean() == pytest.approx(-mean, abs=error)


@pytest.mark.parametrize(
    ("params", "unit", "standard"),
    [
        ((-1e308, 1.5e308, 1e308, 1e308), 1e308, (-1, 1.5, 1, 1)),
        ((-1.5e308, -1e308, 1e308, 1e308), 1e308, (-1.5, -1, 1, 1)),
        ((0, INF, -1e200, 1), 1e-200, None),
        ((0, INF, -1e100, 1e-60), 1e-220, None),
    ],
)
def test_truncated_normal_where_standard_units_overflow(params, unit, standard):
    """So far from the mean, where there is no `standard` twin, it is exponential."""
    values, twin = generator().truncated_normal(*params, size=100) / unit, generator()
    expected = twin.truncated_normal(*standard, size=100) if standard else twin.exponential(size=100)
    np.testing.assert_allclose(values, expected, atol=1e-13)


def test_choice_never_takes_a_zero_weight(backend):
    uniforms = [0.0, 0.33, np.nextafter(0.67, 0), 0.67, np.nextafter(0.67, 1), LARGEST_UNIFORM]
    assert set(scripted(uniforms).choice(4, 6, p=[0.33, 0.34, 0, 0.33])) == {0, 1, 3}
    assert scripted([0.0, LARGEST_UNIFORM]).choice(4, 2, p=[0, 0.5, 0.5, 0]).tolist() == [1, 2]


def test_singular_covariance_gives_equal_coordinates():
    x, y = generator().multivariate_normal([0, 0], [[1, 1], [1, 1]], 1000).T
    np.testing.assert_allclose(x, y, atol=1e-7)
    assert x.std() == pytest.approx(1, abs=0.11)


def test_indefinite_covariance_warns_or_raises():
    with pytest.warns(RuntimeWarning, match="positive-semidefinite"):
        generator().multivariate_normal([0, 0], [[1, 2], [2, 1]])
    with pytest.raises(ValueError, match="positive-semidefinite"):
        generator().multivariate_normal([0, 0], [[1, 2], [2, 1]], check_valid="raise")
