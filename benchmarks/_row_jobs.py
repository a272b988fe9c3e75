"""Distributions whose parameter or value is a row or a matrix. Each gives (ours, peer, the peer's name)."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

import lcgrand

from ._engine_jobs import SIZE, Pair

MATRIX = np.array([[2, 0.5, 0.1], [0.5, 1, 0.3], [0.1, 0.3, 1]])
KINDS = 16


def _against_scipy(name: str, *params: Any) -> Pair:
    from scipy import stats

    ours, frozen = getattr(lcgrand.default_rng(1), name), getattr(stats, name)(*params)
    theirs = np.random.default_rng(1)
    return lambda: ours(*params, size=SIZE), lambda: frozen.rvs(SIZE, random_state=theirs), "SciPy's rvs"


def _direction(dimension: int) -> np.ndarray:
    mu = np.arange(1.0, dimension + 1)
    return mu / np.linalg.norm(mu)


def _logits(distinct: int | None) -> Pair:
    ours, theirs = lcgrand.default_rng(1), np.random.default_rng(1)
    logits = theirs.normal(size=(SIZE, KINDS))

    def gumbel_max() -> np.ndarray:
        keys = logits + theirs.gumbel(size=logits.shape)
        return keys.argmax(axis=1) if distinct is None else np.argsort(-keys, axis=1)[:, :distinct]

    return lambda: ours.categorical(logits, log=True, distinct=distinct), gumbel_max, "Gumbel-max"


JOBS: dict[str, Callable[[], Pair]] = {
    **{
        f"vonmises_fisher of {k}": functools.partial(_against_scipy, "vonmises_fisher", _direction(k), 10.0)
        for k in (2, 3, 10)
    },
    "multivariate_t of 3": functools.partial(_against_scipy, "multivariate_t", np.arange(3.0), MATRIX, 5.0),
    "wishart, 3 x 3": functools.partial(_against_scipy, "wishart", 5.0, MATRIX),
    f"categorical(log=True), {KINDS} kinds": functools.partial(_logits, None),
    f"categorical(log=True, distinct=3), {KINDS} kinds": functools.partial(_logits, 3),
}
