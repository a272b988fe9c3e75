#include "guard.h"
#include "../engine/output.h"

/* Counts one call, and says whether it may still go to the stream. */
static inline bool admits(lcg_guard *guard) {
    if (guard->calls_left == 0 && !guard->failed) {
        guard->calls_left = guard->renew ? guard->renew(guard) : 0;
        guard->failed = guard->calls_left == 0;
    }
    if (guard->failed) return false;
    guard->calls_left--;
    return true;
}

/* Filler that is random enough for any rejection loop. */
static uint64_t scrambled(lcg_guard *guard) {
    uint64_t z = --guard->filler * 0x9E3779B97F4A7C15u;
    return MIX_SPLITMIX(z);
}

static uint64_t filler_word(lcg_guard *guard) { return guard->renew ? --guard->filler : scrambled(guard); }

static uint64_t next_uint64(void *state) {
    lcg_guard *guard = state;
    return admits(guard) ? guard->stream->next_uint64(guard->stream->state) : filler_word(guard);
}

static uint32_t next_uint32(void *state) {
    lcg_guard *guard = state;
    return admits(guard) ? guard->stream->next_uint32(guard->stream->state) : filler_word(guard);
}

static double next_double(void *state) {
    lcg_guard *guard = state;
    return admits(guard) ? guard->stream->next_double(guard->stream->state)
                         : word_to_double(scrambled(guard));
}

void lcg_start_guard(lcg_guard *guard, const lcg_bitgen *stream, uint64_t calls) {
    *guard =
        (lcg_guard){{guard, next_uint64, next_uint32, next_double, next_uint64}, stream, .calls_left = calls};
}

/* The default engine has its full period whenever the increment is odd, and so has the fast mode's. */
static bool is_sound(const lcg_source *source) {
    const lcg *engine = source->engine;
    if (source->is_sound || !engine) return source->is_sound;
    const bool usual = engine->output == LCG_DXSM ? engine->a == DXSM_MULTIPLIER
                                                  : engine->output == LCG_SPLITMIX && engine->a == 1;
    return usual && source->state->c % 2 == 1;
}

lcg_bitgen *lcg_guarded(lcg_source *source, lcg_guard *guard, size_t values) {
    guard->failed = false;
    if (is_sound(source)) return &source->bitgen;
    lcg_start_guard(guard, &source->bitgen, LCG_STALL + LCG_ALLOWANCE * values);
    return &guard->bitgen;
}
