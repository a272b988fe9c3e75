"""Single calls of the functions of `np.random`, with and without the patch."""

import functools
import warnings
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

import lcgrand

from ._engine_jobs import SIZE
from ._timing import Call

#: A function's name, and its arguments for a size. A size of None is a single draw.
Job: TypeAlias = tuple[str, Callable[[Any], tuple[Any, ...]]]
SIZES = [SIZE, None, 10, 1000]


def _sized(name: str, *parameters: Any) -> Job:
    return name, lambda size: (*parameters, size)


def _shaped(name: str) -> Job:
    return name, lambda size: (size,) if size else ()


def _spread(size: int | None, low: float, high: float) -> Any:
    return np.linspace(low, high, size or 1)


def _weights(count: int) -> Any:
    return np.arange(1, count + 1) / (count * (count + 1) / 2)


MAIN: dict[str, Job] = {
    "rand": _shaped("rand"),
    "uniform": _sized("uniform", -1, 2),
    "randn": _shaped("randn"),
    "normal": _sized("normal", 1, 2),
    "randint": _sized("randint", 0, 1000),
    "exponential": _sized("exponential", 2),
    "poisson(4)": _sized("poisson", 4),
    "poisson(100)": _sized("poisson", 100),
    "binomial(20, 0.3)": _sized("binomial", 20, 0.3),
    "binomial(1000, 0.3)": _sized("binomial", 1000, 0.3),
    "lognormal": _sized("lognormal", 0, 1),
    "gamma(2.5)": _sized("gamma", 2.5, 2),
    "beta(2, 5)": _sized("beta", 2, 5),
    "chisquare(5)": _sized("chisquare", 5),
    "standard_t(5)": _sized("standard_t", 5),
    "shuffle": ("shuffle", lambda size: (_spread(size, 0, 1),)),
    "permutation": ("permutation", lambda size: (size or 1,)),
    "choice": _sized("choice", 1000),
    "choice without replacement": ("choice", lambda size: (2 * (size or 1), size, False)),
    "choice with p": ("choice", lambda size: (1000, size, True, _weights(1000))),
}
OTHERS: dict[str, Job] = {
    **{name: _sized(name) for name in ["random", "random_sample", "ranf", "sample", "standard_cauchy"]},
    **{name: _sized(name) for name in ["standard_exponential", "standard_normal"]},
    **{name: _sized(name, 1, 2) for name in ["gumbel", "laplace", "logistic", "vonmises", "wald"]},
    **{
        name: _sized(name, 2.5)
        for name in ["pareto", "power", "rayleigh", "standard_gamma", "weibull", "zipf"]
    },
    "bytes": ("bytes", lambda size: (size or 1,)),
    "dirichlet": _sized("dirichlet", [1.0, 2.0, 3.0]),
    "f": _sized("f", 5, 10),
    "geometric": _sized("geometric", 0.1),
    "hypergeometric": _sized("hypergeometric", 60, 40, 20),
    "logseries": _sized("logseries", 0.6),
    "multinomial": _sized("multinomial", 20, [0.2, 0.3, 0.5]),
    "multivariate_normal": _sized("multivariate_normal", [0, 0], [[1, 0.5], [0.5, 1]]),
    "negative_binomial": _sized("negative_binomial", 5, 0.3),
    "noncentral_chisquare": _sized("noncentral_chisquare", 3, 2),
    "noncentral_f": _sized("noncentral_f", 3, 10, 2),
    "random_integers": _sized("random_integers", 1, 6),
    "triangular": _sized("triangular", 0, 1, 3),
    "gamma(0.5)": _sized("gamma", 0.5, 1),
    "beta(0.5, 0.5)": _sized("beta", 0.5, 0.5),
    "randint, uint8": ("randint", lambda size: (0, 100, size, np.uint8)),
    "randint, array bounds": ("randint", lambda size: (np.arange(size or 1) + 2,)),
    "normal, array loc": ("normal", lambda size: (_spread(size, 0, 1),)),
    "poisson, array lam": ("poisson", lambda size: (_spread(size, 1, 100),)),
    "binomial, array p": ("binomial", lambda size: (100, _spread(size, 0.1, 0.9))),
    "shuffle of a list": ("shuffle", lambda size: (list(range(size or 1)),)),
    "shuffle of rows": ("shuffle", lambda size: (np.zeros((size or 1, 4)),)),
    "choice of strings": _sized("choice", ["a", "b", "c"]),
    "choice with p, no replacement": ("choice", lambda n: (4 * (n or 1), n, False, _weights(4 * (n or 1)))),
}
SEEDING: Job = "RandomState", lambda size: (3,)


def pair(job: Job, size: int | None) -> list[Call]:
    """The call through the patched name, and through NumPy's own."""
    name, arguments = job
    warnings.filterwarnings("ignore", "This function is deprecated", DeprecationWarning)  # random_integers
    with lcgrand.patch_numpy():
        patched = getattr(np.random, name)  # which goes on working after the patch
    return [functools.partial(function, *arguments(size)) for function in (patched, getattr(np.random, name))]
