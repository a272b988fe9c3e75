"""The cap on the work that building a table may take."""

from __future__ import annotations

import numpy as np

from .._base.arrays import Floats
from .errors import PlaceError

MAX_INTERVALS = 2**18
MAX_EVALUATIONS = 2**24


class Budget:
    """Counts evaluations during one set-up, and raises before either limit is passed."""

    def __init__(self, name: str, remedy: str) -> None:
        self._name, self._remedy = name, remedy
        self._evaluations = 0

    def spend(self, intervals: int, evaluations: int, where: Floats) -> None:
        """Account for a level of refinement that works on the intervals that start at `where`."""
        self._evaluations += evaluations
        if intervals > MAX_INTERVALS or self._evaluations > MAX_EVALUATIONS:
            place = float(np.sort(where)[len(where) // 2])
            raise PlaceError(
                f"{self._name} has more jumps, oscillations or noise around {place:.6g} than fit the "
                f"limit of {MAX_INTERVALS} intervals and {MAX_EVALUATIONS} evaluations in one refinement; "
                f"{self._remedy}",
                place,
            )
