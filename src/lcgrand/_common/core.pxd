# The C core's declarations. Its headers in _native/ say what each means.

from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t


cdef extern from "core.h" nogil:
    # engine/lcg.h
    ctypedef unsigned long long u128  # really 128 bits: convert with to_u128 and from_u128

    ctypedef enum lcg_output:
        LCG_PLAIN, LCG_DXSM, LCG_XSL_RR, LCG_JAVA, LCG_SPLITMIX

    ctypedef struct lcg_field:
        int shift, bits

    ctypedef struct lcg_state:
        u128 x, c
        bint has_half, has_normal
        uint32_t half
        double normal

    ctypedef struct lcg:
        u128 a, m
        lcg_output output

    ctypedef struct lcg_bitgen:
        void *state

    ctypedef struct lcg_generator:
        lcg_state state
        const lcg *engine

    # source/source.h
    ctypedef enum lcg_input:
        LCG_POSITIVE_UNIFORMS

    ctypedef struct lcg_source_kind:
        bint looks_ahead

    ctypedef struct lcg_spare_normal:
        lcg_bitgen *bitgen
        int has_normal
        double normal

    ctypedef struct lcg_mt19937_memory:
        uint32_t key[624]
        int position

    ctypedef struct lcg_source:
        lcg_spare_normal *spare
        const lcg_source_kind *kind
        lcg_bitgen bitgen
        const lcg *engine
        lcg_state *state
        bint is_sound

    ctypedef struct lcg_pcg64_memory:
        uint64_t *words
        int has_half
        uint32_t half

    void lcg_take(lcg_source *, lcg_input, size_t n, void *out)
    void lcg_commit(lcg_source *, lcg_input, size_t n)
    void lcg_load_state(lcg_source *)
    void lcg_restore_state(lcg_source *, const lcg_state *)
    bint lcg_has_mixed_words(const lcg_source *)

    # draw/task.h and draw/guard.h
    enum:
        LCG_STALL, LCG_ALLOWANCE

    ctypedef enum lcg_outcome:
        LCG_FINISHED, LCG_PAUSED, LCG_STALLED, LCG_NO_MEMORY

    ctypedef lcg_outcome (*lcg_task)(lcg_source *, lcg_progress *) noexcept nogil

    ctypedef struct lcg_progress:
        lcg_task task
        size_t done, total, excess

    ctypedef union lcg_number:
        double real
        int64_t whole

    ctypedef struct lcg_operand:
        const lcg_number *data
        size_t repeat, period
        const lcg_operand *outer

    lcg_operand lcg_scalar_operand(const lcg_number *)

    ctypedef struct lcg_guard:
        lcg_bitgen bitgen
        bint failed
        uint64_t (*renew)(lcg_guard *) noexcept nogil
        void *context

    # kernels/own/trials.h
    enum:
        LCG_MAX_COORDINATES

    ctypedef struct lcg_table:
        const double *cumulative
        const double *rows
        const int32_t *guide
        size_t cells

    ctypedef struct lcg_curves:
        const double *u
        const double *envelope
        const double *squeeze
        size_t count
        bint logs

    ctypedef struct lcg_undecided:
        int64_t *place
        int64_t *step
        double *u
        size_t count

    struct lcg_trials:
        void (*cells)(
            const lcg_table *, const double *, size_t, size_t, size_t, double *, lcg_undecided *
        ) noexcept nogil
        void (*steps)(
            const lcg_table *, const double *, size_t, size_t, double *, lcg_undecided *
        ) noexcept nogil
        size_t (*undecided_trials)(const lcg_curves *, int64_t *) noexcept nogil
        size_t (*accept_trials)(const lcg_curves *, const double *, double, int64_t *, int *) noexcept nogil

    # backend.h
    enum:
        LCG_PAD, LCG_BLOCK, LCG_MAX_PARAMS

    ctypedef struct lcg_kernel:
        int width, params
        bint rejects, pairs

    struct lcg_algorithm:
        int params

    ctypedef struct lcg_support:
        double low, high
        bint low_open, high_open

    ctypedef struct lcg_range:
        pass

    ctypedef struct lcg_backend:
        const char *name
        const char *variant
        void (*to_float32)(const double *, size_t, lcg_support, float *) noexcept nogil
        void (*map_rows)(const double *, const double *, size_t, double *, size_t, double *) noexcept nogil
        void (*normalise_rows)(double *, size_t, size_t) noexcept nogil
        bint (*pick_in_rows)(
            const double *, size_t, const int64_t *, const double *, size_t, int64_t *
        ) noexcept nogil
        const lcg_kernel **kernels
        const lcg_algorithm **algorithms
        const lcg_trials *trials
        lcg_task integers, shuffle, multinomial, urn
        lcg_task numpy_multinomial

    # draw/rules.h and draw/plan.h
    ctypedef enum lcg_rule:
        LCG_FREE, LCG_NON_NEGATIVE, LCG_POSITIVE, LCG_POSITIVE_NOT_NAN, LCG_PROBABILITY
        LCG_POSITIVE_PROBABILITY, LCG_POISSON_MEAN, LCG_COUNT, LCG_PROBABILITY_BELOW_ONE, LCG_ABOVE_ONE

    ctypedef enum lcg_relation:
        LCG_UNRELATED, LCG_RANGE, LCG_TRIANGLE, LCG_TRUNCATION, LCG_BOUNDED_FAILURES, LCG_URN

    ctypedef struct lcg_fault:
        int param
        lcg_number value
        const char *demand
        bint overflows

    ctypedef enum lcg_count:
        LCG_NO_COUNT, LCG_POISSON, LCG_BINOMIAL, LCG_NEGATIVE_BINOMIAL, LCG_INVERTED_KERNEL

    ctypedef struct lcg_method:
        int params
        lcg_rule rules[4]
        lcg_relation relation
        bint ordinary_only
        lcg_support support
        int low_param, high_param, kernel, then, algorithm
        lcg_count count

    ctypedef enum lcg_out_type:
        LCG_OUT_64, LCG_OUT_FLOAT32, LCG_OUT_INT32, LCG_OUT_BOOL

    ctypedef enum lcg_route:
        LCG_BY_BLOCKS, LCG_BY_REPLAY, LCG_BY_SCALAR_LOOP

    ctypedef struct lcg_plan:
        lcg_progress progress
        void *out
        lcg_out_type out_type
        bint fast, fused
        int workers
        unsigned varying
        lcg_number scalar[4]
        lcg_operand array[4]
        const lcg_table *table
        lcg_route route

    lcg_method lcg_block_method(int kernel)

    # draw/jobs.h
    ctypedef enum lcg_integers_kind:
        LCG_RAW_HALVES, LCG_BOOLEANS, LCG_NARROW, LCG_EACH_BOUNDS, LCG_GROWING

    ctypedef struct lcg_integers_job:
        lcg_progress progress
        lcg_integers_kind kind
        size_t bytes
        uint64_t first, span
        lcg_operand low, high
        bint open
        void *out

    ctypedef enum lcg_shuffle_kind:
        LCG_TOGETHER, LCG_APART, LCG_SAMPLE

    ctypedef struct lcg_shuffle_job:
        lcg_progress progress
        lcg_shuffle_kind kind
        char *data
        size_t length, bytes
        ptrdiff_t stride
        size_t slices[2]
        ptrdiff_t slice_stride[2]

    ctypedef struct lcg_multinomial_job:
        lcg_progress progress
        lcg_operand trials, row
        bint varying, fast
        const double *shares
        size_t kinds
        int64_t *out

    ctypedef struct lcg_urn_job:
        lcg_progress progress
        const int64_t *colors
        size_t kinds
        int64_t total, sample
        bint fast, follows_numpy
        uint32_t *items
        int64_t *out

    # core.h
    ctypedef struct lcg_core_table:
        lcg *new_engine(u128 a, u128 m, lcg_output, lcg_field raw, lcg_field real) noexcept nogil
        void free_engine(lcg *) noexcept nogil
        lcg_bitgen bitgen_of(lcg_generator *) noexcept nogil
        size_t short_period(const lcg *, u128 x, u128 c) noexcept nogil
        void open_own(lcg_source *, lcg_generator *) noexcept nogil
        void open_callbacks(lcg_source *, const lcg_bitgen *) noexcept nogil
        void open_pcg64(lcg_source *, const lcg_bitgen *, const lcg *, int high_word) noexcept nogil
        void open_mt19937(lcg_source *, const lcg_bitgen *) noexcept nogil
        void close_source(lcg_source *) noexcept nogil
        int kernel_index(const char *) noexcept nogil
        int algorithm_index(const char *) noexcept nogil
        void start_plan(lcg_plan *, const lcg_method *, void *out, size_t total) noexcept nogil
        bint prepare(lcg_plan *, const lcg_source *, lcg_fault *) noexcept nogil
        void apply(const lcg_plan *, const double *rows, size_t n) noexcept nogil
        bint check_rule(lcg_rule, const lcg_number *, size_t n, lcg_range *, lcg_fault *) noexcept nogil
        const void *read_operand(const lcg_operand *, size_t first, size_t n, void *buffer) noexcept nogil
        size_t cycle(const lcg_operand *) noexcept nogil
        void build_guide(const double *cumulative, size_t cells, int32_t *guide) noexcept nogil
        void prepare_quantile_tables() noexcept nogil
        void start_guard(lcg_guard *, const lcg_bitgen *stream, uint64_t calls) noexcept nogil
        bint borrow_functions(void *(*find)(const char *) noexcept) noexcept
        bint read_ziggurats() noexcept nogil
        const lcg_backend **active


# The core's functions, which are linked into this module alone.
cdef const lcg_core_table *core

# A method that is nothing but the block kernel, or else the algorithm, with this name.
cdef lcg_method method_named(str name) except *


cdef inline const lcg_backend *backend() noexcept nogil:
    return core.active[0]


cdef inline lcg_progress progress_of(lcg_task task, size_t total) noexcept nogil:
    return lcg_progress(task, 0, total, 0)


cdef inline u128 to_u128(object value) except *:
    """A non-negative integer, mod 2**128."""
    cdef uint64_t high = (value >> 64) & 0xFFFFFFFFFFFFFFFF, low = value & 0xFFFFFFFFFFFFFFFF
    return (<u128>high << 64) | low


cdef inline object from_u128(u128 value):
    cdef object high = <uint64_t>(value >> 64), low = <uint64_t>value
    return (high << 64) | low
