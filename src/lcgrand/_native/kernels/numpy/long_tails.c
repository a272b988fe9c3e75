/* The geometric, the logarithmic series and Zipf. Each count is the floor of a formula, so the C library's
 * last bit matters only where that formula is close to a whole number. */
#include "../../math/exp.h"
#include "guesses.h"
#include "pairs.h"
#include "walks.h"

/* The floor of x, or DOUBTFUL if x is within `tolerance` of a whole number or is not a number. */
INLINE vf64 sure_floor(vf64 x, vf64 tolerance) {
    const vf64 k = v_floor(x);
    return v_select(v_lt(v_abs(x - k - 0.5), 0.5 - tolerance), k, DOUBTFUL);
}

/* From this chance on NumPy adds up the chances until they pass a uniform. Below, it scales an exponential.
 */
#define LEAST_SEARCHED_CHANCE (1.0 / 3)

/* Below this chance, most counts would be too large to be sure of. */
#define LEAST_CHANCE 1e-13

/* Each input is a uniform or an exponential, as the value's chance has it. */
static size_t end_geometric(walk *w, const double *inputs) {
    BUFFER(double, inverse_rates, MOST_WALKED);
    FOR_SET_UP (w, i) v_store(inverse_rates + i, -1.0 / v_log1m(v_min(v_param(w, 0, i), 1 - 0x1p-53)));
    FOR_MADE (w, i) {
        const vf64 input = v_load(inputs + i), inverse = v_load(inverse_rates + (i & w->mask));
        const vmask searched = v_ge(v_param(w, 0, i), LEAST_SEARCHED_CHANCE);
        if (!v_any(searched)) {
            v_store(w->x + i, sure_floor(input * inverse, input * inverse * 3e-15) + 1.0);
            continue;
        }
        /* NumPy's sum is good to 1e-14, which is that over 1 - u in the exponential, and the rate is over
         * 0.4. */
        const vf64 x = v_select(searched, -v_log(1.0 - input), input) * inverse;
        const vf64 tolerance = v_select(searched, v_select(v_lt(input, 1 - 1e-6), 1e-7, 1.0), x * 3e-15);
        v_store(w->x + i, sure_floor(x, tolerance) + 1.0);
    }
    return end_walk(w);
}

static size_t searched_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    return end_geometric(&w, start_formula(&w, block, state, wanted));
}
WALK_TASK(static, searched)

INLINE vmask guess_geometric(walk *w, size_t i, size_t place, void *unused) {
    const value_words words = words_of(w, place, 1);
    const vmask searched = v_ge(v_param(w, 0, i), LEAST_SEARCHED_CHANCE);
    vmask hit = ALL_SURE;
    v_store(w->x + i, v_select(searched, v_uniform((vu64)words.column[0]),
                               ziggurat_at(LCG_EXPONENTIAL, &words, 0, &hit)));
    return searched | hit;
}

static size_t geometric_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    FOR_STEPS (&w, c, LCG_WORDS) {
        if (!take_guesses(&w, &c, 1, guess_geometric, NULL)) break;
        w.x[w.made] = param_now(&w, 0) < LEAST_SEARCHED_CHANCE ? take_exponential(&c) : take_uniform(&c);
    }
    pad(w.x, w.made);
    return end_geometric(&w, w.x);
}
WALK_TASK(static, geometric)

static bool arrange_geometric(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    const bool on_words = arrange_counts_on_words(plan, source, job);
    if (plan->range[0].least < LEAST_SEARCHED_CHANCE) return on_words && plan->range[0].least > LEAST_CHANCE;
    job->progress.task = walk_searched;
    return true;
}

static lcg_number numpy_geometric(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->geometric(call->bitgen, p[0].real));
}
ALGORITHM(numpy_geometric, 1, walk_geometric, arrange_geometric);

/* Kemp's method LK ("Efficient generation of logarithmically distributed pseudo-random variables", 1981). A
 * uniform v of p or more gives 1. Any other takes a second, u, and gives 1 + log v / log q rounded down,
 * where q = 1 - (1 - p)^u. */
static size_t logseries_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, us, MOST_WALKED);
    BUFFER(double, vs, MOST_WALKED);
    BUFFER(double, ps, MOST_WALKED);
    uint16_t at[MOST_WALKED + 1];
    start_walk(&w, block, state, wanted, LCG_UNIFORMS);
    const double *inputs = (const double *)block->inputs;
    size_t count = 0, made = 0, place = 0;
    for (; made < w.n && place + 1 < block->count; made++) {
        const bool takes_two = inputs[place] < w.param[0][made];
        vs[count] = inputs[place], us[count] = inputs[place + 1], ps[count] = w.param[0][made],
        at[count] = made;
        count += takes_two, place += 1 + takes_two;
        w.x[made] = 1, w.ends[made] = place;
    }
    w.made = made, w.place = place;
    pad(us, count), pad(vs, count), pad(ps, count);
    for (size_t i = 0; i < count; i += LANES)
        v_store(us + i, -v_expm1(v_log1m(v_load(ps + i)) * v_load(us + i)));
    for (size_t i = 0; i < count; i += LANES) {
        const vf64 q = v_load(us + i), v = v_load(vs + i), inverse = 1.0 / v_log(q), x = v_log(v) * inverse;
        /* The rounding of q counts for more in its logarithm as it nears 1. RandomState makes q by a
         * subtraction from 1, so that it counts for more near 0 too. */
        const vf64 k = sure_floor(x, (x + 1.0) * (1.0 - inverse / q) * 4e-15) + 1.0;
        v_store(us + i, v_select(v_gt(v_min(q, v), 1e-300), k, DOUBTFUL));
    }
    for (size_t i = 0; i < count; i++) w.x[at[i]] = us[i];
    return end_walk(&w);
}
WALK_TASK(extern, logseries)

static bool arrange_logseries(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return arrange_on_uniforms(plan, source, job);
}

static lcg_number numpy_logseries(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->logseries(call->bitgen, p[0].real));
}
ALGORITHM(numpy_logseries, 1, walk_logseries, arrange_logseries);

/* Devroye's rejection from a Pareto ("Non-uniform random variate generation", 1986, section X.6). With the
 * shape s = a - 1, the candidate k passes if v k (1 - (1 + 1 / k)^-s) <= 1 - 2^-s. */
typedef struct {
    BUFFER(double, shape, MOST_WALKED);
    BUFFER(double, inverse, MOST_WALKED);
    BUFFER(double, cut, MOST_WALKED);   /* the least level of the Pareto's survival function */
    BUFFER(double, bound, MOST_WALKED); /* 1 - 2^-s */
} zipf_constants;

INLINE vf64 zipf_trial(const void *constants, size_t i, vf64 u, vf64 v, vmask *accepted, vmask *rejected) {
    const zipf_constants *with = constants;
    const vf64 shape = v_load(with->shape + i), inverse = v_load(with->inverse + i);
    const vf64 log_x = -v_log(u * v_load(with->cut + i) + (1.0 - u)) * inverse, x = v_exp(v_min(log_x, 50.0));
    const vf64 k = sure_floor(x, x * (log_x + inverse + 1.0) * 2e-15);
    const vf64 excess = -v * k * v_expm1(-shape * v_log1p(1.0 / k)) - v_load(with->bound + i);
    /* NumPy rounds 1 + 1 / k and its power, and then subtracts 1. */
    const vf64 margin = k * (shape + 4.0) * 1e-15 + 1e-14;
    *accepted = v_lt(excess, -margin);
    *rejected = v_gt(excess, margin) | v_gt(log_x - inverse * 1e-14, 63.001 * LN2);
    return k;
}

static size_t zipf_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    zipf_constants with;
    start_walk(&w, block, state, wanted, LCG_UNIFORMS);
    FOR_SET_UP (&w, i) {
        const vf64 shape = v_param(&w, 0, i) - 1.0;
        const vf64 cut = v_exp(v_max(shape * (-63 * LN2), -200.0));
        v_store(with.shape + i, shape), v_store(with.inverse + i, 1.0 / shape);
        v_store(with.cut + i, w.job->numpy->zipf_is_cut ? cut : VF(0.0));
        v_store(with.bound + i, -v_expm1(shape * -LN2));
    }
    walk_pairs(&w, false, zipf_trial, &with);
    return end_walk(&w);
}
WALK_TASK(extern, zipf)

static bool arrange_zipf(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return arrange_logseries(plan, source, job) && plan->range[0].greatest < MOST_ZIPF_EXPONENT;
}

static lcg_number numpy_zipf(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->zipf(call->bitgen, p[0].real));
}
ALGORITHM(numpy_zipf, 1, walk_zipf, arrange_zipf);
