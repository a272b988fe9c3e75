# cython: cdivision=True
"""The algorithms that the documentation of java.util.Random specifies, on an LCG of the `java` preset."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint32_t, uint64_t

from .._common.core cimport lcg_state
from .._lcg.bit_generator cimport LCG
from .._runtime.arrays cimport new_array

from .._runtime.functions import LOG
from ..presets import PRESETS

cnp.import_array()

cdef uint64_t A = PRESETS["java"].a, C = PRESETS["java"].c, MASK = PRESETS["java"].m - 1

cdef enum:
    BLOCK = 4096  # values between checks for Ctrl-C

cpdef enum Kind:
    INT
    BOUNDED_INT
    LONG
    FLOAT
    BOOLEAN
    GAUSSIAN

cdef tuple TYPES = (cnp.NPY_INT32, cnp.NPY_INT32, cnp.NPY_INT64, cnp.NPY_FLOAT, cnp.NPY_BOOL, cnp.NPY_DOUBLE)


cdef inline uint32_t next_bits(uint64_t *x, int bits) noexcept nogil:
    """Java's next(bits): the top bits of the next 48-bit state."""
    x[0] = (A * x[0] + C) & MASK
    return x[0] >> (48 - bits)


cdef inline uint32_t next_below(uint64_t *x, uint32_t bound) noexcept nogil:
    cdef uint32_t bits = next_bits(x, 31)
    if bound & (bound - 1) == 0:  # a power of two takes the high bits, which are the good ones
        return (<uint64_t>bound * bits) >> 31
    # The last run of `bound` numbers below 2**31 is not whole, so it is rejected.
    while bits - bits % bound + (bound - 1) > INT32_MAX:
        bits = next_bits(x, 31)
    return bits % bound


cdef inline double next_signed_double(uint64_t *x) noexcept nogil:
    """2 nextDouble() - 1, which is exact."""
    cdef int64_t high = next_bits(x, 26)
    return ((high << 27) + next_bits(x, 27)) * 2.0**-52 - 1


cdef void fill(Kind kind, uint64_t *x, char *out, Py_ssize_t n, uint32_t bound) noexcept nogil:
    cdef Py_ssize_t i
    cdef uint64_t high
    for i in range(n):
        if kind == INT:
            (<uint32_t *>out)[i] = next_bits(x, 32)
        elif kind == BOUNDED_INT:
            (<uint32_t *>out)[i] = next_below(x, bound)
        elif kind == LONG:
            high = next_bits(x, 32)
            (<uint64_t *>out)[i] = (high << 32) + <int64_t><int32_t>next_bits(x, 32)  # the low half is signed
        elif kind == FLOAT:
            (<float *>out)[i] = next_bits(x, 24) * 2.0**-24
        else:
            out[i] = next_bits(x, 1)


cdef int fill_gaussians(lcg_state *state, uint64_t *x, double *out, Py_ssize_t n) except -1:
    """The polar method with Java's roundings. The Generator's fuses a product, and log(s) magnifies that."""
    if state.has_normal:
        out[0], state.has_normal = state.normal, False
        out, n = out + 1, n - 1
    if n == 0:
        return 0
    cdef Py_ssize_t i, pairs = (n + 1) // 2
    cdef cnp.ndarray radii = new_array(pairs, cnp.NPY_DOUBLE)
    cdef double *s = <double *>radii.data
    cdef double[BLOCK] points
    cdef volatile double first_square, second_square  # so that no compiler fuses them with the sum
    for i in range(pairs):
        s[i] = 0
        while not 0 < s[i] < 1:
            points[2 * i] = next_signed_double(x)
            points[2 * i + 1] = next_signed_double(x)
            first_square = points[2 * i] * points[2 * i]
            second_square = points[2 * i + 1] * points[2 * i + 1]
            s[i] = first_square + second_square
    cdef cnp.ndarray logs = LOG.apply(radii)
    for i in range(pairs):
        s[i] = sqrt(-2 * (<double *>logs.data)[i] / s[i])
    for i in range(n):
        out[i] = points[i] * s[i // 2]
    if n % 2:
        state.normal, state.has_normal = points[n] * s[pairs - 1], True
    return 0


def draw(LCG engine not None, Kind kind, size, uint32_t bound=0):
    cdef cnp.ndarray result = new_array(1 if size is None else size, TYPES[<int>kind])
    cdef Py_ssize_t first = 0, count, n = cnp.PyArray_SIZE(result)
    cdef lcg_state *state = &engine.generator.state
    cdef uint64_t x
    cdef char *out = result.data
    with engine.lock:
        while first < n:
            PyErr_CheckSignals()
            x, count = <uint64_t>state.x, min(<Py_ssize_t>BLOCK, n - first)
            if kind == GAUSSIAN:
                fill_gaussians(state, &x, <double *>out, count)
            else:
                fill(kind, &x, out, count, bound)
            state.x = x
            first, out = first + count, out + count * cnp.PyArray_ITEMSIZE(result)
    return result.item() if size is None else result


def shuffled_order(LCG engine not None, uint32_t n):
    """0 to n - 1 after Collections.shuffle."""
    cdef cnp.ndarray result = cnp.PyArray_Arange(0, n, 1, cnp.NPY_INT32)
    cdef int32_t *order = <int32_t *>result.data
    cdef uint32_t j
    cdef uint64_t x
    with engine.lock:
        while n > 1:
            x = <uint64_t>engine.generator.state.x
            j = next_below(&x, n)
            engine.generator.state.x = x
            n -= 1
            order[n], order[j] = order[j], order[n]
            if n % BLOCK == 0:
                PyErr_CheckSignals()
    return result
