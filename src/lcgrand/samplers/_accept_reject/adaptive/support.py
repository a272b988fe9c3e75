"""Finds a first point inside each density's support."""

from __future__ import annotations

from functools import cache

import numpy as np

from ..._base.arrays import Floats, Integers
from .densities import Densities

#: The most points in one call of the user's function.
_MOST_POINTS = 2**18
#: Ever finer grids: the least and the greatest power of two, the step between powers, and points an octave.
_GRIDS = [
    (0, 1, 1, 1),
    (-8, 9, 2, 1),
    (-984, 985, 24, 1),
    (-32, 33, 1, 1),
    (-4, 8, 1, 16),
    (-984, 985, 1, 1),
    (-32, 33, 1, 64),
    (-4, 12, 1, 1024),
]


@cache
def _distances(level: int) -> Floats:
    """Distances of both signs, with those nearest to 1 first."""
    least, end, step, count = _GRIDS[level]
    powers = np.array(sorted(range(least, end, step), key=abs))
    distances = np.ldexp(1 + (np.arange(count) + 0.5) / count, powers[:, None]).ravel()
    return np.column_stack([distances, -distances]).ravel()


def _first_guess(low: Floats, high: Floats) -> Floats:
    """0 if that is well inside the domain, or else a step inside it from the end that is nearer to 0."""
    step = np.minimum(np.maximum(1.0, 1e-8 * np.minimum(np.abs(low), np.abs(high))), (high - low) / 2)
    step[np.isinf(step)] = 1.0
    return np.minimum(np.maximum(0.0, low + step), high - step)


def _spread(guess: Floats, low: Floats, high: Floats, distances: Floats) -> Floats:
    """A row of points for each guess. A distance is measured in the room that there is on its side."""
    bound = np.where(distances > 0, high, low)
    with np.errstate(invalid="ignore", over="ignore"):
        # The distance d is the share d / (1 + d) of the way to a finite bound.
        towards = np.where(
            np.abs(distances) < 1,
            guess + (bound - guess) / (1 + 1 / np.abs(distances)),
            bound - (bound - guess) / (1 + np.abs(distances)),
        )
    x = np.where(np.isfinite(bound), towards, guess + distances)
    return np.where((low < x) & (x < high), x, guess)


def first_points(densities: Densities, which: Integers) -> tuple[Floats, Floats, float]:
    """A point for each density, its finite log-density there, and the rounding error of that one's type."""
    low, high = densities.low[which], densities.high[which]
    x = _first_guess(low, high)
    h, epsilon = densities.evaluate(which, x)
    if np.isfinite(h).all():
        return x, h, epsilon
    h = h.copy()

    def search(lost: Integers, level: int) -> None:
        """Finishes each group before the next, so that a density with no support is refused at once."""
        if level == len(_GRIDS):
            raise densities.error("no support", which[lost[0]], x[lost[0]])
        distances = _distances(level)
        count = _MOST_POINTS // len(distances)
        for first in range(0, len(lost), count):
            group = lost[first : first + count]
            points = _spread(x[group, None], low[group, None], high[group, None], distances)
            heights = densities.evaluate(which[group].repeat(len(distances)), points.ravel())[0]
            heights = heights.reshape(points.shape)
            held = heights > -np.inf
            is_hole = held[:, 0::2].any(axis=1) & held[:, 1::2].any(axis=1)  # with mass on both sides
            if is_hole.any():
                k = group[np.argmax(is_hole)]
                raise densities.error("NaN" if np.isnan(h[k]) else "not concave", which[k], x[k])
            place = np.arange(len(group)), held.argmax(axis=1)
            found = held[place]
            x[group[found]], h[group[found]] = points[place][found], heights[place][found]
            if not found.all():
                search(group[~found], level + 1)

    search(np.flatnonzero(~(h > -np.inf)), 0)
    if np.isinf(h).any():
        k = np.argmax(h)
        raise densities.error("infinite", which[k], x[k])
    return x, h, epsilon
