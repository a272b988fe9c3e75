"""Widens the parameters of SciPy's frozen distributions to 64 bits.

SciPy computes in the types that it is given, so a sum of int8 parameters wraps round, and a formula of
float32 ones has seven digits.
"""

from __future__ import annotations

import copy
import warnings
from typing import Any

import numpy as np
from scipy import stats

from ..._common.containers import refuse_masked

#: Where a distribution with narrow shape parameters is compared with its widened copy.
_LEVELS = np.array([1e-4, 0.3, 0.7, 1 - 1e-4])


def _wide(value: Any, name: str) -> Any:
    """The value in int64 or float64. It is the same object if it needs no change, or does not fit."""
    refuse_masked(value, f"a parameter of {name}")
    array = np.asarray(value)
    kind, narrow = array.dtype.kind, array.dtype.itemsize < 8
    if (kind == "i" and narrow) or (kind == "u" and int(array.max(initial=0)) < 2**63):
        return array.astype(np.int64)[()]
    return array.astype(np.float64)[()] if kind == "f" and narrow else value


def _with_wide(frozen: Any, name: str, *, shapes: bool) -> Any:
    """A copy with a wide loc and scale, and with wide shape parameters if `shapes`."""
    wide, first = copy.copy(frozen), 0 if shapes else frozen.dist.numargs
    wide.args = (*frozen.args[:first], *(_wide(value, name) for value in frozen.args[first:]))
    wide.kwds = {
        key: _wide(value, name) if shapes or key in ("loc", "scale") else value
        for key, value in frozen.kwds.items()
    }
    return wide


def _agree(narrow: Any, wide: Any, by_ppf: bool) -> bool:
    """Whether the narrow parameters lose nothing, in the functions from which values are made."""
    if narrow.support() != wide.support():
        return False
    x = wide.ppf(_LEVELS)
    if isinstance(wide.dist, stats.rv_discrete):
        ratios = narrow.pmf(x) / wide.pmf(x)
    elif by_ppf:
        ratios = narrow.ppf(_LEVELS) / x
    else:
        ratios = narrow.pdf(x) / wide.pdf(x)
        ratios /= ratios[1]  # a density need not be normalised
    return bool(np.abs(np.append(ratios - 1, narrow.cdf(x) - wide.cdf(x))).max() < 1e-11)


def widened(frozen: Any, name: str, *, by_ppf: bool) -> Any:
    """A copy of a frozen univariate distribution with wide parameters, or any other object as it is.

    Shape parameters that do no harm stay narrow, because widening them would change the last bits of a
    seed's values. `by_ppf` says whether the values come from the quantile function or from the density.
    """
    family: Any = getattr(frozen, "dist", None)
    if not isinstance(family, stats.rv_continuous | stats.rv_discrete):
        return frozen
    narrow, wide = (_with_wide(frozen, name, shapes=shapes) for shapes in (False, True))
    if hasattr(family, "xk"):  # rv_discrete(values=...)
        refuse_masked(family.pk, f"a parameter of {name}")
        if (values := _wide(family.xk, name)) is not family.xk:
            wide.dist = stats.rv_discrete(values=(values, family.pk))
        return wide
    pairs = zip([*narrow.args, *narrow.kwds.values()], [*wide.args, *wide.kwds.values()], strict=True)
    if all(np.asarray(one).dtype == np.asarray(other).dtype for one, other in pairs):
        return wide
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        try:
            return narrow if _agree(narrow, wide, by_ppf) else wide
        except (ArithmeticError, RuntimeError, TypeError, ValueError):  # the caller checks the parameters
            return wide
