/* The logarithm and the exponential on floats, for decisions that leave a margin. */
#pragma once
#include "../simd/floats.h"
#include "coefficients.h"

/* Adding this rounds |x| < 2^22 to an integer, which is then in the low bits of the sum. */
#define FLOAT_ROUNDER 0x1.8p23f

#define FLOAT_LN2 0x1.62e43p-1f

#define v32_poly(x, c) v32_horner(x, c, sizeof(c) / sizeof *(c))
INLINE vfloats v32_horner(vfloats x, const double *c, int terms) {
    vfloats sum = VFLOATS((float)c[terms - 1]);
    UNROLLED (i, terms - 1) sum = v32_fma(sum, x, (float)c[terms - 2 - i]);
    return sum;
}

/* Writes a positive normal x as 2^k (1 + r), with 1 + r from sqrt(1/2) to sqrt(2). Returns k log 2. */
INLINE vfloats split_off_exponent(vfloats x, vfloats *r) {
    const vi32 k = (vi32)((vu32)x - 0x3f3504f3) >> 23;
    *r = (vfloats)((vu32)x - ((vu32)k << 23)) - 1.0f;
    return __builtin_convertvector(k, vfloats) * FLOAT_LN2;
}

/* With an error below 3e-5. */
INLINE vfloats v32_rough_log(vfloats x) {
    vfloats r, whole = split_off_exponent(x, &r);
    return v32_fma(r, v32_poly(r, ROUGH_LOG_POLY), whole);
}

/* With an error below 5e-7 of the result. */
INLINE vfloats v32_log(vfloats x) {
    vfloats r, whole = split_off_exponent(x, &r);
    return v32_fma(r, v32_poly(r, FLOAT_LOG_POLY), whole);
}

/* For |x| < 80, with a relative error below (5 + |x|) 1e-7. */
INLINE vfloats v32_exp(vfloats x) {
    const vfloats rounded = v32_fma(x, 1 / FLOAT_LN2, FLOAT_ROUNDER);
    const vfloats r = v32_fma(rounded - FLOAT_ROUNDER, -FLOAT_LN2, x);
    return (vfloats)((vu32)v32_fma(r, v32_poly(r, FLOAT_EXP_POLY), 1.0f) + ((vu32)rounded << 23));
}
