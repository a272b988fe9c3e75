/* Makes a vector of values on the guess that each takes the fewest words: its ziggurats hit at once, and its
 * gammas pass a bound that needs no logarithm. The guess fails for a few values in a hundred.
 *
 * The bound. With d = shape - 1/3 and t = x / sqrt(9 d), a trial of Marsaglia and Tsang's passes if log u is
 * below 3 d (log(1 + t) - t + t^2 / 2 - t^3 / 3), which is at least -x^4 / (108 d min(1, 1 + t)). And log u
 * is at most u - 1.
 */
#pragma once
#include "walk.h"
#include "ziggurat.h"

/* Well above the rounding in NumPy's test, which is about 1e-15 d. */
#define GAMMA_MARGIN 1e-6

/* Above this shape, the margin would no longer cover that rounding. */
#define MOST_GUESSED_SHAPE 1e8

/* The words of LANES values, by their place in the value. */
typedef struct {
    const lcg_replay_job *job;
    const uint64_t *first;
    size_t width;
    vf64 column[5];
} value_words;

INLINE value_words load_words(const lcg_replay_job *job, const uint64_t *first, size_t width) {
    static const int64_t lanes[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    value_words words = {job, first, width, {v_load(first)}};
    if (width == 2) {
        const vf64 low = words.column[0], high = v_load(first + LANES);
        words.column[0] = v_evens(low, high), words.column[1] = v_odds(low, high);
    }
    if (width == 5) v_load_rows4((const double *)first + 1, width, lanes, words.column + 1);
    if (width > 2) v_load_rows4((const double *)first, width, lanes, words.column);
    return words;
}

/* Each of these clears the lanes of `sure` in which the guess fails. */
INLINE vf64 ziggurat_at(lcg_ziggurat_kind kind, const value_words *words, int place, vmask *sure) {
    vmask hit;
    const vf64 x = ziggurat_try(kind, &words->job->numpy->ziggurat[kind], (vu64)words->column[place],
                                words->first + place, words->width * sizeof(uint64_t), &hit);
    *sure &= hit;
    return x;
}

INLINE vf64 normal_at(const value_words *words, int place, vmask *sure) {
    return ziggurat_at(LCG_NORMAL, words, place, sure);
}

/* `slack` is 1 - u, and `root` is 1 + t. x^4 / (108 d) is (x t)^2 / 12. */
INLINE vmask passes_bound(vf64 x, vf64 t, vf64 root, vf64 slack, vf64 margin) {
    return v_gt(slack * v_min(root, 1.0), (x * t) * (x * t) * (1.0 / 12) + margin);
}

/* A gamma with a shape above 1, where c is 1 / sqrt(9 d). */
INLINE vf64 gamma_at(const value_words *words, int place, vf64 d, vf64 c, vmask *sure) {
    const vf64 x = normal_at(words, place, sure), root = v_multiply_add(words->job->fused, c, x, VF(1.0));
    /* 1 - u to 52 bits, from the mantissa of a number in [1, 2). */
    const vf64 slack = 2.0 - (vf64)((vu64)words->column[place + 1] >> 12 | (vu64)VF(1.0));
    *sure &= passes_bound(x, c * x, root, slack, VF(GAMMA_MARGIN));
    return d * (root * root * root);
}

/* Stores what the steps would for the values from i on, whose inputs start at `place`. It returns the lanes
 * in which the guess holds. */
typedef vmask (*vector_guess)(walk *, size_t i, size_t place, void *context);

/* For the start of a step: takes values of `width` inputs until the guess fails. Returns false if that ends
 * the walk, and else the step makes the next value. */
INLINE bool take_guesses(walk *w, cursor *c, size_t width, vector_guess guess, void *context) {
    const size_t n = w->n;
    size_t made = w->made, place = c->place;
    while (LANES > 1 && made + LANES <= n && place + LANES * width <= c->count) {
        const unsigned sure = v_bits(guess(w, made, place, context));
        v_store(w->ends + made, (vf64)(v_small_to_int((v_iota() + 1.0) * (double)width) + place));
        if (rarely(sure != ALL_LANES)) {
            made += __builtin_ctz(~sure), place += __builtin_ctz(~sure) * width;
            break;
        }
        made += LANES, place += LANES * width;
    }
    w->made = made, w->place = c->place = place;
    return made < n && place < c->count;
}

INLINE value_words words_of(const walk *w, size_t place, size_t width) {
    return load_words(w->job, w->block->inputs + place, width);
}

#define ALL_SURE v_eq(0.0, 0.0)
