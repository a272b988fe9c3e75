cimport cython
from cpython.object cimport PyObject

cdef extern from "Python.h":
    Py_ssize_t PyVectorcall_NARGS(size_t flagged_count)

cdef enum:
    MOST_ARGUMENTS = 6


@cython.final
cdef class Nothing:
    cdef object changed  # the argument that was changed in place, if any


cdef class Method:
    cdef void *vectorcall
    cdef object function, owner
    cdef size_t[2] calls_counted, values_counted  # for lcgrand's code, and for NumPy's method
    cdef tuple names, defaults
    cdef dict __dict__

    # Gets one borrowed argument for each name. Returns the result, or None to leave the call to `forward`.
    # If the result is None itself, it returns a `Nothing`.
    cdef object call(self, generator, PyObject **arguments)
    # Takes the calls that `call` does not, with the arguments of a vectorcall.
    cdef object forward(self, PyObject **args, size_t flagged_count, PyObject *keywords)
    cdef object counted(self, result, bint by_numpy)
    cdef PyObject *default(self, Py_ssize_t place) noexcept
