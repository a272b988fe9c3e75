/* One value at a time, as NumPy asks for them. The call costs more than the step, so these keep no buffer. */
#include "output.h"

static inline uint32_t next_half(lcg_generator *g, uint64_t (*next_word)(void *)) {
    if (g->state.has_half) {
        g->state.has_half = false;
        return g->state.half;
    }
    uint64_t word = next_word(g);
    g->state.has_half = true, g->state.half = word >> 32;
    return word;
}

/* Defines the callbacks `name` from the function name_word. */
#define WORD_CALLBACKS(name)                                                        \
    static double name##_double(void *g) { return word_to_double(name##_word(g)); } \
    static uint32_t name##_half(void *g) { return next_half(g, name##_word); }      \
    static const lcg_bitgen name = {NULL, name##_word, name##_half, name##_double, name##_word};

#define MIXED_CALLBACKS(name, multiplier, output)                      \
    static uint64_t name##_word(void *generator) {                     \
        lcg_generator *g = generator;                                  \
        return wide_step(&g->state.x, multiplier, g->state.c, output); \
    }                                                                  \
    WORD_CALLBACKS(name)

MIXED_CALLBACKS(usual_dxsm, DXSM_MULTIPLIER, LCG_DXSM)
MIXED_CALLBACKS(dxsm, g->engine->a, LCG_DXSM)
MIXED_CALLBACKS(xsl_rr, g->engine->a, LCG_XSL_RR)

static uint64_t splitmix_word(void *generator) {
    lcg_generator *g = generator;
    uint64_t z = (uint64_t)g->engine->a * (uint64_t)g->state.x + (uint64_t)g->state.c;
    g->state.x = z;
    return MIX_SPLITMIX(z);
}
WORD_CALLBACKS(splitmix)

static inline u128 advance(lcg_generator *g) {
    return g->state.x = lcg_step(g->engine, g->state.x, g->state.c);
}

/* The `wanted` bits of a plain engine, from the good bits of as many steps as that takes. */
static inline uint64_t joined(lcg_generator *g, int wanted) {
    const int share = lcg_good_bits(g->engine);
    int have = 0;
    u128 bits = 0;
    for (; have < wanted; have += share)
        bits = bits << share | lcg_fraction(g->engine, advance(g)) >> (64 - share);
    return bits >> (have - wanted);
}

static uint64_t plain_word(void *g) { return joined(g, 64); }
static uint32_t plain_half(void *g) { return joined(g, 32); }
static double plain_next_double(void *g) { return plain_double(((lcg_generator *)g)->engine, advance(g)); }

static uint64_t plain_raw(void *generator) {
    const lcg *g = ((lcg_generator *)generator)->engine;
    u128 x = advance(generator);
    if (g->bits > 64) return lcg_fraction(g, x);
    return (uint64_t)x << field_lift(g->raw_field) >> (64 - g->raw_field.bits);
}

static double java_double(void *g) {
    uint64_t high = advance(g) >> 22;
    return (int64_t)(high << 27 | (uint64_t)advance(g) >> 21) * 0x1p-53;
}

lcg_bitgen lcg_bitgen_of(lcg_generator *generator) {
    lcg_bitgen bitgen = {NULL, plain_word, plain_half, plain_next_double, plain_raw};
    switch (generator->engine->output) {
    case LCG_DXSM: bitgen = generator->engine->a == DXSM_MULTIPLIER ? usual_dxsm : dxsm; break;
    case LCG_XSL_RR: bitgen = xsl_rr; break;
    case LCG_SPLITMIX: bitgen = splitmix; break;
    case LCG_JAVA: bitgen.next_double = java_double; break;
    case LCG_PLAIN: break;
    }
    bitgen.state = generator;
    return bitgen;
}
