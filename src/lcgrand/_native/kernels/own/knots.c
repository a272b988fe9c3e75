/* Exact inversion of a density that is constant or linear between knots.
 *
 * The table has a row for each knot, which starts with the cdf there and the knot itself. So one load brings
 * both ends of an interval. */
#include "table_search.h"

/* The point `share` of the way from left to right. It stays below right, where an empty bin may start. */
INLINE vf64 point_between(vf64 left, vf64 right, vf64 share) {
    /* Taking off just over half a unit in the last place gives the float before; 0 needs the other term. */
    vf64 last = v_fma(v_abs(right), -0x1.0000000000001p-53, right - 0x1p-1022);
    return v_min(v_fma(share, right - left, left), v_max(left, last));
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
