"""What compiled callers get: the capsule of lcgrand.h, and the addresses that Numba links to."""

cimport cython
from cpython.exc cimport PyErr_Clear
from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport uint64_t, uintptr_t
from libc.string cimport strncpy

from .._runtime.tables cimport Table
from .native cimport (
    LCG_MAX_PARAMS,
    LCG_MAX_WIDTH,
    LCG_MOST_AHEAD,
    LCGRAND_API_VERSION,
    LCGRAND_CAPSULE,
    PHILOX_KEY_STEP_0,
    PHILOX_KEY_STEP_1,
    PHILOX_MULTIPLIER_0,
    PHILOX_MULTIPLIER_1,
    PHILOX_ROUNDS,
    lcg_stream_functions,
    lcg_stream_table,
    lcg_values_ahead,
    lcgrand_method,
    lcgrand_stream,
    lcgrand_streams,
    native,
)
from .states cimport Family, States, StreamMethod

from .methods import METHODS

cdef extern from *:
    """
    static lcgrand_api api = {.version = LCGRAND_API_VERSION};

    static void *filled_api(const lcg_stream_functions *core, void *streams, void *stream, void *method) {
        api.streams_from_object = streams, api.stream_in_object = stream, api.find_method = method;
        api.branch = core->branch, api.branch_text = core->branch_text, api.open = core->open;
        api.random = core->uniform, api.integers = core->integers, api.categorical = core->categorical;
        api.draw = core->draw, api.error = core->error;
        return &api;
    }
    """
    void *filled_api(const lcg_stream_functions *core, void *streams, void *stream, void *method)


cdef int streams_from_object(streams, lcgrand_streams *out) except -1:
    if not isinstance(streams, Family):
        raise TypeError(f"expected an lcgrand.Streams, not {type(streams).__name__}")
    out[0] = (<Family>streams).native
    return 0


cdef lcgrand_stream *stream_in_object(stream) except NULL:
    if not isinstance(stream, States) or stream.shape:
        raise TypeError(f"expected one stream, such as streams[1], not {type(stream).__name__}")
    return (<States>stream).stream


cdef const lcgrand_method *find_method(const char *name) except NULL:
    cdef StreamMethod method = METHODS.get(name.decode())
    if method is None:
        raise ValueError(f"no distribution is named {name.decode()!r}; choose from {', '.join(METHODS)}")
    return &method.native


# Numba drops an exception that is raised in a `prange` loop. So each family or stream that enters compiled
# code gets a ticket. A failure is noted under that ticket, and is raised when the function returns.
cdef enum:
    NOTES = 64  # the newest failures that are kept

cdef struct Note:
    uint64_t ticket
    char message[200]

cdef Note[NOTES] notes
cdef uint64_t tickets = 0
cdef cython.pymutex notes_lock


cdef uint64_t new_ticket() noexcept:
    global tickets
    with notes_lock:
        tickets += 1
        return tickets


cdef void note_failure(uint64_t ticket, const char *message) noexcept nogil:
    """A message of NULL stands for the core's own."""
    cdef Note *note = &notes[ticket % NOTES]
    with notes_lock:
        note.ticket = ticket
        strncpy(note.message, message if message else native().error(), sizeof(note.message) - 1)


cdef int raise_noted(uint64_t ticket) except -1:
    cdef Note note
    with notes_lock:
        note = notes[ticket % NOTES]
    if note.ticket == ticket:
        PyErr_Clear()  # the dropped exception is still set if this thread ran that part of the loop
        raise ValueError(note.message.decode())
    return 0


VERSION = LCGRAND_API_VERSION
MAX_PARAMS, MAX_WIDTH, MOST_AHEAD = LCG_MAX_PARAMS, LCG_MAX_WIDTH, LCG_MOST_AHEAD
AHEAD_BYTES = sizeof(lcg_values_ahead)
PHILOX_MULTIPLIERS = PHILOX_MULTIPLIER_0, PHILOX_MULTIPLIER_1
PHILOX_KEYS = [  # of each round, for a part that is an integer
    (turn * int(PHILOX_KEY_STEP_0) % 2**32, turn * int(PHILOX_KEY_STEP_1) % 2**32)
    for turn in range(PHILOX_ROUNDS)
]
capsule = PyCapsule_New(
    filled_api(native(), <void *>streams_from_object, <void *>stream_in_object, <void *>find_method),
    LCGRAND_CAPSULE,
    NULL,
)
FUNCTIONS = {
    "open": <uintptr_t>native().open,
    "uniform": <uintptr_t>native().uniform,
    "integers": <uintptr_t>native().integers,
    "categorical": <uintptr_t>native().categorical,
    "draw": <uintptr_t>native().draw,
    "check": <uintptr_t>native().check,
    "run_row": <uintptr_t>native().run_row,
    "look_ahead": <uintptr_t>native().look_ahead,
    "look_up": <uintptr_t>native().look_up,
    "new_ticket": <uintptr_t>new_ticket,
    "note_failure": <uintptr_t>note_failure,
    "raise_noted": <uintptr_t>raise_noted,
}


def last_error():
    """Why the last call of one of those functions that failed on this thread did so."""
    return native().error().decode()


@cython.final
cdef class StreamTable:
    """A table in the form that `look_up` takes, which is at `address`."""

    cdef lcg_stream_table native
    cdef Table table

    def __cinit__(self, Table table not None):
        self.table, self.native.table = table, &table.table
        self.native.kernel, self.native.offset.whole = table.method.kernel, table.offset

    @property
    def address(self):
        return <uintptr_t>&self.native
