"""`shuffle`, `permutation` and `permuted` on the kernels, in exactly NumPy's order."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.stdint cimport int64_t, uint32_t

from .._common.core cimport LCG_APART, LCG_TOGETHER, backend, progress_of
from .._runtime.arrays cimport new_array
from .._runtime.operands cimport as_int
from .._runtime.stream cimport ENTRIES_AT_ONCE, Stream, follows_numpy, is_due, is_trusted

import numpy as np

from .._common.containers import refuse_masked

cnp.import_array()

cdef enum:
    MOST_AXES = 8
    LONGEST = 0x7FFFFFFF

cdef bint DEFAULT_IS_INT64 = np.dtype(int) == np.int64


cdef cnp.ndarray count_up(Py_ssize_t n, int typenum):
    """`np.arange` of int64 or uint32, which answers Ctrl-C."""
    cdef cnp.ndarray result = new_array(n, typenum)
    cdef uint32_t *narrow = <uint32_t *>result.data
    cdef int64_t *wide = <int64_t *>result.data
    cdef Py_ssize_t first = 0
    cdef int i
    cdef bint is_narrow = typenum == cnp.NPY_UINT32
    while first + 8 <= n:  # eight at a time, which compilers turn into vectors
        if is_narrow:
            for i in range(8):
                narrow[first + i] = <uint32_t>first + i
        else:
            for i in range(8):
                wide[first + i] = first + i
        first += 8
        if is_due(first - 1):
            PyErr_CheckSignals()
    for first in range(first, n):
        if is_narrow:
            narrow[first] = first
        else:
            wide[first] = first
    return result


cdef object take(cnp.ndarray items, index, int axis):
    """`items.take`, for valid indices. Along the first axis of a contiguous array it answers Ctrl-C."""
    cdef Py_ssize_t in_row = cnp.PyArray_SIZE(items) // max(1, items.shape[0])
    cdef Py_ssize_t step = ENTRIES_AT_ONCE // max(1, in_row) + 1
    if type(index) is int or index.size <= step or axis % items.ndim or not cnp.PyArray_ISCARRAY_RO(items):
        return items.take(index, axis)
    row = np.shape(items)[1:]
    result, flat = np.empty(index.shape + row, items.dtype), index.ravel()
    rows = result.reshape(flat.size, *row)
    for first in range(0, flat.size, step):
        items.take(flat[first : first + step], 0, rows[first : first + step], "clip")  # "raise" would copy
        PyErr_CheckSignals()
    return result


cdef lcg_shuffle_job one_slice(lcg_shuffle_kind kind, void *data, size_t length, size_t item_bytes) noexcept:
    """The job of shuffling items that lie side by side."""
    cdef lcg_shuffle_job job
    job.progress = progress_of(backend().shuffle, length - 1)
    job.kind, job.data, job.length, job.bytes, job.stride = kind, <char *>data, length, item_bytes, item_bytes
    job.slices[0] = job.slices[1] = 1
    job.slice_stride[0] = job.slice_stride[1] = 0
    return job


cdef bint overlaps_itself(cnp.ndarray x) noexcept:
    """False if each axis steps over all that the axes with smaller strides reach."""
    cdef int axis, other
    cdef Py_ssize_t reach
    for axis in range(x.ndim):
        reach = cnp.PyArray_ITEMSIZE(x)
        for other in range(x.ndim):
            if other != axis and abs(x.strides[other]) <= abs(x.strides[axis]):
                reach += abs(x.strides[other]) * (x.shape[other] - 1)
        if x.shape[axis] > 1 and abs(x.strides[axis]) < reach:
            return True
    return False


cdef bint lay_out(cnp.ndarray x, int axis, lcg_shuffle_job *job) noexcept:
    """Describes the slices along an axis, if the other axes merge into two at most."""
    cdef Py_ssize_t[MOST_AXES] lengths, strides
    cdef int other, count = 0
    for other in range(x.ndim):
        if other == axis or x.shape[other] == 1:
            continue
        if count and strides[count - 1] == x.strides[other] * x.shape[other]:
            lengths[count - 1] *= x.shape[other]
        else:
            lengths[count] = x.shape[other]
            count += 1
        strides[count - 1] = x.strides[other]
    if job.kind == LCG_TOGETHER and count and strides[count - 1] == job.bytes:
        count -= 1
        job.bytes *= lengths[count]  # a contiguous row moves as one item
    if count > 2:
        return False
    for other in range(count):
        job.slices[2 - count + other], job.slice_stride[2 - count + other] = lengths[other], strides[other]
    job.stride = x.strides[axis]
    return True


cdef bint shuffle_array(Stream stream, cnp.ndarray x, int axis, lcg_shuffle_kind kind) except -1:
    """False if NumPy must do it."""
    cdef Py_ssize_t length = x.shape[axis]
    cdef int typenum = cnp.PyArray_TYPE(x)
    cdef bint holds_objects = typenum == cnp.NPY_OBJECT or typenum == cnp.NPY_VOID and x.dtype.hasobject
    if not cnp.PyArray_ISWRITEABLE(x) or x.ndim > MOST_AXES or length > LONGEST:
        return False
    if typenum > cnp.NPY_FLOAT16:  # a newer or a user's type, which may not move as plain bytes
        return False
    if length < 2 or cnp.PyArray_SIZE(x) == 0:
        return True
    cdef lcg_shuffle_job job = one_slice(kind, x.data, length, cnp.PyArray_ITEMSIZE(x))
    if overlaps_itself(x) or not lay_out(x, axis, &job):
        return False
    if kind == LCG_APART:
        job.progress.total *= job.slices[0] * job.slices[1]
    stream.run(&job.progress, holds_objects)
    return True


cdef bint shuffle_list(Stream stream, list x) except -1:
    """Works on a copy, which no other thread or signal handler can resize."""
    cdef list items = x[:]
    cdef Py_ssize_t length = len(items)
    cdef lcg_shuffle_job job = one_slice(LCG_TOGETHER, PySequence_Fast_ITEMS(items), length, sizeof(void *))
    if length > LONGEST:
        return False
    if length > 1:
        stream.run(&job.progress, True)
        x[:] = items
    return True


cdef int place_of(axis, int axes) except -2:
    """The axis counted from the first, or -1 if it is not plainly valid."""
    axis = as_int(axis)
    return axis % axes if axis is not None and -axes <= axis < axes else -1


cdef bint shuffle_on_kernels(Stream stream, x, axis) except -1:
    cdef int place
    if not is_trusted(stream, "shuffle"):
        return False
    if type(x) is cnp.ndarray:
        place = place_of(axis, cnp.PyArray_NDIM(x))
        return place >= 0 and shuffle_array(stream, x, place, LCG_TOGETHER)
    return type(x) is list and as_int(axis) == 0 and shuffle_list(stream, x)


def shuffle(Stream stream not None, x, axis):
    if not shuffle_on_kernels(stream, x, axis):
        stream.call_numpy("shuffle", None, x, axis)


cdef cnp.ndarray as_array(Stream stream, x):
    """None for a subclass or a foreign type, which may convert in its own way."""
    if type(x) is not cnp.ndarray and not follows_numpy(stream):
        refuse_masked(x, "x")
    return np.asarray(x) if type(x) in (cnp.ndarray, list, tuple, range) else None


cdef int copy_into(cnp.ndarray out, cnp.ndarray x) except -1:
    """Answers Ctrl-C, if the two are apart in memory."""
    cdef Py_ssize_t size = cnp.PyArray_SIZE(x)
    if size <= ENTRIES_AT_ONCE or np.may_share_memory(out, x):
        return cnp.PyArray_CopyInto(out, x)
    if cnp.PyArray_IS_F_CONTIGUOUS(out):
        out, x = out.T, x.T
    step = max(1, ENTRIES_AT_ONCE // (size // x.shape[0]))
    for first in range(0, len(x), step):
        out[first : first + step] = x[first : first + step]
        PyErr_CheckSignals()
    return 0


cdef cnp.ndarray copy_of(cnp.ndarray x):
    if cnp.PyArray_SIZE(x) <= ENTRIES_AT_ONCE:
        return cnp.PyArray_NewCopy(x, cnp.NPY_KEEPORDER)
    result = np.empty_like(x)
    copy_into(result, x)
    return result


cdef cnp.ndarray shuffled_range(Stream stream, n):
    cdef bint plain = type(n) is int and 0 <= n <= LONGEST and DEFAULT_IS_INT64
    result = count_up(n, cnp.NPY_INT64) if plain else np.arange(n)
    shuffle(stream, result, 0)
    return result


cdef object permutation_on_kernels(Stream stream, x, axis):
    if not is_trusted(stream, "permutation"):
        return None
    if as_int(x) is not None:
        return shuffled_range(stream, x)
    cdef cnp.ndarray items = as_array(stream, x)
    cdef int place = -1 if items is None else place_of(axis, items.ndim)
    if place < 0:
        return None
    if items.ndim == 1:
        items = copy_of(items) if items is x else items
        shuffle(stream, items, 0)
        return items
    order = shuffled_range(stream, items.shape[place])
    if place == 0 and cnp.PyArray_IS_C_CONTIGUOUS(items):
        return take(items, order, 0)  # quicker than indexing, and laid out alike
    return items[(slice(None),) * place + (order,)]


def permutation(Stream stream not None, x, axis):
    result = permutation_on_kernels(stream, x, axis)
    if result is not None:
        return result
    return stream.call_numpy("permutation", x if isinstance(x, (int, np.integer)) else None, x, axis)


cdef bint can_hold(out, cnp.ndarray items) except -1:
    if type(out) is not cnp.ndarray or not cnp.PyArray_ISWRITEABLE(out):
        return False
    return cnp.PyArray_SAMESHAPE(out, items) and cnp.PyArray_EquivArrTypes(out, items)


def permuted(Stream stream not None, x, axis, out):
    cdef cnp.ndarray items = as_array(stream, x) if is_trusted(stream, "permuted") else None
    cdef int place = -1 if items is None else place_of(0 if axis is None else axis, items.ndim)
    if place >= 0 and (out is None or can_hold(out, items)):
        if out is None:
            out = copy_of(items)
        elif out is not items:
            copy_into(out, items)
        if axis is not None or items.ndim == 1:
            if shuffle_array(stream, out, place, LCG_APART):
                return out
        elif cnp.PyArray_ISONESEGMENT(out) and shuffle_array(stream, out.ravel("A"), 0, LCG_APART):
            return out
        x = out
    return stream.call_numpy("permuted", None, x, axis=axis, out=out)
