/* The operations on 32-bit numbers and on pairs. Those named v32_ work on LANES32 lanes of 32 bits. */
#pragma once
#include "simd.h"

#define LANES32 (2 * LANES)
#define V32(x) ((uint32_t)(x) - (vu32){0})

#if LANES == 8 && defined(__AVX512DQ__)

#define v_load_halves(from) ((vu64)_mm512_cvtepu32_epi64(_mm256_loadu_si256((const void *)(from))))
#define v_with_pair(x, place, pair) _mm512_mask_broadcast_f64x2(x, 3 << 2 * (place), _mm_loadu_pd(pair))
#define v32_below(a, b) ((unsigned)_mm512_cmplt_epi32_mask(I(a), I(b)))
#define v32_compress(x, bits) ((vu32)_mm512_mask_compress_epi32(I(x), bits, I(x)))
#define v32_count_below(count, a, b) \
    ((vu32)_mm512_mask_add_epi32(I(count), v32_below(a, b), I(count), I(V32(1))))

#define v32_pick v32_pick
INLINE vu32 v32_pick(const uint32_t *table, int entries, vu32 index) {
    const __m512i first = _mm512_loadu_si512(table);
    return (vu32)(entries == 16 ? _mm512_permutexvar_epi32(I(index), first)
                                : _mm512_permutex2var_epi32(first, I(index), _mm512_loadu_si512(table + 16)));
}

#define v32_load_narrow v32_load_narrow
INLINE vu32 v32_load_narrow(const void *from, int bytes) {
    return (vu32)(bytes == 1 ? _mm512_cvtepu8_epi32(_mm_loadu_si128(from))
                             : _mm512_cvtepu16_epi32(_mm256_loadu_si256(from)));
}

INLINE void v32_store_narrow(void *to, vu32 x, int bytes) {
    if (bytes == 1) _mm_storeu_si128(to, _mm512_cvtepi32_epi8(I(x)));
    if (bytes == 2) _mm256_storeu_si256(to, _mm512_cvtepi32_epi16(I(x)));
}

#elif LANES == 4 && defined(__AVX2__)

#define v_load_halves(from) ((vu64)_mm256_cvtepu32_epi64(_mm_loadu_si128((const void *)(from))))
#define v32_below(a, b) ((unsigned)_mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(I(b), I(a))))

#define v_with_pair v_with_pair
INLINE vf64 v_with_pair(vf64 x, int place, const double *pair) {
    return place ? _mm256_insertf128_pd(x, _mm_loadu_pd(pair), 1)
                 : _mm256_castpd128_pd256(_mm_loadu_pd(pair));
}

/* An entry of the table lists the chosen lanes, a nibble for each. */
#define v32_compress v32_compress
INLINE vu32 v32_compress(vu32 x, unsigned bits) {
#define NIBBLE(m, i) (((m) >> i & 1u) * i << 4 * __builtin_popcount((m) & ((1 << i) - 1)))
#define ROW(m) \
    NIBBLE(m, 1) | NIBBLE(m, 2) | NIBBLE(m, 3) | NIBBLE(m, 4) | NIBBLE(m, 5) | NIBBLE(m, 6) | NIBBLE(m, 7)
#define ROWS4(m) ROW(m), ROW(m + 1), ROW(m + 2), ROW(m + 3)
#define ROWS16(m) ROWS4(m), ROWS4(m + 4), ROWS4(m + 8), ROWS4(m + 12)
#define ROWS64(m) ROWS16(m), ROWS16(m + 16), ROWS16(m + 32), ROWS16(m + 48)
    static const uint32_t order[256] = {ROWS64(0), ROWS64(64), ROWS64(128), ROWS64(192)};
    return (vu32)_mm256_permutevar8x32_epi32(I(x),
                                             I(V32(order[bits]) >> ((vu32){0, 4, 8, 12, 16, 20, 24, 28})));
}

#define v32_load_narrow v32_load_narrow
INLINE vu32 v32_load_narrow(const void *from, int bytes) {
    return (vu32)(bytes == 1 ? _mm256_cvtepu8_epi32(_mm_loadl_epi64(from))
                             : _mm256_cvtepu16_epi32(_mm_loadu_si128(from)));
}

/* Gathers the wanted bytes at the start of each 128-bit half, then joins the halves. */
INLINE void v32_store_narrow(void *to, vu32 x, int bytes) {
    __m256i packed =
        _mm256_shuffle_epi8(I(x), _mm256_set1_epi64x(bytes == 1 ? 0x0c080400 : 0x0d0c090805040100));
    __m128i low = _mm256_castsi256_si128(packed), high = _mm256_extracti128_si256(packed, 1);
    if (bytes == 1) _mm_storel_epi64(to, _mm_unpacklo_epi32(low, high));
    if (bytes == 2) _mm_storeu_si128(to, _mm_unpacklo_epi64(low, high));
}

#endif

/* LANES 32-bit numbers, one in each lane. */
#ifndef v_load_halves
INLINE vu64 v_load_halves(const uint32_t *from) {
    vu64 x = {0};
    FOR_LANES (i) x[i] = from[i];
    return x;
}
#endif

/* x with two numbers put in lanes 2 place and 2 place + 1. The lanes above them may be lost. */
#if !defined(v_with_pair) && LANES > 1
INLINE vf64 v_with_pair(vf64 x, int place, const double *pair) {
    x[2 * place] = pair[0], x[2 * place + 1] = pair[1];
    return x;
}
#endif

/* The first and the second number of one pair for each lane. Loading a pair whole beats two gathers. */
INLINE void v_load_pairs(const double *const pair[LANES], vf64 *first, vf64 *second) {
#if LANES == 1
    *first = VF(pair[0][0]), *second = VF(pair[0][1]);
#else
    vf64 even = {0}, odd = {0};
    UNROLLED (i, LANES / 2)
        even = v_with_pair(even, i, pair[2 * i]), odd = v_with_pair(odd, i, pair[2 * i + 1]);
    *first = v_transpose_low(even, odd), *second = v_transpose_high(even, odd);
#endif
}

/* A bit for each lane in which a < b, as signed numbers. */
#ifndef v32_below
INLINE unsigned v32_below(vu32 a, vu32 b) {
    unsigned bits = 0;
    UNROLLED (i, LANES32) bits |= (unsigned)((int32_t)a[i] < (int32_t)b[i]) << i;
    return bits;
}
#endif

/* Adds 1 in those lanes. */
#ifndef v32_count_below
INLINE vu32 v32_count_below(vu32 count, vu32 a, vu32 b) {
    UNROLLED (i, LANES32) count[i] += (int32_t)a[i] < (int32_t)b[i];
    return count;
}
#endif

/* table[index mod entries], for a table of 16 or 32 entries. */
#ifndef v32_pick
INLINE vu32 v32_pick(const uint32_t *table, int entries, vu32 index) {
    UNROLLED (i, LANES32) index[i] = table[index[i] & (entries - 1)];
    return index;
}
#endif

/* The chosen lanes side by side, and anything after them. */
#ifndef v32_compress
INLINE vu32 v32_compress(vu32 x, unsigned bits) {
    vu32 packed = x;
    int count = 0;
    UNROLLED (i, LANES32) packed[count] = x[i], count += bits >> i & 1;
    return packed;
}
#endif

/* LANES32 numbers of one or two bytes. */
#ifndef v32_load_narrow
INLINE vu32 v32_load_narrow(const void *from, int bytes) {
    vu32 x = {0};
    UNROLLED (i, LANES32) x[i] = bytes == 1 ? ((const uint8_t *)from)[i] : ((const uint16_t *)from)[i];
    return x;
}

INLINE void v32_store_narrow(void *to, vu32 x, int bytes) {
    UNROLLED (i, LANES32) {
        if (bytes == 1) ((uint8_t *)to)[i] = x[i];
        if (bytes == 2) ((uint16_t *)to)[i] = x[i];
    }
}
#endif

INLINE vu32 v32_load(const void *from) { return (vu32)v_load(from); }
INLINE void v32_store(void *to, vu32 x) { v_store(to, (vf64)x); }
