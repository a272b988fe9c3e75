/* What `lookup` gives in the fast mode, straight from the halves of a mixed engine's words. */
#include "../../draw/word_steps.h"
#include "table_search.h"

INLINE bool is_unsure(const uint32_t *steps, uint32_t word) {
    return (word + steps[word >> LCG_STEP_SHIFT]) >> 31;
}
INLINE int64_t search_word(const lcg_table *table, uint32_t word) {
    return search_cell(table, (word + 0.5) * 0x1p-32);
}

static size_t run_lookup_words(const lcg_block *block) {
    const uint32_t *steps = block->table->steps, *halves = (const uint32_t *)block->input;
    const double *words = block->input;
    const size_t count = block->count;
    const uint64_t offset = *(const uint64_t *)block->param[0];
    uint64_t *out = (uint64_t *)block->out;
    uint32_t cell[LCG_BLOCK + LCG_PAD] __attribute__((aligned(64)));
    FOUR_AT_A_TIME
    for (size_t i = 0; i < count; i += LANES)
        v_store(cell + 2 * i, (vf64)((vu32)v_load(words + i) >> LCG_STEP_SHIFT));
    row_marks unsure;
    FOUR_AT_A_TIME
    for (size_t vector = 0; vector < (count + LANES - 1) / LANES; vector++) {
        const size_t i = vector * LANES;
        const vu64 sums = (vu64)((vu32)v_load(words + i) + v32_lookup(steps, cell + 2 * i));
        unsure.lanes[vector] = v_bits(v_lt_signed((vi64)(sums | sums << 32), (vi64){0})); /* either half */
        const vu64 indices = v_split_order((vu64)((vu32)sums >> LCG_STEP_SHIFT));
        v_store(out + 2 * i, (vf64)(v_first_halves(indices, VU(0u)) + offset));
        v_store(out + 2 * i + LANES, (vf64)(v_last_halves(indices, VU(0u)) + offset));
    }
    uint16_t rows[LCG_BLOCK / 2];
    for (size_t j = 0, listed = list_marked(&unsure, count, rows); j < listed; j++) {
        /* The first half that is unsure, found with no branch. It is seldom that both are. */
        const size_t second = 2 * rows[j] + 1, i = second - is_unsure(steps, halves[second - 1]);
        out[i] = offset + search_word(block->table, halves[i]);
        if (rarely((i != second) & is_unsure(steps, halves[second])))
            out[second] = offset + search_word(block->table, halves[second]);
    }
    return 2 * count;
}
CUSTOM_KERNEL(lookup_words, .width = 1, .params = 1, .pairs = true, .input = LCG_HALF_WORDS);
