# The declarations of _native/streams/streams.h, which says what each means.

from libc.stdint cimport int64_t, uint32_t, uint64_t

from .._common.core cimport (
    core,
    lcg_core_table,
    lcg_kernel,
    lcg_method,
    lcg_number,
    lcg_operand,
    lcg_outcome,
    lcg_plan,
    lcg_table,
    u128,
)


cdef extern from "streams/streams.h" nogil:
    """
    #define streams_in(core) ((core)->streams)
    #define input_of(kernel) ((kernel)->input)
    """
    enum:
        LCGRAND_API_VERSION
        LCG_MAX_PARAMS
        LCG_MAX_WIDTH
        LCG_MOST_AHEAD
        LCG_UNIFORMS
        LCG_WORDS
        PHILOX_ROUNDS

    const uint32_t PHILOX_MULTIPLIER_0, PHILOX_MULTIPLIER_1, PHILOX_KEY_STEP_0, PHILOX_KEY_STEP_1

    const char *LCGRAND_CAPSULE

    ctypedef struct lcgrand_stream:
        uint64_t x[2]
        uint64_t c[2]
        const void *engine

    ctypedef struct lcgrand_streams:
        lcgrand_stream origin
        uint64_t stride_a[2]
        uint64_t stride_c[2]
        uint64_t last

    ctypedef union lcgrand_number:
        double real
        int64_t whole

    ctypedef struct lcgrand_method:
        lcg_method method
        int given
        lcg_number constants[4]
        const char *names[4]

    ctypedef struct lcg_stream_table:
        const lcg_table *table
        int kernel
        lcg_number offset

    ctypedef struct lcg_values_ahead:
        pass

    ctypedef struct lcg_batch:
        const lcgrand_stream *shared
        uint64_t *low
        uint64_t *high
        size_t count

    ctypedef struct lcg_stream_functions:
        void set_up() noexcept nogil
        int branch(const lcgrand_streams *, uint64_t, lcgrand_streams *) noexcept nogil
        int branch_text(const lcgrand_streams *, const char *, size_t, lcgrand_streams *) noexcept nogil
        int open(const lcgrand_streams *, uint64_t, lcgrand_stream *) noexcept nogil
        double uniform(lcgrand_stream *) noexcept nogil
        int integers(lcgrand_stream *, int64_t, int64_t, int64_t *) noexcept nogil
        int categorical(lcgrand_stream *, const double *, size_t, int64_t *) noexcept nogil
        int draw(
            lcgrand_stream *, const lcgrand_method *, const lcgrand_number *, lcgrand_number *
        ) noexcept nogil
        int check(const lcgrand_method *, lcg_number *) noexcept nogil
        bint run_row(double *, const lcg_number *, double *, const lcgrand_method *) noexcept nogil
        size_t look_ahead(
            const lcgrand_stream *, const lcgrand_method *, const lcg_number *, size_t, lcg_values_ahead *
        ) noexcept nogil
        void look_up(lcgrand_stream *, const lcg_stream_table *, lcgrand_number *) noexcept nogil
        const char *error() noexcept nogil
        void open_all(const lcg_batch *, const lcg_operand *) noexcept nogil
        void absorb_all(const lcg_batch *, const lcg_operand *) noexcept nogil
        void absorb_text_all(const lcg_batch *, const char *, size_t) noexcept nogil
        void stride_all(const lcg_batch *, const lcgrand_streams *, const uint64_t *) noexcept nogil
        lcg_outcome draw_all(const lcg_batch *, lcg_plan *) noexcept nogil

    const lcg_stream_functions *streams_in(const lcg_core_table *)
    int input_of(const lcg_kernel *)
    u128 lcg_joined(const uint64_t *)
    void lcg_split(u128, uint64_t *)


cdef inline const lcg_stream_functions *native() noexcept nogil:
    return streams_in(core)
