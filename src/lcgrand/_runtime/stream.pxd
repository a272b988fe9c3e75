cimport cython
from cpython.dict cimport PyDict_GetItemWithError
from cpython.object cimport PyObject

from .._common.core cimport core, lcg_method, lcg_plan, lcg_progress, lcg_source, lcg_state
from .._lcg.bit_generator cimport LCG
from .._lcg.lock cimport Lock
from .._numpy_compat.guard cimport Guard

cdef enum:
    # Array entries between two checks for Ctrl-C, in a loop that may miss the cache at each.
    ENTRIES_AT_ONCE = 1 << 19
    # A verdict, besides False and True.
    FUSED = 2


@cython.final
cdef class Stream:
    cdef lcg_source source
    cdef readonly object bit_generator
    cdef readonly int workers
    cdef readonly bint fast
    cdef public object verdicts
    cdef LCG own  # None for another bit generator
    cdef Lock lock  # None if the bit generator has a lock of another kind
    cdef object acquire, release
    cdef const size_t *busy  # zero while a short draw that keeps the GIL needs no lock
    cdef Guard guard
    cdef size_t numpy_calls  # how many times call_numpy has run

    # Runs one job. With `keep_gil`, the job moves Python objects.
    cdef int run(self, lcg_progress *job, bint keep_gil=*) except -1

    # A draw of several jobs: begin() takes the lock, and returns the state to go back to if one stalls.
    cdef lcg_state begin(self) except *
    cdef int proceed(self, lcg_progress *job, const lcg_state *start, bint keep_gil=*) except -1
    cdef int end(self) except -1

    cdef int fail(self, int outcome, const lcg_state *start) except -1


cdef inline void start_plan(
    Stream stream, lcg_plan *plan, const lcg_method *method, void *out, size_t total
) noexcept:
    core.start_plan(plan, method, out, total)
    plan.workers = stream.workers


cdef inline bint follows_numpy(Stream stream) noexcept:
    """Whether every call must act exactly as the installed NumPy's does."""
    return stream.verdicts is not None


cdef inline bint is_legacy(Stream stream) noexcept:
    """Whether it belongs to one of NumPy's RandomStates, and so takes their algorithms."""
    return stream.source.spare != NULL


cdef inline int is_trusted(Stream stream, str check) except -1:
    """Whether the kernels that this check covers may run. FUSED asks them for fused multiply-adds."""
    if not follows_numpy(stream):
        return True
    cdef PyObject *verdict = PyDict_GetItemWithError(stream.verdicts, check)
    return True if verdict != NULL and <object>verdict is True else stream.verdicts[check]


cdef inline bint is_due(Py_ssize_t entry) noexcept:
    """Whether a loop over an array's entries should check for Ctrl-C here."""
    return (entry + 1) & (ENTRIES_AT_ONCE - 1) == 0
