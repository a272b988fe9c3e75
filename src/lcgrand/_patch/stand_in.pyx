"""A function that passes for one of NumPy's, and calls a faster one without a Python frame."""

cimport cython
from cpython.object cimport Py_TYPE, PyObject, PyTypeObject

from .._runtime.method cimport MOST_ARGUMENTS, Method, PyVectorcall_NARGS

import pkgutil
from types import MethodType

import numpy as np

cdef extern from *:
    """
    /* Cython has no syntax for a type that is called without packing its arguments. */
    static void call_by_vector(PyTypeObject *type, Py_ssize_t offset) {
        type->tp_vectorcall_offset = offset;
        type->tp_call = PyVectorcall_Call;
        type->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL;
    }
    """
    void call_by_vector(PyTypeObject *type, Py_ssize_t offset)
    object PyObject_Vectorcall(object function, PyObject **args, size_t flagged_count, PyObject *keywords)
    Py_ssize_t length "PyTuple_GET_SIZE"(PyObject *items)

ctypedef object (*call)(object function, PyObject **args, size_t flagged_count, PyObject *keywords)


@cython.final
cdef class StandIn:
    """
    StandIn(original, faster)

    Calls `faster`, and has the attributes, repr and pickle of `original`. It also equals `original` and has
    its hash. Numba finds its own version of a function in a dict, so it takes the two for one, whichever it
    met first.
    """

    cdef void *vectorcall
    cdef readonly object original
    cdef object faster, instance  # if `faster` was a bound method, its function and its first argument
    cdef object __weakref__
    cdef dict __dict__

    def __cinit__(self, original, faster):
        self.original, self.faster, self.vectorcall = original, faster, <void *>vectorcall
        if type(faster) is MethodType and isinstance(faster.__func__, Method):
            self.faster, self.instance = faster.__func__, faster.__self__
        call_by_vector(Py_TYPE(self), <char *>&self.vectorcall - <char *><PyObject *>self)
        # The class has these two itself, so `__getattr__` is never asked for them.
        self.__doc__, self.__module__ = original.__doc__, original.__module__

    def __getattr__(self, name):
        return getattr(self.original, name)

    def __get__(self, instance, owner):
        is_bound_already = hasattr(self.original, "__self__")
        return self if instance is None or is_bound_already else MethodType(self, instance)

    @property
    def __class__(self):
        """With this, `inspect` treats it as it does the original."""
        return type(self.original)

    def __eq__(self, other):
        return self is other or self.original == other

    def __hash__(self):
        return hash(self.original)

    def __repr__(self):
        return repr(self.original)

    def __reduce_ex__(self, protocol):
        reduced = self.original.__reduce__()
        if not isinstance(reduced, str):  # a method, with the state that it is bound to
            return reduced
        name = self.original.__name__
        if self.__module__ == "numpy.random" and getattr(np.random, name) is self:
            return name
        return pkgutil.resolve_name, (f"numpy.random:{name}",)


cdef object vectorcall(StandIn function, PyObject **args, size_t flagged_count, PyObject *keywords):
    if function.instance is None:
        return PyObject_Vectorcall(function.faster, args, flagged_count, keywords)
    cdef PyObject *with_instance[MOST_ARGUMENTS + 1]
    cdef Py_ssize_t i, given = PyVectorcall_NARGS(flagged_count)
    cdef Py_ssize_t count = given + (length(keywords) if keywords else 0)
    if count > MOST_ARGUMENTS:
        return PyObject_Vectorcall(MethodType(function.faster, function.instance), args, given, keywords)
    with_instance[0] = <PyObject *>function.instance
    for i in range(count):
        with_instance[i + 1] = args[i]
    return (<call>(<Method>function.faster).vectorcall)(function.faster, with_instance, given + 1, keywords)
