"""A distribution as the compositions see it, drawn in blocks of rows of uniforms."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .arrays import BLOCK, Array, Floats
from .source import Source, Uniforms
from .threads import in_order


class ProposalDensity(NamedTuple):
    """A normalised density: what a distribution needs in order to be a proposal."""

    pdf: Callable[[Floats], Floats]
    logpdf: Callable[[Floats], Floats]
    support: tuple[float, float]
    #: Points that reach as far into both tails as the given probabilities do.
    probe_points: Callable[[Floats], Floats]


def block_sizes(count: int, block: int) -> Iterator[int]:
    return (min(block, count - start) for start in range(0, count, block))


def collect(blocks: Iterable[Array], out: Array) -> Array:
    """Write blocks one after another into `out`, widening its type if a callback's values need that."""
    start = 0
    for block in blocks:
        if block.shape[1:] != out.shape[1:]:
            raise ValueError(f"a callback's values changed shape, from {out.shape[1:]} to {block.shape[1:]}")
        if not np.can_cast(block.dtype, out.dtype):
            wider = np.empty(out.shape, np.result_type(block, out))
            wider[:start], out = out[:start], wider
        out[start : start + len(block)] = block
        start += len(block)
    return out


class Component:
    """A distribution as the compositions see it."""

    #: Uniforms per value, or None when that varies.
    _width: int | None = 1
    #: The shape and type of one value.
    _shape: tuple[int, ...] = ()
    _dtype: np.dtype[Any] = np.dtype(np.float64)

    def _cost(self) -> float | None:
        """About how many uniforms a value takes on average, or None if a callback decides."""
        return self._width

    def _proposal_density(self) -> ProposalDensity | None:
        return None

    def _infinite_ends(self) -> tuple[bool, bool]:
        """Whether the lower and the upper tail are unbounded, when drawn by inversion."""
        return False, False

    def _meets_tail(self, rows: Floats) -> bool:
        """Whether a 0 or a 1 in these rows of uniforms asks for the end of an unbounded tail."""
        low, high = self._infinite_ends()
        return bool((low and (rows == 0).any()) or (high and (rows == 1).any()))

    def _apply(self, rows: Floats) -> Array:
        """One value for each row of `_width` uniforms. The rows may be strided, and are left as they are."""
        raise NotImplementedError

    def _draw_block(self, source: Source, count: int) -> Array:
        """Up to a block of values, when the width varies."""
        raise NotImplementedError

    def _block_size(self) -> int:
        return max(1, min(BLOCK, 8 * BLOCK // max(self._width or 1, math.prod(self._shape))))

    def _draw(self, source: Source, count: int) -> Array:
        if self._width is not None:
            return self._draw_rows(source, count)
        blocks = (self._draw_block(source, n) for n in block_sizes(count, self._block_size()))
        return collect(blocks, np.empty((count, *self._shape), self._dtype))

    def _draw_rows(self, source: Uniforms, count: int) -> Array:
        """Values from rows of `_width` uniforms, wherever those come from."""
        width, block = self._width, self._block_size()
        assert width is not None
        rows = (source.uniforms(n * width).reshape(n, width) for n in block_sizes(count, block))
        blocks = in_order(self._apply, rows, source.workers if count > 2 * block else 1)
        return collect(blocks, np.empty((count, *self._shape), self._dtype))


def fixed_widths(components: list[Component]) -> list[int] | None:
    widths = [component._width for component in components if component._width is not None]
    return widths if len(widths) == len(components) else None


def known_costs(components: list[Component]) -> list[float] | None:
    costs = [cost for component in components if (cost := component._cost()) is not None]
    return costs if len(costs) == len(components) else None


def common_type(dtypes: Iterable[np.dtype[Any]]) -> np.dtype[Any]:
    distinct = set(dtypes)
    kinds = {dtype.kind for dtype in distinct}
    return np.result_type(*distinct) if len(kinds) == 1 or kinds <= set("biufc") else np.dtype(object)
