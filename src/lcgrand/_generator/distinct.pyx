"""Indices from each row of weights, drawn without replacement. See _native/kernels/own/distinct.c."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t
from libc.string cimport memset

from .._common.core cimport LCG_FREE, backend, progress_of
from .._runtime.arrays cimport new_array
from .._runtime.operands cimport as_array, spread
from .._runtime.stream cimport ENTRIES_AT_ONCE, Stream
from .row_tasks cimport lcg_distinct_job, lcg_row_tasks_of

import numpy as np

from .._common.arguments import integer, shown
from .rows import check_kinds, check_logits, check_row, drawn_shape, numbered, place_in

cnp.import_array()

# It bounds the memory of a row's tree, and the work between two checks for Ctrl-C.
MOST_KINDS = 2**24


cdef int check_length(shape) except -1:
    if shape and shape[-1] > MOST_KINDS:
        raise ValueError(f"with distinct, a row may have at most {MOST_KINDS:,} weights, not {shape[-1]:,}")
    return 0


cdef int check_every_row(const lcg_distinct_job *job, weights) except -1:
    cdef size_t rows = weights.size // job.kinds, done = 0, count, valid
    while done < rows:
        count = min(rows - done, 1 + ENTRIES_AT_ONCE // job.kinds)
        valid = lcg_row_tasks_of(backend()).check_distinct(job, done, count)
        done += valid
        if valid < count:
            (check_logits if job.logits else check_row)("weights", weights, done)
            possible = np.count_nonzero(weights.reshape(rows, -1)[done] > (-np.inf if job.logits else 0))
            raise ValueError(
                f"distinct is {job.distinct}, but only {possible} of the kinds in "
                f"{place_in('weights', weights, 1, done)} can be drawn"
            )
        PyErr_CheckSignals()
    return 0


def distinct_indices(Stream stream not None, weights, size, bint log, distinct):
    if isinstance(distinct, bool):
        raise TypeError("distinct must be the number of indices to draw from each row, not a bool")
    distinct = integer("distinct", distinct)
    check_length(getattr(weights, "shape", None))  # before a view is copied
    weights = as_array(weights, "weights", LCG_FREE)
    check_kinds(weights)
    check_length(weights.shape)
    if not 0 <= distinct <= weights.shape[-1]:
        raise ValueError(
            f"distinct must be from 0 to the number of kinds, {weights.shape[-1]}, not {shown(distinct)}"
        )
    cdef tuple shape = drawn_shape({"weights": weights.shape[:-1]}, size)
    cdef cnp.ndarray result = new_array((*shape, distinct), cnp.NPY_INT64)
    cdef lcg_distinct_job job
    cdef list keep = []
    memset(&job, 0, sizeof(job))
    job.weights, job.kinds = <double *>(<cnp.ndarray>weights).data, weights.shape[-1]
    job.distinct, job.logits, job.fast, job.out = distinct, log, stream.fast, <int64_t *>result.data
    check_every_row(&job, weights)
    if result.size == 0:
        return result
    spread(numbered(weights.shape[:-1]), shape, &job.row, keep)
    cdef cnp.ndarray scratch = new_array(lcg_row_tasks_of(backend()).distinct_scratch(&job), cnp.NPY_DOUBLE)
    job.scratch = <double *>scratch.data
    job.progress = progress_of(lcg_row_tasks_of(backend()).draw_distinct, result.size)
    stream.run(&job.progress)
    return result
