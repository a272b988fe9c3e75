"""The density of many normals of one width, at a cost for each point that does not grow with their number.

This is the fast Gauss transform of Greengard and Strain (1991). The line is cut into boxes, the normals in
each are reduced to their moments about its middle, and those give a Taylor series in each box nearby.
"""

from __future__ import annotations

import math

import numpy as np

from .._base.arrays import Floats, exp, horner, log

#: Boxes in one standard deviation, and terms in a series.
_BOXES, _TERMS = 2, 20
#: `pdf` leaves a normal out beyond this many standard deviations, where it is under 1e-31 of its peak.
REACH = 12
_FACTORIALS = np.array([float(math.factorial(n)) for n in range(_TERMS)])[:, None]


def _normal_derivatives(z: Floats) -> Floats:
    """The standard normal density and its derivatives, by the recurrence of Hermite's polynomials."""
    rows = [exp(-z * z / 2) / math.sqrt(2 * math.pi)]
    rows.append(-z * rows[0])
    for n in range(1, 2 * _TERMS):
        rows.append(-z * rows[n] - n * rows[n - 1])
    return np.array(rows)


class NormalSum:
    """Normals of standard deviation `sigma` at `centres`, in proportion to `weights`."""

    def __init__(self, centres: Floats, weights: Floats, sigma: float) -> None:
        order = np.argsort(centres, kind="stable")
        order = order[weights[order] > 0]
        self.centres, self.weights, self.sigma = centres[order], weights[order] / weights.sum(), sigma
        # A box is a power of two wide, so a point's place in it is exact however far out it lies.
        self._step = math.ldexp(1.0, math.frexp(sigma / _BOXES)[1] - 1)
        if not (sigma > 0 and np.abs(self.centres).max() < 2.0**52 * self._step):
            raise ValueError(
                f"the bandwidth, {sigma:.3g}, is below the spacing of the floats at the data; "
                "shift the data nearer to 0"
            )
        box, offset = self._locate(self.centres)
        boxes, starts = np.unique(box, return_index=True)
        moments, term = np.empty((_TERMS, len(boxes))), self.weights
        for n in range(_TERMS):
            moments[n], term = np.add.reduceat(term, starts), term * -offset / (n + 1)

        reach = math.ceil(REACH * sigma / self._step)
        shifts = np.arange(-reach, reach + 1.0)
        derivatives = _normal_derivatives(shifts * (self._step / sigma))
        self._boxes = np.unique(boxes[:, None] + shifts)
        self._series = np.zeros((_TERMS, len(self._boxes)))
        for shift, column in zip(shifts, derivatives.T, strict=True):
            self._series[:, np.searchsorted(self._boxes, boxes + shift)] += sum(
                column[n : n + _TERMS, None] * moments[n] for n in range(_TERMS)
            )
        self._series /= _FACTORIALS * sigma

    def _locate(self, x: Floats) -> tuple[Floats, Floats]:
        """The box of each point, and its distance from the middle in standard deviations."""
        box = np.rint(x / self._step)
        return box, (x - box * self._step) / self.sigma

    def marks(self) -> Floats:
        """Some of the centres, such that every other is within 8 standard deviations of one."""
        marks: Floats = self.centres[
            np.unique(np.floor(self.centres / (8 * self.sigma)), return_index=True)[1]
        ]
        return marks

    def pdf(self, x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            box, offset = self._locate(x)
            place = np.minimum(np.searchsorted(self._boxes, box), len(self._boxes) - 1)
            values = horner(self._series.take(place, axis=1), offset)
        return np.where(self._boxes[place] == box, np.maximum(values, 0.0), 0.0)

    def log_peaks(self, low: float, high: float) -> Floats:
        """The logarithm of each normal's weighted height at its nearest point of an interval."""
        z = (self.centres - np.clip(self.centres, low, high)) / self.sigma
        return log(self.weights) - z * z / 2

    def log_terms(self, x: Floats, chosen: Floats, log_weights: Floats) -> Floats:
        """The logarithm of the sum of the normals at `chosen`, up to a constant, added one by one."""
        total = np.empty(len(x))
        rows = max(2**16 // len(chosen), 1)
        for start in range(0, len(x), rows):
            z = np.clip((x[start : start + rows, None] - chosen) / self.sigma, -1e150, 1e150)
            logs = log_weights - z * z / 2
            top = logs.max(axis=1)
            total[start : start + rows] = top + log(exp(logs - top[:, None]).sum(axis=1))
        return total
