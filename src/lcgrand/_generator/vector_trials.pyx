"""Von Mises-Fisher vectors, multivariate t vectors and Wishart matrices.

This reads and checks their arguments. The values are made in _native/kernels/own/vectors.c.
"""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY
from libc.string cimport memset

from .._common.core cimport (
    LCG_FREE,
    LCG_PAUSED,
    backend,
    lcg_number,
    lcg_operand,
    lcg_outcome,
    lcg_scalar_operand,
    progress_of,
)
from .._runtime.arrays cimport float_type, new_array, output_array, require_c_order
from .._runtime.operands cimport as_array, spread
from .._runtime.stream cimport ENTRIES_AT_ONCE, Stream
from .row_tasks cimport (
    LCG_MULTIVARIATE_T,
    LCG_VONMISES_FISHER,
    LCG_WISHART,
    lcg_cholesky_job,
    lcg_row_tasks,
    lcg_row_tasks_for,
    lcg_row_tasks_of,
    lcg_vector_family,
    lcg_vector_job,
)

import math

import numpy as np

from .rows import check_finite, drawn_shape, numbered, place_in, refuse_masked_rows

cnp.import_array()

# The most coordinates of a vector, and rows of a matrix. They bound the work between two checks for Ctrl-C.
MOST_ON_SPHERE, MOST_IN_T, MOST_IN_WISHART = 2**20, 4096, 2048

FAMILIES = {
    "vonmises_fisher": LCG_VONMISES_FISHER,
    "multivariate_t": LCG_MULTIVARIATE_T,
    "wishart": LCG_WISHART,
}


cdef cnp.ndarray read_stack(value, str name, int own_axes, Py_ssize_t most):
    """A stack of vectors, or of square matrices."""
    shape = getattr(value, "shape", None)
    if shape:  # before a view is copied
        check_length(name, shape[-1], most)
    refuse_masked_rows(value, name, own_axes)
    cdef cnp.ndarray array = as_array(value, name, LCG_FREE)
    shape = (<object>array).shape
    if array.ndim < own_axes or shape[-own_axes] != shape[-1] or shape[-1] == 0:
        wanted = "(..., k)" if own_axes == 1 else "(..., k, k)"
        raise ValueError(f"{name} must have shape {wanted} with k at least 1, not {shape}")
    check_length(name, shape[-1], most)
    return array


cdef int check_length(str name, length, most) except -1:
    if length > most:
        raise ValueError(f"the last axis of {name} must be no longer than {most:,}, not {length:,}")
    return 0


cdef cnp.ndarray read_numbers(value, str name, double least, double greatest, str demand):
    cdef cnp.ndarray array = as_array(value, name, LCG_FREE)
    cdef const double *x = <double *>array.data
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(array)):
        if not least <= x[i] <= greatest:
            raise ValueError(f"{place_in(name, array, 0, i)} must {demand}, not {x[i]}")
    return array


cdef cnp.ndarray unit_rows(cnp.ndarray rows, str name):
    cdef cnp.ndarray units = cnp.PyArray_EMPTY(rows.ndim, rows.shape, cnp.NPY_DOUBLE, 0)
    cdef size_t size = rows.shape[rows.ndim - 1], total = cnp.PyArray_SIZE(rows) // size
    cdef size_t done = 0, count, valid
    while done < total:
        count = min(total - done, 1 + ENTRIES_AT_ONCE // size)
        valid = lcg_row_tasks_of(backend()).unit_rows(
            <double *>rows.data + done * size, size, count, <double *>units.data + done * size
        )
        done += valid
        if valid < count:
            check_finite(name, rows, 1, done)
            raise ValueError(f"{place_in(name, rows, 1, done)} is all zero, so it has no direction")
        PyErr_CheckSignals()
    return units


cdef cnp.ndarray cholesky(cnp.ndarray matrices, str name):
    """The factors, laid out as lcg_cholesky_job says."""
    cdef cnp.ndarray factors = cnp.PyArray_EMPTY(matrices.ndim, matrices.shape, cnp.NPY_DOUBLE, 0)
    cdef lcg_cholesky_job job
    cdef lcg_outcome outcome = LCG_PAUSED
    job.matrices, job.factors = <double *>matrices.data, <double *>factors.data
    job.dimension = matrices.shape[matrices.ndim - 1]
    job.progress = progress_of(lcg_row_tasks_of(backend()).cholesky, matrices.size // job.dimension)
    while outcome == LCG_PAUSED:
        with nogil:
            outcome = job.progress.task(NULL, &job.progress)
        PyErr_CheckSignals()
    if job.progress.done == job.progress.total:
        return factors
    number = job.progress.done // job.dimension
    check_finite(name, matrices, 2, number)
    fault = "symmetric" if job.asymmetric else "positive definite"
    raise ValueError(f"{place_in(name, matrices, 2, number)} is not {fault}")


cdef class Call:
    """One call's job and output. `stacks` has each parameter's shape without its own axes, by its name."""

    cdef lcg_vector_job job
    cdef cnp.ndarray result
    cdef tuple shape
    cdef list keep

    def __cinit__(self, lcg_vector_family family, Py_ssize_t dimension, dict stacks, size, dtype, out):
        cdef int typenum = float_type(dtype)
        value_shape = (dimension,) * (2 if family == LCG_WISHART else 1)
        if size is None and out is not None:
            size = np.shape(out)[: -len(value_shape)]
        self.shape, self.keep = drawn_shape(stacks, size), []
        require_c_order(out)
        self.result = output_array(self.shape + value_shape, typenum, out)
        self.job.family, self.job.dimension, self.job.out = family, dimension, self.result.data
        self.job.float32 = typenum == cnp.NPY_FLOAT
        self.job.progress.total = math.prod(self.shape)
        self.job.centre = self.job.factor = lcg_scalar_operand(<lcg_number *>NULL)

    cdef const double *take_stack(self, cnp.ndarray stack, int own_axes, lcg_operand *which) except? NULL:
        self.keep.append(stack)
        if stack.ndim > own_axes:
            spread(numbered((<object>stack).shape[:-own_axes]), self.shape, which, self.keep)
        return <double *>stack.data

    cdef object run(self, Stream stream, cnp.ndarray parameter, cnp.ndarray centres, cnp.ndarray factors):
        if self.job.progress.total == 0:
            return self.result
        spread(apart_from(self.result, parameter), self.shape, &self.job.parameter, self.keep)
        if centres is not None:
            self.job.centres = self.take_stack(apart_from(self.result, centres), 1, &self.job.centre)
        if factors is not None:
            self.job.factors = self.take_stack(factors, 2, &self.job.factor)
        cdef const lcg_row_tasks *tasks = lcg_row_tasks_for(backend(), self.job.progress.total)
        self.job.fast, self.job.progress.task = stream.fast, tasks.draw_vectors
        cdef cnp.ndarray scratch = new_array(tasks.lay_out_vectors(&self.job) + 8, cnp.NPY_DOUBLE)
        self.job.scratch = <double *>((<size_t>scratch.data + 63) // 64 * 64)  # on a cache line
        stream.run(&self.job.progress)
        return self.result


cdef cnp.ndarray apart_from(cnp.ndarray result, cnp.ndarray parameter):
    """The parameter, or a copy if filling the result would overwrite it. Both are contiguous."""
    if parameter.data < result.data + cnp.PyArray_NBYTES(result):
        if result.data < parameter.data + cnp.PyArray_NBYTES(parameter):
            return parameter.copy()
    return parameter


def trial_of(str name, Py_ssize_t dimension, bint fast):
    """The number of uniforms in one trial of the method with this name, and whether it can be rejected."""
    cdef lcg_vector_job job
    memset(&job, 0, sizeof(job))
    job.family, job.dimension, job.fast = FAMILIES[name], dimension, fast
    lcg_row_tasks_of(backend()).lay_out_vectors(&job)
    return job.width, job.rejects


def vonmises_fisher(Stream stream not None, mu, kappa, size, dtype, out):
    mu = read_stack(mu, "mu", 1, MOST_ON_SPHERE)
    kappa = read_numbers(kappa, "kappa", 0, INFINITY, "be 0 or more")
    stacks = {"mu": mu.shape[:-1], "kappa": kappa.shape}
    cdef Call call = Call(LCG_VONMISES_FISHER, mu.shape[-1], stacks, size, dtype, out)
    return call.run(stream, kappa, unit_rows(mu, "mu"), None)


def multivariate_t(Stream stream not None, loc, shape, df, size, dtype, out):
    loc, shape = read_stack(loc, "loc", 1, MOST_IN_T), read_stack(shape, "shape", 2, MOST_IN_T)
    if loc.shape[-1] != shape.shape[-1]:
        raise ValueError(
            f"loc and shape must have shapes (..., k) and (..., k, k), not {loc.shape} and {shape.shape}"
        )
    finite = np.isfinite(loc)
    if not finite.all():
        check_finite("loc", loc, 1, finite.argmin() // loc.shape[-1])
    df = read_numbers(df, "df", 5e-324, INFINITY, "be positive")
    stacks = {"loc": loc.shape[:-1], "shape": shape.shape[:-2], "df": df.shape}
    cdef Call call = Call(LCG_MULTIVARIATE_T, loc.shape[-1], stacks, size, dtype, out)
    return call.run(stream, df, loc, cholesky(shape, "shape"))


def wishart(Stream stream not None, df, scale, size, dtype, out):
    scale = read_stack(scale, "scale", 2, MOST_IN_WISHART)
    rows = scale.shape[-1]
    demand = f"be finite and above {rows - 1} for a {rows} by {rows} scale"
    df = read_numbers(df, "df", math.nextafter(rows - 1, INFINITY), DBL_MAX, demand)
    cdef Call call = Call(LCG_WISHART, rows, {"df": df.shape, "scale": scale.shape[:-2]}, size, dtype, out)
    return call.run(stream, df, None, cholesky(scale, "scale"))
