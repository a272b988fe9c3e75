# The declarations of _native/draw/row_jobs.h, which says what each means.

from libc.stdint cimport int64_t

from .._common.core cimport lcg_backend, lcg_operand, lcg_progress, lcg_task


cdef extern from "draw/row_jobs.h" nogil:
    enum:
        LCG_MOST_MAPPED

    ctypedef struct lcg_cholesky_job:
        lcg_progress progress
        const double *matrices
        size_t dimension
        double *factors
        bint asymmetric

    ctypedef enum lcg_vector_family:
        LCG_VONMISES_FISHER, LCG_MULTIVARIATE_T, LCG_WISHART

    ctypedef struct lcg_vector_job:
        lcg_progress progress
        lcg_vector_family family
        size_t dimension
        bint fast, float32
        lcg_operand parameter, centre, factor
        const double *centres
        const double *factors
        void *out
        double *scratch
        size_t width
        bint rejects

    ctypedef struct lcg_distinct_job:
        lcg_progress progress
        const double *weights
        size_t kinds, distinct
        bint fast, logits
        lcg_operand row
        int64_t *out
        double *scratch

    struct lcg_row_tasks:
        lcg_task cholesky, draw_vectors, draw_distinct
        size_t (*lay_out_vectors)(lcg_vector_job *) noexcept nogil
        size_t (*distinct_scratch)(const lcg_distinct_job *) noexcept nogil
        size_t (*check_distinct)(const lcg_distinct_job *, size_t, size_t) noexcept nogil
        size_t (*unit_rows)(const double *, size_t, size_t, double *) noexcept nogil
        void (*weights_of_logits)(const double *, size_t, size_t, double *) noexcept nogil
        void (*map_each_row)(const double *, const int64_t *, size_t, double *, size_t) noexcept nogil

    const lcg_row_tasks *lcg_row_tasks_for(const lcg_backend *, size_t values)
    const lcg_row_tasks *lcg_row_tasks_of(const lcg_backend *)
