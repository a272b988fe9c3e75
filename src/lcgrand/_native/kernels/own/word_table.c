/* What `lookup` gives in the fast mode, straight from the halves of a mixed engine's words. */
#include "../../draw/word_steps.h"
#include "../../simd/lanes32.h"
#include "kernel.h"

INLINE uint32_t cell_sum(const lcg_word_steps *steps, uint32_t word) {
    return word + steps->cells[word >> LCG_STEP_SHIFT];
}

/* The index of any word. One vector of the list nearly always settles it. */
INLINE uint64_t search_word(const lcg_word_steps *steps, uint32_t word) {
    uint32_t index = cell_sum(steps, word) >> LCG_STEP_SHIFT & LCG_MOST_STEPS, passed;
    do {
        passed = __builtin_popcount(v32_below(v32_load(steps->last + index), V32(LCG_AS_SIGNED(word))));
        index += passed;
    } while (rarely(passed == LANES32));
    return index;
}

INLINE void store_indices(uint64_t *out, vu32 indices, uint64_t offset) {
    const vu64 split = v_split_order((vu64)indices);
    v_store(out, (vf64)(v_first_halves(split, VU(0u)) + offset));
    v_store(out + LANES, (vf64)(v_last_halves(split, VU(0u)) + offset));
}

INLINE void read_cells(const lcg_word_steps *steps, const double *words, size_t count, uint64_t offset,
                       uint64_t *out) {
    const uint32_t *halves = (const uint32_t *)words;
    uint32_t cell[LCG_BLOCK + LCG_PAD] __attribute__((aligned(64)));
    FOUR_AT_A_TIME
    for (size_t i = 0; i < count; i += LANES)
        v_store(cell + 2 * i, (vf64)((vu32)v_load(words + i) >> LCG_STEP_SHIFT));
    row_marks unsure;
    FOUR_AT_A_TIME
    for (size_t vector = 0; vector < (count + LANES - 1) / LANES; vector++) {
        const size_t i = vector * LANES;
        const vu64 sums = (vu64)((vu32)v_load(words + i) + v32_lookup(steps->cells, cell + 2 * i));
        unsure.lanes[vector] = v_bits(v_lt_signed((vi64)(sums | sums << 32), (vi64){0})); /* either half */
        store_indices(out + 2 * i, (vu32)sums >> LCG_STEP_SHIFT, offset);
    }
    uint16_t rows[LCG_BLOCK / 2];
    for (size_t j = 0, listed = list_marked(&unsure, count, rows); j < listed; j++) {
        /* The first half that is unsure, found with no branch. It is seldom that both are. */
        const size_t second = 2 * rows[j] + 1, i = second - (cell_sum(steps, halves[second - 1]) >> 31);
        out[i] = offset + search_word(steps, halves[i]);
        if (rarely((i != second) & (cell_sum(steps, halves[second]) >> 31)))
            out[second] = offset + search_word(steps, halves[second]);
    }
}

/* Each level waits long for the one before, so many vectors go down the tree together. */
enum { ABREAST = 8, WORDS_ABREAST = ABREAST * LANES };

/* For a multiple of WORDS_ABREAST. */
INLINE void search_tree(const lcg_word_steps *steps, const double *words, size_t count, uint64_t offset,
                        uint64_t *out) {
    const uint32_t *halves = (const uint32_t *)words;
    uint32_t tree[LCG_TREE_LEAVES]; /* a copy, which no store can change, stays in registers */
    memcpy(tree, steps->tree, sizeof tree);
    const vu32 first_word = V32(steps->first_word), beyond = V32(LCG_AS_SIGNED(steps->words_beyond));
    const uint64_t leaf_offset = offset + steps->first_leaf - LCG_TREE_LEAVES;
    uint16_t outside[LCG_BLOCK / 16] = {0};
    for (size_t i = 0; i < 2 * count; i += ABREAST * LANES32) {
        vu32 word[ABREAST], node[ABREAST];
        UNROLLED (j, ABREAST) {
            word[j] = LCG_AS_SIGNED(v32_load(halves + i + j * LANES32)), node[j] = V32(1);
            outside[i / LANES32 + j] = v32_below(beyond, word[j] - first_word);
        }
        UNROLLED (depth, LCG_TREE_DEPTH) {
            const uint32_t *level = tree + (depth < 4 ? 0 : 1 << depth);
            UNROLLED (j, ABREAST) {
                const vu32 last = depth ? v32_pick(level, depth < 5 ? 16 : 32, node[j]) : V32(tree[1]);
                node[j] = v32_count_below(node[j] + node[j], last, word[j]);
            }
            keep_order();
        }
        UNROLLED (j, ABREAST) store_indices(out + i + j * LANES32, node[j], leaf_offset);
    }
    for (size_t first = 0; first < 2 * count; first += 64) {
        uint64_t bits;
        for (memcpy(&bits, outside + first / 16, sizeof bits); rarely(bits); bits &= bits - 1) {
            const size_t i = first + __builtin_ctzll(bits);
            out[i] = offset + search_word(steps, halves[i]);
        }
    }
}

static size_t run_lookup_words(const lcg_block *block) {
    const lcg_word_steps *steps = block->table->steps;
    const uint64_t offset = *(const uint64_t *)block->param[0];
    uint64_t *out = (uint64_t *)block->out;
    const size_t by_tree = LANES32 == 16 && steps->has_tree ? block->count & -WORDS_ABREAST : 0;
    if (by_tree) search_tree(steps, block->input, by_tree, offset, out);
    read_cells(steps, block->input + by_tree, block->count - by_tree, offset, out + 2 * by_tree);
    return 2 * block->count;
}
CUSTOM_KERNEL(lookup_words, .width = 1, .params = 1, .pairs = true, .input = LCG_HALF_WORDS);
