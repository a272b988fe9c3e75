"""The calls by which each kernel of `NumPyRandomState` is compared with NumPy before its first use."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np

from .._distributions import DISTRIBUTIONS
from .._distributions.record import Cases

Calls: TypeAlias = Callable[[np.random.RandomState], list[Any]]

# An odd number leaves a spare normal, and this many cross several of the twister's blocks.
_MANY = (2001,)
# The scalar loop is lcgrand's own code here, so it gets enough values to show how NumPy's compiler rounds.
_FEW = (None, 63, 63, 63)


def _with_scalars(name: str, cases: Cases, sizes: tuple[int | None, ...]) -> Calls:
    return lambda state: [getattr(state, name)(*case, size) for case in cases for size in sizes]


def _distributions() -> Iterator[tuple[str, Calls]]:
    for name, record in DISTRIBUTIONS.items():
        if record.legacy is None or record.legacy_implementation is None:
            continue
        yield name, _with_scalars(name, record.legacy.checked_at, _MANY)
        if not record.legacy_implementation.width:  # a block kernel has no scalar loop for a few values
            yield f"few {name}", _with_scalars(name, record.legacy.checked_at, _FEW)


def _integers(state: np.random.RandomState) -> list[Any]:
    highs: dict[Any, tuple[int, ...]] = {
        int: (1000,),
        np.int64: (3 * 10**9, 2**32, 3 * 2**61),
        np.int32: (2**30 + 1,),
    }
    highs |= {np.uint64: (2**64,), np.int16: (20000,), np.uint8: (1, 100, 256), np.bool_: (2,)}
    return [state.randint(0, high, size, kind) for kind in highs for high in highs[kind] for size in (9, 301)]


def _shuffle(state: np.random.RandomState) -> list[Any]:
    items: list[Any] = [np.arange(2001), np.arange(60).reshape(20, 3), list(range(50))]
    for each in items:
        state.shuffle(each)
    return items


def _weights() -> np.ndarray[Any, Any]:
    return np.arange(100) / 4950


CHECKS: dict[str, Calls] = {
    **dict(_distributions()),
    "dirichlet": lambda state: [state.dirichlet([0.4, 1, 2.3], size) for size in (None, 200)],
    "integers": _integers,
    "one integer": lambda state: [
        *(state.randint(high) for high in (1, 10, 2**31 - 1) * 8),
        *(state.randint(high, dtype=np.int64) for high in (2**32, 3 * 2**61) * 8),
    ],
    "integers between arrays": lambda state: [
        state.randint(-1, np.arange(301) % 7 * 3 * 10**8, dtype=kind) for kind in (int, np.int64, np.int32)
    ],
    "bytes": lambda state: [state.bytes(length) for length in (1, 8, 301)],
    "choice": lambda state: [state.choice(1000), state.choice(1000, 99), state.choice(_weights(), 99)],
    "choice without replacement": lambda state: [state.choice(1000, size, False) for size in (None, 30)],
    "choice with p": lambda state: [state.choice(100, 80, replace, _weights()) for replace in (True, False)],
    "shuffle": _shuffle,
    "permutation": lambda state: [
        state.permutation(x) for x in (50, range(50), np.arange(60).reshape(20, 3))
    ],
}
