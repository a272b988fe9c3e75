/* The steps of Marsaglia's polar method, on vectors. */
#pragma once
#include "../numpy/values.h"

/* The points of LANES pairs of uniforms, in the square about 0. Returns their squared distances from it. */
INLINE vf64 load_points(const double *pairs, bool fused, vf64 *x, vf64 *y) {
    const vf64 low = v_load(pairs), high = v_load(pairs + LANES);
    *x = v_fma(v_evens(low, high), 2.0, -1.0), *y = v_fma(v_odds(low, high), 2.0, -1.0); /* both are exact */
    return v_multiply_add(fused, *x, *x, *y * *y);
}

INLINE vmask in_disc(vf64 square) { return v_lt(square, 1.0) & v_gt(square, 0.0); }
INLINE vf64 polar_factor(vf64 square, vf64 logarithm) { return v_sqrt(-2.0 * logarithm / square); }

/* Stores first[0], second[0], first[1] and so on. */
INLINE void store_in_turns(double *to, vf64 first, vf64 second) {
    v_store(to, v_zip_low(first, second)), v_store(to + LANES, v_zip_high(first, second));
}
