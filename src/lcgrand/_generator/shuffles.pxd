cimport numpy as cnp

from .._common.core cimport lcg_shuffle_job, lcg_shuffle_kind
from .._runtime.stream cimport Stream


cdef cnp.ndarray count_up(Py_ssize_t n, int typenum)
cdef object take(cnp.ndarray items, index, int axis)
cdef lcg_shuffle_job one_slice(lcg_shuffle_kind kind, void *data, size_t length, size_t item_bytes) noexcept

# These return False or None, with nothing drawn, for a call that NumPy's method must take.
cdef bint shuffle_on_kernels(Stream stream, x, axis) except -1
cdef object permutation_on_kernels(Stream stream, x, axis)
