"""Compiled loops for NumPy's methods whose values are rows. Their callers check the arguments first."""

cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..._common.core cimport backend, lcg_multinomial_job, lcg_number, lcg_scalar_operand, progress_of
from ..._runtime.arrays cimport new_array
from ..._runtime.method cimport Method
from ..._runtime.operands cimport spread
from ..._runtime.stream cimport Stream

import numpy as np

from ..._numpy_compat.internals import require_functions

cnp.import_array()


cdef bint is_long(value) noexcept:
    return type(value) is cnp.ndarray and cnp.PyArray_SIZE(value) > 100


@cython.final
cdef class RowMethod(Method):
    """
    RowMethod(function, draw)

    Offers a call to ``draw(stream, *arguments)``, and leaves it to NumPy's `function` if that returns None.
    """

    cdef object draw
    cdef int size_at

    def __init__(self, function, draw):
        Method.__init__(self, function, draw)
        self.draw, self.size_at = draw, self.names.index("size")

    cdef object call(self, generator, PyObject **arguments):
        cdef Py_ssize_t j
        given = [<object>arguments[j] for j in range(len(self.names))]
        if given[self.size_at] is None and not any([is_long(each) for each in given]):
            return None  # NumPy takes one short row, since calling `draw` in Python would slow it down
        return self.draw(generator._stream, *given)


@cython.cdivision(True)
def normalise(cnp.ndarray rows not None):
    """Scales each row of a new array to a sum of 1, with NumPy's order of operations."""
    cdef Py_ssize_t j, kinds = rows.shape[rows.ndim - 1], count = cnp.PyArray_SIZE(rows) // kinds
    cdef double *row = <double *>rows.data
    cdef double total, inverse
    with nogil:
        for _ in range(count):
            total = 0
            for j in range(kinds):
                total += row[j]
            inverse = 1 / total
            for j in range(kinds):
                row[j] *= inverse
            row += kinds


def break_sticks(cnp.ndarray shares not None):
    """Rows whose entries each take their share of what the earlier ones have left of 1, and then the rest."""
    cdef Py_ssize_t j, breaks = shares.shape[shares.ndim - 1], count = cnp.PyArray_SIZE(shares) // breaks
    cdef cnp.ndarray result = new_array((*np.shape(shares)[:-1], breaks + 1), cnp.NPY_DOUBLE)
    cdef double *share = <double *>shares.data
    cdef double *row = <double *>result.data
    cdef double left
    with nogil:
        for _ in range(count):
            left = 1
            for j in range(breaks):
                row[j] = left * share[j]
                left *= 1 - share[j]
            row[breaks] = left
            share, row = share + breaks, row + breaks + 1
    return result


def looks_ahead(Stream stream not None):
    return stream.source.kind.looks_ahead


def multinomial(Stream stream not None, cnp.ndarray trials not None, cnp.ndarray shares not None, shape):
    """Rows of counts, for C-contiguous int64 trials and float64 shares that broadcast to `shape` rows."""
    require_functions()
    cdef lcg_multinomial_job job
    cdef list keep = []
    memset(&job, 0, sizeof(job))
    job.kinds, job.shares = shares.shape[shares.ndim - 1], <double *>shares.data
    job.trials = lcg_scalar_operand(<lcg_number *>trials.data)
    job.varying = trials.ndim != 0 or shares.ndim != 1
    if job.varying:
        row_numbers = np.arange(shares.size // job.kinds, dtype=np.int64).reshape(np.shape(shares)[:-1])
        spread(trials, shape, &job.trials, keep)
        spread(row_numbers, shape, &job.row, keep)
    cdef cnp.ndarray result = new_array((*shape, job.kinds), cnp.NPY_INT64)
    job.progress = progress_of(backend().numpy_multinomial, cnp.PyArray_SIZE(result) // job.kinds)
    job.out = <int64_t *>result.data
    stream.run(&job.progress)
    return result
