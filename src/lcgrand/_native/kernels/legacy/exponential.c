/* RandomState's exponential, -log(1 - u), and the other distributions that are a formula of one uniform. */
#include "reader.h"

INLINE void negate(double *x, size_t n) {
    for (size_t i = 0; i < n + 2 * LANES; i += LANES) v_store(x + i, -v_load(x + i));
}

/* Starts a round that uses one uniform for each value, and writes log(1 - u) for each. */
INLINE size_t make_logs(input_block *block, const lcg_replay_job *job, size_t wanted, double *logs) {
    const size_t n = block->used = least(wanted, LCG_BLOCK);
    double *u = look_at(block, LCG_UNIFORMS, n);
    for (size_t i = 0; i < n; i += LANES) v_store(u + i, 1.0 - v_load(u + i));
    libm_logs(job->numpy, u, n, logs);
    return n;
}

/* The value of each distribution, from the standard exponential e and its parameter. */
INLINE double weibull_of(double e, double a) { return pow(e, 1 / a); }
INLINE double power_of(double exp_of_minus_e, double a) { return pow(1 - exp_of_minus_e, 1 / a); }

typedef enum { EXPONENTIAL, PARETO, WEIBULL, POWER } formula;

INLINE size_t formula_round(formula which, input_block *block, const lcg_replay_job *job, size_t wanted) {
    BUFFER(double, x, LCG_BLOCK);
    BUFFER(double, y, LCG_BLOCK);
    BUFFER(double, copy, LCG_BLOCK);
    const size_t n = make_logs(block, job, wanted, x);
    if (which != POWER) negate(x, n);
    if (which == EXPONENTIAL) return deliver_values(job, x, n);
    const entries a = read_operand(&job->param[0], job->progress.done, n, copy);
    for (size_t i = 0; which == PARETO && i < n; i += LANES) v_store(x + i, v_load(x + i) / v_entries(a, i));
    if (which != WEIBULL) libm_exps(job->numpy, x, n, y);
    double *out = (double *)job->out + job->progress.done;
    for (size_t i = 0; i < n; i++) {
        const double shape = a.data[i & a.mask];
        out[i] = which == PARETO    ? y[i] - 1
                 : which == WEIBULL ? weibull_of(x[i], shape)
                                    : power_of(y[i], shape);
    }
    return n;
}

#define FORMULA_TASK(name, which)                                                    \
    static size_t round_##name(input_block *block, const void *job, size_t wanted) { \
        return formula_round(which, block, job, wanted);                             \
    }                                                                                \
    static lcg_outcome replay_##name(lcg_source *source, lcg_progress *job) {        \
        return run_rounds(source, job, USUAL_ROUNDS, round_##name, job);             \
    }

FORMULA_TASK(exponential, EXPONENTIAL)
FORMULA_TASK(pareto, PARETO)
FORMULA_TASK(weibull, WEIBULL)
FORMULA_TASK(power, POWER)

static bool arrange_scale(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->scale = lcg_parameter(plan, 0);
    return true;
}

/* A Weibull of shape 0 draws nothing. */
static bool arrange_shape(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->param[0] = lcg_parameter(plan, 0);
    return plan->range[0].least > 0;
}

INLINE double exponential(lcg_call *call) { return -log(1 - next_uniform(call->bitgen)); }

static lcg_number legacy_exponential(lcg_call *call, const lcg_number *p) {
    return real(p[0].real * exponential(call));
}
ALGORITHM(legacy_exponential, 1, replay_exponential, arrange_scale);

static lcg_number legacy_pareto(lcg_call *call, const lcg_number *p) {
    return real(exp(exponential(call) / p[0].real) - 1);
}
ALGORITHM(legacy_pareto, 1, replay_pareto, arrange_shape);

static lcg_number legacy_weibull(lcg_call *call, const lcg_number *p) {
    return real(p[0].real == 0 ? 0 : weibull_of(exponential(call), p[0].real));
}
ALGORITHM(legacy_weibull, 1, replay_weibull, arrange_shape);

static lcg_number legacy_power(lcg_call *call, const lcg_number *p) {
    return real(power_of(exp(-exponential(call)), p[0].real));
}
ALGORITHM(legacy_power, 1, replay_power, arrange_shape);

INLINE lcg_number read_legacy_rayleigh(reader *from, const lcg_number *p) {
    return real(p[0].real * sqrt(-2 * log1p(-read_uniform(from))));
}
READING_ALGORITHM(legacy_rayleigh, 1);
