/* The noncentral chi-square and F. */
#include "inherited.h"

static double normal(lcg_bitgen *bitgen) {
    const double radius = sqrt(-2 * log_uniform(bitgen));
    return radius * cos(2 * PI * next_uniform(bitgen));
}

/* Marsaglia and Tsang's method, for a shape of at least 1. */
static double large_gamma(lcg_bitgen *bitgen, double shape) {
    if (isinf(shape)) return shape;
    const double d = shape - 1.0 / 3, c = 1 / (3 * sqrt(d));
    while (true) {
        const double z = normal(bitgen), t = c * z;
        const double growth = t * (3 + t * (3 + t)); /* (1 + t)^3 - 1 */
        /* The test's terms cancel for a huge shape, where fewer than one trial in 1e15 should fail. */
        if (t > -1 && (d > 1e14 || log_uniform(bitgen) <= z * z / 2 + d * (3 * log1p(t) - growth)))
            return d + d * growth;
    }
}

/* The number factor * exp(2 log_u / df), kept in two parts because the second underflows for a small df. */
typedef struct {
    double factor, log_u;
} split;

static double joined(split x, double df) { return x.factor * exp(2 * x.log_u / df); }

static split central(lcg_bitgen *bitgen, double df) {
    if (df >= 2) return (split){2 * large_gamma(bitgen, df / 2), 0};
    const double factor = 2 * large_gamma(bitgen, df / 2 + 1);
    return (split){factor, log_uniform(bitgen)};
}

/* A chi-square with df + 2N degrees of freedom, where N is Poisson with mean nonc / 2.
 *
 * N counts the arrivals of a Poisson process before time nonc. If there is a first arrival, what is left is
 * the same with two more degrees and less time, and that is a central chi-square plus a squared normal. */
static split chisquare(lcg_bitgen *bitgen, double df, double nonc) {
    const double left = nonc + 2 * log_uniform(bitgen);
    if (!(left > 0)) return central(bitgen, df);
    const double value = normal(bitgen) + sqrt(left);
    return (split){value * value + joined(central(bitgen, df + 1), df + 1), 0};
}

/* Up to one degree of freedom NumPy draws N itself, by a test whose terms cancel. At 2^63, N overflows. */
static bool has_huge_poisson(double df, double nonc) { return df <= 1 && nonc > 1e10; }

static lcg_number precise_noncentral_chisquare(lcg_call *call, const lcg_number *p) {
    const double df = p[0].real, nonc = p[1].real;
    if (has_huge_poisson(df, nonc)) return real(joined(chisquare(call->bitgen, df, nonc), df));
    return real(call->numpy->noncentral_chisquare(call->bitgen, df, nonc));
}

static bool arrange_noncentral_chisquare(const lcg_plan *plan, const lcg_source *source,
                                         lcg_replay_job *job) {
    return lies_between(plan, 0, 0, 1e100) && plan->range[1].greatest <= 1e10 &&
           arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_noncentral_chisquare, 2, walk_noncentral_chisquare, arrange_noncentral_chisquare);

/* NumPy divides one product by another, and either can overflow or underflow. */
static bool is_extreme_f(double dfnum, double dfden, double nonc) {
    if (isnan(dfnum + dfden + nonc)) return false;
    const double fewer = fmin(dfnum, dfden);
    const bool overflows = fmax(dfnum + nonc, 1) * fmax(dfden, 1) > 1e300;
    const bool underflows = fewer < 1e-100 || (fewer < 0.05 && fmax(dfnum, dfden) < 1);
    return overflows || underflows || has_huge_poisson(dfnum, nonc);
}

static double extreme_f(lcg_bitgen *bitgen, double dfnum, double dfden, double nonc) {
    /* A sum that could overflow has no spread that a double can show, so halving its terms halves it. */
    if (dfnum + nonc > 1e308 && dfnum > 1e290) dfnum /= 2, nonc /= 2;
    const split top = chisquare(bitgen, dfnum, nonc), bottom = central(bitgen, dfden);
    if (top.log_u == 0 && bottom.log_u == 0 && !isinf(top.factor / dfnum))
        return top.factor / dfnum / (bottom.factor / dfden);
    /* Work in logarithms, and in units of 1 / fewer, so that two infinite terms never meet. */
    const double fewer = fmin(dfnum, dfden);
    double powers = 2 * (top.log_u * (fewer / dfnum) - bottom.log_u * (fewer / dfden)) / fewer;
    if (top.log_u == 0 || bottom.log_u == 0) powers = 2 * (top.log_u / dfnum - bottom.log_u / dfden);
    return exp(log(top.factor) - log(dfnum) - (log(bottom.factor) - log(dfden)) + powers);
}

static lcg_number precise_noncentral_f(lcg_call *call, const lcg_number *p) {
    const double dfnum = p[0].real, dfden = p[1].real, nonc = p[2].real;
    if (is_extreme_f(dfnum, dfden, nonc))
        return real(extreme_f(call->bitgen, fmin(dfnum, 1e308), fmin(dfden, 1e308), nonc));
    return real(call->numpy->noncentral_f(call->bitgen, dfnum, dfden, nonc));
}

static bool arrange_noncentral_f(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return lies_between(plan, 0, 0.05, 1e100) && lies_between(plan, 1, 0.05, 1e100) &&
           plan->range[2].greatest <= 1e10 && arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_noncentral_f, 3, walk_noncentral_f, arrange_noncentral_f);
