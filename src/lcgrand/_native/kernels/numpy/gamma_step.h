/* One standard gamma of any shape from a cursor on words.
 *
 * Above a shape of 1 it is Marsaglia and Tsang's method, with the bound that guesses.h derives. Below 1, a
 * uniform u gives the candidate b^(1 / shape), which an exponential accepts or rejects. Up to u = 1 - shape
 * the base b is u. From there it is 1 - shape + shape y, where y = -log((1 - u) / shape). The step decides by
 * a table or by rough logarithms, and leaves the exact ones and the power to a vector pass.
 */
#pragma once
#include "guesses.h"
#include "last_bit.h"
#include "small_gamma_table.h"
#include "walk.h"

/* A step waits a long time for 1 / sqrt(9 d). So where the shapes are known, a vector pass works these out.
 */
typedef struct {
    BUFFER(double, of, MOST_WALKED);
} slopes;

/* For the shapes that are `to_shape` times (parameter j less `less`). Says whether guesses.h takes them all.
 */
INLINE bool set_up_slopes(const walk *w, int j, double less, double to_shape, slopes *to) {
    vmask suits = ALL_SURE;
    FOR_SET_UP (w, i) {
        const vf64 shape = (v_param(w, j, i) - less) * to_shape;
        v_store(to->of + i, 1.0 / v_sqrt(9.0 * (v_max(shape, 1.0) - 1.0 / 3)));
        suits &= v_gt(shape, 1.0) & v_lt(shape, MOST_GUESSED_SHAPE);
    }
    return v_all(suits);
}

INLINE const double *slope_now(const walk *w, const slopes *known) { return known->of + (w->made & w->mask); }

/* `known_slope` may be NULL, here and below. */
INLINE double take_large_gamma(cursor *c, double shape, const double *known_slope) {
    const double d = shape - 1.0 / 3, slope = known_slope ? *known_slope : 1 / sqrt(9 * d);
    const double rounding = 1e-9 + 1e-14 * d; /* in NumPy's test */
    while (true) {
        const double x = take_normal(c), root = multiply_add(c->fused, slope, x, 1);
        if (rarely(root <= 0)) continue;
        const double u = take_uniform(c), cube = root * root * root, square = x * x, bend = square * slope;
        const double at_most_one = 0.5 * (root + 1 - fabs(root - 1)); /* the lesser, with no branch */
        if (!rarely((1 - rounding - u) * at_most_one <= bend * bend * (1.0 / 12))) return d * cube;
        if (u < 1 - 1e-9 - 0.0331 * square * square) return d * cube;
        const double excess = log(u) - 0.5 * square - d * (1 - cube + log(cube));
        if (excess < -rounding) return d * cube;
        if (!(excess > rounding && u > 1 + 1e-9 - 0.0331 * square * square)) return give_up(c);
    }
}

/* Returns the uniform of the trial that is accepted. */
INLINE double take_small_gamma(cursor *c, double shape) {
    while (true) {
        const double u = take_uniform(c), e = take_exponential(c);
        const trial_verdict verdict = judge_small_gamma(u, e, shape);
        if (verdict == ACCEPTED) return u;
        if (verdict == REJECTED) continue;
        double base = u, bound = e, margin = ROUGH_MARGIN;
        if (u > 1 - shape) {
            const double y = -rough_log((1 - u) / shape);
            base = 1 - shape + shape * y, bound = e + y;
            if (rarely(base < 0.01 || bound < 0.01)) return give_up(c); /* y's error would count for more */
            margin *= 40;
        }
        const double excess = rough_log(base) - shape * rough_log(bound);
        if (rarely(fabs(excess) < margin || u * e == 0)) return give_up(c);
        if (excess < 0) return u;
    }
}

/* A gamma for each value of a walk. Those of small shapes are listed, and not yet worked out. */
typedef struct {
    BUFFER(double, x, MOST_WALKED);
    size_t small;
    uint16_t small_at[MOST_WALKED];
    BUFFER(double, u, MOST_WALKED);
    BUFFER(double, shape, MOST_WALKED);
} gammas;

INLINE void take_gamma(cursor *c, double shape, const double *slope, gammas *to, size_t i) {
    if (shape > 1) {
        to->x[i] = take_large_gamma(c, shape, slope);
    } else if (shape == 1 || shape == 0) {
        to->x[i] = shape ? take_exponential(c) : 0;
    } else {
        to->u[to->small] = take_small_gamma(c, shape), to->shape[to->small] = shape;
        to->small_at[to->small++] = i;
    }
}

/* Works out the gammas of small shapes, and pads the rest. */
#define finish_gammas ON_BACKEND(lcg_finish_gammas)
void finish_gammas(const walk *, gammas *);

/* For a value that is needed at once. */
INLINE double take_gamma_now(cursor *c, double shape, const double *slope) {
    if (shape >= 1) return shape > 1 ? take_large_gamma(c, shape, slope) : take_exponential(c);
    const double u = take_small_gamma(c, shape);
    return pow(u <= 1 - shape ? u : multiply_add(c->fused, shape, -log((1 - u) / shape), 1 - shape),
               1 / shape);
}

/* Ends a walk whose values are these gammas, scaled. A second parameter takes the place of `scale`. */
INLINE size_t end_scaled(walk *w, const double *x, double scale) {
    const bool has_scale = w->job->algorithm->params > 1;
    FOR_MADE (w, i) v_store(w->x + i, (has_scale ? v_param(w, 1, i) : VF(scale)) * v_load(x + i));
    return end_walk(w);
}
