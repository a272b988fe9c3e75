/* Three forms of a cumulative distribution of 32-bit words, from which a word's index can be read.
 *
 * The cells invert most words by one addition. A word's top 12 bits name its cell. Where the cell holds one
 * step at most, the index is the top 12 bits of word + cells[cell]: the entry is such that the low bits carry
 * just at the step. In a cell with more steps the top bit of that sum is set, and its next 11 bits are the
 * index from which the list of last words must be searched.
 *
 * The tree is for a distribution that has nearly all its weight on 64 indices in a row. It is small enough
 * for the registers of the widest vectors, where searching it is quicker than reading the cells.
 */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define LCG_STEP_SHIFT 20
#define LCG_STEP_CELLS (1 << (32 - LCG_STEP_SHIFT))
#define LCG_MOST_STEPS (LCG_STEP_CELLS / 2 - 1) /* so that no index sets the top bit */
#define LCG_TREE_DEPTH 6
#define LCG_TREE_LEAVES (1 << LCG_TREE_DEPTH)

/* A word with its top bit flipped, so that comparing words as signed numbers puts them in order. */
#define LCG_AS_SIGNED(word) ((word) ^ 0x80000000u)

typedef struct lcg_word_steps {
    uint32_t cells[LCG_STEP_CELLS];
    /* The last word of each index, as a signed number. The greatest word pads the list. */
    uint32_t last[LCG_MOST_STEPS + LCG_TREE_LEAVES];
    bool has_tree;
    uint32_t first_leaf;               /* the least index that the tree has */
    uint32_t first_word, words_beyond; /* the least word that it covers, and how many more */
    uint32_t tree[LCG_TREE_LEAVES];    /* entries of `last`; the children of node i are 2 i and 2 i + 1 */
} lcg_word_steps;

/* `cumulative` is in multiples of 2^-32, starts above 0, does not decrease and reaches 1. */
void lcg_build_steps(const double *cumulative, lcg_word_steps *);
