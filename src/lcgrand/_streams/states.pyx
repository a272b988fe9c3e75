"""The states of streams and of their families, and the calls that take them to the C core."""

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t, uintptr_t

from .._common.core cimport (
    LCG_COUNT,
    LCG_FREE,
    LCG_PAD,
    LCG_PAUSED,
    LCG_STALLED,
    backend,
    core,
    from_u128,
    lcg_number,
    lcg_operand,
    lcg_outcome,
    lcg_plan,
    to_u128,
)
from .._lcg.bit_generator cimport EngineTables
from .._runtime.arrays cimport new_array
from .._runtime.binder cimport Implementation
from .._runtime.operands cimport as_array, spread
from .native cimport LCG_UNIFORMS, LCG_WORDS, input_of, lcg_joined, lcg_split, lcgrand_number, native

import math

import numpy as np

from .._common.arguments import shape_of

cnp.import_array()
native().set_up()

# Streams are plain values in C and in Numba, so the engines that they point to are never freed.
cdef dict TABLES = {}, ENGINES = {0: None}


cdef const void *address_of(engine) except? NULL:
    if engine is None:
        return NULL
    cdef EngineTables tables = TABLES.get(engine) or TABLES.setdefault(engine, EngineTables(engine))
    ENGINES[<uintptr_t>tables.engine] = engine
    return tables.engine


@cython.final
cdef class StreamMethod:
    """An implementation in the form that streams take. The parameters named in `whole` are integers."""

    def __cinit__(self, Implementation implementation not None, whole=()):
        if not implementation.width or implementation.pairs:
            raise TypeError("a stream needs a block kernel that gives at most one value for each row")
        self.implementation, self.integer = implementation, implementation.integer
        self.names = implementation.names
        self.whole = tuple([name in whole for name in self.names])
        self.encoded_names = [name.encode() for name in self.names]
        self.native.method, self.native.given = implementation.method, len(self.names)
        cdef int j
        for j, name in enumerate(self.encoded_names):
            self.native.names[j] = <bytes>name
        for j in range(implementation.given, implementation.method.params):
            self.native.constants[j].real = implementation.constants[j]

    @property
    def address(self):
        return <uintptr_t>&self.native

    @property
    def width(self):
        """The number of inputs in a row."""
        return self.implementation.width

    @property
    def rejects(self):
        """Whether a row may give no value."""
        return self.implementation.rejects

    @property
    def input(self):
        """What a row's inputs are."""
        cdef int kind = input_of(backend().kernels[self.native.method.kernel])
        return "words" if kind == LCG_WORDS else "uniforms" if kind == LCG_UNIFORMS else "positive uniforms"


cdef class Family:
    """A family of streams. With an engine, one stride takes a state x to stride_a x + stride_c."""

    def __cinit__(self, x=0, c=1, engine=None, stride_a=0, stride_c=0, uint64_t last=0):
        lcg_split(to_u128(x), self.native.origin.x)
        lcg_split(to_u128(c), self.native.origin.c)
        lcg_split(to_u128(stride_a), self.native.stride_a)
        lcg_split(to_u128(stride_c), self.native.stride_c)
        self.native.origin.engine, self.native.last = address_of(engine), last

    @classmethod
    def _copy_of(cls, uintptr_t address):
        cdef Family made = Family.__new__(cls)
        made.native = (<lcgrand_streams *>address)[0]
        return made

    @property
    def _address(self):
        return <uintptr_t>&self.native

    @property
    def _engine(self):
        return ENGINES[<uintptr_t>self.native.origin.engine]

    @property
    def _last(self):
        return self.native.last

    def _fields(self):
        """The arguments that make this family."""
        return (
            from_u128(lcg_joined(self.native.origin.x)),
            from_u128(lcg_joined(self.native.origin.c)),
            self._engine,
            from_u128(lcg_joined(self.native.stride_a)),
            from_u128(lcg_joined(self.native.stride_c)),
            self.native.last,
        )

    def _branch(self, parts):
        """The family under parts that are integers or UTF-8."""
        cdef Family made = Family.__new__(type(self))
        made.native = self.native
        absorb(&made.native, parts)
        return made

    def _open(self, cls, parts):
        """The stream of such a key, as an instance of `cls`."""
        cdef States made = States.__new__(cls)
        cdef lcgrand_streams family = self.native
        if family.origin.engine != NULL:
            check(native().open(&family, parts[0], made.stream))
        else:
            absorb(&family, parts)
            made.own = family.origin
        return made

    def _open_all(self, cls, list parts, tuple shape):
        """The batch of a key whose parts are C-contiguous arrays of uint64 or, after the first, UTF-8."""
        cdef States made = States.__new__(cls)
        cdef lcg_operand operand
        cdef list keep = []
        cdef cnp.ndarray numbers
        made.own = self.native.origin
        made.allocate(shape)
        if made.own.engine != NULL:
            numbers = parts[0]
            with nogil:
                native().stride_all(&made.batch, &self.native, <uint64_t *>numbers.data)
            return made
        spread(parts[0], shape, &operand, keep)
        with nogil:
            native().open_all(&made.batch, &operand)
        for part in parts[1:]:
            if type(part) is bytes:
                native().absorb_text_all(&made.batch, part, len(part))
                continue
            spread(part, shape, &operand, keep)
            with nogil:
                native().absorb_all(&made.batch, &operand)
        return made


cdef int check(int status) except -1:
    if status:
        raise ValueError(native().error().decode())
    return 0


cdef int absorb(lcgrand_streams *family, parts) except -1:
    for part in parts:
        if type(part) is bytes:
            check(native().branch_text(family, part, len(part), family))
        else:
            check(native().branch(family, part, family))
    return 0


cdef class States:
    """One stream, or a batch of them. Only the methods of `Family` and the class methods here make one."""

    def __cinit__(self):
        self.own.c[0], self.dimensions = 1, ()
        point_at(self, &self.own)

    def __init__(self, *args, **keywords):
        raise TypeError(f"a {type(self).__name__} comes from indexing a Streams, as in Streams(seed)[key]")

    cdef int allocate(self, tuple shape) except -1:
        self.dimensions, self.batch.count = shape, math.prod(shape_of(shape))
        self.words = np.empty((2, self.batch.count + LCG_PAD), np.uint64)
        self.words[:, self.batch.count :] = 0
        self.batch.low = <uint64_t *>self.words.data
        self.batch.high = self.batch.low + self.batch.count + LCG_PAD
        return 0

    @classmethod
    def _view_of(cls, uintptr_t address, owner):
        """The single stream whose state is at this address, in memory that `owner` keeps."""
        cdef States made = States.__new__(cls)
        made.owner = owner
        point_at(made, <lcgrand_stream *>address)
        return made

    @classmethod
    def _from_fields(cls, low, high, c, engine):
        cdef States made = States.__new__(cls)
        lcg_split(to_u128(c), made.own.c)
        made.own.engine = address_of(engine)
        if np.ndim(low):
            made.allocate(low.shape)
            made.words[:, : made.batch.count] = low.ravel(), high.ravel()
        else:
            made.own.x[0], made.own.x[1] = low, high
        return made

    def _fields(self):
        """The low and the high word of each state, the increment and the engine."""
        if self.words is None:
            low, high = self.stream.x[0], self.stream.x[1]
        else:
            low, high = self.words[:, : self.batch.count].copy().reshape(2, *self.dimensions)
        return low, high, from_u128(lcg_joined(self.stream.c)), self._engine

    @property
    def _address(self):
        return <uintptr_t>self.stream

    @property
    def _engine(self):
        return ENGINES[<uintptr_t>self.stream.engine]

    @property
    def shape(self):
        """The shape of the batch, which is () for a single stream."""
        return self.dimensions

    def _joint_shape(self, shapes):
        """The shape of the streams broadcast with these shapes of parameters."""
        if all([shape == () or shape == self.dimensions for shape in shapes]):
            return self.dimensions
        try:
            return np.broadcast_shapes(self.dimensions, *shapes)
        except ValueError:
            given = " and ".join(map(str, shapes))
            raise ValueError(
                f"parameters of shape {given} do not broadcast with streams of shape {self.dimensions}"
            ) from None

    def _draw(self, StreamMethod method not None, tuple params not None, size, tuple beside=()):
        """Values of the joint shape of the streams, the parameters and `beside`, followed by `size`."""
        if len(params) != method.native.given:
            raise TypeError(f"this method has {method.native.given} parameters")
        if size is None and not beside and self.words is None:
            value = self.draw_scalar(method, params)
            if value is not None:
                return value
        arrays = [
            as_array(param, name, LCG_COUNT if whole else LCG_FREE)
            for param, name, whole in zip(params, method.names, method.whole)
        ]
        joint = self._joint_shape([np.shape(array) for array in arrays] + [beside] * bool(beside))
        extra = () if size is None else shape_of(size)
        shape, order = joint + extra, None
        if joint != self.dimensions:
            # A stream's values must lie side by side, so the axes along which it is repeated go last.
            own = (1,) * (len(joint) - len(self.dimensions)) + self.dimensions + (1,) * len(extra)
            order = sorted(range(len(shape)), key=[length == 1 for length in own].__getitem__)
            shape = tuple([shape[axis] for axis in order])
        for j, array in enumerate(arrays):
            if array.ndim and (extra or order):
                array = array.reshape((1,) * (len(joint) - array.ndim) + array.shape + (1,) * len(extra))
                arrays[j] = np.ascontiguousarray(array.transpose(order)) if order else array
        out = new_array(shape, cnp.NPY_INT64 if method.integer else cnp.NPY_DOUBLE)
        self.fill(method, arrays, out)
        if order:
            return np.ascontiguousarray(out.transpose(np.argsort(order)))
        return out.item() if size is None and not shape else out

    cdef object draw_scalar(self, StreamMethod method, tuple params):
        """One value for usual scalars. Otherwise, and on any fault, it draws nothing and returns None."""
        cdef lcgrand_number numbers[4]
        cdef lcgrand_number value
        cdef int j, status
        for j in range(method.native.given):
            param = params[j]
            if isinstance(param, float) and not method.whole[j]:
                numbers[j].real = param
            elif type(param) is not int:
                return None
            elif method.whole[j]:
                numbers[j].whole = param
            else:
                numbers[j].real = param
        with self.lock:
            status = native().draw(self.stream, &method.native, numbers, &value)
        if status:
            return None
        return <object>value.whole if method.integer else <object>value.real

    cdef int fill(self, StreamMethod method, list arrays, cnp.ndarray out) except -1:
        cdef lcg_plan plan
        cdef lcg_outcome outcome = LCG_PAUSED
        cdef cnp.ndarray array
        cdef list keep = []
        cdef int j
        core.start_plan(&plan, &method.native.method, out.data, cnp.PyArray_SIZE(out))
        plan.scalar = method.native.constants
        for j, array in enumerate(arrays):
            if array.ndim == 0:
                plan.scalar[j] = (<lcg_number *>array.data)[0]
            else:
                plan.varying |= 1 << j
                spread(array, np.shape(out), &plan.array[j], keep)
        method.implementation.prepare(&plan, NULL)
        # Only a stream of a user's own LCG can stall, so only then are the states saved.
        cdef lcgrand_stream start = self.stream[0]
        saved = self.words.copy() if start.engine != NULL and self.words is not None else None
        while outcome == LCG_PAUSED:
            with nogil, self.lock:
                outcome = native().draw_all(&self.batch, &plan)
            PyErr_CheckSignals()
        if outcome == LCG_STALLED:
            self.stream[0] = start
            if saved is not None:
                self.words[...] = saved
            raise ValueError("a stream is so far from uniform that nearly every trial is rejected")
        return 0


cdef void point_at(States states, lcgrand_stream *stream) noexcept:
    states.stream = stream
    states.batch = lcg_batch(stream, &stream.x[0], &stream.x[1], 1)
