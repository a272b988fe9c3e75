/* RandomState's geometric: a search for p from 1/3 up, and below that ceil(log(1 - u) / log(1 - p)). */
#include "../../math/log.h"
#include "reader.h"

#define LEAST_SEARCHED (1.0 / 3)

static int64_t geometric_of(double u, double p) {
    if (p < LEAST_SEARCHED) {
        /* If 1 - p rounds to 1 this is not finite, and NumPy gives whatever the CPU's conversion makes of it.
         */
        const double count = ceil(log1p(-u) / log(1 - p));
#ifdef __x86_64__
        return isfinite(count) ? (int64_t)count : INT64_MIN;
#else
        return isnan(count) ? 0 : isinf(count) ? INT64_MIN : (int64_t)count;
#endif
    }
    int64_t count = 1;
    for (double term = p, sum = p; u > sum; count++) {
        term *= 1 - p;
        if (term == 0) break; /* the sum has rounded to less than u, where NumPy never ends */
        sum += term;
    }
    return count;
}

/* Both ways give the formula's count, unless the quotient is close to a whole number. */
static size_t run_round(input_block *block, const void *context, size_t wanted) {
    const lcg_replay_job *job = context;
    const size_t n = block->used = least(wanted, LCG_BLOCK);
    const double *u = make_uniforms(block, n);
    BUFFER(double, copy, LCG_BLOCK);
    BUFFER(int64_t, counts, LCG_BLOCK);
    const entries p = read_operand(&job->param[0], job->progress.done, n, copy);
    vf64 inverse = {0};
    for (size_t i = 0; i < n; i += LANES) {
        if (p.mask || i == 0) inverse = 1.0 / v_log(v_max(1.0 - v_entries(p, i), 0x1p-1000));
        const vf64 rest = 1.0 - v_load(u + i), x = v_log(rest) * inverse, below = v_floor(x);
        /* The search's sums are rounded by up to 1e-14, which matters more as u nears 1. */
        const vf64 distance = 0.5 - v_abs(x - below - 0.5);
        const vmask clear = v_gt(distance * rest, v_fma(x * rest, 1e-14, 1e-13));
        v_store(counts + i, (vf64)v_to_int(below + 1.0));
        for (unsigned close = ~v_bits(clear) & ALL_LANES; rarely(close); close &= close - 1) {
            const size_t k = i + __builtin_ctz(close);
            counts[k] = geometric_of(u[k], p.data[k & p.mask]);
        }
    }
    memcpy((int64_t *)job->out + job->progress.done, counts, n * sizeof *counts);
    return n;
}

static lcg_outcome replay(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, run_round, job);
}

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->param[0] = lcg_parameter(plan, 0);
    return true;
}

static lcg_number legacy_geometric(lcg_call *call, const lcg_number *p) {
    return whole(geometric_of(next_uniform(call->bitgen), p[0].real));
}
ALGORITHM(legacy_geometric, 1, replay, arrange);
