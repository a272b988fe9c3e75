"""The methods of `NumPyRandomState`. Each takes the usual calls, and leaves the rest to NumPy's method."""

cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

from .._common.core cimport LCG_POSITIVE_NOT_NAN, lcg_spare_normal
from .._generator.choices cimport choice_on_kernels
from .._generator.integers cimport bytes_on_kernels, integers_on_kernels
from .._generator.shuffles cimport permutation_on_kernels, shuffle_on_kernels
from .._runtime.binder cimport Implementation
from .._runtime.method cimport Method, Nothing, PyVectorcall_NARGS, stream_slot
from .._runtime.operands cimport as_int, checked_array
from .._runtime.stream cimport Stream, is_trusted

import numpy as np

from .._generator.integers import refuse_empty_bounds
from .._generator.numpy_mode.row_loops import normalise
from .._numpy_compat.internals import bit_generator_of, spare_normal_offset

cnp.import_array()

cdef type BASE = np.random.mtrand.RandomState
cdef object FLOAT64 = np.float64, GLOBAL = np.random.mtrand._rand
cdef Py_ssize_t SPARE_OFFSET = spare_normal_offset()


cdef class Holder:
    """Keeps the stream of NumPy's global RandomState, which has no room for it."""

    cdef public Stream _stream


cdef Holder GLOBAL_HOLDER = Holder()
cdef dict CONNECTED = {}
cdef object PLAIN_SUBCLASS = None


def connect(cls, verdicts):
    """Tells this module of the class that its methods are in, and of the checks that new streams follow."""
    CONNECTED.update(cls=cls, verdicts=verdicts)


def set_plain_subclass(cls):
    """Names the one subclass that is known to override no method, so that no call has to look."""
    global PLAIN_SUBCLASS
    PLAIN_SUBCLASS = cls


cdef Stream stream_of(random_state, Method method):
    """The stream that a RandomState draws from, or None if NumPy's methods must do all its work."""
    if SPARE_OFFSET < 0 or not isinstance(random_state, BASE):
        return None
    cdef lcg_spare_normal *spare = <lcg_spare_normal *>(<char *><PyObject *>random_state + SPARE_OFFSET)
    if spare.bitgen == NULL:  # it was never initialised
        return None
    cdef Stream stream
    if random_state is GLOBAL:
        with cython.critical_section(GLOBAL_HOLDER):
            stream = GLOBAL_HOLDER._stream
    else:
        stream = stream_slot(method, <PyObject *>random_state)
    # `set_bit_generator`, or a second `__init__`, changes the bit generator. The old stream keeps its own
    # alive, so the new one's state cannot have the same address.
    if stream is not None and stream.source.bitgen.state == spare.bitgen.state:
        return stream
    if type(random_state) is BASE and random_state is not GLOBAL:
        return None
    stream = Stream(bit_generator_of(random_state))
    stream.source.spare, stream.verdicts = spare, CONNECTED["verdicts"]
    (GLOBAL_HOLDER if random_state is GLOBAL else random_state)._stream = stream
    return stream


def follow(random_state, verdicts):
    """Makes a RandomState use the kernels that `verdicts` allow."""
    cdef Stream stream = stream_of(random_state, CONNECTED["cls"].rand)
    if stream is not None:
        stream.verdicts = verdicts
    return random_state


cdef class LegacyMethod(Method):
    """
    LegacyMethod(name, like, calls=())

    Stands for NumPy's method with that name, whose parameters are those of `like`. `calls` names the methods
    that NumPy's calls on `self`: if a subclass overrides one of them, NumPy's method runs.
    """

    cdef tuple calls

    def __init__(self, str name, like, tuple calls=()):
        Method.__init__(self, getattr(BASE, name), like)
        self.calls = calls

    cdef Stream stream_for(self, random_state):
        cls = type(random_state)
        if self.calls and random_state is not GLOBAL and cls is not self.owner and cls is not PLAIN_SUBCLASS:
            for name in self.calls:
                if not isinstance(getattr(cls, name, None), LegacyMethod):
                    return None
        return stream_of(random_state, self)

    cdef object call(self, random_state, PyObject **arguments):
        cdef Stream stream = self.stream_for(random_state)
        return None if stream is None else self.draw(stream, arguments)

    cdef object draw(self, Stream stream, PyObject **arguments):
        return None


cdef class Distribution(LegacyMethod):
    """A method whose parameters are those of its implementation, and then `size`."""

    cdef Implementation implementation

    def __init__(self, str name, like, Implementation implementation not None, tuple calls=()):
        LegacyMethod.__init__(self, name, like, calls)
        self.implementation = implementation

    cdef object draw(self, Stream stream, PyObject **arguments):
        size = <object>arguments[self.implementation.given]
        return self.implementation.run(stream, size, FLOAT64, None, arguments)


@cython.final
cdef class ShapeAsArguments(Distribution):
    """`rand` or `randn`, which take the lengths of the axes one by one."""

    cdef object call(self, random_state, PyObject **arguments):
        return self.draw_shape(random_state, None)

    cdef object draw_shape(self, random_state, size):
        cdef Stream stream = self.stream_for(random_state)
        return None if stream is None else self.implementation.run(stream, size, FLOAT64, None, NULL)

    cdef object forward(self, PyObject **args, size_t flagged_count, PyObject *keywords):
        cdef Py_ssize_t axis, axes = PyVectorcall_NARGS(flagged_count) - 1
        if axes > 0 and keywords == NULL:
            size = PyTuple_New(axes)
            for axis in range(axes):
                Py_INCREF(<object>args[axis + 1])
                PyTuple_SET_ITEM(size, axis, <object>args[axis + 1])
            result = self.draw_shape(<object>args[0], size)
            if result is not None:
                return self.counted(result, False)
        return Method.forward(self, args, flagged_count, keywords)


@cython.final
cdef class Integers(LegacyMethod):
    cdef object call(self, random_state, PyObject **arguments):
        low, high, size = <object>arguments[0], <object>arguments[1], <object>arguments[2]
        cdef Stream stream = stream_of(random_state, self)
        result = None
        if stream is not None:
            result = integers_on_kernels(stream, low, high, size, <object>arguments[3], False)
        if result is None:
            refuse_empty_bounds(low, high, size)
        return result


@cython.final
cdef class Bytes(LegacyMethod):
    cdef object draw(self, Stream stream, PyObject **arguments):
        return bytes_on_kernels(stream, <object>arguments[0])


@cython.final
cdef class Choice(LegacyMethod):
    cdef object draw(self, Stream stream, PyObject **arguments):
        a, size, replace = <object>arguments[0], <object>arguments[1], <object>arguments[2]
        if as_int(a) is None:
            a = np.asarray(a)
            if cnp.PyArray_NDIM(a) != 1:
                return None
        found = choice_on_kernels(stream, a, size, replace, <object>arguments[3], 0, True)
        return None if found is None else Nothing() if found[0] is None else found[0]


@cython.final
cdef class Shuffle(LegacyMethod):
    cdef object draw(self, Stream stream, PyObject **arguments):
        x = <object>arguments[0]
        return Nothing(x) if shuffle_on_kernels(stream, x, 0) else None


@cython.final
cdef class Permutation(LegacyMethod):
    cdef object draw(self, Stream stream, PyObject **arguments):
        x = <object>arguments[0]
        if isinstance(x, np.integer) and type(x) is not np.int64:
            return None  # the type of the result depends on it
        return permutation_on_kernels(stream, x, 0)


class Normals(BASE):
    """Lends another RandomState's `standard_normal` to a method of NumPy's that needs no other draws."""

    __slots__ = ("standard_normal",)


@cython.final
cdef class MultivariateNormal(LegacyMethod):
    """NumPy's method does the algebra, and draws by `self.standard_normal`."""

    cdef object call(self, random_state, PyObject **arguments):
        if random_state is GLOBAL:
            random_state = Normals.__new__(Normals)
            random_state.standard_normal = CONNECTED["cls"].standard_normal.__get__(GLOBAL)
        return self.function(random_state, *[<object>arguments[j] for j in range(len(self.names))])


@cython.final
cdef class Dirichlet(Distribution):
    """Gammas over their sum. Its implementation is that of `standard_gamma`."""

    cdef object draw(self, Stream stream, PyObject **arguments):
        alpha, size = <object>arguments[0], <object>arguments[1]
        if type(alpha) not in (list, tuple, cnp.ndarray) or type(size) not in (int, tuple, type(None)):
            return None
        cdef cnp.ndarray shapes
        try:
            shapes = checked_array(alpha, "alpha", LCG_POSITIVE_NOT_NAN)
        except (TypeError, ValueError, OverflowError):
            return None
        if shapes.ndim != 1 or not is_trusted(stream, "dirichlet"):
            return None
        cdef Py_ssize_t k = shapes.shape[0]
        size = (k,) if size is None else (size, k) if type(size) is int else (*size, k)
        cdef PyObject *parameter = <PyObject *>shapes
        cdef cnp.ndarray result = self.implementation.run(stream, size, FLOAT64, None, &parameter)
        if result is not None:
            normalise(result)
        return result
