/* AVX-512 F and DQ, with or without IFMA. */
#pragma once
#include <immintrin.h>

#define IN_FLIGHT 8
#define CHAINED_STEPS 0
#define HAS_MUL64
#define EXPONENT_KEEPS_NAN

typedef __mmask8 vmask;
#define I(x) ((__m512i)(x))

#define v_fma_ _mm512_fmadd_pd
#define v_count(count, mask) ((vu64)_mm512_mask_add_epi64(I(count), mask, I(count), I(VU((uint64_t)1))))
#define v_sqrt _mm512_sqrt_pd
#define v_lt_(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define v_le_(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ)
#define v_eq_(a, b) _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ)
#define v_lt_signed(a, b) _mm512_cmplt_epi64_mask(I(a), I(b))
#define v_select_(mask, yes, no) _mm512_mask_blend_pd(mask, no, yes)
#define v_bits(mask) ((unsigned)(vmask)(mask))
#define v_min_ _mm512_min_pd
#define v_max_ _mm512_max_pd
#define v_floor(x) _mm512_roundscale_pd(x, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)
#define v_from_uint(x) ((vf64)_mm512_cvtepu64_pd(I(x)))
#define v_to_int(x) ((vu64)_mm512_cvttpd_epi64(x))
#define v_exponent _mm512_getexp_pd
#define v_ldexp _mm512_scalef_pd
#define v_mul32(a, b) ((vu64)_mm512_mul_epu32(I(a), I(b)))
#define v_mul32_signed(a, b) ((vu64)_mm512_mul_epi32(I(a), I(b)))
#define v_join32(low, top) ((vu64)_mm512_mask_shuffle_epi32(I(low), 0xaaaa, I(top), _MM_PERM_CCAA))
#define v_rotate_right(x, by) ((vu64)_mm512_rorv_epi64(I(x), I(by)))
#define v_lookup8(table, index) _mm512_permutexvar_pd(I(index), _mm512_loadu_pd(table))

#ifdef __AVX512IFMA__
#define v_madd52_low(sum, a, b) ((vu64)_mm512_madd52lo_epu64(I(sum), I(a), I(b)))
#define v_madd52_high(sum, a, b) ((vu64)_mm512_madd52hi_epu64(I(sum), I(a), I(b)))
#endif

#define PICK(a, b, ...) _mm512_permutex2var_pd(a, I(((vi64){__VA_ARGS__})), b)
#define v_evens(a, b) PICK(a, b, 0, 2, 4, 6, 8, 10, 12, 14)
#define v_odds(a, b) PICK(a, b, 1, 3, 5, 7, 9, 11, 13, 15)
#define v_zip_low(a, b) PICK(a, b, 0, 8, 1, 9, 2, 10, 3, 11)
#define v_zip_high(a, b) PICK(a, b, 4, 12, 5, 13, 6, 14, 7, 15)
#define v_transpose_low _mm512_unpacklo_pd
#define v_transpose_high _mm512_unpackhi_pd
#define v_first_halves(words, top) ((vu64)_mm512_unpacklo_epi32(I(words), I((top) | (top) << 32)))
#define v_last_halves(words, top) ((vu64)_mm512_unpackhi_epi32(I(words), I((top) | (top) << 32)))

/* A broadcast from memory is only a load, and a blend can run on any port. */
#define v_lookup32 v_lookup32
INLINE vi64 v_lookup32(const int32_t *table, const uint32_t *index) {
#define ENTRY(i) _mm256_broadcast_ss((const float *)table + index[i])
#define TWO(i) _mm256_blend_ps(ENTRY(i), ENTRY(i + 1), 0xaa)
#define FOUR(i) _mm256_blend_ps(TWO(i), TWO(i + 2), 0xcc)
#define EIGHT(i) _mm256_blend_ps(FOUR(i), FOUR(i + 4), 0xf0)
    return (vi64)_mm512_cvtepi32_epi64((__m256i)EIGHT(0));
}

#define v32_lookup v32_lookup
INLINE vu32 v32_lookup(const uint32_t *table, const uint32_t *index) {
    return (vu32)_mm512_insertf64x4(_mm512_castpd256_pd512((__m256d)EIGHT(0)), (__m256d)EIGHT(8), 1);
}

/* Compressing straight to memory is microcoded on AMD's cores. */
#define v_compress_store v_compress_store
INLINE size_t v_compress_store(void *to, vf64 x, vmask mask) {
    _mm512_storeu_pd(to, _mm512_mask_compress_pd(x, mask, x));
    return __builtin_popcount(mask);
}

#define v_load_rows4 v_load_rows4
INLINE void v_load_rows4(const double *table, size_t stride, const int64_t *index, vf64 column[4]) {
    vf64 pair[4]; /* the rows of lanes i and i + 4 */
    UNROLLED (i, 4)
        pair[i] = _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(table + index[i] * stride)),
                                     _mm256_loadu_pd(table + index[i + 4] * stride), 1);
    vf64 part[4] = {_mm512_unpacklo_pd(pair[0], pair[1]), _mm512_unpackhi_pd(pair[0], pair[1]),
                    _mm512_unpacklo_pd(pair[2], pair[3]), _mm512_unpackhi_pd(pair[2], pair[3])};
    UNROLLED (j, 2) {
        column[j] = PICK(part[j], part[j + 2], 0, 1, 8, 9, 4, 5, 12, 13);
        column[j + 2] = PICK(part[j], part[j + 2], 2, 3, 10, 11, 6, 7, 14, 15);
    }
}
