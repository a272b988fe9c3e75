"""A method that is called without a Python frame, which would cost more than drawing one value does."""

cimport cython
cimport numpy as cnp
from cpython.object cimport Py_TYPE, PyObject, PyTypeObject

from .stream cimport Stream

import contextlib
import functools
import sysconfig
from types import MemberDescriptorType

from .._numpy_compat import originals

cnp.import_array()

cdef list INSTALLED = []
cdef object GENERATOR = originals.Generator

cdef extern from *:
    """
    /* Cython has no syntax for a type that is called as a method without packing its arguments. */
    static void call_as_method(PyTypeObject *type, Py_ssize_t offset) {
        type->tp_vectorcall_offset = offset;
        type->tp_call = PyVectorcall_Call;
        type->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR;
    }
    #include "structmember.h"
    #define offset_of_slot(descriptor) (((PyMemberDescrObject *)(descriptor))->d_member->offset)
    """
    Py_ssize_t offset_of_slot(object descriptor)
    void call_as_method(PyTypeObject *type, Py_ssize_t offset)
    object PyMethod_New(object function, object instance)
    object PyObject_Vectorcall(object function, PyObject **args, size_t flagged_count, PyObject *keywords)
    PyObject *item "PyTuple_GET_ITEM"(PyObject *items, Py_ssize_t place)
    Py_ssize_t length "PyTuple_GET_SIZE"(PyObject *items)


@cython.final
cdef class Nothing:
    """Nothing(changed=None) stands for a result of None, where None itself means that a call was declined."""

    def __cinit__(self, changed=None):
        self.changed = changed


cdef class Method:
    """
    Method(function, like=None)

    Stands in a class for `function`, with its signature, docstring and pickling. A call that uses no
    keyword-only parameter is first offered to `call`, which a compiled subclass defines. The parameters are
    read from the Python function `like`, or else from `function` itself.
    """

    def __cinit__(self):
        self.vectorcall = <void *>vectorcall
        self.names = self.defaults = ()
        call_as_method(Py_TYPE(self), <char *>&self.vectorcall - <char *><PyObject *>self)

    def __init__(self, function, like=None):
        like = function if like is None else like
        self.function = function
        if type(self) is not Method and type(self) is not Watched:
            self.defaults = like.__defaults__ or ()
            self.names = like.__code__.co_varnames[1 : like.__code__.co_argcount]
        if len(self.names) > MOST_ARGUMENTS:
            raise ValueError(f"a method can have {<int>MOST_ARGUMENTS} positional parameters at most")
        functools.update_wrapper(self, function, updated=())

    cdef object call(self, generator, PyObject **arguments):
        return None

    cdef object forward(self, PyObject **args, size_t flagged_count, PyObject *keywords):
        return self.counted(PyObject_Vectorcall(self.function, args, flagged_count, keywords), True)

    cdef object counted(self, result, bint by_numpy):
        """Adds a call to the tallies. Threads that run at once, without the GIL, may lose some counts."""
        self.calls_counted[by_numpy] += 1
        if type(result) is float or type(result) is int:  # first, since single draws are short
            self.values_counted[by_numpy] += 1
        elif isinstance(result, cnp.ndarray):
            self.values_counted[by_numpy] += cnp.PyArray_SIZE(result)
        elif type(result) is bytes or type(result) is list:
            self.values_counted[by_numpy] += len(result)
        elif result is not None:
            self.values_counted[by_numpy] += 1
        return result

    cdef PyObject *default(self, Py_ssize_t place) noexcept:
        cdef PyObject *defaults = <PyObject *>self.defaults
        return item(defaults, place - length(<PyObject *>self.names) + length(defaults))

    def __set_name__(self, owner, name):
        self.owner = owner
        slot = getattr(owner, "_stream", None)
        # Without the GIL, a slot can be read safely only through its descriptor.
        if type(slot) is MemberDescriptorType and not sysconfig.get_config_var("Py_GIL_DISABLED"):
            self.slot_class, self.slot_offset = <PyTypeObject *>slot.__objclass__, offset_of_slot(slot)
        self.__module__, self.__qualname__ = owner.__module__, f"{owner.__qualname__}.{name}"

    def __get__(self, instance, owner):
        return self if instance is None else PyMethod_New(self, instance)

    def __getattr__(self, name):
        """With the function's code and defaults, `inspect` takes this for a function."""
        if name in ("__code__", "__defaults__", "__kwdefaults__", "__globals__"):
            return getattr(self.function, name)
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def __reduce__(self):
        return self.__qualname__

    def __repr__(self):
        return f"<method {self.__qualname__}>"


cdef inline bint bind(
    Method method, PyObject **args, Py_ssize_t given, PyObject *keywords, PyObject **bound
) noexcept:
    """Matches the arguments after the generator to the names. False if anything is left over or missing."""
    cdef PyObject *names = <PyObject *>method.names
    cdef Py_ssize_t i, j, count = length(names), required = count - length(<PyObject *>method.defaults)
    if not 0 <= given <= count:
        return False
    for i in range(count):
        bound[i] = args[i] if i < given else NULL
    for j in range(length(keywords) if keywords else 0):
        for i in range(given, count):
            if item(names, i) == item(keywords, j):  # names in source code are interned
                bound[i] = args[given + j]
                break
        else:
            return False
    for i in range(given, count):
        if bound[i] == NULL:
            if i < required:
                return False
            bound[i] = item(<PyObject *>method.defaults, i - required)
    return True


cdef object vectorcall(Method method, PyObject **args, size_t flagged_count, PyObject *keywords):
    cdef PyObject *bound[MOST_ARGUMENTS]
    if PyVectorcall_NARGS(flagged_count) and type(<object>args[0]) is GENERATOR and method in INSTALLED:
        # cloudpickle stores a bound method as this object and the generator, which may load as NumPy's.
        return PyObject_Vectorcall(getattr(GENERATOR, method.__name__), args, flagged_count, keywords)
    if bind(method, args + 1, PyVectorcall_NARGS(flagged_count) - 1, keywords, bound):
        result = method.call(<object>args[0], bound)
        if type(result) is Nothing:
            method.counted((<Nothing>result).changed, False)
            return None
        if result is not None:
            return method.counted(result, False)
    return method.forward(args, flagged_count, keywords)


cdef class Watched(Method):
    """Counts the calls of one of lcgrand's methods, which reaches NumPy's through `Stream.call_numpy`."""

    cdef object forward(self, PyObject **args, size_t flagged_count, PyObject *keywords):
        cdef Py_ssize_t given = PyVectorcall_NARGS(flagged_count)
        cdef Stream stream = getattr(<object>args[0], "_stream", None) if given else None
        cdef size_t before = 0 if stream is None else stream.numpy_calls
        result = PyObject_Vectorcall(self.function, args, flagged_count, keywords)
        changed = <object>args[1] if result is None and given > 1 else result
        self.counted(changed, stream is None or stream.numpy_calls != before)
        return result


def install(cls, methods, base, but=()):
    """Gives a subclass of NumPy's class `base` these methods, and makes all that draw count their calls.

    `but` names the public methods of `base` that do not draw.
    """
    given = {method.__name__: method for method in methods}
    for name in dir(base):
        if name.startswith("_") or name in but:
            continue
        method = given.get(name) or getattr(cls, name)
        if name not in given:
            method = Method(method) if method is getattr(base, name) else Watched(method)
        method.__set_name__(cls, name)
        setattr(cls, name, method)
        INSTALLED.append(method)


def tallies():
    """For each (class, method): the calls and values that ran lcgrand's code, and those that ran NumPy's."""
    cdef Method method
    return {
        (method.owner.__name__, method.__name__): (
            (method.calls_counted[0], method.values_counted[0])
            + (method.calls_counted[1], method.values_counted[1])
        )
        for method in INSTALLED
    }


@contextlib.contextmanager
def uncounted():
    """Leaves the calls that are made meanwhile out of the tallies."""
    cdef Method method
    before = [(method, method.calls_counted, method.values_counted) for method in INSTALLED]
    try:
        yield
    finally:
        for method, calls, values in before:
            method.calls_counted, method.values_counted = calls, values
