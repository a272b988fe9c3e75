"""Every distribution, in each regime of NumPy's algorithm for it, with scalar and with array parameters.

The benchmarks time each of these calls in every mode. tools/long_numpy_runs.py compares their values.
"""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Span(NamedTuple):
    """An array parameter, whose entries are spread over a range in no order. Integer ends make it integer."""

    low: float
    high: float

    def entries(self, size: int, seed: int) -> Any:
        rng = np.random.Generator(np.random.PCG64(seed))
        if isinstance(self.low, int) and isinstance(self.high, int):
            return rng.integers(self.low, self.high, size, endpoint=True)
        return rng.uniform(self.low, self.high, size)

    def __repr__(self) -> str:
        return f"{self.low:g} to {self.high:g}"


class Case(NamedTuple):
    method: str
    args: tuple[Any, ...]
    options: dict[str, Any]

    def bound(self, rng: np.random.Generator, size: int) -> Callable[[], Any]:
        """A call that makes about `size` numbers."""
        size //= max((len(each) for each in self.args if isinstance(each, list)), default=1)
        args = [each.entries(size, j) if isinstance(each, Span) else each for j, each in enumerate(self.args)]
        return functools.partial(getattr(rng, self.method), *args, size=size, **self.options)


_ANY, _SCALE, _SMALL, _LARGE, _MIXED = (
    Span(-1.0, 1.0),
    Span(0.5, 2.0),
    Span(0.1, 1.0),
    Span(2.5, 20.0),
    Span(0.2, 6.0),
)
_SHIFTED = [(0.1, 2.3), (_ANY, _SCALE)]
_ONE_SHAPE = [(2.5,), (_MIXED,)]
_CHANCES = [0.1, 0.2, 0.3, 0.15, 0.25]

# For each method, the arguments before `size`.
_ARGUMENTS: dict[str, list[tuple[Any, ...]]] = {
    "random": [()],
    "uniform": [(-1, 2.3), (_ANY, _LARGE)],
    "standard_normal": [()],
    "normal": _SHIFTED,
    "lognormal": _SHIFTED,
    "standard_exponential": [()],
    "exponential": [(2.3,), (_SCALE,)],
    "laplace": _SHIFTED,
    "logistic": _SHIFTED,
    "gumbel": _SHIFTED,
    "rayleigh": [(2.3,), (_SCALE,)],
    "pareto": _ONE_SHAPE,
    "weibull": _ONE_SHAPE,
    "power": _ONE_SHAPE,
    "triangular": [(0, 1, 3), (-1, _ANY, _LARGE)],
    "standard_cauchy": [()],
    "wald": [(1, 2.3), (_SCALE, _LARGE)],
    "standard_gamma": [(0.4,), (1,), (2.5,)],
    "gamma": [(0.4, 2.3), (2.5, 2.3), (_SMALL, 2.3), (_LARGE, _SCALE), (_MIXED, 2.3)],
    "chisquare": [(1,), (5,), (_MIXED,)],
    "beta": [(0.5, 0.5), (0.5, 3), (1, 3), (2, 5), (_SMALL, _SMALL), (_LARGE, _LARGE), (_SCALE, _SCALE)],
    "standard_t": [(1,), (5,), (_MIXED,)],
    "f": [(1, 10), (5, 10), (_MIXED, _LARGE)],
    "noncentral_chisquare": [(0.5, 3), (0.5, 50), (5, 3), (_MIXED, _LARGE)],
    "noncentral_f": [(1, 10, 3), (5, 10, 3), (_MIXED, _LARGE, _LARGE)],
    "vonmises": [(0.5, 0), (0.5, 4), (0.5, 1e7), (_ANY, _MIXED)],
    "geometric": [(0.05,), (0.5,), (Span(0.01, 0.99),)],
    "poisson": [(4,), (100,), (Span(0.0, 10.0),), (Span(10.0, 200.0),), (Span(0, 30),), (Span(1e3, 1e6),)],
    "binomial": [
        (20, 0.2),
        (1000, 0.3),
        (Span(0, 100), Span(0.0, 0.2)),
        (Span(200, 2000), Span(0.2, 0.8)),
        (Span(0, 300), Span(0.0, 1.0)),
        (Span(10**4, 10**6), 0.01),
    ],
    "negative_binomial": [(0.5, 0.1), (5, 0.6), (5, 0.1), (_MIXED, Span(0.1, 0.9))],
    "zipf": [(1.2,), (2.5,), (Span(1.5, 4.0),)],
    "logseries": [(0.5,), (0.99,), (Span(0.1, 0.99),)],
    "hypergeometric": [(20, 30, 5), (200, 300, 100), (10**5, 10**6, 5000), (Span(50, 500), 300, Span(0, 60))],
    "dirichlet": [([0.02, 0.05, 0.08],), ([0.5, 0.5, 0.5],), ([1, 2, 3, 4],)],
    "multinomial": [(20, _CHANCES), (1000, _CHANCES), (Span(0, 500), _CHANCES)],
    "multivariate_normal": [([0, 1, 2], [[2, 1, 0], [1, 2, 1], [0, 1, 2]])],
    "multivariate_hypergeometric": [([10, 20, 30, 40], 6), ([100, 200, 300, 400], 200)],
}
_FLOAT32 = {"dtype": "float32"}
_CASES = [
    *(Case(method, args, {}) for method, cases in _ARGUMENTS.items() for args in cases),
    *(Case(method, (), _FLOAT32) for method in ("random", "standard_normal", "standard_exponential")),
    *(Case("standard_gamma", (shape,), _FLOAT32) for shape in (0.4, 2.5, _MIXED)),
    Case("standard_exponential", (), {"method": "inv"}),
    Case("standard_exponential", (), {"method": "inv", **_FLOAT32}),
    Case("multivariate_hypergeometric", ([10, 20, 30, 40], 20), {"method": "count"}),
]

CASES = {
    f"{case.method}({', '.join([*map(str, case.args), *case.options.values()])})": case for case in _CASES
}
