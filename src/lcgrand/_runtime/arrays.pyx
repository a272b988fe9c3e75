"""The output array: `size`, `dtype` and `out`, once for every method."""

cimport numpy as cnp

import numpy as np

cnp.import_array()

cdef object FLOAT64 = np.float64


cdef int float_type(dtype) except -1:
    if dtype is FLOAT64:
        return cnp.NPY_DOUBLE
    cdef cnp.dtype kind = np.dtype(dtype)
    if kind.type_num not in (cnp.NPY_DOUBLE, cnp.NPY_FLOAT) or not kind.isnative:
        raise TypeError(f"dtype must be float64 or float32, not {kind!r}")
    return kind.type_num


cdef cnp.ndarray new_array(size, int typenum):
    cdef cnp.npy_intp[3] shape
    cdef int axes = 0
    if type(size) is int and 0 <= size <= 0x7FFFFFFF:
        shape[0] = size
        return cnp.PyArray_EMPTY(1, shape, typenum, 0)
    if type(size) is tuple and len(<tuple>size) <= 3:
        for length in <tuple>size:
            if type(length) is not int or not 0 <= length <= 0xFFFF:
                break
            shape[axes] = length
            axes += 1
        else:
            return cnp.PyArray_EMPTY(axes, shape, typenum, 0)
    try:
        return np.empty(size, cnp.PyArray_DescrFromType(typenum))
    except (TypeError, ValueError) as error:  # NumPy decides what a size is
        raise (TypeError if isinstance(error, TypeError) else ValueError)(f"size: {error}") from None


cdef cnp.ndarray output_array(size, int typenum, out):
    """A new array, or `out` once it is known to fit."""
    if out is None:
        return new_array(size, typenum)
    if not isinstance(out, cnp.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if not (cnp.PyArray_ISBEHAVED(out) and cnp.PyArray_ISONESEGMENT(out)):
        raise ValueError("out must be contiguous, writable, aligned and in the machine's byte order")
    if cnp.PyArray_TYPE(out) != typenum:
        raise TypeError(f"out holds {out.dtype}, but dtype is {cnp.PyArray_DescrFromType(typenum)}")
    if size is not None and (tuple(size) if np.iterable(size) else (size,)) != out.shape:  # 1e6 will do
        raise ValueError(f"size is {size}, but out has shape {out.shape}")
    return out


cdef int require_c_order(out) except -1:
    """As in NumPy, only a method without parameters fills a Fortran-ordered array."""
    if isinstance(out, cnp.ndarray) and not cnp.PyArray_IS_C_CONTIGUOUS(out):
        raise ValueError("out must be C-contiguous")
    return 0


cdef tuple row_shape(size, length):
    """The shape of `size` rows."""
    if size is None or type(size) is int:
        return (length,) if size is None else (size, length)
    return (*size, length) if np.iterable(size) else (size, length)


def output_rows(size, length, dtype, out):
    """The array for `size` rows of floats, or for as many as `out` has."""
    if size is None and out is not None:
        size = np.shape(out)[:-1]
    require_c_order(out)
    return output_array(row_shape(size, length), float_type(dtype), out)
