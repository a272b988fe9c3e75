from libc.stdint cimport int64_t


cdef inline int64_t first_above(const double *cumulative, Py_ssize_t size, double u) noexcept nogil:
    """Bisection whose only branch is the count of halvings. The last entry is above every u."""
    cdef Py_ssize_t low = 0, half
    while size > 1:
        half = size >> 1
        low += half * (cumulative[low + half - 1] <= u)
        size -= half
    return low
