"""A discrete distribution, by a table of cumulative weights."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._common.containers import has_own_labels, is_data_frame, refuse_masked
from ..._common.numba_names import extension
from ..._runtime.tables import Table
from .._base.arrays import Array, Floats, alters
from .._base.component import Component
from .._base.errors import warn
from .._base.sampler import NumbaArgument, Sampler
from .._base.source import Source
from .._base.weights import cumulate, parse_weights
from .._pmf import IntegerRange, MassFunction, sum_masses

#: The error in u that a mass function's table may have.
_RESOLUTION = 1e-10


def _parse_values(values: Any, count: int) -> Array:
    if not hasattr(values, "__len__") or isinstance(values, set | frozenset | dict):
        raise TypeError(
            f"values must be a sequence with one entry for each weight, not {type(values).__name__}"
        )
    if len(values) != count:
        raise ValueError(f"values has {len(values)} entries, but there are {count} weights")
    if is_data_frame(values):
        rows = np.array(values)
        # Beside a column of floats, a column of long integers would be rounded.
        exact = values.astype(object) if hasattr(values, "astype") else rows
        return np.array(exact) if alters(rows, exact) else rows
    items = values if isinstance(values, np.ndarray) else list(values)
    refuse_masked(items, "values")
    try:
        array = np.array(items)
        if not alters(array, items):
            return array
    except ValueError:  # entries of different lengths
        pass
    return np.fromiter(items, dtype=object, count=count)


class Discrete(Sampler, NumbaArgument):
    """Sample the first entry whose cumulative weight exceeds u: entry i has probability ``w[i] / sum(w)``.

    Each value takes one uniform, and an entry of zero weight is never drawn. The search is by Chen and
    Asau's guide table.

    Parameters
    ----------
    weights : array_like or mapping, optional
        Finite, non-negative and not all zero. They need not sum to 1. A mapping is ``{value: weight}``.
    values : sequence, optional
        What to return in place of each index: numbers, strings, rows of an array or of a DataFrame, or any
        objects.
    pmf : callable, optional
        In place of `weights`, the weight of each integer of `domain`. It gets an array of whole numbers as
        floats, or if it cannot take that, one Python integer at a time. Sampling never calls it.
    logpmf : callable, optional
        The logarithm of such a function, up to any constant. An integer where it is -inf is never drawn.
    domain : (int, int), default (0, inf)
        With `pmf` or `logpmf`, the least and the greatest integer. Either may be infinite.

    Raises
    ------
    ValueError
        If `pmf` does not sum, or is irregular and spreads over more than 2**24 integers (2**22 if it takes
        one integer at a time).

    Warns
    -----
    RuntimeWarning
        If more than 1e-9 of the mass lies past the range of int64. Such draws give the end of that range.
        Also if `pmf` is too noisy for its cdf to be found to 1e-10, or if `values` is left out for a pandas
        Series of weights whose index is not 0, 1, 2, ...

    Examples
    --------
    >>> Discrete({"a": 1, "b": 0, "c": 1}).sample(5, rng=1).tolist()
    ['a', 'a', 'c', 'c', 'a']
    >>> Discrete(pmf=lambda k: k**-1.5, domain=(1, np.inf)).sample(6, rng=1)
    array([1, 1, 3, 6, 2, 1])
    >>> Discrete(logpmf=lambda k: -((k - 10**9) ** 2) / 8).from_uniforms([0.1, 0.5, 0.9]) - 10**9
    array([-3,  0,  3])
    """

    def __init__(
        self,
        weights: ArrayLike | Mapping[Any, float] | None = None,
        values: Any = None,
        *,
        pmf: Any = None,
        logpmf: Any = None,
        domain: ArrayLike | None = None,
    ) -> None:
        if sum(form is not None for form in (weights, pmf, logpmf)) != 1:
            raise TypeError("give exactly one of weights, pmf and logpmf")
        self._values: Array | None = None
        self._dtype = np.dtype(np.int64)
        if weights is not None:
            if domain is not None:
                raise TypeError("domain is for a pmf=; give weights their integers with values=")
            weights = self._hold_weights(weights, values)
            self._freeze(weights, values=self._values)
            return
        if values is not None:
            raise TypeError("values is for weights; use Transform to map the integers of a pmf")
        integers = IntegerRange.parse((0, np.inf) if domain is None else domain)
        function = MassFunction(pmf) if logpmf is None else MassFunction(logpmf, is_log=True)
        masses = sum_masses(function, integers, _RESOLUTION)
        masses.warn_of_overflow()
        if masses.error > _RESOLUTION:
            message = f"the rounding of {function.name} leaves its cdf uncertain by about {masses.error:.1g}"
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        self._table = masses.table(masses.levels)
        self._freeze(pmf=pmf, logpmf=logpmf, domain=None if domain is None else integers.ends)

    def _hold_weights(self, given: ArrayLike | Mapping[Any, float], values: Any) -> Floats:
        keys = None
        if isinstance(given, Mapping):
            if values is not None:
                raise TypeError("the keys of a mapping of weights are its values; do not give values= too")
            values = keys = list(given)
            given = list(given.values())
        elif callable(given):
            raise TypeError("weights must be numbers; pass a mass function as pmf=")
        weights = parse_weights(given)
        self._table = Table(cumulate(weights, "weights", keys))
        if values is not None:
            self._values = _parse_values(values, len(weights))
            self._dtype, self._shape = self._values.dtype, self._values.shape[1:]
        elif has_own_labels(given):
            warn(
                "weights is a Series whose index is not 0, 1, 2, ..., but the draws are positions, not "
                "labels; pass values=weights.index for the labels, or weights.to_numpy() for the positions"
            )
        return weights

    def _infinite_ends(self) -> tuple[bool, bool]:
        keywords = self._arguments[1]
        low, high = keywords.get("domain", (0, math.inf)) if {"pmf", "logpmf"} & keywords.keys() else (0, 0)
        return math.isinf(low), math.isinf(high)

    @cached_property
    def _for_numba(self) -> Any:
        return extension().CompiledTable(self._table, self._dtype, self._values)

    def _in_order(self) -> Discrete:
        """The same distribution with any numeric values from low to high, so that it rises with a uniform."""
        if self._values is None or self._shape or self._dtype.kind not in "biufmM":
            return self
        order = np.argsort(self._values, kind="stable")
        return Discrete(self._arguments[0][0][order], self._values[order])

    def _by_inversion(self) -> Component:
        return self

    def _apply(self, rows: Floats) -> Array:
        index = self._table.apply(np.ascontiguousarray(rows[:, 0]))
        return index if self._values is None else self._values.take(index, axis=0)

    def _draw(self, source: Source, count: int) -> Array:
        if self._values is not None:
            return super()._draw(source, count)
        values: Array = self._table.draw(source.stream, count)
        return values
