"""A re-entrant lock that costs almost nothing until two threads want it.

The GIL guards its fields, so the operating system is needed only to make a thread wait. `threading.RLock`
asks it every time, which costs more than drawing a value does. Free-threaded Python has no GIL to rely on, so
`new_lock` gives an RLock there.
"""

cimport cython

from _thread import RLock, allocate_lock

cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()

cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #define IS_FREE_THREADED 1
    #else
    #define IS_FREE_THREADED 0
    #endif
    """
    bint IS_FREE_THREADED


def new_lock():
    return RLock() if IS_FREE_THREADED else Lock()


@cython.final
cdef class Lock:
    """Used like `threading.RLock`. Waiting threads get it in the order in which they asked."""

    def __cinit__(self):
        self.waiting = []

    cdef int take(self) except -1:
        cdef unsigned long thread = PyThread_get_thread_ident()
        if self.depth and self.owner != thread:
            self.wait_for_turn(thread, -1)
        else:
            self.owner, self.depth = thread, self.depth + 1
        return 0

    cdef int give_back(self) except -1:
        if not self.depth or self.owner != PyThread_get_thread_ident():
            raise RuntimeError("cannot release un-acquired lock")
        self.depth -= 1
        if not self.depth and self.waiting:
            self.owner, gate = self.waiting.pop(0)
            self.depth = 1
            gate.release()
        return 0

    cdef bint wait_for_turn(self, unsigned long thread, timeout) except -1:
        gate = allocate_lock()
        gate.acquire()
        turn = (thread, gate)
        if not self.depth:  # making those objects can run the collector, and with it other threads
            self.owner, self.depth = thread, 1
            return True
        self.waiting.append(turn)
        cdef bint interrupted = True, granted
        try:
            gate.acquire(True, timeout)
            interrupted = False
        finally:
            granted = self.depth and self.owner == thread
            if not granted and turn in self.waiting:
                self.waiting.remove(turn)
            if granted and interrupted:
                self.give_back()
        return granted

    def acquire(self, bint blocking=True, timeout=-1):
        cdef unsigned long thread = PyThread_get_thread_ident()
        if self.depth and self.owner != thread:
            return blocking and self.wait_for_turn(thread, timeout)
        self.take()
        return True

    def release(self):
        self.give_back()

    def locked(self):
        return self.depth != 0

    def __enter__(self):
        self.take()
        return True

    def __exit__(self, kind, error, trace):
        self.give_back()

    def _is_owned(self):
        """`threading.Condition` asks this."""
        return self.depth != 0 and self.owner == PyThread_get_thread_ident()
