/* A source is where a kernel's random inputs come from.
 *
 * A kernel looks at the next n inputs, and then commits those that it has used. Only committing moves the
 * stream. Each kind of source is a file in this folder.
 */
#pragma once
#include "../engine/lcg.h"

/* The kinds of input. Each takes eight bytes in a buffer, except that half words take four. */
typedef enum {
    LCG_POSITIVE_UNIFORMS, /* as next_double gives them, with 0 replaced by half the smallest positive one */
    LCG_UNIFORMS,          /* with 0 left as it is */
    LCG_WORDS,             /* as next_uint64 gives them */
    LCG_HALF_WORDS,        /* as next_uint32 gives them */
    /* The fast mode's stand-ins for the first two. No kernel asks for them. */
    LCG_MIDDLES,        /* (a half word + 1/2) / 2^32 */
    LCG_SHORT_UNIFORMS, /* a half word / 2^32 */
} lcg_input;

static inline size_t lcg_bytes_in(lcg_input input) { return input == LCG_HALF_WORDS ? 4 : 8; }

typedef struct lcg_source lcg_source;

/* NumPy's aug_bitgen_t, in which a RandomState keeps the second normal of a pair. */
typedef struct {
    lcg_bitgen *bitgen;
    int has_normal;
    double normal;
} lcg_spare_normal;

typedef struct {
    /* Writes n inputs, which start `skip` inputs ahead of the stream, to a buffer padded by LCG_PAD. */
    void (*look)(lcg_source *, lcg_input, size_t skip, size_t n, void *out);
    /* Moves the stream past its next n inputs. */
    void (*commit)(lcg_source *, lcg_input, size_t n);
    /* For a view of an LCG whose state is kept elsewhere, these copy it to and from `state`. Else NULL. */
    void (*load)(lcg_source *), (*store)(lcg_source *);
    /* If this is false, looking already moves the stream, so a kernel must use all that it looks at. */
    bool looks_ahead;
} lcg_source_kind;

struct lcg_source {
    const lcg_source_kind *kind;
    lcg_bitgen bitgen;       /* the same stream, one input at a time */
    const lcg *engine;       /* NULL if the stream is not that of an LCG */
    lcg_state *state;        /* without an engine, it holds only the spare normal */
    bool is_sound;           /* whether the stream is known to be good, so that no rejection loop can stall */
    lcg_spare_normal *spare; /* that of the RandomState which draws from this source, or NULL */
    struct lcg_count_table *count_table; /* a cache that the source owns; see draw/count_table.h */

    /* The rest belongs to the kind. */
    lcg_state copy;     /* what `state` points to, unless the generator is lcgrand's own */
    lcg_state ahead;    /* the state after the last look, which saves a jump if all of that is committed */
    size_t ahead_count; /* how many inputs ahead that is, or 0 */
    struct lcg_twister *twister; /* the words that a view of MT19937 has worked out ahead; it owns them */
    int high_word;               /* which of the two words of a number in a PCG64's memory is the high one */
};

/* Each of these sets a source up in place. It must not be moved afterwards. */
void lcg_open_own(lcg_source *, lcg_generator *);
void lcg_open_callbacks(lcg_source *, const lcg_bitgen *);
void lcg_open_pcg64(lcg_source *, const lcg_bitgen *, const lcg *engine, int high_word);
void lcg_open_mt19937(lcg_source *, const lcg_bitgen *);
void lcg_close_source(lcg_source *);

/* What the `state` pointer of NumPy's PCG64 and PCG64DXSM points to. */
typedef struct {
    uint64_t *words; /* two for x, then two for the increment */
    int has_half;
    uint32_t half;
} lcg_pcg64_memory;

#define LCG_TWISTER_WORDS 624

/* What the `state` pointer of NumPy's MT19937 points to. */
typedef struct {
    uint32_t key[LCG_TWISTER_WORDS];
    int position; /* of the next word in the key; at its end, the key is due to be twisted */
} lcg_mt19937_memory;

/* For the kinds that build on one another. */
extern const lcg_source_kind lcg_own_source;
void lcg_fill_by_callbacks(const lcg_bitgen *, lcg_input, size_t n, void *out);

static inline void lcg_commit(lcg_source *source, lcg_input input, size_t n) {
    source->kind->commit(source, input, n);
}

/* Looks at the next n inputs and commits them all. */
static inline void lcg_take(lcg_source *source, lcg_input input, size_t n, void *out) {
    source->kind->look(source, input, 0, n, out);
    lcg_commit(source, input, n);
}

/* Brings `source->state` up to date, before it is read. */
static inline void lcg_load_state(lcg_source *source) {
    if (source->kind->load) source->kind->load(source);
}

/* Puts an LCG back to an earlier state. Any other stream stays where it is. */
static inline void lcg_restore_state(lcg_source *source, const lcg_state *earlier) {
    *source->state = *earlier;
    if (source->kind->store) source->kind->store(source);
}

/* Whether each uniform is the top 53 bits of one word, so that a kernel can make both from words. */
static inline bool lcg_has_mixed_words(const lcg_source *source) {
    return source->engine && lcg_has_words(source->engine);
}

/* One input of any kind but the words and half words. `zero` stands in for a uniform of 0. */
static inline double lcg_uniform_by_callback(const lcg_bitgen *bitgen, lcg_input input, double zero) {
    if (input == LCG_MIDDLES) return (bitgen->next_uint32(bitgen->state) + 0.5) * 0x1p-32;
    if (input == LCG_SHORT_UNIFORMS) return bitgen->next_uint32(bitgen->state) * 0x1p-32;
    const double u = bitgen->next_double(bitgen->state);
    return u > 0 || input == LCG_UNIFORMS ? u : zero;
}

static inline double lcg_next_uniform(lcg_source *source, lcg_input input) {
    return lcg_uniform_by_callback(&source->bitgen, input, source->engine ? source->engine->filler : 0x1p-54);
}
