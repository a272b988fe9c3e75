/* The generator x' = (a x + c) mod m, for any 2 <= m <= 2^128. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 u128;

/* The kinds of modulus. Each has its own way of reducing a product mod m. */
typedef enum {
    LCG_POWER_64,  /* a power of two up to 2^64 */
    LCG_POWER_128, /* a larger power of two */
    LCG_SMALL,     /* any other m below 2^50: blocks are filled in floating point */
    LCG_MEDIUM,    /* below 2^64 */
    LCG_LARGE,
} lcg_family;

/* How a state becomes a number. */
typedef enum {
    LCG_PLAIN,
    LCG_DXSM,     /* of the state before the step, as in NumPy's PCG64DXSM */
    LCG_XSL_RR,   /* as in PCG64 */
    LCG_JAVA,     /* plain, but a double joins 26 bits of one step to 27 of the next */
    LCG_SPLITMIX, /* for m = 2^64, as in java.util.SplittableRandom */
} lcg_output;

/* The bits x >> shift & (2^bits - 1), by which historic generators cut their state. No bits: no cut. */
typedef struct {
    int shift, bits;
} lcg_field;

/* One stream of an engine, and the place in it. This is all that a generator has for itself. */
typedef struct {
    u128 x, c;
    bool has_half, has_normal;
    uint32_t half; /* the unused high half of a mixed word */
    double normal; /* the unused second normal of a pair */
} lcg_state;

_Static_assert(sizeof(lcg_state) <= 48, "a million streams must stay cheap");

/* Blocks are filled a group of steps at a time, from x(n + i) = x(n) + S(i) d(n), where
 * S(i) = 1 + a + ... + a^(i - 1) and d(n) = x(n + 1) - x(n). Lane i looks S(i) up and waits for no other. */
#define LCG_GROUP 128

/* x = limb + 2^32 top + 2^64 high mod 2^128, where `limb`, the low 32 bits of x, and `top` are signed. */
typedef struct {
    uint64_t top, high;
} lcg_limbs;

static inline lcg_limbs lcg_signed_limbs(u128 x) {
    x += 0x8000000080000000u;
    return (lcg_limbs){(uint64_t)x >> 32 ^ 0x80000000u, x >> 64};
}

/* An engine: the multiplier, the modulus, the output function, and tables that follow from them. It never
 * changes once it is configured, so all the generators with these parameters share one. */
typedef struct {
    u128 a, m; /* m = 2^128 is held as 0 */
    lcg_family family;
    lcg_output output;
    lcg_field raw_field, double_field;
    int bits;      /* of m - 1 */
    double filler; /* stands in for a uniform of 0: half the smallest positive one */

    /* Division by m, shifted left until its top bit is set. */
    int shift;
    uint64_t reciprocal;

    u128 sums[LCG_GROUP + 1]; /* S(0) to S(LCG_GROUP) */
    /* The S of each lane's step, cut up for each kind of multiplier. */
    struct {
        uint64_t low[LCG_GROUP], low_top[LCG_GROUP];                          /* the low word; its top half */
        uint64_t signed_top[LCG_GROUP], high[LCG_GROUP], high_top[LCG_GROUP]; /* its lcg_limbs; high >> 32 */
        uint64_t product[LCG_GROUP];                                          /* low * high */
        uint64_t limb52[3][LCG_GROUP];
        double real[LCG_GROUP], over_m[LCG_GROUP];
    } lanes __attribute__((aligned(64)));
} lcg;

/* Whether a step gives a 64-bit word, whose halves are the 32-bit ones. */
static inline bool lcg_has_words(const lcg *g) { return g->output != LCG_PLAIN && g->output != LCG_JAVA; }

/* With plain output, the low bits of a state are poor. So a word joins the top halves of several states. */
static inline int lcg_good_bits(const lcg *g) { return (g->bits + 1) / 2; }

static inline int lcg_steps_in_uniform(const lcg *g) { return g->output == LCG_JAVA ? 2 : 1; }

/* NumPy's bitgen_t: a bit generator that gives one number at a time. */
typedef struct {
    void *state;
    uint64_t (*next_uint64)(void *state);
    uint32_t (*next_uint32)(void *state);
    double (*next_double)(void *state);
    uint64_t (*next_raw)(void *state);
} lcg_bitgen;

typedef struct {
    lcg_state state;
    const lcg *engine;
} lcg_generator;

/* Makes an engine, or returns NULL if there is no memory for it. */
lcg *lcg_new_engine(u128 a, u128 m, lcg_output output, lcg_field raw, lcg_field real);
void lcg_free_engine(lcg *g);

/* Sets up an engine in zeroed memory that the caller supplies. */
void lcg_configure(lcg *g, u128 a, u128 m, lcg_output output, lcg_field raw, lcg_field real);

/* The callbacks that draw from this generator, which must then stay where it is. */
lcg_bitgen lcg_bitgen_of(lcg_generator *);

/* The state that is so many steps after x. */
u128 lcg_jump(const lcg *g, u128 x, u128 c, u128 steps);

/* The same with the multiplier a in place of the engine's. */
u128 lcg_jump_by(const lcg *g, u128 a, u128 x, u128 c, u128 steps);

/* The length of the cycle that x falls into, or 0 if it is above 4096. */
size_t lcg_short_period(const lcg *g, u128 x, u128 c);
