/* Shuffles. A round makes a block of picks with no branch on their rejection, then swaps with prefetching. */
#include "picks.h"

#define AHEAD 32                /* swaps between prefetching an item and needing it */
#define CACHE_LINE 64           /* the least that moving an item can cost, in bytes */
#define BYTES_AT_ONCE (1 << 24) /* moved between two checks for Ctrl-C */

/* Masked rejection: a half is cut to the bits of `top`, and accepted if it is not above it. Then top falls
 * by one. Goes on until top is `stop`, over which range the mask must hold, or until the halves run out. */
INLINE uint32_t *pick_masked(const uint32_t **from, const uint32_t *end, uint32_t top, uint32_t stop,
                             uint32_t *picks) {
    enum { GROUP = 2 * LANES32 };
    const uint32_t mask = UINT32_MAX >> __builtin_clz(top), *halves = *from;
    while (top > stop && halves < end) {
        /* Within a group top falls by less than GROUP. So a candidate's fate is known beforehand unless it
         * is that close to top, which is rare if top is large. */
        for (; LANES > 1 && top > GROUP * GROUP && top - stop >= GROUP && end - halves >= GROUP;
             halves += GROUP) {
            vu32 candidate[2];
            unsigned sure[2], close = 0;
            UNROLLED (j, 2) {
                candidate[j] = v32_load(halves + j * LANES32) & mask;
                sure[j] = v32_below(candidate[j], V32(top - GROUP));
                close |= ~(sure[j] | v32_below(V32(top), candidate[j]));
            }
            if (rarely(close & ((1u << LANES32) - 1))) break;
            UNROLLED (j, 2) {
                v32_store(picks, v32_compress(candidate[j], sure[j]));
                picks += __builtin_popcount(sure[j]), top -= __builtin_popcount(sure[j]);
            }
        }
        const uint32_t *pause = LANES > 1 && top > GROUP * GROUP ? halves + least(GROUP, end - halves) : end;
        /* Two halves are read ahead, since a CPU may hold a load back until it knows where the stores before
         * it go. */
        for (uint32_t half = halves[0], next = halves[1]; top > stop && halves < pause; halves++) {
            const uint32_t candidate = half & mask, accepted = candidate <= top;
            half = next, next = halves[2];
            *picks = candidate, picks += accepted, top -= accepted;
        }
    }
    *from = halves;
    return picks;
}

/* Up to n picks, starting at `top`. After the pick for item 1 comes that for the next slice's last item. */
static size_t masked_picks(input_block *block, uint32_t top, uint32_t last, size_t n, uint32_t *picks) {
    /* Every pick takes one half word at least, so n of them are sure to be used. */
    const size_t count = block->source->kind->looks_ahead ? least(n + n / 2 + 4, LCG_BLOCK) : n;
    const uint32_t *first = make_halves(block, count), *halves = first;
    size_t made = 0;
    while (made < n && halves < first + count) {
        const uint32_t below_mask = UINT32_MAX >> __builtin_clz(top) >> 1;
        const uint32_t stop = top - least(top - below_mask, n - made);
        const size_t more = pick_masked(&halves, first + count, top, stop, picks + made) - (picks + made);
        made += more, top = top == more ? last : top - more;
    }
    block->used = halves - first;
    return made;
}

static size_t sample_picks(input_block *block, uint32_t top, size_t n, uint32_t *picks) {
    BUFFER(uint64_t, spans, LCG_BLOCK);
    BUFFER(uint64_t, wide, LCG_BLOCK);
    count_spans(spans, n, top, -1);
    const size_t made = pick_within(block, spans, n, wide);
    for (size_t i = 0; i < made; i++) picks[i] = wide[i];
    return made;
}

/* For up to 32 bytes. The two may be the same place. */
INLINE void swap_piece(char *a, char *b, size_t bytes) {
    char from_a[32], from_b[32];
    memcpy(from_a, a, bytes), memcpy(from_b, b, bytes);
    memcpy(a, from_b, bytes), memcpy(b, from_a, bytes);
}

INLINE void swap_each(char *data, ptrdiff_t stride, size_t bytes, size_t top, const uint32_t *picks,
                      size_t n) {
    char *a = data + (ptrdiff_t)top * stride;
    char *b = data + picks[0] * stride, *next;
    for (size_t k = 0; k < n; k++, a -= stride, b = next) {
        __builtin_prefetch(data + picks[k + AHEAD] * stride, 1);
        next = data + picks[k + 1] * stride; /* read before the stores, as in pick_masked */
        size_t done = 0;
        for (; done + 32 <= bytes; done += 32) swap_piece(a + done, b + done, 32);
        UNROLLED (j, 5)
            if (bytes & 16 >> j) swap_piece(a + done, b + done, 16 >> j), done += 16 >> j;
    }
}

static void swap_in_slice(const lcg_shuffle_job *job, char *data, size_t top, const uint32_t *picks,
                          size_t n) {
    switch (job->bytes) {
    case 1: return swap_each(data, job->stride, 1, top, picks, n);
    case 4: return swap_each(data, job->stride, 4, top, picks, n);
    case 8: return swap_each(data, job->stride, 8, top, picks, n);
    case 16: return swap_each(data, job->stride, 16, top, picks, n);
    default: return swap_each(data, job->stride, job->bytes, top, picks, n);
    }
}

INLINE char *slice_at(const lcg_shuffle_job *job, size_t row, size_t column) {
    return job->data + (ptrdiff_t)row * job->slice_stride[0] + (ptrdiff_t)column * job->slice_stride[1];
}

/* How many swaps fit between two checks for Ctrl-C. */
static size_t swaps_at_once(const lcg_shuffle_job *job) {
    const size_t slices = job->kind == LCG_APART ? 1 : job->slices[0] * job->slices[1];
    return BYTES_AT_ONCE / ((job->bytes + CACHE_LINE) * slices) + 1;
}

static size_t run_round(input_block *block, const void *plan, size_t wanted) {
    const lcg_shuffle_job *job = plan;
    const size_t last = job->length - 1, n = least(least(wanted, LCG_BLOCK), swaps_at_once(job));
    const size_t slice = job->progress.done / last;
    size_t top = last - job->progress.done % last;
    BUFFER(uint32_t, picks, LCG_BLOCK);
    const size_t made = job->kind == LCG_SAMPLE ? sample_picks(block, top, n, picks)
                                                : masked_picks(block, top, last, n, picks);
    memset(picks + made, 0, AHEAD * sizeof *picks);
    if (job->kind != LCG_APART) {
        for (size_t row = 0; row < job->slices[0]; row++)
            for (size_t column = 0; column < job->slices[1]; column++)
                swap_in_slice(job, slice_at(job, row, column), top, picks, made);
        return made;
    }
    size_t row = slice / job->slices[1], column = slice % job->slices[1];
    for (size_t k = 0; k < made; k += top, top = last) {
        swap_in_slice(job, slice_at(job, row, column), top, picks + k, least(top, made - k));
        if (++column == job->slices[1]) row++, column = 0;
    }
    return made;
}

lcg_outcome ON_BACKEND(lcg_shuffle)(lcg_source *source, lcg_progress *job) {
    const size_t rounds = swaps_at_once((lcg_shuffle_job *)job) / LCG_BLOCK + 1;
    return run_rounds(source, job, rounds, run_round, job);
}
