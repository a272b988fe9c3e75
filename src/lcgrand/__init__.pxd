# What `cimport lcgrand` gives. _native/include/lcgrand.h explains each function.

from libc.stdint cimport int64_t, uint64_t


cdef extern from "lcgrand.h":
    ctypedef struct Streams "lcgrand_streams":
        pass

    ctypedef struct Stream "lcgrand_stream":
        pass

    ctypedef struct Method "lcgrand_method":
        pass

    ctypedef union Number "lcgrand_number":
        double real
        int64_t whole

    int import_lcgrand "lcgrand_import"() except -1
    int streams_from_object "lcgrand_streams_from_object"(object streams, Streams *out) except -1
    Stream *stream_in_object "lcgrand_stream_in_object"(object stream) except NULL
    const Method *find_method "lcgrand_find_method"(const char *name) except NULL


cdef extern from "lcgrand.h" nogil:
    int branch "lcgrand_branch"(const Streams *, uint64_t part, Streams *out)
    int branch_text "lcgrand_branch_text"(const Streams *, const char *text, size_t length, Streams *out)
    int open "lcgrand_open"(const Streams *, uint64_t part, Stream *out)
    double random "lcgrand_random"(Stream *)
    int integers "lcgrand_integers"(Stream *, int64_t low, int64_t high, int64_t *out)
    int categorical "lcgrand_categorical"(Stream *, const double *weights, size_t count, int64_t *out)
    int draw "lcgrand_draw"(Stream *, const Method *, const Number *params, Number *out)
    const char *error "lcgrand_error"()
