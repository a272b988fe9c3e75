"""Tells an end of a density's support from the point where its formula overflows to -inf."""

from __future__ import annotations

import numpy as np

from ..._base.arrays import Floats, Integers
from .densities import Densities

_HALVINGS = 64


def refuse_overflow(
    densities: Densities, which: Integers, inner: Floats, outer: Floats, least: Floats
) -> None:
    """Raises if a formula overflows while its density is still above `least`, which would cut off mass.

    Each log-density is finite at `inner` and -inf at `outer`. The envelopes are not changed.
    """
    if not len(which) or not densities.overflows(which, outer):
        return
    for _ in range(_HALVINGS):
        middle = inner + (outer - inner) / 2
        is_inside = np.isfinite(densities.evaluate(which, middle)[0])
        inner, outer = np.where(is_inside, middle, inner), np.where(is_inside, outer, middle)
    suspects = np.flatnonzero(densities.evaluate(which, inner)[0] > least)
    if not len(suspects) or not densities.overflows(which[suspects], outer[suspects]):
        return
    while len(suspects) > 1:
        first, second = np.array_split(suspects, 2)
        suspects = first if densities.overflows(which[first], outer[first]) else second
    if not densities.overflows(which[suspects], inner[suspects]):  # or else the overflow is not the cause
        raise densities.error("overflow", which[suspects[0]], outer[suspects[0]])
