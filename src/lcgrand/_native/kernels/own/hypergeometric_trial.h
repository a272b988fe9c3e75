/* The fast mode's hypergeometric, by Stadlober's ratio of uniforms ("The ratio of uniforms approach for
 * generating discrete random variates", 1990): k = floor(mean + 1/2 + width (v - 1/2) / u) is accepted when
 * u^2 <= p(k) / p(mode).
 *
 * A sample fills a two by two table, good or bad by drawn or left. It is turned so that k counts the cell of
 * the smaller row and the smaller column. Then k starts at 0, and doubles resolve it for any population.
 */
#pragma once
#include "../../math/log.h"
#include "../../math/stirling_error.h"
#include "kernel.h"

enum {
    CELLS, /* each of the four at the mode, plus 1: k's, the opposite one, and then the two that fall as k
              rises */
    CENTRE = CELLS + 4, /* mean + 1/2 - mode */
    HAT_WIDTH,
    SLOPE,     /* log(cell 2 cell 3 / (cell 0 cell 1)) */
    AT_MODE,   /* the sum of the cells' Stirling errors */
    FIRST,     /* the value at the mode, an integer */
    DIRECTION, /* 1 if the value rises with k, else -1 */
    HYPERGEOMETRIC_CONSTANTS
};

INLINE vu64 chosen(vmask mask, vu64 yes, vu64 no) { return (vu64)v_select(mask, (vf64)yes, (vf64)no); }

INLINE void prepare_hypergeometric(vf64 *k) {
    const vu64 good = (vu64)k[0], bad = (vu64)k[1], drawn = (vu64)k[2], left = good + bad - drawn;
    const vmask counts_bad = v_lt_unsigned(bad, good), counts_left = v_lt_unsigned(left, drawn);
    const vu64 row = chosen(counts_bad, bad, good), column = chosen(counts_left, left, drawn);
    const vf64 total = v_from_uint(good + bad), r = v_from_uint(row), c = v_from_uint(column);
    const vf64 share = r / v_max(1.0, total), mean = c * share;
    const vf64 variance = mean * (1.0 - share) * (total - c) / v_max(1.0, total - 1.0);
    const vf64 mode = v_floor((r + 1.0) * (c + 1.0) / (total + 2.0));
    const vu64 whole_mode = v_to_int(mode);
    k[CELLS] = mode + 1.0, k[CELLS + 1] = v_from_uint(good + bad - row - column + whole_mode) + 1.0;
    k[CELLS + 2] = v_from_uint(row - whole_mode) + 1.0, k[CELLS + 3] = v_from_uint(column - whole_mode) + 1.0;
    k[CENTRE] = (mean - mode) + 0.5;
    /* 2 sqrt(2 / e) and 3 - 2 sqrt(3 / e). */
    k[HAT_WIDTH] = v_fma(v_sqrt(variance + 0.5), 1.7155277699214135, 0.8989161620588988);
    k[SLOPE] = v_log(k[CELLS + 2] * k[CELLS + 3] / (k[CELLS] * k[CELLS + 1]));
    k[AT_MODE] = VF(0.0);
    UNROLLED (j, 4) k[AT_MODE] += v_stirling_error(k[CELLS + j]);
    const vu64 in_sample = chosen(counts_left, row - whole_mode, whole_mode);
    k[FIRST] = (vf64)chosen(counts_bad, drawn - in_sample, in_sample);
    k[DIRECTION] = v_select(counts_bad ^ counts_left, -1.0, 1.0);
}

/* The proposed k less the mode. */
INLINE vf64 proposed_step(const vf64 *u, const vf64 *k) {
    return v_floor(v_fma(k[HAT_WIDTH], (u[1] - 0.5) / u[0], k[CENTRE]));
}

INLINE vmask is_possible(vf64 step, const vf64 *k) {
    return v_gt(k[CELLS] + step, 0.0) & v_lt(step, v_min(k[CELLS + 2], k[CELLS + 3]));
}

/* log(p(mode + step) / p(mode)). By Stirling's formula, a cell that goes from y - 1 to y - 1 + d adds to its
 * log factorial (y + d - 1/2) log(1 + d / y) + d log y - d, and the change in the formula's error. */
INLINE vf64 log_ratio_at(vf64 step, const vf64 *k) {
    vf64 log_ratio = v_fma(step, k[SLOPE], k[AT_MODE]);
    UNROLLED (j, 4) {
        const vf64 d = j < 2 ? step : -step, cell = k[CELLS + j] + d;
        log_ratio -= v_fma(cell - 0.5, v_log1p(d * (1.0 / k[CELLS + j])), v_stirling_error(cell));
    }
    return log_ratio;
}

INLINE vu64 count_at(vf64 step, const vf64 *k) { return (vu64)k[FIRST] + v_to_int(step * k[DIRECTION]); }

INLINE vmask hypergeometric(const vf64 *u, const vf64 *k, vf64 *x) {
    const vf64 step = proposed_step(u, k);
    const vmask inside = is_possible(step, k);
    const vf64 kept = v_select(inside, step, 0.0);
    *x = (vf64)count_at(kept, k);
    return inside & v_le(2.0 * v_short_log(u[0]), log_ratio_at(kept, k));
}
