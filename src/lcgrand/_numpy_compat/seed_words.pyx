"""A faster `SeedSequence.generate_state`. NumPy's version is a third of the cost of creating a generator."""

cimport numpy as cnp
from libc.stdint cimport uint32_t, uint64_t

from .._common.core cimport from_u128, u128

import numpy as np

from .internals import replace_seed_sequence

cnp.import_array()

cdef object SeedSequence = np.random.SeedSequence


cdef void hash_pool(cnp.ndarray pool, uint64_t *words):
    """The output stage of O'Neill's seed_seq_fe, whose values NumPy promises to keep."""
    cdef uint32_t half, factor = 0x8B51F9DDu
    cdef size_t i, size = cnp.PyArray_SIZE(pool)
    for i in range(8):
        half = (<uint32_t *>pool.data)[i % size] ^ factor
        factor *= 0x58F38DEDu
        half *= factor
        words[i // 2] |= <uint64_t>(half ^ half >> 16) << 32 * (i % 2)  # the low half of a word comes first


def wide_words(sequence):
    """``sequence.generate_state(4, np.uint64)`` as two numbers of 128 bits, each from its top word down."""
    cdef uint64_t[4] words = [0, 0, 0, 0]
    if type(sequence) is SeedSequence and sequence.pool is not None:
        hash_pool(sequence.pool, words)
    else:
        words = [int(word) for word in sequence.generate_state(4, np.uint64)]
    return from_u128(<u128>words[0] << 64 | words[1]), from_u128(<u128>words[2] << 64 | words[3])


cdef class QuickSequence:
    """Stands in for a SeedSequence while one of NumPy's bit generators seeds itself."""

    cdef object sequence

    def generate_state(self, n_words, dtype=np.uint32):
        if n_words != 4 or dtype is not np.uint64 or self.sequence.pool is None:
            return self.sequence.generate_state(n_words, dtype)
        cdef cnp.npy_intp length = 4
        cdef cnp.ndarray words = cnp.PyArray_ZEROS(1, &length, cnp.NPY_UINT64, 0)
        hash_pool(self.sequence.pool, <uint64_t *>words.data)
        return words


np.random.bit_generator.ISeedSequence.register(QuickSequence)


def seeded(kind, seed):
    """``kind(seed)``, for one of NumPy's own bit generators."""
    if type(seed) is not int and type(seed) is not SeedSequence:
        return kind(seed)
    cdef QuickSequence quick = QuickSequence.__new__(QuickSequence)
    quick.sequence = SeedSequence(seed) if type(seed) is int else seed
    made = kind(quick)
    replace_seed_sequence(made, quick.sequence)
    return made
