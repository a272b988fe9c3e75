"""Finds the chance with which a kernel accepts a given proposal, by trying it on chosen uniforms."""

import numpy as np
from generator.streams import scripted


def are_accepted(draw, trials):
    """Whether each row of uniforms is accepted, given draw(rng, size). No row may propose what halves do.

    A trial of halves follows each row. Every kernel here accepts that, so its value marks the row's end.
    """
    trials = np.asarray(trials)
    marker = draw(scripted([]), None)
    values = draw(scripted(np.hstack([trials, np.full_like(trials, 0.5)])), 2 * len(trials))
    ends = np.flatnonzero(values == marker)[: len(trials)]
    return np.diff(ends, prepend=-1) == 2


def chances(draw, proposals):
    """For each row of all but the last uniform of a trial, the greatest last one that is accepted."""
    low, high = np.zeros(len(proposals)), np.ones(len(proposals))
    for _ in range(50):
        middle = (low + high) / 2
        accepted = are_accepted(draw, np.column_stack([proposals, middle]))
        low, high = np.where(accepted, middle, low), np.where(accepted, high, middle)
    return low
