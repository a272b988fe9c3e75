"""An extension as a user would write it. test_extension.py builds it."""

cimport lcgrand
from libc.stdint cimport int64_t, uint64_t

lcgrand.import_lcgrand()


cdef int check(int status) except -1 nogil:
    if status:
        with gil:
            raise ValueError(lcgrand.error().decode())
    return 0


def draw(streams, uint64_t key, str name, int64_t[::1] params, int64_t[::1] out):
    """Fills `out` from streams[key]. Real numbers come and go as their bits."""
    cdef lcgrand.Streams family
    cdef lcgrand.Stream rng
    cdef const lcgrand.Method *method = lcgrand.find_method(name.encode())
    cdef Py_ssize_t i
    lcgrand.streams_from_object(streams, &family)
    with nogil:
        check(lcgrand.open(&family, key, &rng))
        for i in range(out.shape[0]):
            check(lcgrand.draw(&rng, method, <lcgrand.Number *>&params[0], <lcgrand.Number *>&out[i]))
    return lcgrand.random(&rng)


def under(streams, bytes text, uint64_t first, uint64_t second):
    """streams[text, first, second].random()"""
    cdef lcgrand.Streams family
    cdef lcgrand.Stream rng
    lcgrand.streams_from_object(streams, &family)
    check(lcgrand.branch_text(&family, text, len(text), &family))
    check(lcgrand.branch(&family, first, &family))
    check(lcgrand.open(&family, second, &rng))
    return lcgrand.random(&rng)


def picks(stream, int64_t high, double[::1] weights):
    cdef lcgrand.Stream *rng = lcgrand.stream_in_object(stream)
    cdef int64_t number, kind
    check(lcgrand.integers(rng, 0, high, &number))
    check(lcgrand.categorical(rng, &weights[0], weights.shape[0], &kind))
    return number, kind


def sizes():
    return sizeof(lcgrand.Stream), sizeof(lcgrand.Streams)
