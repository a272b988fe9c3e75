/* standard_gamma(dtype=float32): the methods of gamma_step.h, on half words and in single precision. */
#include "../../simd/floats.h"
#include "guesses.h"
#include "small_gamma_table.h"
#include "small_gamma_trial.h"
#include "walks.h"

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

INLINE float tail_length(float u, float shape) { return -logf((1 - u) / shape); }

/* Returns the uniform of the trial that is accepted. */
INLINE float take_small(cursor *c, float shape) {
    while (true) {
        const float u = take_uniform(c), e = take_ziggurat(c, LCG_EXPONENTIAL32);
        const trial_verdict verdict = judge_small_gamma(u, e, shape);
        if (verdict == ACCEPTED) return u;
        if (verdict == REJECTED) continue;
        const bool in_tail = u > 1 - shape;
        const float y = in_tail ? tail_length(u, shape) : 0, bound = e + y;
        const float base = in_tail ? multiply_add32(c->fused, shape, y, 1 - shape) : u;
        /* Rounding 1 / shape moves this by up to 1e-6, since the base is at least 2^-24. */
        const double excess = rough_log(base) - shape * rough_log(bound);
        if (rarely(fabs(excess) < 1e-5 || !(base * bound > 0))) return give_up(c);
        if (excess < 0) return u;
    }
}

/* Turns the uniforms of the values with small shapes into their gammas. Listing them first takes no branch.
 */
static void work_out_small(walk *w) {
    uint16_t small[MOST_WALKED], tails[MOST_WALKED];
    size_t smalls = 0, in_tail = 0;
    const double *shapes = w->param[0];
    for (size_t i = 0; i < w->made; i++) {
        const float shape = shapes[i];
        small[smalls] = tails[in_tail] = i;
        smalls += shape < 1, in_tail += (shape < 1) & ((float)w->x[i] > 1 - shape);
    }
    for (size_t j = 0; j < in_tail; j++) {
        const float shape = shapes[tails[j]];
        w->x[tails[j]] = multiply_add32(w->job->fused, shape, tail_length(w->x[tails[j]], shape), 1 - shape);
    }
    for (size_t j = 0; j < smalls; j++) w->x[small[j]] = powf(w->x[small[j]], 1 / (float)shapes[small[j]]);
}

/* A product or a sum of two floats, or a quotient or a root, rounds in the same way through a double. */
INLINE vf64 rounded(vf64 x) { return __builtin_convertvector(__builtin_convertvector(x, half_floats), vf64); }

/* Above this shape, the margin leaves too many trials to the steps. */
#define MOST_GUESSED_SHAPE32 1000.0

typedef struct {
    BUFFER(double, d, MOST_WALKED);
    BUFFER(double, c, MOST_WALKED);
} large_shapes;

/* Says whether the guess takes them all. It does not follow a NumPy that fuses. */
static bool set_up_large(const walk *w, large_shapes *to) {
    FOR_SET_UP (w, i) {
        const vf64 shape = rounded(v_param(w, 0, i)), d = rounded(shape - (double)(1.0f / 3));
        if (!v_all(v_gt(shape, 1.0) & v_lt(shape, MOST_GUESSED_SHAPE32))) return false;
        v_store(to->d + i, d), v_store(to->c + i, rounded(1.0 / rounded(v_sqrt(rounded(9.0 * d)))));
    }
    return !w->job->fused;
}

INLINE vmask guess_large(walk *w, size_t i, size_t place, void *context) {
    const large_shapes *shapes = context;
    const vf64 d = v_load(shapes->d + (i & w->mask)), c = v_load(shapes->c + (i & w->mask));
    const uint32_t *halves = (const uint32_t *)w->block->inputs + place;
    const vu64 pairs = v_load_bits(halves);
    vmask hit;
    const vf64 x = rounded(ziggurat_try(LCG_NORMAL32, &w->job->numpy->ziggurat[LCG_NORMAL32], pairs, halves,
                                        sizeof(uint64_t), &hit));
    const vf64 t = rounded(c * x), root = rounded(t + 1.0),
               slack = v_fma(v_from_small(pairs >> 40), -0x1p-24, 1.0);
    v_store(w->x + i, rounded(d * rounded(rounded(root * root) * root)));
    return hit & passes_bound(x, t, root, slack, v_fma(d, 2e-5, 1e-4));
}

static size_t gamma32_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    large_shapes shapes;
    start_walk(&w, block, state, wanted, LCG_HALF_WORDS);
    const bool all_large = set_up_large(&w, &shapes);
    FOR_STEPS (&w, c, LCG_HALF_WORDS) {
        if (all_large && !take_guesses(&w, &c, 2, guess_large, &shapes)) break;
        const float shape = param_now(&w, 0); /* the plan has refused a shape of 0 */
        w.x[w.made] = shape > 1   ? take_large(&c, shape)
                      : shape < 1 ? take_small(&c, shape)
                                  : take_ziggurat(&c, LCG_EXPONENTIAL32);
    }
    if (!all_large) work_out_small(&w);
    return end_walk(&w);
}
WALK_TASK(static, gamma32)

INLINE vf64 small_trial(const void *walked, size_t i, vf64 both, vf64 second, vmask *accepted,
                        vmask *rejected) {
    const vf64 u = v_from_small((vu64)both >> 8 & 0xffffff) * 0x1p-24;
    vmask hit;
    const vf64 e = exponentials_of(walked, LCG_EXPONENTIAL32, (vu64)second, &hit);
    return try_small_gammas(rounded(v_param(walked, 0, i)), u, e, hit, 2e-7, accepted, rejected);
}

static size_t small_gamma32_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    start_walk(&w, block, state, wanted, LCG_HALF_WORDS);
    walk_pairs(&w, true, small_trial, &w);
    work_out_small(&w);
    return end_walk(&w);
}
WALK_TASK(static, small_gamma32)

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    const lcg_ziggurat *tables = lcg_numpy.ziggurat;
    /* These limits keep the shape clear of 0 and 1 after it has been rounded to a float. */
    if (has_one_small_shape(plan, 0.999) && plan->range[0].least > 1e-3)
        job->progress.task = walk_small_gamma32;
    return arrange_on_words(plan, source, job) && tables[LCG_NORMAL32].known &&
           tables[LCG_EXPONENTIAL32].known;
}

static lcg_number numpy_standard_gamma32(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_gamma_f(call->bitgen, p[0].real));
}
ALGORITHM(numpy_standard_gamma32, 1, walk_gamma32, arrange);
