/* The operations on LANES32 floats.
 *
 * Their last bits may differ between back ends. So they serve only for decisions that leave a margin.
 */
#pragma once
#include "lanes32.h"

typedef float vfloats __attribute__((vector_size(8 * LANES)));
typedef float half_floats __attribute__((vector_size(4 * LANES))); /* one for each double of a vector */
typedef int32_t vi32 __attribute__((vector_size(8 * LANES)));

#define VFLOATS(x) ((x) - (vfloats){0})

#if LANES == 8 && defined(__AVX512DQ__)
#define v32_fma_ _mm512_fmadd_ps
#define v32_sqrt _mm512_sqrt_ps
#define v32_min_ _mm512_min_ps
#define v32_less_(a, b) ((unsigned)_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ))
#elif LANES == 4 && defined(__AVX2__)
#define v32_fma_ _mm256_fmadd_ps
#define v32_sqrt _mm256_sqrt_ps
#define v32_min_ _mm256_min_ps
#define v32_by_sign(x, if_set, if_clear) ((vfloats)_mm256_blendv_ps(if_clear, if_set, x))
#define v32_less_(a, b) ((unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ)))
#else
#define v32_fma_(a, b, c) ((a) * (b) + (c))

INLINE vfloats v32_sqrt(vfloats x) {
    for (int i = 0; i < LANES32; i++) x[i] = __builtin_sqrtf(x[i]);
    return x;
}

INLINE vfloats v32_min_(vfloats a, vfloats b) {
    const vi32 is_less = a < b;
    return (vfloats)(((vi32)a & is_less) | ((vi32)b & ~is_less));
}

INLINE unsigned v32_less_(vfloats a, vfloats b) {
    unsigned bits = 0;
    for (int i = 0; i < LANES32; i++) bits |= (unsigned)(a[i] < b[i]) << i;
    return bits;
}
#endif

/* a b + c, rounded once or twice. */
#define v32_fma(a, b, c) ((vfloats)v32_fma_(VFLOATS(a), VFLOATS(b), VFLOATS(c)))

/* It gives b when either is NaN. */
#define v32_min(a, b) ((vfloats)v32_min_(VFLOATS(a), VFLOATS(b)))

/* A bit for each lane in which a < b. */
#define v32_less(a, b) v32_less_(VFLOATS(a), VFLOATS(b))

/* Chooses by the sign bit of x. */
#ifndef v32_by_sign
INLINE vfloats v32_by_sign(vfloats x, vfloats if_set, vfloats if_clear) {
    const vi32 mask = (vi32)x >> 31;
    return (vfloats)(((vi32)if_set & mask) | ((vi32)if_clear & ~mask));
}
#endif

INLINE vfloats v32_abs(vfloats x) { return (vfloats)((vu32)x & 0x7fffffff); }
INLINE vfloats v32_load_floats(const float *from) { return (vfloats)v_load(from); }

/* Rounds LANES doubles to as many floats. */
INLINE void v_store_floats(float *to, vf64 x) {
    const half_floats rounded = __builtin_convertvector(x, half_floats);
    memcpy(to, &rounded, sizeof rounded);
}
