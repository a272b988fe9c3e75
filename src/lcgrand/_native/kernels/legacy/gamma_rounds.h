/* RandomState's gammas in vector code, for scalar shapes above 1. */
#pragma once
#include "reader.h"

/* NumPy's own two tests of a trial. */
static inline bool accepts_gamma(bool fused, double d, double x, double cube, double u) {
    if (u < multiply_add(fused, -0.0331 * (x * x), x * x, 1)) return true;
    return log(u) < multiply_add(fused, 0.5 * x, x, d * (1 - cube + log(cube)));
}

/* The most values that a round of gammas makes. */
#define MOST_GAMMAS (LCG_BLOCK / 2)

/* A round that makes up to `wanted` rows of 1 or 2 standard gammas, with these shapes. It leaves them in x,
 * which is a padded buffer of MOST_GAMMAS, and counts the rows. If it makes none, it has used no input. */
#define make_large_gammas ON_BACKEND(lcg_make_large_gammas)
size_t make_large_gammas(input_block *, const lcg_replay_job *, const double *shapes, size_t in_row,
                         size_t wanted, double *x);
