/* One Poisson count from a cursor. poisson.c names the methods. */
#pragma once
#include "factorials.h"

#define LEAST_PTRS_MEAN 10

/* The constants of PTRS, for a number or a vector. */
#define PTRS_B(deviation) (0.931 + 2.53 * (deviation))
#define PTRS_A(b) (-0.059 + 0.02483 * (b))
#define PTRS_INVERSE_ALPHA(b) (1.1239 + 1.1328 / ((b) - 3.4))
#define PTRS_V_R(b) (0.9277 - 3.6224 / ((b) - 2.0))

/* The limit is the C library's exp(-mean). */
INLINE double take_by_products(cursor *c, double limit) {
    const size_t first = c->place;
    for (double product = take_uniform(c); product > limit;) product *= take_uniform(c);
    return (int64_t)(c->place - first - 1);
}

/* The margins grow with the mean, so NumPy makes every count for a huge one. `log_mean` may be NULL. */
INLINE double take_by_ptrs(cursor *c, double mean, double b, double v_r, const double *log_mean) {
    const double a = PTRS_A(b);
    while (true) {
        const double u = take_uniform(c) - 0.5, v = take_uniform(c), us = 0.5 - fabs(u);
        const double x = (2 * a / us + b) * u + mean + 0.43, k = whole_below(x);
        if (rarely(near_whole(x, k, 1e-11 + 2e-15 * (fabs(x) + mean)))) return give_up(c);
        if ((us >= 0.07) & (v < v_r - 1e-12)) return k;
        if (rarely((k < 0) | ((us < 0.013) & (v > us)))) continue;
        const double square = us * us, gain = k * (log_mean ? *log_mean : log(mean));
        const double excess = rough_log(v * square * PTRS_INVERSE_ALPHA(b) / (b * square + a)) -
                              (gain - mean - log_factorial(k));
        if (rarely(fabs(excess) < ROUGH_MARGIN + 1e-14 * (gain + mean) || v == 0 || fabs(v - v_r) < 2e-12))
            return give_up(c);
        if (excess < 0) return k;
    }
}

/* For a mean that is not known until the step. */
INLINE double take_poisson(cursor *c, double mean) {
    if (mean < LEAST_PTRS_MEAN) return mean > 0 ? take_by_products(c, exp(-mean)) : 0;
    const double b = PTRS_B(sqrt(mean));
    return take_by_ptrs(c, mean, b, PTRS_V_R(b), NULL);
}
