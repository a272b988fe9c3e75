"""The scalar distributions that NumPy lacks. Each job gives (ours, peer, the peer's name)."""

import functools
import importlib.util
from collections.abc import Callable

import numpy as np
from scipy import stats

import lcgrand

from ._engine_jobs import SIZE, Pair

#: With parameters for each value, SciPy takes seconds for SIZE values. So it draws this many, and so do we.
FEW = 1024


def _bernoulli(p: float) -> Pair:
    ours, theirs = lcgrand.default_rng(1), np.random.default_rng(1)
    return lambda: ours.bernoulli(p, SIZE), lambda: theirs.random(SIZE) < p, "random(n) < p"


def _against_scipy(method: str, family: str, *params: float | np.ndarray, size: int = SIZE) -> Pair:
    ours, theirs = getattr(lcgrand.default_rng(1), method), getattr(stats, family).rvs
    rng = np.random.default_rng(1)
    return (
        lambda: ours(*params, size=size),
        lambda: theirs(*params, size=size, random_state=rng),
        f"{family}.rvs",
    )


def _gig_for_each() -> Pair:
    source = np.random.default_rng(0)
    p, b = source.uniform(-3, 3, FEW), 10 ** source.uniform(-1, 1, FEW)
    return _against_scipy("generalized_inverse_gaussian", "geninvgauss", p, b, size=FEW)


def _polya_gamma(h: int) -> Pair:
    """The tilts are like the linear predictors of a logistic regression."""
    from polyagamma import random_polyagamma

    z = np.random.default_rng(0).normal(0, 2, SIZE)
    ours, theirs = lcgrand.default_rng(1), np.random.default_rng(1)
    return lambda: ours.polya_gamma(h, z), lambda: random_polyagamma(h, z, random_state=theirs), "polyagamma"


JOBS: dict[str, Callable[[], Pair]] = {
    "bernoulli(0.3)": functools.partial(_bernoulli, 0.3),
    "stable(1.5, 0.5)": functools.partial(_against_scipy, "stable", "levy_stable", 1.5, 0.5),
    "skew_normal(4)": functools.partial(_against_scipy, "skew_normal", "skewnorm", 4.0),
    "log_gamma(0.5)": functools.partial(_against_scipy, "log_gamma", "loggamma", 0.5),
    "generalized_inverse_gaussian(1.5, 2)": functools.partial(
        _against_scipy, "generalized_inverse_gaussian", "geninvgauss", 1.5, 2.0
    ),
    "generalized_inverse_gaussian, 1,024 values with parameters for each": _gig_for_each,
}
if importlib.util.find_spec("polyagamma"):
    JOBS |= {f"polya_gamma({h}), a z for each": functools.partial(_polya_gamma, h) for h in (1, 10)}
