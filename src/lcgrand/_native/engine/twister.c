/* The Mersenne Twister in vector code (Matsumoto and Nishimura, 1998), for the view of NumPy's MT19937. */
#include "../backend.h"
#include "../simd/lanes32.h"

enum { N = LCG_TWISTER_WORDS, M = 397 };

/* Word i of the sequence follows from words i - N, i - N + 1 and i - N + M. The nearest of those is 227 back,
 * so a whole vector of words can be made at once. This writes words[0] to words[n - 1], and some beyond. */
void ON_BACKEND(lcg_twist)(uint32_t *words, size_t n) {
    FOUR_AT_A_TIME
    for (size_t i = 0; i < n; i += LANES32) {
        const uint32_t *oldest = words + i - N;
        const vu32 second = v32_load(oldest + 1),
                   joined = (v32_load(oldest) & 0x80000000u) | (second & 0x7fffffffu);
        v32_store(words + i, v32_load(oldest + M) ^ joined >> 1 ^ (-(second & 1) & 0x9908b0dfu));
    }
}

INLINE vu32 tempered(const uint32_t *words) {
    vu32 y = v32_load(words);
    y ^= y >> 11;
    y ^= y << 7 & 0x9d2c5680u;
    y ^= y << 15 & 0xefc60000u;
    return y ^ y >> 18;
}

/* NumPy's uniform joins the top 27 bits of one output to the top 26 of the next. Each lane holds such a pair.
 * Both parts go into the mantissa of a power of two, and both sums are exact. */
INLINE vf64 uniform_of(vu64 pair) {
    const vf64 first = (vf64)((pair & 0xffffffe0) | (vu64)VF(0x1p20));
    return (first - (0x1p20 + 0.5)) + (vf64)(pair >> 38 | (vu64)VF(0.5));
}

/* Makes n inputs from the sequence. Each takes two of its words, or one if the input is a half word. */
void ON_BACKEND(lcg_temper)(const uint32_t *words, lcg_input input, size_t n, void *out) {
    double *to = out;
    if (input == LCG_UNIFORMS) {
        FOUR_AT_A_TIME
        for (size_t i = 0; i < n; i += LANES) v_store(to + i, uniform_of((vu64)tempered(words + 2 * i)));
    } else if (input == LCG_POSITIVE_UNIFORMS) {
        for (size_t i = 0; i < n; i += LANES)
            v_store(to + i, v_max(uniform_of((vu64)tempered(words + 2 * i)), 0x1p-54));
    } else if (input == LCG_WORDS) { /* the first output is the high half */
        for (size_t i = 0; i < n; i += LANES) {
            const vu64 pair = (vu64)tempered(words + 2 * i);
            v_store(to + i, (vf64)(pair << 32 | pair >> 32));
        }
    } else if (input == LCG_HALF_WORDS) {
        FOUR_AT_A_TIME
        for (size_t i = 0; i < n; i += LANES32) v32_store((uint32_t *)out + i, tempered(words + i));
    } else {
        const double offset = input == LCG_MIDDLES ? 0.5 : 0;
        for (size_t i = 0; i < n; i += LANES32) {
            uint32_t halves[LANES32];
            v32_store(halves, tempered(words + i));
            UNROLLED (j, 2)
                v_store(to + i + j * LANES,
                        (v_from_small(v_load_halves(halves + j * LANES)) + offset) * 0x1p-32);
        }
    }
}
