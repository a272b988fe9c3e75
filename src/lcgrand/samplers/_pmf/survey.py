"""A first look at a mass function: where its mass is, and how much lies past the range of int64."""

from __future__ import annotations

import math
from typing import NoReturn

import numpy as np

from .._base.arrays import LN2, Floats, Integers, exp, log
from .._density.cancellation import STEPS
from .._density.patch import Tail
from .._density.tails import fit_tail
from .function import FURTHEST, IntegerRange, MassFunction
from .work import WorkMeter

#: The share of the mass that one point or panel may hold and be left out: far less than a uniform's worth.
NEGLIGIBLE = 2.0**-72
_NEGLIGIBLE_BITS = math.frexp(NEGLIGIBLE)[1] - 1
# Every integer is tried as far as 2**octaves from an anchor, and then so many in each octave.
_QUICK_OCTAVES, _QUICK_PER_OCTAVE = 17, 1024
_SLOW_OCTAVES, _SLOW_PER_OCTAVE = 10, 32
#: A domain this short is tried at every integer.
_QUICK_WHOLE, _SLOW_WHOLE = 2**22, 2**17
#: A search that stops early goes this many octaves past the last mass that it saw.
_OCTAVES_PAST = 4
#: A function that stays cheap is tried this far in any case. Beyond, a difference of lgammas is noise.
_LAST_IDLE_OCTAVE = 40
_MAX_PEAKS, _ZOOMS = 128, 16
_GOLDEN = (math.sqrt(5) - 1) / 2


class Survey:
    """The values `f` at the integers `k`, which are in order and span all but a negligible mass.

    Calling it evaluates more integers. All values are scaled so that the largest seen is about 1.

    Attributes
    ----------
    total : float
        The whole mass, roughly.
    unit : float
        The user's value that counts as 1.
    beyond : list of float
        The masses below and above the range of int64.
    searched : (int, int)
        The range in which the function may be called freely.
    is_costly : bool
        Whether the work in a call grows with its integer.
    is_complete : bool
        Whether every integer of the domain was tried.
    """

    def __init__(self, function: MassFunction, integers: IntegerRange) -> None:
        self.function, self._integers = function, integers
        self.k, self.f = np.empty(0, np.int64), np.empty(0)
        self._tails: list[Tail] = []
        self.is_costly = False
        self._scan()
        self.searched = int(self.k[0]), int(self.k[-1])
        self.is_complete = len(self.k) == integers.high - integers.low + 1
        if function.gives_logs:
            self._leave_logs()
        self._continue_tails()
        self._climb_peaks()
        self._trim()
        if self.is_costly:  # keep near the mass
            low, high = int(self.k[0]), int(self.k[-1])
            reach = 7 * (high - low)
            self.searched = max(low - reach, self.searched[0]), min(high + reach, self.searched[1])
        self.beyond = [
            self._tail(sign) if math.isinf(end) and self.k[index] == sign * FURTHEST else 0.0
            for sign, index, end in zip((-1, 1), (0, -1), integers.ends, strict=True)
        ]

    def __call__(self, k: Integers) -> Floats:
        f = self.unchecked(k.ravel())
        self.check(k.ravel(), f)
        return np.maximum(f, 0.0).reshape(k.shape)

    def unchecked(self, k: Integers) -> Floats:
        """The scaled values, which may be negative, infinite or NaN."""
        with np.errstate(over="ignore"):
            return self._values(k) / self.unit

    def rough_masses(self) -> Floats:
        """The mass that each of `k` stands for."""
        gaps = np.diff(self.k).astype(np.float64)
        masses: Floats = self.f * np.minimum(np.append(1.0, gaps), np.append(gaps, 1.0))
        return masses

    @property
    def tail_error(self) -> float:
        """The error in the mass of the tails that are continued by their power laws."""
        return sum(math.exp(min(tail.log_error - math.log(self.unit), 9)) for tail in self._tails)

    def _values(self, k: Integers) -> Floats:
        x = self._integers.floats(k)
        f = self.function(x)
        for tail in self._tails:
            tail.apply(x, f, is_log=False)
        return f

    def _add(self, k: Integers) -> tuple[Integers, Floats]:
        """Evaluate those of `k` that are new, and return them with their values."""
        k = np.sort(k)
        k = k[np.append(True, k[1:] != k[:-1])[: len(k)]]
        places = np.searchsorted(self.k, k)
        if len(self.k):
            new = self.k[np.minimum(places, len(self.k) - 1)] != k
            k, places = k[new], places[new]
        f = self._values(k)
        self.k, self.f = np.insert(self.k, places, k), np.insert(self.f, places, f)
        return k, f

    def _around(self, anchors: set[int], distances: Integers) -> Integers:
        """The integers at those distances from each anchor, stopping at the ends."""
        low, high, _ = self._integers
        below = [anchor - np.minimum(distances, min(anchor - low, FURTHEST)) for anchor in anchors]
        above = [anchor + np.minimum(distances, min(high - anchor, FURTHEST)) for anchor in anchors]
        return np.concatenate(below + above)

    def _scan(self) -> None:
        low, high, ends = self._integers
        anchors = {min(max(mark, low), high) for mark in (0, *self.function.marks)}
        self._add(self._around(anchors, np.arange(2**_SLOW_OCTAVES)))  # settles whether it takes arrays
        slow = self.function.is_slow
        stops_early = slow or self.function.unimodal
        if not slow and high - low < (_SLOW_WHOLE if stops_early else _QUICK_WHOLE):
            self._add(np.arange(low, high + 1))
            return
        if not slow:
            anchors |= {end for end, meant in zip((low, high), ends, strict=True) if math.isfinite(meant)}
        first, count = (
            (_SLOW_OCTAVES, _SLOW_PER_OCTAVE) if stops_early else (_QUICK_OCTAVES, _QUICK_PER_OCTAVE)
        )
        self._add(self._around(anchors, np.arange(2**first)))
        steps = 1 + _uneven_shares(count)
        octaves = [np.ldexp(steps, octave).astype(np.int64) for octave in range(first, 63)]
        octaves.append(np.array([FURTHEST]))
        if not stops_early:
            self._add(self._around(anchors, np.concatenate(octaves)))
            return
        self._walk_out(anchors, octaves)
        if slow and not self.is_costly and high - low < _SLOW_WHOLE:
            self._add(np.arange(low, high + 1))

    def _walk_out(self, anchors: set[int], octaves: list[Integers]) -> None:
        """Try an octave at a time, and go far past the mass only while the calls stay cheap."""
        meter, idle = WorkMeter(self.function.as_python), 0
        for octave, distances in enumerate(octaves, _SLOW_OCTAVES):
            k = self._around(anchors, distances)
            if self.function.is_slow:
                meter.measure(np.unique(k[np.isin(k, self.k, invert=True)]))
            f = self._add(k)[1]
            if not len(f):
                break
            self.is_costly = meter.is_costly
            idle = idle + 1 if self._is_negligible(f, octave) else 0
            is_futile = self.function.unimodal or octave >= _LAST_IDLE_OCTAVE or not np.isfinite(f).any()
            if idle >= _OCTAVES_PAST and (is_futile or meter.is_too_costly):
                break

    def _is_negligible(self, f: Floats, octave: int) -> bool:
        """Whether an octave with those values holds next to nothing beside the peak, if there is one yet."""
        if self.function.gives_logs:
            peak = _largest(self.f, -math.inf)
            return peak > -math.inf and _largest(f, -math.inf) <= peak + (_NEGLIGIBLE_BITS - octave) * LN2
        peak = _largest(self.f)
        return bool(peak) and _largest(f) <= math.ldexp(NEGLIGIBLE * peak, -octave)

    def _leave_logs(self) -> None:
        """Climb the peaks in logarithms, which show a mode from afar, and then scale by the highest."""
        self._climb_peaks()
        self._climb_past_holes()
        distance = np.abs(self.k)
        bulk, near, exact, top = (
            _largest(self.f[distance <= reach], -math.inf) for reach in (2**39, 2**40, 2**52, FURTHEST)
        )
        # Far along a falling tail, a difference of lgammas is noise that can stand above the true peak.
        if bulk == near > exact - 500:
            top = near
        if top > -math.inf and abs(top) * self.function.epsilon > 1e-3:
            self._refuse_large_logs(top)
        shift = top if top > -math.inf else 0.0
        self.function.leave_logs(shift)
        with np.errstate(over="ignore"):
            self.f = exp(self.f - shift)

    def _refuse_large_logs(self, top: float) -> NoReturn:
        raise ValueError(
            f"logpmf({self.k[np.argmax(self.f == top)]}) is {top:.3g}, which leaves too few digits to tell "
            "the masses apart; subtract a constant, or if they do not sum, give a bounded domain="
        )

    def _continue_tails(self) -> None:
        """Put a power law in the place of each heavy tail in which the formula loses its digits."""
        low, high, _ = self._integers
        held = self.k[self.f > NEGLIGIBLE * _largest(self.f)].astype(np.float64)
        for sign, start, end in (-1, -high, -low), (1, low, high):
            x, reach = np.ldexp(7.0, np.arange(60)), (sign * held).max(initial=0.0)
            x = x[(x >= start) & (x < min(end / 2, 16 * reach))]
            if reach < 2**12 or len(x) < 12:
                continue
            step = np.maximum(np.round(x * STEPS), 1.0)
            tail = fit_tail(
                lambda k: log(np.maximum(self.function(k), 0.0)), sign * x, sign * step, self.function.epsilon
            )
            if tail is not None:
                self._tails.append(tail)
                tail.apply(self._integers.floats(self.k), self.f, is_log=False)

    def _beside_peaks(self, k: Integers, f: Floats, shares: Floats) -> Integers:
        """The integers at those shares of the gaps on both sides of the highest sharp local maxima."""
        before, here, after, gaps = f[:-2], f[1:-1], f[2:], np.diff(k)
        half = here - LN2 if self.function.gives_logs else here / 2
        sharp = (here >= before) & (here >= after) & (np.minimum(before, after) < half)
        peaks = np.flatnonzero(sharp & (here < np.inf) & ((gaps[:-1] > 1) | (gaps[1:] > 1)))
        peaks = peaks[np.argsort(-here[peaks], kind="stable")[:_MAX_PEAKS]]
        cells = np.concatenate([peaks, peaks + 1])
        points: Integers = (k[cells] + (shares[:, None] * gaps[cells]).astype(np.int64)).ravel()
        return points

    def _climb_peaks(self) -> None:
        """Zoom in on sharp local maxima, however low: each may be the far flank of a narrow mode."""
        for _ in range(_ZOOMS):
            points = self._beside_peaks(self.k, self.f, np.arange(1, 16) / 16)
            if not len(points):
                return
            self._add(points)

    def _climb_past_holes(self) -> None:
        """The same over the finite logarithms alone, since a point between two -infs passes for a peak."""
        for _ in range(_ZOOMS):
            finite = self.f > -np.inf
            if finite.all():
                return
            points = self._beside_peaks(self.k[finite], self.f[finite], _uneven_shares(64))
            if not len(points) or not len(self._add(points)[0]):
                return

    def _trim(self) -> None:
        """Scale the values and keep the stretch that has mass. Beyond it a formula may overflow."""
        peak = _largest(self.f)
        self.unit = math.ldexp(1.0, math.frexp(peak)[1] - 1)
        with np.errstate(over="ignore"):
            self.f /= self.unit
        if not peak:
            self.check(self.k, self.f)
            if self.function.name == "logpmf":
                raise ValueError(
                    f"logpmf is -inf at all {len(self.k)} integers tried; give a domain= around its mass"
                )
            raise ValueError(
                f"pmf is zero at all {len(self.k)} integers tried; give a domain= that is close around its "
                "mass, and scale the formula if it underflows"
            )
        finite, gaps = np.isfinite(self.f), np.diff(self.k).astype(np.float64)
        f, before, after = np.where(finite, self.f, 0.0), np.append(1.0, gaps), np.append(gaps, 1.0)
        self.check(self.k, f)
        self.total = float((f * np.minimum(before, after)).sum())
        held = np.flatnonzero(f * np.maximum(before, after) > NEGLIGIBLE * self.total)
        self._check_ends(int(held[0]), int(held[-1]))
        kept = slice(max(held[0] - 1, 0), held[-1] + 2)
        self.k, self.f = self.k[kept], self.f[kept]
        self.check(self.k, self.f)
        self.f = np.maximum(self.f, 0.0)

    def _check_ends(self, first: int, last: int) -> None:
        """Refuse a tail that drops to 0 shortly before the formula fails, as when a divisor overflows."""
        for end, sign in (first, -1), (last, 1):
            k = int(self.k[end])
            if sign * k < 32 or self.f[end] * abs(k) < 1e-10 * self.total:
                continue
            near = np.flatnonzero((sign * self.k > sign * k) & (sign * self.k < 1.25 * sign * k))[::sign]
            fails = near[~np.isfinite(self.f[near])]
            if len(fails) and self.f[near[0]] == 0:
                raise ValueError(
                    f"pmf drops to 0 after {k} and fails at {self.k[fails[0]]}, as when a divisor overflows; "
                    f"work in logarithms, or give a domain= that ends at {k}"
                )

    def check(self, k: Integers, f: Floats) -> None:
        """Refuse what is not a mass. A difference of two cdfs may be negative by a rounding."""
        wrong = np.flatnonzero(~((f >= -64 * self.function.epsilon) & (f < np.inf)))
        if len(wrong):
            place = wrong[np.argmin(np.abs(k[wrong]))]
            self._refuse(int(k[place]), float(f[place]) * self.unit)

    def _refuse(self, k: int, value: float) -> NoReturn:
        if self.function.name == "logpmf":
            fault = "is NaN or fails" if math.isnan(value) else "is infinite or far too high for it to sum"
            raise ValueError(f"logpmf({k}) {fault}; give the domain= on which the formula holds")
        if value < 0:
            raise ValueError(
                f"pmf({k}) = {value:.6g} is negative; give the domain= on which the formula holds"
            )
        if math.isnan(value):
            raise ValueError(
                f"pmf({k}) is NaN or fails; give the domain= on which the formula holds, or work in "
                "logarithms if it overflows"
            )
        raise ValueError(
            f"pmf({k}) is infinite, so pmf does not sum; give the domain= on which the formula holds, or "
            "work in logarithms if it overflows"
        )

    def _tail(self, sign: int) -> float:
        """The mass past the end of int64, from the power law that the last octaves follow."""
        f = self(sign * np.array([FURTHEST, 2**59, 2**55]))
        if not f[0] * FURTHEST > NEGLIGIBLE * self.total:
            return 0.0
        with np.errstate(all="ignore"):
            # The mass past k falls as k**-decay.
            decay = log(f[1:] / f[:-1]) / log(np.array([16.0])) - 1
            near, far = f[0] * FURTHEST / decay
        if not (decay.min() > 1e-3 and abs(near - far) <= 1e-10 * (self.total + near)):
            raise ValueError(
                f"{self.function.name} does not sum, or too slowly for its total to be found: "
                f"{'the mass' if self.function.name == 'logpmf' else 'it'} is still "
                f"{f[0] * self.unit:.3g} at {sign * FURTHEST:.3g}; give a bounded domain="
            )
        return float(near)


def _uneven_shares(count: int) -> Floats:
    """Steps from 0 to 1 that are uneven, so that the points fall in every class of remainders."""
    shares: Floats = (np.arange(count) + np.arange(1, count + 1) * _GOLDEN % 1) / count
    return shares


def _largest(f: Floats, default: float = 0.0) -> float:
    return float(f[np.isfinite(f)].max(initial=default))
