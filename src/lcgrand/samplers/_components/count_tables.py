"""Tables of the Poisson, binomial and negative binomial distributions, the same on every CPU.

The generators have such tables in C. These round differently, both in the weights and in deciding which
parameters get a table, and the samplers' released values depend on that. So the two cannot be merged.
"""

from __future__ import annotations

import numpy as np

from .._base.arrays import Array, Floats

# The Generator's own limits for a table. Within them, under 2**-60 of the mass is this far from the mean.
_LARGEST_VARIANCE, _LEAST_SUCCESS, _REACH = 256, 0.1, 768


def count_table(family: str, *shapes: float) -> tuple[Floats, Array] | None:
    """The weights and the counts of one of SciPy's families, or None if it has no table.

    All three have p(k + 1) / p(k) = (limit - slope k) rate / (k + 1), which is Panjer's recurrence.
    """
    if family == "poisson":
        limit, slope, rate = 1.0, 0, shapes[0]
    elif family == "binom" and shapes[1] < 1 and shapes[0] < 2**53:
        limit, slope, rate = shapes[0], 1, shapes[1] / (1 - shapes[1])
    elif family == "nbinom" and shapes[1] >= _LEAST_SUCCESS:
        limit, slope, rate = shapes[0], -1, 1 - shapes[1]
    else:
        return None
    mean = limit * rate / (1 + slope * rate)
    if not mean / (1 + slope * rate) <= _LARGEST_VARIANCE:
        return None
    middle = round(mean)
    counts = np.arange(max(middle - _REACH, 0), middle + _REACH)
    ratios = np.maximum(limit - slope * counts[:-1], 0.0) * rate / counts[1:]
    below, above = np.split(ratios, [middle - counts[0]])
    return np.concatenate([np.cumprod(1 / below[::-1])[::-1], [1.0], np.cumprod(above)]), counts
