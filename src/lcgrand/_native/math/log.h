/* Logarithms. x = 2^k z with z in [23/32, 23/16), and z = c (1 + r) for one of eight tabulated c, so
 * log x = k log 2 + log c + log(1 + r). There is no division, which leaves the divider to square roots.
 * Worst errors seen: 1.15 ULP for v_log and 1.14 for v_log1p. */
#pragma once
#include "../simd/simd.h"
#include "coefficients.h"

#define LN2 0x1.62e42fefa39efp-1

#define LOG_LEAST_Z 0x3fe7000000000000 /* the bits of 23/32 */
#define EXPONENT_BITS 0xfff0000000000000

/* x with its bits raised so that k is in the exponent and the cell is at the top of the mantissa. */
INLINE vu64 log_aligned(vf64 x) { return (vu64)x + (0x3ff0000000000000 - LOG_LEAST_Z); }

/* Puts the top three bits of that mantissa lowest, where v_lookup8 reads them. */
INLINE vu64 log_cell(vu64 aligned) { return aligned >> 49; }

/* k. For the largest doubles, `aligned` has the bits of an infinity or a NaN. */
INLINE vf64 log_exponent(vu64 aligned) {
#ifdef EXPONENT_KEEPS_NAN
    return v_min(v_exponent((vf64)aligned), 1024.0);
#else
    return v_exponent((vf64)aligned);
#endif
}

INLINE vf64 log_assembled(vu64 aligned, vf64 k, vf64 r) {
    vf64 rest = v_fma(r * r, v_poly(r, LOG_POLY), r);
    return v_fma(k, LN2, v_lookup8(LOG_OF_CENTRE, log_cell(aligned)) + rest);
}

/* For a positive normal x; anything else gives a meaningless number. */
INLINE vf64 v_log(vf64 x) {
    vu64 aligned = log_aligned(x);
    vf64 z = (vf64)((aligned & ~EXPONENT_BITS) + LOG_LEAST_Z); /* drops k, and undoes the raising */
    return log_assembled(aligned, log_exponent(aligned),
                         v_fma(z, v_lookup8(LOG_INVERSE, log_cell(aligned)), -1.0));
}

/* For any x. */
INLINE vf64 v_log_any(vf64 x) {
    vmask tiny = v_lt(x, 0x1p-1022);
    vf64 y = v_log(v_select(tiny, x * 0x1p54, x)) - v_select(tiny, 54 * LN2, 0.0);
    y = v_select(v_lt(x, __builtin_inf()), y, x);
    return v_select(v_le(x, 0.0), v_select(v_eq(x, 0.0), -__builtin_inf(), __builtin_nan("")), y);
}

/* log(1 + x) for x in (-1, 2^1000). The rounded sum only picks k and c. With w = 1 / (2^k c), which has few
 * bits, r = (1 + x) w - 1 = x w + (w - 1) is rounded once. */
INLINE vf64 v_log1p(vf64 x) {
    vu64 aligned = log_aligned(1.0 + x);
    /* Subtracting exponent fields divides 2^1023 / c by 2^(k + 1023). */
    vf64 w = (vf64)((vu64)v_lookup8(LOG_INVERSE_RAISED, log_cell(aligned)) - (aligned & EXPONENT_BITS));
    return log_assembled(aligned, v_exponent((vf64)aligned), v_fma(x, w, w - 1.0));
}

INLINE vf64 v_log1m(vf64 u) { return v_log1p(-u); }

#define ROOT_HALF_BITS 0x3fe6a09e667f3bcd

/* For a positive normal x below 2^1023, with an error below 7e-10 of the result and below 2e-10. One
 * polynomial covers z from sqrt(1/2) to sqrt(2), so there is no table. */
INLINE vf64 v_short_log(vf64 x) {
    /* Adding 1's bits less sqrt(1/2)'s carries into the exponent where the mantissa passes sqrt(2). */
    vu64 aligned = (vu64)x + (0x3ff0000000000000 - ROOT_HALF_BITS);
    vf64 r = (vf64)((aligned & ~EXPONENT_BITS) + ROOT_HALF_BITS) - 1.0;
    return v_fma(r, v_poly(r, SHORT_LOG_POLY), v_exponent((vf64)aligned) * LN2);
}

INLINE vf64 v_log_to(lcg_digits digits, vf64 x) { return digits == NINE_DIGITS ? v_short_log(x) : v_log(x); }

/* log(1 - u). The fast mode's uniforms are short enough for 1 - u to be exact. */
INLINE vf64 v_log1m_to(lcg_digits digits, vf64 u) {
    return digits == NINE_DIGITS ? v_short_log(1.0 - u) : v_log1m(u);
}
