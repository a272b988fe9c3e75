/* The Polya-Gamma distribution PG(h, z), for whole h. The code draws J = 4 PG(h, z), with c = |z| / 2.
 *
 * A value is one accepted trial of four uniforms whatever h is, and not a sum of h values. So it needs
 * nothing of the drivers that a gamma does not. polya_gamma_saddle.h has the trial for h > 1.
 *
 * For h = 1 it is the method of Devroye ("On exact simulation algorithms for some distributions related to
 * Jacobi theta functions", 2009), which Polson, Scott and Windle (2013) extended to any c, rearranged to have
 * no inner loop. The density is cosh(c) exp(-c^2 x / 2) (1 - 3 q + 5 q^3 - 7 q^6 + ...) times either of
 *
 *   the left form    sqrt(2 / pi) x^(-3/2) exp(-1 / (2 x)),   with q = exp(-4 / x),
 *   the right form   (pi / 2) exp(-pi^2 x / 8),               with q = exp(-pi^2 x).
 *
 * They meet at x = 2 / pi. Each has q < 0.002 on its own side, so four terms give every digit.
 *
 *   For c < 1, the envelope is the left form, without the factor in c, and then the right form with it.
 *   Otherwise, it is the left form with that factor everywhere, which is an inverse Gaussian.
 *
 * Either accepts at least 88% of the trials at c = 1, and nearly all of them far from there. The inverse
 * Gaussian also serves h > 1 past LARGEST_SADDLE_TILT, where it differs from J with a chance below h exp(-2
 * c) < 1e-21.
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "polya_gamma_saddle.h"
#include "tabulated.h"

#define HALF_PI (TWO_PI / 4)
#define JOIN_POINT (1 / HALF_PI)
/* The chance that a normal is below -sqrt(pi / 2). The left form's area up to the join is four times this. */
#define NORMAL_TAIL 0x1.ae44671c6b49ep-4

/* RIGHT_SCALE and PIECE_GAIN are the scale of the right piece for c < 1, and the whole envelope's area over
 * that piece's. WALD_MEAN and WALD_SPREAD are h / c and 1 / (2 h c), for the inverse Gaussian. */
enum {
    SHAPE = SADDLE_CONSTANTS,
    TILT,
    RIGHT_SCALE,
    PIECE_GAIN,
    WALD_MEAN,
    WALD_SPREAD,
    POLYA_GAMMA_CONSTANTS
};

INLINE vmask takes_saddle(const vf64 *k) { return v_gt(k[SHAPE], 1.0) & v_le(k[TILT], LARGEST_SADDLE_TILT); }

INLINE void prepare_polya_gamma(vf64 *k) {
    const vf64 h = k[0], c = 0.5 * v_abs(k[1]);
    k[SHAPE] = h;
    k[TILT] = c;
    const vf64 small = v_min(1.0, c), rate = 0.5 * v_fma(small, small, QUARTER_PI_SQUARED);
    k[RIGHT_SCALE] = 1.0 / rate;
    k[PIECE_GAIN] = v_fma(4 * NORMAL_TAIL / HALF_PI * rate, v_exp(JOIN_POINT * rate), 1.0);
    k[WALD_MEAN] = h / v_max(1.0, c);
    k[WALD_SPREAD] = 0.5 * k[WALD_MEAN] / (h * h);
    UNROLLED (j, SADDLE_CONSTANTS) k[j] = VF(0.0);
    if (v_any(takes_saddle(k))) prepare_saddle(h, c, k);
}

/* The first two columns become a normal, and a value from the left form up to the join. */
enum { NORMAL, LEFT_VALUE, CHOICE, HEIGHT };
INLINE vf64 into_tail(vf64 u) { return NORMAL_TAIL * u; }
INLINE vf64 inverse_square(vf64 z) { return 1.0 / (z * z); }
INLINE void stage_polya_gamma(double *const *u, const lcg_block *block) {
    normals_of(block, u[NORMAL], u[NORMAL]);
    map_column(u[LEFT_VALUE], block->count, into_tail);
    normal_quantiles(u[LEFT_VALUE], block->count, u[LEFT_VALUE]);
    map_column(u[LEFT_VALUE], block->count, inverse_square);
}

/* By the method of Michael, Schucany and Haas, as for `wald` in normal.c. */
INLINE vf64 inverse_gaussian(const vf64 *u, const vf64 *k) {
    const vf64 r = k[WALD_SPREAD] * u[NORMAL] * u[NORMAL], w = (1.0 + r) + v_sqrt(r * (r + 2.0));
    return k[WALD_MEAN] * v_select(v_le(v_fma(u[CHOICE], w, u[CHOICE]), w), 1.0 / w, w);
}

/* The trial for h = 1, and for a greater h where c is large. */
INLINE vmask series_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    const vmask in_pieces = v_lt(k[TILT], 1.0);
    const vf64 beyond = u[CHOICE] * k[PIECE_GAIN]; /* a uniform again, if it is below 1 */
    const vf64 right_value = v_fma(-k[RIGHT_SCALE], v_log(beyond), JOIN_POINT);
    *x = v_select(in_pieces, v_select(v_lt(beyond, 1.0), right_value, u[LEFT_VALUE]), inverse_gaussian(u, k));

    /* In units of the join, the two forms have q = exp(-2 pi / s) and exp(-2 pi s). */
    const vf64 s = HALF_PI * *x, inverse = 1.0 / s;
    const vf64 q = v_exp(-TWO_PI * v_min(8.0, v_max(s, inverse))), cube = q * q * q;
    const vf64 series = v_fma(cube, v_fma(cube, -7.0, 5.0), v_fma(q, -3.0, 1.0));

    /* The left piece lacks the factor in c. Past the join, the inverse Gaussian has the other form, and the
     * right form is s^(3/2) exp(pi (1 / s - s) / 4) times the left. */
    const vmask is_right = v_gt(s, 1.0), lacks_tilt = in_pieces & ~is_right,
                other_form = ~in_pieces & is_right;
    const vf64 exponent = v_select(lacks_tilt, -0.5 * k[TILT] * k[TILT] * *x,
                                   v_select(other_form, HALF_PI / 2 * (inverse - s), 0.0));
    const vf64 chance = series * v_exp(exponent) * v_select(other_form, s * v_sqrt(s), 1.0);
    return v_le(u[HEIGHT], chance) | v_gt(k[SHAPE], 1.0);
}

INLINE vmask polya_gamma(const vf64 *u, const vf64 *k, vf64 *x) {
    const vmask by_saddle = takes_saddle(k);
    vmask accepted = by_saddle;
    vf64 value = VF(0.0);
    if (!v_all(by_saddle)) accepted = series_trial(u, k, &value);
    if (v_any(by_saddle)) {
        vf64 other;
        accepted =
            (accepted & ~by_saddle) | saddle_trial(u[CHOICE], u[HEIGHT], k[SHAPE], k, by_saddle, &other);
        value = v_select(by_saddle, other, value);
    }
    *x = 0.25 * value;
    return accepted;
}
REJECTION_KERNEL(polya_gamma, 4, 2, .constants = POLYA_GAMMA_CONSTANTS, .prepare = prepare_polya_gamma,
                 .stage = stage_polya_gamma, .trial = polya_gamma);
