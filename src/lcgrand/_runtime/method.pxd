cimport cython
from cpython.object cimport Py_TYPE, PyObject, PyTypeObject

from .stream cimport Stream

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
    cdef PyTypeObject *slot_class  # the base of `owner` that has the slot `_stream`, or NULL
    cdef Py_ssize_t slot_offset

    # Gets one borrowed argument for each name. Returns the result, or None to leave the call to `forward`.
    # If the result is None itself, it returns a `Nothing`.
    cdef object call(self, generator, PyObject **arguments)
    # Takes the calls that `call` does not, with the arguments of a vectorcall.
    cdef object forward(self, PyObject **args, size_t flagged_count, PyObject *keywords)
    cdef object counted(self, result, bint by_numpy)
    cdef PyObject *default(self, Py_ssize_t place) noexcept


cdef inline object stream_slot(Method method, PyObject *generator):
    """`generator._stream`, or None. Reading the slot takes a fifth of the time of a look-up by name."""
    cdef PyTypeObject *kind = Py_TYPE(<object>generator)
    while kind != NULL and kind != method.slot_class:
        kind = kind.tp_base
    if kind == NULL:
        return getattr(<object>generator, "_stream", None)
    cdef PyObject *found = (<PyObject **>(<char *>generator + method.slot_offset))[0]
    return None if found == NULL else <object>found


cdef inline Stream stream_of(Method method, PyObject *generator):
    found = stream_slot(method, generator)
    return <Stream>found if type(found) is Stream else <Stream?>(<object>generator)._stream
