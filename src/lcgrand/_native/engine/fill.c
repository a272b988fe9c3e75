/* Fills a block with consecutive uniforms, or mixed words, of one stream. */
#include "../backend.h"
#include "fill_splitmix.h"

/* Powers of two up to 2^64, worked mod 2^64 with the double's field at the top. */
static uint64_t fill_narrow(const lcg *g, uint64_t x, uint64_t c, size_t n, lcg_field field, double least,
                            double *restrict out) {
    const uint64_t a = g->a, mask = field_mask(field);
    for (size_t count; n; n -= count, out += count) {
        count = n < LCG_GROUP ? n : LCG_GROUP;
        uint64_t d = (a - 1) * x + c, x_top = x << field_lift(field), d_top = d << field_lift(field);
        for (size_t i = 0; i < count; i += LANES) {
            vword sums = {v_load_bits(g->lanes.low + i), v_load_bits(g->lanes.low_top + i)};
            vu64 states = x_top + word_bits(word_times(sums, word_of(VU(d_top))));
            v_store(out + i, v_clamp(v_from_uint(states & mask) * 0x1p-64, least, BELOW_ONE));
        }
        x += (uint64_t)g->sums[count] * d;
    }
    return x & (uint64_t)(g->m - 1);
}

static uint64_t fill_java(const lcg *g, uint64_t x, uint64_t c, size_t n, double least, double *out) {
    double steps[2 * LCG_GROUP] = {0};
    for (size_t count; n; n -= count, out += count) {
        count = n < LCG_GROUP ? n : LCG_GROUP;
        x = fill_narrow(g, x, c, 2 * count, (lcg_field){21, 27}, 0, steps);
        for (size_t i = 0; i < count; i += LANES) {
            vf64 first = v_load(steps + 2 * i), second = v_load(steps + 2 * i + LANES);
            vf64 u = (v_floor(v_evens(first, second) * 0x1p26) + v_odds(first, second)) * 0x1p-26;
            v_store(out + i, v_max(u, least));
        }
    }
    return x;
}

/* Any m below 2^50. The quotient is guessed to within 1, and FMA recovers the low part of the product, so
 * the remainder is exact. One Newton correction then rounds x / m correctly without dividing. */
static uint64_t fill_small(const lcg *g, uint64_t x, uint64_t c, size_t n, double least,
                           double *restrict out) {
    const uint64_t a_less_one = g->a ? g->a - 1 : g->m - 1;
    const double m = (int64_t)g->m, inverse = 1 / m;
    const uint64_t growth = word_multiply_add(g, a_less_one, g->sums[LCG_GROUP], 1);
    uint64_t d = word_multiply_add(g, a_less_one, x, c);
    for (size_t count; n; n -= count, out += count) {
        count = n < LCG_GROUP ? n : LCG_GROUP;
        const double start = (int64_t)x, stride = (int64_t)d;
        for (size_t i = 0; i < count; i += LANES) {
            vf64 sum = v_load(g->lanes.real + i), product = sum * stride;
            vf64 quotient = (v_fma(v_load(g->lanes.over_m + i), stride, start * inverse) + ROUNDER) - ROUNDER;
            vf64 state = v_fma(quotient, -m, product) + (v_fma(sum, stride, -product) + start);
            state = v_select(v_lt(state, 0.0), state + m, state);
            vf64 u = state * inverse;
            v_store(out + i, v_max(v_fma(v_fma(u, -m, state), inverse, u), least));
        }
        x = word_multiply_add(g, g->sums[count], d, x);
        d = word_multiply_add(g, growth, d, 0);
    }
    return x;
}

/* Above 2^53 and up to 2^64 there is no vector form, but steps that wait for no other still overlap.
 * Everything stays shifted as the divisor is. */
static uint64_t fill_medium(const lcg *g, uint64_t x, uint64_t c, size_t n, double least,
                            double *restrict out) {
    const uint64_t divisor = (uint64_t)g->m << g->shift, reciprocal = g->reciprocal;
    for (size_t count; n; n -= count, out += count) {
        count = n < LCG_GROUP ? n : LCG_GROUP;
        const uint64_t start = x << g->shift, d = word_multiply_add(g, g->a - 1, x, c) << g->shift;
        for (size_t i = 0; i < count; i++) {
            uint64_t unused;
            divide_word((u128)g->lanes.low[i] * d + start, divisor, reciprocal, &x);
            double u = word_to_double(divide_word((u128)x << 64, divisor, reciprocal, &unused));
            out[i] = u > least ? u : least;
        }
        x >>= g->shift;
    }
    return x;
}

static u128 fill_by_steps(const lcg *g, u128 x, u128 c, size_t n, double least, double *restrict out) {
    for (size_t i = 0; i < n; i++) {
        double u = plain_double(g, x = lcg_step(g, x, c));
        out[i] = u > least ? u : least;
    }
    return x;
}

#define FILL_WIDE(a, output)                                               \
    (positive ? fill_wide(g, a, x, c, n, output, AS_POSITIVE_UNIFORM, out) \
              : fill_wide(g, a, x, c, n, output, AS_UNIFORM, out))

u128 ON_BACKEND(lcg_fill)(const lcg *g, u128 x, u128 c, size_t n, bool positive, double *out) {
    const double least = positive ? g->filler : 0;
    if (g->a == DXSM_MULTIPLIER && g->output == LCG_DXSM) return FILL_WIDE(DXSM_MULTIPLIER, LCG_DXSM);
    if (g->output == LCG_DXSM) return FILL_WIDE(g->a, LCG_DXSM);
    if (g->output == LCG_XSL_RR) return FILL_WIDE(g->a, LCG_XSL_RR);
    if (g->output == LCG_SPLITMIX)
        return positive ? fill_splitmix(g, x, c, n, AS_POSITIVE_UNIFORM, 0, out)
                        : fill_splitmix(g, x, c, n, AS_UNIFORM, 0, out);
    if (g->output == LCG_JAVA) return fill_java(g, x, c, n, least, out);
    switch (g->family) {
    case LCG_POWER_128: return FILL_WIDE(g->a, LCG_PLAIN);
    case LCG_POWER_64: return fill_narrow(g, x, c, n, g->double_field, least, out);
    case LCG_SMALL: return fill_small(g, x, c, n, least, out);
    case LCG_MEDIUM:
        return g->bits > 53 ? fill_medium(g, x, c, n, least, out) : fill_by_steps(g, x, c, n, least, out);
    default: return fill_by_steps(g, x, c, n, least, out);
    }
}

u128 ON_BACKEND(lcg_fill_words)(const lcg *g, u128 x, u128 c, size_t n, double *out) {
    if (g->output == LCG_SPLITMIX) return fill_splitmix(g, x, c, n, AS_WORD, 0, out);
    if (g->output == LCG_XSL_RR) return fill_wide(g, g->a, x, c, n, LCG_XSL_RR, AS_WORD, out);
    if (g->a == DXSM_MULTIPLIER) return fill_wide(g, DXSM_MULTIPLIER, x, c, n, LCG_DXSM, AS_WORD, out);
    return fill_wide(g, g->a, x, c, n, LCG_DXSM, AS_WORD, out);
}

u128 ON_BACKEND(lcg_fill_halves)(const lcg *g, u128 x, u128 c, size_t n, double offset, double *out) {
    if (g->output == LCG_SPLITMIX) return fill_splitmix(g, x, c, n, AS_HALVES, offset, out);
    /* The words go in the second half of the output, where no store overtakes their loads. */
    double *words = out + n;
    x = ON_BACKEND(lcg_fill_words)(g, x, c, n, words);
    for (size_t i = 0; i < n; i += LANES) {
        vf64 split = {0};
        UNROLLED (lane, LANES) split[lane] = words[i + SPLIT_ORDER(lane)];
        store_halves(out + 2 * i, (vu64)split, offset);
    }
    return x;
}
