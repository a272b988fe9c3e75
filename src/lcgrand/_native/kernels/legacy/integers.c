/* RandomState's integers, by masked rejection: a candidate is cut to the bits of the span, and is accepted if
 * it is not above it. The parameters are low, high, 1 if high itself is left out, and the bytes in a value.
 */
#include "../numpy/values.h"

INLINE uint64_t span_of(const lcg_number *p) { return (uint64_t)p[1].whole - p[0].whole - p[2].whole; }
INLINE uint64_t mask_of(uint64_t span) { return UINT64_MAX >> __builtin_clzll(span); }

/* A bit for each lane in which x > limit. v32_below compares signed numbers, so a larger limit is
 * compared with its top bit taken off, in the lanes where x has that bit too. */
INLINE unsigned above(vu32 x, uint32_t limit) {
    if (limit <= INT32_MAX) return v32_below(V32(limit), x);
    return v32_below(V32(limit & INT32_MAX), x & INT32_MAX & -(x >> 31));
}

/* A value of one or two bytes takes such a piece of a half word, low piece first. What a call leaves of its
 * last half word is dropped. The job's `derived` holds the lowest value and the span, which is below 2^32. */
INLINE size_t masked_round(int bytes, input_block *block, const lcg_replay_job *job, size_t wanted) {
    enum { MOST = 2 * LCG_BLOCK };
    const uint64_t low = job->derived[0].whole;
    const uint32_t span = job->derived[1].whole, mask = mask_of(span);
    const size_t in_half = bytes < 4 ? 4 / bytes : 1;
    /* Half of the candidates or more are accepted, so a short call is nearly always finished by these. */
    const size_t halves = least((2 * least(wanted, MOST) + 16) / in_half, MOST / in_half),
                 n = halves * in_half;
    const char *pieces = (const char *)make_halves(block, halves);
    BUFFER(uint32_t, kept, MOST);
    size_t made = 0, tried = 0;
    unsigned accepted = 0;
    for (; tried < n && made < wanted; tried += LANES32) {
        const vu32 candidate =
            (bytes < 4 ? v32_load_narrow(pieces + tried * bytes, bytes) : v32_load(pieces + tried * 4)) &
            mask;
        accepted = ~above(candidate, span) & ((1u << least(n - tried, LANES32)) - 1);
        v32_store(kept + made, v32_compress(candidate, accepted));
        made += __builtin_popcount(accepted);
    }
    if (made >= wanted) { /* The stream stops just after the last candidate that is wanted. */
        for (; made > wanted; made--) accepted ^= 1u << (31 - __builtin_clz(accepted));
        tried += 32 - __builtin_clz(accepted) - LANES32;
    }
    block->used = (least(tried, n) + in_half - 1) / in_half;
    char *out = (char *)job->out + job->progress.done * bytes;
    const size_t step = bytes == 8 ? LANES : LANES32;
    size_t i = 0;
    for (; i + step <= made; i += step) {
        if (bytes == 8) v_store(out + i * 8, (vf64)(v_load_halves(kept + i) + low));
        if (bytes == 4) v32_store(out + i * 4, v32_load(kept + i) + (uint32_t)low);
        if (bytes < 4) v32_store_narrow(out + i * bytes, v32_load(kept + i) + (uint32_t)low, bytes);
    }
    for (; i < made; i++)
        memcpy(out + i * bytes, &(uint64_t){low + kept[i]}, bytes); /* the low bytes come first */
    return made;
}

static size_t run_round(input_block *block, const void *context, size_t wanted) {
    const lcg_replay_job *job = context;
    switch (job->param[0].data->whole) {
    case 1: return masked_round(1, block, job, wanted);
    case 2: return masked_round(2, block, job, wanted);
    case 4: return masked_round(4, block, job, wanted);
    default: return masked_round(8, block, job, wanted);
    }
}

static lcg_outcome replay(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, run_round, job);
}

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    const uint64_t span = span_of(plan->scalar);
    job->derived[0] = plan->scalar[0], job->derived[1].whole = span;
    job->param[0] = lcg_parameter(plan, 3);
    return !plan->varying && span && span <= UINT32_MAX;
}

/* What is left of a half word, kept in the call's cache. So the scalar loop suits only a short call of narrow
 * values, which it makes in one go. */
typedef struct {
    uint64_t bytes_left, bits;
} pieces;

static uint64_t next_candidate(lcg_call *call, uint64_t span, int64_t bytes) {
    lcg_bitgen *bitgen = call->bitgen;
    if (span > UINT32_MAX) return bitgen->next_uint64(bitgen->state);
    if (bytes != 1 && bytes != 2) return bitgen->next_uint32(bitgen->state);
    pieces *half = (pieces *)&call->binomial;
    if (half->bytes_left)
        half->bits >>= 8 * bytes;
    else
        *half = (pieces){4, bitgen->next_uint32(bitgen->state)};
    half->bytes_left -= bytes;
    return half->bits;
}

static lcg_number legacy_bounded(lcg_call *call, const lcg_number *p) {
    const uint64_t span = span_of(p);
    while (span) {
        const uint64_t word = next_candidate(call, span, p[3].whole);
        if ((word & mask_of(span)) <= span) return whole(p[0].whole + (word & mask_of(span)));
    }
    return p[0];
}
ALGORITHM(legacy_bounded, 4, replay, arrange);
