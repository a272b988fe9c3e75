/* The quick path of Marsaglia and Tsang's ziggurat ("The ziggurat method for generating random variables",
 * 2000), with a word's bits shared out as NumPy shares them. */
#pragma once
#include "values.h"

/* The gamma's file hands a shape of 1 to this kernel, as NumPy does. */
#define replay_exponential ON_BACKEND(lcg_replay_exponential)
lcg_outcome replay_exponential(lcg_source *, lcg_progress *);

/* A round that leaves at most `wanted` exponentials in a padded buffer of LCG_BLOCK, and counts them. */
#define make_exponentials ON_BACKEND(lcg_make_exponentials)
size_t make_exponentials(input_block *, const lcg_replay_job *, size_t wanted, double *x);

/* A ziggurat reads the layer from a word's low bits, and makes a uniform from its high ones. */
INLINE bool can_replay_ziggurat(const lcg_source *source, lcg_ziggurat_kind kind) {
    return lcg_has_mixed_words(source) && lcg_numpy.ziggurat[kind].known;
}

/* The try of each lane's unit, and whether it is accepted at once. The units are `stride` apart in memory,
 * where each one's layer is read again: that is quicker than taking it out of a lane. */
INLINE vf64 ziggurat_try(lcg_ziggurat_kind kind, const lcg_ziggurat *table, vu64 units, const void *first,
                         size_t stride, vmask *hit) {
    const lcg_unit_layout layout = lcg_layout_of(kind);
    const double *rows[LANES];
    UNROLLED (i, LANES) {
        uint16_t low;
        memcpy(&low, (const char *)first + i * stride, sizeof low);
        rows[i] = &table->layer[(uint8_t)(low >> layout.layer_shift)].width;
    }
    vf64 width, limit;
    v_load_pairs(rows, &width, &limit);
    const vu64 bits = units >> layout.number_shift & (((uint64_t)1 << layout.number_bits) - 1);
    const vf64 number = layout.number_bits > 52 ? v_from_uint(bits) : v_from_small(bits);
    *hit = v_lt(number, limit);
    /* The sign is the bit above the layer's eight. */
    return layout.normal ? v_flip_sign(number * width, (vf64)(units << (63 - 8))) : number * width;
}
