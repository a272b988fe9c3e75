/* The source for any bit generator: it is asked for one number at a time, and cannot be put back. */
#include <stdlib.h>
#include <string.h>

#include "source.h"

void lcg_fill_by_callbacks(const lcg_bitgen *bitgen, lcg_input input, size_t n, void *out) {
    if (input == LCG_WORDS)
        for (size_t i = 0; i < n; i++) ((uint64_t *)out)[i] = bitgen->next_uint64(bitgen->state);
    else if (input == LCG_HALF_WORDS)
        for (size_t i = 0; i < n; i++) ((uint32_t *)out)[i] = bitgen->next_uint32(bitgen->state);
    else
        for (size_t i = 0; i < n; i++) ((double *)out)[i] = lcg_uniform_by_callback(bitgen, input, 0x1p-54);
}

static void look(lcg_source *source, lcg_input input, size_t skip, size_t n, void *out) {
    lcg_fill_by_callbacks(&source->bitgen, input, n, out);
}

static void commit(lcg_source *source, lcg_input input, size_t n) {}

void lcg_open_callbacks(lcg_source *source, const lcg_bitgen *bitgen) {
    static const lcg_source_kind kind = {.look = look, .commit = commit};
    *source = (lcg_source){.kind = &kind, .bitgen = *bitgen, .state = &source->copy};
}

void lcg_close_source(lcg_source *source) {
    free(source->count_table);
    free(source->twister);
}
