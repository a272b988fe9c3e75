/* Rejection with two uniforms in every trial, so that no trial waits for the verdict on another. */
#pragma once
#include "../../math/log.h"
#include "../../math/stirling_error.h"
#include "values.h"

/* The kernels take parameters up to here, where their margins still cover the rounding. */
#define MOST_COUNT 1e9

/* One count by the scalar algorithm, for the job's scalar parameters. */
typedef int64_t (*count_function)(const lcg_replay_job *, lcg_bitgen *);

/* For trials that all take `width` uniforms: the value of one, or a gap if the algorithm goes past it. */
INLINE double ask_about_trial(input_block *block, const lcg_replay_job *job, count_function count,
                              size_t trial, size_t width) {
    const double value = count(job, replay_from(block, trial * width));
    return block->used == (trial + 1) * width ? value : GAP;
}

/* A verdict is the count, a GAP, or this. */
#define UNDECIDED -1.0

/* log k! - log sqrt(2 pi), for a whole k >= 0. */
INLINE vf64 v_log_factorial(vf64 k) {
    const vf64 next = k + 1.0;
    return v_fma(k + 0.5, v_log(next), v_stirling_error(next) - next);
}

/* Whether x could have another floor if its formula were rounded another way, as by a fused multiply-add. */
INLINE vmask v_near_whole(vf64 x, vf64 floor, vf64 tolerance) {
    return v_ge(v_abs(x - floor - 0.5), 0.5 - tolerance);
}

INLINE vf64 verdict(vf64 k, vmask accepted, vmask rejected, vmask undecided) {
    return v_select(undecided, UNDECIDED, v_select(rejected, GAP, v_select(accepted, k, UNDECIDED)));
}

typedef vf64 (*quick_test)(const void *plan, vf64 u, vf64 v, vmask *accepted);
typedef vf64 (*full_test)(const void *plan, vf64 u, vf64 v);

/* The trials that fail the quick test are packed together for the full one. */
INLINE size_t trials_round(input_block *block, const lcg_replay_job *job, const void *plan, size_t wanted,
                           quick_test quick, full_test full, count_function scalar) {
    enum { MOST = LCG_BLOCK / 2 };
    const size_t n = least(wanted, MOST);
    const double *pairs = make_uniforms(block, 2 * n);
    BUFFER(double, x, MOST);
    BUFFER(double, us, MOST);
    BUFFER(double, vs, MOST);
    BUFFER(uint64_t, trials, MOST);
    size_t count = 0;
    vu64 trial = v_to_int(v_iota());
    for (size_t i = 0; i < n; i += LANES, trial += LANES) {
        const vf64 low = v_load(pairs + 2 * i), high = v_load(pairs + 2 * i + LANES);
        const vf64 u = v_evens(low, high), v = v_odds(low, high);
        vmask accepted;
        v_store(x + i, quick(plan, u, v, &accepted));
        v_compress_store(us + count, u, ~accepted), v_compress_store(vs + count, v, ~accepted);
        count += v_compress_store(trials + count, (vf64)trial, ~accepted);
    }
    while (count && trials[count - 1] >= n) count--;
    v_store(us + count, VF(0.5)), v_store(vs + count, VF(0.5));
    for (size_t j = 0; j < count; j += LANES) v_store(us + j, full(plan, v_load(us + j), v_load(vs + j)));
    for (size_t j = 0; j < count; j++)
        x[trials[j]] = rarely(us[j] < 0) ? ask_about_trial(block, job, scalar, trials[j], 2) : us[j];
    block->used = 2 * n;
    return deliver_without_gaps(job, x, n);
}
