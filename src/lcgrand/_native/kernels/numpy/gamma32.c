/* standard_gamma(dtype=float32): the methods of gamma_step.h, on half words and in single precision. */
#include "walk.h"

INLINE float multiply_add32(bool fused, float a, float b, float c) {
    return fused ? __builtin_fmaf(a, b, c) : a * b + c;
}

/* NumPy's tests are rounded to single precision, so the margins are wide. */
INLINE float take_large(cursor *c, float shape) {
    const float d = shape - 1.0f / 3, slope = 1 / sqrtf(9 * d);
    while (true) {
        const float x = take_ziggurat(c, LCG_NORMAL32), root = multiply_add32(c->fused, slope, x, 1);
        if (rarely(root <= 0)) continue;
        const float cube = root * root * root;
        const double u = take_uniform(c), square = (double)x * x, squeeze = 1 - 0.0331 * square * square;
        if (!rarely(u >= squeeze - 1e-6)) return d * cube;
        const double log_cube = rough_log(cube),
                     excess = rough_log(u) - 0.5 * square - d * (1.0 - cube + log_cube);
        const double margin = 1e-5 + 1e-6 * (square + d * (1 + cube + fabs(log_cube)));
        if (excess < -margin) return d * cube;
        if (!(excess > margin && u > squeeze + 1e-6)) return give_up(c);
    }
}

/* Returns the base whose power 1 / shape is the value. */
INLINE float take_small(cursor *c, float shape) {
    while (true) {
        float base = take_uniform(c), bound = take_ziggurat(c, LCG_EXPONENTIAL32);
        if (base > 1 - shape) {
            const float y = -logf((1 - base) / shape);
            base = multiply_add32(c->fused, shape, y, 1 - shape), bound += y;
        }
        /* Rounding 1 / shape moves this by up to 1e-6, since the base is at least 2^-24. */
        const double excess = rough_log(base) - shape * rough_log(bound);
        if (rarely(fabs(excess) < 1e-5 || !(base * bound > 0))) return give_up(c);
        if (excess < 0) return base;
    }
}

static size_t gamma32_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk(&w, block, state, wanted, LCG_HALF_WORDS);
    FOR_STEPS (&w, c, LCG_HALF_WORDS) {
        const float shape = param_now(&w, 0); /* the plan has refused a shape of 0 */
        w.x[w.made] = shape > 1   ? take_large(&c, shape)
                      : shape < 1 ? take_small(&c, shape)
                                  : take_ziggurat(&c, LCG_EXPONENTIAL32);
    }
    for (size_t i = 0; i < w.made; i++) {
        const float shape = w.param[0][i];
        if (shape < 1) w.x[i] = powf(w.x[i], 1 / shape);
    }
    return end_walk(&w);
}
WALK_TASK(static, gamma32)

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    const lcg_ziggurat *tables = lcg_numpy.ziggurat;
    return arrange_on_words(plan, source, job) && tables[LCG_NORMAL32].known &&
           tables[LCG_EXPONENTIAL32].known;
}

static lcg_number numpy_standard_gamma32(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_gamma_f(call->bitgen, p[0].real));
}
ALGORITHM(numpy_standard_gamma32, 1, walk_gamma32, arrange);
