#define _GNU_SOURCE
#include <math.h>
#include <string.h>
#ifdef __GLIBC__
#include <gnu/libc-version.h>
#endif

#include "../engine/output.h"
#include "installed.h"

lcg_installed lcg_numpy = {.log = log, .exp = exp};

static bool is_recent_glibc(void) {
#ifdef __GLIBC__
    return strverscmp(gnu_get_libc_version(), "2.28") >= 0;
#else
    return false;
#endif
}

/* A bit generator that gives two chosen words, and after them any that let a rejection loop end. */
typedef struct {
    uint64_t first, second, used;
} script;

static uint64_t scripted_word(void *state) {
    script *chosen = state;
    chosen->used++;
    if (chosen->used <= 2) return chosen->used == 1 ? chosen->first : chosen->second;
    return chosen->used * 0x9E3779B97F4A7C15u; /* the multiples of this number spread evenly */
}

static uint32_t scripted_half(void *state) { return scripted_word(state); }
static double scripted_double(void *state) { return word_to_double(scripted_word(state)); }

static lcg_bitgen scripted(script *chosen) {
    return (lcg_bitgen){chosen, scripted_word, scripted_half, scripted_double, scripted_word};
}

static void tell_versions_apart(void) {
    /* With so small a scale, the difference cancels and leaves the mean. The newer formula gives 0. */
    script chosen = {(uint64_t)1 << 58 | 100, 0, 0};
    lcg_bitgen bitgen = scripted(&chosen);
    lcg_numpy.wald_subtracts = lcg_numpy.wald(&bitgen, 1, 1e-30) > 0.5;
    /* Unless it is cut, a uniform of 1/2 gives the candidate 2^100, and another trial follows. */
    chosen = (script){(uint64_t)1 << 63, 0, 0};
    lcg_numpy.zipf(&bitgen, 1.01);
    lcg_numpy.zipf_is_cut = chosen.used == 2;
}

bool lcg_borrow_functions(void *(*find)(const char *symbol)) {
    lcg_numpy.libm_is_bounded = is_recent_glibc();
    for (int k = 0; k < LCG_FACTORIALS; k++) lcg_numpy.log_factorial[k] = lgamma(k + 1);
    bool complete = true;
#define BORROW(result, name, ...) complete &= (lcg_numpy.name = find("random_" #name)) != NULL;
    LCG_NUMPY_FUNCTIONS(BORROW)
    if (complete) tell_versions_apart();
    return complete;
}

/* Runs NumPy's ziggurat on a layer and a number, with u as the uniform that follows. Counts its inputs. */
static uint64_t inputs_used(lcg_ziggurat_kind kind, uint64_t layer, double number, double u, double *value) {
    const lcg_unit_layout layout = lcg_layout_of(kind);
    script chosen = {layer << layout.layer_shift | (uint64_t)number << layout.number_shift,
                     u * (layout.halves ? 0x1p32 : 0x1p64), 0};
    lcg_bitgen bitgen = scripted(&chosen);
    *value = lcg_ziggurat_value(&lcg_numpy, kind, &bitgen);
    return chosen.used;
}

static double density(lcg_ziggurat_kind kind, double x) {
    return exp(lcg_layout_of(kind).normal ? -x * x / 2 : -x);
}

/* Whether NumPy accepts a point just below the density and rejects one just above it. */
static bool wedge_agrees(lcg_ziggurat_kind kind, int layer, double number) {
    const lcg_ziggurat *table = &lcg_numpy.ziggurat[kind];
    const double curve = density(kind, number * table->layer[layer].width);
    const double bottom = table->height[layer + 1], depth = table->height[layer] - bottom;
    if (!(depth > 0)) return false;
    const double u = (curve - bottom) / depth, step = table->tolerance / 2 * curve / depth;
    double unused;
    return step < u && u < 1 - step && inputs_used(kind, layer, number, u - step, &unused) == 2 &&
           inputs_used(kind, layer, number, u + step, &unused) > 2;
}

static bool read_ziggurat(lcg_ziggurat_kind kind) {
    lcg_ziggurat *table = &lcg_numpy.ziggurat[kind];
    const double numbers = (uint64_t)1 << lcg_layout_of(kind).number_bits;
    table->tolerance = lcg_layout_of(kind).halves ? 2e-5 : 1e-9;
    table->height[0] = NAN;
    for (int layer = 0; layer < LCG_LAYERS; layer++) {
        /* Bisection: numbers up to `low` are accepted at once, and those from `high` on are not. */
        double low = -1, high = numbers, value;
        while (high - low > 1) {
            const double middle = low + floor((high - low) / 2);
            if (inputs_used(kind, layer, middle, 0, &value) == 1)
                low = middle;
            else
                high = middle;
        }
        inputs_used(kind, layer, 1, 0, &value);
        table->layer[layer] = (lcg_layer){value, high};
        table->height[layer + 1] = layer ? density(kind, numbers * value) : 1;
        if (layer && !wedge_agrees(kind, layer, high + floor((numbers - high) / 2))) return false;
    }
    return table->known = true;
}

bool lcg_read_ziggurats(void) {
    bool complete = true;
    for (lcg_ziggurat_kind kind = 0; kind < LCG_ZIGGURATS; kind++) complete &= read_ziggurat(kind);
    return complete;
}
