from .._common.core cimport lcg_bitgen, lcg_source


cdef lcg_bitgen *bitgen_of(bit_generator) except NULL
cdef int open_source(lcg_source *source, bit_generator) except -1
