"""Makes the lock of another bit generator re-entrant, as NumPy's own is only from 2.4.

A long call runs signal handlers while it holds the lock. One that drew would otherwise wait for ever.
"""

cimport cython
from numpy.random.bit_generator cimport BitGenerator

from _thread import LockType

cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()


@cython.final
cdef class Reentrant:
    """Holds the plain lock while it is held itself, so that whoever kept that one is still shut out."""

    cdef object take, give_back
    cdef readonly object locked
    cdef unsigned long owner
    cdef size_t depth

    def __cinit__(self, plain):
        self.take, self.give_back, self.locked = plain.acquire, plain.release, plain.locked

    cpdef bint acquire(self, blocking=True, timeout=-1) except -1:
        cdef unsigned long thread = PyThread_get_thread_ident()
        if not (self.depth and self.owner == thread or self.take(blocking, timeout)):
            return False
        self.owner, self.depth = thread, self.depth + 1
        return True

    cpdef release(self):
        if self.depth:  # else the plain lock was taken directly
            self.depth -= 1
        if not self.depth:
            self.owner = 0
            self.give_back()

    def __enter__(self):
        return self.acquire()

    def __exit__(self, kind, error, trace):
        self.release()


def reentrant_lock_of(bit_generator):
    """Its lock, or None. A plain one is wrapped, and the bit generator keeps the wrapper for all to share."""
    lock = getattr(bit_generator, "lock", None)
    if type(lock) is not LockType:
        return lock
    wrapper = Reentrant(lock)
    if not isinstance(bit_generator, BitGenerator):
        return wrapper
    cdef BitGenerator owner = bit_generator
    with cython.critical_section(owner):  # without the GIL, two threads can get here at once
        if owner.lock is lock:
            owner.lock = wrapper
        kept = owner.lock
    return kept if type(kept) is Reentrant else wrapper
