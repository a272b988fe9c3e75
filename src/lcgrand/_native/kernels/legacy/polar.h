/* The steps of Marsaglia's polar method, on vectors. */
#pragma once
#include "../numpy/values.h"

/* Turns two uniforms into a point in the square about 0, and returns its squared distance from 0. */
INLINE vf64 to_point(vf64 u, vf64 v, bool fused, vf64 *x, vf64 *y) {
    *x = v_fma(u, 2.0, -1.0), *y = v_fma(v, 2.0, -1.0); /* both are exact */
    return v_multiply_add(fused, *x, *x, *y * *y);
}

/* The same for LANES pairs of uniforms that lie side by side. */
INLINE vf64 load_points(const double *pairs, bool fused, vf64 *x, vf64 *y) {
    const vf64 low = v_load(pairs), high = v_load(pairs + LANES);
    return to_point(v_evens(low, high), v_odds(low, high), fused, x, y);
}

INLINE vmask in_disc(vf64 square) { return v_lt(square, 1.0) & v_gt(square, 0.0); }
INLINE vf64 polar_factor(vf64 square, vf64 logarithm) { return v_sqrt(-2.0 * logarithm / square); }

/* Stores first[0], second[0], first[1] and so on. */
INLINE void store_in_turns(double *to, vf64 first, vf64 second) {
    v_store(to, v_zip_low(first, second)), v_store(to + LANES, v_zip_high(first, second));
}
