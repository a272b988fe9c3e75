"""A distribution on the integers, as single integers and smooth panels in order."""

from __future__ import annotations

import warnings

import numpy as np

from ..._runtime.tables import Table, running_shares
from .._base.arrays import Floats, Indices, Integers, horner
from .audit import Audit, scattered_integers
from .function import FURTHEST, IntegerRange, MassFunction
from .listing import list_exactly
from .panels import IrregularError, Panels, derivative, divide, owners
from .survey import NEGLIGIBLE, Survey

#: Mass that spans fewer integers than this is listed whole, with nothing interpolated.
_LISTED_WHOLE = 2**20
#: The tolerance for a function whose own rounding is above the one asked for.
_NOISY = 1e-6
_INT64 = np.iinfo(np.int64)


class Masses:
    """Entry i starts at the integer ``first[i]``, and the cdf rises over it from ``levels[i]`` to the next.

    Attributes
    ----------
    total : float
        The sum of the masses given.
    error : float
        An estimate of the largest error in u.
    overflow : float
        The share of the mass that lies past the range of int64, and is given to its ends.
    """

    def __init__(
        self, k: Integers, f: Floats, panels: Panels | None = None, beyond: tuple[float, float] = (0, 0)
    ) -> None:
        self._panels = panels if panels is not None and len(panels.first) else None
        if self._panels is not None:
            k, f = np.append(self._panels.first, k), np.append(self._panels.mass, f)
        for end, mass in zip((_INT64.min, FURTHEST + 1), beyond, strict=True):
            if mass:
                k, f = np.append(k, end), np.append(f, mass)
        order = np.argsort(k, kind="stable")
        self.first, self.total = k[order], float(f.sum())
        self._shares, self.levels = f[order] / self.total, running_shares(f[order])
        self.overflow, self.error = sum(beyond) / self.total, 0.0
        if self._panels is not None:
            #: The entries that are panels.
            self._wide = np.flatnonzero(order < len(self._panels.first))
            self._panels = self._panels.take(order[self._wide])
            self.error = float(self._panels.sum_error.sum() + self._panels.inverse_error.max()) / self.total

    @property
    def is_listed(self) -> bool:
        """Whether every entry is one integer."""
        return self._panels is None

    def warn_of_overflow(self) -> None:
        """Call it from a public constructor."""
        if self.overflow > 1e-9:
            message = (
                f"{self.overflow:.3g} of the mass lies past the range of int64, and those draws give the end "
                "of that range; to leave them out, give a bounded domain="
            )
            warnings.warn(message, RuntimeWarning, stacklevel=3)

    def table(self, levels: Floats) -> Table:
        """The table that gives the first integer whose cdf exceeds u. `levels` may be rounded up."""
        panels = self._panels
        if panels is None and int(self.first[-1]) - int(self.first[0]) == len(self.first) - 1:
            return Table(levels[1:], offset=int(self.first[0]))
        rows = np.zeros((len(self.first), 8))
        rows[:, 0], rows.view(np.int64)[:, 2] = levels[:-1], self.first
        if panels is not None:
            length, mass = (
                panels.width.astype(np.float64),
                np.maximum(np.diff(levels)[self._wide], NEGLIGIBLE),
            )
            c = panels.inverse * length
            for power in range(1, 6):
                c[power:] /= mass
            rows[self._wide, 1], rows[self._wide, 3:] = np.nextafter(length, 0), c[1:].T
        return Table(levels[1:], rows, kernel="piecewise_integer")

    def _in_panels(self, panels: Panels, k: Integers) -> tuple[Indices, Indices, Floats, Floats, Floats]:
        """The places in `k` inside a panel; and for each its entry, its S, the y after it, and y's step."""
        places, owner = owners(panels.first, panels.width, k)
        width = panels.width[owner]
        after = (k[places] - panels.first[owner] + 1) / width
        return places, self._wide[owner], panels.shares[:, owner], after, 1 / width

    def cdf(self, k: Integers) -> Floats:
        cdf: Floats = self.levels[np.searchsorted(self.first, k, side="right")]
        if self._panels is not None:
            places, entry, shares, after, _ = self._in_panels(self._panels, k)
            cdf[places] = np.minimum(
                self.levels[entry] + horner(shares, after) * self._shares[entry], cdf[places]
            )
        return cdf

    def pmf(self, k: Integers) -> Floats:
        nearest = np.minimum(np.searchsorted(self.first, k), len(self.first) - 1)
        pmf = np.where(self.first[nearest] == k, self._shares[nearest], 0.0)
        if self._panels is not None:
            places, entry, shares, after, step = self._in_panels(self._panels, k)
            # The difference of S over one step would cancel, so take its Taylor series about the middle.
            slope, middle = derivative(shares), after - step / 2
            rise = step * (
                horner(slope, middle) + step * step / 24 * horner(derivative(derivative(slope)), middle)
            )
            pmf[places] = rise * self._shares[entry]
        return pmf


def _summed(found: Survey, tolerance: float) -> tuple[Integers, Floats, Panels, float]:
    """Listed integers and their masses, panels for the others, and the tolerance that those could meet."""
    low, high = int(found.k[0]), int(found.k[-1])
    if len(found.k) == high - low + 1:
        return found.k, found.f, Panels.none(), tolerance
    if high - low < _LISTED_WHOLE and not found.function.is_slow:
        k = np.arange(low, high + 1)
        return k, found(k), Panels.none(), tolerance
    try:
        met = max(tolerance, 16 * found.function.epsilon)
        k, panels = divide(found, met)
    except IrregularError:
        met = max(tolerance, _NOISY)
        k, panels = divide(found, met)
    f = found(k)
    return k[f > 0], f[f > 0], panels, met


def _audited(found: Survey, tolerance: float) -> tuple[Integers, Floats, Panels | None, float]:
    """Listed integers, their masses, any panels, and the error in u that was measured."""
    try:
        k, f, panels, met = _summed(found, tolerance)
    except IrregularError:
        scattered = scattered_integers(found, None)
    else:
        if found.function.unimodal or (found.is_complete and not len(panels.first)):
            return k, f, panels, 0.0
        audit = Audit(found, k, f, panels, met)
        if audit.passed:
            return k, f, panels, audit.error
        scattered = audit.scattered
    k, f, left_out = list_exactly(found, scattered, tolerance)
    return k, f, None, left_out / float(f.sum())


def sum_masses(function: MassFunction, integers: IntegerRange, tolerance: float) -> Masses:
    """The distribution of a mass function, to within `tolerance` in u unless its `error` says otherwise."""
    found = Survey(function, integers)
    k, f, panels, measured = _audited(found, tolerance)
    inexact = (np.abs(k) > 2**53) & (f > 2.0**-60 * found.total)
    if inexact.any():
        raise ValueError(
            f"pmf has single masses near {k[inexact][0]}, where floats cannot tell integers apart; "
            "shift the variable so that they lie within 2**53 of zero"
        )
    masses = Masses(k, f, panels, (found.beyond[0], found.beyond[1]))
    masses.error = max(masses.error, measured, function.log_rounding) + found.tail_error / masses.total
    masses.total *= found.unit
    return masses
