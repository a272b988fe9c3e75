"""`vonmises_fisher`, `multivariate_t`, `wishart`, and `multivariate_normal` with stacks."""

import time

import mpmath as mp
import numpy as np
import pytest
from generator import cdfs, exact_cdfs, fit
from generator.modes import each_mode
from generator.row_cdfs import angle_from_mean
from generator.streams import ENGINES, assert_same_bits, generator, scripted, state, upcoming
from generator.test_degenerate import ctrl_c_after
from scipy import special, stats

import lcgrand
from lcgrand import LCG

SIZE = 2**16


def assert_fits(values, cdf):
    pilot, sample = values[: fit.PILOT_SIZE], values[fit.PILOT_SIZE :]
    assert not np.isnan(values).any()
    found = fit.p_values(sample, fit.edges_from(pilot), cdf)
    assert min(found.values()) > fit.THRESHOLD, found


def some_vectors(*shape):
    return np.random.default_rng(2).normal(size=shape)


def some_matrices(*shape):
    """Positive definite, and exactly symmetric. The shape ends with their number of rows."""
    x = some_vectors(*shape, shape[-1] + 2)
    product = x @ x.swapaxes(-1, -2)
    return product + product.swapaxes(-1, -2)


def angles_from_axis(x, kappa):
    """Between each vector and the first axis, in units that keep them from underflow."""
    unit = max(1, np.sqrt(kappa))
    return np.arctan2(np.linalg.norm(x[:, 1:] * unit, axis=1) / unit, x[:, 0]) * unit, unit


@each_mode
@pytest.mark.parametrize("dimension", [2, 3, 4, 9])
@pytest.mark.parametrize("kappa", [0, 1e-300, 0.7, 30, 1e17, 1e151, 1.7e308])
def test_vonmises_fisher_angle(mode, dimension, kappa):
    sign = -1 if kappa in (0.7, 1e17) else 1
    x = sign * mode.cls(LCG(1)).vonmises_fisher(sign * np.eye(dimension)[0], kappa, SIZE)
    assert abs(np.linalg.norm(x, axis=1) - 1).max() < 1e-13
    (angles, unit), cdf = angles_from_axis(x, kappa), angle_from_mean(dimension, kappa)
    assert_fits(angles, lambda angle: cdf(angle / unit))


def test_the_fit_notices_a_kappa_that_is_three_percent_off():
    angles, unit = angles_from_axis(generator().vonmises_fisher(np.eye(9)[0], 30.9, SIZE), 30)
    with pytest.raises(AssertionError):
        assert_fits(angles / unit, angle_from_mean(9, 30))


@pytest.mark.parametrize("kappa", [50, 3000, 1e12])
def test_vonmises_fisher_in_thousands_of_dimensions(kappa):
    mu = some_vectors(2001) / np.linalg.norm(some_vectors(2001))
    x = generator().vonmises_fisher(mu, kappa, 2000)
    assert abs(np.linalg.norm(x, axis=1) - 1).max() < 1e-13
    angles = 2 * np.arcsin(np.linalg.norm(x - mu, axis=1) / 2)
    assert stats.kstest(angles, angle_from_mean(2001, kappa)).pvalue > fit.THRESHOLD


@each_mode
@pytest.mark.parametrize("mu", [[0.6, -0.8], [0, 0, 1], [-1, 2, 2], [1, 2, 3, 4], [-1e-9, 3, 0, 4, 5, 6, 7]])
def test_vonmises_fisher_is_uniform_about_any_mean(mode, mu):
    unit, dimension = mu / np.linalg.norm(mu), len(mu)
    x = mode.cls(LCG(1)).vonmises_fisher(mu, 4, SIZE)
    assert abs(np.linalg.norm(x, axis=1) - 1).max() < 1e-13
    assert_fits(np.arccos(np.clip(x @ unit, -1, 1)), angle_from_mean(dimension, 4))
    across = x @ np.linalg.svd([unit])[2][1:].T
    across /= np.linalg.norm(across, axis=1, keepdims=True)
    if dimension == 2:
        assert stats.binomtest(int((across > 0).sum()), SIZE).pvalue > fit.THRESHOLD
        return
    shape = dimension / 2 - 1
    for coordinate in across[:, 0], across[x @ unit > 0.5, -1]:
        assert_fits((1 + coordinate) / 2, stats.beta(shape, shape).cdf)


@pytest.mark.parametrize("kappa", [0, 0.3, 4, 1e300])
def test_vonmises_fisher_in_one_dimension_is_a_sign(kappa):
    rng = generator()
    expected = np.where(upcoming(rng, 9999) < special.expit(2 * kappa), -1.0, 1.0)
    assert_same_bits(rng.vonmises_fisher([-7], kappa, 9999), expected[:, None])


@pytest.mark.parametrize("kappa", [1e-300, 1e-9, 2, 1e300])
@pytest.mark.parametrize("u", [2.0**-53, 0.3, 1 - 2.0**-20])
def test_vonmises_fisher_in_three_dimensions_inverts_its_tails(kappa, u):
    with mp.workdps(60):
        drop = -mp.log1p(u * mp.expm1(-2 * mp.mpf(kappa))) / kappa
        radius, turn = mp.sqrt(drop * (2 - drop)), mp.pi / 4
        expected = [float(1 - drop), float(radius * mp.cos(turn)), float(radius * mp.sin(turn))]
    np.testing.assert_allclose(scripted([u, 0.125]).vonmises_fisher([1, 0, 0], kappa), expected, rtol=1e-9)


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
@pytest.mark.parametrize("length", [2.0**-1060, 2.0**-500, 8, 2.0**1020])
def test_only_the_direction_of_mu_counts(dimension, length):
    mu = np.arange(1.0, dimension + 1)
    assert_same_bits(generator().vonmises_fisher(mu * length, 3, 50), generator().vonmises_fisher(mu, 3, 50))
    assert (generator().vonmises_fisher(mu * length, np.inf, 50) == mu / np.sqrt(mu @ mu)).all()


@each_mode
@pytest.mark.parametrize("dimension", [1, 2, 5, 40])
@pytest.mark.parametrize("df", [0.3, 2, 7.5, 1e15, np.inf])
def test_multivariate_t(mode, dimension, df):
    loc, shape, direction = np.arange(dimension), some_matrices(dimension), some_vectors(dimension)
    x = mode.cls(LCG(1)).multivariate_t(loc, shape, df, SIZE) - loc
    normal = df > 1e9
    assert_fits(
        x @ direction / np.sqrt(direction @ shape @ direction), (stats.norm() if normal else stats.t(df)).cdf
    )
    squares = ((x @ np.linalg.inv(shape)) * x).sum(axis=1)
    assert_fits(
        squares, stats.chi2(dimension).cdf if normal else lambda s: cdfs.f(s / dimension, dimension, df)
    )


@pytest.mark.parametrize(("df", "scale"), [(0.003, 1e-150), (0.003, 1), (1e-5, 1e150), (5e-324, 1e-160)])
def test_multivariate_t_overflows_only_where_its_value_does(df, scale):
    x = generator().multivariate_t([0, 0], np.eye(2) * scale**2, df, SIZE)[:, 1]
    assert not np.isnan(x).any()
    for edge in -1e308, -1e200, 0, 1e170, 1e308:
        with mp.workdps(30):
            chance = float(exact_cdfs.student_t(mp.mpf(edge) / scale, mp.mpf(df)))
        assert stats.binomtest(int((x <= edge).sum()), SIZE, chance).pvalue > fit.THRESHOLD


@pytest.mark.parametrize("dimension", [1, 3, 5, 67])
def test_multivariate_t_of_infinite_df_is_the_cholesky_factor_times_normals(dimension, backend):
    rng, shape, paired = generator(), some_matrices(dimension), dimension + 1
    u = upcoming(rng, 99 * (paired + 1)).reshape(99, -1)[:, :paired]
    z = (np.sqrt(-2 * np.log(u[:, ::2])) * np.exp(2j * np.pi * u[:, 1::2])).view(float)[:, :dimension]
    x = rng.multivariate_t(np.ones(dimension), shape, np.inf, 99)
    np.testing.assert_allclose(x, 1 + z @ np.linalg.cholesky(shape).T, rtol=0, atol=1e-11)


@each_mode
@pytest.mark.parametrize("dimension", [1, 2, 3, 6])
@pytest.mark.parametrize("excess", [0.02, 1, 4.5, 1e9])
def test_wishart(mode, dimension, excess):
    df, scale, direction = dimension - 1 + excess, some_matrices(dimension), some_vectors(dimension)
    w = mode.cls(LCG(1)).wishart(df, scale, SIZE)
    assert (w == w.swapaxes(1, 2)).all()
    for along in direction, np.eye(dimension)[-1]:
        assert_fits(w @ along @ along / (along @ scale @ along), stats.chi2(df).cdf)
    if excess >= 1:  # a quadratic form of the inverse depends on every entry
        inverse = np.linalg.solve(w, direction[None, :, None])[..., 0] @ direction
        assert_fits(direction @ np.linalg.solve(scale, direction) / inverse, stats.chi2(excess).cdf)


def test_wishart_just_above_its_least_df():
    w = generator().wishart(2.1, np.eye(3), SIZE)
    last_pivot = np.linalg.det(w) / np.linalg.det(w[:, :2, :2])
    for edge in 1e-8, 1e-3, 1:
        assert (
            stats.binomtest(int((last_pivot < edge).sum()), SIZE, stats.chi2.cdf(edge, 0.1)).pvalue
            > fit.THRESHOLD
        )
    w = generator().wishart(np.nextafter(2, 3), np.eye(3), 999)
    assert abs(np.linalg.eigvalsh(w)[:, 0]).max() < 1e-13


def test_a_wishart_so_large_that_its_task_pauses():
    scale, whole, single = some_matrices(200), generator(), generator()
    w = whole.wishart(210, scale, 5)
    assert_same_bits(w, [single.wishart(210, scale) for _ in range(5)])
    whiten = np.linalg.inv(np.linalg.cholesky(scale))
    a = np.linalg.cholesky(whiten @ w @ whiten.T)
    assert stats.kstest(a[:, *np.tril_indices(200, -1)].ravel(), stats.norm.cdf).pvalue > fit.THRESHOLD
    levels = stats.chi2.cdf(np.diagonal(a, 0, 1, 2) ** 2, 210 - np.arange(200))
    assert stats.kstest(levels.ravel(), stats.uniform.cdf).pvalue > fit.THRESHOLD


def stacks(method, dimension, count):
    """Arguments with `count` of each parameter, on both sides of every switch."""
    choose = np.random.default_rng(3).choice
    vectors, matrices = some_vectors(count, dimension), some_matrices(count, dimension)
    return {
        "vonmises_fisher": (vectors, choose([0, 1e-300, 2, 50, 1e200, np.inf], count)),
        "multivariate_t": (vectors, matrices, choose([1e-300, 0.01, 1, 2, 2, 9, np.inf], count)),
        "wishart": (dimension - 1 + choose([1e-9, 0.5, 2, 9, 1e300], count), matrices),
        "multivariate_normal": (vectors, matrices),
    }[method]


NEW = ["vonmises_fisher", "multivariate_t", "wishart"]
each_method = pytest.mark.parametrize("method", [*NEW, "multivariate_normal"])


@each_mode
@each_method
@pytest.mark.parametrize("dimension", [1, 2, 3, 6])
def test_stacks_give_the_values_of_one_call_each(mode, method, dimension, backend):
    given, whole, single = stacks(method, dimension, 301), mode.cls(LCG(1)), mode.cls(LCG(1))
    actual = getattr(whole, method)(*given)
    assert_same_bits(actual, [getattr(single, method)(*row) for row in zip(*given, strict=True)])
    assert state(whole) == state(single) and not np.isnan(actual).any()


@pytest.mark.parametrize("factoring", ["svd", "eigh", "cholesky"])
@pytest.mark.parametrize("dimension", [5, 31, 33])
def test_stacks_of_normals_by_each_factoring(factoring, dimension):
    (mean, cov), whole, single = stacks("multivariate_normal", dimension, 70), generator(), generator()
    expected = [single.multivariate_normal(*row, method=factoring) for row in zip(mean, cov, strict=True)]
    actual = whole.multivariate_normal(mean, cov, method=factoring)
    np.testing.assert_allclose(actual, expected, rtol=0, atol=0 if dimension < 32 else 1e-12)


@each_method
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_each_parameter_broadcasts_on_its_own(method, dtype):
    given, size = stacks(method, 4, 7), (2, 7, 30, 7)
    for place in range(len(given)):
        for others in (lambda x: x[3]), (lambda x: x):
            mixed = [x[:, None, None] if j == place else others(x) for j, x in enumerate(given)]
            spread = [np.broadcast_to(x, size + own.shape[1:]) for x, own in zip(mixed, given, strict=True)]
            actual = getattr(generator(), method)(*mixed, size, dtype=dtype)
            expected = getattr(generator(), method)(*spread)
            fits = abs(expected) <= np.finfo(dtype).max
            assert_same_bits(actual[fits], expected[fits].astype(dtype))


@each_mode
@pytest.mark.parametrize("method", NEW)
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("dimension", [2, 3, 30])
def test_batches_and_workers_do_not_matter(mode, method, engine, dimension, backend):
    given = [x[2] for x in stacks(method, dimension, 3)]
    whole, pieces = mode.cls(ENGINES[engine](), workers=2), mode.cls(ENGINES[engine]())
    parts = [getattr(pieces, method)(*given, n) for n in (1, 0, 2, 1, 7, 33, 257, 1)]
    assert_same_bits(np.concatenate(parts), getattr(whole, method)(*given, 302))
    assert state(whole) == state(pieces)


@pytest.mark.parametrize("method", ["vonmises_fisher", "multivariate_t", "multivariate_normal"])
def test_drawing_into_the_centres(method):
    centres, *others = stacks(method, 4, 900)
    expected = getattr(generator(), method)(centres, *others)
    assert_same_bits(getattr(generator(), method)(centres, *others, out=centres), expected)


MATRIX_CALLS = {
    "shape": lambda rng, x, **more: rng.multivariate_t([0, 0], x, 3, **more),
    "scale": lambda rng, x, **more: rng.wishart(3, x, **more),
    "cov": lambda rng, x, **more: rng.multivariate_normal([0, 0], x, check_valid="raise", **more),
}


@pytest.mark.parametrize("name", MATRIX_CALLS)
@pytest.mark.parametrize("size", [None, (0, 3, 900)])
@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[1, 2], [2, 1]], "positive"),
        ([[-1, 0], [0, 1]], "positive"),
        ([[1, 0], [0.5, 1]], "not symmetric"),
        ([[1, np.nan], [0, 1]], "finite, but has nan"),
        ([[1, np.inf], [np.inf, 1]], "finite, but has inf"),
        ([[1, 0], [0, np.inf]], "finite, but has inf"),
        (np.ma.array(np.eye(2), mask=[[0, 1], [0, 0]]), "masked"),
    ],
)
def test_a_bad_matrix_is_named_and_nothing_is_drawn(name, size, matrix, cause):
    rng, stack = generator("mt19937"), np.ma.array(some_matrices(3, 900, 2))
    stack[2, 777], before = matrix, state(rng)
    with pytest.raises(ValueError, match=rf"{name}\[2, 777\] .*{cause}"):
        MATRIX_CALLS[name](rng, stack, size=size)
    assert state(rng) == before


def test_a_stack_of_covariances_warns_or_fails_as_one_does():
    stack = some_matrices(900, 2)
    stack[777] = [[1, 2], [2, 1]]
    with pytest.warns(RuntimeWarning, match=r"cov\[777\]") as caught:
        generator().multivariate_normal([0, 0], stack)
    assert caught[0].filename == __file__
    with pytest.raises(np.linalg.LinAlgError, match=r"cov\[777\]"):
        generator().multivariate_normal([0, 0], stack, method="cholesky")
    with pytest.raises(ValueError, match="1 dimensional"):
        lcgrand.default_rng(1, mode="numpy").multivariate_normal([[0, 0]], np.eye(2))


@pytest.mark.parametrize("size", [1e-300, 1, 1e300])
def test_rounding_may_spoil_the_symmetry_at_any_scale(size):
    exact = np.array([[2.0, 1.0], [1.0, 2.0]]) * size
    assert_same_bits(generator().wishart(3, exact * [[1, 1 + 1e-7], [1, 1]]), generator().wishart(3, exact))
    with pytest.raises(ValueError, match="scale is not symmetric"):
        generator().wishart(3, exact * [[1, 1.001], [1, 1]])


def huge(*shape):
    return np.broadcast_to(np.float32(1), shape)


@pytest.mark.parametrize(
    ("method", "given", "message"),
    [
        ("vonmises_fisher", ([[1, 0], [0, 0]], 1), r"mu\[1\] is all zero"),
        ("vonmises_fisher", ([[1, 0], [np.inf, 0]], 1), r"mu\[1\] must be finite"),
        ("vonmises_fisher", ([np.nan, 1], 1), "mu must be finite"),
        ("vonmises_fisher", ([1, 0], [1, -1]), r"kappa\[1\] must be 0 or more"),
        ("vonmises_fisher", ([1, 0], np.ma.masked), "kappa must be 0 or more, not nan"),
        ("vonmises_fisher", ([], 1), "mu must have shape"),
        ("vonmises_fisher", (1, 1), "mu must have shape"),
        ("vonmises_fisher", (np.eye(2), [1, 2, 3]), r"\(2,\) in mu and \(3,\) in kappa"),
        ("vonmises_fisher", (np.eye(2), 1, 1), r"broadcast to size \(1,\)"),
        ("vonmises_fisher", (huge(10**6, 2**20 + 1), 1), "1,048,576"),
        ("multivariate_t", ([[0], [np.nan]], [[1]], 1), r"loc\[1\] must be finite"),
        ("multivariate_t", ([0], [[1]], 0), "df must be positive"),
        ("multivariate_t", ([0], np.eye(2), 1), "loc and shape"),
        ("multivariate_t", ([0, 0], np.ones((2, 2)), 1), "shape is not positive definite"),
        *[("wishart", (3, np.full((2, 2), c)), "scale is not positive definite") for c in (2, 7, 8)],
        ("multivariate_t", (huge(4097), huge(4097, 4097), 1), "4,096"),
        ("wishart", ([3, 2], np.eye(3)), r"df\[1\] must be finite and above 2"),
        ("wishart", (np.inf, np.eye(3)), "df must be finite"),
        ("wishart", (3, np.ones((2, 3))), "scale must have shape"),
        ("wishart", (3, [1, 2]), "scale must have shape"),
        ("wishart", (1e4, huge(2049, 2049)), "2,048"),
    ],
)
def test_other_bad_parameters(method, given, message):
    rng = generator()
    with pytest.raises(ValueError, match=message):
        getattr(rng, method)(*given)
    assert state(rng) == state(generator())


@pytest.mark.parametrize(
    "call",
    [
        lambda rng: rng.vonmises_fisher(np.ones(4), 9, 3 * 10**7, dtype=np.float32),
        lambda rng: rng.multivariate_t(np.zeros(400), np.eye(400), 3, 3 * 10**5, dtype=np.float32),
        lambda rng: rng.multivariate_t(np.zeros(3000), np.eye(3000), 3),  # while it factors
        lambda rng: rng.wishart(1000, np.eye(700), 8),
        lambda rng: rng.multivariate_normal(np.zeros(9), np.tile(np.eye(9) + 1, (10**5, 1, 1))),
        lambda rng: rng.categorical(np.zeros(60), 10**6, log=True, distinct=60),
        lambda rng: rng.categorical(np.ones(2**22), distinct=2**22),
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    rng, start = generator(), time.process_time()
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.15):
        call(rng)
    assert time.process_time() - start < 0.65
    assert not rng.bit_generator.lock.locked()
