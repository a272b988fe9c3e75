# cython: cdivision=True, wraparound=False
"""The envelopes of many log-concave densities, and the loops over them that make up one pass."""

cimport cython
from libc.math cimport fabs, isfinite, isnan
from libc.stdint cimport int64_t

from ..._base.search cimport first_above
from .hull cimport MOST_PIECES, NO_FAULT, OUTSIDE, STATED, Fault, Hull, Piece, add_point, pieces_in_gap
from .probes cimport NAN_DEPTH, NO_GUESS, PARABOLA, height_at_bound, judge_guess, next_probe

import numpy as np

from ..._base.arrays import exp, expm1

# In the order of `Fault`.
FAULTS = None, "not concave", "NaN", "infinite", "not integrable", "few digits", "unsettled"


class DensityFault(Exception):
    """DensityFault(kind, row, x): what was wrong with the density in a row, and where."""


@cython.final
cdef class Envelopes:
    """Envelopes(count): room for that many, of which each must be started before it is used.

    The methods take `rows`, the envelopes to work on. Threads may work on different rows at once.
    """

    cdef object memory
    cdef Hull *hulls
    cdef Py_ssize_t count

    def __cinit__(self, Py_ssize_t count):
        self.memory, self.count = np.zeros((count + 1, sizeof(Hull) // 8)), count
        cdef double[:, ::1] numbers = self.memory
        self.hulls = <Hull *>&numbers[0, 0]

    cdef int check(self, const int64_t[::1] rows, tuple arrays, bint started=True) except -1:
        cdef Py_ssize_t i
        for array in arrays:
            if len(array) != rows.shape[0]:
                raise ValueError("every array must have one entry for each row")
        for i in range(rows.shape[0]):
            if not 0 <= rows[i] < self.count or (started and self.hulls[rows[i]].count == 0):
                raise ValueError(f"there is no envelope in row {rows[i]}")
        return 0

    def take(self, const int64_t[::1] rows not None):
        """Copies of some envelopes."""
        self.check(rows, ())
        cdef Envelopes copies = Envelopes(rows.shape[0])
        cdef Py_ssize_t i
        for i in range(rows.shape[0]):
            copies.hulls[i] = self.hulls[rows[i]]
        return copies

    def start(
        self,
        const int64_t[::1] rows not None,
        const double[:] low not None,
        const double[:] high not None,
        const double[::1] x not None,
        const double[::1] h not None,
        double epsilon,
    ):
        """Gives each envelope its domain, and a point x inside it with a finite log-density h."""
        self.check(rows, (low, high, x, h), False)
        cdef Py_ssize_t i
        cdef Hull *hull
        for i in range(rows.shape[0]):
            if not (isfinite(h[i]) and low[i] < x[i] < high[i]):
                raise ValueError("a first point must be inside its domain, and have a finite height")
            hull = &self.hulls[rows[i]]
            hull.count, hull.best, hull.probes, hull.misses = 1, 0, 0, 0
            hull.guess, hull.last_guess = PARABOLA, NO_GUESS
            hull.bound[0], hull.bound[1], hull.kind[0], hull.kind[1] = low[i], high[i], STATED, STATED
            hull.x[0], hull.h[0], hull.epsilon, hull.growth = x[i], h[i], epsilon, 2

    def add(
        self, const int64_t[::1] rows not None, const double[::1] x not None, const double[::1] h not None
    ):
        """Adds a point to each envelope, and checks that its points are still concave."""
        self.check(rows, (x, h))
        cdef Py_ssize_t i = 0
        cdef Fault fault = NO_FAULT
        cdef double place = 0
        with nogil:
            for i in range(rows.shape[0]):
                judge_guess(&self.hulls[rows[i]], h[i])
                fault = add_point(&self.hulls[rows[i]], x[i], h[i], &place)
                if fault != NO_FAULT:
                    break
        if fault != NO_FAULT:
            raise DensityFault(FAULTS[fault], rows[i], place)

    def probes(self, const int64_t[::1] rows not None):
        """The rows that need another point before a trial, and those points."""
        self.check(rows, ())
        unready, points = np.empty(rows.shape[0], np.int64), np.empty(rows.shape[0])
        cdef int64_t[::1] listed = unready
        cdef double[::1] x = points
        cdef Py_ssize_t i = 0, count = 0
        cdef Fault fault = NO_FAULT
        with nogil:
            for i in range(rows.shape[0]):
                fault = next_probe(&self.hulls[rows[i]], &x[count])
                if fault != NO_FAULT:
                    break
                listed[count] = rows[i]
                count += not isnan(x[count])
        if fault != NO_FAULT:
            raise DensityFault(FAULTS[fault], rows[i], x[count])
        return unready[:count], points[:count]

    def cut_edges(self, const int64_t[::1] rows not None):
        """The bounds at which the log-density was -inf, and up to which there may be mass.

        Returns their rows, and an array each of the outermost points, the bounds, and the heights below which
        the mass is negligible.
        """
        self.check(rows, ())
        found, numbers = np.empty(2 * rows.shape[0], np.int64), np.empty((3, 2 * rows.shape[0]))
        cdef int64_t[::1] listed = found
        cdef double[:, ::1] edges = numbers
        cdef Py_ssize_t i, count = 0
        cdef const Hull *hull
        cdef int side
        for i in range(rows.shape[0]):
            hull = &self.hulls[rows[i]]
            for side in range(2):
                if hull.kind[side] == OUTSIDE and not height_at_bound(hull, side) < -NAN_DEPTH:
                    listed[count], edges[0, count] = rows[i], hull.x[side * (hull.count - 1)]
                    edges[1, count], edges[2, count] = hull.bound[side], hull.h[hull.best] - NAN_DEPTH
                    count += 1
        return found[:count], numbers[:, :count]

    def pick(self, const int64_t[::1] rows not None, const double[:] u not None):
        """Picks a piece of each envelope, by its mass.

        Returns an array each of the pieces' start, width, top and rate, the height that `top` is relative
        to, and the low and the high bound.
        """
        self.check(rows, (u,))
        cdef Py_ssize_t count = rows.shape[0], room = 1, i, j, first
        for i in range(count):
            room += 2 * self.hulls[rows[i]].count
        table, result = np.empty((room, 4)), np.empty((7, count))
        cdef double[:, ::1] numbers = table, picked = result
        cdef Piece *pieces = <Piece *>&numbers[0, 0]
        cdef int64_t[::1] starts = np.zeros(count + 1, np.int64)
        cdef const Hull *hull
        cdef int gap
        with nogil:
            for i in range(count):
                hull, j = &self.hulls[rows[i]], starts[i]
                for gap in range(hull.count + 1):
                    j += pieces_in_gap(hull, gap, pieces + j)
                starts[i + 1] = j

        # The exponentials are the kernels', which are vectorised and the same on every CPU.
        _, width, top, rate = table[: starts[count]].T
        cdef const double[::1] heights = exp(top), shares = expm1(-np.abs(rate * width))
        cdef double[MOST_PIECES] cumulative
        cdef double total, length
        cdef Piece piece
        with nogil:
            for i in range(count):
                hull, first, total = &self.hulls[rows[i]], starts[i], 0
                for j in range(first, starts[i + 1]):
                    piece = pieces[j]
                    length = -shares[j] / piece.rate if shares[j] < -1e-200 else fabs(piece.width)
                    total += heights[j] * length
                    cumulative[j - first] = total
                piece = pieces[first + first_above(cumulative, starts[i + 1] - first, u[i] * total)]
                picked[0, i], picked[1, i] = piece.start, piece.width
                picked[2, i], picked[3, i] = piece.top, piece.rate
                picked[4, i], picked[5, i], picked[6, i] = hull.h[hull.best], hull.bound[0], hull.bound[1]
        return result
