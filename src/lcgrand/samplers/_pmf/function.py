"""A user's mass function, and the integers on which it lives."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..._common.callbacks import truncates
from ..._common.numba_names import compile_errors
from .._base.arrays import Floats, Integers, exp, real_array
from .._density.function import NOWHERE, Function

#: The furthest integer that is looked at. The next one, the end of int64, stands for all beyond it.
FURTHEST = 2**63 - 2


def _exact(end: Any) -> float:
    """A Python integer, with all its digits, or else a float."""
    try:
        return operator.index(end)
    except TypeError:
        return float(end)


class IntegerRange(NamedTuple):
    """The integers from `low` to `high`, both included. An open end is at `FURTHEST`."""

    low: int
    high: int
    #: The ends as they were meant: integers, or infinite.
    ends: tuple[float, float]

    @classmethod
    def parse(cls, domain: Any) -> IntegerRange:
        if real_array(domain, "domain").shape != (2,):
            raise ValueError(f"domain must be (low, high), not {domain!r:.60}")
        low, high = map(_exact, domain)
        if low <= high:
            low, high = (
                (math.ceil(low) if math.isfinite(low) else low),
                (math.floor(high) if math.isfinite(high) else high),
            )
        if not (low <= high and low < math.inf and high > -math.inf):
            raise ValueError(f"domain is empty: there is no integer from {domain[0]} to {domain[1]}")
        if any(2**63 < abs(end) < math.inf for end in (low, high)) or low > FURTHEST or high < -FURTHEST:
            raise ValueError("the ends of domain must fit int64; use inf for an open end")
        return cls(int(max(low, -FURTHEST)), int(min(high, FURTHEST)), (low, high))

    def floats(self, k: Integers) -> Floats:
        """The nearest floats inside the range. Past 2**53 they are not the integers themselves."""
        low, high = float(self.low), float(self.high)
        low = low if low >= self.low else math.nextafter(low, math.inf)
        high = high if high <= self.high else math.nextafter(high, -math.inf)
        return np.clip(k.astype(np.float64), low, high)


def _on_integers(function: Any) -> Callable[[Any], Any]:
    """Passes a single whole float as an integer, unless Numba would make that an int64 and can do without."""
    as_float = hasattr(function, "py_func")
    untyped: tuple[type[Exception], ...] = TypeError, *compile_errors()

    def call(k: Any) -> Any:
        nonlocal as_float
        if not isinstance(k, float):
            return function(k)
        if as_float:
            try:
                return float(function(k))
            except untyped:
                as_float = False
        return float(function(int(k)))

    return call


class MassFunction:
    """Calls a mass function on whole floats, which cannot wrap round, or else on one Python integer.

    Parameters
    ----------
    function : callable
    marks : tuple of int
        Places near which there may be mass.
    unimodal : bool
        Whether all the mass is known to lie around the marks and the ends.
    is_log : bool
        Whether `function` gives the logarithms of the masses.
    """

    def __init__(
        self, function: Any, marks: tuple[int, ...] = (), *, unimodal: bool = False, is_log: bool = False
    ) -> None:
        self.marks, self.unimodal, self.name = marks, unimodal, "logpmf" if is_log else "pmf"
        #: Whether a call gives logarithms. It does until the search has found how high they go.
        self.gives_logs = is_log
        self._shift: float | None = None
        self._function = Function(function, self.name)
        plain = function.pyfunc if truncates(function) else function
        #: The function in a form whose work can be counted. Numba keeps the original of what it compiles.
        self.as_python: Callable[[int], Any] = getattr(plain, "py_func", plain)
        if self._function.is_slow:  # so it is not compiled
            self._function = Function(_on_integers(plain), self.name)

    @property
    def is_slow(self) -> bool:
        return self._function.is_slow

    @property
    def epsilon(self) -> float:
        """The relative rounding error of a mass. A logarithm near 1e6 has ten digits left."""
        return self._function.epsilon * max(1.0, abs(self._shift or 0.0) / 16)

    @property
    def log_rounding(self) -> float:
        """About how far the rounding of large logarithms may move the cdf."""
        return self.epsilon if self._shift else 0.0

    def leave_logs(self, shift: float) -> None:
        """From here on a call gives ``exp(logpmf - shift)``."""
        self.gives_logs, self._shift = False, shift

    def __call__(self, k: Floats) -> Floats:
        """The values, with NaN where the formula overflows or does not hold."""
        values = self._function(k, trusted=NOWHERE)
        return values if self._shift is None else exp(values - self._shift)
