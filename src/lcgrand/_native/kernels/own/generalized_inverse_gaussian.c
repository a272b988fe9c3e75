/* The generalised inverse Gaussian, whose density is proportional to x^(p - 1) exp(-b (x + 1 / x) / 2).
 *
 * This is the method of Devroye ("Random variate generation for the generalized inverse Gaussian
 * distribution", 2014), with other points of contact. A negative p gives the reciprocal of the value for
 * |p|. With r = sqrt(p^2 + b^2), the variable y = log(x b / (r + |p|)) has a log-concave density with its
 * mode at 0. The logarithm of that density lies below its top by
 *
 *   drop(y) = r (cosh y - 1) + |p| (sinh y - y) = A e^y + B e^-y - r - |p| y,
 *
 * where A = (r + |p|) / 2 and B = b^2 / (4 A). B and e^y can be far outside the range of a double when b is
 * tiny, so the code works with their square roots.
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "../../math/exp.h"
#include "../../math/hyperbolic.h"
#include "tangent_hat.h"

/* Below this |y| the second form of the drop cancels, so the first is summed as a series. */
#define NEAR_MODE 0.25

/* ROOT_CENTRE is the square root of the value at y = 0. */
enum { P = HAT_CONSTANTS, R, ROOT_A, ROOT_B, ROOT_CENTRE, GIG_CONSTANTS };

typedef struct {
    vf64 drop, slope;        /* the drop and its derivative */
    vf64 root, inverse_root; /* e^(y / 2) and e^(-y / 2) */
} point;

INLINE point point_at(vf64 y, const vf64 *k) {
    point at = {.root = v_exp(0.5 * y)};
    at.inverse_root = 1.0 / at.root;
    const vf64 order = v_abs(k[P]), up = k[ROOT_A] * at.root, down = k[ROOT_B] * at.inverse_root;
    const vf64 square = y * y, even = square * v_cosh_rest(square), odd = y * square * v_sinh_rest(square);
    const vmask near = v_lt(v_abs(y), NEAR_MODE);
    at.drop =
        v_select(near, v_fma(k[R], even, order * odd), v_fma(up, up, down * down) - v_fma(order, y, k[R]));
    at.slope = v_select(near, v_fma(k[R], y + odd, order * even), v_fma(up, up, -down * down) - order);
    return at;
}

INLINE tangent tangent_at(vf64 y, const vf64 *k) {
    const point at = point_at(y, k);
    return (tangent){v_abs(y), at.drop, v_abs(at.slope)};
}

/* Roughly the y at which cosh y - 1 = 2 x^2, which is 2 asinh x. */
INLINE vf64 rough_reach(vf64 x) { return 2.0 * v_log1p(v_fma(x, v_min(1.0, 0.5 * x), x)); }

INLINE void prepare_gig(vf64 *k) {
    const vf64 p = k[0], b = k[1], scale = k[2], order = v_abs(p);
    const vf64 larger = v_max(order, b), ratio = v_min(order, b) / larger;
    k[P] = p;
    k[R] = larger * v_sqrt(v_fma(ratio, ratio, 1.0));
    k[ROOT_A] = v_sqrt(0.5 * k[R] + 0.5 * order);
    k[ROOT_B] = 0.5 * b / k[ROOT_A];
    const vf64 root_half_b = v_sqrt(0.5 * b);
    const vmask negative = v_lt(p, 0.0);
    k[ROOT_CENTRE] = v_sqrt(scale) * v_select(negative, root_half_b, k[ROOT_A]) /
                     v_select(negative, k[ROOT_A], root_half_b);

    /* The tangents touch where the drop is about 1. On the right, r (cosh y - 1) is most of it. On the left
     * it is 2 B (cosh y - 1) + |p| (e^y - 1 - y), and the term that reaches 1 first decides. */
    const vf64 half_width = v_sqrt(0.5 / k[R]);
    const vf64 by_b = rough_reach(v_min(0x1p998, k[ROOT_A] / b));
    const vf64 by_p = 2.0 * v_fma(half_width, half_width, half_width);
    prepare_hat(tangent_at(-v_min(by_b, by_p), k), tangent_at(rough_reach(half_width), k), k);
}

enum { POSITION, LOG_U };
INLINE void stage_gig(double *const *u, const lcg_block *block) { map_column(u[LOG_U], block->count, v_log); }

INLINE vmask gig_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 log_hat;
    const point at = point_at(hat_quantile(u[POSITION], k, &log_hat), k);
    const vf64 root = k[ROOT_CENTRE] * v_select(v_lt(k[P], 0.0), at.inverse_root, at.root);
    *x = root * root;
    return v_le(u[LOG_U] + log_hat, -at.drop);
}
REJECTION_KERNEL(generalized_inverse_gaussian, 2, 3, .constants = GIG_CONSTANTS, .prepare = prepare_gig,
                 .stage = stage_gig, .trial = gig_trial);
