/* NumPy's uniform on an interval: low + (high - low) u. */
#include "values.h"

static size_t run_round(input_block *block, const void *job, size_t wanted) {
    const size_t n = block->used = least(wanted, LCG_BLOCK);
    return deliver_values(job, make_uniforms(block, n), n);
}

static lcg_outcome replay(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, run_round, job);
}

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    take_loc_and_scale(plan, job);
    job->scale_is_high = true;
    return true;
}

static lcg_number numpy_uniform(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->uniform(call->bitgen, p[0].real, p[1].real - p[0].real));
}
ALGORITHM(numpy_uniform, 2, replay, arrange);
