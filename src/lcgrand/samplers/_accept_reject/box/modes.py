"""Looks for modes that rise above a finished envelope.

A point on the flank of a narrow mode may be far lower than the envelope, so its height says nothing. Its
slope does: towards the nearest known peak the density falls, or rises too steeply to be on that peak's own
flank. Those points are moved uphill, and the peaks that they reach are compared with the envelope.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._base.arrays import Floats, Indices, log
from ..._base.source import Source
from .domain import CubeDensity

_BLOCK = 2**15
_INSET = 2.0**-32
#: About the radius of a ball that fills 2**-16 of the cube, by the number of dimensions.
_RADIUS = {2: 0.002, 3: 0.015, 4: 0.042, 5: 0.078, 6: 0.12}
_KNOWN_PEAKS = 8
_ASCENTS = 12
_CUBES, _PER_CUBE = 20, 256
#: The tangent to a normal's logarithm rises twice as far as its peak. More than this is another mode's sign.
_TOO_STEEP = 3


def _lengths(vectors: Floats) -> Floats:
    """The length of each row. Adding by columns is quicker than a sum along short rows."""
    lengths: Floats = np.sqrt(sum(column * column for column in vectors.T))
    return lengths


def _inside(x: Floats) -> Floats:
    return np.clip(x, _INSET, 1 - _INSET)


def _higher(x: Floats, logs: Floats, other: Floats, other_logs: Floats) -> tuple[Floats, Floats]:
    better = other_logs > logs
    return np.where(better[:, None], other, x), np.where(better, other_logs, logs)


class ModeSearch:
    """`peaks` are the summits that are known already, the highest first."""

    def __init__(self, density: CubeDensity, peaks: Floats) -> None:
        self._density, self._size = density, density.box.dimensions
        self._radius = _RADIUS[self._size]
        # Small beside a mode, but large enough for a density in single precision or on few floats.
        self._nudge = self._radius / 128
        known: list[Floats] = []
        while len(peaks) and len(known) < _KNOWN_PEAKS:
            known.append(peaks[0])
            peaks = peaks[_lengths(peaks - peaks[0]) > self._radius]
        self._known = np.array(known)
        self._known_logs = self._logs(self._known)

    def _logs(self, x: Floats) -> Floats:
        """The logarithm of the density, in the envelope's units."""
        density = self._density.density
        return density.logarithm(self._density.raw(x)) - density.shift

    def _unexplained(self, x: Floats) -> tuple[Floats, Floats]:
        """The points whose slope does not suit the nearest known peak, and their logarithms."""
        logs = self._logs(x)
        x, logs = x[logs > -np.inf], logs[logs > -np.inf]
        distances = np.array([_lengths(peak - x) for peak in self._known])
        nearest = distances.argmin(axis=0)
        share = self._nudge / np.maximum(distances.min(axis=0), self._nudge)
        rise = self._logs(_inside(x + share[:, None] * (self._known[nearest] - x))) - logs
        odd = (rise < 0) | (rise > _TOO_STEEP * share * (self._known_logs[nearest] - logs))
        return x[odd], logs[odd]

    def _ascend(self, x: Floats, logs: Floats) -> tuple[Floats, Floats]:
        """One step up the gradient, to the top of a parabola through the logarithms if that is near."""
        slope = np.empty_like(x)
        with np.errstate(all="ignore"):
            for axis in range(self._size):
                moved, step = x.copy(), np.where(x[:, axis] < 0.5, self._nudge, -self._nudge)
                moved[:, axis] += step
                slope[:, axis] = (self._logs(moved) - logs) / step
            slope = np.clip(slope, -1e100, 1e100)
            steepness, near = _lengths(slope), self._radius / 4
            direction = slope / np.maximum(steepness, 1e-100)[:, None]
            first = _inside(x + near * direction)
            first_logs = self._logs(first)
            bend = np.maximum(steepness * near - (first_logs - logs), 1e-100)
            far = np.clip(steepness * near * near / (2 * bend), self._nudge, 2 * self._radius)
        second = _inside(x + far[:, None] * direction)
        return _higher(*_higher(x, logs, first, first_logs), second, self._logs(second))

    def _extend(self, x: Floats, logs: Floats, way: Floats) -> tuple[Floats, Floats]:
        """Go further along the `way` of the last two steps, which zigzag on a ridge (parallel tangents)."""
        for times in 1, 4:
            tried = _inside(x + times * way)
            x, logs = _higher(x, logs, tried, self._logs(tried))
        return x, logs

    def missed(self, source: Source, count: int, find: Callable[[Floats], Indices], high: Floats) -> Floats:
        """Peaks above the heights `high` of the cells that `find` gives, from `count` random points."""
        parts = [
            self._unexplained(_inside(source.uniforms(_BLOCK * self._size).reshape(_BLOCK, self._size)))
            for _ in range(count // _BLOCK)
        ]
        x, logs = (np.concatenate(column) for column in zip(*parts, strict=True))
        ceiling, earlier = log(high), x
        for ascent in range(_ASCENTS):
            before, (x, logs) = logs, self._ascend(x, logs)
            if ascent % 2:
                x, logs = self._extend(x, logs, x - earlier)
                # Go on with those nearest to the envelope, those that may soon be, and each cell's best.
                owner, most = find(x), max(len(x) // 8, count // 256)
                excess, kept = logs - ceiling[owner], np.zeros(len(x), bool)
                for rank in excess, excess + 8 * (logs - before):
                    kept[np.argsort(-rank, kind="stable")[:most]] = True
                kept[self._highest_in_each(owner, logs)] = True
                x, logs = x[kept], logs[kept]
                earlier = x
        x = x[self._highest_in_each(find(x), logs)]
        x, raw = self._density.climb(
            x, self._density.raw(x), _inside(x - self._radius), _inside(x + self._radius), 24
        )
        density, owner = self._density.density, find(x)
        excess = density.logarithm(raw) - density.shift - ceiling[owner]
        best = self._highest_in_each(owner, excess)
        best = best[np.argsort(-excess[best], kind="stable")[: count // 4096]]
        missed: Floats = x[best[excess[best] > 0]]
        return missed

    def mass_above(
        self, peaks: Floats, source: Source, find: Callable[[Floats], Indices], high: Floats
    ) -> Floats:
        """Roughly the least mass above the envelope around each peak, from cubes of shrinking size."""
        most, side = np.zeros(len(peaks)), 2 * self._radius
        for _ in range(_CUBES if len(peaks) else 0):
            offsets = source.uniforms(_PER_CUBE * self._size).reshape(_PER_CUBE, self._size) - 0.5
            x = (peaks[:, None] + side * offsets).reshape(-1, self._size)
            moved = _inside(x)
            above = np.maximum(self._density(moved) - high[find(moved)], 0.0) * (moved == x).all(axis=1)
            # The highest two points are left out, since they may have hit a sliver by luck.
            above = np.sort(above.reshape(len(peaks), _PER_CUBE), axis=1)[:, :-2]
            most = np.maximum(most, above.sum(axis=1) / _PER_CUBE * math.prod([side] * self._size))
            side /= 2
        return most

    @staticmethod
    def _highest_in_each(owner: Indices, heights: Floats) -> Indices:
        """The index of the highest point in each cell that holds any."""
        order = np.argsort(-heights, kind="stable")
        highest: Indices = order[np.unique(owner[order], return_index=True)[1]]
        return highest
