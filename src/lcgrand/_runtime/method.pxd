from cpython.object cimport PyObject

cdef enum:
    MOST_ARGUMENTS = 6


cdef class Method:
    cdef void *vectorcall
    cdef object function
    cdef tuple names, defaults
    cdef dict __dict__

    # Gets one borrowed argument for each name. Returns the result, or None to leave the call to the function.
    cdef object call(self, generator, PyObject **arguments)
    cdef PyObject *default(self, Py_ssize_t place) noexcept
