cimport cython


@cython.final
cdef class Lock:
    cdef unsigned long owner
    cdef size_t depth  # how many times the owner has taken it
    cdef list waiting

    cdef int take(self) except -1
    cdef int give_back(self) except -1
    cdef bint wait_for_turn(self, unsigned long thread, timeout) except -1
