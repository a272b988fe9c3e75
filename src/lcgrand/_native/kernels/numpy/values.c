/* Shifts and scales a replay kernel's values, and takes them to the user's array. */
#include "../../simd/floats.h"
#include "last_bit.h"
#include "values.h"

/* Stores `count` lanes. */
INLINE void store_as(lcg_form form, void *out, size_t i, vf64 x, size_t count) {
    if (form == LCG_AS_FLOAT32) {
        const half_floats rounded = __builtin_convertvector(x, half_floats);
        memcpy((float *)out + i, &rounded, count * sizeof(float));
    } else {
        /* After a uniform of 0, NumPy's Poisson accepts any candidate, and on ARM that can be the largest
         * int64. */
        if (form == LCG_AS_INT64)
            x = v_select(v_lt(x, 0x1p63), (vf64)v_to_int(x), (vf64)VU((uint64_t)INT64_MAX));
        memcpy((double *)out + i, &x, count * sizeof(double));
    }
}

INLINE void deliver_as(lcg_form form, void *out, const double *x, size_t n, entries loc, entries scale,
                       bool fused) {
    size_t i = 0;
    if (loc.mask || scale.mask) {
        for (; i + LANES <= n; i += LANES)
            store_as(form, out, i,
                     v_multiply_add(fused, v_entries(scale, i), v_load(x + i), v_entries(loc, i)), LANES);
    } else {
        const vf64 shift = v_entries(loc, 0), factor = v_entries(scale, 0);
        for (; i + LANES <= n; i += LANES)
            store_as(form, out, i, v_multiply_add(fused, factor, v_load(x + i), shift), LANES);
    }
    if (i < n)
        store_as(form, out, i, v_multiply_add(fused, v_entries(scale, i), v_load(x + i), v_entries(loc, i)),
                 n - i);
}

size_t deliver_values(const lcg_replay_job *job, const double *x, size_t n) {
    BUFFER(double, locs, LCG_BLOCK);
    BUFFER(double, scales, LCG_BLOCK);
    BUFFER(double, widths, LCG_BLOCK);
    const size_t first = job->progress.done;
    const entries loc = read_operand(&job->loc, first, n, locs);
    entries scale = read_operand(&job->scale, first, n, scales);
    if (job->scale_is_high) {
        const size_t mask = loc.mask | scale.mask;
        for (size_t i = 0; i < (mask ? n : 1); i += LANES)
            v_store(widths + i, v_entries(scale, i) - v_entries(loc, i));
        scale = (entries){widths, mask};
    }
    if (job->form == LCG_AS_FLOAT32) {
        deliver_as(LCG_AS_FLOAT32, (float *)job->out + first, x, n, loc, scale, false);
        return n;
    }
    double *out = (double *)job->out + first;
    if (job->form == LCG_AS_INT64) {
        deliver_as(LCG_AS_INT64, out, x, n, loc, scale, false);
    } else if (job->form == LCG_AS_EXP) {
        BUFFER(double, logs, LCG_BLOCK);
        deliver_as(LCG_AS_FLOAT64, logs, x, n, loc, scale, job->fused);
        UNROLLED (j, 2) v_store(logs + n + j * LANES, VF(0.0));
        libm_exps(job->numpy, logs, n, locs);
        memcpy(out, locs, n * sizeof *out);
    } else if (job->fused) {
        deliver_as(LCG_AS_FLOAT64, out, x, n, loc, scale, true);
    } else {
        deliver_as(LCG_AS_FLOAT64, out, x, n, loc, scale, false);
    }
    return n;
}

size_t close_gaps(double *x, size_t n) {
    size_t made = 0;
    v_store(x + n, VF(GAP));
    for (size_t i = 0; i < n; i += LANES) {
        const vf64 value = v_load(x + i);
        made += v_compress_store(x + made, value, v_eq(value, value));
    }
    return made;
}

size_t deliver_without_gaps(const lcg_replay_job *job, double *x, size_t n) {
    return deliver_values(job, x, close_gaps(x, n));
}
