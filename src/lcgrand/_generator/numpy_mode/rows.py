"""The numpy mode's methods whose value is a row.

Each function here takes a stream and the method's arguments. It returns None, having drawn nothing, for any
call that is small or unusual in the least. NumPy's method then takes the call, so the errors are NumPy's.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._distributions import records
from ..._runtime.stream import Stream
from .. import vectors
from . import row_loops

# Below this many numbers, reading the arguments costs more than a kernel saves.
FEWEST_NUMBERS = 512
# NumPy is left to refuse an output that is plainly too large.
MOST_NUMBERS = 2**40
# With every concentration below this, NumPy's Dirichlet breaks a stick by betas.
SMALL_ALPHA = 0.1
LARGE_URN = 10**9


def _plain(value: Any, kinds: str, dtype: type[np.generic]) -> NDArray[Any] | None:
    """A copy of an argument that is a plain array, or a number or flat sequence of one of Python's types."""
    if type(value) in (list, tuple):
        if not {*map(type, value)} <= {int, float, np.int64, np.float64}:
            return None
    elif type(value) not in (np.ndarray, int, np.int64):
        return None
    array = np.asarray(value)
    if array.dtype.kind not in kinds or not array.size or not np.can_cast(array.dtype, dtype):
        return None
    return np.array(array, dtype, order="C")


def _shape(size: Any, row: Any) -> tuple[int, ...] | None:
    """The shape of a size that is plainly valid, if so many rows like this one are worth a kernel."""
    shape = () if size is None else size if type(size) is tuple else (size,)
    if len(shape) > 16 or not all(type(length) in (int, np.int64) and length > 0 for length in shape):
        return None
    kinds = len(row) if type(row) in (list, tuple) else row.shape[-1] if _has_axes(row) else 0
    return shape if FEWEST_NUMBERS <= math.prod(map(int, shape)) * kinds < MOST_NUMBERS else None


def _has_axes(value: Any) -> bool:
    return type(value) is np.ndarray and value.ndim > 0


def _is_trusted(stream: Stream, check: str) -> bool:
    return stream.verdicts is not None and bool(stream.verdicts[check])


def dirichlet(stream: Stream, alpha: Any, size: Any = None) -> Any:
    if (shape := _shape(size, alpha)) is None or (alpha := _plain(alpha, "iuf", np.float64)) is None:
        return None
    gamma, beta = records.STANDARD_GAMMA.numpy_implementation, records.BETA.numpy_implementation
    if (
        gamma is None
        or beta is None
        or alpha.ndim != 1
        or len(alpha) < 2
        or not _is_trusted(stream, "dirichlet")
    ):
        return None
    if not alpha.max() < SMALL_ALPHA:
        rows = gamma.draw(stream, (*shape, len(alpha)), np.float64, None, alpha)
        if rows is not None:
            row_loops.normalise(rows)
        return rows
    if not alpha.min() > 0:
        return None
    later = np.cumsum(alpha[:0:-1])[::-1]
    shares = beta.draw(stream, (*shape, len(later)), np.float64, None, alpha[:-1], later)
    return None if shares is None else row_loops.break_sticks(shares)


def _rows_of_multinomial(n: Any, pvals: Any, size: Any) -> tuple[int, ...] | None:
    given = [n.shape if _has_axes(n) else (), pvals.shape[:-1] if _has_axes(pvals) else ()]
    try:
        joint = np.broadcast_shapes(*given) if any(given) else ()
        shape = _shape(joint if size is None else size, pvals)
        return None if shape is None or np.broadcast_shapes(joint, shape) != shape else shape
    except ValueError:
        return None


def multinomial(stream: Stream, n: Any, pvals: Any, size: Any = None) -> Any:
    if type(n) in (list, tuple) and (n := _plain(n, "i", np.int64)) is None:
        return None
    if (shape := _rows_of_multinomial(n, pvals, size)) is None or not row_loops.looks_ahead(stream):
        return None
    trials, chances = _plain(n, "iu", np.int64), _plain(pvals, "iuf", np.float64)
    if trials is None or chances is None or trials.min() < 0 or not 0 <= chances.min() <= chances.max() <= 1:
        return None
    # Half of NumPy's tolerance, since its sum is rounded in another way.
    if (chances[..., :-1].sum(axis=-1) > 1 + 5e-13).any() or not _is_trusted(stream, "multinomial"):
        return None
    # Each kind's chance, over what is left of 1 after the earlier kinds' have been taken off in turn.
    left = np.ones_like(chances)
    left[..., 1:] = chances[..., :-1]
    with np.errstate(all="ignore"):
        chances /= np.subtract.accumulate(left, axis=-1, out=left)
    return row_loops.multinomial(stream, trials, chances, shape)


def multivariate_hypergeometric(
    stream: Stream, colors: Any, nsample: Any, size: Any = None, method: Any = "marginals"
) -> Any:
    if _shape(size, colors) is None or (colors := _plain(colors, "iu", np.int64)) is None or not stream.mixed:
        return None
    if colors.ndim != 1 or not 0 <= colors.min() <= colors.max() < LARGE_URN:
        return None
    if type(nsample) not in (int, np.int64) or not 0 < nsample <= colors.sum() < LARGE_URN:
        return None
    if type(method) is not str or method not in ("marginals", "count"):
        return None
    if not _is_trusted(stream, "multivariate_hypergeometric"):
        return None
    return vectors.multivariate_hypergeometric(stream, colors, nsample, size, method)
