cimport numpy as cnp
from libc.stdint cimport uint64_t

from .._runtime.stream cimport Stream


# These two return None, with nothing drawn, for a call that NumPy's method must take.
cdef object integers_on_kernels(Stream stream, low, high, size, dtype, endpoint)
cdef bytes bytes_on_kernels(Stream stream, length)

cdef int fill_wide(Stream stream, cnp.ndarray result, uint64_t first, uint64_t span) except -1
