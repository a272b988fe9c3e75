"""The numpy mode against NumPy, on the same seed. Each gives (ours, peer, the peer's name)."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

import lcgrand

from ._engine_jobs import SIZE, Pair


def _ours(seed: int) -> np.random.Generator:
    return lcgrand.default_rng(seed, mode="numpy")


def _call(method: str, *args: Any, **options: Any) -> Callable[[], Pair]:
    """An argument that is a function is called at set-up, so that no array is made on import."""

    def set_up() -> Pair:
        given = [each() if callable(each) else each for each in args]
        ours, theirs = (getattr(make(1), method) for make in (_ours, np.random.default_rng))
        return (
            functools.partial(ours, *given, **options),
            functools.partial(theirs, *given, **options),
            "NumPy",
        )

    return set_up


def _items(*shape: int) -> Callable[[], Any]:
    return lambda: np.arange(np.prod(shape), dtype=float).reshape(shape)


def _spread() -> Any:
    return np.linspace(1, 2, SIZE)


_JOBS = {
    "random": _call("random", SIZE),
    "uniform": _call("uniform", -1, 2, SIZE),
    "standard_normal": _call("standard_normal", SIZE),
    "normal": _call("normal", 1, 2, SIZE),
    "normal, array loc and scale": _call("normal", _spread, _spread),
    "float32 normals": _call("standard_normal", SIZE, dtype=np.float32),
    "exponential": _call("exponential", 2, SIZE),
    "gamma(2.5)": _call("gamma", 2.5, 2, SIZE),
    "chisquare(5)": _call("chisquare", 5, SIZE),
    "beta(2, 5)": _call("beta", 2, 5, SIZE),
    "standard_t(5)": _call("standard_t", 5, SIZE),
    "f(5, 10)": _call("f", 5, 10, SIZE),
    "lognormal": _call("lognormal", 0, 1, SIZE),
    "poisson(100)": _call("poisson", 100, SIZE),
    "binomial(100, 0.3)": _call("binomial", 100, 0.3, SIZE),
    "binomial(1000, 0.3)": _call("binomial", 1000, 0.3, SIZE),
    "poisson(4)": _call("poisson", 4, SIZE),
    "integers": _call("integers", 0, 1000, SIZE),
    "integers, uint8": _call("integers", 0, 100, SIZE, dtype=np.uint8),
    "integers, int16": _call("integers", 0, 1000, SIZE, dtype=np.int16),
    "integers, bool": _call("integers", 0, 2, SIZE, dtype=bool),
    "integers, array bounds": _call("integers", lambda: np.arange(1, SIZE + 1)),
    "bytes": _call("bytes", SIZE),
    "shuffle": _call("shuffle", _items(SIZE)),
    "permutation": _call("permutation", SIZE),
    "permuted": _call("permuted", _items(256, 256), axis=1),
    "shuffle of 10**7": _call("shuffle", _items(10**7)),
    "permutation of 10**7": _call("permutation", 10**7),
    "permuted of 10**7": _call("permuted", _items(1000, 10**4), axis=1),
    "shuffle of (n, 2) rows": _call("shuffle", _items(SIZE, 2)),
    "choice without replacement": _call("choice", 10**6, SIZE, replace=False),
    "choice without replacement, sparse": _call("choice", 10**8, SIZE, replace=False),
    "choice with p": _call("choice", 1000, SIZE, True, lambda: np.arange(1000) / 499500),
    "one float32": _call("random", dtype=np.float32),
    "normal of 3 locs": _call("normal", _items(3)),
    **{f"{size} normals": _call("standard_normal", size) for size in (10, 63, 64, 300)},
    "shuffle of 10": _call("shuffle", _items(10)),
}
JOBS = {f"numpy mode: {name}": job for name, job in _JOBS.items()}
