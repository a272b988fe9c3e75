"""Lists irregular mass integer by integer, or refuses it."""

from __future__ import annotations

import numpy as np

from .._base.arrays import Floats, Integers
from .audit import blocks, range_around, sizes_for
from .survey import NEGLIGIBLE, Survey

#: The share of the tolerance that a tail may hold and be left out of the list.
_TAIL = 2.0**-12


def _bulk(masses: Floats, tail: float) -> tuple[int, int]:
    """The first and the last index that remain when at most `tail` is cut from each end."""
    first, from_end = (int(np.searchsorted(np.cumsum(m), tail, "right")) for m in (masses, masses[::-1]))
    return first, len(masses) - 1 - from_end


def _scan(found: Survey, first: int, last: int) -> Floats:
    """The mass at each integer. The formula may overflow only outside the stretch that has mass."""
    f = np.concatenate([found.unchecked(k) for k in blocks(first, last)])
    finite = np.where(np.isfinite(f), f, 0.0)
    start, stop = _bulk(np.maximum(finite, 0.0), NEGLIGIBLE * found.total)
    finite[start : stop + 1] = f[start : stop + 1]
    found.check(np.arange(first, last + 1), finite)
    return np.maximum(finite, 0.0, out=finite)


def _has_ended(f: Floats, tail: float, open_ends: tuple[bool, bool]) -> bool:
    """Whether the mass stops so far short of each open end that a pattern cannot be just between spikes."""
    start, stop = _bulk(f, tail)
    longest_gap = int(np.diff(np.flatnonzero(f[start : stop + 1] > _TAIL * tail / len(f))).max(initial=0))
    margins = start, len(f) - 1 - stop
    needed = max(len(f) // 8, 4 * longest_gap)
    return all(margin >= needed for margin, is_open in zip(margins, open_ends, strict=True) if is_open)


def list_exactly(found: Survey, scattered: Integers, tolerance: float) -> tuple[Integers, Floats, float]:
    """Integers, their masses, and about how much mass is left out in the tails.

    `scattered` holds more integers at which there may be mass that the survey did not see.
    """
    sizes, (low, high) = sizes_for(found), found.searched
    seen = np.nan_to_num(found.unchecked(scattered), nan=0.0, posinf=0.0).clip(min=0.0)
    k, masses = np.append(found.k, scattered), np.append(found.rough_masses(), seen)
    order = np.argsort(k, kind="stable")
    k, masses = k[order], masses[order]
    start, stop = (int(k[index]) for index in _bulk(masses, tolerance / 16 * found.total))

    length = sizes.listed if high - low < sizes.listed else max(2 * (stop - start), 4 * sizes.run)
    while stop - start < sizes.listed and not any(found.beyond):
        length = min(length, sizes.listed)
        first, last = range_around((start + stop + 1) // 2, length, low, high)
        f, open_ends = _scan(found, first, last), (first > low, last < high)
        tail, outside = tolerance / 8 * float(f.sum()), float(masses[(k < first) | (k > last)].sum())
        if not any(open_ends) or (outside <= 2 * tail and _has_ended(f, tail, open_ends)):
            return _trimmed(first, f, _TAIL * tail * any(open_ends), outside)
        if length == sizes.listed:
            break
        length *= 4
    raise ValueError(
        "pmf is irregular or noisy, so it must be listed integer by integer, but its mass spreads past the "
        f"limit of {sizes.listed} integers; give a narrower domain=, or sample a smooth pmf and make the "
        "pattern with Transform or Mixture"
    )


def _trimmed(first: int, f: Floats, tail: float, outside: float) -> tuple[Integers, Floats, float]:
    start, stop = _bulk(f, tail)
    left_out, f = outside + float(f[:start].sum() + f[stop + 1 :].sum()), f[start : stop + 1]
    # A table of consecutive integers takes far less room for each, so zeros stay unless they are most.
    places = np.flatnonzero(f) if 8 * np.count_nonzero(f) < len(f) else np.arange(len(f))
    return first + start + places, f[places], left_out
