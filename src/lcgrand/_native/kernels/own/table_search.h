/* The first index whose cumulative weight exceeds u, by Chen and Asau's guide table. */
#pragma once
#include "kernel.h"

typedef int32_t cell_numbers __attribute__((vector_size(4 * LANES)));

/* In a cell that holds a boundary. */
INLINE int64_t search_cell(const lcg_table *table, double u) {
    const int32_t *cell = table->guide + (int32_t)(u * (int32_t)table->cells);
    int32_t low = cell[0] & INT32_MAX, high = cell[1] & INT32_MAX;
    while (high - low > 1) {
        int32_t middle = low + (high - low) / 2;
        if (table->cumulative[middle] <= u)
            low = middle;
        else
            high = middle;
    }
    return low + (table->cumulative[low] <= u);
}

/* Looks up n <= LCG_BLOCK uniforms in [0, 1), rounded up to a vector, and adds `offset` to each index. Most
 * cells of the guide hold their one answer; the uniforms in the others are listed and searched afterwards.
 */
INLINE void search_table(const lcg_table *table, const double *u, size_t n, int64_t offset, int64_t *index) {
    const double cells = (int32_t)table->cells;
    const int32_t *guide = table->guide;
    uint32_t cell[LCG_BLOCK + LCG_PAD] __attribute__((aligned(64)));
    FOUR_AT_A_TIME
    for (size_t i = 0; i < n; i += LANES) {
        const cell_numbers whole = __builtin_convertvector(v_load(u + i) * cells, cell_numbers);
        memcpy(cell + i, &whole, sizeof whole);
    }
    row_marks unsure;
    FOUR_AT_A_TIME
    for (size_t vector = 0; vector < (n + LANES - 1) / LANES; vector++) {
        const size_t i = vector * LANES;
        const vi64 entry = v_lookup32(guide, cell + i);
        v_store(index + i, (vf64)((vu64)entry + (uint64_t)offset));
        unsure.lanes[vector] = v_bits(v_lt_signed(entry, (vi64){0}));
    }
    uint16_t rows[LCG_BLOCK];
    for (size_t j = 0, count = list_marked(&unsure, (n + LANES - 1) & -LANES, rows); j < count; j++)
        index[rows[j]] = offset + search_cell(table, u[rows[j]]);
}

/* A kernel whose value is formula(u, numbers), for the first 4 to 8 numbers from the start of u's row. */
INLINE size_t map_table_rows(const lcg_block *block, size_t stride, int reach,
                             vf64 (*formula)(vf64, const vf64 *)) {
    const double *rows = block->table->rows, *input = block->input;
    const size_t count = block->count;
    double *out = block->out;
    int64_t index[LCG_BLOCK + LCG_PAD];
    search_table(block->table, input, count, 0, index);
    for (size_t i = 0; i < count; i += LANES) {
        vf64 numbers[8];
        v_load_rows4(rows, stride, index + i, numbers);
        if (reach > 4) v_load_rows4(rows + reach - 4, stride, index + i, numbers + reach - 4);
        v_store(out + i, formula(v_load(input + i), numbers));
    }
    return count;
}
