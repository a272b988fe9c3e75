"""The locks of other bit generators.

They are made re-entrant, as NumPy's own are only from 2.4. A long call runs signal handlers while it holds
the lock, and a handler that drew would otherwise wait for ever.
"""

cimport cython
from cpython.object cimport Py_TYPE, PyObject
from numpy.random.bit_generator cimport BitGenerator

import functools
import sysconfig
from _thread import LockType, RLock, allocate_lock

cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()


@cython.final
cdef class Reentrant:
    """Holds the plain lock while it is held itself, so that whoever kept that one is still shut out."""

    cdef object plain, take, give_back
    cdef readonly object locked
    cdef unsigned long owner
    cdef size_t depth

    def __cinit__(self, plain):
        self.plain = plain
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


cdef list words_of(lock):
    return [(<size_t *><void *>lock)[i] for i in range(Py_TYPE(lock).tp_basicsize // sizeof(size_t))]


@functools.cache
def busy_word_of(make):
    """Which word of such a lock's memory is zero exactly while it is free, or 0 if a trial finds none."""
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return 0
    lock = make()
    new = words_of(lock)
    with lock:
        held = words_of(lock)
    released = words_of(lock)
    after_header = range(sizeof(PyObject) // sizeof(size_t), len(new))
    return next((i for i in after_header if held[i] and not new[i] and not released[i]), 0)


def address_of_busy_word(lock):
    """Where one of Python's own locks shows that it is held, or 0 if that is not known.

    Taking such a lock costs more than drawing a value. A thread marks the lock as held under the GIL, before
    it uses what the lock guards. So while this word is zero, code that keeps the GIL has nothing to wait for.
    """
    if type(lock) is Reentrant:
        lock = (<Reentrant>lock).plain
    if type(lock) is not LockType and type(lock) is not RLock:
        return 0
    cdef size_t word = busy_word_of(RLock if type(lock) is RLock else allocate_lock)
    return <size_t>(<size_t *><void *>lock + word) if word else 0
