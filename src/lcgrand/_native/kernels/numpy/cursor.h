/* A cursor reads a block's inputs one at a time, as NumPy's functions read their bit generator, but inline.
 *
 * A step makes one value from a cursor. It may take a decision from a rough formula, if that leaves a margin.
 * Where the margin is too small it sets `unsure` and returns anything, and NumPy then makes that value.
 */
#pragma once
#include <math.h>

#include "../../engine/output.h"
#include "../../math/log.h"
#include "last_bit_tables.h"
#include "values.h"

typedef struct {
    input_block *block;
    const lcg_installed *numpy;
    lcg_input input;
    size_t place, count; /* of inputs; a cursor may read past the block's end, but more slowly */
    bool fused, unsure;
    bool has_half; /* whether `half` is waiting; only take_half keeps these two */
    uint32_t half;
} cursor;

INLINE cursor cursor_on(input_block *block, lcg_input input, const lcg_installed *numpy, bool fused) {
    return (cursor){.block = block, .numpy = numpy, .input = input, .count = block->count, .fused = fused};
}

INLINE double give_up(cursor *c) {
    c->unsure = true;
    return 1;
}

/* The bits of the next input. */
INLINE uint64_t take_bits(cursor *c) {
    const size_t place = c->place++;
    if (rarely(place >= c->count)) return c->block->replay.next_uint64(replay_from(c->block, place)->state);
    return c->input == LCG_HALF_WORDS ? ((const uint32_t *)c->block->inputs)[place] : c->block->inputs[place];
}

/* From half words, it is NumPy's float32 uniform. */
INLINE double take_uniform(cursor *c) {
    const lcg_number x = {.whole = take_bits(c)};
    if (c->input == LCG_HALF_WORDS) return (x.whole >> 8) * 0x1p-24;
    return c->input == LCG_UNIFORMS ? x.real : word_to_double(x.whole);
}

/* A ziggurat's value, not yet rounded if it is a float32. NumPy makes the 1 or 2% that miss at first. */
INLINE double take_ziggurat(cursor *c, lcg_ziggurat_kind kind) {
    const lcg_unit_layout layout = lcg_layout_of(kind);
    const uint64_t unit = take_bits(c);
    const lcg_layer *layer = c->numpy->ziggurat[kind].layer + (uint8_t)(unit >> layout.layer_shift);
    const double number = (int64_t)(unit >> layout.number_shift & (((uint64_t)1 << layout.number_bits) - 1));
    lcg_number x = {number * layer->width};
    if (layout.normal) x.whole ^= unit >> 8 << 63;
    if (rarely(number >= layer->limit)) {
        x.real = lcg_ziggurat_value(c->numpy, kind, replay_from(c->block, c->place - 1));
        c->place = c->block->used;
    }
    return x.real;
}

INLINE double take_normal(cursor *c) { return take_ziggurat(c, LCG_NORMAL); }
INLINE double take_exponential(cursor *c) { return take_ziggurat(c, LCG_EXPONENTIAL); }

/* The next half word from a block of words. A cursor that uses it must borrow the source's waiting half. */
INLINE uint32_t take_half(cursor *c) {
    c->has_half = !c->has_half;
    if (!c->has_half) return c->half;
    const uint64_t word = take_bits(c);
    c->half = word >> 32;
    return word;
}

/* The half word that a source has waiting, while a task keeps it. */
typedef struct {
    bool has_half;
    uint32_t half;
} waiting_half;

INLINE waiting_half borrow_half(lcg_source *source) {
    lcg_load_state(source);
    return (waiting_half){source->state->has_half, source->state->half};
}

INLINE void return_half(lcg_source *source, waiting_half waiting) {
    lcg_load_state(source);
    lcg_state state = *source->state;
    state.has_half = waiting.has_half, state.half = waiting.half;
    lcg_restore_state(source, &state);
}

/* The error of rough_log is below a sixth of this. */
#define ROUGH_MARGIN 1e-6

/* For a positive normal x, by the table of last_bit.c. It takes 0 for 2^-1023. */
INLINE double rough_log(double x) {
    const uint64_t bits = (lcg_number){x}.whole, raised = bits + (0x3ff0000000000000 - LOG_CELLS_START);
    const double *row = LOG_ROWS + 4 * (raised >> 45 & 127);
    const double z = (lcg_number){.whole = (raised & ~EXPONENT_BITS) + LOG_CELLS_START}.real;
    const double r = z * row[0] - 1;
    return (((int)(raised >> 52) - 1023) * LN2 + row[1]) + (r - 0.5 * r * r);
}

/* floor(x) for |x| < 2^62, which is not one instruction on every back end. */
INLINE double whole_below(double x) { return LANES > 1 ? __builtin_floor(x) : v_floor(VF(x))[0]; }

/* Whether x could have another floor if its formula were rounded another way. A NaN could. */
INLINE bool near_whole(double x, double floor, double tolerance) {
    return !(fabs(x - floor - 0.5) < 0.5 - tolerance);
}
