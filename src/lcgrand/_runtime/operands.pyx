"""Reads a call's arguments: integers, sizes, and arrays of parameters, which it broadcasts in place."""

cimport numpy as cnp

from .._common.core cimport (
    LCG_ABOVE_ONE,
    LCG_BOUNDED_FAILURES,
    LCG_COUNT,
    LCG_FREE,
    LCG_NON_NEGATIVE,
    LCG_POISSON_MEAN,
    LCG_POSITIVE,
    LCG_POSITIVE_NOT_NAN,
    LCG_POSITIVE_PROBABILITY,
    LCG_PROBABILITY,
    LCG_PROBABILITY_BELOW_ONE,
    LCG_RANGE,
    LCG_TRIANGLE,
    LCG_TRUNCATION,
    LCG_UNRELATED,
    LCG_URN,
    core,
    lcg_range,
    lcg_scalar_operand,
)

from enum import IntEnum

import numpy as np

from .._common.arguments import MOST_VALUES
from .._common.containers import refuse_masked

cnp.import_array()

cdef extern from *:
    # The rules of draw/rules.h that no other module names.
    enum:
        LCG_FINITE, LCG_WITHIN_ONE, LCG_POSITIVE_UP_TO_TWO, LCG_POSITIVE_IN_RANGE, LCG_WHOLE_SHAPE

cdef enum:
    MOST_AXES = 16

cdef object INTEGER = np.integer, TIME_SPAN = np.timedelta64
cdef Py_ssize_t TOO_MANY = MOST_VALUES


class Rule(IntEnum):
    """What one parameter must satisfy: see _native/draw/rules.h."""

    FREE = LCG_FREE
    NON_NEGATIVE = LCG_NON_NEGATIVE
    POSITIVE = LCG_POSITIVE
    POSITIVE_NOT_NAN = LCG_POSITIVE_NOT_NAN
    PROBABILITY = LCG_PROBABILITY
    POSITIVE_PROBABILITY = LCG_POSITIVE_PROBABILITY
    POISSON_MEAN = LCG_POISSON_MEAN
    COUNT = LCG_COUNT
    PROBABILITY_BELOW_ONE = LCG_PROBABILITY_BELOW_ONE
    ABOVE_ONE = LCG_ABOVE_ONE
    FINITE = LCG_FINITE
    WITHIN_ONE = LCG_WITHIN_ONE
    POSITIVE_UP_TO_TWO = LCG_POSITIVE_UP_TO_TWO
    POSITIVE_IN_RANGE = LCG_POSITIVE_IN_RANGE
    WHOLE_SHAPE = LCG_WHOLE_SHAPE


class Relation(IntEnum):
    """What a distribution's parameters must satisfy together."""

    UNRELATED = LCG_UNRELATED
    RANGE = LCG_RANGE
    TRIANGLE = LCG_TRIANGLE
    TRUNCATION = LCG_TRUNCATION
    BOUNDED_FAILURES = LCG_BOUNDED_FAILURES
    URN = LCG_URN


cdef object as_int(value):
    """A Python or NumPy integer as an int; else None."""
    if type(value) is int:
        return value
    return int(value) if isinstance(value, INTEGER) and not isinstance(value, TIME_SPAN) else None


cdef Py_ssize_t count_of(size) except -2:
    """The number of values, if `size` is plainly valid and not (); else -1."""
    if size is None:
        return 1
    cdef Py_ssize_t count = 1, length
    cdef bint empty = False
    lengths = size if type(size) is tuple or type(size) is list else (size,)
    if not 0 < len(lengths) <= MOST_AXES:
        return -1
    for item in lengths:
        item = as_int(item)
        if item is None or not 0 <= item < MOST_VALUES:
            return -1
        length = item
        if <double>count * length >= TOO_MANY:
            return -1
        count, empty = count * max(length, 1), empty or length == 0
    return 0 if empty else count


cdef cnp.ndarray as_array(value, str name, lcg_rule rule):
    """A parameter as a C-contiguous array, converted as NumPy converts it."""
    cdef cnp.ndarray array
    try:
        array = cnp.PyArray_FROM_OTF(
            value,
            cnp.NPY_INT64 if rule == LCG_COUNT else cnp.NPY_DOUBLE,
            cnp.NPY_ARRAY_IN_ARRAY | cnp.NPY_ARRAY_ENSUREARRAY,
        )
    except (TypeError, ValueError) as error:
        raise (TypeError if isinstance(error, TypeError) else ValueError)(f"{name}: {error}") from None
    if type(value) is cnp.ndarray:
        return array
    if value is None or isinstance(value, (str, bytes)):  # the conversion would make NaN of None
        raise TypeError(f"{name} must be a number or an array of numbers, not {value!r}")
    if array.ndim == 0 and getattr(value, "mask", False):
        if rule == LCG_COUNT:
            raise ValueError(f"{name} must be an integer, not masked")
        return np.array(np.nan)  # as in NumPy, a masked scalar is NaN
    if array.ndim > 1 or type(value) is not list:
        refuse_masked(value, name)
    return array


cdef cnp.ndarray checked_array(value, str name, lcg_rule rule):
    """The same, once every entry has passed the rule."""
    cdef cnp.ndarray array = as_array(value, name, rule)
    cdef lcg_range unused
    cdef lcg_fault fault
    if rule == LCG_FREE:
        return array
    if not core.check_rule(rule, <lcg_number *>array.data, cnp.PyArray_SIZE(array), &unused, &fault):
        raise_fault(&fault, name, rule)
    return array


cdef int raise_fault(const lcg_fault *fault, str name, lcg_rule rule) except -1:
    """`name` is that of the parameter at fault, or None for a broken relation."""
    demand = fault.demand.decode()
    if name is None:
        raise (OverflowError if fault.overflows else ValueError)(demand)
    raise ValueError(f"{name} {demand}, not {boxed(fault.value, rule == LCG_COUNT)}")


cdef tuple joint_shape(list arrays):
    return np.shape(arrays[0]) if len(arrays) == 1 else np.broadcast(*arrays).shape


cdef int spread(cnp.ndarray values, tuple shape, lcg_operand *operand, list keep) except -1:
    """Describes a C-contiguous array as broadcast to `shape`, or raises ValueError if it does not fit.

    Whatever must outlive the operand is added to `keep`.
    """
    cdef Py_ssize_t axis, own, wanted, skipped = len(shape) - values.ndim
    cdef size_t step = 1  # values from one entry of this axis to the next
    cdef lcg_operand *level = operand
    operand[0] = lcg_scalar_operand(<lcg_number *>values.data)
    keep.append(values)
    for axis in reversed(range(values.ndim)):
        own, wanted = values.shape[axis], -1 if skipped < 0 else shape[skipped + axis]
        if skipped < 0 or own != wanted and own != 1:
            raise ValueError(f"parameters of shape {np.shape(values)} do not fit an output of size {shape}")
        if own > 1 and level.period > 1 and level.repeat * level.period != step:  # past a broadcast axis
            storage = bytearray(sizeof(lcg_operand))
            keep.append(storage)
            level.outer = <lcg_operand *><char *>storage
            level = <lcg_operand *>level.outer
            level[0] = lcg_scalar_operand(NULL)
        if own > 1 and level.period == 1:
            level.repeat = step
        level.period *= own
        step *= max(wanted, 1)
    return 0
