"""Real libraries under the patch."""

import pickle
import re

import numpy as np
import pytest
import scipy.stats

import lcgrand
from benchmarks import _workloads
from lcgrand import patch_numpy


@pytest.mark.parametrize("name", _workloads.WORKLOADS)
def test_a_workload_gives_equal_results(name):
    try:
        _workloads.job(name, size=3000)
    except ModuleNotFoundError as error:
        pytest.skip(str(error))


def test_unequal_results_are_noticed(monkeypatch):
    def telling(size):
        return lambda: np.ones(size) * isinstance(np.random.RandomState(1), lcgrand.NumPyRandomState)

    monkeypatch.setitem(_workloads.WORKLOADS, "telling", telling)
    with pytest.raises(AssertionError, match="telling"):
        _workloads.job("telling", size=3)


def kernel_values(patch):
    return sum(
        int(row.replace(",", "")) for row in re.findall(r"^\w+\.\w+ +\S+ +(\S+)", patch.report(), re.M)
    )


def test_scipy_reaches_the_kernels_and_shares_the_global_stream():
    def program():
        np.random.seed(1)
        frozen = scipy.stats.norm()
        shared = [np.random.randn(), frozen.rvs(), *frozen.rvs(3), np.random.randn()]
        frozen.random_state = 2
        return shared, pickle.loads(pickle.dumps(frozen)).rvs(1000).tolist()

    expected = program()
    with patch_numpy() as patch:
        assert program() == expected
    assert kernel_values(patch) >= 1000


@pytest.mark.parametrize("seed", [int, lambda seed: np.random.default_rng(seed)], ids=["legacy", "generator"])
@pytest.mark.parametrize(
    ("name", "shapes"),
    [("gamma", [2.5]), ("beta", [2, 5]), ("t", [5]), ("poisson", [40]), ("binom", [900, 0.3])],
)
def test_scipys_scalar_shapes_reach_the_kernels(name, shapes, seed):
    """SciPy passes them as arrays of no dimensions."""

    def program():
        draw = getattr(scipy.stats, name).rvs
        return draw(*shapes, size=1000, random_state=seed(1)).tolist(), repr(
            draw(*shapes, random_state=seed(2))
        )

    expected = program()
    with patch_numpy() as patch:
        assert program() == expected
    assert kernel_values(patch) >= 1000


def test_pandas_reaches_the_kernels(patch):
    frame = pytest.importorskip("pandas").DataFrame({"w": np.arange(50.0)})
    frame.sample(1000, replace=True, weights="w", random_state=1)
    assert kernel_values(patch) >= 1000


def test_a_fitted_estimator_pickles_as_without_the_patch():
    pytest.importorskip("sklearn")
    from sklearn import base, ensemble

    x = np.arange(60.0).reshape(30, 2)

    def fitted():
        model = ensemble.GradientBoostingRegressor(n_estimators=2, subsample=0.5, random_state=1)
        return base.clone(model).fit(x, x[:, 0] % 7)

    expected = fitted().predict(x)
    with patch_numpy():
        model = fitted()
        assert isinstance(model._rng, lcgrand.NumPyRandomState)
        stored = pickle.dumps(model)
    assert b"lcgrand" not in stored and np.array_equal(pickle.loads(stored).predict(x), expected)


def test_joblib_hashes_as_without_the_patch():
    """A cache on disk then stays valid."""
    joblib = pytest.importorskip("joblib")

    def hashes():
        return joblib.hash(np.random.RandomState(1)), joblib.hash(np.random.default_rng(1))

    expected = hashes()
    with patch_numpy():
        assert hashes() == expected


def test_dask():
    da = pytest.importorskip("dask.array")

    def program():
        makers = [da.random.default_rng(1), da.random.RandomState(1)]
        arrays = [rng.normal(size=2000, chunks=1000) for rng in makers]
        arrays += [rng.choice(9, size=20, chunks=10) for rng in makers]
        return [pickle.loads(pickle.dumps(each)).compute(scheduler="synchronous").tolist() for each in arrays]

    expected = program()
    with patch_numpy() as patch:
        assert program() == expected
    assert kernel_values(patch) >= 4000


def test_lcgrands_own_values_do_not_change():
    def program():
        sampler = lcgrand.Discrete([0.2, 0.8])
        drawn = [
            sampler.sample(9, rng=rng) for rng in (1, np.random.RandomState(1), np.random.default_rng(1))
        ]
        drawn += [
            lcgrand.default_rng(np.random.RandomState(1)).normal(size=9),
            lcgrand.RandomState(1).rand(9),
        ]
        return np.array([*drawn, lcgrand.default_rng(1).multivariate_hypergeometric([5] * 9, 20)]).tolist()

    expected = program()
    with patch_numpy():
        assert program() == expected
