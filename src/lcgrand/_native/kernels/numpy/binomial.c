/* Binomial: inversion for a mean up to 30, and from there Kachitvichyanukul and Schmeiser's BTPE ("Binomial
 * random variate generation", 1988), whose names and constants these are. */
#include "../../draw/table.h"
#include "../own/table_search.h"
#include "binomial_step.h"
#include "../rough_counts.h"
#include "walk.h"

#define MOST_CELLS 2048

static int64_t one_count(const lcg_replay_job *job, lcg_bitgen *bitgen) {
    lcg_binomial_cache cache;
    cache.words[0] = 0;
    return job->numpy->binomial(bitgen, scalar_param(job, 1), scalar_param(job, 0), &cache);
}

/* NumPy subtracts each probability from the uniform in turn. A table of their sums agrees with that except
 * close to a sum, so each has a thin interval round it: entry 2 k is the count k, and odd entries are in
 * doubt.
 */
typedef struct {
    const lcg_replay_job *job;
    lcg_table table;
    double levels[2 * MOST_INVERTED];
    int32_t guide[MOST_CELLS + 1];
} inversion_plan;

static void tabulate(inversion_plan *plan, double n, double p, size_t draws) {
    /* NumPy's (1 - p)^n has been exp(n log(1 - p)), in which the rounding of 1 - p grows n-fold. */
    const double q = 1 - p, margin = 1e-12 + 4e-16 * n;
    /* NumPy starts again ten deviations above the mean. All from nine on is left in doubt. */
    const size_t last = least(n, n * p + 9 * __builtin_sqrt(n * p * q + 1));
    double chance = v_exp(n * v_log1m(VF(p)))[0], sum = 0, level = 0;
    for (size_t k = 0; k <= last; k++) {
        sum += chance, chance *= (n - k) * p / ((k + 1) * q);
        plan->levels[2 * k] = level = sum - margin > level ? sum - margin : level;
        plan->levels[2 * k + 1] = level = sum + margin < 1 ? sum + margin : 1;
    }
    plan->levels[2 * last + 1] = 1;
    plan->table = (lcg_table){.cumulative = plan->levels, .guide = plan->guide, .cells = 16};
    while (plan->table.cells < least(draws, MOST_CELLS)) plan->table.cells *= 2;
    lcg_build_guide(plan->levels, plan->table.cells, plan->guide);
}

static size_t inversion_round(input_block *block, const void *context, size_t wanted) {
    const inversion_plan *plan = context;
    const size_t n = least(wanted, LCG_BLOCK);
    const double *u = make_uniforms(block, n);
    BUFFER(double, x, LCG_BLOCK);
    BUFFER(int64_t, entry, LCG_BLOCK);
    search_table(&plan->table, u, n, 0, entry);
    v_store(entry + n, VF(0.0));
    vu64 seen = {0};
    for (size_t i = 0; i < n; i += LANES) {
        seen |= v_load_bits(entry + i);
        v_store(x + i, v_from_small(v_load_bits(entry + i) >> 1));
    }
    const bool doubt = v_any(v_lt_signed((vi64)(seen << 63), (vi64){0})); /* an odd entry */
    for (size_t i = 0; doubt && i < n; i++)
        if (entry[i] % 2) x[i] = ask_about_trial(block, plan->job, one_count, i, 1);
    block->used = n;
    return doubt ? deliver_without_gaps(plan->job, x, n) : deliver_values(plan->job, x, n);
}

typedef struct {
    vf64 n, mode, variance, log_odds, log_factorials_at_mode;
    vf64 x_m, x_l, x_r, c, lambda_l, lambda_r;
    vf64 p1, p2, p3, p4; /* the areas up to the triangle, the parallelograms, and each tail */
    vf64 tolerance;      /* of a candidate */
} btpe_plan;

INLINE btpe_plan plan_btpe(vf64 n, vf64 p) {
    binomial_constants hat;
    set_up_btpe(&hat, n, p);
    const vf64 x_m = hat.mode + 0.5, at_mode = v_log_factorial(hat.mode) + v_log_factorial(n - hat.mode);
    return (btpe_plan){.n = n,
                       .mode = hat.mode,
                       .variance = hat.variance,
                       .log_odds = hat.log_odds,
                       .log_factorials_at_mode = at_mode,
                       .x_m = x_m,
                       .x_l = x_m - hat.p1,
                       .x_r = x_m + hat.p1,
                       .c = hat.c,
                       .lambda_l = hat.lambda_l,
                       .lambda_r = hat.lambda_r,
                       .p1 = hat.p1,
                       .p2 = hat.p2,
                       .p3 = hat.p3,
                       .p4 = hat.p4,
                       .tolerance = 1e-11 + 1e-14 * (x_m + hat.p1)};
}

INLINE vf64 btpe_quick(const void *context, vf64 u, vf64 v, vmask *accepted) {
    const btpe_plan *plan = context;
    u *= plan->p4;
    const vf64 x = plan->x_m - plan->p1 * v + u, k = v_floor(x);
    *accepted = v_lt(u, plan->p1 - plan->tolerance) & ~v_near_whole(x, k, plan->tolerance);
    return k;
}

/* The least log height that is surely rejected, for a `sign` of 1, or the greatest surely accepted, for -1.
 */
INLINE vf64 btpe_threshold(const btpe_plan *plan, vf64 k, vf64 log_ratio, double sign) {
    const vf64 distance = v_abs(k - plan->mode);
    const vmask far = v_gt(distance, 20.0) & v_lt(distance, plan->variance / 2 - 1 + 1e-6);
    /* Far from the mode NumPy has two squeezes, and then Stirling's series, whose four corrections it has
     * not always given the right signs. */
    const vf64 inverse = 1 / plan->variance;
    const vf64 t = distance * distance * (-0.5 * inverse);
    const vf64 rho =
        distance * inverse * ((distance * (distance * (1.0 / 3) + 0.625) + 1.0 / 6) * inverse + 0.5);
    const vf64 corrections = 0.2 * (plan->n + 2) / ((k + 1.0) * (plan->n + 1 - k)) + 0.2 * inverse;
    const vf64 squeezed = v_clamp(log_ratio + sign * corrections, t - rho, t + rho);
    const vf64 outer = sign > 0 ? v_max(squeezed, log_ratio) : v_min(squeezed, log_ratio);
    return v_select(far, outer, log_ratio) + sign * (1e-9 + 2e-13 * plan->n);
}

INLINE vf64 btpe_full(const void *context, vf64 u, vf64 v) {
    const btpe_plan *plan = context;
    u *= plan->p4;
    const vmask middle = v_le(u, plan->p2), left = v_le(u, plan->p3);
    const vf64 lambda = v_select(left, plan->lambda_l, plan->lambda_r);
    const vf64 run = v_select(middle, u - plan->p1, v_log(v)) / v_select(middle, plan->c, lambda);
    const vf64 x = v_select(left, plan->x_l + run, plan->x_r - run), k = v_floor(x);
    const vf64 height = v_select(middle, v * plan->c + 1.0 - v_abs(plan->x_m - x) * (1 / plan->p1),
                                 v * (u - v_select(left, plan->p2, plan->p3)) * lambda);
    const vf64 inside = v_clamp(k, 0.0, plan->n);
    const vf64 log_ratio = v_fma(inside - plan->mode, plan->log_odds, plan->log_factorials_at_mode) -
                           v_log_factorial(inside) - v_log_factorial(plan->n - inside);
    const vf64 border = v_min(u - plan->p1, v_min(v_abs(u - plan->p2), v_abs(u - plan->p3)));
    /* A small height has lost digits to cancellation. */
    const vmask undecided = v_le(border, plan->tolerance) | v_near_whole(x, k, plan->tolerance) |
                            v_lt(height, 1e-4) | v_eq(v, 0.0);
    const vf64 log_height = v_log(height);
    return verdict(k, v_lt(log_height, btpe_threshold(plan, inside, log_ratio, -1)),
                   ~v_eq(k, inside) | v_gt(log_height, btpe_threshold(plan, inside, log_ratio, 1)),
                   undecided);
}

RARE void plan_scalars(btpe_plan *plan, double n, double p) { *plan = plan_btpe(VF(n), VF(p)); }

static size_t btpe_round(input_block *block, const void *job, size_t wanted) {
    btpe_plan made;
    plan_scalars(&made, scalar_param(job, 0), scalar_param(job, 1));
    const btpe_plan plan = made; /* a copy that no store can change */
    return trials_round(block, job, &plan, wanted, btpe_quick, btpe_full, one_count);
}

/* The job's parameters are n, as a double, and a p of at most 1/2. */
static lcg_outcome replay(lcg_source *source, lcg_progress *progress) {
    const lcg_replay_job *job = (lcg_replay_job *)progress;
    const double n = scalar_param(job, 0), p = scalar_param(job, 1);
    if (n * p <= MOST_INVERTED_MEAN) {
        inversion_plan plan;
        plan.job = job;
        tabulate(&plan, n, p, progress->total);
        return run_rounds(source, progress, USUAL_ROUNDS, inversion_round, &plan);
    }
    return run_rounds(source, progress, USUAL_ROUNDS, btpe_round, job);
}

/* Whether the algorithm draws a uniform where n or p is 0, as RandomState's does. */
static bool draws_for_nothing(const walk *w) {
    static const lcg_number zero = {0};
    const lcg_entries params[LCG_MAX_PARAMS] = {{&zero, 0}, {&zero, 0}};
    scalar_value(w, params, 0);
    return w->block->used;
}

/* The rest is for an n and a p for each value, where the job's parameters are the algorithm's own. A round is
 * short, so that its constants stay in the L1 cache. */
#define AT_ONCE 192

INLINE vf64 v_trials(const walk *w, size_t i) { return v_from_small((vu64)v_param(w, 0, i)); }
INLINE vf64 v_smaller_chance(const walk *w, size_t i) {
    return v_min(v_param(w, 1, i), 1.0 - v_param(w, 1, i));
}
INLINE vmask is_inverted(const walk *w, size_t i) {
    return v_le(v_trials(w, i) * v_smaller_chance(w, i), (double)MOST_INVERTED_MEAN);
}

typedef struct {
    walk *w;
    struct {
        float_column u, v, log_v;
    } trials;
    struct {
        float_column p1, p2, p3, p4, c, lambda_l, lambda_r;
        float_column distance, mean, other_mean; /* as in a rough_hat, counting from the mode */
        float_column at_mode;                    /* the deviance there */
        float_column leeway;                     /* of NumPy's test, far from the mode */
    } hats;
} btpe_block;

/* Where the trials fall on the hat: the candidate less the mode, and its height. `to` accepts the triangle,
 * and the result has the other lanes whose part of the hat and whose candidate are sure. */
INLINE unsigned place_on_hat(const btpe_block *with, size_t trial, ptrdiff_t value, vfloats *steps,
                             vfloats *height, verdicts *to) {
#define HAT(name) floats_at(&with->hats.name, value)
    const vfloats u = floats_at(&with->trials.u, trial) * HAT(p4), v = floats_at(&with->trials.v, trial);
    const vfloats past_p1 = u - HAT(p1), past_p2 = u - HAT(p2), past_p3 = u - HAT(p3),
                  error = HAT(p4) * 3e-7f;
    const vfloats lambda = v32_by_sign(past_p3, HAT(lambda_l), HAT(lambda_r));
    const vfloats run = v32_by_sign(past_p2, past_p1, floats_at(&with->trials.log_v, trial)) /
                        v32_by_sign(past_p2, HAT(c), lambda);
    const vfloats x = v32_by_sign(past_p3, run - HAT(p1), HAT(p1) - run);
    *steps = (x + FLOAT_ROUNDER) - FLOAT_ROUNDER;
    *height = v32_by_sign(past_p2, v32_fma(v, HAT(c), 1.0f) - v32_abs(x) / HAT(p1),
                          v * lambda * v32_by_sign(past_p3, past_p2, past_p3));
    to->accepted = v32_less(past_p1, -error);
    const vfloats border = v32_min(past_p1, v32_min(v32_abs(past_p2), v32_abs(past_p3)));
    /* Dividing by c, which is above 1/8, magnifies the error of u. */
    const vfloats doubt = v32_fma(v32_abs(run), 5e-7f, v32_fma(error, 9.0f, v32_abs(x - *steps)));
    return v32_less(error, border) & v32_less(doubt, 0.5f);
}

INLINE void judge_btpe(const void *context, const size_t *trial, const ptrdiff_t *values, verdicts *to) {
    const btpe_block *with = context;
    vfloats steps[SHIFTS], height[SHIFTS], fall[SHIFTS], margin[SHIFTS];
    unsigned is_sure[SHIFTS], possible[SHIFTS];
    UNROLLED (j, SHIFTS) is_sure[j] = place_on_hat(with, trial[j], values[j], steps + j, height + j, to + j);
    UNROLLED (j, SHIFTS) {
        const ptrdiff_t value = values[j];
        const vfloats at_mode = HAT(distance), distance = steps[j] + at_mode;
        possible[j] = v32_less(-HAT(mean), distance) & v32_less(distance, HAT(other_mean));
        margin[j] = v32_by_sign(20.5f - v32_abs(steps[j]), HAT(leeway), VFLOATS(0.0f)) + STIRLING_MARGIN;
        fall[j] = rough_deviance(distance, HAT(mean), margin + j) +
                  rough_deviance(-distance, HAT(other_mean), margin + j) - HAT(at_mode);
    }
    UNROLLED (j, SHIFTS) {
        /* The height is off by less than 2e-5, so that a ratio of chances below it accepts nothing. */
        const vfloats low = v32_exp(-v32_min(fall[j] - margin[j], 30.0f)),
                      least = low * v32_fma(margin[j], -2.0f, 1.0f);
        to[j].accepted |= is_sure[j] & possible[j] & v32_less(height[j] + 2e-5f, least);
        to[j].rejected =
            is_sure[j] & v32_less(2e-5f, height[j]) & (~possible[j] | v32_less(low, height[j] - 2e-5f));
    }
}

static bool numpy_accepts_btpe(const void *context, size_t trial, size_t value) {
    return numpy_accepts_pair(((const btpe_block *)context)->w, trial, value);
}

/* For values that are all BTPE's, so that every trial takes two uniforms. */
static void match_btpe(walk *w) {
    btpe_block with;
    binomial_constants hats[AT_ONCE / LANES + 1];
    const double *inputs = (const double *)w->block->inputs;
    const size_t pairs = w->block->count / 2;
    for (size_t i = 0; i < w->n; i += LANES) {
        binomial_constants *hat = hats + i / LANES;
        const vf64 n = v_trials(w, i), p = v_smaller_chance(w, i);
        set_up_hat(hat, n, p);
#define STORE(name, x) v_store_floats(with.hats.name.of + i, x)
        STORE(p1, hat->p1), STORE(p2, hat->p2), STORE(p3, hat->p3), STORE(p4, hat->p4), STORE(c, hat->c);
        STORE(lambda_l, hat->lambda_l), STORE(lambda_r, hat->lambda_r);
        const vf64 mean = (n + 1.0) * p, inverse = 1.0 / (mean * (1.0 - p));
        const vf64 distance = (hat->mode + 0.5 - mean) + inverse * (1.0 - 2.0 * p) * (1.0 / 24);
        STORE(distance, distance), STORE(mean, mean), STORE(other_mean, n + 1.0 - mean);
        STORE(at_mode, 0.5 * distance * distance * inverse), STORE(leeway, 0.8 * inverse);
    }
    for (size_t i = 0; i < pairs; i += LANES) {
        const vf64 low = v_load(inputs + 2 * i), high = v_load(inputs + 2 * i + LANES), v = v_odds(low, high);
        v_store_floats(with.trials.u.of + i, v_select(v_gt(v, 1e-9), v_evens(low, high), DOUBTFUL));
        v_store_floats(with.trials.v.of + i, v), v_store_floats(with.trials.log_v.of + i, v_short_log(v));
    }
    pad_columns(&with.trials, sizeof with.trials, pairs), pad_columns(&with.hats, sizeof with.hats, w->n);
    with.w = w;
    uint32_t accepted[MOST_WALKED + LANES32];
    BUFFER(double, seconds, MOST_WALKED);
    take_pairs(w, accepted, match_trials(&with, judge_btpe, numpy_accepts_btpe, pairs, w->n, accepted),
               seconds);
    FOR_MADE (w, i) {
        const binomial_constants *hat = hats + i / LANES;
        const vf64 u = v_load(w->x + i) * hat->p4, v = v_load(seconds + i), x_m = hat->mode + 0.5;
        const vmask middle = v_le(u, hat->p2), left = v_le(u, hat->p3);
        const vf64 run = v_select(middle, u - hat->p1, v_log(v)) /
                         v_select(middle, hat->c, v_select(left, hat->lambda_l, hat->lambda_r));
        const vf64 x =
            x_m + v_select(v_le(u, hat->p1), u - hat->p1 * v, v_select(left, run - hat->p1, hat->p1 - run));
        const vf64 border = v_min(v_abs(u - hat->p1), v_min(v_abs(u - hat->p2), v_abs(u - hat->p3)));
        const vf64 k = v_floor(x), tolerance = 1e-11 + 2e-14 * x_m;
        v_store(w->x + i, v_select(v_gt(border, tolerance) & v_gt(v, 0.0) & ~v_near_whole(x, k, tolerance), k,
                                   DOUBTFUL));
    }
}

/* take_by_inversion for a vector of values, whose uniforms are in w->x. It keeps the other lanes. */
INLINE void invert_vector(walk *w, size_t i, vmask inverted) {
    const vf64 n = v_trials(w, i), margin = 1e-12 + 4e-16 * n;
    binomial_constants with;
    set_up_inversion(&with, n, v_smaller_chance(w, i));
    const vf64 u = v_select(inverted, v_load(w->x + i), 0.0), top = (n + 1.0) * with.odds;
    vf64 chance = with.chance_of_none, left = u - chance, nearest = VF(1.0);
    vu64 count = {0};
    vmask beyond = v_gt(left, 0.0);
    for (int k = 0; k < MOST_INVERTED && v_any(beyond);)
        UNROLLED (twice, 2) {
            nearest = v_min(nearest, v_abs(left)), count = v_count(count, beyond);
            chance *= v_fma(top, INVERSE_OF_NEXT[k], -with.odds), left -= chance, k++;
            beyond &= v_gt(left, 0.0);
        }
    const vf64 k = v_from_small(count);
    const vmask clear = ~beyond & v_le(k, with.last) & v_gt(v_min(nearest, v_abs(left)), margin);
    v_store(w->x + i, v_select(inverted, v_select(clear, k, DOUBTFUL), v_load(w->x + i)));
}

/* An inversion takes one uniform, so the step need only keep that for a vector pass. */
static void walk_by_steps(walk *w) {
    binomial_constants with[AT_ONCE / LANES + 2];
    const bool always_draws = draws_for_nothing(w);
    FOR_SET_UP (w, i)
        if (!v_all(is_inverted(w, i))) set_up_btpe(with + i / LANES, v_trials(w, i), v_smaller_chance(w, i));
    FOR_STEPS (w, c, LCG_UNIFORMS) {
        const size_t i = w->made & w->mask;
        const double n = count_now(w, 0), p = param_now(w, 1);
        if (n * (p < 1 - p ? p : 1 - p) <= MOST_INVERTED_MEAN) {
            w->x[w->made] = take_uniform(&c);
            c.place -= (n * p == 0) & !always_draws; /* any uniform gives 0 */
        } else {
            w->x[w->made] = take_by_btpe(&c, n, with + i / LANES, i % LANES);
        }
    }
    pad(w->x, w->made);
    FOR_MADE (w, i)
        if (v_any(is_inverted(w, i))) invert_vector(w, i, is_inverted(w, i));
}

static vmask suits_matching(const walk *w, size_t i) {
    return ~(is_inverted(w, i) | v_ge(v_trials(w, i), MOST_COUNT));
}

static size_t binomial_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk_of_one_kind(&w, block, state, least(wanted, AT_ONCE), suits_matching);
    if (CAN_MATCH && w.is_matched) match_btpe(&w);
    if (!w.made) walk_by_steps(&w);
    FOR_MADE (&w, i) {
        const vf64 k = v_load(w.x + i);
        v_store(w.x + i, v_select(v_gt(v_param(&w, 1, i), 0.5), v_trials(&w, i) - k, k));
    }
    return end_walk(&w);
}
WALK_TASK(static, binomial)

/* Above this n, a walk would be unsure of most counts. */
#define MOST_WALKED_TRIALS 1e12

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    static const lcg_number minus_one = {-1};
    job->form = LCG_AS_INT64;
    if (plan->varying || !lies_between(plan, 0, 0, MOST_COUNT) || !lies_between(plan, 1, 0, 1)) {
        job->progress.task = walk_binomial;
        take_parameters(plan, job);
        return plan->range[0].greatest < MOST_WALKED_TRIALS;
    }
    const double n = plan->scalar[0].whole, chance = plan->scalar[1].real,
                 p = chance > 0.5 ? 1 - chance : chance;
    job->derived[0].real = n, job->derived[1].real = p;
    for (int j = 0; j < 2; j++) job->param[j] = lcg_scalar_operand(job->derived + j);
    if (chance > 0.5) { /* NumPy then counts the failures, and subtracts them from n. */
        job->loc = job->param[0];
        job->scale = lcg_scalar_operand(&minus_one);
    }
    if (n * p <= MOST_INVERTED_MEAN) return true;
    btpe_plan hat;
    plan_scalars(&hat, n, p);
    return !isnan(hat.p4[0]);
}

static lcg_number numpy_binomial(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->binomial(call->bitgen, p[1].real, p[0].whole, &call->binomial));
}
ALGORITHM(numpy_binomial, 2, replay, arrange);
