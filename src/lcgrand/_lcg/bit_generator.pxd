cimport cython
from numpy.random.bit_generator cimport BitGenerator

from .._common.core cimport lcg, lcg_generator


@cython.final
cdef class EngineTables:
    cdef lcg *engine


cdef class LCG(BitGenerator):
    cdef lcg_generator generator
    cdef EngineTables tables
    cdef object engine
    cdef object increment

    cdef int require_ready(self) except -1
    cdef int start(self, seed, engine, bint warn) except -1
    cdef int move_to(self, place) except -1
