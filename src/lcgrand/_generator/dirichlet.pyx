"""The Dirichlet: gammas over their sum. A row whose alphas are all below 1 is worked in logarithms, since all
of its gammas could underflow."""

cimport numpy as cnp
from libc.math cimport INFINITY, fabs, isnan
from libc.stdint cimport int64_t
from libc.string cimport memset

from .._common.core cimport (
    LCG_FREE,
    backend,
    core,
    lcg_method,
    lcg_number,
    lcg_operand,
    lcg_plan,
    lcg_state,
    lcg_support,
    method_named,
)
from .._runtime.arrays cimport new_array
from .._runtime.operands cimport as_array
from .._runtime.stream cimport Stream, start_plan

import numpy as np

from .._runtime.arrays import output_rows
from .rows import check_row, row_numbers

cnp.import_array()

cdef lcg_method GAMMA = method_named("gamma"), SCALED_LOG_GAMMA = method_named("scaled_log_gamma")
cdef lcg_method EXP = method_named("exp")
cdef lcg_support OPEN_UNIT_INTERVAL = lcg_support(0, 1, low_open=True, high_open=True)

cdef enum:
    GAMMAS_AT_ONCE = 1024


cdef void softmax_terms(double *x, size_t rows, size_t k, const double *weights) noexcept nogil:
    """Turns each weight * log(gamma) into that gamma over the greatest gamma of its row."""
    cdef size_t i, j
    cdef double top
    cdef lcg_plan plan
    for i in range(rows):
        top = -INFINITY
        for j in range(i * k, (i + 1) * k):
            top = max(top, x[j])
        for j in range(i * k, (i + 1) * k):
            x[j] = (x[j] - top) / weights[j]
    core.start_plan(&plan, &EXP, x, rows * k)
    core.apply(&plan, x, rows * k)


cdef double greatest_of(const double *alpha, size_t k) noexcept nogil:
    """The greatest alpha. It is NaN if any is NaN, and -1 if any is negative."""
    cdef double greatest = 0
    cdef size_t j
    for j in range(k):
        if alpha[j] < 0:
            return -1
        if alpha[j] > greatest or isnan(alpha[j]):
            greatest = alpha[j]
    return greatest


cdef inline double second_parameter(double greatest) noexcept nogil:
    """The kernel's second parameter, for a row with this greatest alpha.

    Below 1 it is a weight on the logarithms, which keeps one of them finite. Otherwise it is the gammas'
    scale, which keeps a huge sum finite.
    """
    return greatest if greatest < 1 else 2.0**-64 if greatest > 2.0**900 else 1.0


cdef cnp.ndarray greatest_of_each(cnp.ndarray alphas, size_t k, size_t rows):
    cdef cnp.ndarray result = new_array(rows, cnp.NPY_DOUBLE)
    cdef double *greatest = <double *>result.data
    cdef size_t i
    for i in range(rows):
        greatest[i] = greatest_of(<double *>alphas.data + i * k, k)
        if alphas.ndim > 1 and not 0 < greatest[i] < INFINITY:
            check_row("alpha", alphas, i)
        if greatest[i] < 0:
            raise ValueError(f"alpha must not be negative, not {alphas[alphas < 0][0]}")
    return result


def dirichlet(Stream stream not None, alpha, size, dtype, out):
    len(alpha)  # as in NumPy, a number is a TypeError
    cdef cnp.ndarray alphas = as_array(alpha, "alpha", LCG_FREE), listed
    cdef size_t i, j, k = alphas.shape[alphas.ndim - 1]
    cdef bint one_row = alphas.ndim == 1
    numbers = None
    if not one_row:
        if size is None and out is not None:
            size = np.shape(out)[:-1]
        size, numbers = row_numbers("alpha", np.shape(alphas)[:-1], size)
        if out is not None and np.may_share_memory(alphas, out):
            alphas = alphas.copy()
    cdef cnp.ndarray maxima = greatest_of_each(alphas, k, cnp.PyArray_SIZE(alphas) // k if k else 0)
    cdef const double *greatest = <double *>maxima.data
    cdef cnp.ndarray result = output_rows(size, k, dtype, out)
    if cnp.PyArray_SIZE(result) == 0 or greatest[0] == 0:
        memset(result.data, 0, cnp.PyArray_NBYTES(result))
        return result

    cdef size_t rows = cnp.PyArray_SIZE(result) // k, block = min(rows, max(1, GAMMAS_AT_ONCE // k))
    cdef cnp.ndarray scratch = new_array(3 * block * k, cnp.NPY_DOUBLE)
    cdef double *shapes = <double *>scratch.data
    cdef double *seconds = shapes + block * k
    cdef double *x = seconds + block * k
    cdef size_t done = 0, count, row, first, end, n
    cdef bint in_logs, in_place = cnp.PyArray_TYPE(result) == cnp.NPY_DOUBLE
    cdef lcg_plan plan
    cdef lcg_state start = stream.begin()
    try:
        while done < rows:
            count = min(block, rows - done)
            if numbers is not None:
                listed = numbers[done : done + count]
            for i in range(0 if one_row and done else count):
                row = 0 if one_row else done + i if numbers is None else (<int64_t *>listed.data)[i]
                for j in range(k):
                    shapes[i * k + j] = fabs((<double *>alphas.data)[row * k + j])
                    seconds[i * k + j] = second_parameter(greatest[row])
            if in_place:
                x = <double *>result.data + done * k
            # Each run of rows that are worked in the same way is one draw.
            end = 0
            while end < count:
                first, in_logs = end, is_weight(seconds[end * k], shapes + end * k, k)
                end = count if one_row else end + 1
                while end < count and is_weight(seconds[end * k], shapes + end * k, k) == in_logs:
                    end += 1
                n = (end - first) * k
                start_plan(stream, &plan, &SCALED_LOG_GAMMA if in_logs else &GAMMA, x + first * k, n)
                plan.array[0] = lcg_operand(<lcg_number *>shapes + first * k, 1, n, NULL)
                plan.array[1] = lcg_operand(<lcg_number *>seconds + first * k, 1, n, NULL)
                plan.varying, plan.fast = 0b11, stream.fast
                stream.proceed(&plan.progress, &start)
                if in_logs:
                    softmax_terms(x + first * k, end - first, k, seconds + first * k)
            backend().normalise_rows(x, count, k)
            if not in_place:
                backend().to_float32(x, count * k, OPEN_UNIT_INTERVAL, <float *>result.data + done * k)
            done += count
    finally:
        stream.end()
    return result


cdef inline bint is_weight(double second, const double *shapes, size_t k) noexcept nogil:
    return second != 1 and 0 <= greatest_of(shapes, k) < 1
