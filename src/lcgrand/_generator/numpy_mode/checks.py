"""Compares each kernel with the installed NumPy when it is first wanted. One that differs is never used."""

import collections
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from ..._distributions import DISTRIBUTIONS
from ..._distributions.record import FUSED, Cases
from ..._runtime.method import uncounted

# Makes some calls, and returns what they gave.
Calls: TypeAlias = Callable[[np.random.Generator], list[Any]]

# Enough for every ziggurat to meet its tail, and for each branch of the counts to be taken many times.
_MANY = 20001
_SOME = 2001


def _with_scalars(name: str, cases: Cases, sizes: tuple[int | None, ...], options: dict[str, Any]) -> Calls:
    return lambda rng: [getattr(rng, name)(*case, size, **options) for case in cases for size in sizes]


def _many(name: str, cases: Cases, options: dict[str, Any]) -> Calls:
    """Each case as scalars. Then arrays of all the cases in turn, and of the last alone."""
    scalars = _with_scalars(name, cases, (_MANY if len(cases) == 1 else _SOME,), options)
    if not cases[0]:
        return scalars

    def calls(rng: np.random.Generator) -> list[Any]:
        arrays = [
            [np.resize(column, _SOME) for column in zip(*each, strict=True)] for each in (cases, cases[-1:])
        ]
        return [*scalars(rng), *(getattr(rng, name)(*each, **options) for each in arrays)]

    return calls


def _distributions() -> Iterator[tuple[str, Calls]]:
    """The checks that the records ask for, by the names that their implementations look up."""
    for name, record in DISTRIBUTIONS.items():
        if record.numpy is None or record.numpy_implementation is None:
            continue
        forms: dict[str, dict[str, Any]] = {name: {}}
        if record.numpy.float32:
            forms[f"float32 {name}"] = {"dtype": np.float32}
        for check, options in forms.items():
            yield check, _many(name, record.numpy.checked_at, options)
            if not record.numpy_implementation.width:  # a block kernel has no scalar loop for a few values
                yield f"few {check}", _with_scalars(name, record.numpy.checked_at, (None, 20), options)


def _inverted_exponentials() -> Iterator[tuple[str, Calls]]:
    for prefix, dtype in ("", np.float64), ("float32 ", np.float32):
        for few, sizes in ("", (_SOME,)), ("few ", (None, 20)):
            calls = _with_scalars("standard_exponential", [()], sizes, {"dtype": dtype, "method": "inv"})
            yield f"{few}{prefix}inverted exponential", calls


def _integers(rng: np.random.Generator) -> list[Any]:
    spans: dict[Any, tuple[int, ...]] = {
        np.int64: (999, 3 * 10**9, 2**32 - 1, 3 * 2**61),
        np.uint64: (2**64 - 1,),
        np.int32: (2**30 + 1,),
    }
    spans |= {np.int16: (20000,), np.uint8: (0, 99, 255), np.bool_: (1,)}
    return [rng.integers(0, span, 301, kind, True) for kind in spans for span in spans[kind]]


def _one_integer(rng: np.random.Generator) -> list[Any]:
    highs = (1, 10, 3 * 10**9, 2**32, 3 * 2**61) * 8
    return [
        *(rng.integers(high) for high in highs),
        rng.integers(-5, 5, dtype=np.int32),
        rng.integers(9, dtype=int),
    ]


def _shuffle(rng: np.random.Generator) -> list[Any]:
    items: list[Any] = [np.arange(_SOME), np.arange(60).reshape(20, 3), list(range(50))]
    for each in items:
        rng.shuffle(each)
    return items


def _table() -> np.ndarray[Any, Any]:
    return np.arange(120).reshape(4, 5, 6)


def _weights() -> np.ndarray[Any, Any]:
    return np.arange(100) / 4950


CHECKS: dict[str, Calls] = {
    **dict(_distributions()),
    **dict(_inverted_exponentials()),
    # On each side of where NumPy changes its method.
    "dirichlet": lambda rng: [rng.dirichlet([0.03, 0.07, top], 301) for top in (0.099, 0.1, 2.7)],
    "multinomial": lambda rng: [rng.multinomial(n, [0.3, 0, 0.6, 0.1, 0], 301) for n in (0, 7, 1000)],
    "multivariate_hypergeometric": lambda rng: [
        rng.multivariate_hypergeometric([30, 0, 7, 50], sample, 130, method)
        for sample in (12, 60)
        for method in ("marginals", "count")
    ],
    "integers": _integers,
    "one integer": _one_integer,
    "integers between arrays": lambda rng: [
        rng.integers(-1, np.arange(301) % 7 * 3 * 10**8, dtype=kind) for kind in (np.int64, np.int32)
    ],
    "bytes": lambda rng: [rng.bytes(length) for length in (1, 8, 301)],
    "choice": lambda rng: [rng.choice(1000), rng.choice(_table(), 30, axis=1), rng.choice(_weights(), 99)],
    # On each side of where NumPy changes its method.
    "choice without replacement": lambda rng: [
        rng.choice(population, size, replace=False, shuffle=shuffle)
        for shuffle, edge in ((True, 200), (False, 500))
        for population, size in ((10000, 600), (10001, edge), (10001, edge + 1), (3 * 10**9, 30))
    ],
    "choice with p": lambda rng: [rng.choice(100, 80, replace, _weights()) for replace in (True, False)],
    "shuffle": _shuffle,
    "permutation": lambda rng: [
        rng.permutation(50),
        rng.permutation(range(50)),
        rng.permutation(_table(), 1),
    ],
    "permuted": lambda rng: [rng.permuted(_table().T, axis=axis) for axis in (None, 0, 1)],
}


def _record(calls: Callable[[Any], list[Any]], rng: Any) -> list[Any]:
    results = [(type(each), np.shape(each), np.asarray(each).tobytes()) for each in calls(rng)]
    state = rng.bit_generator.state if hasattr(rng, "bit_generator") else rng.get_state(legacy=False)
    inner = {key: np.asarray(item).tolist() for key, item in state["state"].items()}
    return [results, state | {"state": inner}]


class Verdicts(dict[str, int]):
    """Whether each check has passed. Looking one up for the first time runs it.

    `make(bit_generator, verdicts)` must give a generator that follows those verdicts. Each of the `checks` is
    run on that and on NumPy's class `original`, with each of these `kinds` of bit generator.
    """

    def __init__(
        self,
        make: Callable[[np.random.BitGenerator, dict[str, int]], Any],
        checks: Mapping[str, Callable[[Any], list[Any]]] = CHECKS,
        original: type = np.random.Generator,
        kinds: tuple[type[np.random.BitGenerator], ...] = (np.random.PCG64, np.random.PCG64DXSM),
    ) -> None:
        self._make, self._checks, self._original, self._kinds = make, checks, original, kinds

    def _agrees(self, check: str, verdict: int) -> bool:
        calls, trusting = self._checks[check], collections.defaultdict[str, int](lambda: verdict)
        return all(
            _record(calls, self._make(kind(1), trusting)) == _record(calls, self._original(kind(1)))
            for kind in self._kinds
        )

    def __missing__(self, check: str) -> int:
        # A check may pass both ways, where the rounding seldom shows. `uniform` shows at once which is right.
        order = (FUSED, True) if check != "uniform" and self["uniform"] == FUSED else (True, FUSED)
        with uncounted():
            self[check] = next((verdict for verdict in order if self._agrees(check, verdict)), False)
        return self[check]
