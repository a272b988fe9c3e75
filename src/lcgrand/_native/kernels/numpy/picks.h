/* Lemire's bounded integers (see own/words.c) when each has a span of its own, below 2^32. */
#pragma once
#include "rounds.h"

/* A round that picks from 0 to each of up to n spans. The buffers are padded. A product's low part is seldom
 * as small as the span, and only then is the threshold worked out. A span of 0 uses no half. */
INLINE size_t pick_within(input_block *block, const uint64_t *spans, size_t n, uint64_t *picks) {
    const uint32_t *halves = make_halves(block, n);
    size_t made = 0, used = 0;
    for (size_t ready; (ready = n - (made > used ? made : used));) {
        const vu64 span = v_load_bits(spans + made), half = v_load_halves(halves + used);
        const vu64 product = v_mul32(half, span) + half;
        v_store(picks + made, (vf64)(product >> 32));
        const unsigned sure = v_bits(v_lt_signed((vi64)span, (vi64)(product & UINT32_MAX)) &
                                     v_lt_signed((vi64){0}, (vi64)span));
        if (sure == ALL_LANES && ready >= LANES) {
            made += LANES, used += LANES;
            continue;
        }
        const size_t good = least(__builtin_ctz(~sure), ready);
        made += good, used += good;
        if (good == ready) break;
        const uint64_t count = spans[made] + 1;
        made += count == 1 || (uint32_t)(halves[used++] * count) >= ((uint64_t)1 << 32) % count;
    }
    block->used = used;
    return made;
}

/* first, first + step, ..., and a vector more. */
INLINE void count_spans(uint64_t *spans, size_t n, uint64_t first, int64_t step) {
    vu64 span = first + v_to_int(v_iota() * (double)step);
    for (size_t i = 0; i < n + LANES; i += LANES, span += (uint64_t)(step * LANES))
        v_store(spans + i, (vf64)span);
}
