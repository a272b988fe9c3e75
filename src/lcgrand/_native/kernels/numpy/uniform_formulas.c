/* The distributions whose value is a formula in one uniform. They need no mixed words.
 *
 * NumPy draws again if the uniform is 0 and its logarithm is wanted, so that value is left in doubt. */
#include "last_bit.h"
#include "walk.h"

/* Ends a round whose values are loc + scale z. */
static size_t end_shifted(walk *w, const double *u, const double *z) {
    FOR_MADE (w, i) {
        const vf64 x = v_multiply_add(w->job->fused, v_param(w, 1, i), v_load(z + i), v_param(w, 0, i));
        v_store(w->x + i, v_select(v_gt(v_load(u + i), 0.0), x, DOUBTFUL));
    }
    return end_walk(w);
}

static void take_logs(const walk *w, double *x, double *logs) {
    pad(x, w->made);
    libm_logs(w->job->numpy, x, w->made, logs);
}

static size_t laplace_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, z, MOST_WALKED);
    const double *u = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) {
        const vf64 at = v_load(u + i);
        v_store(w.x + i, v_select(v_lt(at, 0.5), at + at, 2.0 - at - at));
    }
    take_logs(&w, w.x, z);
    FOR_MADE (&w, i) v_store(z + i, v_select(v_lt(v_load(u + i), 0.5), v_load(z + i), -v_load(z + i)));
    return end_shifted(&w, u, z);
}
WALK_TASK(static, laplace)

static lcg_number numpy_laplace(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->laplace(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_laplace, 2, walk_laplace, arrange_on_uniforms);

static size_t gumbel_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, z, MOST_WALKED);
    const double *u = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) v_store(z + i, 1.0 - v_load(u + i));
    for (int twice = 0; twice < 2; twice++) {
        take_logs(&w, z, w.x);
        FOR_MADE (&w, i) v_store(z + i, -v_load(w.x + i));
    }
    /* An LCG may have a uniform so small that 1 - u is 1, which NumPy treats as it does 0. */
    BUFFER(double, rounded, MOST_WALKED);
    FOR_MADE (&w, i) v_store(rounded + i, 1.0 - (1.0 - v_load(u + i)));
    return end_shifted(&w, rounded, z);
}
WALK_TASK(static, gumbel)

static lcg_number numpy_gumbel(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->gumbel(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_gumbel, 2, walk_gumbel, arrange_on_uniforms);

static size_t logistic_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, z, MOST_WALKED);
    const double *u = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) v_store(w.x + i, v_load(u + i) / (1.0 - v_load(u + i)));
    take_logs(&w, w.x, z);
    return end_shifted(&w, u, z);
}
WALK_TASK(static, logistic)

static lcg_number numpy_logistic(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->logistic(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_logistic, 2, walk_logistic, arrange_on_uniforms);

static size_t triangular_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    const double *uniforms = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) {
        const vf64 left = v_param(&w, 0, i), mode = v_param(&w, 1, i), right = v_param(&w, 2, i);
        const vf64 u = v_load(uniforms + i), width = right - left;
        const vmask rising = v_le(u, (mode - left) / width);
        const vf64 run =
            v_sqrt(v_select(rising, u, 1.0 - u) * (v_select(rising, mode - left, right - mode) * width));
        v_store(w.x + i, v_select(rising, left + run, right - run));
    }
    return end_walk(&w);
}
WALK_TASK(static, triangular)

static lcg_number numpy_triangular(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->triangular(call->bitgen, p[0].real, p[1].real, p[2].real));
}
ALGORITHM(numpy_triangular, 3, walk_triangular, arrange_on_uniforms);

/* standard_exponential(method="inv") is -log1p(-u). */
static size_t inverted_exponential_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    const double *u = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) v_store(w.x + i, -v_load(u + i));
    libm_log1ps(w.x, w.made);
    FOR_MADE (&w, i) v_store(w.x + i, -v_load(w.x + i));
    return end_walk(&w);
}
WALK_TASK(static, inverted_exponential)

static lcg_number numpy_inverted_exponential(lcg_call *call, const lcg_number *p) {
    double x;
    call->numpy->standard_exponential_inv_fill(call->bitgen, 1, &x);
    return real(x);
}
ALGORITHM(numpy_inverted_exponential, 0, walk_inverted_exponential, arrange_on_uniforms);

/* NumPy rounds a float64 logarithm, whose last bits matter only near halfway between two floats. */
static size_t inverted_exponential32_round(input_block *block, const void *job, size_t wanted) {
    const size_t n = block->used = least(wanted, LCG_BLOCK);
    const uint32_t *halves = make_halves(block, n);
    BUFFER(double, x, LCG_BLOCK);
    for (size_t i = 0; i < n; i += LANES) {
        const vf64 u = v_from_small(v_load_halves(halves + i) >> 8) * 0x1p-24, y = 0.0 - v_log(1.0 - u);
        v_store(x + i, y);
        const vf64 dropped = v_from_small((vu64)y & ((1 << 29) - 1)); /* the bits that a float lacks */
        if (rarely(v_any(v_lt(v_abs(dropped - 0x1p28), 64.0))))
            FOR_LANES (j) x[i + j] = -log1p(-u[j]);
    }
    return deliver_values(job, x, n);
}

static lcg_outcome replay_inverted_exponential32(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, inverted_exponential32_round, job);
}

static lcg_number numpy_inverted_exponential32(lcg_call *call, const lcg_number *p) {
    float x;
    call->numpy->standard_exponential_inv_fill_f(call->bitgen, 1, &x);
    return real(x);
}
ALGORITHM(numpy_inverted_exponential32, 0, replay_inverted_exponential32, arrange_on_words);
