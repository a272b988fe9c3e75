cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject

from .._common.core cimport lcg_method, lcg_plan, lcg_source
from .stream cimport Stream


@cython.final
cdef class Implementation:
    cdef lcg_method method
    cdef tuple names
    cdef int given  # how many parameters the caller gives
    cdef double[4] constants  # the rest, at their own places
    cdef str check_of_many, check_of_few
    cdef object replay_verdict
    cdef bint integer, boolean, is_ready
    cdef Implementation fast, float32
    cdef readonly int width, table
    cdef readonly bint rejects, pairs

    cpdef Implementation in_mode(self, bint fast)
    cdef object run(self, Stream stream, size, dtype, out, PyObject **params)
    cdef object run_any(self, Stream stream, size, dtype, out, PyObject **params)
    cdef Implementation for_type(self, int typenum)
    cdef list read_parameters(self, lcg_plan *plan, PyObject **params)
    cdef cnp.ndarray lay_out(self, lcg_plan *plan, list arrays, size, int typenum, out)
    cdef int prepare(self, lcg_plan *plan, const lcg_source *source) except -1
