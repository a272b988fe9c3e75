/* The distributions that are made from gammas, for any shapes. gamma.c is quicker where all are above 1. */
#include "../../math/exp.h"
#include "gamma_step.h"
#include "guesses.h"
#include "pairs.h"
#include "poisson_step.h"
#include "walks.h"

/* The shape is `to_shape` times the first parameter. */
static size_t scaled_walk(input_block *block, const void *state, size_t wanted, double to_shape,
                          double scale) {
    walk w;
    gammas g;
    g.small = 0;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    slopes known;
    set_up_slopes(&w, 0, 0, to_shape, &known);
    FOR_STEPS (&w, c, LCG_WORDS)
        take_gamma(&c, to_shape * param_now(&w, 0), slope_now(&w, &known), &g, w.made);
    finish_gammas(&w, &g);
    return end_scaled(&w, g.x, scale);
}

static size_t gamma_walk(input_block *block, const void *state, size_t wanted) {
    return scaled_walk(block, state, wanted, 1, 1);
}
WALK_TASK(extern, gamma)

static size_t chisquare_walk(input_block *block, const void *state, size_t wanted) {
    return scaled_walk(block, state, wanted, 0.5, 2);
}
WALK_TASK(extern, chisquare)

static size_t t_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    gammas g;
    g.small = 0;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    slopes known;
    set_up_slopes(&w, 0, 0, 0.5, &known);
    FOR_STEPS (&w, c, LCG_WORDS) {
        w.x[w.made] = take_normal(&c);
        take_gamma(&c, param_now(&w, 0) / 2, slope_now(&w, &known), &g, w.made);
    }
    finish_gammas(&w, &g), pad(w.x, w.made);
    FOR_MADE (&w, i)
        v_store(w.x + i, v_sqrt(v_param(&w, 0, i) * 0.5) * v_load(w.x + i) / v_sqrt(v_load(g.x + i)));
    return end_walk(&w);
}
WALK_TASK(extern, t)

/* A beta with both shapes up to 1 is Johnk's: x / (x + y), where x = u^(1 / a) and y = v^(1 / b), given that
 * their sum is at most 1. NumPy's versions differ where a power underflows, so it is asked about those. */
#define LEAST_LOG_POWER -700.0

/* Leaves the two powers as the value's gammas. */
INLINE void take_johnk(cursor *c, double a, double b, double *x, double *y) {
    do {
        *x = pow(take_uniform(c), 1 / a);
        *y = pow(take_uniform(c), 1 / b);
    } while (*x + *y > 1);
    if (*x == 0 || *y == 0 || a + b < 1e-50) *x = *y = give_up(c);
}

/* Two gammas for each value, with the slopes of their shapes. */
typedef struct {
    gammas g[2];
    slopes known[2];
} gamma_pair;

/* Stores gamma j of the values from i on. */
INLINE void guess_gamma(const walk *w, gamma_pair *to, int j, size_t i, vf64 shape, const value_words *words,
                        int place, vmask *sure) {
    v_store(to->g[j].x + i,
            gamma_at(words, place, shape - 1.0 / 3, v_load(to->known[j].of + (i & w->mask)), sure));
}

/* For a first shape of 1, which is an exponential. */
INLINE vmask guess_beta(walk *w, size_t i, size_t place, void *context) {
    gamma_pair *two = context;
    const value_words words = words_of(w, place, 3);
    vmask sure = ALL_SURE;
    v_store(two->g[0].x + i, ziggurat_at(LCG_EXPONENTIAL, &words, 0, &sure));
    guess_gamma(w, two, 1, i, v_param(w, 1, i), &words, 1, &sure);
    return sure;
}

static size_t beta_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    gamma_pair two;
    gammas *g = two.g;
    slopes *known = two.known;
    g[0].small = g[1].small = 0;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    set_up_slopes(&w, 0, 0, 1, known);
    const bool guesses =
        set_up_slopes(&w, 1, 0, 1, known + 1) && lcg_entry_count(w.job->param) == 1 && param_now(&w, 0) == 1;
    FOR_STEPS (&w, c, LCG_WORDS) {
        if (guesses && !take_guesses(&w, &c, 3, guess_beta, &two)) break;
        const double a = param_now(&w, 0), b = param_now(&w, 1);
        if (a <= 1 && b <= 1)
            take_johnk(&c, a, b, g[0].x + w.made, g[1].x + w.made);
        else
            UNROLLED (j, 2) take_gamma(&c, j ? b : a, slope_now(&w, known + j), g + j, w.made);
    }
    finish_gammas(&w, g), finish_gammas(&w, g + 1);
    FOR_MADE (&w, i) v_store(w.x + i, v_load(g[0].x + i) / (v_load(g[0].x + i) + v_load(g[1].x + i)));
    return end_walk(&w);
}
WALK_TASK(extern, beta)

typedef struct {
    BUFFER(double, of[2], MOST_WALKED);
} exponents;

INLINE vf64 johnk_trial(const void *constants, size_t i, vf64 u, vf64 v, vmask *accepted, vmask *rejected) {
    const exponents *inverse = constants;
    const vf64 log_x = v_short_log(u) * v_load(inverse->of[0] + i);
    const vf64 log_y = v_short_log(v) * v_load(inverse->of[1] + i);
    const vf64 sum = v_short_exp(v_max(log_x, -40.0)) + v_short_exp(v_max(log_y, -40.0));
    const vmask usual = v_gt(v_min(log_x, log_y), LEAST_LOG_POWER) & v_gt(u * v, 0.0);
    *accepted = usual & v_lt(sum, 1 - 1e-8), *rejected = usual & v_gt(sum, 1 + 1e-8);
    return u;
}

/* For a call whose every value is Johnk's. */
static size_t johnk_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    exponents inverse;
    BUFFER(double, y, MOST_WALKED);
    start_walk(&w, block, state, wanted, LCG_UNIFORMS);
    for (size_t i = 0; i < w.n + LANES; i += LANES)
        UNROLLED (j, 2) v_store(inverse.of[j] + i, 1.0 / v_param(&w, j, i));
    walk_pairs(&w, false, johnk_trial, &inverse);
    for (size_t i = 0; i < w.made; i++)
        y[i] = ((const double *)block->inputs)[least(w.ends[i], block->count) - 1];
    pad(w.x, w.made), pad(y, w.made);
    libm_powers(w.job->numpy, w.x, inverse.of[0], w.made);
    libm_powers(w.job->numpy, y, inverse.of[1], w.made);
    FOR_MADE (&w, i) v_store(w.x + i, v_load(w.x + i) / (v_load(w.x + i) + v_load(y + i)));
    return end_walk(&w);
}
WALK_TASK(extern, johnk)

/* For a noncentral chi-square with over 3 degrees of freedom, and perhaps a central one after it. */
INLINE vmask guess_chisquares(walk *w, size_t i, size_t place, gamma_pair *two, bool ratio) {
    const value_words words = words_of(w, place, ratio ? 5 : 3);
    const vf64 shift = v_param(w, 1 + ratio, i);
    vmask sure = v_gt(shift, 0.0);
    guess_gamma(w, two, 0, i, (v_param(w, 0, i) - 1.0) * 0.5, &words, 0, &sure);
    v_store(w->x + i, normal_at(&words, 2, &sure) + v_sqrt(shift));
    if (ratio) guess_gamma(w, two, 1, i, v_param(w, 1, i) * 0.5, &words, 3, &sure);
    return sure;
}

INLINE vmask guess_noncentral_chisquare(walk *w, size_t i, size_t place, void *two) {
    return guess_chisquares(w, i, place, two, false);
}

INLINE vmask guess_noncentral_f(walk *w, size_t i, size_t place, void *two) {
    return guess_chisquares(w, i, place, two, true);
}

/* A chi-square, or one over another as in F, where the first may be noncentral. That is a central one plus a
 * squared normal; or, up to one degree of freedom, a central one with twice a Poisson count added to those.
 */
INLINE size_t chisquares_walk(input_block *block, const void *state, size_t wanted, bool noncentral,
                              bool ratio) {
    walk w;
    gamma_pair two;
    gammas *g = two.g;
    slopes *known = two.known;
    g[0].small = g[1].small = 0;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    log_sums sums;
    sums.is_filled = false;
    bool guesses = noncentral && w.param[1 + ratio][0] > 0;
    for (int j = 0; j <= ratio; j++) guesses &= set_up_slopes(&w, j, noncentral && !j, 0.5, known + j);
    FOR_STEPS (&w, c, LCG_WORDS) {
        if (guesses && !(ratio ? take_guesses(&w, &c, 5, guess_noncentral_f, &two)
                               : take_guesses(&w, &c, 3, guess_noncentral_chisquare, &two)))
            break;
        const double shift = noncentral ? param_now(&w, 1 + ratio) : 0;
        double df = param_now(&w, 0);
        const bool with_normal = shift > 0 && df > 1;
        if (shift > 0) df = with_normal ? df - 1 : df + 2 * take_poisson(&c, &sums, shift / 2);
        take_gamma(&c, df / 2, noncentral && !with_normal ? NULL : slope_now(&w, known), g, w.made);
        w.x[w.made] = with_normal ? take_normal(&c) + sqrt(shift) : 0;
        if (ratio) take_gamma(&c, param_now(&w, 1) / 2, slope_now(&w, known + 1), g + 1, w.made);
    }
    for (int j = 0; j <= ratio; j++) finish_gammas(&w, g + j);
    pad(w.x, w.made);
    FOR_MADE (&w, i) {
        vf64 x = v_multiply_add(w.job->fused, v_load(w.x + i), v_load(w.x + i), 2.0 * v_load(g[0].x + i));
        if (ratio) x = x * v_param(&w, 1, i) / (2.0 * v_load(g[1].x + i) * v_param(&w, 0, i));
        v_store(w.x + i, x);
    }
    return end_walk(&w);
}

static size_t f_walk(input_block *block, const void *state, size_t wanted) {
    return chisquares_walk(block, state, wanted, false, true);
}
WALK_TASK(extern, f)

static size_t noncentral_chisquare_walk(input_block *block, const void *state, size_t wanted) {
    return chisquares_walk(block, state, wanted, true, false);
}
WALK_TASK(extern, noncentral_chisquare)

static lcg_number numpy_noncentral_chisquare(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->noncentral_chisquare(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_noncentral_chisquare, 2, walk_noncentral_chisquare, arrange_on_words);

static size_t noncentral_f_walk(input_block *block, const void *state, size_t wanted) {
    return chisquares_walk(block, state, wanted, true, true);
}
WALK_TASK(extern, noncentral_f)

static lcg_number numpy_noncentral_f(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->noncentral_f(call->bitgen, p[0].real, p[1].real, p[2].real));
}
ALGORITHM(numpy_noncentral_f, 3, walk_noncentral_f, arrange_on_words);

/* A Poisson count whose mean is a gamma. */
static size_t negative_binomial_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    slopes known;
    set_up_slopes(&w, 0, 0, 1, &known);
    log_sums sums;
    sums.is_filled = false;
    FOR_STEPS (&w, c, LCG_WORDS) {
        const double p = param_now(&w, 1),
                     gamma = take_gamma_now(&c, param_now(&w, 0), slope_now(&w, &known));
        w.x[w.made] = take_poisson(&c, &sums, (1 - p) / p * gamma);
    }
    return end_walk(&w);
}
WALK_TASK(static, negative_binomial)

static lcg_number numpy_negative_binomial(lcg_call *call, const lcg_number *p) {
    return whole(call->numpy->negative_binomial(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_negative_binomial, 2, walk_negative_binomial, arrange_counts_on_words);
