cimport numpy as cnp

from .._common.core cimport lcg_fault, lcg_number, lcg_operand, lcg_rule


cdef object as_int(value)
cdef Py_ssize_t count_of(size) except -2
cdef cnp.ndarray as_array(value, str name, lcg_rule rule)
cdef cnp.ndarray checked_array(value, str name, lcg_rule rule)
cdef int raise_fault(const lcg_fault *fault, str name, lcg_rule rule) except -1
cdef tuple joint_shape(list arrays)
cdef int spread(cnp.ndarray values, tuple shape, lcg_operand *operand, list keep) except -1


cdef inline object boxed(lcg_number x, bint whole):
    return <object>x.whole if whole else <object>x.real
