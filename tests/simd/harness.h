/* Seeded inputs for the tests of the SIMD operations, and the comparisons of their results. */
#pragma once
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "simd/simd.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static int current_round;

static uint64_t bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static double double_of(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* The top halves of two steps of Knuth's MMIX generator. */
static uint64_t random_bits(void) {
    static uint64_t state = 1;
    const uint64_t first = state * 6364136223846793005u + 1442695040888963407u;
    state = first * 6364136223846793005u + 1442695040888963407u;
    return (first >> 32) << 32 | state >> 32;
}

static uint64_t below(uint64_t limit) { return random_bits() % limit; }

/* Any 64 bits, but often a short number, one next to a power of two, or the bits of a signalling NaN. */
static uint64_t any_word(void) {
    switch (below(8)) {
    case 0: return random_bits() >> (current_round % 64);
    case 1: return ((uint64_t)1 << current_round % 64) + below(3) - 1;
    case 2: return -below(3);
    case 3: return 0x7ff0000000000001 + below(99);
    default: return random_bits();
    }
}

/* Any double, but often a special one, or a multiple of 1/2 that is likely to equal another. */
static double any_double(void) {
    static const double special[] = {0.0,     -0.0,     INFINITY,  -INFINITY, NAN,
                                     DBL_MAX, -DBL_MIN, 0x1p-1074, 0x1p52,    -0x1p52 + 0.5};
    switch (below(4)) {
    case 0: return special[below(COUNT(special))];
    case 1: return (double)below(9) / 2 - 2;
    case 2: return (int64_t)any_word() * 0x1p-20;
    default: return double_of(random_bits());
    }
}

/* Ends the program at a difference. In the first round it prints the operation's name, to show that it ran.
 */
static __attribute__((noinline)) void expect(const char *operation, int lane, uint64_t got, uint64_t wanted) {
    if (got != wanted) {
        fprintf(stderr, "%s, lane %d of round %d: got %016" PRIx64 ", not %016" PRIx64 "\n", operation, lane,
                current_round, got, wanted);
        exit(1);
    }
    if (current_round == 0 && lane == 0) puts(operation);
}

/* Arithmetic may give any NaN. Every other number must have the same bits, the sign of a zero included. */
static __attribute__((noinline)) uint64_t number(double x) { return bits_of(isnan(x) ? NAN : x); }

/* Sets each lane i of a vector to an expression. */
#define FILL(vector, expression) \
    FOR_LANES (i) (vector)[i] = (expression)

/* Each of these calls `operation arguments`, and compares lane i of the result with the expression `wanted`.
 */
#define CHECK_NUMBERS(operation, arguments, wanted)                          \
    do {                                                                     \
        const vf64 got = operation arguments;                                \
        FOR_LANES (i) expect(#operation, i, number(got[i]), number(wanted)); \
    } while (0)

#define CHECK_BITS(operation, arguments, wanted)             \
    do {                                                     \
        const vu64 got = (vu64)operation arguments;          \
        FOR_LANES (i) expect(#operation, i, got[i], wanted); \
    } while (0)

#define CHECK_MASK(operation, arguments, wanted)                   \
    do {                                                           \
        const unsigned got = v_bits(operation arguments);          \
        FOR_LANES (i) expect(#operation, i, got >> i & 1, wanted); \
    } while (0)

#define CHECK_32(operation, arguments, wanted)                                     \
    do {                                                                           \
        const vu32 got = operation arguments;                                      \
        for (int i = 0; i < 2 * LANES; i++) expect(#operation, i, got[i], wanted); \
    } while (0)
