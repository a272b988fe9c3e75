/* Block fill for m = 2^64 with the splitmix output. */
#pragma once
#include "fill_wide.h"

/* The top half of the double 2^20, under which a 32-bit word adds word / 2^32. */
#define TWO_TO_THE_20_TOP 0x41300000u

/* Stores (half + offset) / 2^32 for both halves of each word, whose lanes are in SPLIT_ORDER. */
INLINE void store_halves(double *to, vu64 words, double offset) {
    const double excess = 0x1p20 - offset * 0x1p-32;
    v_store(to, (vf64)v_first_halves(words, VU(TWO_TO_THE_20_TOP)) - excess);
    v_store(to + LANES, (vf64)v_last_halves(words, VU(TWO_TO_THE_20_TOP)) - excess);
}

/* Without a multiplier of whole words, a product of 32-bit lanes saves one shift. */
INLINE vu64 times_constant(vu64 z, uint64_t factor) {
#if LANES > 1 && !defined(HAS_MUL64)
    const vu64 from_top = (vu64)((vu32)z * (vu32)VU(factor << 32));
    return v_mul32(z, VU(factor)) + from_top + (v_mul32(z, VU(factor >> 32)) << 32);
#else
    return z * factor;
#endif
}

/* `offset` is for AS_HALVES. With `adds`, a is 1. */
INLINE void splitmix_lanes(const lcg *g, uint64_t x, uint64_t c, size_t n, bool adds, fill_form form,
                           double offset, double *restrict out) {
    enum { AT_ONCE = (IN_FLIGHT + 1) / 2, STRIDE = AT_ONCE * LANES };
    /* Each lane leaps STRIDE steps at a time: x' = a^STRIDE x + S(STRIDE) c. */
    const uint64_t d = ((uint64_t)g->a - 1) * x + c, sum = g->sums[STRIDE];
    const uint64_t leap_times = ((uint64_t)g->a - 1) * sum + 1, leap_plus = sum * c;
    vu64 states[AT_ONCE] = {0};
    UNROLLED (j, AT_ONCE)
        UNROLLED (lane, LANES) {
            const int step = j * LANES + (form == AS_HALVES ? SPLIT_ORDER(lane) : lane);
            states[j][lane] = x + g->lanes.low[step] * d;
        }
    for (size_t i = 0; i < n; i += STRIDE)
        UNROLLED (j, AT_ONCE) {
            vu64 z = states[j], words = MIX_SPLITMIX_BY(times_constant, z);
            states[j] = (adds ? states[j] : states[j] * leap_times) + leap_plus;
            if (form == AS_HALVES)
                store_halves(out + 2 * (i + j * LANES), words, offset);
            else
                store_words(out + i + j * LANES, word_of(words), form);
        }
}

/* Returns the state after n words. */
INLINE uint64_t fill_splitmix(const lcg *g, uint64_t x, uint64_t c, size_t n, fill_form form, double offset,
                              double *out) {
    if (g->a != 1) {
        splitmix_lanes(g, x, c, n, false, form, offset, out);
        return lcg_jump(g, x, c, n);
    }
    splitmix_lanes(g, x, c, n, true, form, offset, out);
    return x + n * c;
}
