/* The source for lcgrand's own LCG: it fills blocks with vector code, and jumps to commit a part of one. */
#include <string.h>

#include "../backend.h"

static bool is_uniform(lcg_input input) { return input == LCG_POSITIVE_UNIFORMS || input == LCG_UNIFORMS; }

/* As in NumPy, the state keeps the high half of the last word that was split, even once that is used. */
static void fill_half_words(const lcg *engine, lcg_state *state, size_t n, uint32_t *out) {
    const size_t spare = state->has_half, words = (n - spare + 1) / 2;
    const uint32_t waiting = state->half;
    state->x = lcg_backend_for(words / 4)->fill_words(engine, state->x, state->c, words, (double *)out);
    if (words) state->half = out[2 * words - 1];
    state->has_half = (n - spare) % 2;
    if (!spare) return;
    memmove(out + 1, out, (n - 1) * sizeof *out);
    out[0] = waiting;
}

/* Writes (half word + offset) / 2^32 for each of the next n half words. */
static void fill_short_uniforms(const lcg *engine, lcg_state *state, double offset, size_t n, double *out) {
    if (state->has_half) {
        *out++ = (state->half + offset) * 0x1p-32;
        n--;
    }
    state->x = lcg_backend_for(n / 8)->fill_halves(engine, state->x, state->c, (n + 1) / 2, offset, out);
    state->has_half = n % 2;
    if (state->has_half) state->half = out[n] * 0x1p32;
}

/* Writes the next n inputs, of which there is at least one, and moves the state past them. */
static void fill(const lcg *engine, lcg_state *state, lcg_input input, size_t n, void *out) {
    const lcg_backend *backend = lcg_backend_for(n / 4);
    if (is_uniform(input)) {
        state->x = backend->fill(engine, state->x, state->c, n, input == LCG_POSITIVE_UNIFORMS, out);
    } else if (!lcg_has_words(engine)) {
        lcg_generator generator = {*state, engine};
        const lcg_bitgen bitgen = lcg_bitgen_of(&generator);
        lcg_fill_by_callbacks(&bitgen, input, n, out);
        state->x = generator.state.x;
    } else if (input == LCG_WORDS) {
        state->x = backend->fill_words(engine, state->x, state->c, n, out);
    } else if (input == LCG_HALF_WORDS) {
        fill_half_words(engine, state, n, out);
    } else {
        fill_short_uniforms(engine, state, input == LCG_MIDDLES ? 0.5 : 0, n, out);
    }
}

/* Moves the state past n inputs without making them. */
static void jump(const lcg *engine, lcg_state *state, lcg_input input, size_t n) {
    u128 steps = n;
    if (is_uniform(input)) {
        steps *= lcg_steps_in_uniform(engine);
    } else if (!lcg_has_words(engine)) {
        const int share = lcg_good_bits(engine);
        steps *= ((input == LCG_WORDS ? 64 : 32) + share - 1) / share;
    } else if (input != LCG_WORDS) {
        /* The last word is really made, since the state keeps its high half. */
        const size_t halves = n - state->has_half;
        state->has_half = false;
        if (!halves) return;
        _Alignas(64) uint32_t unused[2 * LCG_PAD];
        state->x = lcg_jump(engine, state->x, state->c, (halves - 1) / 2);
        return fill_half_words(engine, state, 2 - halves % 2, unused);
    }
    state->x = lcg_jump(engine, state->x, state->c, steps);
}

static void look(lcg_source *source, lcg_input input, size_t skip, size_t n, void *out) {
    source->ahead = *source->state;
    source->ahead_count = skip + n;
    if (skip) jump(source->engine, &source->ahead, input, skip);
    if (n) fill(source->engine, &source->ahead, input, n, out);
}

static void commit(lcg_source *source, lcg_input input, size_t n) {
    if (n && n == source->ahead_count)
        *source->state = source->ahead;
    else if (n)
        jump(source->engine, source->state, input, n);
    source->ahead_count = 0;
}

const lcg_source_kind lcg_own_source = {.look = look, .commit = commit, .looks_ahead = true};

void lcg_open_own(lcg_source *source, lcg_generator *generator) {
    *source = (lcg_source){.kind = &lcg_own_source,
                           .bitgen = lcg_bitgen_of(generator),
                           .engine = generator->engine,
                           .state = &generator->state};
}
