/* One binomial count from a cursor. binomial.c names the methods. */
#pragma once
#include "../../math/exp.h"
#include "factorials.h"

#define MOST_INVERTED_MEAN 30
#define MOST_INVERTED 96 /* over ten deviations above that mean */

/* The constants of both methods, each lane for its own n and a p of at most 1/2. */
typedef struct {
    vf64 odds;
    vf64 chance_of_none, last;               /* inversion leaves any count above `last` in doubt */
    vf64 mode, c, lambda_l, lambda_r;        /* BTPE */
    vf64 p1, p2, p3, p4, log_odds, variance; /* p4 is NaN if the hat depends on fused multiply-adds */
} binomial_constants;

INLINE void set_up_inversion(binomial_constants *to, vf64 n, vf64 p) {
    to->odds = p / (1.0 - p);
    to->chance_of_none = v_exp(v_max(n * v_log1m(p), -50.0));
    /* NumPy starts again ten deviations above the mean. */
    to->last = v_min(n, n * p + 9.0 * v_sqrt(n * p * (1.0 - p) + 1.0));
}

/* All of BTPE's constants but the log of the odds. */
INLINE void set_up_hat(binomial_constants *to, vf64 n, vf64 p) {
    const vf64 q = 1.0 - p, peak = n * p + p, variance = n * p * q;
    const vf64 reach = 2.195 * v_sqrt(variance) - 4.6 * q;
    to->variance = variance, to->mode = v_floor(peak), to->p1 = v_floor(reach) + 0.5;
    const vf64 x_l = to->mode + 0.5 - to->p1, x_r = to->mode + 0.5 + to->p1;
    to->c = 0.134 + 20.5 / (15.3 + to->mode);
    const vf64 left = (peak - x_l) / (peak - x_l * p), right = (x_r - peak) / (x_r * q);
    to->lambda_l = left * (1.0 + left * 0.5), to->lambda_r = right * (1.0 + right * 0.5);
    to->p2 = to->p1 * (1.0 + 2.0 * to->c), to->p3 = to->p2 + to->c / to->lambda_l;
    const vmask is_plain =
        v_eq(to->mode, v_floor(v_fma(n, p, p))) & v_eq(v_floor(reach - 1e-9), v_floor(reach + 1e-9));
    to->p4 = v_select(is_plain, to->p3 + to->c / to->lambda_r, __builtin_nan(""));
}

INLINE void set_up_btpe(binomial_constants *to, vf64 n, vf64 p) {
    set_up_hat(to, n, p);
    to->log_odds = v_log(p / (1.0 - p));
}

#define EIGHT_INVERSES(k)                                                                             \
    1. / (k + 1), 1. / (k + 2), 1. / (k + 3), 1. / (k + 4), 1. / (k + 5), 1. / (k + 6), 1. / (k + 7), \
        1. / (k + 8)
#define MANY_INVERSES(k) \
    EIGHT_INVERSES(k), EIGHT_INVERSES(k + 8), EIGHT_INVERSES(k + 16), EIGHT_INVERSES(k + 24)
static const double INVERSE_OF_NEXT[MOST_INVERTED] = {MANY_INVERSES(0), MANY_INVERSES(32), MANY_INVERSES(64)};

/* Subtracts each chance from the uniform in turn, as NumPy does, but without dividing. */
INLINE double take_by_inversion(cursor *c, double n, const binomial_constants *with, int lane) {
    /* NumPy's (1 - p)^n has been exp(n log(1 - p)), in which the rounding of 1 - p grows n-fold. */
    const double margin = 1e-12 + 4e-16 * n, odds = with->odds[lane], top = (n + 1) * odds;
    const int last = with->last[lane];
    double u = take_uniform(c), chance = with->chance_of_none[lane];
    int k = 0;
    for (; u > chance; k++) {
        if (rarely(k == last)) return give_up(c);
        u -= chance, chance *= top * INVERSE_OF_NEXT[k] - odds;
    }
    return rarely(u < margin || chance - u < margin) ? give_up(c) : k;
}

/* Far from the mode NumPy has two squeezes, and then Stirling's series, whose four corrections it has not
 * always given the right signs. This is how far its threshold may be from the log of the ratio of chances. */
INLINE double btpe_leeway(double n, double k, double distance, double variance, double log_ratio) {
    if (distance <= 20 || distance > variance / 2) return 0;
    const double inverse = 1 / variance, t = distance * distance * (-0.5 * inverse);
    const double rho =
        distance * inverse * ((distance * (distance * (1.0 / 3) + 0.625) + 1.0 / 6) * inverse + 0.5);
    const double outside = fabs(log_ratio - t) - rho;
    return 0.2 * (n + 2) / ((k + 1) * (n + 1 - k)) + 0.2 * inverse + (outside > 0 ? outside : 0);
}

INLINE double take_by_btpe(cursor *c, double n, const binomial_constants *with, int lane) {
    const double mode = with->mode[lane], x_m = mode + 0.5, p1 = with->p1[lane], p2 = with->p2[lane];
    const double tolerance = 1e-11 + 2e-14 * x_m;
    while (true) {
        const double u = take_uniform(c) * with->p4[lane], v = take_uniform(c);
        if (u < p1 - tolerance) {
            const double x = x_m - p1 * v + u, k = whole_below(x);
            return rarely(near_whole(x, k, tolerance)) ? give_up(c) : k;
        }
        double x, height, border;
        if (u <= p2) {
            x = x_m - p1 + (u - p1) / with->c[lane];
            height = v * with->c[lane] + 1 - fabs(x_m - x) / p1, border = u - p1 < p2 - u ? u - p1 : p2 - u;
        } else {
            const double p3 = with->p3[lane], lambda = u <= p3 ? with->lambda_l[lane] : with->lambda_r[lane];
            x = x_m + copysign(p1 - log(v) / lambda, u - p3);
            height = v * (u - (u <= p3 ? p2 : p3)) * lambda, border = fabs(u - p3);
        }
        /* A small height has lost digits to cancellation. A hat that is in doubt has made it NaN. */
        const double k = whole_below(x);
        if (rarely(!(height > 1e-4) || border <= tolerance || near_whole(x, k, tolerance))) return give_up(c);
        if (height > 1 + 1e-6 || k < 0 || k > n) continue;
        const double log_ratio =
            (k - mode) * with->log_odds[lane] + four_log_factorials(mode, n - mode, -1, k, n - k, n);
        const double excess = rough_log(height) - log_ratio;
        const double leeway = btpe_leeway(n, k, fabs(k - mode), with->variance[lane], log_ratio);
        if (rarely(fabs(excess) < 2 * ROUGH_MARGIN + 2e-13 * n + leeway)) return give_up(c);
        if (excess < 0) return k;
    }
}

INLINE void set_up_binomials(binomial_constants *to, vf64 n, vf64 p) {
    p = v_min(p, 1.0 - p);
    const vmask inverted = v_le(n * p, (double)MOST_INVERTED_MEAN);
    if (v_any(inverted)) set_up_inversion(to, n, p);
    if (!v_all(inverted)) set_up_btpe(to, n, p);
}

/* Above a p of 1/2 NumPy counts the failures, and subtracts them from n. */
INLINE double take_binomial(cursor *c, double n, double p, const binomial_constants *with, int lane) {
    const double smaller = p < 1 - p ? p : 1 - p;
    const double k = n * smaller <= MOST_INVERTED_MEAN ? take_by_inversion(c, n, with, lane)
                                                       : take_by_btpe(c, n, with, lane);
    return fabs((p > 0.5) * n - k);
}
