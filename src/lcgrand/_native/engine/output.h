/* From one state to a word or a double. The block fills do the same on vectors. */
#pragma once
#include "modular.h"

#define DXSM_MULTIPLIER 0xda942042e4dd58b5u
#define BELOW_ONE 0x1.fffffffffffffp-1

/* O'Neill's output mixes, as NumPy has them. */
static inline uint64_t mix_dxsm(u128 x) {
    uint64_t high = x >> 64;
    high = (high ^ high >> 32) * DXSM_MULTIPLIER;
    return (high ^ high >> 48) * ((uint64_t)x | 1);
}

static inline uint64_t mix_xsl_rr(u128 x) {
    uint64_t folded = (uint64_t)(x >> 64) ^ (uint64_t)x;
    unsigned by = x >> 122;
    return folded >> by | folded << (-by & 63);
}

/* Stafford's 13th mix, as Steele, Lea and Flood use it ("Fast splittable pseudorandom number generators",
 * 2014). It serves scalars and vectors. */
#define MIX_SPLITMIX_BY(times, z) \
    (z = times(z ^ z >> 30, 0xbf58476d1ce4e5b9u), z = times(z ^ z >> 27, 0x94d049bb133111ebu), z ^ z >> 31)
#define PLAIN_TIMES(a, b) ((a) * (b))
#define MIX_SPLITMIX(z) MIX_SPLITMIX_BY(PLAIN_TIMES, z)

/* Steps *x mod 2^128 and returns the word for that step. */
static inline uint64_t wide_step(u128 *x, u128 a, u128 c, lcg_output output) {
    u128 before = *x;
    *x = a * before + c;
    return output == LCG_DXSM ? mix_dxsm(before) : output == LCG_XSL_RR ? mix_xsl_rr(*x) : *x >> 64;
}

static inline double word_to_double(uint64_t word) { return (int64_t)(word >> 11) * 0x1p-53; }

/* A field's bits, moved to the top of a word. */
static inline int field_lift(lcg_field field) { return 64 - field.shift - field.bits; }
static inline uint64_t field_mask(lcg_field field) { return UINT64_MAX << (64 - field.bits); }

/* x / m, for plain output. */
static inline double plain_double(const lcg *g, u128 x) {
    if (g->family == LCG_POWER_64) {
        uint64_t top = (uint64_t)x << field_lift(g->double_field) & field_mask(g->double_field);
        double u = (int64_t)(top >> 32) * 0x1p-32 + (int64_t)(top & 0xffffffff) * 0x1p-64;
        return u < BELOW_ONE ? u : BELOW_ONE;
    }
    if (g->bits <= 53) return (double)(int64_t)x / (double)(int64_t)g->m;
    return word_to_double(lcg_fraction(g, x));
}
