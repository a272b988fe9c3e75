"""Compares 10**9 values from each kernel that follows NumPy with NumPy's, and the states after every call.

usage: long_numpy_runs.py [VALUES [PATTERN]]

The distributions' calls are those of the benchmarks. PATTERN is a regular expression for the runs' names,
which start with "legacy" for NumPyRandomState. The exit status is 1 if any differs.
"""

import functools
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import lcgrand

sys.path.append(str(Path(__file__).parents[1]))
from benchmarks import _legacy_jobs
from benchmarks._sweep import CASES

N = 2**18 + 1  # values in a call: an odd number leaves half a word for the next
BOUNDS = np.arange(1, N + 1) * 1000
WEIGHTS = np.arange(1000) / 499500
ROWS = np.zeros((N // 500, 1), np.int32) + np.arange(500, dtype=np.int32)

OTHERS: dict[str, Callable[[np.random.Generator], Any]] = {
    "integers": lambda rng: rng.integers(10**8, size=N),
    "integers of 64 bits": lambda rng: rng.integers(10**18, size=N),
    "integers uint8": lambda rng: rng.integers(100, size=N, dtype=np.uint8),
    "integers int16": lambda rng: rng.integers(-500, 500, N, np.int16),
    "integers bool": lambda rng: rng.integers(2, size=N, dtype=bool),
    "integers between arrays": lambda rng: rng.integers(BOUNDS),
    "bytes": lambda rng: np.frombuffer(rng.bytes(N), np.uint8),
    "permutation": lambda rng: rng.permutation(N),
    "permuted": lambda rng: rng.permuted(ROWS, axis=1),
    "choice by shuffling": lambda rng: rng.choice(2 * N, N, replace=False),
    "choice by Floyd's method": lambda rng: rng.choice(60 * N, N, replace=False),
    "choice with p": lambda rng: rng.choice(8, N, p=WEIGHTS[:8] / WEIGHTS[:8].sum()),
}


def legacy_call(job: _legacy_jobs.Job, random_state: np.random.RandomState) -> Callable[[], Any]:
    method, arguments = getattr(random_state, job[0]), job[1](N)
    return lambda: np.asarray(method(*arguments))


# Each binds a run's call to a generator or a RandomState.
Run = Callable[[Any], Callable[[], Any]]
RUNS: dict[str, Run] = {
    **{name: functools.partial(case.bound, size=N) for name, case in CASES.items()},
    **{name: functools.partial(functools.partial, call) for name, call in OTHERS.items()},
    **{
        f"legacy {name}": functools.partial(legacy_call, job)
        for name, job in {**_legacy_jobs.MAIN, **_legacy_jobs.OTHERS}.items()
        if job[0] not in ("shuffle", "bytes", "ranf", "sample", "random_integers")  # others run their kernels
    },
}


def state_of(rng: Any) -> Any:
    if isinstance(rng, np.random.Generator):
        return rng.bit_generator.state
    _, words, *rest = rng.get_state()
    return words.tobytes(), rest


def first_difference(run: Run, values: int, ours: Any, numpys: Any) -> int | None:
    """How many values came before the first call that differs."""
    calls, done = (run(ours), run(numpys)), 0
    while done < values:
        actual, expected = (call() for call in calls)
        if actual.tobytes() != expected.tobytes() or state_of(ours) != state_of(numpys):
            return done
        done += expected.size
    return None


def main() -> int:
    values, pattern = int(float(sys.argv[1])) if sys.argv[1:] else 10**9, "".join(sys.argv[2:3])
    print(f"NumPy {np.__version__}, back end {lcgrand.simd_backend()}, {values:,} values each")
    failed = False
    for seed, (name, run) in enumerate(RUNS.items()):
        if re.search(pattern, name):
            if name.startswith("legacy"):
                pair: Any = lcgrand.NumPyRandomState(seed), np.random.RandomState(seed)
            else:
                pair = lcgrand.NumPyGenerator(np.random.PCG64(seed)), np.random.default_rng(seed)
            place = first_difference(run, values, *pair)
            print(f"{name}: {'equal' if place is None else f'DIFFERS after {place:,}'}", flush=True)
            failed |= place is not None
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
