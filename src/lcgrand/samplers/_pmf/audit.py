"""Compares fitted panels, and the stretches taken to be empty, with the mass function itself.

The integers that are tried do not depend on the nodes of the fit, so a pattern that those missed still shows.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._base.arrays import Floats, Integers, horner
from .._base.source import Source
from .panels import Panels, allowed_error
from .survey import Survey

_BLOCK = 2**16
#: An integer is irregular if it is this many times further from its panel's curve than the fit allowed.
_OUTLIER = 64
#: A pattern is ignored if it could not hold this share of the mass even by filling its panel.
_FAINT = 2.0**-46


class Sizes(NamedTuple):
    """How many integers are tried."""

    #: A range this short is tried at every integer.
    whole: int
    #: In a longer one, the length of a run of consecutive integers,
    run: int
    #: the number of random integers,
    scattered: int
    #: and the number of multiples of each power of 2 and of 10.
    multiples: int
    #: The longest range that is listed when the mass is irregular.
    listed: int


_FOR_ARRAYS = Sizes(2**24, 2**20, 2**18, 1000, 2**24)
_FOR_SCALARS = Sizes(2**20, 2**16, 2**14, 100, 2**22)
_FOR_COSTLY = Sizes(2**12, 2**10, 2**9, 10, 2**22)


def sizes_for(found: Survey) -> Sizes:
    return _FOR_COSTLY if found.is_costly else _FOR_SCALARS if found.function.is_slow else _FOR_ARRAYS


def blocks(first: int, last: int) -> Iterator[Integers]:
    """The integers from `first` to `last`, both included."""
    return (np.arange(start, min(start + _BLOCK, last + 1)) for start in range(first, last + 1, _BLOCK))


def range_around(centre: int, length: int, low: int, high: int) -> tuple[int, int]:
    """The ends of a range of that length, moved or cut to lie between `low` and `high`."""
    first = max(min(centre - length // 2, high - length + 1), low)
    return first, min(first + length - 1, high)


def _random_in(first: Integers, width: Integers, counts: Integers) -> Integers:
    """So many integers in each stretch. The low bits are drawn apart, as a float cannot hold them all."""
    first, width = np.repeat(first, counts), np.repeat(width, counts)
    coarse, fine = Source(0, workers=1).uniforms(2 * len(first)).reshape(2, -1)
    offsets = (coarse * (1 - 2.0**-40) * width).astype(np.int64) + (fine * 2**20).astype(np.int64)
    k: Integers = first + offsets % width
    return k


def scattered_integers(found: Survey, panels: Panels | None) -> Integers:
    """Round numbers, where people put spikes, and random integers over the domain and in every panel."""
    sizes, (low, high) = sizes_for(found), found.searched
    low, high = max(low, -(2**53)), min(high, 2**53)
    powers = [*(10**n for n in range(16)), *(2**n for n in range(53))]
    rounds = np.concatenate([p * np.arange(1, min(sizes.multiples, 2**53 // p) + 1) for p in powers])
    parts = [k[(k >= low) & (k <= high)] for k in (rounds, -rounds)]
    if low <= high:
        parts.append(
            _random_in(np.array([low]), np.array([high - low + 1]), np.array([sizes.scattered // 4]))
        )
    if panels is not None and len(panels.first):
        shares = (panels.mass / panels.mass.sum() + 1 / len(panels.mass)) / 2
        parts.append(_random_in(panels.first, panels.width, (shares * sizes.scattered).astype(np.int64) + 1))
    k = np.sort(np.concatenate(parts))
    distinct: Integers = k[np.append(True, k[1:] != k[:-1])[: len(k)]]
    return distinct


class Audit:
    """The verdict on listed integers `k` with masses `f`, and on the panels beside them.

    Attributes
    ----------
    passed : bool
    error : float
        The measured sum of the absolute errors in the masses, as a share of the total.
    scattered : ndarray
        The integers that were tried outside any run.
    """

    def __init__(self, found: Survey, k: Integers, f: Floats, panels: Panels, tolerance: float) -> None:
        self._found, self._listed = found, np.sort(k)
        self._panels = panels = panels.take(np.argsort(panels.first, kind="stable"))
        self._tried, self._misfit, self._worst = np.zeros((3, len(panels.first)))
        self._stray = 0.0  # the mass seen where there was thought to be none

        runs = self._runs(sizes_for(found))
        self.scattered = scattered_integers(found, panels)
        for first, last in runs:
            self.scattered = self.scattered[(self.scattered < first) | (self.scattered > last)]
            for block in blocks(first, last):
                self._compare(block)
        self._compare(self.scattered)

        total = float(f.sum() + panels.mass.sum())
        allowed = _OUTLIER * np.minimum(allowed_error(panels.mass, total, tolerance), 1e-3 * panels.mass)
        regular = (self._worst * panels.width <= np.maximum(allowed, _FAINT * total)).all()
        misfit = float((self._misfit / np.maximum(self._tried, 1) * panels.width).sum())
        self.error = (misfit + self._stray + float(panels.inverse_error.max(initial=0.0))) / total
        self.passed = bool(
            regular
            and self._stray <= min(tolerance, 1e-10) / 16 * total
            and misfit <= max(tolerance / 2 * total, panels.sum_error.sum())
        )

    def _runs(self, sizes: Sizes) -> list[tuple[int, int]]:
        """The ranges in which every integer is tried, in order and apart."""
        found, panels, (low, high) = self._found, self._panels, self._found.searched
        if high - low < sizes.whole:
            return [(low, high)]
        start, stop = int(found.k[0]), int(found.k[-1])
        # Around the peak, and around each place where the mass seems to end.
        centres = [int(found.k[np.argmax(found.f)]), *(end for end in (start, stop) if low < end < high)]
        if len(panels.first):
            centres.append(int(panels.first[np.searchsorted(np.cumsum(panels.mass), panels.mass.sum() / 2)]))
        wanted = [range_around(centre, sizes.run, low, high) for centre in centres]
        if stop - start < sizes.whole:
            wanted.append((start, stop))
        runs: list[tuple[int, int]] = []
        for first, last in sorted(wanted):
            if runs and first <= runs[-1][1]:
                runs[-1] = runs[-1][0], max(runs[-1][1], last)
            else:
                runs.append((first, last))
        return runs

    def _compare(self, k: Integers) -> None:
        """Try those of the increasing integers `k` that are not listed."""
        if not len(k):
            return
        listed = self._listed[
            np.searchsorted(self._listed, k[0]) : np.searchsorted(self._listed, k[-1], "right")
        ]
        places = np.searchsorted(k, listed)
        k = np.delete(k, places[k[places] == listed])
        f, panels = self._found.unchecked(k), self._panels
        starts, stops = np.searchsorted(k, panels.first), np.searchsorted(k, panels.first + panels.width)
        for n in np.flatnonzero(starts < stops):
            inside = slice(starts[n], stops[n])
            curve = horner(panels.curve[:, n], (k[inside] - panels.first[n] + 0.5) / panels.width[n])
            errors = np.abs(f[inside] - curve)
            self._tried[n] += len(errors)
            self._misfit[n] += errors.sum()
            self._worst[n] = np.maximum(self._worst[n], errors.max())  # a NaN stays, and fails
            f[inside] = 0.0
        # Away from its mass a formula may overflow.
        self._stray += float(f[(f > 0) & (f < np.inf)].sum())
