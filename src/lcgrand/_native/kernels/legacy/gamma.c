/* RandomState's gammas, and the distributions made from them. */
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

/* NumPy's own two tests of a trial. */
static bool accepts(bool fused, double d, double x, double cube, double u) {
    if (u < multiply_add(fused, -0.0331 * (x * x), x * x, 1)) return true;
    return log(u) < multiply_add(fused, 0.5 * x, x, d * (1 - cube + log(cube)));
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
        if (!rarely(!is_clear) || accepts(from->fused, k->d, x, cube, u)) return k->d * cube;
    }
}

/* The less usual distributions share this one copy of that function. */
static double read_chisquare(reader *from, double df, int which) {
    return 2 * read_gamma(from, df / 2, which);
}

INLINE lcg_number read_legacy_gamma(reader *from, const lcg_number *p) {
    return real(p[1].real * read_gamma(from, p[0].real, 0));
}
READING_ALGORITHM(legacy_gamma, 2);

INLINE lcg_number read_legacy_chisquare(reader *from, const lcg_number *p) {
    return real(2 * read_gamma(from, p[0].real / 2, 0));
}
READING_ALGORITHM(legacy_chisquare, 1);

INLINE lcg_number read_legacy_f(reader *from, const lcg_number *p) {
    const double top = read_chisquare(from, p[0].real, 0) * p[1].real;
    return real(top / (read_chisquare(from, p[1].real, 1) * p[0].real));
}
READING_ALGORITHM(legacy_f, 2);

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
READING_ALGORITHM(legacy_beta, 2);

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
