"""Functions of independent draws: sums and transformations."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .._base.arrays import Array, Floats
from .._base.component import Component, fixed_widths, known_costs
from .._base.sampler import Sampler
from .._base.source import Source
from .._components.convert import as_components
from .batch_function import BatchFunction
from .inverted import inverted


def _columns(components: list[Component], rows: Floats) -> Iterator[tuple[Component, Floats]]:
    """Each component, with its own columns."""
    ends = np.cumsum([component._width or 0 for component in components])
    spans = zip(components, [0, *ends], ends, strict=False)
    return ((component, rows[:, start:end]) for component, start, end in spans)


def _draws(components: list[Component], rows: Floats) -> Iterator[Array]:
    return (component._apply(own) for component, own in _columns(components, rows))


class _Inverted(Component):
    """A combination whose components are all drawn by inversion."""

    def __init__(self, whole: _Combination) -> None:
        self._components, self._combine = inverted(whole._components, whole._given), whole._combine
        self._width = sum(component._width or 0 for component in self._components)
        self._shape, self._dtype = whole._shape, whole._dtype

    def _apply(self, rows: Floats) -> Array:
        return self._combine(_draws(self._components, rows))

    def _meets_tail(self, rows: Floats) -> bool:
        return any(component._meets_tail(own) for component, own in _columns(self._components, rows))


class _Combination(Sampler):
    """A function of independent draws. A row of uniforms holds each component's, in order."""

    def _hold(self, components: Sequence[Any]) -> None:
        self._given, self._components = components, as_components(components)
        widths = fixed_widths(self._components)
        self._width = None if widths is None else sum(widths)

    def _combine(self, draws: Iterator[Array]) -> Array:
        raise NotImplementedError

    def _cost(self) -> float | None:
        costs = known_costs(self._components)
        return None if costs is None else sum(costs)

    def _apply(self, rows: Floats) -> Array:
        return self._combine(_draws(self._components, rows))

    @cached_property
    def _inverse(self) -> Component:
        return _Inverted(self)

    def _by_inversion(self) -> Component:
        return self._inverse

    def _draw_block(self, source: Source, count: int) -> Array:
        return self._combine(component._draw(source, count) for component in self._components)


class Sum(_Combination):
    """The sum ``x1 + x2 + ...`` of one independent draw from each component.

    Parameters
    ----------
    *components : distributions
        lcgrand samplers or SciPy distributions. One that is repeated is drawn from again.

    Examples
    --------
    >>> from scipy import stats
    >>> Sum(*[stats.expon()] * 3).sample(3, rng=1).round(3)
    array([1.422, 2.211, 0.796])
    """

    def __init__(self, *components: Any) -> None:
        self._hold(components)
        if any(component._dtype.kind not in "biufc" for component in self._components):
            raise TypeError("components must give numbers; use Transform to combine other values")
        shapes = {component._shape for component in self._components}
        if len(shapes - {()}) > 1:
            raise ValueError(f"components must give numbers, or arrays of one shape, not {sorted(shapes)}")
        self._shape = max(shapes)
        # At least int64, so that a sum of booleans counts and a sum of bytes does not wrap round.
        self._dtype = np.result_type(np.int64, *{component._dtype for component in self._components})
        self._freeze(*components)

    def _combine(self, draws: Iterator[Array]) -> Array:
        total = np.zeros((), self._dtype)
        for values in draws:
            term = values.reshape(values.shape + (1,) * (1 + len(self._shape) - values.ndim))
            total, before = total + term, total
            if total.dtype.kind == "i" and ((total < before) != (term < 0)).any():
                raise OverflowError("the sum does not fit int64; give the components' values as floats")
        return total


class Transform(_Combination):
    """The value ``function(x1, x2, ...)`` of one independent draw from each component.

    Parameters
    ----------
    function : callable
        Takes one array for each component, whose first axis runs over the draws, and returns an array
        (or a tuple of coordinates) with one entry for each draw. A function written for one draw works
        too, slowly. It is tried on a few draws at construction.
    *components : distributions
        lcgrand samplers or SciPy distributions.

    Examples
    --------
    >>> from scipy import stats
    >>> Transform(np.exp, stats.norm()).sample(3, rng=1).round(3)
    array([0.544, 0.557, 1.107])
    """

    def __init__(self, function: Callable[..., Any], *components: Any) -> None:
        if not callable(function):
            raise TypeError(f"function must be callable, not {type(function).__name__}")
        self._hold(components)
        self._function = BatchFunction(function, self._components)
        self._shape, self._dtype = self._function.shape, self._function.dtype
        self._freeze(function, *components)

    def _combine(self, draws: Iterator[Array]) -> Array:
        return self._function(list(draws))
