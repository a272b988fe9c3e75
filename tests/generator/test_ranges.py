"""Every distribution against mpmath, at parameters drawn from the whole of its range."""

import math
import sys
import zlib

import mpmath as mp
import numpy as np
import pytest
from distributions import CASES
from generator.modes import MODES, each_mode
from generator.picker import Picker
from scipy import stats

from lcgrand import LCG

SIZE, SETS = 2**15, 10
# The suite makes about 6,000 one-sided comparisons for a mode, so a right one passes 99.9% of the time.
THRESHOLD = 1e-7
LEVELS = (0.002, 0.1, 0.5, 0.9, 0.998)
HUGE = sys.float_info.max

# fmt: off
# The arguments of the methods that draw vectors, whose first coordinate then has the cdf above.
VECTORS = {
    "multivariate_normal": lambda mean, scale: ([mean, 0], scale**2 * np.array([[1, 0.5], [0.5, 2]])),
    "multivariate_t": lambda df: ([0, 0], [[1, 0.5], [0.5, 2]], df),
    "vonmises_fisher": lambda kappa: ([1, 0, 0], kappa),
    "wishart": lambda df: (df, [[1]]),
    "dirichlet": lambda a, b: ([a, b / 2, b / 2],),
    "multinomial": lambda n, p: (n, [p, (1 - p) / 2, (1 - p) / 2]),
    "multivariate_hypergeometric": lambda good, bad, n: ([good, bad // 2, bad - bad // 2], n),
}
# fmt: on


def draw(rng, method, params, as_array=False):
    if method == "categorical":
        return rng.categorical(np.tile(params, (SIZE, 1)) if as_array else params, SIZE)
    if method in VECTORS:
        return getattr(rng, method)(*VECTORS[method](*params), size=SIZE).reshape(SIZE, -1)[:, 0]
    if as_array and params and method != "choice":
        params = np.full(SIZE, params[0]), *params[1:]
    return getattr(rng, method)(*params, size=SIZE)


def misfits(pilot, sample, cdf, params, rounding):
    """(edge, share of the sample up to it, least and greatest cdf there) wherever those disagree."""
    if np.isnan(sample).any():
        return ["NaN"]
    found, edges = [], np.sort(pilot)[[int(level * SIZE) for level in LEVELS]]
    magnitude = max([abs(math.log10(abs(value))) for value in params if value], default=0)
    with mp.workdps(30 + int(magnitude)):
        for edge in np.unique(edges if sample.dtype.kind in "ib" else np.clip(edges, -HUGE, HUGE)).tolist():
            slack = 0 if isinstance(edge, int) else mp.mpf(abs(edge)) * rounding + sys.float_info.min
            ends = [float(cdf(mp.mpf(x), *map(mp.mpf, params))) for x in {edge - slack, edge + slack}]
            least, greatest = np.clip([min(ends), max(ends)], 0, 1)
            below = np.count_nonzero(sample <= edge)
            if (
                not min(stats.binom.cdf(below, SIZE, least), stats.binom.sf(below - 1, SIZE, greatest))
                > THRESHOLD
            ):
                found.append((edge, below / SIZE, least, greatest))
    return found


def check(mode, method, params, as_array):
    rng = mode.cls(LCG(zlib.crc32(repr((method, params)).encode())))
    pilot, sample = (draw(rng, method, params, as_array) for _ in range(2))
    return misfits(pilot, sample, CASES[method].exact_cdf, params, mode.rounding)


@each_mode
@pytest.mark.parametrize("method", CASES)
def test_parameters_from_the_whole_range(mode, method):
    pick = Picker(method)
    sets = dict.fromkeys(tuple(CASES[method].pick(pick)) for _ in range(SETS))
    found = {params: check(mode, method, params, as_array=i % 2) for i, params in enumerate(sets)}
    assert not {params: wrong for params, wrong in found.items() if wrong}


# Where NumPy's own methods are wrong or refuse, and just on the other side of each boundary.
# fmt: off
CORRECTED = {
    "noncentral_chisquare": [(1, 1e10), (1, 1.1e10), (1, 1e16), (1, 1e20), (1e-300, 1e19), (0.5, 1e300)],
    "noncentral_f": [
        (1, 100, 1e20), (0.5, 1e20, 1e16), (1e200, 1e200, 1), (3, 1e308, 2), (1e308, 3, 1e308),
        (1e-3, 1e-3, 0), (1e-3, 2e-3, 1), (0.04, 0.9, 30), (0.05, 0.05, 1), (1e-3, 1, 1), (5e-324, 3, 1),
        (1e-310, 3e-310, 0), (5, 1e300, 1e20), (1e200, 1e-200, 1),
    ],
    "zipf": [(1 + 2**-52,), (1.0001,), (1.05,), (1.0625,), (1.07,), (1.2,), (1.499,), (1.5,), (1025,)],
    "logseries": [(1 - 2**-44,), (1 - 2**-45,), (1 - 2**-53,)],
    "vonmises": [
        (20, 1e7), (3 * math.pi, 1e7), (-3 * math.pi, 1e7), (-11, 1e20), (1e17, 2), (1e300, 1e7), (1e13, 1e6),
    ],
    "hypergeometric": [
        (3 * 10**9, 5 * 10**9, 1000), (10**9, 1, 5 * 10**8), (10**9 - 1, 10**9 - 1, 10**9),
        (7, 10**18, 6 * 10**17), (10**12, 40, 10**12), (2**63 - 1, 2**63 - 1, 2**63 - 1),
        (10**10, 10**15, 10**5), (10**18, 10**18, 1), (0, 10**10, 5),
    ],
    "multivariate_hypergeometric": [(3 * 10**9, 5 * 10**9, 1000), (5, 10**9, 9 * 10**8)],
}
# fmt: on


@each_mode
@pytest.mark.parametrize(
    ("method", "params"), [(method, params) for method, rows in CORRECTED.items() for params in rows], ids=str
)
def test_parameters_at_which_numpy_fails(mode, method, params):
    assert not check(mode, method, params, as_array=False)


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("noncentral_chisquare", (1, 1e20)),
        ("noncentral_f", (1e-3, 1e-3, 0)),
        ("zipf", (1.05,)),
        ("vonmises", (1e17, 2)),
    ],
    ids=str,
)
def test_numpys_own_values_there_are_rejected(method, params):
    """If NumPy mends one of these, its row can go."""
    assert check(MODES["precise"]._replace(cls=np.random.Generator), method, params, as_array=False)
