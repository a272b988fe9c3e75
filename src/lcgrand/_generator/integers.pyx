"""`integers` and `bytes` on the kernels, with exactly NumPy's values.

Here, as in `choices` and `shuffles`, each function handles the usual arguments and leaves the rest, errors
included, to NumPy's own method.
"""

cimport cython
cimport numpy as cnp
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.object cimport PyObject
from libc.stdint cimport INT64_MAX, UINT32_MAX, UINT64_MAX, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy

from .._common.core cimport (
    LCG_BLOCK,
    LCG_BOOLEANS,
    LCG_BY_REPLAY,
    LCG_EACH_BOUNDS,
    LCG_NARROW,
    LCG_OUT_INT32,
    LCG_RAW_HALVES,
    backend,
    core,
    lcg_fault,
    lcg_integers_job,
    lcg_method,
    lcg_plan,
    lcg_state,
    method_named,
    progress_of,
    to_u128,
)
from .._runtime.arrays cimport new_array
from .._runtime.method cimport Method, stream_of
from .._runtime.operands cimport as_int, count_of, joint_shape, spread
from .._runtime.stream cimport Stream, follows_numpy, is_due, is_legacy, is_trusted, start_plan

import math

import numpy as np

from .._common.arguments import shape_of
from .._common.containers import refuse_masked

cnp.import_array()

cdef extern from "numpy/arrayobject.h":
    object PyArray_Scalar(void *data, cnp.dtype descr, PyObject *base)

cdef extern from *:
    ctypedef long long i128 "__int128"  # holds the bounds of every type

cdef lcg_method BOUNDED32 = method_named("bounded32"), BOUNDED64 = method_named("bounded64")
cdef lcg_method RAW = method_named("raw"), ONE_AT_A_TIME = method_named("bounded")
cdef lcg_method MASKED = method_named("legacy_bounded")

cdef enum:
    FEW_NARROW = 64

cdef bint IS_NUMPY_1 = np.__version__.startswith("1.")


@cython.final
cdef class IntegerType:
    cdef cnp.dtype dtype
    cdef int bytes
    cdef int64_t least
    cdef uint64_t greatest

    def __init__(self, kind):
        self.dtype = np.dtype(kind)
        self.bytes = self.dtype.itemsize
        self.least, self.greatest = (0, 1) if kind is np.bool_ else (np.iinfo(kind).min, np.iinfo(kind).max)


cdef dict TYPES = {
    key: IntegerType(each.type)
    for each in map(np.dtype, ("?", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"))
    for key in (each, each.type, each.name, each.char, each.str, each.str[1:])
}
TYPES[int], TYPES[bool] = TYPES[np.dtype(int)], TYPES[np.bool_]
cdef object INT64 = np.int64
cdef IntegerType OF_INT = TYPES[int], OF_INT64 = TYPES[INT64]


cdef IntegerType type_for(dtype):
    if dtype is int or dtype is INT64:  # the defaults
        return OF_INT if dtype is int else OF_INT64
    if not isinstance(dtype, (type, str, cnp.dtype)):
        return None
    cdef IntegerType kind = TYPES.get(dtype)
    # Equal dtypes can be different types, as long and long long are.
    return None if isinstance(dtype, cnp.dtype) and kind is not None and dtype is not kind.dtype else kind


cdef bint fill_masked(Stream stream, cnp.ndarray result, uint64_t first, uint64_t span) except -1:
    """RandomState's integers. False, with nothing drawn, for many narrow ones that get no replay kernel."""
    cdef uint64_t[FEW_NARROW] wide
    cdef size_t i
    cdef lcg_plan plan
    cdef lcg_fault unused
    cdef int width = cnp.PyArray_ITEMSIZE(result)
    start_plan(stream, &plan, &MASKED, result.data, cnp.PyArray_SIZE(result))
    plan.scalar[0].whole, plan.scalar[1].whole, plan.scalar[3].whole = first, first + span, width
    if width == 4:
        plan.out_type = LCG_OUT_INT32
    core.prepare(&plan, &stream.source, &unused)
    if width >= 4 or plan.route == LCG_BY_REPLAY:
        stream.run(&plan.progress)
        return True
    if plan.progress.total > FEW_NARROW:
        return False
    plan.out = wide
    stream.run(&plan.progress)
    for i in range(plan.progress.total):
        memcpy(result.data + i * width, &wide[i], width)  # the low bytes come first
    return True


cdef int fill_wide(Stream stream, cnp.ndarray result, uint64_t first, uint64_t span) except -1:
    if is_legacy(stream):
        return fill_masked(stream, result, first, span)
    cdef lcg_plan plan
    cdef Py_ssize_t i, count = cnp.PyArray_SIZE(result)
    if span == UINT64_MAX:
        start_plan(stream, &plan, &RAW, result.data, count)
        stream.run(&plan.progress)
        for i in range(count if first else 0):
            (<uint64_t *>result.data)[i] += first
            if is_due(i):
                PyErr_CheckSignals()
        return 0
    start_plan(stream, &plan, &BOUNDED32 if span <= UINT32_MAX else &BOUNDED64, result.data, count)
    cdef uint64_t largest = UINT32_MAX if span <= UINT32_MAX else UINT64_MAX
    plan.scalar[0].whole, plan.scalar[1].whole = first, span
    plan.scalar[2].whole = (largest - span) % (span + 1)  # Lemire's threshold
    if cnp.PyArray_ITEMSIZE(result) == 4:
        plan.out_type = LCG_OUT_INT32
    return stream.run(&plan.progress)


cdef int fill_narrow(Stream stream, cnp.ndarray result, uint64_t first, uint64_t span) except -1:
    cdef lcg_integers_job job
    job.kind = LCG_BOOLEANS if cnp.PyArray_TYPE(result) == cnp.NPY_BOOL else LCG_NARROW
    job.bytes, job.first, job.span, job.out = cnp.PyArray_ITEMSIZE(result), first, span, result.data
    job.progress = progress_of(backend().integers, cnp.PyArray_SIZE(result))
    return stream.run(&job.progress)


cdef object between_scalars(Stream stream, i128 first, i128 last, size, dtype, IntegerType kind):
    cdef uint64_t lowest = <uint64_t>first, span = <uint64_t>(last - first), value
    cdef cnp.ndarray result
    cdef lcg_plan plan
    if IS_NUMPY_1 and size is None and isinstance(dtype, cnp.dtype) and follows_numpy(stream):
        return None  # it draws, and then for some dtypes raises
    if size is None and kind.bytes >= 4:
        if not is_trusted(stream, "one integer"):
            return None
        start_plan(stream, &plan, &MASKED if is_legacy(stream) else &ONE_AT_A_TIME, &value, 1)
        plan.scalar[0].whole, plan.scalar[1].whole = lowest, lowest + span
        stream.run(&plan.progress)
        if dtype is int and kind.bytes == 8:
            return <int64_t>value
        scalar = PyArray_Scalar(&value, kind.dtype, NULL)  # the low bytes come first
        return int(scalar) if dtype is int else scalar
    if count_of(size) < 0 or not is_trusted(stream, "integers"):
        return None
    result = new_array(1 if size is None else size, kind.dtype.type_num)
    if span == 0:
        result.fill(<object><int64_t>lowest if first < 0 else <object>lowest)
    elif kind.bytes >= 4:
        fill_wide(stream, result, lowest, span)
    elif not is_legacy(stream) or kind.dtype.type_num == cnp.NPY_BOOL:
        fill_narrow(stream, result, lowest, span)
    elif not fill_masked(stream, result, lowest, span):
        return None
    return result if size is not None else result.item() if dtype is bool else result[0]


cdef cnp.ndarray as_bounds(bound):
    """As int64, if nothing is lost."""
    if type(bound) not in (cnp.ndarray, list, tuple) and as_int(bound) is None:
        return None
    try:
        values = np.asarray(bound)
    except ValueError:
        return None
    cdef int typenum = cnp.PyArray_TYPE(values)
    if not cnp.PyArray_ISINTEGER(values) or not cnp.PyArray_CanCastSafely(typenum, cnp.NPY_INT64):
        return None
    return cnp.PyArray_FROM_OTF(values, cnp.NPY_INT64, cnp.NPY_ARRAY_IN_ARRAY)


cdef object widest_span(const lcg_integers_job *job, int64_t least, int64_t greatest):
    """The largest distance between a pair of bounds, or None if one is out of order or beyond the type."""
    cdef int64_t[2][LCG_BLOCK] buffers
    cdef const int64_t *lows
    cdef const int64_t *highs
    cdef size_t i, count, first = 0, pairs = max(core.cycle(&job.low), core.cycle(&job.high))
    cdef uint64_t widest = 0
    cdef int64_t is_open = job.open
    while first < pairs:
        count = min(pairs - first, <size_t>LCG_BLOCK)
        lows = <const int64_t *>core.read_operand(&job.low, first, count, buffers[0])
        highs = <const int64_t *>core.read_operand(&job.high, first, count, buffers[1])
        for i in range(count):
            if highs[i] < lows[i] or highs[i] == lows[i] and is_open:
                return None
            if lows[i] < least or highs[i] - is_open > greatest:
                return None
            widest = max(widest, <uint64_t>highs[i] - <uint64_t>lows[i] - is_open)
        first += count
        PyErr_CheckSignals()
    return widest


cdef object between_arrays(Stream stream, low, high, size, IntegerType kind, bint endpoint):
    if kind.bytes < 4 or not is_trusted(stream, "integers between arrays"):
        return None
    # Older NumPy takes an array of one bound for a scalar.
    if type(low) is int and type(high) is cnp.ndarray and cnp.PyArray_SIZE(high) == 1:
        return None
    cdef cnp.ndarray lows = as_bounds(low), highs = as_bounds(high)
    if lows is None or highs is None or cnp.PyArray_SIZE(lows) == cnp.PyArray_SIZE(highs) == 1:
        return None
    cdef lcg_integers_job job
    cdef list keep = []
    try:
        size = joint_shape([lows, highs]) if size is None else size
        if count_of(size) <= 0:
            return None
        size = shape_of(size)
        spread(lows, size, &job.low, keep)
        spread(highs, size, &job.high, keep)
    except ValueError:
        return None
    job.kind, job.bytes, job.open = LCG_EACH_BOUNDS, kind.bytes, not endpoint
    widest = widest_span(&job, kind.least, min(kind.greatest, <uint64_t>INT64_MAX))
    if widest is None:
        return None
    cdef cnp.ndarray result = new_array(size, kind.dtype.type_num)
    cdef lcg_plan plan
    if widest <= UINT32_MAX and stream.source.kind.looks_ahead and not is_legacy(stream):
        job.progress, job.out = progress_of(backend().integers, cnp.PyArray_SIZE(result)), result.data
        stream.run(&job.progress)
        return result
    start_plan(stream, &plan, &MASKED if is_legacy(stream) else &ONE_AT_A_TIME, result.data, result.size)
    plan.array[0], plan.array[1], plan.varying, plan.scalar[2].whole = job.low, job.high, 0b11, job.open
    if kind.bytes == 4:
        plan.out_type = LCG_OUT_INT32
    stream.run(&plan.progress)
    return result


cdef inline i128 wide_integer(number) except? -1:
    """An int of up to 65 bits as it is, and any other as one that no type holds."""
    cdef int overflow
    cdef i128 small = PyLong_AsLongLongAndOverflow(number, &overflow)
    if not overflow:
        return small
    return <i128>to_u128(number) if number.bit_length() <= 65 else <i128>overflow << 80


cdef object integers_on_kernels(Stream stream, low, high, size, dtype, endpoint):
    cdef IntegerType kind = type_for(dtype)
    if kind is None or (endpoint is not False and endpoint is not True):
        return None
    if high is None:
        low, high = 0, low
    lower, upper = as_int(low), as_int(high)
    if lower is None or upper is None:
        return between_arrays(stream, low, high, size, kind, endpoint)
    cdef i128 first = wide_integer(lower), last = wide_integer(upper) - (endpoint is False)
    if <i128>kind.least <= first <= last <= <i128>kind.greatest:
        return between_scalars(stream, first, last, size, dtype, kind)
    return None


def integers(Stream stream not None, low, high, size, dtype, endpoint):
    result = integers_on_kernels(stream, low, high, size, dtype, endpoint)
    if result is not None:
        return result
    if not follows_numpy(stream):
        refuse_masked(low, "low")
        refuse_masked(high, "high")
    refuse_empty_bounds(low, high, size)
    return stream.call_numpy("integers", size, low, high, size, dtype, endpoint)


def refuse_empty_bounds(low, high, size):
    """Given no bounds for values that it must draw, NumPy reads past their end."""
    if size is None or type(low) is int and (high is None or type(high) is int):
        return
    try:
        is_short = 0 in (np.size(low), np.size(high)) and math.prod(shape_of(size))
    except (TypeError, ValueError):
        return  # NumPy will say what is wrong
    if is_short:
        raise ValueError(f"the bounds are empty, so they do not broadcast to an output of size {size}")


cdef class IntegersMethod(Method):
    cdef object call(self, generator, PyObject **arguments):
        return integers_on_kernels(
            stream_of(self, <PyObject *>generator),
            <object>arguments[0],
            <object>arguments[1],
            <object>arguments[2],
            <object>arguments[3],
            <object>arguments[4],
        )


def compiled(function):
    """Decorates `integers`, so that a call to it does not enter the interpreter."""
    return IntegersMethod(function)


def random_bytes(Stream stream not None, length):
    result = bytes_on_kernels(stream, length)
    return stream.call_numpy("bytes", length, length) if result is None else result


cdef bytes bytes_on_kernels(Stream stream, length):
    cdef Py_ssize_t count = -1 if as_int(length) is None else count_of(length)
    if count <= 0 or not is_trusted(stream, "bytes"):
        return None
    result = PyBytes_FromStringAndSize(NULL, count)
    cdef char *data = PyBytes_AS_STRING(result)
    cdef uint32_t last
    cdef lcg_integers_job job
    job.progress, job.kind, job.out = progress_of(backend().integers, count // 4), LCG_RAW_HALVES, data
    cdef lcg_state start = stream.begin()
    try:
        stream.proceed(&job.progress, &start)
        if count % 4:
            job.progress, job.out = progress_of(backend().integers, 1), &last
            stream.proceed(&job.progress, &start)
            memcpy(data + count // 4 * 4, &last, count % 4)
    finally:
        stream.end()
    return result
