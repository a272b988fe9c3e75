"""Distributions whose value is a row: the multinomial, colors from an urn, and the normal's linear map."""

cimport numpy as cnp
from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, fabs, sqrt
from libc.stdint cimport INT64_MAX, UINT32_MAX, int64_t, uint32_t
from libc.string cimport memcpy, memset

from .._common.core cimport (
    LCG_COUNT,
    LCG_PAD,
    LCG_PROBABILITY,
    backend,
    lcg_multinomial_job,
    lcg_number,
    lcg_scalar_operand,
    lcg_support,
    lcg_urn_job,
    progress_of,
)
from .._runtime.arrays cimport new_array, row_shape
from .._runtime.operands cimport checked_array, joint_shape, spread
from .._runtime.stream cimport Stream, follows_numpy
from .row_tasks cimport LCG_MOST_MAPPED, lcg_row_tasks_of

import operator

import numpy as np

from .._common.arguments import shape_of
from .._common.containers import refuse_masked
from .._numpy_compat.internals import require_functions
from .rows import numbered

cnp.import_array()


def map_rows(cnp.ndarray mean not None, cnp.ndarray matrix not None, cnp.ndarray z not None):
    """Replaces each row z by ``mean + matrix @ z``. All three are C-contiguous arrays of float64."""
    cdef Py_ssize_t size = mean.size, rows = len(z)
    if np.shape(matrix) != (size, size) or np.shape(z) != (rows, size):
        raise ValueError("the shapes of the mean, matrix and rows do not match")
    if not all([cnp.PyArray_ISCARRAY_RO(each) and each.dtype == np.float64 for each in (mean, matrix, z)]):
        raise ValueError("the mean, matrix and rows must be C-contiguous arrays of float64")
    cdef cnp.ndarray scratch = new_array(size * LCG_PAD, cnp.NPY_DOUBLE)
    with nogil:
        backend().map_rows(
            <double *>mean.data, <double *>matrix.data, size, <double *>z.data, rows, <double *>scratch.data
        )


def map_each_row(cnp.ndarray matrices not None, cnp.ndarray which not None, cnp.ndarray z not None):
    """Replaces row i of z by ``matrices[which[i]] @ z[i]``, rounded as in `map_rows`."""
    cdef Py_ssize_t rows, size
    rows, size = np.shape(z)
    if np.shape(matrices)[1:] != (size, size) or np.shape(which) != (rows,) or size > LCG_MOST_MAPPED:
        raise ValueError("the shapes of the matrices, their numbers and the rows do not match")
    for each, dtype in (matrices, np.float64), (which, np.int64), (z, np.float64):
        if not cnp.PyArray_ISCARRAY_RO(each) or each.dtype != dtype:
            raise ValueError("the matrices, their numbers and the rows must be C-contiguous, of 64-bit types")
    with nogil:
        lcg_row_tasks_of(backend()).map_each_row(
            <double *>matrices.data, <int64_t *>which.data, size, <double *>z.data, rows
        )


def round_to_float32(cnp.ndarray values not None, cnp.ndarray out not None):
    """Rounds float64 values to finite float32 ones. Both arrays are C-contiguous, and of one size."""
    cdef lcg_support finite = lcg_support(-INFINITY, INFINITY, low_open=True, high_open=True)
    backend().to_float32(<double *>values.data, out.size, finite, <float *>out.data)


cdef cnp.ndarray shares_of(cnp.ndarray pvals, size_t k, double epsilon):
    """For each kind, its chance among the kinds from it on. The last takes whatever the others leave.

    It keeps its own chance where that differs enough to matter, but only by the rounding of the given type,
    whose step is `epsilon`. An excess is tolerated as far as `choice` tolerates one.
    """
    cdef cnp.ndarray result = cnp.PyArray_EMPTY(pvals.ndim, pvals.shape, cnp.NPY_DOUBLE, 0)
    memcpy(result.data, pvals.data, cnp.PyArray_NBYTES(pvals))
    cdef double *p
    cdef double total, lost, term, rest
    cdef size_t row, j
    for row in range(cnp.PyArray_SIZE(pvals) // k):
        p, total, lost = <double *>result.data + row * k, 0, 0
        for j in range(k - 1):  # Kahan's sum
            term = p[j] - lost
            total, lost = total + term, ((total + term) - total) - term
        if total > 1 + sqrt(epsilon):
            raise ValueError(f"sum(pvals[:-1]) must not exceed 1, but is {total} in float64")
        rest = max(1 - total, 0.0)
        if 1e-5 * p[k - 1] < fabs(rest - p[k - 1]) <= min((k + 4) * epsilon, sqrt(epsilon)):
            rest = p[k - 1]
        for j in reversed(range(k - 1)):
            rest += p[j]
            p[j] = p[j] / rest if rest > 0 else 0
    return result


cdef double epsilon_of(pvals) except -1:
    """The step, near 1, of the type in which the chances were given."""
    first = pvals[0] if isinstance(pvals, (list, tuple)) else pvals
    kind = getattr(first, "dtype", None)
    if isinstance(kind, cnp.dtype) and kind.kind == "f" and kind.itemsize < 8:
        return np.finfo(kind).eps
    return DBL_EPSILON


def multinomial(Stream stream not None, n, pvals, size):
    cdef cnp.ndarray totals = checked_array(n, "n", LCG_COUNT)
    cdef cnp.ndarray chances = checked_array(pvals, "pvals", LCG_PROBABILITY)
    if chances.ndim == 0 or chances.shape[chances.ndim - 1] == 0:
        raise ValueError("pvals must have at least one dimension, and its last must not be empty")
    cdef size_t k = chances.shape[chances.ndim - 1]
    cdef cnp.ndarray shares = shares_of(chances, k, epsilon_of(pvals))
    cdef lcg_multinomial_job job
    cdef list keep = []
    job.trials = lcg_scalar_operand(<lcg_number *>totals.data)
    job.varying, job.fast = totals.ndim != 0 or chances.ndim != 1, stream.fast
    if job.varying:
        row_numbers = numbered(np.shape(shares)[:-1])
        size = joint_shape([totals, row_numbers]) if size is None else shape_of(size)
        spread(totals, size, &job.trials, keep)
        spread(row_numbers, size, &job.row, keep)
    cdef cnp.ndarray result = new_array(row_shape(size, k), cnp.NPY_INT64)
    job.progress = progress_of(backend().multinomial, cnp.PyArray_SIZE(result) // k)
    job.shares, job.kinds, job.out = <double *>shares.data, k, <int64_t *>result.data
    stream.run(&job.progress)
    return result


cdef cnp.ndarray checked_colors(colors):
    """A copy as a vector of int64, which no other thread can change."""
    refuse_masked(colors, "colors")
    counts = np.asarray(colors)
    is_vector = counts.ndim == 1 and (counts.size == 0 or counts.dtype.kind in "iu")
    if not is_vector or counts.size and (counts.min() < 0 or int(counts.max()) > INT64_MAX):
        raise ValueError("colors must be a vector of integers from 0 to 2**63 - 1")
    return np.array(counts, np.int64)


def multivariate_hypergeometric(Stream stream not None, colors, nsample, size, method):
    if method not in ("marginals", "count"):
        raise ValueError(f"method must be 'marginals' or 'count', not {method!r}")
    try:
        nsample = operator.index(nsample)
    except TypeError:
        raise ValueError(f"nsample must be an integer, not {type(nsample).__name__}") from None
    cdef cnp.ndarray counts = checked_colors(colors), items
    cdef lcg_urn_job job
    cdef size_t j
    memset(&job, 0, sizeof(job))
    job.colors, job.kinds, job.fast = <int64_t *>counts.data, len(counts), stream.fast
    job.follows_numpy = follows_numpy(stream)
    for j in range(job.kinds):
        if job.colors[j] > INT64_MAX - job.total:
            raise ValueError("the sum of colors must be below 2**63")
        job.total += job.colors[j]
    if not 0 <= nsample <= job.total:
        raise ValueError("nsample must be from 0 to the sum of colors")
    cdef cnp.ndarray result = new_array(row_shape(size, job.kinds), cnp.NPY_INT64)
    if result.size == 0:
        return result
    if method == "count" and not stream.fast:
        if job.kinds > UINT32_MAX or job.total > INT64_MAX // 8:
            raise ValueError("method='count' cannot hold so many items in memory; use 'marginals'")
        items, result = np.empty(job.total, np.uint32), np.zeros(np.shape(result), np.int64)
        job.items = <uint32_t *>items.data
    elif not stream.fast:
        require_functions()
    job.progress = progress_of(backend().urn, result.size // job.kinds)
    job.sample, job.out = nsample, <int64_t *>result.data
    stream.run(&job.progress)
    return result
