"""Long runs of integers over which a mass function is smooth, summed and inverted by polynomials.

On a panel of w integers, number j stands at y = (j + 1/2) / w. A polynomial through the masses is summed by
the Euler-Maclaurin formula, which gives the share S(y) of the panel's mass that lies before j = w y. A
quintic then inverts S. Every array's last axis runs over the panels.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.arrays import Floats, Indices, Integers, Mask, horner
from .survey import NEGLIGIBLE, Survey

#: A run this short that is not smooth is listed integer by integer.
_SHORT = 256
_MAX_LISTED = 2**22
_MAX_PANELS = 2**17
# Near Chebyshev's extrema, at no simple fraction. The even ones are interpolated, and the odd ones check.
_NODES = np.array(
    [0, 0.0171, 0.0671, 0.1463, 0.2503, 0.3707, 0.5009, 0.6293, 0.7499, 0.8537, 0.9329, 0.9829, 1]
)
_INVERSE_NODES = np.array([0, 0.024, 0.095, 0.206, 0.345, 0.5, 0.655, 0.794, 0.905, 0.976, 1])


class IrregularError(Exception):
    """Too many integers follow no smooth curve."""


class Panels(NamedTuple):
    first: Integers
    width: Integers
    mass: Floats
    #: The coefficients of the polynomial through the masses, of S, and of its inverse.
    curve: Floats
    shares: Floats
    inverse: Floats
    #: How far the mass may be off, and how far the inverse, as a mass.
    sum_error: Floats
    inverse_error: Floats

    @classmethod
    def none(cls) -> Panels:
        integers, floats, rows = np.empty(0, np.int64), np.empty(0), np.empty((0, 0))
        return cls(integers, integers, floats, rows, rows, rows, floats, floats)

    def take(self, places: Indices | Mask) -> Panels:
        return Panels._make(column[..., places] for column in self)


def owners(first: Integers, width: Integers, k: Integers) -> tuple[Indices, Indices]:
    """The places in `k` that fall inside one of the panels, which are in order, and that panel."""
    owner = np.searchsorted(first, k, side="right") - 1
    places = np.flatnonzero(owner >= 0)
    places = places[k[places] < (first + width)[owner[places]]]
    return places, owner[places]


def _interpolate(x: Floats, y: Floats) -> Floats:
    """Coefficients, lowest first, of the polynomial through each column of points."""
    c = y.copy()
    for k in range(1, len(c)):  # divided differences
        c[k:] = (c[k:] - c[k - 1 : -1]) / (x[k:] - x[:-k])
    for k in range(len(c) - 2, -1, -1):  # multiply out Newton's form
        c[k:-1] -= x[k] * c[k + 1 :]
    return c


def derivative(c: Floats) -> Floats:
    return c[1:] * np.arange(1.0, len(c))[:, None]


def _running_sum(c: Floats, width: Floats) -> Floats:
    """The polynomial whose value at j / w is the sum of c over the first j integers, divided by w."""
    sums = np.vstack([np.zeros(len(width)), c / np.arange(1.0, len(c) + 1)[:, None]])
    slope, step = derivative(c), 1 / (width * width)
    third = derivative(derivative(slope))
    sums[1 : len(slope)] -= step / 24 * slope[1:]
    sums[1 : len(third)] += 7 * step * step / 5760 * third[1:]
    return sums


def _fit(found: Survey, first: Integers, width: Integers) -> tuple[Panels, Floats]:
    """The panels, with infinite errors where the mass vanishes in part, and a rough bound on each mass."""
    length = width.astype(np.float64)
    offsets = np.minimum((_NODES[:, None] * np.nextafter(length, 0)).astype(np.int64), width - 1)
    y, f = (offsets + 0.5) / length, found(first + offsets)
    c = _interpolate(y[::2], f[::2])
    miss, top = np.abs(horner(c, y[1::2]) - f[1::2]).max(axis=0), f.max(axis=0)

    # The polynomial must also agree with all that the survey saw between its nodes.
    seen, owner = owners(first, width, found.k)
    fitted = horner(c[:, owner], (found.k[seen] - first[owner] + 0.5) / length[owner])
    np.maximum.at(miss, owner, np.abs(fitted - found.f[seen]))
    np.maximum.at(top, owner, found.f[seen])

    with np.errstate(all="ignore"):
        sums = _running_sum(c, length)
        mean = sums.sum(axis=0)
        shares, y = sums / mean, np.repeat(_INVERSE_NODES[:, None], len(first), axis=1)
        t = horner(shares, y)
        inverse = _interpolate(t[::2], y[::2])
        inverse_miss = np.abs(horner(inverse, t[1::2]) - y[1::2]).max(axis=0) * top
    miss[(f.min(axis=0) == 0) | ~np.isfinite(inverse_miss)] = np.inf
    panels = Panels(first, width, mean * length, c, shares, inverse, miss * length, inverse_miss * length)
    return panels, top * length


def allowed_error(mass: Floats, total: float, tolerance: float) -> Floats:
    """How far the sum of a panel of that mass may be off."""
    return tolerance / 4 * (mass + total / 4096)


def _each_integer(first: Integers, width: Integers) -> Integers:
    k: Integers = np.repeat(first - (np.cumsum(width) - width), width) + np.arange(width.sum())
    return k


def divide(found: Survey, tolerance: float) -> tuple[Integers, Panels]:
    """The integers to list one by one, and panels for all the others that have mass, in no order."""
    cuts = np.unique(np.concatenate([found.k[:: _SHORT // 2], found.k[found.k == 0], found.k[-1:] + 1]))
    first, width = cuts[:-1], np.diff(cuts)
    listed, smooth, count = [], [], 0
    while True:
        short = width <= _SHORT
        count += int(width[short].sum())
        if count > _MAX_LISTED or len(first) > _MAX_PANELS:
            raise IrregularError
        listed.append(_each_integer(first[short], width[short]))
        panels, most = _fit(found, first[~short], width[~short])
        error = panels.sum_error + panels.inverse_error
        # Far into a tail the shape stays right, until the mass is under one uniform's worth.
        shapely = (error <= 1e-3 * panels.mass) | (most <= 2.0**-56 * found.total)
        good = (error <= allowed_error(panels.mass, found.total, tolerance)) & shapely & (panels.mass > 0)
        held = most > NEGLIGIBLE * found.total
        smooth.append(panels.take(good & held))
        rough = panels.take(~good & held)
        if not len(rough.first):
            columns = zip(*smooth, strict=True)
            return np.concatenate(listed), Panels._make(np.concatenate(each, axis=-1) for each in columns)
        quarter = rough.width[:, None] // 4
        first = (rough.first[:, None] + quarter * np.arange(4)).ravel()
        width = np.hstack([quarter, quarter, quarter, rough.width[:, None] - 3 * quarter]).ravel()
