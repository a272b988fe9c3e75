cimport numpy as cnp
from libc.stdint cimport int64_t

from .._common.core cimport lcg_method, lcg_table


cdef class Table:
    cdef lcg_table table
    cdef lcg_method method
    cdef cnp.ndarray cumulative, rows, guide
    cdef object kernel_name
    cdef int typenum
    cdef int64_t offset
