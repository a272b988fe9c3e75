"""Compares 10**9 values from each kernel of the numpy mode with NumPy's, and the states after every call.

usage: long_numpy_runs.py [VALUES [PATTERN]]

The distributions' calls are those of the benchmarks' sweep. PATTERN is a regular expression for the
runs' names. The exit status is 1 if any differs.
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

# Each binds a run's call to a generator.
Run = Callable[[np.random.Generator], Callable[[], Any]]
RUNS: dict[str, Run] = {
    **{name: functools.partial(case.bound, size=N) for name, case in CASES.items()},
    **{name: functools.partial(functools.partial, call) for name, call in OTHERS.items()},
}


def first_difference(run: Run, values: int, seed: int) -> int | None:
    """How many values came before the first call that differs."""
    ours, numpys = lcgrand.NumPyGenerator(np.random.PCG64(seed)), np.random.default_rng(seed)
    calls, done = (run(ours), run(numpys)), 0
    while done < values:
        actual, expected = (call() for call in calls)
        if actual.tobytes() != expected.tobytes() or ours.bit_generator.state != numpys.bit_generator.state:
            return done
        done += expected.size
    return None


def main() -> int:
    values, pattern = int(float(sys.argv[1])) if sys.argv[1:] else 10**9, "".join(sys.argv[2:3])
    print(f"NumPy {np.__version__}, back end {lcgrand.simd_backend()}, {values:,} values each")
    failed = False
    for seed, (name, run) in enumerate(RUNS.items()):
        if re.search(pattern, name):
            place = first_difference(run, values, seed)
            print(f"{name}: {'equal' if place is None else f'DIFFERS after {place:,}'}", flush=True)
            failed |= place is not None
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
