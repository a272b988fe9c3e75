"""The multivariate normal: mean + A z, for one mean and covariance or for stacks of them."""

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._common.arguments import Size
from .._distributions import records
from .._runtime.arrays import output_rows
from .._runtime.stream import Stream
from . import vectors
from .rows import check_finite, drawn_shape, numbered, place_in, refuse_masked_rows

_BLOCK = 16384
_LEAST_FOR_BLAS = 32  # coordinates
_ENTRIES_AT_ONCE = 2**16  # of a stack of matrices, between two checks for Ctrl-C


def _factor(cov: NDArray[np.float64], method: str, tol: float) -> tuple[Any, Any]:
    """For each matrix, A with A A' = cov, and NumPy's verdict on whether there is one."""
    if method == "cholesky":
        return np.linalg.cholesky(cov), np.True_
    if method == "svd":
        axes, values, transposed = np.linalg.svd(cov)
        rebuilt = (transposed.swapaxes(-1, -2) * values[..., None, :]) @ transposed
        valid = (abs(rebuilt - cov) <= tol + tol * abs(cov)).all(axis=(-1, -2))
    else:
        values, axes = np.linalg.eigh(cov)
        valid = ~(values < -tol).any(axis=-1)
    return axes * np.sqrt(abs(values))[..., None, :], valid


def _first_unfactored(matrices: NDArray[np.float64], method: str, tol: float) -> int:
    """The first matrix that LAPACK fails on, given that there is one. It is found by bisection."""
    low, high = 0, len(matrices)
    while high - low > 1:
        middle = (low + high) // 2
        try:
            _factor(matrices[low:middle], method, tol)
            low = middle
        except np.linalg.LinAlgError:
            high = middle
    return low


def _factor_stack(cov: NDArray[np.float64], method: str, tol: float) -> tuple[Any, Any]:
    """As `_factor`, with the stack flattened, and with errors that name the matrix."""
    matrices = cov.reshape(-1, *cov.shape[-2:])
    factors, valid = np.empty(matrices.shape), np.empty(len(matrices), bool)
    step = max(1, _ENTRIES_AT_ONCE // cov.shape[-1] ** 2)
    for first in range(0, len(matrices), step):
        part = slice(first, first + step)
        finite = np.isfinite(matrices[part]).all(axis=(1, 2))
        if not finite.all():
            check_finite("cov", cov, 2, first + int(finite.argmin()))
        try:
            factors[part], valid[part] = _factor(matrices[part], method, tol)
        except np.linalg.LinAlgError as error:
            number = first + _first_unfactored(matrices[part], method, tol)
            raise np.linalg.LinAlgError(f"{place_in('cov', cov, 2, number)}: {error}") from None
    return factors, valid


def _checked_factors(cov: NDArray[np.float64], method: str, check_valid: str, tol: float) -> Any:
    factors, valid = (_factor if cov.ndim == 2 else _factor_stack)(cov, method, tol)
    if method != "cholesky" and check_valid not in ("warn", "raise", "ignore"):
        raise ValueError(f"check_valid must be 'warn', 'raise' or 'ignore', not {check_valid!r}")
    if not valid.all() and check_valid != "ignore":
        named = "covariance" if cov.ndim == 2 else place_in("cov", cov, 2, valid.argmin())
        message = f"{named} is not symmetric positive-semidefinite"
        if check_valid == "raise":
            raise ValueError(message)
        warnings.warn(message, RuntimeWarning, stacklevel=4)
    return np.ascontiguousarray(factors)


def _map_rows(centre: NDArray[np.float64], factor: NDArray[np.float64], z: NDArray[np.float64]) -> None:
    if len(centre) < _LEAST_FOR_BLAS:
        vectors.map_rows(centre, factor, z)
    else:
        np.add(z @ factor.T, centre, out=z)


def _map_each_row(factors: NDArray[np.float64], which: NDArray[np.int64], z: NDArray[np.float64]) -> None:
    if z.shape[1] < _LEAST_FOR_BLAS:
        vectors.map_each_row(factors, which, z)
        return
    step = max(1, _ENTRIES_AT_ONCE // z.shape[1] ** 2)
    for first in range(0, len(z), step):
        part = slice(first, first + step)
        z[part] = (z[part, None, :] @ factors[which[part]].swapaxes(1, 2))[:, 0]


def multivariate_normal(
    stream: Stream,
    mean: ArrayLike,
    cov: ArrayLike,
    size: Size,
    *,
    check_valid: str,
    tol: float,
    method: str,
    dtype: Any,
    out: Any,
) -> Any:
    if method not in ("svd", "eigh", "cholesky"):
        raise ValueError(f"method must be 'svd', 'eigh' or 'cholesky', not {method!r}")
    refuse_masked_rows(mean, "mean", 1)
    refuse_masked_rows(cov, "cov", 2)
    centre, matrix = np.asarray(mean), np.asarray(cov)
    if "c" in (centre.dtype.kind, matrix.dtype.kind):
        raise TypeError("mean and cov must not be complex")
    if centre.ndim == 0 or matrix.shape[-2:] != centre.shape[-1:] * 2:
        raise ValueError(
            f"mean and cov must have shapes (..., k) and (..., k, k), not {centre.shape} and {matrix.shape}"
        )
    length, means, matrices = centre.shape[-1], centre.shape[:-1], matrix.shape[:-2]
    if means or matrices:
        size = np.shape(out)[:-1] if size is None and out is not None else size
        size = drawn_shape({"mean": means, "cov": matrices}, size)
    result = output_rows(size, length, dtype, out)
    if length == 0:
        raise ValueError("mean must not be empty")
    factor = _checked_factors(matrix.astype(float), method, check_valid, tol)
    centre = centre.astype(float, order="C")
    if means or matrices:
        which_mean, which_factor = (
            np.broadcast_to(numbered(shape), result.shape[:-1]).flat for shape in (means, matrices)
        )

    rows = np.asarray(result).reshape(math.prod(result.shape[:-1]), length)
    normals, in_place = records.STANDARD_NORMAL, rows.dtype == np.float64
    if in_place:  # one draw, which workers can share
        normals.draw(stream, None, np.float64, rows)
    # Even, so that no block ends within a pair of normals.
    step = 2 * max(_BLOCK // (2 * length), 32)
    for first in range(0, len(rows), step):
        part = slice(first, first + step)
        values = rows[part] if in_place else normals.draw(stream, rows[part].shape, np.float64, None)
        if matrices:
            _map_each_row(factor, which_factor[part], values)
        else:  # adding -0.0 changes no bit
            _map_rows(np.full(length, -0.0) if means else centre, factor, values)
        if means or matrices:
            values += centre.reshape(-1, length).take(which_mean[part], axis=0)
        if not in_place:
            vectors.round_to_float32(values, rows[part])
    return result
