"""Labels, masks and narrow types, where the right result is more than that of a plain array."""

import copy
import pickle

import numpy as np
import pytest
from scipy import stats

from lcgrand import Conditional, Discrete, Inversion, MarkovChain, Mixture, Sum, Transform
from lcgrand.samplers._components.scipy_parameters import widened

HALVES = [0.25, 0.75]


@pytest.fixture
def pd():
    return pytest.importorskip("pandas")


@pytest.mark.parametrize(
    "rows", [[[10, 20], [30, 40]], [[1], [2]], [["a", 1, 0.5], ["b", 2, 1.5]], [[2**60 + 1, 0.5], [3, 0.5]]]
)
def test_a_frame_of_values_gives_its_rows(pd, rows):
    assert Discrete([1, 1], pd.DataFrame(rows, index=[7, 3])).from_uniforms(HALVES).tolist() == rows


@pytest.mark.parametrize("data", [[5, 5, 5, 9], [1, 1, 1, 0], list("aaab"), [True, True, True, False]])
def test_a_labelled_series_of_weights_warns_that_it_gives_positions(pd, data):
    counts = pd.Series(data).value_counts()
    with pytest.warns(RuntimeWarning, match="values=weights.index"):
        assert Discrete(counts).from_uniforms([0.7, 0.8]).tolist() == [0, 1]
    assert Discrete(counts, counts.index).from_uniforms([0.7, 0.8]).tolist() == data[2:]
    assert Discrete(pd.Series([3, 1], index=[0, 1])).from_uniforms([0.7, 0.8]).tolist() == [0, 1]


def test_a_transition_matrix_with_its_columns_in_another_order_warns(pd):
    with pytest.warns(RuntimeWarning, match="one order"):
        MarkovChain(0, pd.DataFrame([[0.1, 0.9], [0.5, 0.5]], columns=[1, 0]))


def test_a_frame_is_not_taken_for_the_pair_of_its_column_labels(pd):
    frame = pd.DataFrame([[2, 3], [4, 5]])
    with pytest.raises(TypeError, match="not a DataFrame"):
        Inversion(stats.norm()).sample(2, between=frame)
    with pytest.raises(TypeError, match="not a DataFrame"):
        Inversion(table=frame)


@pytest.mark.parametrize(
    "build",
    [
        lambda: Discrete([1, 1], np.ma.array([(1, 2.0), (3, 4.0)], "i8,f8", mask=[(0, 0), (0, 1)])),
        lambda: Discrete({"a": 1, "b": np.ma.masked}),
        lambda: Inversion(stats.rv_discrete(values=([1, 2], np.ma.array([1.0, 0.5], mask=[0, 1])))),
        lambda: Transform(np.ma.log, stats.norm()),
        lambda: Transform(lambda x: (x, np.ma.log(x)), stats.norm()),
        lambda: Conditional(stats.norm(), lambda rng, size, x: np.ma.log(rng.normal(size=size))),
    ],
)
def test_other_places_for_a_mask(build):
    with pytest.raises(ValueError, match="masked"):
        build()


@pytest.mark.parametrize("sampler", [Inversion, Sum])
@pytest.mark.parametrize(
    ("distribution", "quartiles"),
    [
        (stats.rv_discrete(values=(np.int8([1, 100]), [0.5, 0.5]))(loc=100), [101, 200]),
        (stats.rv_discrete(values=(np.int8([1, 100]), [0.5, 0.5]))(np.int8(100)), [101, 200]),
        (stats.rv_discrete(values=(np.uint8([1, 200]), [0.5, 0.5]))(loc=-300), [-299, -100]),
        (stats.rv_discrete(values=(np.uint64([1, 200]), [0.5, 0.5]))(loc=-2), [-1, 198]),
        (stats.rv_discrete(values=(np.float32([1, 2]), [0.5, 0.5]))(loc=2**30), [2**30 + 1, 2**30 + 2]),
        (stats.randint(np.int8(-100), np.int8(102)), [-50, 51]),
        (stats.binom(np.int8(100), 0.5, loc=np.int8(100)), [147, 153]),
        (stats.uniform(np.int8(100), np.int8(100)), [125, 175]),
    ],
)
def test_narrow_parameters_of_scipys_distributions(sampler, distribution, quartiles):
    assert np.allclose(sampler(distribution).from_uniforms(HALVES), quartiles, rtol=0, atol=1e-7)


@pytest.mark.parametrize("sampler", [Inversion, Sum])
@pytest.mark.parametrize(
    ("family", "shapes"),
    [(stats.gamma, np.float32([0.1])), (stats.fisk, np.float32([3])), (stats.betaprime, np.int8([100, 100]))],
)
def test_narrow_shape_parameters_keep_the_resolution(sampler, family, shapes):
    u = np.linspace(0.01, 0.99, 50)
    x = sampler(family(*shapes)).from_uniforms(u)
    assert np.allclose(family(*shapes.tolist()).cdf(x), u, rtol=0, atol=1e-10)


def test_narrow_shape_parameters_that_do_no_harm_stay_so_that_seeds_keep_their_values():
    for shape, dtype in (2.5, np.float32), (0.1, np.float64):  # 0.1 - 1 is rounded in float32
        assert widened(stats.gamma(np.float32(shape)), "gamma", by_ppf=False).args[0].dtype == dtype


@pytest.mark.skipif(not hasattr(stats, "poisson_binom"), reason="needs SciPy 1.15")
@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize(
    "build", [Inversion, lambda d: Mixture([Sum(d)], [1]), lambda d: Discrete(pmf=d.pmf, domain=(0, 9))]
)
def test_a_poisson_binomial_is_copied(build, clone):
    sampler = build(stats.poisson_binom([0.1, 0.5, 0.7], loc=2))
    assert np.array_equal(clone(sampler).sample(20, rng=1), sampler.sample(20, rng=1))
