"""From a density to an audited integral: a plain attempt, and careful ones where that is not enough."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from .._base.arrays import Floats
from .audit import SLOW_SHARE, Findings, audit, phase
from .budget import Budget
from .cancellation import centre_of_noise, find_patches
from .density import Density
from .domain import FAR, MAX_POINTS, Domain
from .errors import PlaceError, ZeroDensityError
from .mesh_loops import even_pieces
from .overflowed_end import abrupt_ends, hidden_share
from .patch import Patch, Tail
from .pole_search import find_poles
from .quadrature import Integral
from .support import find_support
from .survey import Survey, survey
from .tails import find_tails

_ATTEMPTS = 12
#: The most mass that an audit may leave in question. It is then counted as error; more is refused.
_MOST_IN_QUESTION = 1e-6
#: Points that close in on a place from both sides, as shares of its size.
_AROUND = 1 + np.outer([-0.75, 0.75], np.ldexp(1.0, -np.arange(4, 53))).ravel()
#: Where to look, on even grids, when the survey's points all miss the mass.
_OCTAVES = np.ldexp(1.0, np.arange(-30, 41))


def integrate(
    density: Density,
    domain: Domain,
    tolerance: float,
    remedy: str,
    noise: Callable[[Survey], float] = lambda found: 0.0,
) -> list[Integral]:
    """One or two integrals of a density, of which the last has passed an audit.

    The first of two is the plain one, which the audit questioned. A sampler that finds it good enough, when
    measured against the other, keeps it: a seed's values change only where they were wrong.
    """

    def attempt(found: Survey, *, careful: bool) -> Integral:
        return Integral(found, tolerance, Budget(density.name, remedy), noise(found), careful=careful)

    integrals = _attempts(density, domain, tolerance, attempt)
    integrals[-1].margin += hidden_share(integrals[-1], domain, tolerance)
    return integrals


def _attempts(
    density: Density, domain: Domain, tolerance: float, attempt: Callable[..., Integral]
) -> list[Integral]:
    try:
        plain = attempt(survey(density, domain), careful=False)
    except (ValueError, ArithmeticError) as error:
        if not density.function.is_checked:
            raise
        places = _places(error)
    else:
        findings = audit(plain, domain, tolerance)
        places = _unresolved(plain, domain, tolerance)
        # A tail that has cancelled to 0 looks complete to the audit.
        is_faint = any(share < 1e-2 for *_, share in abrupt_ends(plain, tolerance))
        if len(findings.points) or len(places) or (is_faint and find_tails(density, domain)):
            try:
                return [plain, _Search(density, domain, findings.points, places).run(attempt, tolerance)]
            except (ValueError, ArithmeticError):
                if not _is_slight(findings, tolerance):
                    raise
        return [_with_findings(plain, findings)]
    return [_Search(density, domain, np.empty(0), places).run(attempt, tolerance)]


def _places(error: Exception) -> Floats:
    return np.array([error.place] if isinstance(error, PlaceError) else [])


def _is_slight(findings: Findings, tolerance: float) -> bool:
    return findings.unexplained + findings.missed <= max(_MOST_IN_QUESTION, 8 * tolerance)


def _with_findings(integral: Integral, findings: Findings) -> Integral:
    integral.margin += findings.unexplained + findings.missed
    return integral


def _unresolved(integral: Integral, domain: Domain, tolerance: float) -> Floats:
    """The places, away from the anchors, where the floats ran out before the error did: perhaps poles."""
    panels = integral.panels
    large = panels.error > tolerance * integral.total / 64
    if not large.any():
        return np.empty(0)
    worst = np.flatnonzero(large & panels.are_narrow())
    places = panels.left[worst[np.argsort(-panels.error[worst], kind="stable")[:64]]]
    distance = np.abs(places[:, None] - domain.anchors).min(axis=1)
    away: Floats = places[distance > 2**-24 * np.abs(places)]
    return away


class _Search:
    """Careful attempts. Each learns from where the last one failed, or from what its audit found."""

    def __init__(self, density: Density, domain: Domain, points: Floats, places: Floats) -> None:
        self._given = self._density = density
        self._domain, self._points, self._places = domain, points, places

    def run(self, attempt: Callable[..., Integral], tolerance: float) -> Integral:
        refusal: Exception | None = None
        for number in range(1, _ATTEMPTS + 1):
            if not self._study() and refusal is not None:
                break
            try:
                integral = attempt(survey(self._density, self._domain, self._points), careful=True)
            except (ValueError, ArithmeticError) as error:
                refusal, self._places = error, _places(error)
                continue
            findings = audit(integral, self._domain, tolerance, number)
            self._places = _unresolved(integral, self._domain, tolerance)
            if not len(findings.points):
                if not (len(self._places) and self._study()):
                    return _with_findings(integral, findings)
            elif number >= _ATTEMPTS // 2 and _is_slight(findings, tolerance):
                return _with_findings(integral, findings)
            self._points, refusal = np.concatenate([self._points, findings.points]), None
        if refusal is None:
            raise ValueError(
                f"{self._given.name} showed new narrow features at each of {_ATTEMPTS} searches, so more are "
                "likely to remain; list them in points=, or give a narrower domain="
            )
        if isinstance(refusal, ZeroDensityError):  # more points have been tried since
            raise ZeroDensityError.of(self._given.function)
        raise ValueError(*refusal.args) if isinstance(refusal, PlaceError) else refusal

    def _study(self) -> bool:
        """Look for cancellation, edges of the support and poles, and say whether any of that is new."""
        before = self._known()
        self._points = np.concatenate([self._points, self._places, np.outer(self._places, _AROUND).ravel()])
        undefined = np.empty(0)
        density = self._given.mended(undefined, self._density.patches or self._patches())
        x, raw = self._look(density)
        for count in 2**12, 2**15:
            if not (density.logarithm(raw) > -math.inf).any():
                self._points = np.concatenate([self._points, self._traces(density, count)])
                x, raw = self._look(density)

        undefined, edges = find_support(density, self._domain, x, raw)
        density = density.mended(undefined, density.patches)
        self._add_anchors(edges)
        if len(undefined):
            x, raw = self._look(density)
        anchors = len(self._domain.anchors)
        if len(self._places) == 1 and self._domain.low < self._places[0] < self._domain.high:
            centre = centre_of_noise(self._given, self._domain, float(self._places[0]))
        else:
            centre = np.empty(0)
        self._add_anchors(find_poles(density, self._domain, x, raw))
        if anchors == len(self._domain.anchors):
            self._add_anchors(centre)
        if len(self._domain.anchors) > before[0]:
            density = density.mended(undefined, self._patches())
        self._density = density
        return self._known() != before

    def _patches(self) -> tuple[Patch | Tail, ...]:
        return *find_patches(self._given, self._domain), *find_tails(self._given, self._domain)

    def _known(self) -> tuple[int, int, int]:
        return len(self._domain.anchors), len(self._density.undefined), len(self._density.patches)

    def _add_anchors(self, places: Floats) -> None:
        """Add those that are not within a few floats of another anchor."""
        for place in places[: max(MAX_POINTS - len(self._domain.anchors), 0)]:
            if np.abs(self._domain.anchors - place).min() > 64 * math.ulp(place):
                self._domain = self._domain.with_anchors(np.array([place]))
                # The anchor's own points take over, which are placed so that the panels' nodes are floats.
                self._points = self._points[np.abs(self._points - place) > 2.0**-20 * abs(place)]

    def _look(self, density: Density) -> tuple[Floats, Floats]:
        x = self._domain.interior(np.concatenate([self._domain.grid(FAR), self._points]))
        return x, density.raw(x, probing=True)

    def _traces(self, density: Density, per_octave: int) -> Floats:
        """The points of a dense grid at which the density is not 0, with their neighbours."""
        share = SLOW_SHARE if density.function.is_slow else 1
        x = even_pieces(_OCTAVES, np.full(len(_OCTAVES) - 1, per_octave // share, np.intp), phase(0))
        grids = [-x, x]
        if math.isfinite(self._domain.high - self._domain.low):
            ends = np.array([self._domain.low, self._domain.high])
            grids.append(even_pieces(ends, np.array([2**20 // share], np.intp), phase(0)))
        x = self._domain.interior(np.concatenate(grids))
        hits = np.flatnonzero(density.logarithm(density.raw(x, probing=True)) > -math.inf)
        return x.take(np.concatenate([hits - 1, hits, hits + 1]), mode="clip")
