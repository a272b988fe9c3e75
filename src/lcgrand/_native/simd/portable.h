/* Every operation in plain C: its definition, and its stand-in where a header has none. */
#pragma once
#include "types.h"

/* Adding this rounds |x| < 2^51 to an integer, which is then in the low bits of the sum. */
#define ROUNDER 0x1.8p52

#ifndef v_fma_
INLINE vf64 v_fma_(vf64 a, vf64 b, vf64 c) {
    FOR_LANES (i) c[i] = __builtin_fma(a[i], b[i], c[i]);
    return c;
}
#endif

#ifndef v_sqrt
INLINE vf64 v_sqrt(vf64 x) {
    FOR_LANES (i) x[i] = __builtin_sqrt(x[i]);
    return x;
}
#endif

/* Comparisons are false on NaN. */
#ifndef v_lt_
typedef vi64 vmask;
INLINE vmask v_lt_(vf64 a, vf64 b) { return (vmask)(a < b); }
INLINE vmask v_le_(vf64 a, vf64 b) { return (vmask)(a <= b); }
INLINE vmask v_eq_(vf64 a, vf64 b) { return (vmask)(a == b); }
INLINE vmask v_lt_signed(vi64 a, vi64 b) { return (vmask)(a < b); }
#endif

#ifndef v_select_
INLINE vf64 v_select_(vmask mask, vf64 yes, vf64 no) {
    return (vf64)(((vi64)yes & mask) | ((vi64)no & ~mask));
}
#endif

/* The mask as an integer, lane 0 lowest. */
#ifndef v_bits
INLINE unsigned v_bits(vmask mask) {
    unsigned bits = 0;
    FOR_LANES (i) bits |= (unsigned)(mask[i] & 1) << i;
    return bits;
}
#endif

/* Both give b when either argument is NaN. */
#ifndef v_min_
INLINE vf64 v_min_(vf64 a, vf64 b) { return v_select_(v_lt_(a, b), a, b); }
INLINE vf64 v_max_(vf64 a, vf64 b) { return v_select_(v_lt_(b, a), a, b); }
#endif

#ifndef v_floor
INLINE vf64 v_floor(vf64 x) {
    FOR_LANES (i) x[i] = __builtin_floor(x[i]);
    return x;
}
#endif

/* The low 32 bits of `top` above those of `low`. */
#ifndef v_join32
INLINE vu64 v_join32(vu64 low, vu64 top) { return top << 32 | (low & 0xffffffff); }
#endif

/* An unsigned integer as the nearest double. Each half goes exactly into the mantissa of a power of two, so
 * that only the last sum rounds. */
#ifndef v_from_uint
INLINE vf64 v_from_uint(vu64 x) {
    vf64 high = (vf64)(x >> 32 | (vu64)VF(0x1p84)), low = (vf64)v_join32(x, (vu64)VF(0x1p52) >> 32);
    return (high - (0x1p84 + 0x1p52)) + low;
}
#endif

/* A whole number in [-2^63, 2^63) as an integer. */
#ifndef v_to_int
INLINE vu64 v_to_int(vf64 x) {
    vf64 high = x * 0x1p-32 + ROUNDER, low = x - (high - ROUNDER) * 0x1p32;
    /* Each part is in the low bits of its sum with ROUNDER, in two's complement. */
    return ((vu64)high << 32) + ((vu64)(low + ROUNDER) - (vu64)VF(ROUNDER));
}
#endif

/* The unbiased exponent of a positive normal number: its field becomes the mantissa of 2^52. */
#ifndef v_exponent
INLINE vf64 v_exponent(vf64 x) { return (vf64)((vu64)x >> 52 | (vu64)VF(0x1p52)) - (0x1p52 + 1023); }
#endif

/* x 2^k with one rounding, for x near 1 and a whole |k| < 2000. */
#ifndef v_ldexp
INLINE vf64 v_ldexp(vf64 x, vf64 k) {
    /* Two factors, each a normal number, whose exponent fields add up to k + 2046. */
    vu64 twice_biased = (vu64)(k + (0x1p52 + 2046)), half = twice_biased >> 1;
    return x * (vf64)(half << 52) * (vf64)((twice_biased - half) << 52);
}
#endif

/* The full product of the low 32 bits of each. */
#ifndef v_mul32
INLINE vu64 v_mul32(vu64 a, vu64 b) { return (a & 0xffffffff) * (b & 0xffffffff); }
#endif

/* The same, with those bits read as signed: shifting up and back extends their sign. */
#ifndef v_mul32_signed
INLINE vu64 v_mul32_signed(vu64 a, vu64 b) {
    return (vu64)(((vi64)(a << 32) >> 32) * ((vi64)(b << 32) >> 32));
}
#endif

/* sum plus the low, or the high, 52 bits of the product of the low 52 bits of a and b. */
#ifndef v_madd52_low
INLINE vu64 v_madd52_low(vu64 sum, vu64 a, vu64 b) { return sum + (a * b << 12 >> 12); }
INLINE vu64 v_madd52_high(vu64 sum, vu64 a, vu64 b) {
    FOR_LANES (i) sum[i] += (uint64_t)((unsigned __int128)(a[i] << 12 >> 12) * (b[i] << 12 >> 12) >> 52);
    return sum;
}
#endif

#ifndef v_rotate_right
INLINE vu64 v_rotate_right(vu64 x, vu64 by) { return x >> by | x << (-by & 63); }
#endif

/* table[index % 8]. */
#ifndef v_lookup8
INLINE vf64 v_lookup8(const double *table, vu64 index) {
    vf64 x = {0};
    FOR_LANES (i) x[i] = table[index[i] & 7];
    return x;
}
#endif

/* table[index[i]], by single loads, which on many CPUs are faster than the gather instructions. */
#ifndef v_lookup32
INLINE vi64 v_lookup32(const int32_t *table, const uint32_t *index) {
    vi64 x = {0};
    UNROLLED (i, LANES) x[i] = table[index[i]];
    return x;
}
#endif

/* The same into each half of each lane. */
#ifndef v32_lookup
INLINE vu32 v32_lookup(const uint32_t *table, const uint32_t *index) {
    vu32 x = {0};
    UNROLLED (i, 2 * LANES) x[i] = table[index[i]];
    return x;
}
#endif

/* column[j][i] = table[index[i] * stride + j] for j < 4: the transpose of one row for each lane. */
#ifndef v_load_rows4
INLINE void v_load_rows4(const double *table, size_t stride, const int64_t *index, vf64 column[4]) {
    UNROLLED (j, 4) {
        vf64 x = {0};
        FOR_LANES (i) x[i] = table[index[i] * stride + j];
        column[j] = x;
    }
}
#endif

/* Stores the chosen lanes side by side and counts them. It may overwrite a whole vector. */
#ifndef v_compress_store
INLINE size_t v_compress_store(void *to, vf64 x, vmask mask) {
    size_t count = 0;
    FOR_LANES (i) {
        double value = x[i];
        memcpy((double *)to + count, &value, sizeof value);
        count += mask[i] & 1;
    }
    return count;
}
#endif

/* The even and the odd elements of the sequence a, b. */
#ifndef v_evens
INLINE vf64 v_every_other(vf64 a, vf64 b, int from) {
    vf64 x = {0};
    FOR_LANES (i) x[i] = (2 * i + from < LANES ? a : b)[(2 * i + from) % LANES];
    return x;
}
INLINE vf64 v_evens(vf64 a, vf64 b) { return v_every_other(a, b, 0); }
INLINE vf64 v_odds(vf64 a, vf64 b) { return v_every_other(a, b, 1); }
#endif

/* The first and the second half of the sequence a[0], b[0], a[1], b[1], ... */
#ifndef v_zip_low
INLINE vf64 v_zip_from(vf64 a, vf64 b, int from) {
    vf64 x = {0};
    FOR_LANES (i) x[i] = ((from + i) % 2 ? b : a)[(from + i) / 2];
    return x;
}
INLINE vf64 v_zip_low(vf64 a, vf64 b) { return v_zip_from(a, b, 0); }
INLINE vf64 v_zip_high(vf64 a, vf64 b) { return v_zip_from(a, b, LANES); }
#endif

/* The first, or the second, of each pair of elements, from a and b in turn. Doing both twice gives back a
 * and b, so it parts pairs cheaply where their order does not matter. */
#ifndef v_transpose_low
INLINE vf64 v_transpose(vf64 a, vf64 b, int which) {
    vf64 x = which ? b : a;
    UNROLLED (i, LANES / 2) x[2 * i] = a[2 * i + which], x[2 * i + 1] = b[2 * i + which];
    return x;
}
INLINE vf64 v_transpose_low(vf64 a, vf64 b) { return v_transpose(a, b, 0); }
INLINE vf64 v_transpose_high(vf64 a, vf64 b) { return v_transpose(a, b, 1); }
#endif

/* The 32-bit halves of words in their order, each under `top`, which is below 2^32. The words come with their
 * lanes in SPLIT_ORDER, so that no half has to leave its 128 bits. */
#define SPLIT_ORDER(lane) ((lane) / 2 + (lane) % 2 * (LANES / 2))
INLINE vu64 v_split_order(vu64 words) {
    vu64 x = {0};
    UNROLLED (lane, LANES) x[lane] = words[SPLIT_ORDER(lane)];
    return x;
}
#ifndef v_first_halves
INLINE vu64 v_first_halves(vu64 words, vu64 top) {
    return v_join32((vu64)v_transpose_low((vf64)words, (vf64)(words >> 32)), top);
}
INLINE vu64 v_last_halves(vu64 words, vu64 top) {
    return v_join32((vu64)v_transpose_high((vf64)words, (vf64)(words >> 32)), top);
}
#endif
