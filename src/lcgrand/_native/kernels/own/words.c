/* What NumPy makes from a bit generator's words, with the same values.
 *
 * Bounded integers are Lemire's ("Fast random integer generation in an interval", 2019): the high part of
 * word * count, rejected when the low part is below a threshold. Parameters, all integers: the lowest value,
 * count - 1, and the threshold.
 */
#include "../../simd/floats.h"
#include "../algorithm.h"
#include "kernel.h"

INPUT_KERNEL(raw, LCG_WORDS);

INLINE vu64 integer_param(const lcg_block *block, int j) { return VU(*(const uint64_t *)block->param[j]); }

static size_t run_bounded32(const lcg_block *block) {
    const vu64 low = integer_param(block, 0), span = integer_param(block, 1),
               threshold = integer_param(block, 2);
    const double *input = block->input;
    const size_t count = block->count;
    double *out = block->out;
    for (size_t i = 0; i < count; i += LANES) {
        vf64 words = v_load(input + i), highs = (vf64)((vu64)words >> 32),
             lows = (vf64)((vu64)words & 0xffffffff);
        UNROLLED (j, 2) {
            vu64 half = (vu64)(j ? v_zip_high(lows, highs) : v_zip_low(lows, highs));
            vu64 product = v_mul32(half, span) + half;
            vf64 x = (vf64)(low + (product >> 32));
            vmask rejected = v_lt_signed((vi64)(product & 0xffffffff), (vi64)threshold);
            if (rarely(v_any(rejected) || count - i < LANES))
                out += v_compress_store(out, x, ~rejected & v_within(2 * i + j * LANES, 2 * count));
            else
                v_store(out, x), out += LANES;
        }
    }
    return out - block->out;
}
CUSTOM_KERNEL(bounded32, .width = 1, .params = 3, .rejects = true, .pairs = true, .input = LCG_HALF_WORDS);

/* For a count below 2^64. */
static size_t run_bounded64(const lcg_block *block) {
    const vu64 low = integer_param(block, 0), range = integer_param(block, 1) + 1,
               threshold = integer_param(block, 2);
    double *out = block->out;
    for (size_t i = 0; i < block->count; i += LANES) {
        vu64 word = v_load_bits(block->input + i), first = v_mul32(word, range);
        vu64 cross = v_mul32(word >> 32, range) + (first >> 32);
        vu64 second = v_mul32(word, range >> 32) + (cross & 0xffffffff);
        vu64 high = v_mul32(word >> 32, range >> 32) + (cross >> 32) + (second >> 32);
        vmask rejected = v_lt_unsigned(second << 32 | (first & 0xffffffff), threshold);
        out += v_compress_store(out, (vf64)(low + high), ~rejected & v_within(i, block->count));
    }
    return out - block->out;
}
CUSTOM_KERNEL(bounded64, .width = 1, .params = 3, .rejects = true, .input = LCG_WORDS);

/* The top 24 bits of each half. */
static size_t run_random32(const lcg_block *block) {
    for (size_t i = 0; i < block->count; i += LANES) {
        vu64 words = v_load_bits(block->input + i), grid = (vu64)VF(0x1p28);
        vf64 first = (vf64)((words >> 8 & 0xffffff) | grid) - 0x1p28,
             second = (vf64)(words >> 40 | grid) - 0x1p28;
        v_store(block->out + 2 * i, v_zip_low(first, second));
        v_store(block->out + 2 * i + LANES, v_zip_high(first, second));
    }
    return 2 * block->count;
}

static void write_random32(const double *words, size_t n, float *out) {
    const uint32_t *halves = (const uint32_t *)words;
    const size_t whole = n / LANES32 * LANES32;
    FOUR_AT_A_TIME
    for (size_t i = 0; i < whole; i += LANES32)
        v32_store(out + i,
                  (vu32)(__builtin_convertvector((vi32)(v32_load(halves + i) >> 8), vfloats) * 0x1p-24f));
    for (size_t i = whole; i < n; i++) out[i] = (halves[i] >> 8) * 0x1p-24f;
}
CUSTOM_KERNEL(random32, .width = 1, .pairs = true, .input = LCG_HALF_WORDS, .write_floats = write_random32);

/* The same integers one at a time. The parameters are low, high, and 1 if high itself is left out. */
static lcg_number bounded(lcg_call *call, const lcg_number *p) {
    lcg_bitgen *bitgen = call->bitgen;
    const uint64_t low = p[0].whole, span = (uint64_t)p[1].whole - low - p[2].whole;
    if (span == 0) return whole(low);
    if (span == UINT64_MAX) return whole(low + bitgen->next_uint64(bitgen->state));
    const bool narrow = span <= UINT32_MAX;
    const uint64_t largest = narrow ? UINT32_MAX : UINT64_MAX;
    while (true) {
        const uint64_t word =
            narrow ? bitgen->next_uint32(bitgen->state) : bitgen->next_uint64(bitgen->state);
        const u128 product = (u128)word * (span + 1);
        const uint64_t rest = product & largest;
        if (rest > span || rest >= (largest - span) % (span + 1))
            return whole(low + (uint64_t)(narrow ? product >> 32 : product >> 64));
    }
}
ALGORITHM(bounded, 3);
