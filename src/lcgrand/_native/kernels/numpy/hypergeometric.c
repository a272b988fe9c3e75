/* The hypergeometric. hypergeometric_step.h describes the methods. */
#include "hypergeometric_step.h"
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

lcg_outcome walk_hypergeometric(lcg_source *source, lcg_progress *job) {
    walk_state state = {(const lcg_replay_job *)job, .inputs_per_value = 3, .waiting = borrow_half(source)};
    const lcg_outcome outcome = run_rounds(source, job, WALKS_AT_ONCE, hypergeometric_walk, &state);
    return_half(source, state.waiting);
    return outcome;
}

static lcg_number numpy_hypergeometric(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->hypergeometric(call->bitgen, p[0].whole, p[1].whole, p[2].whole));
}
ALGORITHM(numpy_hypergeometric, 3, walk_hypergeometric, arrange_counts_on_words);
