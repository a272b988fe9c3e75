"""A test of fit that needs only a cdf, and looks at the tails as hard as at the body."""

import numpy as np
from scipy import stats

# Each of a sample's three p-values must exceed this. A thousand right samples all pass 99.7% of the time.
THRESHOLD = 1e-6
SIZE = 2**19
PILOT_SIZE = 2**13
_TAIL_RANKS = np.array([0, 1, 3, 7, 15, 31, 63])
_RANKS = np.concatenate([_TAIL_RANKS, np.arange(128, PILOT_SIZE, 128), PILOT_SIZE - 1 - _TAIL_RANKS])
_LEAST_EXPECTED = 50


def edges_from(pilot):
    """Where to compare: quantiles of a separate sample, so that no quantile function is needed."""
    edges = np.sort(pilot)[_RANKS]
    if edges.dtype.kind in "ib":
        return np.unique([edges - 1, edges])
    # Rounding piles values up at 0, 1 and infinity, so the cdf is compared only clear of those.
    edges = np.copysign(np.clip(abs(edges), 1e-150, 1e150), edges)
    return np.unique(np.minimum(edges, 1 - 1e-10) if 1 - 1e-10 < pilot.max() <= 1 else edges)


def _chi_square(below, cdf, n):
    cuts = [(0, 0.0)]
    for count, level in zip(below, cdf, strict=True):
        if min(level - cuts[-1][1], 1 - level) * n >= _LEAST_EXPECTED:
            cuts.append((count, level))
    observed, chances = np.diff([*cuts, (n, 1.0)], axis=0).T
    if len(observed) == 1:
        return 1.0
    return stats.chi2.sf(((observed - n * chances) ** 2 / (n * chances)).sum(), len(observed) - 1)


def p_values(sample, edges, cdf):
    """Kolmogorov-Smirnov at the edges, chi-square between them, and the exact count beyond each."""
    n, below, levels = len(sample), np.searchsorted(np.sort(sample), edges, side="right"), cdf(edges)
    assert ((levels >= 0) & (levels <= 1)).all(), "the reference failed"
    either_side = np.minimum(stats.binom.cdf(below, n, levels), stats.binom.sf(below - 1, n, levels))
    return {
        "ks": stats.kstwobign.sf(abs(below / n - levels).max() * np.sqrt(n)),
        "chi-square": _chi_square(below, levels, n),
        "tails": min(1.0, 2 * len(edges) * either_side.min()),
    }


def failures(draw, cdf):
    """The tests that draw(size) fails, with their p-values."""
    edges, sample = edges_from(draw(PILOT_SIZE)), draw(SIZE)
    assert not np.isnan(sample).any()
    return {name: p for name, p in p_values(sample, edges, cdf).items() if not p > THRESHOLD}
