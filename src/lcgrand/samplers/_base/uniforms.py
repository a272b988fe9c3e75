"""Uniforms other than a generator's own: given ones, a QMC engine's, keyed streams' and antithetic pairs."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import thread_count
from .arrays import Floats, real_array
from .errors import warn
from .source import Source, Uniforms, is_qmc_engine

#: What 0 and 1 count as, and the least uniform that the kernels take.
_ZERO, _ONE, _LEAST = 2.0**-54, 1 - 2.0**-53, 2.0**-1022


class Inverse(Protocol):
    """What turns rows of `_width` uniforms into values: a component, or the intervals of `between`."""

    _width: int | None

    def _meets_tail(self, rows: Floats) -> bool: ...


def off_the_edge(rows: Floats) -> Floats:
    """Numbers from 0 to 1, moved to strictly between them."""
    return np.where(rows == 0, _ZERO, np.clip(rows, _LEAST, _ONE))


def parse_rows(u: ArrayLike, inverse: Inverse, paired_count: int | None = None) -> Floats:
    """A copy of `u` with a last axis of the inverse's width, and every entry strictly between 0 and 1.

    It warns if a 0 or a 1 meets an unbounded tail. If each row is to be followed by 1 - u, `paired_count` is
    the number of values that will be made.
    """
    rows, dimension = real_array(u, "u"), inverse._width or 0
    inside = not rows.size or (rows.min() >= _LEAST and rows.max() < 1)
    if not inside:
        wrong = ~((rows >= 0) & (rows <= 1))
        if wrong.any():
            place = ", ".join(map(str, np.argwhere(wrong)[0]))
            raise ValueError(f"u[{place}] is {rows[wrong][0]:.17g}; every uniform must be from 0 to 1")
    if dimension == 1 and rows.ndim < 2:
        rows = rows[..., None]
    if rows.shape[-1:] != (dimension,):
        raise ValueError(
            f"u has shape {rows.shape}, but the sampler's dimension is {dimension}; "
            f"give a row for each value, in shape (n, {dimension})"
        )
    if inside:
        return rows
    used = rows.reshape(-1, dimension)
    if paired_count is not None:
        used = np.stack([used, 1 - used], axis=1).reshape(-1, dimension)[:paired_count]
    if inverse._meets_tail(used):
        warn(
            "a point on the edge of the unit cube (a uniform of exactly 0 or 1) meets an unbounded tail, and "
            "gives a value so far out that it can ruin an average; an unscrambled QMC sequence starts with "
            "such a point, so use scramble=True, or keep the uniforms strictly between 0 and 1"
        )
    return off_the_edge(rows)


class GivenUniforms:
    """Hands out rows from `parse_rows`, in order."""

    def __init__(self, rows: Floats, workers: int | None) -> None:
        self._rest = rows.ravel()
        self.workers = 1 if workers is None else thread_count(workers)

    def uniforms(self, count: int) -> Floats:
        taken, self._rest = self._rest[:count], self._rest[count:]
        return taken


def stream_uniforms(
    streams: Any, extra: tuple[int, ...], workers: int | None, antithetic: bool, beside: tuple[int, ...] = ()
) -> GivenUniforms:
    """Uniforms from a keyed stream or a batch, with its shape broadcast with `beside`, and then `extra`."""
    if antithetic:
        raise TypeError(
            "antithetic does not go with keyed streams; pass u and 1 - u to from_uniforms instead"
        )
    threads = None if workers is None else thread_count(workers)  # refused before a stream moves
    return GivenUniforms(streams._uniforms(extra, beside), threads)


class _Antithetic:
    """Follows each row u of another source by 1 - u."""

    def __init__(self, source: Uniforms, dimension: int) -> None:
        self._source, self._dimension, self.workers = source, dimension, source.workers
        self._waiting = np.empty(0)  # the second row of a pair that a block's end parted

    def uniforms(self, count: int) -> Floats:
        pairs = np.empty((-((len(self._waiting) - count) // (2 * self._dimension)), 2, self._dimension))
        u = self._source.uniforms(pairs.size // 2).reshape(len(pairs), self._dimension)
        pairs[:, 0], pairs[:, 1] = u, np.minimum(1 - u, _ONE)
        flat = np.append(self._waiting, pairs) if len(self._waiting) else pairs.ravel()
        self._waiting = flat[count:]
        return flat[:count]


def _engine_points(
    engine: Any, values: int, inverse: Inverse, workers: int | None, antithetic: bool
) -> GivenUniforms:
    count, dimension = (values + 1) // 2 if antithetic else values, inverse._width or 0
    if engine.d != dimension:
        raise ValueError(
            f"rng is a {type(engine).__name__} engine with d={engine.d}, but the sampler's dimension is "
            f"{dimension}; build the engine with d=sampler.dimension"
        )
    threads = None if workers is None else thread_count(workers)  # refused before the engine moves
    # In one call, since a Latin hypercube is balanced only over the points of a call.
    points = engine.random(count) if count else np.empty((0, dimension))
    if len(points) != count:
        raise ValueError(f"rng gave {len(points)} of the {count} points asked for; use Sobol or Halton")
    return GivenUniforms(parse_rows(points, inverse, values if antithetic else None), threads)


def uniforms_for(
    count: int, inverse: Inverse, rng: Any, workers: int | None, *, antithetic: bool
) -> Uniforms:
    """The source of `count` rows, from a generator or a QMC engine."""
    source: Uniforms
    if is_qmc_engine(rng):
        source = _engine_points(rng, count, inverse, workers, antithetic)
    else:
        source = Source(rng, workers)
    return _Antithetic(source, inverse._width or 0) if antithetic else source
