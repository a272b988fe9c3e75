"""The automatic envelope of a box: a height and a squeeze on each cell, audited at fresh points."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Floats, Indices
from ..._base.errors import point
from ..._base.source import Source
from ..._density.density import Density
from .cells import Partition
from .domain import Box, CubeDensity
from .modes import ModeSearch

#: Refinement stops when this share of the mass lies between the envelope and the squeeze.
_GAP = 0.08
#: The most cells, by the number of dimensions. Repairs after an audit may make `_REPAIRS` times as many.
_CELLS = {2: 2**13, 3: 2**14, 4: 2**14, 5: 2**13, 6: 2**12}
_REPAIRS = 4
#: The share of the trials that is spread over the whole box, so that no place goes unwatched.
_SPREAD = 0.01
_SCOUTS, _AUDIT_POINTS = 2**18, 2**18
#: A function that is called point by point gets this many times fewer cells and points.
_SLOW = 8
_AUDITS, _CLEAN_AUDITS = 48, 2
_LEAST_RATE = 1e-4
#: The points from which a search for missed modes starts, and how many searches may find some.
_SEARCH_POINTS, _SEARCHES = 2**20, 6
#: A peak with a smaller share of the mass above the envelope is a sliver at an edge, and not a mode.
_LEAST_MODE = 1e-6


class Envelope(NamedTuple):
    """Cells of the unit cube, with heights in the units of `density`."""

    density: Density
    corner: Floats
    width: Floats
    height: Floats
    squeeze: Floats
    acceptance: float


class _Builder:
    def __init__(self, density: Density, box: Box, modes: Floats) -> None:
        """`modes` are peaks that an earlier envelope missed."""
        self._marks = np.vstack([box.marks, modes])
        self._source, self._size = Source(0, workers=1), box.dimensions
        self._density = CubeDensity(density, box)
        # This settles whether it takes rows: a function of one point gives other than one value for each.
        self._density.raw(self._uniforms(67))
        self._thrift = _SLOW if density.function.is_slow else 1
        x, raw = self._scout()
        self._partition = Partition(self._density)
        self._scouts = x, self._density.heights(x, raw)

    def _uniforms(self, count: int) -> Floats:
        return self._source.uniforms(count * self._size).reshape(count, self._size)

    def _scout(self) -> tuple[Floats, Floats]:
        """Look all over the box, climb from the best points and some others, and choose the units."""
        cube, density = self._density, self._density.density
        x = np.vstack([self._marks, self._uniforms(_SCOUTS // self._thrift)])
        raw = cube.raw(x)
        seen = np.flatnonzero(raw > (-math.inf if density.is_log else 0.0))
        if not len(seen):
            cube.heights(x, raw)
            raise ValueError(
                f"{density.name} gave a zero density at all {density.function.evaluations} points tried; say "
                "where its mass is with a smaller box or points=, or use logpdf= if it underflows"
            )
        starts = np.union1d(seen[: len(self._marks) + 256], seen[np.argsort(-raw[seen], kind="stable")[:64]])
        ends = np.full((len(starts), self._size), 2.0**-32)
        peaks, tops = cube.climb(x[starts], raw[starts], ends, 1 - ends, 64)
        cube.density = density.shifted(float(density.logarithm(tops).max()))
        cube.density.noise_floor = 64 * density.function.epsilon
        self._peaks = peaks[np.argsort(-tops, kind="stable")]
        return np.vstack([peaks, x]), np.append(tops, raw)

    def _curves(self) -> tuple[Floats, Floats]:
        """The squeeze and the envelope."""
        cells = self._partition.cells
        low, high = cells.bounds()
        volume = cells.volume
        area = float((high * volume).sum())
        # The bounds are least sure where the density varies much. Where that holds little mass, be generous.
        spare = np.minimum(3 * high, 0.05 * area / len(volume) / volume)
        return low, high + np.where(low > 0, 0.0, spare) + _SPREAD * area

    def _refine(self, most: int, *, repairing: bool = False) -> None:
        """Split the cells with the widest gaps. A repair splits only those far above the rest."""
        partition = self._partition
        while (spare := most - len(partition.cells.node)) > 0:
            (low, high), volume = partition.cells.bounds(), partition.cells.volume
            gaps = np.where(partition.can_split(), (high - low) * volume, 0.0)
            if gaps.sum() <= _GAP * (partition.cells.mean * volume).sum():
                return
            chosen = np.flatnonzero(gaps >= gaps.mean() * (4 if repairing else 0.999))
            if not len(chosen):
                return
            partition.split(chosen[np.argsort(-gaps[chosen], kind="stable")[:spare]])

    def _pick(self, weights: Floats, count: int) -> Indices:
        cumulative = np.cumsum(weights)
        picked: Indices = np.searchsorted(cumulative, (np.arange(count) + 0.5) / count * cumulative[-1])
        return picked

    def _audit_points(self, high: Floats) -> tuple[Floats, int]:
        """Fresh points, and how many of them, at the start, are trials as sampling would make them.

        The others are spread over the box, over the cells, and around the cells' highest and lowest points.
        A ridge or an edge that one cell has found is thus followed into its neighbours.
        """
        cells, count = self._partition.cells, _AUDIT_POINTS // self._thrift // 8
        every = self._pick(np.ones(len(high)), count)
        chosen = np.append(self._pick(high * cells.volume, 2 * count), every)
        parts = [
            cells.corner[chosen] + self._uniforms(len(chosen)) * cells.width[chosen],
            self._uniforms(count),
        ]
        for centre, reach in (cells.summit, 0.5), (cells.summit, 2), (cells.summit, 8), (cells.pit, 1):
            parts.append(centre[every] + (2 * self._uniforms(count) - 1) * reach * cells.width[every])
        x = np.abs(np.vstack(parts))
        return np.where(x > 1, np.abs(2 - x) % 1, x), 2 * count  # reflected back into the cube

    def build(self) -> Envelope:
        partition, most = self._partition, _CELLS[self._size] // self._thrift
        # A cell's halves start from their own lattices, so show them the scouts again at each stage.
        for cells in most // 64, most // 16, most // 4, most // 2, most, most:
            partition.record(*self._scouts)
            self._refine(cells)
        clean = 0
        for _ in range(_AUDITS):
            low, high = self._curves()
            x, trials = self._audit_points(high)
            x, f = np.vstack([x, self._scouts[0]]), np.append(self._density(x), self._scouts[1])
            owner = partition.find(x)
            wrong = np.flatnonzero((f > high[owner]) | (f < low[owner]))
            clean = 0 if len(wrong) else clean + 1
            if clean == _CLEAN_AUDITS:
                return self._finish(low, high, float((f / high[owner])[:trials].mean()))
            if len(wrong):
                partition.record(x, f)
                self._repair(np.unique(owner[wrong]), most)
                last = self._density.box.place(x[wrong[0]])
        raise ValueError(
            f"{self._density.density.name} is too rough or narrow for {_REPAIRS * most} cells: it was still "
            f"outside its bounds at ({point(last)}); give a smaller box, straighten it by a change of "
            "variables, or give a proposal= and its bound="
        )

    def missed_modes(self, envelope: Envelope, attempt: int) -> Floats:
        """Peaks above the envelope. The search has its own stream, so it changes no envelope that passes."""
        search, source = ModeSearch(self._density, self._peaks), Source(1 + attempt, workers=1)
        find, high = self._partition.find, envelope.height
        peaks = search.missed(source, _SEARCH_POINTS // self._thrift, find, high)
        total = envelope.acceptance * float((high * self._partition.cells.volume).sum())
        modes: Floats = peaks[search.mass_above(peaks, source, find, high) > _LEAST_MODE * total]
        return modes

    def _repair(self, faulty: Indices, most: int) -> None:
        partition = self._partition
        faulty = faulty[partition.can_split()[faulty]][: max(_REPAIRS * most - len(partition.cells.node), 0)]
        if len(faulty):
            partition.split(faulty)
        self._refine(most)
        self._refine(_REPAIRS * most, repairing=True)

    def _finish(self, low: Floats, high: Floats, acceptance: float) -> Envelope:
        cells, density = self._partition.cells, self._density.density
        if acceptance < _LEAST_RATE:
            raise ValueError(
                f"only about {acceptance:.1g} of the trials would be accepted, and the limit for a box is "
                f"{_LEAST_RATE:g}; {density.name} has a pole or is too narrow along a slant, so change the "
                "variables"
            )
        return Envelope(density, cells.corner, cells.width, high, low, acceptance)


def build_envelope(density: Density, box: Box) -> Envelope:
    """An envelope above which a search finds no mode. Each attempt starts from the modes missed so far."""
    modes = np.empty((0, box.dimensions))
    for attempt in range(_SEARCHES):
        builder = _Builder(density, box, modes)
        envelope = builder.build()
        missed = builder.missed_modes(envelope, attempt)
        if not len(missed):
            return envelope
        modes = np.vstack([modes, missed])
    raise ValueError(
        f"{density.name} showed new modes at each of {_SEARCHES} searches, the last at "
        f"({point(box.place(missed[0]))}); list them in points=, or give a smaller box"
    )
