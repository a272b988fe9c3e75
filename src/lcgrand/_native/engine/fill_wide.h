/* Block fill for powers of two above 2^64. The state is scaled up so that the modulus is 2^128. */
#pragma once
#include "output.h"
#include "vector_word.h"

/* A state in each lane. */
typedef struct {
    vword high, low;
} wide;

/* The one low word of d for which a column of signed products can overflow. */
#define BOTH_LIMBS_LEAST 0x7fffffff80000000u

#define LANE(table) v_load_bits(g->lanes.table + lane)

#ifdef LCG_IFMA
/* x + S d on limbs of 52, 52 and 24 bits. The instructions ignore what lies above bit 52 of a factor. */
INLINE wide wide_states(const lcg *g, size_t lane, u128 x, u128 d) {
    const uint64_t limb = (1ull << 52) - 1;
    vu64 s0 = LANE(limb52[0]), s1 = LANE(limb52[1]), s2 = LANE(limb52[2]);
    vu64 d0 = VU((uint64_t)d), d1 = VU((uint64_t)(d >> 52)), d2 = VU((uint64_t)(d >> 104));
    vu64 r0 = v_madd52_low(VU((uint64_t)x & limb), s0, d0);
    vu64 r1 = v_madd52_high(VU((uint64_t)(x >> 52) & limb), s0, d0);
    r1 = v_madd52_low(v_madd52_low(r1, s0, d1), s1, d0);
    vu64 r2 = v_madd52_high(v_madd52_high(VU((uint64_t)(x >> 104)), s0, d1), s1, d0);
    r2 = v_madd52_low(v_madd52_low(v_madd52_low(r2, s0, d2), s1, d1), s2, d0);
    return (wide){word_of(((r1 + (r0 >> 52)) >> 12) + (r2 << 40)), word_of(r0 + (r1 << 52))};
}
#else
/* x + S d on signed 32-bit limbs, whose products are small enough for two to share a lane. Biases keep the
 * two low columns positive, so that their carries are plain shifts, and come off again in the high word. */
INLINE wide wide_states(const lcg *g, size_t lane, u128 x, u128 d) {
    const lcg_limbs by = lcg_signed_limbs(d);
    x -= ((u128)1 << 62) + ((u128)1 << 95) - ((u128)1 << 64);
    const uint64_t x_low = x, x_high = x >> 64;
    vu64 s0 = LANE(low), s1 = LANE(signed_top), d0 = VU((uint64_t)d), d1 = VU(by.top);
    vu64 first = v_mul32_signed(s0, d0) + ((x_low & ~SIGN_BIT) + (SIGN_BIT >> 1));
    vu64 second = (v_mul32_signed(s1, d0) + ((x_low >> 63 << 31) + SIGN_BIT - 0x100000000u)) +
                  v_mul32_signed(s0, d1) + (first >> 32);
    vu64 high = v_mul32_signed(s1, d1) + (second >> 32);
#ifdef HAS_MUL64
    /* Winograd's identity gives both cross products for one multiplication. */
    high += (s0 + (uint64_t)d) * (LANE(high) + by.high) + (x_high - (uint64_t)d * by.high - LANE(product));
    return (wide){word_of(high), word_from_limbs(first, second)};
#else
    vu64 s2 = LANE(high), d2 = VU(by.high);
    high += v_mul32(s0, d2) + v_mul32(s2, d0) + x_high;
    vu64 top = v_mul32(s0, VU(by.high >> 32)) + v_mul32(LANE(low_top), d2) +
               v_mul32(s2, VU((uint64_t)d >> 32)) + v_mul32(LANE(high_top), d0);
    return (wide){word_from_limbs(high, top + (high >> 32)), word_from_limbs(first, second)};
#endif
}
#endif

INLINE vword wide_words(wide x, lcg_output output) {
    vu64 high = word_bits(x.high);
    if (output == LCG_XSL_RR) return word_of(v_rotate_right(high ^ word_bits(x.low), high >> 58));
    if (output != LCG_DXSM) return x.high;
    vword product = word_times(word_xorshift(x.high, 32), word_of(VU(DXSM_MULTIPLIER)));
    return word_times(word_xorshift(product, 48), (vword){x.low.low | 1, x.low.top});
}

/* What a fill stores for each word. */
typedef enum { AS_WORD, AS_UNIFORM, AS_POSITIVE_UNIFORM, AS_HALVES } fill_form;

INLINE void store_words(double *to, vword words, fill_form form) {
    vf64 u = word_uniform(words);
    v_store(to, form == AS_WORD ? (vf64)word_bits(words) : form == AS_UNIFORM ? u : v_max(u, 0x1p-54));
}

/* The last CHAINED_STEPS of each group run on the scalar multiplier, which would otherwise idle. */
INLINE void fill_group(const lcg *g, u128 a, u128 c, u128 x, u128 d, lcg_output output, fill_form form,
                       double *restrict out) {
    enum {
        TURNS = CHAINED_STEPS ? 8 : 2,
        SPLIT = LCG_GROUP - CHAINED_STEPS,
        VECTORS = SPLIT / LANES / TURNS
    };
    u128 chain = x + g->sums[SPLIT] * d;
    for (size_t turn = 0; turn < TURNS; turn++) {
        wide states[VECTORS];
        vword words[VECTORS];
        UNROLLED (i, VECTORS) states[i] = wide_states(g, (turn * VECTORS + i) * LANES, x, d), keep_order();
        UNROLLED (i, VECTORS) words[i] = wide_words(states[i], output), keep_order();
        UNROLLED (i, VECTORS) store_words(out + (turn * VECTORS + i) * LANES, words[i], form), keep_order();
        UNROLLED (i, CHAINED_STEPS / TURNS) {
            uint64_t word = wide_step(&chain, a, c, output);
            memcpy(out + SPLIT + turn * (CHAINED_STEPS / TURNS) + i, &word, sizeof word);
        }
    }
    for (int i = SPLIT; i < LCG_GROUP && form != AS_WORD; i += LANES)
        store_words(out + i, word_of(v_load_bits(out + i)), form);
}

INLINE u128 fill_stepwise(u128 a, u128 c, u128 x, size_t n, lcg_output output, fill_form form, double *out) {
    for (size_t i = 0; i < n; i++) {
        uint64_t word = wide_step(&x, a, c, output);
        double u = form == AS_POSITIVE_UNIFORM && word >> 11 == 0 ? 0x1p-54 : word_to_double(word);
        memcpy(out + i, form == AS_WORD ? (void *)&word : (void *)&u, sizeof u);
    }
    return x;
}

/* `a` is g->a, passed so that a caller can make it a constant. */
INLINE u128 fill_wide(const lcg *g, u128 a, u128 x, u128 c, size_t n, lcg_output output, fill_form form,
                      double *restrict out) {
    const int scale = output == LCG_PLAIN ? 128 - g->bits : 0;
    x <<= scale, c <<= scale;
    if (LANES == 1) return fill_stepwise(a, c, x, n, output, form, out) >> scale;
    for (size_t count; n; n -= count, out += count) {
        count = n < LCG_GROUP ? n : LCG_GROUP;
        const u128 d = (a - 1) * x + c;
        if (rarely((uint64_t)d == BOTH_LIMBS_LEAST)) {
            x = fill_stepwise(a, c, x, count, output, form, out);
            continue;
        }
        if (count == LCG_GROUP)
            fill_group(g, a, c, x, d, output, form, out);
        else
            for (size_t lane = 0; lane < count; lane += LANES)
                store_words(out + lane, wide_words(wide_states(g, lane, x, d), output), form);
        x += g->sums[count] * d;
    }
    return x >> scale;
}
