cimport cython
cimport numpy as cnp

from .._runtime.binder cimport Implementation
from .native cimport lcg_batch, lcgrand_method, lcgrand_stream, lcgrand_streams


@cython.final
cdef class StreamMethod:
    cdef lcgrand_method native
    cdef Implementation implementation
    cdef list encoded_names
    cdef readonly tuple names, whole
    cdef readonly bint integer


cdef class Family:
    cdef lcgrand_streams native


cdef class States:
    cdef lcg_batch batch
    cdef lcgrand_stream *stream  # a single stream's state, or else what the streams of a batch share
    cdef lcgrand_stream own
    cdef object owner  # of the memory that `stream` points to, if that is not `own`
    cdef cnp.ndarray words  # a batch's low words and high words, as two padded rows
    cdef tuple dimensions
    cdef cython.pymutex lock

    cdef int allocate(self, tuple shape) except -1
    cdef object draw_scalar(self, StreamMethod method, tuple params)
    cdef int fill(self, StreamMethod method, list arrays, cnp.ndarray out) except -1
