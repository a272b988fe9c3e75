/* Exponentials, for any x. x = k log 2 + r with |r| <= log(2) / 2, so exp x = 2^k exp r.
 * Worst errors seen: 0.86 ULP for v_exp and 1.75 for v_expm1. */
#pragma once
#include "../simd/simd.h"
#include "coefficients.h"

#define LOG2_E 0x1.71547652b82fep0

/* Returns exp(r) - 1. */
INLINE vf64 exp_reduced(vf64 x, vf64 *k) {
    *k = v_fma(x, LOG2_E, ROUNDER) - ROUNDER;
    /* log 2 comes off in two parts, the second being what the first lost in rounding. */
    vf64 r = v_fma(*k, -0x1.abc9e3b39803fp-56, v_fma(*k, -0x1.62e42fefa39efp-1, x));
    return v_fma(r * r, v_poly(r, EXP_POLY), r);
}

INLINE vf64 v_exp(vf64 x) {
    vf64 k, rest = exp_reduced(v_clamp(x, -750.0, 710.0), &k);
    return v_ldexp(1.0 + rest, k);
}

/* The same bits for |x| < 700, where 2^k can be added to the exponent. */
INLINE vf64 v_moderate_exp(vf64 x) {
    vf64 k, rest = exp_reduced(x, &k);
    return (vf64)((vu64)(1.0 + rest) + ((vu64)v_fma(x, LOG2_E, ROUNDER) << 52));
}

/* Works at half scale, since 2^k itself may overflow where the result does not. */
INLINE vf64 v_expm1(vf64 x) {
    vf64 k, rest = exp_reduced(v_clamp(x, -50.0, 710.0), &k);
    vf64 half_scale = (vf64)((vu64)(k + (0x1p52 + 1022)) << 52); /* 2^(k - 1), by its exponent field */
    return 2.0 * v_fma(rest, half_scale, half_scale - 0.5);
}

/* With a relative error below 2e-10. */
INLINE vf64 v_short_exp(vf64 x) {
    x = v_clamp(x, -750.0, 710.0);
    vf64 k = v_fma(x, LOG2_E, ROUNDER) - ROUNDER, r = v_fma(k, -0x1.62e42fefa39efp-1, x);
    return v_ldexp(v_fma(r, v_poly(r, SHORT_EXP_POLY), 1.0), k);
}
