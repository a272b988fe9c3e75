/* The vector vocabulary.
 *
 * Arithmetic, shifts and bit operations are the compiler's vector extensions, and a cast between vector
 * types keeps the bits. Everything else is a v_ operation. portable.h defines each in plain C; an
 * instruction set's header replaces those that it has instructions for, and must give the same bits.
 * The header also says how many vectors to keep IN_FLIGHT so that their latencies overlap, how many steps of
 * a group of a 128-bit engine are CHAINED_STEPS on the scalar multiplier, and whether it HAS_MUL64 on lanes.
 * EXPONENT_KEEPS_NAN says that its v_exponent returns an infinity or a NaN as it is.
 * Each source file that includes this one is compiled once per back end.
 */
#pragma once
#include "types.h"

#include LCG_VOCABULARY
#include "portable.h"

/* GCC interleaves the vectors in flight by itself, but Clang keeps the order of the source. So there a file
 * may ask for 2 or 4 INTERLEAVED registers in each vector, on the back ends whose masks are vectors. */
#if defined(__clang__) && (LANES == 2 || LANES == 4)
#define CAN_INTERLEAVE 1
#else
#define CAN_INTERLEAVE 0
#endif
#if CAN_INTERLEAVE && defined(INTERLEAVED)
#include "interleaved.h"
#endif

/* Operations that no instruction set needs to replace. A mask combines with & | ~. */
#define v_fma(a, b, c) ((vf64)v_fma_(VF(a), VF(b), VF(c)))
#define v_lt(a, b) v_lt_(VF(a), VF(b))
#define v_le(a, b) v_le_(VF(a), VF(b))
#define v_eq(a, b) v_eq_(VF(a), VF(b))
#define v_gt(a, b) v_lt(b, a)
#define v_ge(a, b) v_le(b, a)
#define v_min(a, b) ((vf64)v_min_(VF(a), VF(b)))
#define v_max(a, b) ((vf64)v_max_(VF(a), VF(b)))
/* It may carry integers, so a vector takes no arithmetic, which would change the bits of a signalling NaN. */
#define v_select(mask, yes, no) ((vf64)v_select_(mask, UNTOUCHED(yes), UNTOUCHED(no)))
#define UNTOUCHED(x) _Generic((x), vf64: (x), default: VF(x))
#define v_clamp(x, low, high) v_min(high, v_max(low, x)) /* keeps a NaN */

INLINE vf64 v_load(const void *from) {
    vf64 x;
    memcpy(&x, from, sizeof x);
    return x;
}
INLINE vu64 v_load_bits(const void *from) { return (vu64)v_load(from); }
INLINE void v_store(void *to, vf64 x) { memcpy(to, &x, sizeof x); }
INLINE bool v_any(vmask mask) { return v_bits(mask) != 0; }
INLINE bool v_all(vmask mask) { return v_bits(mask) == ALL_LANES; }
INLINE vf64 v_abs(vf64 x) { return (vf64)((vu64)x & ~SIGN_BIT); }
INLINE vf64 v_flip_sign(vf64 x, vf64 by) { return (vf64)((vu64)x ^ ((vu64)by & SIGN_BIT)); }

/* On AVX-512 the compiler moves no instruction across this. It is for loops where its own order is worse. */
INLINE void keep_order(void) {
    if (LANES == 8) __asm__ volatile("");
}

/* Flipping both sign bits turns unsigned order into signed. */
INLINE vmask v_lt_unsigned(vu64 a, vu64 b) { return v_lt_signed((vi64)(a ^ SIGN_BIT), (vi64)(b ^ SIGN_BIT)); }

/* The integer nearest to |x| < 2^51: what adding it to ROUNDER adds to the bits. */
INLINE vu64 v_small_to_int(vf64 x) { return (vu64)(x + ROUNDER) - (vu64)VF(ROUNDER); }

/* 0, 1, ..., LANES - 1. */
INLINE vf64 v_iota(void) {
    static const double count[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(count);
}

/* Adds 1 in the chosen lanes, where a mask is -1. */
#ifndef v_count
INLINE vu64 v_count(vu64 count, vmask mask) { return count - (vu64)mask; }
#endif

/* A number below 2^52 as a double: it becomes the mantissa of 2^52. */
INLINE vf64 v_from_small(vu64 x) { return (vf64)(x | (vu64)VF(0x1p52)) - 0x1p52; }

/* c[0] + c[1] x + ..., by Horner's rule, for an array c. */
#define v_poly(x, c) v_horner(x, c, sizeof(c) / sizeof *(c))
INLINE vf64 v_horner(vf64 x, const double *c, int terms) {
    vf64 sum = VF(c[terms - 1]);
    UNROLLED (i, terms - 1) sum = v_fma(sum, x, c[terms - 2 - i]);
    return sum;
}
