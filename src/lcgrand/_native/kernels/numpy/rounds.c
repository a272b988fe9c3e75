#include "rounds.h"
#include "../../engine/output.h"

void *look_at(input_block *block, lcg_input input, size_t count) {
    block->input = input, block->count = count, block->past_count = 0;
    block->source->kind->look(block->source, input, 0, count, block->inputs);
    char *end = (char *)block->inputs + count * lcg_bytes_in(input);
    UNROLLED (i, 5) v_store(end + i * sizeof(vf64), VF(0.0));
    return block->inputs;
}

INLINE uint64_t read_input(lcg_input input, const uint64_t *inputs, size_t place) {
    return input == LCG_HALF_WORDS ? ((const uint32_t *)inputs)[place] : inputs[place];
}

/* NumPy's loops cannot be left from outside. So one that a degenerate stream holds up is given other inputs,
 * which let it end. */
RARE uint64_t filler(const input_block *block, size_t place) {
    uint64_t z = place * 0x9E3779B97F4A7C15u;
    lcg_number x = {.whole = MIX_SPLITMIX(z)};
    if (block->input == LCG_UNIFORMS) x.real = word_to_double(x.whole);
    return x.whole;
}

RARE uint64_t input_past_block(input_block *block, size_t place) {
    block->stalled |= place > LCG_STALL;
    if (block->stalled) return filler(block, place);
    if (!block->past_count || place - block->past_first >= block->past_count) {
        /* A value seldom runs far past the block, so the look grows with the distance. */
        block->past_first = place, block->past_count = least(place - block->count + 4, MOST_PAST_BLOCK);
        block->source->kind->look(block->source, block->input, place, block->past_count, block->past);
    }
    return read_input(block->input, block->past, place - block->past_first);
}

static uint64_t replay_word(void *state) {
    input_block *block = state;
    const size_t place = block->used++;
    return rarely(place >= block->count) ? input_past_block(block, place)
                                         : read_input(block->input, block->inputs, place);
}

static uint32_t replay_half(void *state) { return replay_word(state); }

static double replay_double(void *state) {
    const lcg_number x = {.whole = replay_word(state)};
    return ((input_block *)state)->input == LCG_UNIFORMS ? x.real : word_to_double(x.whole);
}

lcg_outcome run_rounds(lcg_source *source, lcg_progress *progress, size_t most_rounds, round_function round,
                       const void *context) {
    input_block block;
    block.replay = (lcg_bitgen){&block, replay_word, replay_half, replay_double, replay_word};
    block.source = source, block.stalled = false;
    for (size_t rounds = 0; progress->done < progress->total; rounds++) {
        if (rounds == most_rounds) return LCG_PAUSED;
        block.used = 0;
        const size_t made = round(&block, context, progress->total - progress->done);
        lcg_commit(source, block.input, block.used);
        progress->done += made, progress->excess += block.used;
        progress->excess -= least(progress->excess, made * LCG_ALLOWANCE);
        if (block.stalled || progress->excess > LCG_STALL) return LCG_STALLED;
    }
    return LCG_FINISHED;
}
