"""Inversion through a table of cumulative probabilities."""

cimport numpy as cnp
from libc.stdint cimport int32_t, int64_t

from .._common.core cimport LCG_FREE, core, lcg_plan, method_named
from .arrays cimport new_array
from .operands cimport as_array
from .stream cimport Stream, start_plan

import numpy as np

cnp.import_array()

cdef lcg_method LOOKUP = method_named("lookup")
# For each kernel that reads rows: their width, and how many more there are than entries.
ROW_LAYOUTS = {
    "piecewise": (8, 0),
    "piecewise_integer": (8, 0),
    "constant_density": (2, 1),
    "linear_density": (3, 1),
    "exponential_density": (4, 1),
    "power_density": (5, 1),
}


def running_shares(const double[::1] weights not None):
    """0, and then the running sums of weights over their total, each right to a rounding or two.

    The weights must not be negative, and must have a finite, positive sum. The rounding errors of the sum
    are carried along (Knuth's two-sum), or ten million of them would reach 1e-10.
    """
    shares = np.empty(weights.shape[0] + 1)
    cdef double[::1] sums = shares
    cdef double total = 0, lost = 0, after, added
    cdef Py_ssize_t i
    sums[0] = 0
    with nogil:
        for i in range(weights.shape[0]):
            after = total + weights[i]
            added = after - total
            lost += (total - (after - added)) + (weights[i] - added)
            total = after
            sums[i + 1] = max(total + lost, sums[i])
    shares /= sums[weights.shape[0]]
    return shares


cdef size_t guide_cells(size_t entries, double draws) noexcept:
    """Enough that few cells hold a boundary, but no more than the cache or the number of draws repays."""
    cdef size_t cells = 1
    cdef double wanted = min(max(2048, min(16 * entries, 1 << 16), entries), 4 * draws, 1 << 28)
    while cells < wanted:
        cells *= 2
    return cells


cdef class Table:
    """
    Table(cumulative, rows=None, draws=inf, kernel=None, offset=0)

    A uniform u selects the first index whose `cumulative` exceeds it; the last must be 1. The value is
    what `kernel`, one of `ROW_LAYOUTS`, makes of that row (see tables.c and knots.c in _native/kernels/own).
    For rows of eight numbers the default is "piecewise". Otherwise the value is the index plus `offset`, and
    any rows are only kept, for other kernels. `draws` is how many values will be wanted, which changes the
    speed alone. The table keeps `cumulative` without copying: do not change it.
    """

    def __cinit__(self, cumulative, rows=None, double draws=float("inf"), kernel=None, int64_t offset=0):
        self.cumulative = as_array(cumulative, "cumulative", LCG_FREE)
        cdef size_t i, entries = cnp.PyArray_SIZE(self.cumulative)
        cdef const double *levels = <double *>self.cumulative.data
        cdef bint ordered = 0 < entries < 1u << 31 and levels[0] >= 0 and levels[entries - 1] == 1
        for i in range(1, entries):
            ordered &= levels[i - 1] <= levels[i]
        if not ordered or self.cumulative.ndim != 1:
            raise ValueError("cumulative must be a list of fewer than 2**31 numbers that rise from 0 to 1")
        self.table.cumulative, self.table.cells = levels, guide_cells(entries, draws)
        self.guide = new_array(self.table.cells + 1, cnp.NPY_INT32)
        self.table.guide = <int32_t *>self.guide.data
        core.build_guide(levels, self.table.cells, <int32_t *>self.guide.data)
        if kernel is None and rows is not None and np.shape(rows)[1:] == (8,):
            kernel = "piecewise"
        self.method, self.offset, self.kernel_name = LOOKUP, offset, kernel
        self.typenum = cnp.NPY_INT64 if kernel is None or kernel == "piecewise_integer" else cnp.NPY_DOUBLE
        if kernel is not None:
            width, extra = ROW_LAYOUTS[kernel]
            if np.shape(rows) != (entries + extra, width):
                raise ValueError(f"rows must have shape {(entries + extra, width)} for {kernel}")
            self.method = method_named(kernel)
        elif rows is not None and (np.ndim(rows) != 2 or len(rows) != entries):
            raise ValueError("rows must have one row for each entry")
        if rows is not None:
            # Aligned, so that a row is one cache line.
            spare = np.empty(np.size(rows) + 8)
            first = -<Py_ssize_t>cnp.PyArray_DATA(spare) % 64 // 8
            self.rows = spare[first : first + np.size(rows)].reshape(np.shape(rows))
            self.rows[...] = rows
            self.table.rows = <double *>self.rows.data

    def __reduce__(self):
        return Table, (self.cumulative, self.rows, float("inf"), self.kernel_name, self.offset)

    def draw(self, Stream stream not None, size):
        cdef cnp.ndarray result = new_array(() if size is None else size, self.typenum)
        cdef lcg_plan plan
        start_plan(stream, &plan, &self.method, result.data, cnp.PyArray_SIZE(result))
        plan.table, plan.scalar[0].whole = &self.table, self.offset
        stream.run(&plan.progress)
        return result.item() if size is None else result

    def apply(self, u):
        """The values for the given uniforms, which must be in [0, 1)."""
        cdef cnp.ndarray uniforms = as_array(u, "u", LCG_FREE)
        cdef cnp.ndarray result = new_array(np.shape(uniforms), self.typenum)
        cdef size_t n = result.size
        if n and not (uniforms.min() >= 0 and uniforms.max() < 1):
            raise ValueError("u must be in [0, 1)")
        cdef lcg_plan plan
        core.start_plan(&plan, &self.method, result.data, n)
        plan.table, plan.scalar[0].whole = &self.table, self.offset
        with nogil:
            core.apply(&plan, <double *>uniforms.data, n)
        return result
