/* A view of NumPy's PCG64 or PCG64DXSM, which runs it as the LCG that it is.
 *
 * Its state stays in NumPy's memory. It is read before each look and written after each commit, so NumPy's
 * own functions can draw in between.
 */
#include "source.h"

static void load(lcg_source *source) {
    const lcg_pcg64_memory *memory = source->bitgen.state;
    const int high = source->high_word, low = 1 - high;
    lcg_state *state = source->state;
    state->x = (u128)memory->words[high] << 64 | memory->words[low];
    state->c = (u128)memory->words[2 + high] << 64 | memory->words[2 + low];
    state->has_half = memory->has_half, state->half = memory->half;
}

static void store(lcg_source *source) {
    lcg_pcg64_memory *memory = source->bitgen.state;
    const lcg_state *state = source->state;
    memory->words[source->high_word] = state->x >> 64;
    memory->words[1 - source->high_word] = state->x;
    memory->has_half = state->has_half, memory->half = state->half;
}

static void look(lcg_source *source, lcg_input input, size_t skip, size_t n, void *out) {
    load(source);
    lcg_own_source.look(source, input, skip, n, out);
}

static void commit(lcg_source *source, lcg_input input, size_t n) {
    load(source);
    lcg_own_source.commit(source, input, n);
    store(source);
}

void lcg_open_pcg64(lcg_source *source, const lcg_bitgen *bitgen, const lcg *engine, int high_word) {
    static const lcg_source_kind kind = {look, commit, load, store, .looks_ahead = true};
    lcg_open_callbacks(source, bitgen);
    source->kind = &kind, source->engine = engine, source->high_word = high_word;
}
