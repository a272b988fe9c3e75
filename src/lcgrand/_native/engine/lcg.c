/* Setting an engine up, and jumping along its streams. */
#include <stdlib.h>
#include <string.h>

#include "modular.h"

#ifdef _WIN32 /* Its C library lacks aligned_alloc. */
#include <malloc.h>
#define allocate_aligned(alignment, size) _aligned_malloc(size, alignment)
#define free_aligned _aligned_free
#else
#define allocate_aligned aligned_alloc
#define free_aligned free
#endif

lcg *lcg_new_engine(u128 a, u128 m, lcg_output output, lcg_field raw, lcg_field real) {
    lcg *g = allocate_aligned(_Alignof(lcg), sizeof *g);
    if (g) lcg_configure(memset(g, 0, sizeof *g), a, m, output, raw, real);
    return g;
}

void lcg_free_engine(lcg *g) { free_aligned(g); }

static int bit_length(u128 x) { return x >> 64 ? 128 - __builtin_clzll(x >> 64) : 64 - __builtin_clzll(x); }

static void choose_family(lcg *g) {
    g->bits = bit_length(g->m - 1);
    if ((g->m & (g->m - 1)) == 0) {
        g->family = g->bits <= 64 ? LCG_POWER_64 : LCG_POWER_128;
        return;
    }
    g->family = g->bits <= 50 ? LCG_SMALL : g->bits <= 64 ? LCG_MEDIUM : LCG_LARGE;
    g->shift = -g->bits & 63;
    g->reciprocal = ~(u128)0 / (uint64_t)(g->m << (128 - g->bits) >> 64);
}

static void tabulate(lcg *g) {
    for (int i = 0; i < LCG_GROUP; i++) g->sums[i + 1] = lcg_multiply_add(g, g->a, g->sums[i], 1);
    for (int i = 0; i < LCG_GROUP; i++) {
        u128 sum = g->sums[i + (g->output != LCG_DXSM)];
        g->lanes.low[i] = sum, g->lanes.low_top[i] = (uint64_t)sum >> 32;
        lcg_limbs limbs = lcg_signed_limbs(sum);
        g->lanes.signed_top[i] = limbs.top, g->lanes.high[i] = limbs.high;
        g->lanes.high_top[i] = limbs.high >> 32, g->lanes.product[i] = (uint64_t)sum * limbs.high;
        for (int limb = 0; limb < 3; limb++)
            g->lanes.limb52[limb][i] = (uint64_t)(sum >> 52 * limb) << 12 >> 12;
        if (g->family != LCG_SMALL) continue;
        g->lanes.real[i] = (int64_t)sum;
        g->lanes.over_m[i] = g->lanes.real[i] / (int64_t)g->m;
    }
}

static double smallest_uniform(const lcg *g) {
    if (g->family == LCG_POWER_64 && g->output == LCG_PLAIN)
        return 0.5 / (1ull << (g->double_field.bits - 1));
    return g->bits <= 53 && g->output == LCG_PLAIN ? 1.0 / (int64_t)g->m : 0x1p-53;
}

void lcg_configure(lcg *g, u128 a, u128 m, lcg_output output, lcg_field raw, lcg_field real) {
    g->a = a, g->m = m, g->output = output;
    choose_family(g);
    g->raw_field = raw.bits ? raw : (lcg_field){0, 64};
    g->double_field = real.bits ? real : (lcg_field){0, g->bits};
    g->filler = smallest_uniform(g) / 2;
    tabulate(g);
}

/* Square and multiply on the affine map (Brown, "Random number generation with arbitrary strides", 1994). */
u128 lcg_jump_by(const lcg *g, u128 a, u128 x, u128 c, u128 steps) {
    for (; steps; steps >>= 1) {
        if (steps & 1) x = lcg_multiply_add(g, a, x, c);
        c = lcg_multiply_add(g, a, c, c);
        a = lcg_multiply_add(g, a, a, 0);
    }
    return x;
}

u128 lcg_jump(const lcg *g, u128 x, u128 c, u128 steps) { return lcg_jump_by(g, g->a, x, c, steps); }

size_t lcg_short_period(const lcg *g, u128 x, u128 c) {
    /* A tail is no longer than the highest power of a prime in m. */
    const u128 on_cycle = x = lcg_jump(g, x, c, 128);
    for (size_t period = 1; period <= 4096; period++)
        if ((x = lcg_step(g, x, c)) == on_cycle) return period;
    return 0;
}
