"""The last resort: NumPy's own method, made to answer Ctrl-C and to end on a degenerate LCG.

It draws through the core's guard (see _native/draw/guard.h), which comes back here every few hundred calls.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_New
from cpython.time cimport monotonic_ns
from libc.stdint cimport UINT64_MAX

from .._common.core cimport LCG_ALLOWANCE, LCG_STALL, core

import math
from contextlib import nullcontext
from operator import length_hint
from types import SimpleNamespace

import numpy as np

from .._common.arguments import shape_of
from . import originals

cdef enum:
    CALLS_AT_ONCE = 256
    # Checking takes the GIL, for which a busy thread can make us wait 5 ms.
    NANOSECONDS_PER_SIGNAL_CHECK = 50_000_000


def most_values(size, args):
    """At least as many values as a call draws. Its arguments are valid, since it has begun to draw."""
    if size is not None:
        return math.prod(shape_of(size))
    count = 1
    for each in args:
        try:
            count *= max(np.size(each), length_hint(each), 1)
        except ValueError:  # a ragged sequence
            count *= length_hint(each, 1)
    return count


cdef uint64_t renew(lcg_guard *guard) noexcept nogil:
    cdef watch *seen = <watch *>guard.context
    cdef int64_t now = monotonic_ns()
    seen.calls += CALLS_AT_ONCE
    if seen.calls <= seen.allowed and now < seen.next_signal_check:
        return CALLS_AT_ONCE
    seen.next_signal_check = now + NANOSECONDS_PER_SIGNAL_CHECK
    with gil:
        return CALLS_AT_ONCE if may_go_on(<Guard>seen.owner) else 0


cdef bint may_go_on(Guard guard) noexcept:
    try:
        PyErr_CheckSignals()
        if guard.watch.calls > guard.watch.allowed and guard.request is not None:
            guard.watch.allowed = min(LCG_STALL + LCG_ALLOWANCE * most_values(*guard.request), UINT64_MAX)
            guard.request = None
    except BaseException as error:
        guard.failure = error
        return False
    return guard.watch.calls <= guard.watch.allowed


@cython.final
cdef class Guard:
    """Watches one call at a time. The caller holds the bit generator's lock."""

    def __cinit__(self):
        core.start_guard(&self.guard, NULL, 0)
        capsule = PyCapsule_New(&self.guard.bitgen, "BitGenerator", NULL)
        self.numpy = originals.Generator(SimpleNamespace(capsule=capsule, lock=nullcontext()))

    cdef object call(self, lcg_source *source, str name, size, tuple args, dict kwargs):
        """The method's result. It is worthless if `guard.failed` is then set: the stream has stalled."""
        core.start_guard(&self.guard, &source.bitgen, CALLS_AT_ONCE)
        self.guard.renew, self.guard.context = renew, &self.watch
        self.watch.owner, self.watch.calls = <void *>self, 0
        self.watch.allowed = UINT64_MAX if source.engine == NULL or source.is_sound else LCG_STALL
        self.request = size, args
        try:
            result = getattr(self.numpy, name)(*args, **kwargs)
            if self.failure is not None:
                raise self.failure
            return result
        finally:
            self.request = self.failure = None
