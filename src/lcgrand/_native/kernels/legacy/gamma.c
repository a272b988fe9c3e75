/* RandomState's gammas, and the distributions made from them. */
#include "../numpy/walks.h"
#include "gamma_rounds.h"
#include "reader.h"

/* Rejection from a Weibull-like envelope, for a shape between 0 and 1. */
static double small_gamma(reader *from, double shape) {
    while (true) {
        const double u = read_uniform(from), v = read_uniform(from);
        const bool in_tail = u > 1 - shape;
        const double extra = in_tail ? -log((1 - u) / shape) : 0;
        const double x = pow(in_tail ? multiply_add(from->fused, shape, extra, 1 - shape) : u, 1 / shape);
        /* The test is against the exponential -log(1 - v), which is at least v. */
        if (x <= v + extra || x <= -log(1 - v) + extra) return x;
    }
}

/* Marsaglia and Tsang's method ("A simple method for generating gamma variables", 2000). `which` names the
 * place where the constants of this shape are kept for the next value. */
INLINE double read_gamma(reader *from, double shape, int which) {
    if (rarely(shape <= 1)) {
        if (shape == 1) return read_exponential(from);
        if (shape == 0) return 0;
        /* It works on a copy, so that the caller's reader can stay in registers. */
        reader copy = *from;
        const double x = small_gamma(&copy, shape);
        from->place = copy.place;
        return x;
    }
    gamma_constants *k = from->gamma + which;
    if (k->shape != shape) *k = (gamma_constants){shape, shape - 1.0 / 3, 1 / sqrt(9 * (shape - 1.0 / 3))};
    while (true) {
        const double x = read_normal(from), root = multiply_add(from->fused, k->c, x, 1);
        if (rarely(root <= 0)) continue;
        const double cube = root * root * root, u = read_uniform(from), xt = k->c * x * x;
        /* The bound in numpy/guesses.h accepts most trials with no logarithm, well clear of NumPy's rounding.
         */
        const double twice_least =
            root + 1 - fabs(root - 1); /* of root and 1, without a branch to mispredict */
        const bool is_clear = (1 - u) * twice_least > xt * xt * (1.0 / 6) + (2e-6 + 2e-14 * k->d);
        if (!rarely(!is_clear) || accepts_gamma(from->fused, k->d, x, cube, u)) return k->d * cube;
    }
}

/* The less usual distributions share this one copy of that function. */
static double read_chisquare(reader *from, double df, int which) {
    return 2 * read_gamma(from, df / 2, which);
}

INLINE lcg_number read_legacy_gamma(reader *from, const lcg_number *p) {
    return real(p[1].real * read_gamma(from, p[0].real, 0));
}
FROM_READER(legacy_gamma, 2)

INLINE lcg_number read_legacy_chisquare(reader *from, const lcg_number *p) {
    return real(2 * read_gamma(from, p[0].real / 2, 0));
}
FROM_READER(legacy_chisquare, 1)

INLINE lcg_number read_legacy_f(reader *from, const lcg_number *p) {
    const double top = read_chisquare(from, p[0].real, 0) * p[1].real;
    return real(top / (read_chisquare(from, p[1].real, 1) * p[0].real));
}
FROM_READER(legacy_f, 2)

INLINE lcg_number read_legacy_standard_t(reader *from, const lcg_number *p) {
    const double shape = p[0].real / 2, z = read_normal(from);
    return real(sqrt(shape) * z / sqrt(read_gamma(from, shape, 0)));
}
READING_ALGORITHM(legacy_standard_t, 1);

/* Johnk's method (1964), for two shapes up to 1. */
static double small_beta(reader *from, double a, double b) {
    while (true) {
        const double u = read_uniform(from), v = read_uniform(from), x = pow(u, 1 / a), y = pow(v, 1 / b);
        if (!(x + y <= 1)) continue;
        if (x + y > 0) return x / (x + y);
        /* Both powers have underflowed, so their ratio is taken in logarithms. */
        const double log_x = log(u) / a, log_y = log(v) / b, top = log_x > log_y ? log_x : log_y;
        return exp((log_x - top) - log(exp(log_x - top) + exp(log_y - top)));
    }
}

INLINE lcg_number read_legacy_beta(reader *from, const lcg_number *p) {
    if (p[0].real <= 1 && p[1].real <= 1) {
        reader copy = *from;
        const double x = small_beta(&copy, p[0].real, p[1].real);
        from->place = copy.place;
        return real(x);
    }
    const double first = read_gamma(from, p[0].real, 0);
    return real(first / (first + read_gamma(from, p[1].real, 1)));
}
FROM_READER(legacy_beta, 2)

/* The gamma, the chi-square, the beta and F have quicker kernels for some shapes. */
typedef enum { GAMMA, CHISQUARE, BETA, F_RATIO } gamma_family;

INLINE size_t shapes_in(gamma_family family) { return family == BETA || family == F_RATIO ? 2 : 1; }
INLINE double to_shape(gamma_family family) { return family == GAMMA || family == BETA ? 1 : 0.5; }

/* A round for scalar shapes well above 1. `by_reader` makes a value that gamma_rounds.c cannot. */
INLINE size_t large_round(gamma_family family, input_block *block, const lcg_replay_job *job, size_t wanted,
                          round_function by_reader) {
    const double a = scalar_param(job, 0), b = scalar_param(job, shapes_in(family) - 1);
    const double shapes[] = {to_shape(family) * a, to_shape(family) * b};
    BUFFER(double, x, MOST_GAMMAS);
    BUFFER(double, copies, MOST_GAMMAS);
    const size_t n = make_large_gammas(block, job, shapes, shapes_in(family), wanted, x);
    if (rarely(!n)) return by_reader(block, job, 1);
    const entries scales = read_operand(job->param + (family == GAMMA), job->progress.done, n, copies);
    for (size_t i = 0; i < n; i += LANES) {
        if (shapes_in(family) == 1) {
            v_store(x + i, (family == GAMMA ? v_entries(scales, i) : VF(2.0)) * v_load(x + i));
            continue;
        }
        const vf64 low = v_load(x + 2 * i), high = v_load(x + 2 * i + LANES);
        const vf64 first = v_evens(low, high), second = v_odds(low, high);
        v_store(x + i, family == BETA ? first / (first + second) : 2.0 * first * b / (2.0 * second * a));
    }
    memcpy((double *)job->out + job->progress.done, x, n * sizeof *x);
    return n;
}

/* The shapes for which gamma_rounds.c is quicker than the reader. Below this range, its rounds are too often
 * cut short by a normal whose trial takes no uniform. Above it, too many trials need NumPy's scalar test. */
#define LEAST_LARGE_SHAPE 1.4
#define MOST_LARGE_SHAPE 1e7

static bool has_large_shapes(gamma_family family, const lcg_plan *plan) {
    bool suits = LANES > 1;
    for (size_t j = 0; j < shapes_in(family); j++)
        suits &= !(plan->varying >> j & 1) &&
                 lies_between(plan, j, LEAST_LARGE_SHAPE / to_shape(family), MOST_LARGE_SHAPE);
    return suits;
}

/* Defines arrange_<name>. If `is_small` holds for the plan, the job goes to the walk `small`. */
#define QUICKER_KERNELS(name, family, is_small, small)                                                      \
    ROUNDS_TASK(replay_large_##name, large_round(family, block, job, wanted, replay_legacy_##name##_round)) \
    static bool arrange_##name(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {       \
        if (has_large_shapes(family, plan)) job->progress.task = replay_large_##name;                       \
        if (!(is_small)) return arrange_reading(plan, source, job);                                         \
        job->progress.task = small;                                                                         \
        return arrange_on_uniforms(plan, source, job);                                                      \
    }

QUICKER_KERNELS(gamma, GAMMA, has_only_small_shapes(plan, 1), walk_small_gamma_on_uniforms)
QUICKER_KERNELS(chisquare, CHISQUARE, has_only_small_shapes(plan, 2), walk_small_chisquare_on_uniforms)
QUICKER_KERNELS(beta, BETA, is_all_johnk(plan), walk_johnk)
QUICKER_KERNELS(f, F_RATIO, false, NULL)

ALGORITHM(legacy_gamma, 2, replay_legacy_gamma, arrange_gamma);
ALGORITHM(legacy_chisquare, 1, replay_legacy_chisquare, arrange_chisquare);
ALGORITHM(legacy_beta, 2, replay_legacy_beta, arrange_beta);
ALGORITHM(legacy_f, 2, replay_legacy_f, arrange_f);

static double uniform_callback(void *from) { return read_uniform(from); }

/* RandomState's Poisson is the Generator's, which takes only uniforms. */
static int64_t read_poisson(reader *from, double mean) {
    return lcg_numpy.poisson(&(lcg_bitgen){.state = from, .next_double = uniform_callback}, mean);
}

INLINE lcg_number read_legacy_negative_binomial(reader *from, const lcg_number *p) {
    return whole(read_poisson(from, (1 - p[1].real) / p[1].real * read_gamma(from, p[0].real, 0)));
}
READING_ALGORITHM(legacy_negative_binomial, 2);

static double read_noncentral(reader *from, double df, double nonc) {
    if (nonc == 0) return read_chisquare(from, df, 0);
    if (df <= 1) return read_chisquare(from, df + (long)(2 * (uint64_t)read_poisson(from, nonc / 2)), 0);
    const double central = read_chisquare(from, df - 1, 0), shifted = read_normal(from) + sqrt(nonc);
    return multiply_add(from->fused, shifted, shifted, central);
}

INLINE lcg_number read_legacy_noncentral_chisquare(reader *from, const lcg_number *p) {
    return real(read_noncentral(from, p[0].real, p[1].real));
}
READING_ALGORITHM(legacy_noncentral_chisquare, 2);

INLINE lcg_number read_legacy_noncentral_f(reader *from, const lcg_number *p) {
    const double top = read_noncentral(from, p[0].real, p[2].real) * p[1].real;
    return real(top / (read_chisquare(from, p[1].real, 1) * p[0].real));
}
READING_ALGORITHM(legacy_noncentral_f, 3);
