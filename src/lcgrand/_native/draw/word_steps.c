#include "word_steps.h"

/* The first word whose index is above the entry's. */
static int64_t step_of(const double *entry) { return *entry * 0x1p32; }

static void build_cells(const double *cumulative, uint32_t *cells) {
    const int64_t width = 1 << LCG_STEP_SHIFT;
    const double *next = cumulative;
    for (int64_t start = 0, end = width; start >> 32 == 0; start = end, end += width) {
        while (step_of(next) <= start) next++;
        int64_t at_start = (next - cumulative) * width;
        if (step_of(next) < end) at_start += step_of(next + 1) < end ? 0x80000000 : end - step_of(next);
        *cells++ = at_start - start;
    }
}

/* The tree is worth using if it leaves out fewer than one word in 256. */
#define LEAST_COVERED 0xff000000u

/* Takes the run of indices that has the most words. */
static void build_tree(lcg_word_steps *steps, int indices) {
    steps->words_beyond = 0;
    for (int first = 0; first < indices; first++) {
        const uint32_t low = first ? LCG_AS_SIGNED(steps->last[first - 1]) + 1 : 0;
        const uint32_t beyond = LCG_AS_SIGNED(steps->last[first + LCG_TREE_LEAVES - 1]) - low;
        const bool has_words = !first || steps->last[first] != steps->last[first - 1];
        if (has_words && beyond >= steps->words_beyond)
            steps->first_leaf = first, steps->first_word = low, steps->words_beyond = beyond;
    }
    steps->has_tree = steps->words_beyond >= LEAST_COVERED;
    steps->tree[0] = 0;
    for (int level = 1; level < LCG_TREE_LEAVES; level *= 2)
        for (int i = 0, leaves = LCG_TREE_LEAVES / level; i < level; i++)
            steps->tree[level + i] = steps->last[steps->first_leaf + i * leaves + leaves / 2 - 1];
}

void lcg_build_steps(const double *cumulative, lcg_word_steps *steps) {
    build_cells(cumulative, steps->cells);
    int below = 0; /* how many indices end below the greatest word */
    for (; cumulative[below] < 1; below++)
        steps->last[below] = LCG_AS_SIGNED(step_of(cumulative + below) - 1);
    for (int i = 0; i < LCG_TREE_LEAVES; i++) steps->last[below + i] = LCG_AS_SIGNED(UINT32_MAX);
    build_tree(steps, below + 1);
}
