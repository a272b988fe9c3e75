/* A replay kernel runs in rounds. Each round looks at a block of inputs, and says how many it has used.
 *
 * It decides only what is clear. A tail, or a decision within rounding of its boundary, goes to the scalar
 * algorithm, which reads the same inputs again.
 */
#pragma once
#include "../../draw/jobs.h"
#include "../../engine/vector_word.h"
#include "../../simd/lanes32.h"

#define BUFFER(type, name, length) type name[(length) + LCG_PAD] __attribute__((aligned(64)))

#define MOST_PAST_BLOCK 256

typedef struct {
    lcg_bitgen replay; /* gives the inputs from `used` on, past the block's end too */
    lcg_source *source;
    lcg_input input;
    bool stalled;
    size_t count, used;            /* inputs */
    size_t past_first, past_count; /* which inputs are in `past` */
    BUFFER(uint64_t, inputs, LCG_BLOCK);
    BUFFER(uint64_t, past, MOST_PAST_BLOCK);
} input_block;

/* Makes at most `wanted` values and counts them. */
typedef size_t (*round_function)(input_block *, const void *context, size_t wanted);

#define run_rounds ON_BACKEND(lcg_run_rounds)
#define look_at ON_BACKEND(lcg_look_at)

/* About a million values: the rounds between two checks for Ctrl-C. */
#define USUAL_ROUNDS 1024

lcg_outcome run_rounds(lcg_source *, lcg_progress *, size_t most_rounds, round_function, const void *context);

/* Defines the task `name`, which runs rounds that each return `made`. That is an expression of the round's
 * `block`, `job` and `wanted`. */
#define ROUNDS_TASK(name, made)                                                                     \
    static size_t name##_round(input_block *block, const void *job, size_t wanted) { return made; } \
    static lcg_outcome name(lcg_source *source, lcg_progress *job) {                                \
        return run_rounds(source, job, USUAL_ROUNDS, name##_round, job);                            \
    }

/* Starts a round with `count` inputs, which must fit LCG_BLOCK words. They are padded with zeros. */
void *look_at(input_block *, lcg_input, size_t count);

INLINE const uint64_t *make_words(input_block *block, size_t count) {
    return look_at(block, LCG_WORDS, count);
}
INLINE const uint32_t *make_halves(input_block *block, size_t count) {
    return look_at(block, LCG_HALF_WORDS, count);
}
INLINE const double *make_uniforms(input_block *block, size_t count) {
    return look_at(block, LCG_UNIFORMS, count);
}

/* Some of an operand's entries, padded. A scalar is one vector, which a mask of 0 finds for every i. */
typedef struct {
    const double *data;
    size_t mask;
} entries;

INLINE entries read_operand(const lcg_operand *operand, size_t first, size_t n, double *buffer) {
    if (operand->period > 1) return (entries){lcg_read_operand(operand, first, n + LANES, buffer), SIZE_MAX};
    v_store(buffer, (vf64)VU((uint64_t)operand->data->whole));
    return (entries){buffer, 0};
}

INLINE vf64 v_entries(entries from, size_t i) { return v_load(from.data + (i & from.mask)); }

/* NumPy's uniform for each word of a source that has mixed words. */
INLINE vf64 v_uniform(vu64 words) { return word_uniform(word_of(words)); }

INLINE size_t least(size_t a, size_t b) { return a < b ? a : b; }
