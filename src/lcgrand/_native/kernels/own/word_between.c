/* The integers of keyed streams: Lemire's method on a whole word for every range, so that no half is cached.
 *
 * The parameters are the least and the greatest value, as integers mod 2^64. A value is the least plus the
 * high word of word * count. It is rejected if the low word is below 2^64 mod count.
 */
#include "kernel.h"

INLINE vmask word_between(const vf64 *words, const vf64 *k, vf64 *x) {
    const vu64 word = (vu64)words[0], least = (vu64)k[0], count = (vu64)k[1] - least + 1;
    const vu64 first = v_mul32(word, count), cross = v_mul32(word >> 32, count) + (first >> 32);
    const vu64 second = v_mul32(word, count >> 32) + (cross & 0xffffffff);
    const vu64 high = v_mul32(word >> 32, count >> 32) + (cross >> 32) + (second >> 32);
    const vu64 low = v_join32(first, second);
    /* A count of 0 stands for 2^64. */
    *x = (vf64)(least + (vu64)v_select(v_lt_unsigned(count, VU(1ull)), (vf64)word, (vf64)high));
    vu64 threshold = {0};
    if (rarely(v_any(v_lt_unsigned(low, count))))
        FOR_LANES (lane) threshold[lane] = low[lane] < count[lane] ? -count[lane] % count[lane] : 0;
    return ~v_lt_unsigned(low, threshold);
}
KERNEL(word_between, 1, 2, true, LCG_WORDS, .constants = 2, .trial = word_between);
