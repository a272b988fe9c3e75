"""One index for each row of weights or logits, by inversion. See _native/kernels/own/categorical.c."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from .._common.core cimport (
    LCG_BLOCK,
    LCG_FREE,
    LCG_PAD,
    backend,
    lcg_method,
    lcg_plan,
    lcg_restore_state,
    lcg_state,
    method_named,
)
from .._runtime.arrays cimport new_array
from .._runtime.operands cimport as_array
from .._runtime.stream cimport Stream, start_plan
from .row_tasks cimport lcg_row_tasks_of

import numpy as np

from .rows import check_kinds, check_logits, check_row, row_numbers

cnp.import_array()

cdef lcg_method POSITIVE_UNIFORM = method_named("positive_uniform")

cdef enum:
    # A row that is drawn from again is searched by bisection if it is longer than this.
    LONGEST_WALKED = 16
    # Weights between checks for Ctrl-C, and converted from float32 or from logits at a time.
    WEIGHTS_AT_ONCE = 1 << 13


cdef object rescaled(weights, Py_ssize_t number):
    """A row that the kernel passed over, times the power of two that brings its greatest weight near 1."""
    check_row("weights", weights, number)
    row = weights[np.unravel_index(number, weights.shape[:-1])].astype(np.float64)
    return np.ldexp(row, -np.frexp(row.max())[1])


cdef inline int64_t bisect(const double *sums, int64_t kinds, double u) noexcept nogil:
    cdef double level = u * sums[kinds - 1]
    cdef int64_t first = 0, half
    while kinds > 1:
        half = kinds >> 1
        first += half if sums[first + half - 1] <= level else 0
        kinds -= half
    return first


cdef class Picker:
    """Picks from rows of float64 or float32 weights or logits, a block of draws at a time."""

    cdef cnp.ndarray weights, converted, sums
    cdef Py_ssize_t kinds, block
    cdef bint logits
    cdef int64_t[LCG_BLOCK + LCG_PAD] rows, picks
    cdef double[LCG_BLOCK + LCG_PAD] u

    def __cinit__(self, cnp.ndarray weights, bint logits):
        self.weights, self.kinds, self.logits = weights, weights.shape[weights.ndim - 1], logits
        self.block = max(1, min(LCG_BLOCK, WEIGHTS_AT_ONCE // self.kinds))

    cdef const double *read_rows(self, Py_ssize_t first, Py_ssize_t count) except NULL:
        """At most a block of rows, from `first` on, as float64 weights."""
        cdef Py_ssize_t i
        cdef const float *singles = <float *>self.weights.data + first * self.kinds
        cdef double *doubles = <double *>self.weights.data + first * self.kinds
        cdef bint is_single = cnp.PyArray_TYPE(self.weights) == cnp.NPY_FLOAT
        if self.converted is None and (is_single or self.logits):
            self.converted = new_array(self.block * self.kinds + LCG_PAD, cnp.NPY_DOUBLE)
        if is_single:
            doubles = <double *>self.converted.data
            for i in range(count * self.kinds):
                doubles[i] = singles[i]
        if not self.logits:
            return doubles
        cdef double *weights = <double *>self.converted.data
        lcg_row_tasks_of(backend()).weights_of_logits(doubles, self.kinds, count, weights)
        return weights

    cdef int take_own_rows(self, Py_ssize_t first, Py_ssize_t count) except -1:
        """The rows from `first` on, with the uniforms in `u`."""
        cdef Py_ssize_t i
        for i in range(count):
            self.rows[i] = i
        return self.walk(self.read_rows(first, count), first, count)

    cdef int walk(self, const double *weights, Py_ssize_t first, Py_ssize_t count) except -1:
        cdef Py_ssize_t i
        cdef cnp.ndarray sums
        for i in range(count, count + LCG_PAD):
            self.rows[i] = 0
        if not backend().pick_in_rows(weights, self.kinds, self.rows, self.u, count, self.picks):
            for i in range(count):
                if self.picks[i] < 0:
                    if self.logits:  # those of a valid row give a usual total
                        check_logits("weights", self.weights, first + self.rows[i])
                    sums = rescaled(self.weights, first + self.rows[i]).cumsum()
                    self.picks[i] = bisect(<double *>sums.data, self.kinds, self.u[i])
        return 0

    cdef int check_every_row(self) except -1:
        cdef Py_ssize_t first = 0, rows = cnp.PyArray_SIZE(self.weights) // self.kinds
        while first < rows:
            self.take_own_rows(first, min(self.block, rows - first))
            first += self.block
            PyErr_CheckSignals()
        return 0

    cdef int convert_logits(self) except -1:
        cdef cnp.ndarray weights = new_array(np.shape(self.weights), cnp.NPY_DOUBLE)
        cdef Py_ssize_t first = 0, count, rows = cnp.PyArray_SIZE(weights) // self.kinds
        cdef size_t row_bytes = self.kinds * sizeof(double)
        while first < rows:
            count = min(self.block, rows - first)
            memcpy(weights.data + first * row_bytes, self.read_rows(first, count), count * row_bytes)
            first += count
            PyErr_CheckSignals()
        self.weights, self.logits = weights, False
        return 0

    cdef int prepare_for_reuse(self) except -1:
        if self.logits:
            self.convert_logits()
        self.weights, self.block = self.weights.astype(np.float64, copy=False), LCG_BLOCK
        if self.kinds > LONGEST_WALKED:
            with np.errstate(over="ignore"):
                self.sums = sums = self.weights.reshape(-1, self.kinds).cumsum(axis=1)
            for number in np.flatnonzero(np.isinf(sums[:, -1]) | (sums[:, -1] < 2.0**-900)):
                sums[number] = rescaled(self.weights, number).cumsum()
        return 0

    cdef int take_listed_rows(self, cnp.ndarray numbers) except -1:
        cdef Py_ssize_t i, count = numbers.shape[0]
        cdef const double *sums
        memcpy(self.rows, numbers.data, count * sizeof(int64_t))
        if self.sums is None:
            return self.walk(<double *>self.weights.data, 0, count)
        for i in range(count):
            sums = <double *>self.sums.data + self.rows[i] * self.kinds
            self.picks[i] = bisect(sums, self.kinds, self.u[i])
        return 0

    cdef int take(self, numbers, Py_ssize_t first, Py_ssize_t count, cnp.ndarray result) except -1:
        """Stores a block of picks, with the uniforms in `u`. `numbers` is as `row_numbers` gives it."""
        if numbers is None:
            self.take_own_rows(first, count)
        else:
            self.take_listed_rows(numbers[first : first + count])
        memcpy(<int64_t *>result.data + first, self.picks, count * sizeof(int64_t))
        return PyErr_CheckSignals()


cdef object read_weights(weights):
    if type(weights) is np.ndarray and weights.dtype == np.float32 and weights.ndim:
        weights = np.require(weights, requirements="CA")
    else:
        weights = as_array(weights, "weights", LCG_FREE)
    check_kinds(weights)
    return weights


def categorical_from(uniforms, weights, int added_axes, bint log=False):
    """The picks at ``uniforms(shape of the rows)``, which is called only once the weights have passed.

    Its result has a shape to which the rows broadcast, followed by `added_axes` more axes.
    """
    weights = read_weights(weights)
    cdef Picker picker = Picker(weights, log)
    picker.check_every_row()
    cdef cnp.ndarray u = uniforms(weights.shape[:-1]), result = new_array(np.shape(u), cnp.NPY_INT64)
    _, numbers = row_numbers("weights", weights.shape[:-1] + (1,) * added_axes, np.shape(u))
    if numbers is not None:
        picker.prepare_for_reuse()
    cdef Py_ssize_t first = 0, count, n = cnp.PyArray_SIZE(result)
    while first < n:
        count = min(picker.block, n - first)
        memcpy(picker.u, <double *>u.data + first, count * sizeof(double))
        picker.take(numbers, first, count, result)
        first += count
    return result


def categorical(Stream stream not None, weights, size, bint log):
    weights = read_weights(weights)
    shape, numbers = row_numbers("weights", weights.shape[:-1], size)
    cdef cnp.ndarray result = new_array(shape, cnp.NPY_INT64)
    cdef Picker picker = Picker(weights, log)
    # An LCG can be put back after a bad row, which saves reading the weights twice.
    if numbers is not None or stream.source.engine == NULL:
        picker.check_every_row()
    if numbers is not None:
        picker.prepare_for_reuse()
    cdef Py_ssize_t first = 0, count, n = cnp.PyArray_SIZE(result)
    cdef lcg_plan plan
    cdef lcg_state start = stream.begin()
    try:
        while first < n:
            count = min(picker.block, n - first)
            start_plan(stream, &plan, &POSITIVE_UNIFORM, picker.u, count)
            plan.fast = stream.fast
            stream.proceed(&plan.progress, &start)
            picker.take(numbers, first, count, result)
            first += count
    except ValueError:
        lcg_restore_state(&stream.source, &start)
        raise
    finally:
        stream.end()
    return result.item() if size is None and not shape else result
