/* (a x + c) mod m for each family of moduli. No step divides: division by m is multiplication by its
 * reciprocal (Moller and Granlund, "Improved division by invariant integers", 2011). */
#pragma once
#include "lcg.h"

/* Divides n by a divisor whose top bit is set, when the quotient fits a word. */
static inline uint64_t divide_word(u128 n, uint64_t divisor, uint64_t reciprocal, uint64_t *remainder) {
    u128 estimate = (u128)reciprocal * (uint64_t)(n >> 64) + n;
    uint64_t quotient = (uint64_t)(estimate >> 64) + 1, rest = (uint64_t)n - quotient * divisor;
    uint64_t over = -(uint64_t)(rest > (uint64_t)estimate);
    quotient += over, rest += over & divisor;
    if (__builtin_expect(rest >= divisor, 0)) quotient++, rest -= divisor;
    *remainder = rest;
    return quotient;
}

/* One digit of long division by the shifted m of the large family: divides *rest 2^64 + digit, and leaves
 * the remainder in *rest. The guess from the divisor's top word is at most 2 too high (Knuth, 4.3.1). */
static inline uint64_t divide_digit(const lcg *g, u128 *rest, uint64_t digit) {
    u128 divisor = g->m << g->shift;
    uint64_t top = divisor >> 64, unused, quotient = UINT64_MAX;
    if ((uint64_t)(*rest >> 64) < top) quotient = divide_word(*rest, top, g->reciprocal, &unused);
    u128 partial = *rest - (u128)quotient * top, owed = (u128)quotient * (uint64_t)divisor;
    while (partial >> 64 == 0 && (partial << 64 | digit) < owed)
        quotient--, partial += top, owed -= (uint64_t)divisor;
    *rest = (partial << 64 | digit) - owed;
    return quotient;
}

static inline u128 large_multiply_add(const lcg *g, u128 a, u128 x, u128 c) {
    x <<= g->shift, c <<= g->shift;
    uint64_t a0 = a, a1 = a >> 64, x0 = x, x1 = x >> 64;
    u128 first = (u128)a0 * x0 + (uint64_t)c;
    u128 cross = (u128)a0 * x1 + (first >> 64) + (c >> 64), second = (u128)a1 * x0 + (uint64_t)cross;
    u128 rest = (u128)a1 * x1 + (cross >> 64) + (second >> 64);
    divide_digit(g, &rest, second);
    divide_digit(g, &rest, first);
    return rest >> g->shift;
}

static inline uint64_t word_multiply_add(const lcg *g, uint64_t a, uint64_t x, uint64_t c) {
    uint64_t rest;
    divide_word((u128)a * (x << g->shift) + (c << g->shift), (uint64_t)g->m << g->shift, g->reciprocal,
                &rest);
    return rest >> g->shift;
}

/* (a x + c) mod m, for a, x and c below m. */
static inline u128 lcg_multiply_add(const lcg *g, u128 a, u128 x, u128 c) {
    switch (g->family) {
    case LCG_POWER_64: return ((uint64_t)a * (uint64_t)x + (uint64_t)c) & (uint64_t)(g->m - 1);
    case LCG_POWER_128: return (a * x + c) & (g->m - 1);
    case LCG_LARGE: return large_multiply_add(g, a, x, c);
    default: return word_multiply_add(g, a, x, c);
    }
}

static inline u128 lcg_step(const lcg *g, u128 x, u128 c) { return lcg_multiply_add(g, g->a, x, c); }

/* floor(x 2^64 / m). */
static inline uint64_t lcg_fraction(const lcg *g, u128 x) {
    uint64_t unused;
    switch (g->family) {
    case LCG_POWER_64: return (uint64_t)x << (64 - g->bits);
    case LCG_POWER_128: return x >> (g->bits - 64);
    case LCG_LARGE: x <<= g->shift; return divide_digit(g, &x, 0);
    default: return divide_word(x << g->shift << 64, (uint64_t)g->m << g->shift, g->reciprocal, &unused);
    }
}
