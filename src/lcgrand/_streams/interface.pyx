"""What compiled callers get: the capsule of _native/include/lcgrand.h, and the addresses that Numba links to."""

cimport cython
from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport uintptr_t

from .._runtime.tables cimport Table
from .native cimport (
    LCGRAND_API_VERSION,
    LCGRAND_CAPSULE,
    lcg_stream_functions,
    lcg_stream_table,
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


VERSION = LCGRAND_API_VERSION
capsule = PyCapsule_New(
    filled_api(native(), <void *>streams_from_object, <void *>stream_in_object, <void *>find_method),
    LCGRAND_CAPSULE,
    NULL,
)
FUNCTIONS = {
    "branch": <uintptr_t>native().branch,
    "open": <uintptr_t>native().open,
    "uniform": <uintptr_t>native().uniform,
    "integers": <uintptr_t>native().integers,
    "categorical": <uintptr_t>native().categorical,
    "draw": <uintptr_t>native().draw,
    "look_up": <uintptr_t>native().look_up,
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
