/* Exact inversion of a density that is constant, linear, exponential or a power law between knots.
 *
 * The table has a row for each knot, which starts with the cdf there and the knot itself. So one load brings
 * both ends of an interval. */
#include "../../math/exp.h"
#include "../../math/log.h"
#include "table_search.h"

/* x, kept below the right end of its interval, where an empty bin may start. */
INLINE vf64 below_right(vf64 x, vf64 left, vf64 right) {
    /* Taking off just over half a unit in the last place gives the float before; 0 needs the other term. */
    vf64 last = v_fma(v_abs(right), -0x1.0000000000001p-53, right - 0x1p-1022);
    return v_min(x, v_max(left, last));
}

/* The point `share` of the way from left to right. */
INLINE vf64 point_between(vf64 left, vf64 right, vf64 share) {
    return below_right(v_fma(share, right - left, left), left, right);
}

/* Each row is [cdf, x]. */
INLINE vf64 in_bin(vf64 u, const vf64 *bin) {
    enum { START, LEFT, END, RIGHT };
    return point_between(bin[LEFT], bin[RIGHT], (u - bin[START]) / (bin[END] - bin[START]));
}
static size_t run_constant_density(const lcg_block *block) { return map_table_rows(block, 2, 4, in_bin); }
CUSTOM_KERNEL(constant_density, .width = 1);

/* Each row is [cdf, x, h], where h is the density at x over its mean as far as the next knot. The share t of
 * that mass lies within the share s of the way, where h s + (1 - h) s^2 = t. */
INLINE vf64 in_piece(vf64 u, const vf64 *piece) {
    enum { START, LEFT, HEIGHT, END, RIGHT };
    vf64 t = (u - piece[START]) / (piece[END] - piece[START]), h = piece[HEIGHT];
    /* The form of the root that does not cancel. It is 0 / 0 only where t and h are both 0. */
    vf64 root = v_sqrt(v_max(v_fma(4.0 * (1.0 - h), t, h * h), 0.0));
    return point_between(piece[LEFT], piece[RIGHT], (t + t) / v_max(h + root, 0x1p-1022));
}
static size_t run_linear_density(const lcg_block *block) { return map_table_rows(block, 3, 6, in_piece); }
CUSTOM_KERNEL(linear_density, .width = 1);

/* The greatest g whose expm1 is in the range of v_log1p. log_knots.py has the same number. */
#define STEEPEST 690.0

/* For a density proportional to exp(g s) on [0, 1], the s below which the share t of the mass lies. That is
 * log(1 + t expm1(g)) / g, and g is never 0. `growth` is expm1(min(g, STEEPEST)). The rest of a greater g is
 * added after the logarithm, which changes the mass below s by less than 1e-299. */
INLINE vf64 exponential_share(vf64 t, vf64 g, vf64 growth) {
    return (v_log1p(v_max(t * growth, 0x1p-53 - 1.0)) + v_max(g - STEEPEST, 0.0)) / g;
}

/* Each row is [cdf, x, g, growth], where the density grows by the factor exp(g) as far as the next knot. */
INLINE vf64 in_exponential(vf64 u, const vf64 *piece) {
    enum { START, LEFT, RISE, GROWTH, END, RIGHT };
    vf64 t = (u - piece[START]) / (piece[END] - piece[START]);
    return point_between(piece[LEFT], piece[RIGHT], exponential_share(t, piece[RISE], piece[GROWTH]));
}
static size_t run_exponential_density(const lcg_block *block) {
    return map_table_rows(block, 4, 6, in_exponential);
}
CUSTOM_KERNEL(exponential_density, .width = 1);

/* Under a power law, log x has an exponential density. Each row is [cdf, x, g, growth, span], where g is that
 * density's, and log x grows by `span` as far as the next knot. */
INLINE vf64 in_power_law(vf64 u, const vf64 *piece) {
    enum { START, LEFT, RISE, GROWTH, SPAN, END, RIGHT };
    vf64 t = (u - piece[START]) / (piece[END] - piece[START]);
    vf64 y = piece[SPAN] * exponential_share(t, piece[RISE], piece[GROWTH]);
    /* x = left exp(y). Between knots over 308 decades apart, exp(y) alone could overflow. */
    vf64 x = v_fma(piece[LEFT], v_expm1(v_min(y, 709.0)), piece[LEFT]);
    if (rarely(v_any(v_gt(y, 709.0)))) x *= v_exp(v_max(y - 709.0, 0.0));
    return below_right(x, piece[LEFT], piece[RIGHT]);
}
static size_t run_power_density(const lcg_block *block) { return map_table_rows(block, 5, 7, in_power_law); }
CUSTOM_KERNEL(power_density, .width = 1);
