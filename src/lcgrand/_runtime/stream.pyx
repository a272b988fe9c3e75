"""The one loop that runs jobs on a bit generator. It looks after the lock, the GIL, Ctrl-C and stalls."""

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals

from .._common.core cimport (
    LCG_FINISHED,
    LCG_NO_MEMORY,
    LCG_PAUSED,
    LCG_STALLED,
    lcg_has_mixed_words,
    lcg_load_state,
    lcg_outcome,
    lcg_restore_state,
    method_named,
)
from .._numpy_compat.internals cimport open_source

import threading

import numpy as np

from .._numpy_compat.plain_lock import address_of_busy_word, reentrant_lock_of

cnp.import_array()

cdef enum:
    FEW_VALUES = 256  # releasing the GIL costs more than this many values do

cdef lcg_method POSITIVE_UNIFORM = method_named("positive_uniform")
cdef size_t ALWAYS_BUSY = 1
cdef object preparing = threading.Lock()


@cython.final
cdef class Stream:
    """
    Stream(bit_generator, workers=1, fast=False)

    What a generator draws from. With `fast`, the distributions take 32-bit uniforms. To make it follow NumPy,
    set `verdicts` to a dict that says which checks against the installed NumPy have passed.
    """

    def __cinit__(self, bit_generator, int workers=1, bint fast=False):
        if isinstance(bit_generator, LCG):
            self.own = bit_generator
            core.open_own(&self.source, &self.own.generator)
        else:
            open_source(&self.source, bit_generator)
        self.bit_generator, self.workers, self.fast = bit_generator, workers, fast
        lock = bit_generator.lock
        if type(lock) is Lock:
            self.lock = lock
            self.busy = &self.lock.depth
        else:
            lock = reentrant_lock_of(bit_generator)
            self.acquire, self.release = lock.acquire, lock.release
            self.busy = <size_t *><size_t>address_of_busy_word(lock)
        # The callbacks of an unknown bit generator may run Python, and so let other threads in.
        if self.busy == NULL or self.own is None and not self.source.is_sound:
            self.busy = &ALWAYS_BUSY
        if fast:
            with preparing:
                core.prepare_quantile_tables()

    def __dealloc__(self):
        core.close_source(&self.source)

    @property
    def mixed(self):
        """Whether this is an LCG with mixed words, on which every kernel can run."""
        return lcg_has_mixed_words(&self.source)

    cdef lcg_state begin(self) except *:
        if self.lock is None:
            self.acquire()
        else:
            self.lock.take()
        return current_state(self)

    cdef int end(self) except -1:
        if self.lock is not None:
            return self.lock.give_back()
        self.release()
        return 0

    cdef int proceed(self, lcg_progress *job, const lcg_state *start, bint keep_gil=False) except -1:
        cdef lcg_outcome outcome = LCG_PAUSED
        if job.done == 0 and job.total <= FEW_VALUES:
            outcome = job.task(&self.source, job)
        while outcome == LCG_PAUSED:
            if keep_gil:
                outcome = job.task(&self.source, job)
            else:
                with nogil:
                    outcome = job.task(&self.source, job)
            if outcome == LCG_PAUSED or outcome == LCG_FINISHED:
                PyErr_CheckSignals()  # a handler finds the bit generator's state up to date
        return 0 if outcome == LCG_FINISHED else self.fail(outcome, start)

    cdef int run(self, lcg_progress *job, bint keep_gil=False) except -1:
        cdef lcg_state start
        cdef lcg_outcome outcome
        if job.total == 0:
            return 0
        if job.total > FEW_VALUES or self.busy[0]:
            return run_locked(self, job, NULL, keep_gil)
        # A few values that are finished at once need no lock, since no other thread can run meanwhile.
        start = current_state(self)
        outcome = job.task(&self.source, job)
        if outcome == LCG_PAUSED:
            return run_locked(self, job, &start, keep_gil)
        return 0 if outcome == LCG_FINISHED else self.fail(outcome, &start)

    cdef int fail(self, int outcome, const lcg_state *start) except -1:
        lcg_restore_state(&self.source, start)
        if outcome == LCG_NO_MEMORY:
            raise MemoryError()
        raise ValueError(
            f"nearly every trial is rejected: the stream of {self.bit_generator!r} has collapsed or is far "
            "from uniform; use other parameters or another seed"
        )

    def uniforms(self, Py_ssize_t n):
        """The next n uniforms, with a 0 replaced by half the smallest positive one."""
        cdef cnp.ndarray out = np.empty(n)
        cdef lcg_plan plan
        start_plan(self, &plan, &POSITIVE_UNIFORM, out.data, n)
        self.run(&plan.progress)
        return out

    def call_numpy(self, str name, size, *args, **kwargs):
        """Calls a method of NumPy's own Generator. `size` is the shape that it fills, if that is known."""
        cdef lcg_state start = self.begin()
        cdef Guard guard = self.guard
        self.numpy_calls += 1
        try:
            # The guard is taken away while in use, since a signal handler may call this too.
            guard, self.guard = Guard() if guard is None else guard, None
            result = guard.call(&self.source, name, size, args, kwargs)
            if guard.guard.failed:
                self.fail(LCG_STALLED, &start)
            return result
        finally:
            self.guard = guard
            self.end()


cdef int run_locked(Stream stream, lcg_progress *job, const lcg_state *start, bint keep_gil) except -1:
    """`start` is the state before the job, if it has begun."""
    cdef lcg_state now = stream.begin()
    if start == NULL:
        start = &now
    try:
        return stream.proceed(job, start, keep_gil)
    finally:
        stream.end()


cdef inline lcg_state current_state(Stream stream) noexcept:
    if stream.own is None:
        lcg_load_state(&stream.source)
        stream.source.state.has_normal = False  # another bit generator has nowhere to keep a spare normal
    return stream.source.state[0]
