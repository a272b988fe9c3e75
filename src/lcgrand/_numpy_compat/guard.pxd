cimport cython
from libc.stdint cimport int64_t, uint64_t

from .._common.core cimport lcg_guard, lcg_source

# What can be read without the GIL.
cdef struct watch:
    void *owner
    uint64_t calls, allowed
    int64_t next_signal_check


@cython.final
cdef class Guard:
    cdef lcg_guard guard
    cdef object numpy, failure
    cdef tuple request  # (size, args), until the values that it asks for have been counted
    cdef watch watch

    cdef object call(self, lcg_source *source, str name, size, tuple args, dict kwargs)
