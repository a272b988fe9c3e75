/* The route that makes one value at a time, often by NumPy's own C function. */
#include "algorithm.h"
#include "blocks.h"
#include "guard.h"

#define VALUES_IN_SLICE (1 << 16)

static __attribute__((noinline)) lcg_outcome run_slice(lcg_source *source, lcg_plan *plan,
                                                       const lcg_algorithm *algorithm, lcg_call *call) {
    lcg_progress *progress = &plan->progress;
    lcg_number copies[LCG_MAX_PARAMS][LCG_VARYING_BLOCK], values[LCG_VARYING_BLOCK];
    lcg_entries params[LCG_MAX_PARAMS];
    lcg_guard guard;
    for (const size_t end = progress->done + lcg_slice(progress, VALUES_IN_SLICE); progress->done < end;) {
        const size_t first = progress->done, n = lcg_slice(progress, LCG_VARYING_BLOCK);
        for (int j = 0; j < algorithm->params; j++) {
            params[j] = (lcg_entries){plan->scalar + j, 0};
            if (plan->varying >> j & 1)
                params[j] = (lcg_entries){lcg_read_operand(plan->array + j, first, n, copies[j]), SIZE_MAX};
        }
        const bool in_place = plan->out_type == LCG_OUT_64;
        call->bitgen = lcg_guarded(source, &guard, n);
        algorithm->loop(call, params, n, in_place ? (lcg_number *)plan->out + first : values);
        if (guard.failed) return LCG_STALLED;
        if (!in_place) lcg_store(plan, &values->real, first, n);
        progress->done += n;
    }
    return lcg_outcome_of(progress);
}

lcg_outcome lcg_run_scalar_loop(lcg_source *source, lcg_progress *progress) {
    lcg_plan *plan = (lcg_plan *)progress;
    const lcg_algorithm *algorithm = lcg_active->for_few->algorithms[plan->method->algorithm];
    lcg_call call;
    call.bitgen = &source->bitgen, call.fused = plan->fused, call.spare = source->spare;
    call.numpy = &lcg_numpy, call.binomial.words[0] = 0;
    /* A short call with scalar parameters, on a stream that cannot stall, needs no buffers and no guard. */
    if (progress->total > LCG_VARYING_BLOCK || plan->varying || plan->out_type != LCG_OUT_64 ||
        !source->is_sound)
        return run_slice(source, plan, algorithm, &call);
    lcg_entries params[LCG_MAX_PARAMS];
    for (int j = 0; j < LCG_MAX_PARAMS; j++) params[j] = (lcg_entries){plan->scalar + j, 0};
    algorithm->loop(&call, params, progress->done = progress->total, plan->out);
    return LCG_FINISHED;
}
