/* The distributions whose value is a formula in normals or an exponential. */
#include "guesses.h"
#include "last_bit.h"

/* Turns n exponentials, in a padded buffer, into the values for a parameter a. */
typedef void (*formula)(const lcg_installed *, double *x, entries a, size_t n);

static size_t formula_round(input_block *block, const lcg_replay_job *job, size_t wanted, formula apply) {
    BUFFER(double, x, LCG_BLOCK);
    BUFFER(double, copy, LCG_BLOCK);
    const size_t n = make_exponentials(block, job, wanted, x);
    pad(x, n);
    apply(job->numpy, x, read_operand(job->param, job->progress.done, n, copy), n);
    return deliver_values(job, x, n);
}

/* Defines the task replay_<name> from the formula of that name. */
#define FORMULA_TASK(name)                                                           \
    static size_t name##_round(input_block *block, const void *job, size_t wanted) { \
        return formula_round(block, job, wanted, name);                              \
    }                                                                                \
    static lcg_outcome replay_##name(lcg_source *source, lcg_progress *job) {        \
        return run_rounds(source, job, USUAL_ROUNDS, name##_round, job);             \
    }

static void rayleigh(const lcg_installed *numpy, double *x, entries scale, size_t n) {
    for (size_t i = 0; i < n; i += LANES) v_store(x + i, v_entries(scale, i) * v_sqrt(2.0 * v_load(x + i)));
}
FORMULA_TASK(rayleigh)

static lcg_number numpy_rayleigh(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->rayleigh(call->bitgen, p[0].real));
}
ALGORITHM(numpy_rayleigh, 1, replay_rayleigh, arrange_on_words);

static void pareto(const lcg_installed *numpy, double *x, entries a, size_t n) {
    for (size_t i = 0; i < n; i += LANES) v_store(x + i, v_load(x + i) / v_entries(a, i));
    libm_expm1s(x, n);
}
FORMULA_TASK(pareto)

static lcg_number numpy_pareto(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->pareto(call->bitgen, p[0].real));
}
ALGORITHM(numpy_pareto, 1, replay_pareto, arrange_on_words);

static void weibull(const lcg_installed *numpy, double *x, entries a, size_t n) {
    BUFFER(double, exponents, LCG_BLOCK);
    for (size_t i = 0; i < n; i += LANES) v_store(exponents + i, 1.0 / v_entries(a, i));
    libm_powers(numpy, x, exponents, n);
}
FORMULA_TASK(weibull)

/* A shape of 0 takes no input. */
static bool arrange_weibull(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return plan->range[0].least > 0 && arrange_on_words(plan, source, job);
}

static lcg_number numpy_weibull(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->weibull(call->bitgen, p[0].real));
}
ALGORITHM(numpy_weibull, 1, replay_weibull, arrange_weibull);

static void power(const lcg_installed *numpy, double *x, entries a, size_t n) {
    for (size_t i = 0; i < n; i += LANES) v_store(x + i, -v_load(x + i));
    libm_expm1s(x, n);
    for (size_t i = 0; i < n; i += LANES) v_store(x + i, -v_load(x + i));
    weibull(numpy, x, a, n);
}
FORMULA_TASK(power)

static lcg_number numpy_power(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->power(call->bitgen, p[0].real));
}
ALGORITHM(numpy_power, 1, replay_power, arrange_on_words);

INLINE vmask guess_cauchy(walk *w, size_t i, size_t place, void *unused) {
    const value_words words = words_of(w, place, 2);
    vmask sure = ALL_SURE;
    const vf64 top = normal_at(&words, 0, &sure);
    v_store(w->x + i, top / normal_at(&words, 1, &sure));
    return sure;
}

static size_t cauchy_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk(&w, block, state, wanted, LCG_WORDS);
    FOR_STEPS (&w, c, LCG_WORDS) {
        if (!take_guesses(&w, &c, 2, guess_cauchy, NULL)) break;
        const double top = take_normal(&c);
        w.x[w.made] = top / take_normal(&c);
    }
    return end_walk(&w);
}
WALK_TASK(static, cauchy)

static lcg_number numpy_standard_cauchy(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_cauchy(call->bitgen));
}
ALGORITHM(numpy_standard_cauchy, 0, walk_cauchy, arrange_on_words);

INLINE vmask guess_wald(walk *w, size_t i, size_t place, void *uniforms) {
    const value_words words = words_of(w, place, 2);
    vmask sure = ALL_SURE;
    v_store(w->x + i, normal_at(&words, 0, &sure));
    v_store((double *)uniforms + i, v_uniform((vu64)words.column[1]));
    return sure;
}

/* Michael, Schucany and Haas ("Generating random variates using transformations with multiple roots", 1976):
 * a squared normal gives two roots, and a uniform picks one. */
static size_t wald_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, u, MOST_WALKED);
    start_walk(&w, block, state, wanted, LCG_WORDS);
    FOR_STEPS (&w, c, LCG_WORDS) {
        if (!take_guesses(&w, &c, 2, guess_wald, u)) break;
        w.x[w.made] = take_normal(&c);
        u[w.made] = take_uniform(&c);
    }
    pad(w.x, w.made), pad(u, w.made);
    FOR_MADE (&w, i) {
        const vf64 mean = v_param(&w, 0, i), scale = v_param(&w, 1, i);
        const vf64 z = v_load(w.x + i), y = mean * z * z;
        vf64 root;
        if (w.job->numpy->wald_subtracts) {
            const vf64 radical = v_sqrt(v_multiply_add(w.job->fused, 4.0 * scale, y, y * y));
            root = v_multiply_add(w.job->fused, mean / (2.0 * scale), y - radical, mean);
        } else {
            root = mean * (1.0 - 2.0 / (1.0 + v_sqrt(1.0 + 4.0 * scale / y)));
        }
        v_store(w.x + i, v_select(v_le(v_load(u + i), mean / (mean + root)), root, mean * mean / root));
    }
    return end_walk(&w);
}
WALK_TASK(static, wald)

static lcg_number numpy_wald(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->wald(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_wald, 2, walk_wald, arrange_on_words);
