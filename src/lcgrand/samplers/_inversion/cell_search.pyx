"""The loop that inverts one coordinate of a histogram of several, given the bins of those before it."""

cimport cython
from libc.stdint cimport int64_t

from .._base.search cimport first_above

cdef extern from "<math.h>" nogil:
    double nextafter(double, double)


@cython.cdivision(True)
@cython.wraparound(False)
def invert_axis(
    const double[:, ::1] levels not None,
    const double[::1] edges not None,
    const double[:] u not None,
    int64_t[::1] cells not None,
    double[:] x not None,
):
    """Writes to x the quantile of each u in [0, 1) under the cdf ``levels[cell]`` at `edges`.

    Each row of `levels` rises from 0 to 1. Each cell becomes ``cell * bins + bin``: its row on the next axis.
    """
    cdef Py_ssize_t bins = edges.shape[0] - 1, count = u.shape[0], i, k
    cdef const double *row
    cdef double value
    if bins < 1 or levels.shape[1] != bins + 1 or cells.shape[0] != count or x.shape[0] != count:
        raise ValueError("the shapes of the levels, edges, uniforms, cells and values do not match")
    for i in range(count):
        if not 0 <= cells[i] < levels.shape[0]:
            raise ValueError(f"the histogram has no row {cells[i]}")
    with nogil:
        for i in range(count):
            row = &levels[cells[i], 0]
            k = first_above(row + 1, bins, u[i])
            value = edges[k] + (u[i] - row[k]) / (row[k + 1] - row[k]) * (edges[k + 1] - edges[k])
            # An empty bin may start at the right edge.
            x[i] = value if value < edges[k + 1] else nextafter(edges[k + 1], edges[k])
            cells[i] = cells[i] * bins + k
