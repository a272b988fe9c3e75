/* One Poisson count from a cursor. poisson.c names the methods. */
#pragma once
#include "../rough_counts.h"
#include "factorials.h"

#define LEAST_PTRS_MEAN 10

/* The constants of PTRS, for a number or a vector. */
#define PTRS_B(deviation) (0.931 + 2.53 * (deviation))
#define PTRS_A(b) (-0.059 + 0.02483 * (b))
#define PTRS_INVERSE_ALPHA(b) (1.1239 + 1.1328 / ((b) - 3.4))
#define PTRS_V_R(b) (0.9277 - 3.6224 / ((b) - 2.0))

/* A count with a small mean is how many running products of uniforms stay above exp(-mean). So it is how many
 * running sums of -log u stay below the mean. One list of sums serves every count of a block, and comparing
 * a few vectors of them takes no branch. They are integers, whose differences are exact. */
typedef struct {
    bool is_filled;
    BUFFER(uint32_t, before, LCG_BLOCK); /* the sum over the inputs before each place */
} log_sums;

#define LOG_UNIT 0x1p17f
#define LONGEST_COMPARED 24 /* one count in 10^4 is longer, for a mean of 10 */

#define fill_log_sums ON_BACKEND(lcg_fill_log_sums)
void fill_log_sums(log_sums *, const input_block *);

INLINE double take_by_products(cursor *c, log_sums *sums, double mean) {
    if (rarely(!sums->is_filled)) fill_log_sums(sums, c->block);
    if (rarely(c->place >= c->count)) return give_up(c);
    const uint32_t *before = sums->before + c->place, limit = before[0] + (int32_t)(mean * LOG_UNIT);
    size_t count = 0;
    UNROLLED (j, (LONGEST_COMPARED + LANES32 - 1) / LANES32)
        count += __builtin_popcount(v32_below(v32_load(before + 1 + j * LANES32), V32(limit)));
    c->place += count + 1;
    const uint32_t error = 5 * (count + 2); /* each term is off by less than 5 units */
    const bool is_close =
        (before[count + 1] - limit < error) | ((limit - before[count] < error) & (count != 0));
    return rarely(is_close | (count >= LONGEST_COMPARED) | (c->place > c->count)) ? give_up(c) : (int)count;
}

/* It takes the test of rough_counts.h. Doing so for every trial costs less than a branch on the quick tests.
 * The margins grow with the mean, so NumPy makes every count for a huge one. */
INLINE double take_by_ptrs(cursor *c, double mean, double deviation) {
    const double b = PTRS_B(deviation), a = PTRS_A(b), correction = (1.0 / 24) / mean;
    const double area = PTRS_INVERSE_ALPHA(b) * (deviation * ROOT_OF_TWO_PI) * (1 - correction);
    while (true) {
        const double u = take_uniform(c) - 0.5, v = take_uniform(c), us = 0.5 - fabs(u), square = us * us;
        const double x = (2 * a / us + b) * u + mean + 0.43, k = whole_below(x);
        double margin = STIRLING_MARGIN + 4e-13 * mean;
        const double excess = rough_log(v * square * area / (b * square + a)) +
                              one_deviance(k + (0.5 + correction - mean), mean, &margin);
        const double above_box = 3.6224 - (0.9277 - v) * (b - 2); /* v - v_r, times b - 2 */
        const bool in_box = (us >= 0.07) & (above_box < 0), is_outside = (k < 0) | ((us < 0.013) & (v > us));
        if (rarely(near_whole(x, k, 1e-11 + 2e-15 * (fabs(x) + mean)) || v * square < 1e-14 ||
                   fabs(above_box) < 1e-12 * b))
            return give_up(c);
        if (in_box | (!is_outside & (excess < -margin))) return k;
        if (rarely(!(is_outside | (excess > margin)))) return give_up(c);
    }
}

/* For a mean that is not known until the step. */
INLINE double take_poisson(cursor *c, log_sums *sums, double mean) {
    if (mean < LEAST_PTRS_MEAN) return mean > 0 ? take_by_products(c, sums, mean) : 0;
    return take_by_ptrs(c, mean, sqrt(mean));
}
