"""The bound M of the classic method: probed before any sampling, and found if it was not given."""

from __future__ import annotations

import contextlib
import dataclasses
import math

import numpy as np

from .._base.arrays import BLOCK, Floats, exp, log
from .._base.component import Component
from .._base.errors import EnvelopeError, point
from .._base.source import Source
from .._density.audit import grids
from .._density.mesh_loops import local_maxima
from .._density.survey import Survey, survey
from .strategy import LEAST_RATE
from .target import Target

_TAILS = np.array([float(f"1e-{power}") for power in range(15, 0, -1)])
#: The probabilities at which a proposal is probed, the tails first.
LEVELS = np.concatenate([_TAILS, 1 - _TAILS, (np.arange(1024) + 0.4142135623730951) / 1024])
#: Blocks of draws in which to look for a target too narrow for the survey.
_SEARCH_BLOCKS = 128
_PEAKS = 16
_ZOOMS = 8
_SIXTEENTHS = np.arange(17) / 16
_HEAVIER = "use a proposal with heavier tails and the target's poles, or a narrower domain="


def _peak(target: Target, x: Floats, ratio: Floats) -> tuple[Floats, float]:
    """The point with the largest log(f / g) and that ratio, by zooming in on the highest local maxima."""
    best = int(np.argmax(ratio))
    where, top = x[best : best + 1], float(ratio[best])
    padded = np.concatenate([[-np.inf], ratio, [-np.inf]])
    peaks = np.flatnonzero((ratio > padded[:-2]) & (ratio >= padded[2:]))
    peaks = peaks[np.argsort(-ratio[peaks], kind="stable")[:_PEAKS]]
    left, right = x[np.maximum(peaks - 1, 0)], x[np.minimum(peaks + 1, len(x) - 1)]
    rows = np.arange(len(peaks))
    for _ in range(_ZOOMS if len(peaks) and top < math.inf else 0):
        nodes = np.minimum(left[:, None] + _SIXTEENTHS * (right - left)[:, None], right[:, None])
        flat = nodes.ravel()
        ratios = np.where(
            np.isin(flat, target.domain.anchors), -np.inf, target.log_ratio(flat, target.density.raw(flat))
        )
        best = int(np.argmax(ratios))
        if ratios[best] > top:
            where, top = flat[best : best + 1], float(ratios[best])
        highest = np.argmax(ratios.reshape(nodes.shape), axis=1)
        left, right = nodes[rows, np.maximum(highest - 1, 0)], nodes[rows, np.minimum(highest + 1, 16)]
    return where, top


def _bound_and_rate(
    target: Target, where: Floats, needed: float, log_mass: float, log_bound: float | None
) -> tuple[float, float]:
    """The bound's logarithm and the rate of acceptance, given the logarithm `needed` at `where`."""
    hopeless = log_mass - needed < math.log(LEAST_RATE)
    if needed == math.inf or (log_bound is not None and needed > log_bound):
        advice = f", and probably no bound exists; {_HEAVIER}" if hopeless else ""
        target.refuse_bound(where, log_bound or 0.0, advice)
    if log_bound is None:
        if hopeless:
            raise EnvelopeError(
                f"no usable bound exists: at {point(where[0])}, {target.density.name} is "
                f"exp({needed - log_mass:.4g}) times the proposal's density, once normalised; {_HEAVIER}"
            )
        # Rounded up to a grid, so that the last bits of SciPy's densities rarely show.
        log_bound = math.ceil((needed + 2 * target.slack) * 2**20 + 1) / 2**20
    rate = float(exp(np.array([min(log_mass - log_bound, 0.0)]))[0])
    if rate < LEAST_RATE:
        raise ValueError(
            f"only about {rate:.1g} of the trials would be accepted, and the limit is {LEAST_RATE:g}; "
            f"the bound need be no more than exp({needed:.6g}), or use a proposal closer to the target"
        )
    return log_bound, rate


def _search_draws(target: Target, proposal: Component, marks: Floats) -> Floats:
    """The probe_points, with draws of the proposal at which the density is not 0, if some turn up."""
    source = Source(0, workers=1)
    for _ in range(_SEARCH_BLOCKS // 8 if target.density.function.is_slow else _SEARCH_BLOCKS):
        x = target.domain.interior(proposal._draw(source, BLOCK))
        hits = x[target.density.raw(x, probing=True) > target.zero]
        if len(hits):
            return np.concatenate([marks, hits])
    return marks


def _unseen_peaks(found: Survey, target: Target) -> Floats:
    """The audit's points around each of its maxima that is sharp, or above the survey's points beside it."""
    cumulative = np.cumsum(found.masses())
    first, centre, last = found.x[np.searchsorted(cumulative, np.array([0.01, 0.5, 0.99]) * cumulative[-1])]
    density, seen, peaks = found.density.spanning(found.span), np.pad(found.f, 1), []
    for x in grids(found, target.domain, float(centre), float(max(centre - first, last - centre))):
        raw = density.raw(x, probing=True)
        k = local_maxima(raw)
        after = np.searchsorted(found.x, x[k])
        with np.errstate(all="ignore"):
            is_higher = density.scale(raw[k]) > 1.01 * np.maximum(seen[after], seen[after + 1])
            drop = density.logarithm(raw[k]) - density.logarithm(np.minimum(raw[k - 1], raw[k + 1]))
        k = k[(raw[k] < np.inf) & (is_higher | (drop > 3))]
        peaks += [x[k - 1], x[k], x[k + 1]]
    return np.concatenate(peaks)


def _exceeds(found: Survey, target: Target, log_bound: float) -> bool:
    """Whether a survey saw a share of the mass worth naming above the envelope."""
    masses = found.masses()
    held = np.flatnonzero(masses > 1e-12 * masses.sum())
    x = found.x[held]
    above = target.log_ratio(x, found.density.raw(x)) > log_bound
    return bool(masses[held[above]].sum() > 1e-9 * masses.sum())


def probe_line(
    target: Target, proposal: Component, log_bound: float | None
) -> tuple[Target, Survey, float, float]:
    """Check the curves wherever the target or the proposal has mass.

    Returns the target with what the survey learnt, the survey, the bound's logarithm and the acceptance rate.
    """
    domain, marks = target.domain, target.proposal.probe_points(LEVELS)
    found = survey(target.density, domain, marks, lambda: _search_draws(target, proposal, marks))
    settled = _settle(target, found, marks, log_bound)
    peaks = _unseen_peaks(found, target)
    if len(peaks):
        better = None
        with contextlib.suppress(ValueError):  # a trial that meets the fault reports it
            better = survey(target.density, domain, np.concatenate([marks, found.x, peaks]))
        if better is not None and _exceeds(better, settled[0], settled[2]):
            return _settle(target, better, marks, log_bound)
    return settled


def _settle(
    target: Target, found: Survey, marks: Floats, log_bound: float | None
) -> tuple[Target, Survey, float, float]:
    masses = found.masses()
    quartiles = found.x[np.searchsorted(np.cumsum(masses), np.array([0.25, 0.5, 0.75]) * masses.sum())]
    target = dataclasses.replace(
        target,
        density=found.density.spanning(found.span),
        squeeze=target.squeeze and target.squeeze.spanning(found.span),
        centre=float(quartiles[1]),
        spread=float(quartiles[2] - quartiles[0]) or 1.0,
    )
    x = target.domain.interior(np.concatenate([found.x, marks]))
    f = target.density.raw(x)
    target.check_values(x, f)
    mass = float(masses.sum()) + sum(cap.mass for cap in found.caps)
    log_mass = float(log(np.array([mass]))[0]) + found.density.shift
    log_bound, rate = _bound_and_rate(target, *_peak(target, x, target.log_ratio(x, f)), log_mass, log_bound)
    if target.squeeze is not None:
        target.check_squeeze(x, f, target.lower(x))
    return target, found, log_bound, rate


def probe_space(target: Target, proposal: Component, log_bound: float | None) -> tuple[float, float]:
    """Check the curves at draws of a vector proposal, and at the same draws stretched into its tails."""
    if log_bound is None:
        raise TypeError("a proposal of vectors needs bound= or log_bound=; only on a line is it searched for")
    draws = proposal._draw(Source(0, workers=1), BLOCK)
    x = np.concatenate([draws, target.proposal.probe_points(LEVELS)])
    f = target.density.raw(x)
    target.check_values(x, f)
    ratio = target.log_ratio(x, f)
    best = int(np.argmax(ratio))
    needed = float(ratio[best])
    if needed == -math.inf:
        raise ValueError(
            f"{target.density.name} gave a zero density at all {target.density.function.evaluations} points "
            "tried; use a proposal closer to the target, or logpdf= if it underflows"
        )
    # The mean of f / g under g is the mass. One draw's worth more keeps a rare target from looking empty.
    share = (float(exp(ratio[:BLOCK] - min(needed, 1e300)).sum()) + 1) / (BLOCK + 1)
    log_mass = needed + float(log(np.array([share]))[0])
    settled = _bound_and_rate(target, x[best : best + 1], needed, log_mass, log_bound)
    if target.squeeze is not None:
        target.check_squeeze(x, f, target.lower(x))
    return settled
