"""What lcgrand uses of NumPy beyond its Python interface.

The attributes `_bitgen` and `_seed_seq` are in the header that NumPy ships for compiled subclasses of
BitGenerator, so losing either stops the build. Everything else is looked for at run time, and is not used
unless it is found to be as expected.
"""

from cpython.object cimport Py_TYPE
from cpython.pycapsule cimport PyCapsule_GetPointer
from numpy.random.bit_generator cimport BitGenerator

from .._common.core cimport (
    LCG_DXSM,
    LCG_XSL_RR,
    core,
    lcg,
    lcg_field,
    lcg_mt19937_memory,
    lcg_pcg64_memory,
    lcg_spare_normal,
    to_u128,
)

import functools
import threading

import numpy as np

from ..presets import PRESETS

cdef object PCG64 = np.random.PCG64, PCG64DXSM = np.random.PCG64DXSM, MT19937 = np.random.MT19937
cdef frozenset SOUND = frozenset([PCG64, PCG64DXSM, MT19937, np.random.Philox, np.random.SFC64])


def bit_generator_of(random_state):
    return random_state._bit_generator


cdef class Zeros:
    """A seed sequence that costs nothing, for a twister that is about to be seeded in another way."""

    def generate_state(self, n_words, dtype=None):
        return (0,) * n_words


np.random.bit_generator.ISeedSequence.register(Zeros)


def legacy_seeded(seed):
    """The MT19937 of ``np.random.RandomState(seed)``, without the seeding that NumPy does and then drops."""
    twister = MT19937(Zeros())
    twister._legacy_seeding(seed)
    return twister


def replace_seed_sequence(BitGenerator bit_generator not None, sequence):
    bit_generator._seed_seq = sequence


def replace_lock(BitGenerator bit_generator not None, lock):
    bit_generator.lock = lock


cdef lcg_bitgen *bitgen_of(bit_generator) except NULL:
    return <lcg_bitgen *>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")


# The state in a bit generator's memory. Its `state` property would cost microseconds each way.

cdef bint lies_within(owner, const void *address, size_t size) noexcept:
    cdef size_t offset = <size_t>address - <size_t><void *>owner
    return size <= Py_TYPE(owner).tp_basicsize and offset <= Py_TYPE(owner).tp_basicsize - size


@functools.cache
def pcg64_layout(kind):
    """(the address of its engine, which word of a number is the high one), or None if a trial fails."""
    x, increment, half = 3**80, 5**55, 7**11
    trial = kind(0)
    trial.state = {**trial.state, "state": {"state": x, "inc": increment}, "has_uint32": 1, "uinteger": half}
    cdef lcg_pcg64_memory *memory = <lcg_pcg64_memory *>bitgen_of(trial).state
    if not (lies_within(trial, memory, sizeof(lcg_pcg64_memory)) and lies_within(trial, memory.words, 32)):
        return None
    words = [memory.words[i] for i in range(4)]
    high = int(words[1] == x >> 64)  # it comes first where NumPy's compiler has no 128-bit integers
    found = [words[i + high] << 64 | words[i + 1 - high] for i in (0, 2)]
    if (*found, memory.has_half, memory.half) != (x, increment, 1, half):
        return None
    a, whole = PRESETS["pcg64" if kind is PCG64 else "pcg64dxsm"].a, lcg_field(0, 0)
    cdef lcg *engine = core.new_engine(to_u128(a), 0, LCG_XSL_RR if kind is PCG64 else LCG_DXSM, whole, whole)
    if engine == NULL:
        raise MemoryError()
    return <size_t>engine, high


@functools.cache
def has_known_mt19937_layout():
    trial, key = MT19937(0), np.arange(624, dtype=np.uint32) * 40503 + 1
    trial.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": 77}}
    cdef lcg_mt19937_memory *memory = <lcg_mt19937_memory *>bitgen_of(trial).state
    if not lies_within(trial, memory, sizeof(lcg_mt19937_memory)):
        return False
    return memory.position == 77 and (<char *>memory.key)[: sizeof(memory.key)] == key.tobytes()


def spare_normal_offset():
    """Where a RandomState keeps its spare normal, in bytes from its start, or -1 if a trial fails."""
    trial, marker = np.random.mtrand.RandomState(legacy_seeded(0)), 0.123456789
    trial.set_state((*trial.get_state()[:3], 7, marker))
    cdef lcg_spare_normal *spare = <lcg_spare_normal *><void *>trial
    while lies_within(trial, spare, sizeof(lcg_spare_normal)):
        is_marked = spare.has_normal == 7 and spare.normal == marker
        if is_marked and lies_within(trial, spare.bitgen, sizeof(lcg_bitgen)):
            if spare.bitgen.state == bitgen_of(bit_generator_of(trial)).state:
                return <char *>spare - <char *><void *>trial
        spare = <lcg_spare_normal *>(<char *>spare + sizeof(void *))
    return -1


cdef int open_source(lcg_source *source, bit_generator) except -1:
    """Opens the best source for a bit generator that is not lcgrand's own."""
    kind = type(bit_generator)
    layout = pcg64_layout(kind) if kind is PCG64 or kind is PCG64DXSM else None
    if kind is MT19937 and has_known_mt19937_layout():
        core.open_mt19937(source, bitgen_of(bit_generator))
    elif layout is None:
        core.open_callbacks(source, bitgen_of(bit_generator))
    else:
        core.open_pcg64(source, bitgen_of(bit_generator), <lcg *><size_t>layout[0], layout[1])
    source.is_sound = kind in SOUND
    return 0


# NumPy's C functions. Its extension module exports them, as its example of extending through CFFI shows.

cdef object borrowing = threading.RLock()
cdef dict borrowed = {}


@functools.cache
def library():
    import ctypes

    path = getattr(getattr(np.random, "_generator", None), "__file__", None)
    try:
        return None if path is None else ctypes.CDLL(path)
    except OSError:
        return None


cdef void *find(const char *symbol) noexcept:
    import ctypes

    function = getattr(library(), symbol.decode(), None)
    return NULL if function is None else <void *><size_t>ctypes.cast(function, ctypes.c_void_p).value


def borrow():
    """Gives the core NumPy's functions and ziggurats, the first time. Returns which of the two it has."""
    with borrowing:
        if not borrowed:
            functions = core.borrow_functions(find)
            borrowed.update(functions=functions, ziggurats=functions and core.read_ziggurats())
    return borrowed


def require_functions():
    if not (borrowed or borrow())["functions"]:
        raise RuntimeError("this method needs NumPy's C functions, which this build of NumPy does not export")
