"""A truncation for each draw: the uniforms are moved to between the cdf at its two bounds."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._common.arguments import Size, shape_of
from ..._common.containers import is_data_frame
from .._base.arrays import Array, Floats, Mask, real_array
from .._base.source import Uniforms
from .quantiles import Quantiles

#: An interval must hold this many times the error in u, so that its own cdf is right to a thousandth.
_MARGIN = 1000


class Intervals:
    """The checked bounds of `between`, both included, and the shape of the draws."""

    _width: int | None = 1

    def __init__(self, between: Any, size: Size, quantiles: Quantiles, resolution: float) -> None:
        if is_data_frame(between):
            raise TypeError("between must be a pair (low, high), not a DataFrame; pass two of its columns")
        try:
            given_low, given_high = between
        except (TypeError, ValueError):
            raise TypeError(f"between must be a pair (low, high), not {between!r:.60}") from None
        self._low, self._high = real_array(given_low, "between"), real_array(given_high, "between")
        self._quantiles, self.shape = quantiles, self._shape(size)
        self._refuse(np.isnan(self._low) | np.isnan(self._high), "has a bound that is NaN")
        self._refuse(self._low > self._high, "is empty: low must not be above high")
        # Just below `low`, so that an atom there is kept.
        self._start = quantiles.level(np.nextafter(self._low, -np.inf).ravel()).reshape(self._low.shape)
        self._end = quantiles.level(self._high.ravel()).reshape(self._high.shape)
        mass, least = self._end - self._start, min(_MARGIN * max(resolution, quantiles.error), 0.5)
        self._refuse(
            ~(mass >= least),
            f"is empty or has too little mass: under the {least:.1g} that u_resolution allows; "
            "lower u_resolution, or for a far tail build an Inversion with that domain=",
        )

    def _shape(self, size: Size) -> tuple[int, ...]:
        shapes, wanted = (self._low.shape, self._high.shape), shape_of(size)
        try:
            shape = np.broadcast_shapes(*shapes, wanted)
            if size is None or shape == wanted:
                return shape
        except ValueError:
            pass
        target = "together" if size is None else f"to size {wanted}"
        raise ValueError(f"between has shapes {shapes[0]} and {shapes[1]}, which do not broadcast {target}")

    def widen(self, joint: tuple[int, ...], extra: tuple[int, ...]) -> None:
        """Makes the draws' shape `joint`, to which the bounds broadcast, followed by `extra`."""
        self.shape, new_axes = joint + extra, (..., *[None] * len(extra))
        self._low, self._high = self._low[new_axes], self._high[new_axes]
        self._start, self._end = self._start[new_axes], self._end[new_axes]

    def _refuse(self, wrong: Mask, fault: str) -> None:
        if wrong.any():
            place = tuple(np.argwhere(wrong)[0].tolist())
            low, high = (bound[place] for bound in np.broadcast_arrays(self._low, self._high))
            where = f" at index {', '.join(map(str, place))}" if place else ""
            raise ValueError(f"between ({low:.10g}, {high:.10g}){where} {fault}")

    def _meets_tail(self, rows: Floats) -> bool:
        """Whether the 0 or 1 of a draw falls on an infinite bound, beyond which the distribution goes on."""
        u = rows.reshape(self.shape)
        low, high = self._quantiles.infinite_ends()
        return bool((low & (u == 0) & np.isinf(self._low) | high & (u == 1) & np.isinf(self._high)).any())

    def uniforms(self, source: Uniforms) -> Uniforms:
        return _Moved(source, *(np.broadcast_to(u, self.shape).reshape(-1) for u in (self._start, self._end)))

    def clip(self, values: Array) -> Array:
        """Flat draws, brought back where the error in u took one past a bound."""
        return self._quantiles.clip(values.reshape(self.shape), self._low, self._high).reshape(-1)


class _Moved:
    """Another source's uniforms, each moved to strictly between its own `start` and `end`."""

    def __init__(self, source: Uniforms, start: Floats, end: Floats) -> None:
        self._source, self._start, self._end, self.workers = source, start, end, source.workers

    def uniforms(self, count: int) -> Floats:
        start, end = self._start[:count], self._end[:count]
        self._start, self._end = self._start[count:], self._end[count:]
        u = start + self._source.uniforms(count) * (end - start)
        # These factors move a float by one or two places.
        return np.clip(u, start * (1 + 2.0**-52), end * (1 - 2.0**-53))
