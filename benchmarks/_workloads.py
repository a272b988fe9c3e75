"""Calls of SciPy, pandas and scikit-learn, and plain `np.random` programs, none of which knows of lcgrand.

A workload takes a size, makes its data, and returns the call that is timed with and without the patch.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

import lcgrand

from ._timing import Call

SIZE = 200_000
WORKLOADS: dict[str, Callable[[int], Call]] = {}
#: The workloads that spend over half of their time in `np.random` when it is not patched.
MOSTLY_DRAWING: set[str] = set()


def workload(name: str, *, mostly_drawing: bool) -> Callable[[Callable[[int], Call]], Callable[[int], Call]]:
    if mostly_drawing:
        MOSTLY_DRAWING.add(name)
    return lambda set_up: WORKLOADS.setdefault(name, set_up)


def job(name: str, size: int = SIZE) -> Call:
    """The workload's call, once it has been seen to give the same result with the patch as without."""
    call = WORKLOADS[name](size)
    expected = call()
    with lcgrand.patch_numpy():
        np.testing.assert_equal(call(), expected, err_msg=f"the patch changes the result of {name}")
    return call


def _data(*shape: int) -> Any:
    return np.random.default_rng(0).random(shape)


def _rvs(family: str, *parameters: float, seeded_globally: bool = False) -> Callable[[int], Call]:
    def set_up(size: int) -> Call:
        from scipy import stats

        def on_global_state() -> Any:
            np.random.seed(1)
            return rvs(*parameters, size=size)

        rvs = getattr(stats, family).rvs
        return on_global_state if seeded_globally else lambda: rvs(*parameters, size=size, random_state=1)

    return set_up


for _family, *_parameters in [
    ("norm",),
    ("expon",),
    ("gamma", 2.5),
    ("beta", 2, 5),
    ("t", 5),
    ("lognorm", 0.5),
    ("poisson", 4),
    ("binom", 100, 0.3),
]:
    workload(f"stats.{_family}.rvs", mostly_drawing=True)(_rvs(_family, *_parameters))
workload("stats.norm.rvs, np.random.seed", mostly_drawing=True)(_rvs("norm", seeded_globally=True))
workload("stats.truncnorm.rvs", mostly_drawing=False)(_rvs("truncnorm", -1, 2))


@workload("stats.multivariate_normal.rvs", mostly_drawing=True)
def multivariate_normal(size: int) -> Call:
    from scipy import stats

    frozen = stats.multivariate_normal(np.zeros(4), np.eye(4) + 0.5)
    return lambda: frozen.rvs(size // 4, random_state=1)


@workload("stats.bootstrap", mostly_drawing=False)
def bootstrap(size: int) -> Call:
    from scipy import stats

    data, options = (_data(1000),), {"n_resamples": size // 1000, "method": "percentile", "random_state": 1}
    return lambda: stats.bootstrap(data, np.mean, **options).bootstrap_distribution


@workload("stats.permutation_test", mostly_drawing=True)
def permutation_test(size: int) -> Call:
    from scipy import stats

    def difference(x: Any, y: Any, axis: int) -> Any:
        return x.mean(axis) - y.mean(axis)

    data, options = _data(2, 500), {"n_resamples": size // 1000, "vectorized": True, "random_state": 1}
    return lambda: stats.permutation_test(data, difference, **options).null_distribution


@workload("sparse.random", mostly_drawing=True)
def sparse_matrix(size: int) -> Call:
    from scipy import sparse

    def call() -> Any:
        matrix = sparse.random(size // 500, 500, density=0.01, random_state=1)
        return matrix.row, matrix.col, matrix.data

    return call


def _frame(size: int) -> Any:
    import pandas as pd

    return pd.DataFrame({"x": _data(size), "weight": _data(size) + 0.1, "group": np.arange(size) % 20})


@workload("df.sample, weights", mostly_drawing=True)
def weighted_sample(size: int) -> Call:
    frame = _frame(size // 10)
    return lambda: frame.sample(size, replace=True, weights="weight", random_state=1).index.to_numpy()


@workload("df.sample, a tenth", mostly_drawing=True)
def sample(size: int) -> Call:
    frame = _frame(size)
    return lambda: frame.sample(frac=0.1, random_state=1).index.to_numpy()


@workload("df.groupby.sample", mostly_drawing=False)
def grouped_sample(size: int) -> Call:
    frame = _frame(size)
    return lambda: frame.groupby("group").sample(frac=0.5, random_state=1).index.to_numpy()


@workload("make_blobs", mostly_drawing=True)
def blobs(size: int) -> Call:
    from sklearn.datasets import make_blobs

    return lambda: make_blobs(size // 10, n_features=10, centers=5, random_state=1)


@workload("make_classification", mostly_drawing=True)
def classification(size: int) -> Call:
    from sklearn.datasets import make_classification

    return lambda: make_classification(size // 20, random_state=1)


@workload("resample", mostly_drawing=True)
def resampled(size: int) -> Call:
    from sklearn.utils import resample

    data = _data(size)
    return lambda: resample(data, random_state=1)


@workload("ShuffleSplit", mostly_drawing=True)
def shuffle_split(size: int) -> Call:
    from sklearn.model_selection import ShuffleSplit

    data = _data(size // 5)
    return lambda: list(ShuffleSplit(5, random_state=1).split(data))


@workload("train_test_split", mostly_drawing=False)
def split(size: int) -> Call:
    from sklearn.model_selection import train_test_split

    data = _data(size // 4, 4)
    return lambda: train_test_split(data, random_state=1)


@workload("RandomForestClassifier.fit", mostly_drawing=False)
def forest(size: int) -> Call:
    from sklearn.ensemble import RandomForestClassifier

    x = _data(size // 200, 4)
    y = x.sum(axis=1) > 2
    return lambda: RandomForestClassifier(10, random_state=1).fit(x, y).feature_importances_


def program(name: str, *, mostly_drawing: bool) -> Callable[[Callable[[int], Any]], object]:
    """A workload that is one function of the size, with no set-up."""
    return lambda run: workload(name, mostly_drawing=mostly_drawing)(lambda size: lambda: run(size))


@program("Monte Carlo pi", mostly_drawing=True)
def pi(size: int) -> float:
    np.random.seed(1)
    x, y = np.random.rand(size // 2), np.random.rand(size // 2)
    return 4 * np.mean(x**2 + y**2 < 1)


@program("option price", mostly_drawing=True)
def option_price(size: int) -> float:
    np.random.seed(1)
    returns = np.random.normal(0.0002, 0.01, (size // 250, 250))
    return np.maximum(100 * np.exp(returns.sum(axis=1)) - 105, 0).mean()


@program("bootstrap loop", mostly_drawing=True)
def bootstrap_loop(size: int) -> list[float]:
    np.random.seed(1)
    data = np.random.exponential(2, 500)
    return [np.random.choice(data, len(data)).mean() for _ in range(size // 1000)]


@program("Metropolis loop", mostly_drawing=True)
def metropolis(size: int) -> list[float]:
    np.random.seed(1)
    chain = [0.0]
    for _ in range(size // 50):
        x, proposal = chain[-1], chain[-1] + np.random.normal(0, 1)
        chain.append(proposal if np.random.rand() < np.exp((x * x - proposal * proposal) / 2) else x)
    return chain


@program("epidemic in 500 towns", mostly_drawing=True)
def epidemic(size: int) -> Any:
    np.random.seed(1)
    susceptible, infected = np.full(500, 10_000), np.random.poisson(10, 500)
    for _ in range(size // 2000):
        cases = np.random.binomial(susceptible, 1 - np.exp(-0.3 * infected / 10_000))
        susceptible, infected = susceptible - cases, infected + cases - np.random.binomial(infected, 0.1)
    return susceptible
