/* A vector of trials of the gamma with a shape below 1, whose method gamma_step.h describes. */
#pragma once
#include "pairs.h"
#include "ziggurat.h"

/* Tests the uniform u against the exponential e, in the lanes that are `known`, and returns u. Each logarithm
 * is off by less than 1e-9. `rounding` bounds the error of NumPy's own arithmetic in the length of the tail,
 * which counts for more where the base or the bound is small. */
INLINE vf64 try_small_gammas(vf64 shape, vf64 u, vf64 e, vmask known, double rounding, vmask *accepted,
                             vmask *rejected) {
    const vmask in_tail = v_gt(u, 1.0 - shape);
    const vf64 y = -v_short_log(v_select(in_tail, (1.0 - u) / shape, 1.0));
    const vf64 base = v_select(in_tail, v_fma(shape, y, 1.0 - shape), u), bound = e + y;
    const vf64 excess = v_fma(-shape, v_short_log(bound), v_short_log(base));
    known &= v_ge(y, 0.0) & v_gt(v_min(base, bound), v_select(in_tail, 0x1p-10, 0.0));
    const double margin = 1e-8 + 0x1p12 * rounding;
    *accepted = known & v_lt(excess, -margin), *rejected = known & v_gt(excess, margin);
    return u;
}

/* The ziggurat's try of units that are in registers. */
INLINE vf64 exponentials_of(const walk *w, lcg_ziggurat_kind kind, vu64 units, vmask *hit) {
    uint64_t stored[LANES];
    v_store(stored, (vf64)units);
    return ziggurat_try(kind, &w->job->numpy->ziggurat[kind], units, stored, sizeof *stored, hit);
}
