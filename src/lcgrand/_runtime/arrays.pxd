cimport numpy as cnp


cdef cnp.ndarray new_array(size, int typenum)
cdef int float_type(dtype) except -1
cdef cnp.ndarray output_array(size, int typenum, out)
cdef int require_c_order(out) except -1
cdef tuple row_shape(size, length)
