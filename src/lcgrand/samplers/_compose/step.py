"""A user's ``step`` function, and the check that its values are independent."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._common.containers import refuse_masked
from .._base.arrays import Array
from .._base.source import Source

_PASS_SIZE = "pass size to every draw, as in rng.normal(size=size)"
_CALLS, _CALL_SIZE = 24, 128
# For independent values the statistic is chi-square with 23 degrees of freedom: above this, p < 1e-29.
_TOO_DIFFERENT = 200


def _calls_differ(calls: Array) -> bool:
    """Kruskal and Wallis's test of the calls against each other, on the first few coordinates.

    It is made on the ranks, for a shared shift, and on their distances from the middle, for a shared spread.
    """
    if calls.dtype.kind not in "biufU":
        return False
    for values in calls.reshape(_CALLS * _CALL_SIZE, -1).T[:8]:
        _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
        ranks = (np.cumsum(counts) - counts / 2)[which].reshape(_CALLS, _CALL_SIZE)
        for scores in ranks, np.abs(ranks - ranks.size / 2):
            if scores.size * scores.mean(axis=1).var() > _TOO_DIFFERENT * scores.var():
                return True
    return False


class Step:
    """A function ``step(rng, size, *earlier)`` that must give `size` independent values."""

    def __init__(self, function: Callable[..., Any], name: str) -> None:
        if not callable(function):
            raise TypeError(f"{name} must be a function of (rng, size, ...), not {type(function).__name__}")
        self._function, self._name = function, name

    def __call__(self, source: Source, earlier: list[Array]) -> Array:
        size = len(earlier[0])
        result = self._function(source.generator, size, *(column.copy() for column in earlier))
        refuse_masked(result, f"the result of {self._name}")
        values = np.array(result)
        if values.shape[:1] != (size,):
            raise ValueError(f"{self._name} returned shape {values.shape} for size={size}; {_PASS_SIZE}")
        if values.dtype.kind in "fc" and np.isnan(values).any():
            raise ValueError(f"{self._name} returned NaN; check its parameters for every earlier value")
        return values

    def try_out(self, earlier: list[Array]) -> Array:
        """Try the step from one point, on a private generator, and return one value.

        Broadcasting hides a draw without `size`, as in ``x + rng.normal()``. It shows as a step that
        takes the same random numbers for any size and sends equal inputs to equal outputs, or as values
        that differ far more between calls than within one.
        """
        states, alike = [Source(0, workers=1).generator.bit_generator.state], True
        for size in 67, 331:
            source = Source(0, workers=1)
            values = self(source, [np.repeat(column[:1], size, axis=0) for column in earlier])
            states.append(source.generator.bit_generator.state)
            alike &= bool((values == values[0]).all())
        inputs = [np.repeat(column[:1], _CALL_SIZE, axis=0) for column in earlier]
        calls = np.array([self(source, inputs) for _ in range(_CALLS)])
        if (alike and states[0] != states[1] == states[2]) or _calls_differ(calls):
            raise ValueError(f"{self._name} ignores size, so its values would share a draw; {_PASS_SIZE}")
        return values[:1]
