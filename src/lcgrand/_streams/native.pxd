# The declarations of _native/streams/streams.h, which says what each means.

from libc.stdint cimport int64_t, uint64_t

from .._common.core cimport (
    core,
    lcg_core_table,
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
    """
    enum:
        LCGRAND_API_VERSION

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
        void look_up(lcgrand_stream *, const lcg_stream_table *, lcgrand_number *) noexcept nogil
        const char *error() noexcept nogil
        void absorb_all(const lcg_batch *, const lcg_operand *) noexcept nogil
        void absorb_text_all(const lcg_batch *, const char *, size_t) noexcept nogil
        void stride_all(const lcg_batch *, const lcgrand_streams *, const uint64_t *) noexcept nogil
        lcg_outcome draw_all(const lcg_batch *, lcg_plan *) noexcept nogil

    const lcg_stream_functions *streams_in(const lcg_core_table *)
    u128 lcg_joined(const uint64_t *)
    void lcg_split(u128, uint64_t *)


cdef inline const lcg_stream_functions *native() noexcept nogil:
    return streams_in(core)
