"""The Generator's jobs, which are those of tests/distributions.py, and how each library does them."""

import contextlib
import functools
import itertools
import re
from pathlib import Path

import numpy as np
from case import Job
from distributions import CASES

import lcgrand

from ._timing import Call

JOBS = {title: job for case in CASES.values() for title, job in case.jobs.items()}


def ours(job: Job, size: int | None, mode: str = "precise") -> Call:
    return job.on(lcgrand.default_rng(1, mode=mode), size, **job.ours_only)


def numpy(job: Job, size: int | None) -> Call:
    """NumPy has no truncated normal, so SciPy's stands in."""
    rng = np.random.default_rng(1)
    if job.method != "truncated_normal":
        return job.on(rng, size)
    from scipy.stats import truncnorm

    return job.on(truncnorm, size, "rvs", random_state=rng)


_MKL_NAMES = {"random": "random_sample", "integers": "randint"}
_MKL_METHODS = {
    "standard_normal": ("ICDF", "BoxMuller2"),
    "normal": ("ICDF", "BoxMuller2"),
    "lognormal": ("ICDF", "BoxMuller"),
    "poisson": ("POISNORM", "PTPE"),
}


def mkl(job: Job, size: int | None) -> list[Call]:
    """Every configuration of Intel MKL that may be its fastest; none if it is not installed."""
    # mkl_random 1.5 has no float32, and crashes on a normal with an array of means.
    if "dtype" in job.options or callable(job.args):
        return []
    calls = []
    with contextlib.suppress(ImportError):
        from mkl_random import MKLRandomState

        name = _MKL_NAMES.get(job.method, job.method)
        choices = [{"method": method} for method in _MKL_METHODS.get(job.method, ())] or [{}]
        for engine, choice in itertools.product(("SFMT19937", "MCG59", "ARS5"), choices):
            if hasattr(MKLRandomState, name):
                calls.append(job.on(MKLRandomState(1, brng=engine), size, name, **choice))
    return calls


def mkl_code() -> str | None:
    """The instruction set that MKL has chosen, if it has run. On AMD's CPUs it may take its generic code."""
    loaded = Path("/proc/self/maps")
    found = re.search(r"libmkl_vml_(\w+)", loaded.read_text() if loaded.exists() else "")
    return found and {"def": "generic"}.get(found[1], found[1].upper())


def randomgen(job: Job, size: int | None) -> list[Call]:
    """NumPy's methods on randomgen's 128-bit LCG, with each of its quick outputs."""
    with contextlib.suppress(ImportError):
        from randomgen import LCG128Mix

        if hasattr(np.random.Generator, job.method):
            engines = [LCG128Mix(1, output=output) for output in ("upper", "xsl-rr")]
            return [job.on(np.random.Generator(engine), size) for engine in engines]
    return []


# For each method that Randompack has, its name there and the keywords of its parameters.
_RANDOMPACK = {
    "random": ("unif", ""),
    "uniform": ("unif", "a b"),
    "integers": ("int", "a b"),
    "standard_exponential": ("exp", ""),
    "exponential": ("exp", "scale"),
    "standard_normal": ("normal", ""),
    "normal": ("normal", "mu sigma"),
    "lognormal": ("lognormal", "mu sigma"),
    "gumbel": ("gumbel", "mu beta"),
    "weibull": ("weibull", "shape"),
    "standard_gamma": ("gamma", "shape"),
    "gamma": ("gamma", "shape scale"),
    "chisquare": ("chi2", "nu"),
    "beta": ("beta", "a b"),
    "standard_t": ("t", "nu"),
    "f": ("f", "nu1 nu2"),
}


def randompack(job: Job, size: int | None) -> list[Call]:
    """Randompack on each of its vectorised engines. It takes scalar parameters only."""
    if job.method not in _RANDOMPACK or callable(job.args):
        return []
    with contextlib.suppress(ImportError):
        from randompack import Rng

        name, keywords = _RANDOMPACK[job.method]
        options = dict(zip(keywords.split(), job.args, strict=True), **job.options, size=size)
        if job.method == "integers":  # Its upper bound is included, and its default type has 32 bits.
            options.update(b=options["b"] - 1, dtype=np.int64)
        return [
            functools.partial(getattr(Rng(engine), name), **options) for engine in ("x256++simd", "sfc64simd")
        ]
    return []


#: The peers besides NumPy. Each gives a list of calls, of which the quickest counts.
PEERS = {"MKL": mkl, "Randompack": randompack, "randomgen": randomgen}
