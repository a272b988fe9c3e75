/* Gammas with a shape above 1, by Marsaglia and Tsang ("A simple method for generating gamma variables",
 * 2000), and the distributions made from them.
 *
 * The values are made as guesses.h describes. The first for which the guess fails is left to NumPy, and the
 * next vector starts where NumPy stopped.
 */
#include "guesses.h"
#include "walks.h"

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

INLINE vf64 gamma_of(const value_words *words, int place, const shapes *shape, size_t i, vmask *sure) {
    return gamma_at(words, place, v_load(shape->d + (i & shape->given.mask)),
                    v_load(shape->c + (i & shape->given.mask)), sure);
}

INLINE vf64 guess_values(gamma_family family, const value_words *words, const shapes *shape, size_t i,
                         vmask *sure) {
    const vf64 a = v_entries(shape[0].given, i);
    const vf64 first = gamma_of(words, family == STUDENT_T, shape, i, sure);
    if (family == GAMMA) return first;
    if (family == CHISQUARE) return 2.0 * first;
    const vf64 other =
        family == STUDENT_T ? normal_at(words, 0, sure) : gamma_of(words, 2, shape + 1, i, sure);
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
    BUFFER(double, x, MOST_VALUES);
    size_t made = 0, place = 0;
    while (place + width <= count) {
        const value_words words = load_words(job, all + place, width);
        vmask sure = ALL_SURE;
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
        if (!lies_between(plan, j, one, MOST_GUESSED_SHAPE)) job->progress.task = otherwise;
    return arrange_on_words(plan, source, job);
}

/* For a gamma or a chi-square. NumPy draws a shape of 1 as an exponential. */
static bool arrange_shape(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job, double one,
                          lcg_task otherwise) {
    if (plan->range[0].least != one || plan->range[0].greatest != one)
        return arrange_shapes(plan, source, job, 1, one, otherwise);
    job->progress.task = replay_exponential;
    job->derived[0].real = one;
    job->scale = lcg_scalar_operand(job->derived);
    return can_replay_ziggurat(source, LCG_EXPONENTIAL);
}

/* Defines the task replay_<name>, and arrange_<name> from an expression. */
#define GAMMA_TASK(name, family, arrangement)                                                         \
    ROUNDS_TASK(replay_##name, gamma_round(family, block, job, wanted))                               \
    static bool arrange_##name(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) { \
        return arrangement;                                                                           \
    }

GAMMA_TASK(gamma, GAMMA,
           arrange_shape(plan, source, job, 1, has_one_small_shape(plan, 1) ? walk_small_gamma : walk_gamma))
GAMMA_TASK(chisquare, CHISQUARE,
           arrange_shape(plan, source, job, 2,
                         has_one_small_shape(plan, 2) ? walk_small_chisquare : walk_chisquare))
GAMMA_TASK(beta, BETA, arrange_shapes(plan, source, job, 2, 1, is_all_johnk(plan) ? walk_johnk : walk_beta))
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
