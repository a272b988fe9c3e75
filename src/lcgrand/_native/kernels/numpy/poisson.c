/* Poisson: products of uniforms for a mean below 10, and from there Hoermann's PTRS ("The transformed
 * rejection method for generating Poisson random variables", 1993), whose names and constants these are. */
#include "../rough_counts.h"
#include "poisson_step.h"
#include "walk.h"

static int64_t one_count(const lcg_replay_job *job, lcg_bitgen *bitgen) {
    return job->numpy->poisson(bitgen, scalar_param(job, 0));
}

typedef struct {
    const lcg_replay_job *job;
    double limit;   /* exp(-mean): the count is how many running products are above it */
    size_t factors; /* the most that are multiplied here; about one count in a hundred needs more */
} product_plan;

/* Finds the count that would start at every uniform, multiplying in NumPy's order, then hops along them. */
static size_t product_round(input_block *block, const void *context, size_t wanted) {
    enum { AT_ONCE = 4 };
    const product_plan plan = *(const product_plan *)context;
    const double mean = scalar_param(plan.job, 0);
    const size_t starts = least(least(wanted, LCG_BLOCK) * (mean + 1), LCG_BLOCK - plan.factors);
    const double *u = make_uniforms(block, starts + plan.factors);
    BUFFER(double, x, LCG_BLOCK);
    BUFFER(uint64_t, counts, LCG_BLOCK);
    for (size_t i = 0; i < starts; i += AT_ONCE * LANES) {
        vf64 product[AT_ONCE];
        vu64 count[AT_ONCE];
        UNROLLED (k, AT_ONCE) product[k] = VF(1.0), count[k] = (vu64){0};
        for (size_t j = 0; j < plan.factors; j++)
            UNROLLED (k, AT_ONCE) {
                product[k] *= v_load(u + i + k * LANES + j);
                count[k] = v_count(count[k], v_gt(product[k], plan.limit));
            }
        UNROLLED (k, AT_ONCE) v_store(counts + i + k * LANES, (vf64)count[k]);
    }
    size_t made = 0, place = 0;
    for (; place < starts && made < wanted; made++) {
        int64_t count = counts[place];
        if (rarely(count == (int64_t)plan.factors)) count = one_count(plan.job, replay_from(block, place));
        x[made] = count, place += count + 1;
    }
    block->used = place;
    return deliver_values(plan.job, x, made);
}

typedef struct {
    vf64 mean, log_mean, a, b, inverse_alpha, v_r;
} ptrs_plan;

INLINE ptrs_plan plan_ptrs(vf64 mean) {
    const vf64 b = PTRS_B(v_sqrt(mean));
    return (ptrs_plan){mean, v_log(mean), PTRS_A(b), b, PTRS_INVERSE_ALPHA(b), PTRS_V_R(b)};
}

/* Also gives us, the distance of u from 0 or 1. */
INLINE vf64 ptrs_candidate(const ptrs_plan *plan, vf64 u, vf64 *us, vmask *near_whole) {
    *us = 0.5 - v_abs(u - 0.5);
    const vf64 x = (2 * plan->a / *us + plan->b) * (u - 0.5) + plan->mean + 0.43, k = v_floor(x);
    *near_whole = v_near_whole(x, k, 1e-13 * plan->mean);
    return k;
}

INLINE vf64 ptrs_quick(const void *context, vf64 u, vf64 v, vmask *accepted) {
    const ptrs_plan *plan = context;
    vf64 us, k = ptrs_candidate(plan, u, &us, accepted);
    *accepted = ~*accepted & v_ge(us, 0.07) & v_le(v, plan->v_r);
    return k;
}

INLINE vf64 ptrs_full(const void *context, vf64 u, vf64 v) {
    const ptrs_plan *plan = context;
    vmask near_whole;
    vf64 us, k = ptrs_candidate(plan, u, &us, &near_whole);
    const vmask outside = v_lt(k, 0.0) | (v_lt(us, 0.013) & v_gt(v, us));
    const vf64 square = us * us, gain = k * plan->log_mean;
    const vf64 log_height = v_log(v * plan->inverse_alpha * square / v_fma(plan->b, square, plan->a));
    const vf64 excess = log_height - (gain - (plan->mean + LOG_SQRT_2PI) - v_log_factorial(v_max(k, 0.0)));
    /* Both sides are differences of terms as large as k log k. */
    const vf64 margin = v_fma(gain + plan->mean, 1e-14, 1e-9);
    return verdict(k, v_lt(excess, -margin), outside | v_gt(excess, margin), near_whole | v_eq(v * us, 0.0));
}

static size_t ptrs_round(input_block *block, const void *job, size_t wanted) {
    const ptrs_plan plan = plan_ptrs(VF(scalar_param(job, 0)));
    return trials_round(block, job, &plan, wanted, ptrs_quick, ptrs_full, one_count);
}

static lcg_outcome replay(lcg_source *source, lcg_progress *progress) {
    const lcg_replay_job *job = (lcg_replay_job *)progress;
    const double mean = scalar_param(job, 0), deviation = __builtin_sqrt(mean);
    if (mean < LEAST_PTRS_MEAN) {
        const product_plan plan = {job, job->numpy->exp(-mean), mean + 2.3 * deviation + 2};
        return run_rounds(source, progress, USUAL_ROUNDS, product_round, &plan);
    }
    return run_rounds(source, progress, USUAL_ROUNDS, ptrs_round, job);
}

/* The rest is for a mean for each value. */
typedef struct {
    walk *w;
    rough_trials trials;
    rough_hats hats;
    float_column v, v_r; /* v is 2 where `us` is too small for the quick test */
} ptrs_block;

/* The quick test accepts a few trials that the full one would not. */
INLINE void judge_ptrs(const void *context, const size_t *trial, const ptrdiff_t *value, verdicts *to) {
    const ptrs_block *with = context;
    judge_stored(false, &with->trials, &with->hats, trial, value, to);
    UNROLLED (j, SHIFTS) {
        const vfloats excess = floats_at(&with->v, trial[j]) - floats_at(&with->v_r, value[j]);
        to[j].accepted |= v32_less(excess, -1e-6f), to[j].rejected &= v32_less(1e-6f, excess);
    }
}

static bool numpy_accepts_ptrs(const void *context, size_t trial, size_t value) {
    return numpy_accepts_pair(((const ptrs_block *)context)->w, trial, value);
}

/* For means from 10 to MOST_ROUGH_MEAN, where every trial takes two uniforms. */
static void match_ptrs(walk *w) {
    ptrs_block with;
    BUFFER(double, bs, MOST_WALKED);
    const double *inputs = (const double *)w->block->inputs;
    const size_t pairs = w->block->count / 2;
    for (size_t i = 0; i < w->n; i += LANES) {
        const vf64 mean = v_param(w, 0, i), b = PTRS_B(v_sqrt(mean));
        store_poisson_hats(&with.hats, i, v_eq(0.0, 0.0), mean, PTRS_A(b), b, PTRS_INVERSE_ALPHA(b));
        v_store(bs + i, b), v_store_floats(with.v_r.of + i, PTRS_V_R(b));
    }
    for (size_t i = 0; i < pairs; i += LANES) {
        const vf64 low = v_load(inputs + 2 * i), high = v_load(inputs + 2 * i + LANES);
        const vf64 u = v_evens(low, high), v = v_odds(low, high), us = 0.5 - v_abs(u - 0.5);
        /* NumPy's quick rejection is a level that nothing could accept. */
        store_rough_trials(&with.trials, i, u, v_select(v_lt(us, 0.013) & v_gt(v, us), 1e20, v));
        v_store_floats(with.v.of + i, v_select(v_ge(us, 0.07), v, 2.0));
    }
    pad_columns(&with.trials, sizeof with.trials, pairs), pad_columns(&with.v, sizeof with.v, pairs);
    pad_columns(&with.hats, sizeof with.hats, w->n), pad_columns(&with.v_r, sizeof with.v_r, w->n);
    with.w = w;
    uint32_t accepted[MOST_WALKED + LANES32];
    take_pairs(w, accepted, match_trials(&with, judge_ptrs, numpy_accepts_ptrs, pairs, w->n, accepted), NULL);
    FOR_MADE (w, i) {
        const vf64 b = v_load(bs + i);
        vf64 unused;
        vmask near_whole;
        const vf64 k = ptrs_candidate(&(ptrs_plan){.mean = v_param(w, 0, i), .a = PTRS_A(b), .b = b},
                                      v_load(w->x + i), &unused, &near_whole);
        v_store(w->x + i, v_select(~near_whole & v_lt(k, 0x1p40), k, DOUBTFUL));
    }
}

static void take_steps(walk *w) {
    log_sums sums;
    sums.is_filled = false;
    FOR_STEPS (w, c, LCG_UNIFORMS) w->x[w->made] = take_poisson(&c, &sums, param_now(w, 0));
}

static vmask suits_matching(const walk *w, size_t i) {
    return v_ge(v_param(w, 0, i), (double)LEAST_PTRS_MEAN) & v_lt(v_param(w, 0, i), MOST_ROUGH_MEAN);
}

static size_t poisson_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk_of_one_kind(&w, block, state, wanted, suits_matching);
    if (CAN_MATCH && w.is_matched) match_ptrs(&w);
    if (!w.made) take_steps(&w);
    return end_walk(&w);
}
WALK_TASK(static, poisson)

/* Above this mean, a walk would be unsure of most counts. */
#define MOST_WALKED_MEAN 1e12

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->param[0] = lcg_parameter(plan, 0), job->form = LCG_AS_INT64;
    if (plan->varying || !lies_between(plan, 0, 0, MOST_COUNT)) job->progress.task = walk_poisson;
    return plan->range[0].least < MOST_WALKED_MEAN;
}

static lcg_number numpy_poisson(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->poisson(call->bitgen, p[0].real));
}
ALGORITHM(numpy_poisson, 1, replay, arrange);
