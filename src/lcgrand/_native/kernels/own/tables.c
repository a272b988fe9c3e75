/* Inversion through a table. */
#define INTERLEAVED 2
#include "table_search.h"

/* The index plus an integer parameter. `choice` is the same on NumPy's uniforms, zero included. */
static size_t run_lookup(const lcg_block *block) {
    search_table(block->table, block->input, block->count, *(const int64_t *)block->param[0],
                 (int64_t *)block->out);
    return block->count;
}
#define run_choice run_lookup
CUSTOM_KERNEL(lookup, .width = 1, .params = 1);
CUSTOM_KERNEL(choice, .width = 1, .params = 1, .input = LCG_UNIFORMS);

/* Each row is [start, cap, c0, ..., c5], and gives min(cap, c0 + c1 t + ... + c5 t^5) at t = u - start. */
enum { START, CAP, C0, C5 = C0 + 5 };

INLINE vf64 slope_of(const vf64 *row, vf64 t) {
    vf64 slope = row[C5];
    UNROLLED (j, 4) slope = v_fma(slope, t, row[C5 - 1 - j]);
    return slope;
}

INLINE vf64 quintic(vf64 u, const vf64 *row) {
    const vf64 t = u - row[START];
    return v_min(v_fma(slope_of(row, t), t, row[C0]), row[CAP]);
}
static size_t run_piecewise(const lcg_block *block) { return map_table_rows(block, 8, 8, quintic); }
CUSTOM_KERNEL(piecewise, .width = 1);

/* The same for integers. Here c0 is an int64, and is added after the rest is capped and rounded down. */
INLINE vf64 integer_quintic(vf64 u, const vf64 *row) {
    const vf64 t = u - row[START];
    return (vf64)((vu64)row[C0] + v_to_int(v_floor(v_clamp(slope_of(row, t) * t, 0.0, row[CAP]))));
}
static size_t run_piecewise_integer(const lcg_block *block) {
    return map_table_rows(block, 8, 8, integer_quintic);
}
CUSTOM_KERNEL(piecewise_integer, .width = 1);
