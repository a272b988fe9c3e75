/* The integers that own/words.c does not make: bytes, booleans, narrow types, and bounds that vary. */
#include "picks.h"

static size_t raw_round(input_block *block, const lcg_integers_job *job, size_t wanted) {
    const size_t n = block->used = least(wanted, 2 * LCG_BLOCK);
    memcpy((char *)job->out + 4 * job->progress.done, make_halves(block, n), 4 * n);
    return n;
}

/* A half gives 32 booleans, lowest bit first. What a call leaves of its last half is dropped. */
static size_t booleans_round(input_block *block, const lcg_integers_job *job, size_t wanted) {
    enum { MOST = 8 * LCG_BLOCK };
    const size_t n = least(wanted, MOST);
    const uint8_t *bytes = (const uint8_t *)make_halves(block, block->used = (n + 31) / 32);
    BUFFER(uint64_t, spread, MOST / 8);
    const vu64 shifts = v_to_int(v_iota() * 8.0);
    for (size_t i = 0; 8 * i < n; i += LANES) {
        uint64_t word;
        memcpy(&word, bytes + i, sizeof word);
        /* Multiplying copies a nibble at every seventh bit, which brings its bit j to bit 8 j. */
        const vu64 byte = VU(word) >> shifts;
        const vu64 low = v_mul32(byte & 15, VU((uint64_t)0x204081));
        const vu64 high = v_mul32(byte >> 4 & 15, VU((uint64_t)0x204081));
        v_store(spread + i, (vf64)(v_join32(low, high) & 0x0101010101010101));
    }
    memcpy((char *)job->out + job->progress.done, spread, n);
    return n;
}

/* Lemire's method on the pieces of each half, low piece first. The last half's unused pieces are dropped. */
INLINE size_t narrow_round(int bytes, input_block *block, const lcg_integers_job *job, size_t wanted) {
    const int bits = 8 * bytes, in_half = 4 / bytes;
    const uint32_t count = job->span + 1, first = job->first, threshold = (1u << bits) % count;
    block->used = least((wanted + in_half - 1) / in_half, LCG_BLOCK);
    const char *pieces = (const char *)make_halves(block, block->used);
    const size_t n = block->used * in_half;
    BUFFER(uint32_t, values, LCG_BLOCK);
    size_t made = 0;
    for (size_t i = 0; i < n; i += LANES32) {
        const vu32 product = v32_load_narrow(pieces + i * bytes, bytes) * count;
        const unsigned within = (1u << least(n - i, LANES32)) - 1;
        const unsigned kept = ~v32_below(product & ((1u << bits) - 1), V32(threshold)) & within;
        v32_store_narrow((char *)values + made * bytes, v32_compress((product >> bits) + first, kept), bytes);
        made += __builtin_popcount(kept);
    }
    made = least(made, wanted);
    memcpy((char *)job->out + job->progress.done * bytes, values, made * bytes);
    return made;
}

static size_t bounds_round(input_block *block, const lcg_integers_job *job, size_t wanted) {
    enum { MOST = LCG_BLOCK / 2 };
    const size_t n = least(wanted, MOST), first = job->progress.done;
    BUFFER(double, lows, MOST);
    BUFFER(uint64_t, spans, MOST);
    BUFFER(uint64_t, picks, MOST);
    entries low = {lows, 0};
    if (job->kind == LCG_GROWING) {
        v_store(lows, VF(0.0));
        count_spans(spans, n, job->span + first, 1);
    } else {
        low = read_operand(&job->low, first, n + LANES, lows);
        const entries high = read_operand(&job->high, first, n + LANES, (double *)picks);
        const uint64_t open = job->open;
        for (size_t i = 0; i < n + LANES; i += LANES)
            v_store(spans + i, (vf64)((vu64)v_entries(high, i) - (vu64)v_entries(low, i) - open));
    }
    const size_t made = pick_within(block, spans, n, picks);
    for (size_t i = 0; i < made; i += LANES) {
        const vu64 value = v_load_bits(picks + i) + (vu64)v_entries(low, i);
        typedef uint32_t low_halves __attribute__((vector_size(4 * LANES)));
        const low_halves narrowed = __builtin_convertvector(value, low_halves);
        if (job->bytes == 8) v_store(spans + i, (vf64)value);
        if (job->bytes == 4) memcpy((uint32_t *)spans + i, &narrowed, sizeof narrowed);
    }
    memcpy((char *)job->out + first * job->bytes, spans, made * job->bytes);
    return made;
}

static size_t run_round(input_block *block, const void *plan, size_t wanted) {
    const lcg_integers_job *job = plan;
    switch (job->kind) {
    case LCG_RAW_HALVES: return raw_round(block, job, wanted);
    case LCG_BOOLEANS: return booleans_round(block, job, wanted);
    case LCG_NARROW:
        return job->bytes == 1 ? narrow_round(1, block, job, wanted) : narrow_round(2, block, job, wanted);
    default: return bounds_round(block, job, wanted);
    }
}

lcg_outcome ON_BACKEND(lcg_integers)(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, run_round, job);
}
