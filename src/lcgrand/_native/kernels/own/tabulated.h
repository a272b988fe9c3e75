/* Reads the fast mode's quantile functions from their tables; see draw/quantile_tables.h. */
#pragma once
#include "../../draw/quantile_tables.h"
#include "../../math/normal_quantile.h"
#include "kernel.h"

INLINE vf64 table_argument(lcg_quantile quantile, vf64 u) {
    if (LCG_IS_SYMMETRIC(quantile)) return v_min(u, 1.0 - u);
    return v_select(v_lt(u, 0.5), u, v_fma(u, -LCG_UPPER_SCALE, LCG_UPPER_SCALE));
}

/* x = F^-1(u) for n LCG_MIDDLES, rounded up to a vector, or loc + scale F^-1(u) if `placed`. x may be u. */
INLINE void read_quantiles(lcg_quantile quantile, const double *u, size_t n, bool placed, vf64 loc,
                           vf64 scale, double *x) {
    enum { CHUNK = 128 };
    for (size_t count; n; n -= count, u += count, x += count) {
        count = n < CHUNK ? n : CHUNK;
        int64_t starts[CHUNK];
        FOUR_AT_A_TIME
        for (size_t i = 0; i < count; i += LANES)
            v_store(starts + i, (vf64)LCG_ROW_START(quantile, (vu64)table_argument(quantile, v_load(u + i))));
        FOUR_AT_A_TIME
        for (size_t i = 0; i < count; i += LANES) {
            vf64 row[4], p = v_load(u + i), q = table_argument(quantile, p);
            v_load_rows4(lcg_quantile_rows[quantile], 1, starts + i, row);
            vf64 value = v_fma(v_fma(v_fma(row[3], q, row[2]), q, row[1]), q, row[0]);
            if (LCG_IS_SYMMETRIC(quantile)) value = v_flip_sign(value, q - p); /* negative above the median */
            v_store(x + i, placed ? loc + scale * value : value);
        }
    }
}

INLINE void standard_quantiles(lcg_quantile quantile, const double *u, size_t n, double *x) {
    read_quantiles(quantile, u, n, false, VF(0.0), VF(1.0), x);
}

/* A block of a kernel whose last parameter is a scale, after a location if it has two. */
INLINE size_t run_tabulated(const lcg_block *block, lcg_quantile quantile, int params) {
    const bool varying = block->varying;
    vf64 loc = params == 2 && !varying ? load_param(block, 0, false, 0) : VF(0.0);
    vf64 scale = varying ? VF(1.0) : load_param(block, params - 1, false, 0);
    read_quantiles(quantile, block->input, block->count, true, loc, scale, block->out);
    for (size_t i = 0; varying && i < block->count; i += LANES) {
        if (params == 2) loc = load_param(block, 0, true, i);
        v_store(block->out + i, loc + load_param(block, params - 1, true, i) * v_load(block->out + i));
    }
    return block->count;
}

/* The standard normal quantiles of a column of a block, in the block's precision. z may be u. */
static __attribute__((noinline, unused)) void normals_of(const lcg_block *block, const double *u, double *z) {
    if (block->fast)
        standard_quantiles(LCG_NORMAL_QUANTILE, u, block->count, z);
    else
        normal_quantiles(u, block->count, z);
}
