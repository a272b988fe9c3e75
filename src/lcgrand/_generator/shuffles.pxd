cimport numpy as cnp

from .._common.core cimport lcg_shuffle_job, lcg_shuffle_kind


cdef cnp.ndarray count_up(Py_ssize_t n, int typenum)
cdef object take(cnp.ndarray items, index, int axis)
cdef lcg_shuffle_job one_slice(lcg_shuffle_kind kind, void *data, size_t length, size_t item_bytes) noexcept
