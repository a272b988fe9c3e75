"""A first look at a density: where its mass is, its scale, its poles and where its tails may be cut."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, NoReturn

import numpy as np

from .._base.arrays import EPSILON, Floats, log, shorten
from .density import Density
from .domain import FAR, NEAR, Domain, even_grid
from .errors import ZeroDensityError
from .mesh_loops import (
    absent,
    cells,
    first_reaching,
    largest_log_mass,
    level_changes,
    local_maxima,
    merge,
    weigh,
)
from .poles import Cap, fit_cap

#: The share of the mass that may be cut from each end of a segment: less than one uniform's worth.
NEGLIGIBLE = 2.0**-60
_MAX_PEAKS = 128
_ZOOMS = 14
_SIXTEENTHS = np.arange(1, 16)[:, None] / 16


class Stretch(NamedTuple):
    """The part of a segment that has mass, as a first mesh, and the range where the density may be called."""

    edges: Floats
    first: float
    last: float


@dataclass(frozen=True)
class Survey:
    """What was seen. Heights and masses are in the units of `density`, in which the mass is about 1."""

    density: Density
    x: Floats
    f: Floats
    stretches: list[Stretch]
    caps: list[Cap]
    #: An estimate of the mass beyond the largest floats.
    lost: float

    @cached_property
    def _limits(self) -> Floats:
        return np.array([(s.edges[0], s.first, s.last) for s in self.stretches]).T.copy()

    def inside(self, nodes: Floats) -> Floats:
        """Move nodes off the anchors. Each column of `nodes` must lie within one stretch."""
        _, first, last = self._limits.take(self._limits[0].searchsorted(nodes[0], "right") - 1, axis=1)
        moved: Floats = np.minimum(np.maximum(nodes, first), last)
        return moved

    @cached_property
    def span(self) -> tuple[float, float]:
        """The range that holds all but a negligible share of the mass."""
        ends = [self.stretches[0].edges[0], self.stretches[-1].edges[-1], *(cap.pole for cap in self.caps)]
        return float(min(ends)), float(max(ends))

    def masses(self) -> Floats:
        """The mass that each point stands for, roughly."""
        return self.f * np.minimum(np.gradient(self.x), 64 * cells(self.x))

    def evaluate(self, nodes: Floats) -> Floats:
        return self.density(self.inside(nodes).ravel()).reshape(nodes.shape)


class _OutOfReachError(Exception):
    """There is mass at the limit of the first search."""


class _EmptyError(Exception):
    """The first search found no mass."""


def survey(
    density: Density,
    domain: Domain,
    extra: Floats | None = None,
    fallback: Callable[[], Floats] | None = None,
) -> Survey:
    """Scan the domain and any `extra` points for mass, and if there is none, those of `fallback`."""
    try:
        return _Scan(density, domain, NEAR, extra).result()
    except _OutOfReachError:
        pass
    except _EmptyError:
        extra = extra if fallback is None else fallback()
    return _Scan(density, domain, FAR, extra).result()


class _Scan:
    def __init__(self, density: Density, domain: Domain, reach: int, extra: Floats | None) -> None:
        self.density, self.domain, self.reach = density, domain, reach
        self.x = domain.grid(reach)
        if len(self.x) < 16:
            raise ValueError("domain holds too few floats; shift the variable so that it lies nearer to 0")
        self.raw = density.raw(self.x, probing=True)
        if extra is not None:
            self._add(extra)
        self._climb_peaks()
        self._rescale()
        low, high = (self.x[first_reaching(self.mass, share * self.total)] for share in (1e-4, 1 - 1e-4))
        self._add(even_grid(low, high, 4096))
        self._climb_peaks()
        self._rescale()
        self.caps: list[Cap] = []
        self.lost = 0.0

    def _add(self, x: Floats) -> int:
        x = absent(self.x, self.domain.interior(x))
        self.x, self.raw = merge(self.x, self.raw, x, self.density.raw(x, probing=True))
        return len(x)

    def _climb_peaks(self) -> None:
        """Zoom in on sharp local maxima, however low: each may be the far flank of a narrow mode."""
        for _ in range(_ZOOMS):
            peaks = local_maxima(self.raw)
            with np.errstate(all="ignore"):
                lower = np.minimum(self.raw[peaks - 1], self.raw[peaks + 1])
                drop = self.density.logarithm(self.raw[peaks]) - self.density.logarithm(lower)
            sharp = np.flatnonzero(drop > 3)
            if not len(sharp):
                return
            peaks = peaks[sharp[np.argsort(-drop[sharp], kind="stable")[:_MAX_PEAKS]]]
            gaps = np.concatenate([peaks - 1, peaks])
            if not self._add((self.x[gaps] + _SIXTEENTHS * (self.x[gaps + 1] - self.x[gaps])).ravel()):
                return

    def _rescale(self) -> None:
        """Choose units in which the mass is about 1, and refuse negative values."""
        density, lengths = self.density, cells(self.x)
        shift = largest_log_mass(self.raw, lengths, is_log=density.is_log)
        if shift == -math.inf:
            broken = np.flatnonzero(np.isnan(self.raw) | (self.raw == np.inf))
            if 2 * len(broken) > len(self.x):
                self._refuse(broken[np.argmin(np.abs(np.abs(self.x[broken]) - 1))])
            self._found_nothing(ZeroDensityError.of(density.function))
        self.density = density = density.shifted(shift)
        self.f = density.scale(self.raw)
        self.mass = weigh(self.f, lengths)
        self.total = float(self.mass.sum())
        lower, upper = (first_reaching(self.mass, share * self.total) for share in (0.25, 0.75))
        spread = self.x[upper] - self.x[lower] + lengths[lower]
        density.noise_floor = 64 * density.function.epsilon * float(self.total / spread)
        below = self.f < 0
        if below.any():
            negative = np.flatnonzero(self.f < -density.noise_floor)
            if len(negative):
                self._refuse(negative[np.argmin(np.abs(np.abs(self.x[negative]) - 1))])
            self.mass[below], self.f = 0.0, np.maximum(self.f, 0.0)
            self.total = float(self.mass.sum())

    def _found_nothing(self, refusal: ValueError) -> NoReturn:
        raise _EmptyError if self.reach == NEAR else refusal

    def _refuse(self, index: int | np.integer) -> None:
        self.density.refuse(self.x[index], self.density.scale(self.raw[index : index + 1])[0])

    def result(self) -> Survey:
        found = [self._stretch(low, high) for low, high in self.domain.segments()]
        stretches = [stretch for stretch in found if stretch is not None]
        if not stretches:
            self._found_nothing(
                ValueError(f"{self.density.name} has no mass between the floats of its domain")
            )
        if self.density.is_log and self.density.noise > 1e-3 and abs(self.density.shift) > 1e3:
            raise ValueError(
                f"{self.density.name} is about {self.density.shift:.3g} at its peak, which leaves it too few "
                "digits; take the constant out of its formula"
            )
        kept = [slice(self.x.searchsorted(s.first), self.x.searchsorted(s.last, "right")) for s in stretches]
        x, f = (np.concatenate([values[part] for part in kept]) for values in (self.x, self.f))
        return Survey(self.density, x, f, stretches, self.caps, self.lost)

    def _stretch(self, low: float, high: float) -> Stretch | None:
        """Trim a segment to its mass. A formula may overflow to NaN in the parts that are cut."""
        start, stop = np.searchsorted(self.x, [low, high])
        x, f, mass = self.x[start:stop], self.f[start:stop], self.mass[start:stop]
        if len(x) < 2:
            return None
        if not np.isfinite(f).any():
            self._refuse(start + np.argmin(np.abs(np.abs(x) - 1)))
        if mass.sum() <= 2 * NEGLIGIBLE * self.total:
            return None
        first, left = self._end(low, x, f, mass)
        from_end, right = self._end(high, x[::-1], f[::-1], mass[::-1])
        kept = slice(first, len(x) - from_end)
        broken = np.flatnonzero(~np.isfinite(f[kept]))
        if len(broken):
            self._refuse(start + first + broken[0])
        return Stretch(self._mesh(left, right, x[kept], f[kept], mass[kept]), x[kept][0], x[kept][-1])

    def _end(self, end: float, x: Floats, f: Floats, mass: Floats) -> tuple[int, float]:
        """For points that run inwards from an end: the first to keep, and where the mesh starts."""
        first = first_reaching(mass, NEGLIGIBLE * self.total)
        if math.isinf(end):
            self._check_tail(x, f, mass, first)
            return max(first - 1, 0), x[max(first - 1, 0)]
        if first and np.isfinite(f[first - 1]):
            return first - 1, x[first - 1]
        if end == 0 and self.reach == NEAR:
            raise _OutOfReachError
        if first and not self._fails_only_at(end, x, f, mass, first):
            return first - 1, x[first - 1]  # which is not finite, and is refused
        cap = fit_cap(end, x[first:], f[first:], self.density.name)
        if cap is None:
            return first, end
        self.caps.append(cap)
        return int(np.flatnonzero(x == cap.edge)[0]), cap.edge

    def _fails_only_at(self, end: float, x: Floats, f: Floats, mass: Floats, first: int) -> bool:
        """Whether the values before `first` are so near the end that 0 / 0 or overflow explains them."""
        distance = abs(x[first] - end)
        if distance <= abs(end) * 16 * EPSILON:
            return True
        if distance > 2.0**-100 * max(abs(x[-1] - end), end == 0):
            return False
        median = x[first_reaching(mass, mass.sum() / 2)]
        return bool(f[first] * distance <= 1e-13 * self.total or distance <= 2.0**-60 * abs(median - end))

    def _check_tail(self, x: Floats, f: Floats, mass: Floats, first: int) -> None:
        if first == 0 and self.reach == NEAR:
            raise _OutOfReachError
        # A tail that is still heavy where it ends abruptly, so far out, has only overflowed.
        last = int(np.argmax(mass > 0))
        if last < first or (last and abs(x[last]) < 2.0**NEAR):
            return
        decay = 0.0
        if last + 8 < len(x):
            with np.errstate(all="ignore"):
                logs = log(np.abs(np.array([f[last + 8] / f[last], x[last] / x[last + 8]])))
            decay = float(logs[0] / logs[1]) - 1
        lost = abs(x[last]) * f[last] / decay if decay > 1e-3 else math.inf
        if lost > 1e-6 * self.total:
            raise ValueError(
                f"{self.density.name} is not integrable, or its tail is too heavy for floats: "
                f"it still has mass at {x[last]:.3g}; give a bounded domain="
            )
        self.lost += lost

    def _mesh(self, left: float, right: float, x: Floats, f: Floats, mass: Floats) -> Floats:
        """Cut at each fourfold change of the density, at each 1/32 of the mass, and densely at a pole."""
        cut = level_changes(f, mass, NEGLIGIBLE * self.total / (right - left), 32 / self.total)
        for cap in self.caps[-2:]:
            if cap.pole:
                cut |= np.abs(x - cap.pole) < 2.0**-20 * abs(cap.pole)
        cuts = x[cut]
        cuts = np.where(cells(x)[cut] > 256 * np.abs(np.spacing(cuts)), shorten(cuts), cuts)
        return np.unique(np.concatenate([[left, right], cuts[(cuts > x[0]) & (cuts < x[-1])]]))
