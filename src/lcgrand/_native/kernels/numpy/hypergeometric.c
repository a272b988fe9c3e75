/* The hypergeometric. hypergeometric_step.h describes the methods. */
#include "hypergeometric_step.h"
#include "pairs.h"
#include "walks.h"

static size_t hypergeometric_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    urn_hat hats[MOST_WALKED / LANES + 2];
    start_walk(&w, block, state, wanted, LCG_WORDS);
    FOR_SET_UP (&w, i) {
        vf64 count[3];
        UNROLLED (j, 3) count[j] = v_from_small((vu64)v_param(&w, j, i));
        set_up_urn(hats + i / LANES, count[0], count[1], count[2]);
    }
    waiting_half *waiting = &w.state->waiting;
    double at_mode = NAN;
    FOR_STEPS (&w, c, LCG_WORDS) {
        const int64_t good = count_now(&w, 0), bad = count_now(&w, 1), sample = count_now(&w, 2);
        if (is_picked_singly(good + bad, sample)) {
            c.has_half = waiting->has_half, c.half = waiting->half;
            w.x[w.made] = take_by_picks(&c, good, good + bad, sample);
            *waiting = (waiting_half){c.has_half, c.half};
            continue;
        }
        const urn_hat *hat = hats + (w.made & w.mask) / LANES;
        const int lane = (w.made & w.mask) % LANES;
        if (w.mask || isnan(at_mode)) at_mode = log_weight(hat, lane, hat->mode[lane]);
        w.x[w.made] = take_by_ratio(&c, good, bad, sample, hat, lane, at_mode);
    }
    return end_walk(&w);
}

typedef struct {
    urn_hat hat;
    vf64 at_mode, margin;
} ratio_constants;

INLINE vf64 v_log_weight(const urn_hat *hat, vf64 k) {
    return (v_log_factorial(k) + v_log_factorial(hat->scarce - k)) +
           (v_log_factorial(hat->n - k) + v_log_factorial(hat->others + k));
}

/* take_by_ratio's trial, for a vector of them. */
INLINE vf64 ratio_trial(const void *constants, size_t i, vf64 u, vf64 v, vmask *accepted, vmask *rejected) {
    const ratio_constants *with = constants;
    const urn_hat *hat = &with->hat;
    const vf64 x = hat->centre + hat->width * (v - 0.5) / u, floor = v_floor(x);
    const vf64 k = v_min(v_max(floor, 0.0), v_min(hat->n, hat->scarce));
    const vf64 excess = 2.0 * v_log(u) - (with->at_mode - v_log_weight(hat, k));
    const vmask clear = v_gt(u, 0.0) & ~v_near_whole(x, floor, 1e-11 + 1e-14 * (v_abs(x) + hat->centre));
    *accepted = clear & v_eq(k, floor) & v_lt(excess, -with->margin) & v_le(x, hat->end);
    *rejected = clear & (~v_eq(k, floor) | v_gt(excess, with->margin));
    return k;
}

/* For scalar parameters that take the ratio of uniforms. */
static size_t ratio_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    ratio_constants with;
    start_walk(&w, block, state, wanted, LCG_UNIFORMS);
    const double good = count_now(&w, 0), bad = count_now(&w, 1), sample = count_now(&w, 2);
    set_up_urn(&with.hat, VF(good), VF(bad), VF(sample));
    with.at_mode = v_log_weight(&with.hat, with.hat.mode), with.margin = VF(1e-9 + 2e-13 * (good + bad));
    walk_pairs(&w, false, ratio_trial, &with);
    FOR_MADE (&w, i) {
        const vf64 count = good > bad ? with.hat.n - v_load(w.x + i) : v_load(w.x + i);
        v_store(w.x + i, with.hat.n[0] < sample ? good - count : count);
    }
    return end_walk(&w);
}

static bool is_one_large_sample(const lcg_operand *param) {
    for (int j = 0; j < 3; j++)
        if (lcg_entry_count(param + j) > 1) return false;
    return !is_picked_singly(param[0].data->whole + param[1].data->whole, param[2].data->whole);
}

lcg_outcome walk_hypergeometric(lcg_source *source, lcg_progress *job) {
    if (LANES >= 4 && is_one_large_sample(((lcg_replay_job *)job)->param))
        return run_walks(source, job, ratio_walk);
    walk_state state;
    start_walks(&state, job), state.waiting = borrow_half(source);
    const lcg_outcome outcome = run_rounds(source, job, WALKS_AT_ONCE, hypergeometric_walk, &state);
    return_half(source, state.waiting);
    return outcome;
}

static lcg_number numpy_hypergeometric(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->hypergeometric(call->bitgen, p[0].whole, p[1].whole, p[2].whole));
}
ALGORITHM(numpy_hypergeometric, 3, walk_hypergeometric, arrange_counts_on_words);
