/* Marks the few rows of a block that need more work, without a branch, and lists them afterwards. */
#pragma once
#include "../../backend.h"
#include "../../simd/simd.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "marks are read eight vectors at a time");

typedef struct {
    uint8_t lanes[(LCG_BLOCK + LCG_PAD) / LANES + 8]; /* a byte for each vector */
} row_marks;

/* For at most eight lanes, so a file that marks rows has at most 2 registers INTERLEAVED. */
INLINE void mark_rows(row_marks *marks, size_t first, vmask mask) {
    marks->lanes[first / LANES] = v_bits(mask);
}

/* Lists the marked rows below n, in order, and counts them. */
INLINE size_t list_marked(row_marks *marks, size_t n, uint16_t *rows) {
    const size_t vectors = (n + LANES - 1) / LANES;
    if (n % LANES) marks->lanes[n / LANES] &= (1u << n % LANES) - 1;
    memset(marks->lanes + vectors, 0, 8);
    size_t count = 0;
    for (size_t i = 0; i < vectors; i += 8) {
        uint64_t bits;
        for (memcpy(&bits, marks->lanes + i, 8); bits; bits &= bits - 1) {
            unsigned bit = __builtin_ctzll(bits);
            rows[count++] = (i + bit / 8) * LANES + bit % 8;
        }
    }
    return count;
}
