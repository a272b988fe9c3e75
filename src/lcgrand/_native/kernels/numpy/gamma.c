/* Gammas with a shape above 1, by Marsaglia and Tsang ("A simple method for generating gamma variables",
 * 2000), and the distributions made from them.
 *
 * A vector of values is made on the guess that each takes the fewest words: its normals hit, and its trials
 * pass a bound that needs no logarithm. The first value that does not, a few in a hundred, is left to NumPy,
 * and the next vector starts where NumPy stopped.
 *
 * The bound. With d = shape - 1/3 and t = x / sqrt(9 d), a trial passes if log u is below
 * 3 d (log(1 + t) - t + t^2 / 2 - t^3 / 3), which is at least -x^4 / (108 d min(1, 1 + t)). And log u <= u
 * - 1.
 */
#include "walks.h"
#include "ziggurat.h"

/* Well above the rounding in NumPy's test, which is about 1e-15 d. */
#define MARGIN 1e-6

/* Above this shape, the margin would no longer cover that rounding. */
#define MOST_SHAPE 1e8

typedef enum { GAMMA, CHISQUARE, BETA, F_RATIO, STUDENT_T } gamma_family;

#define MOST_VALUES (LCG_BLOCK / 2)

/* For each value of a round, or one vector if the parameter is a scalar. */
typedef struct {
    BUFFER(double, copy, MOST_VALUES);
    BUFFER(double, d, MOST_VALUES);
    BUFFER(double, c, MOST_VALUES);
    entries given;
} shapes;

static void prepare(gamma_family family, shapes *to, const lcg_replay_job *job, int j, size_t n) {
    const double to_shape = family == GAMMA || family == BETA ? 1 : 0.5;
    to->given = read_operand(&job->param[j], job->progress.done, n + LANES, to->copy);
    for (size_t i = 0; i < (to->given.mask ? n + LANES : 1); i += LANES) {
        const vf64 d = v_entries(to->given, i) * to_shape - 1.0 / 3;
        v_store(to->d + i, d), v_store(to->c + i, 1.0 / v_sqrt(9.0 * d));
    }
}

/* The words of LANES values, by their place in the value. */
typedef struct {
    const lcg_ziggurat *table;
    const uint64_t *first;
    size_t width;
    bool fused;
    vf64 column[4];
} value_words;

INLINE void load_words(value_words *words) {
    static const int64_t lanes[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    if (words->width > 2)
        return v_load_rows4((const double *)words->first, words->width, lanes, words->column);
    const vf64 low = v_load(words->first), high = v_load(words->first + LANES);
    words->column[0] = v_evens(low, high), words->column[1] = v_odds(low, high);
}

INLINE vf64 normal_at(const value_words *words, int place, vmask *hit) {
    return ziggurat_try(LCG_NORMAL, words->table, (vu64)words->column[place], words->first + place,
                        words->width * sizeof(uint64_t), hit);
}

INLINE vf64 gamma_at(const value_words *words, int place, const shapes *shape, size_t i, vmask *sure) {
    const vf64 d = v_load(shape->d + (i & shape->given.mask)), c = v_load(shape->c + (i & shape->given.mask));
    const vf64 x = normal_at(words, place, sure), t = c * x,
               root = v_multiply_add(words->fused, c, x, VF(1.0));
    /* 1 - u to 52 bits, from the mantissa of a number in [1, 2). */
    const vf64 slack = 2.0 - (vf64)((vu64)words->column[place + 1] >> 12 | (vu64)VF(1.0));
    /* x^4 / (108 d) is (x t)^2 / 12. */
    *sure &= v_gt(slack * v_min(root, 1.0), (x * t) * (x * t) * (1.0 / 12) + MARGIN);
    return d * (root * root * root);
}

INLINE vf64 guess_values(gamma_family family, const value_words *words, const shapes *shape, size_t i,
                         vmask *sure) {
    const vf64 a = v_entries(shape[0].given, i);
    const vf64 first = gamma_at(words, family == STUDENT_T, shape, i, sure);
    if (family == GAMMA) return first;
    if (family == CHISQUARE) return 2.0 * first;
    vmask also;
    const vf64 other =
        family == STUDENT_T ? normal_at(words, 0, &also) : gamma_at(words, 2, shape + 1, i, &also);
    *sure &= also;
    if (family == STUDENT_T) return v_sqrt(a * 0.5) * other / v_sqrt(first);
    if (family == BETA) return first / (first + other);
    return 2.0 * first * v_entries(shape[1].given, i) / (2.0 * other * a);
}

INLINE double numpy_value(gamma_family family, const lcg_installed *numpy, lcg_bitgen *bitgen, double a,
                          double b) {
    switch (family) {
    case GAMMA: return numpy->standard_gamma(bitgen, a);
    case CHISQUARE: return 2 * numpy->standard_gamma(bitgen, a / 2);
    case BETA: return numpy->beta(bitgen, a, b);
    case F_RATIO: return numpy->f(bitgen, a, b);
    default: return numpy->standard_t(bitgen, a);
    }
}

INLINE size_t gamma_round(gamma_family family, input_block *block, const lcg_replay_job *job, size_t wanted) {
    const bool two = family == BETA || family == F_RATIO;
    const size_t width = two ? 4 : family == STUDENT_T ? 3 : 2;
    const size_t n = least(wanted, LCG_BLOCK / width), count = n * width;
    shapes shape[2];
    for (int j = 0; j <= two; j++) prepare(family, shape + j, job, j, n);
    const uint64_t *all = make_words(block, count);
    value_words words = {.table = &job->numpy->ziggurat[LCG_NORMAL], .width = width, .fused = job->fused};
    BUFFER(double, x, MOST_VALUES);
    size_t made = 0, place = 0;
    while (place + width <= count) {
        words.first = all + place;
        load_words(&words);
        vmask sure;
        v_store(x + made, guess_values(family, &words, shape, made, &sure));
        if (v_all(sure) && place + LANES * width <= count) {
            made += LANES, place += LANES * width;
            continue;
        }
        const size_t ready = (count - place) / width, good = least(__builtin_ctz(~v_bits(sure)), ready);
        made += good, place += good * width;
        if (good == ready) break;
        const entries a = shape[0].given, b = shape[two].given;
        x[made] = numpy_value(family, job->numpy, replay_from(block, place), a.data[made & a.mask],
                              b.data[made & b.mask]);
        made++, place = block->used;
    }
    block->used = place;
    return deliver_values(job, x, made);
}

/* The first `count` parameters are shapes, or degrees of freedom if `one`, which is a shape of 1, is 2. If
 * this file's kernel does not take them all, the job goes to `otherwise`. */
static bool arrange_shapes(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job, int count,
                           double one, lcg_task otherwise) {
    for (int j = 0; j < count; j++)
        if (!lies_between(plan, j, one, MOST_SHAPE)) job->progress.task = otherwise;
    return arrange_on_words(plan, source, job);
}

INLINE lcg_task walk_for_beta(const lcg_plan *plan) {
    return plan->range[0].greatest <= 1 && plan->range[1].greatest <= 1 ? walk_johnk : walk_beta;
}

/* For a gamma or a chi-square. NumPy draws a shape of 1 as an exponential. */
static bool arrange_shape(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job, double one,
                          lcg_task if_small, lcg_task otherwise) {
    if (LANES > 1 && lies_between(plan, 0, 1e-300, one)) otherwise = if_small;
    if (plan->range[0].least != one || plan->range[0].greatest != one)
        return arrange_shapes(plan, source, job, 1, one, otherwise);
    job->progress.task = replay_exponential;
    job->derived[0].real = one;
    job->scale = lcg_scalar_operand(job->derived);
    return can_replay_ziggurat(source, LCG_EXPONENTIAL);
}

/* Defines the task replay_<name>, and arrange_<name> from an expression. */
#define GAMMA_TASK(name, family, arrangement)                                                         \
    static size_t name##_family_round(input_block *block, const void *job, size_t wanted) {           \
        return gamma_round(family, block, job, wanted);                                               \
    }                                                                                                 \
    static lcg_outcome replay_##name(lcg_source *source, lcg_progress *job) {                         \
        return run_rounds(source, job, USUAL_ROUNDS, name##_family_round, job);                       \
    }                                                                                                 \
    static bool arrange_##name(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) { \
        return arrangement;                                                                           \
    }

GAMMA_TASK(gamma, GAMMA, arrange_shape(plan, source, job, 1, walk_small_gamma, walk_gamma))
GAMMA_TASK(chisquare, CHISQUARE, arrange_shape(plan, source, job, 2, walk_small_chisquare, walk_chisquare))
GAMMA_TASK(beta, BETA, arrange_shapes(plan, source, job, 2, 1, walk_for_beta(plan)))
GAMMA_TASK(f, F_RATIO, arrange_shapes(plan, source, job, 2, 2, walk_f))
GAMMA_TASK(t, STUDENT_T, arrange_shapes(plan, source, job, 1, 2, walk_t))

static lcg_number numpy_standard_gamma(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_gamma(call->bitgen, p[0].real));
}
ALGORITHM(numpy_standard_gamma, 1, replay_gamma, arrange_gamma);

static bool arrange_scaled_gamma(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    if (!arrange_gamma(plan, source, job)) return false;
    if (job->progress.task != walk_gamma && job->progress.task != walk_small_gamma)
        job->scale = lcg_parameter(plan, 1); /* a walk does its own scaling */
    return true;
}

static lcg_number numpy_gamma(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->gamma(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_gamma, 2, replay_gamma, arrange_scaled_gamma);

static lcg_number numpy_chisquare(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->chisquare(call->bitgen, p[0].real));
}
ALGORITHM(numpy_chisquare, 1, replay_chisquare, arrange_chisquare);

static lcg_number numpy_beta(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->beta(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_beta, 2, replay_beta, arrange_beta);

static lcg_number numpy_f(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->f(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_f, 2, replay_f, arrange_f);

static lcg_number numpy_standard_t(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_t(call->bitgen, p[0].real));
}
ALGORITHM(numpy_standard_t, 1, replay_t, arrange_t);
