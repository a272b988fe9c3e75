/* The normal distribution by three methods, and what is made from one normal or one circle. */
#define INTERLEAVED 4
#include "../../math/exp.h"
#include "../../math/sincospi.h"
#include "tabulated.h"

static size_t run_normal_quantile(const lcg_block *block) {
    normals_of(block, block->input, block->out);
    return block->count;
}
CUSTOM_KERNEL(normal_quantile, .width = 1);

/* r cos(2 pi u2), then r sin(2 pi u2), with r = sqrt(-2 log u1). The logarithms run a turn ahead, so that the
 * slow square roots can start at once and overlap with everything else. */
enum { PAIRS_AT_ONCE = IN_FLIGHT < 4 ? 1 : 2 };
INLINE void start_pairs(lcg_digits digits, const double *input, vf64 *square, vf64 *turn) {
    UNROLLED (j, PAIRS_AT_ONCE) {
        vf64 a = v_load(input + 2 * j * LANES), b = v_load(input + (2 * j + 1) * LANES);
        square[j] = -2.0 * v_log_to(digits, v_transpose_low(a, b)), turn[j] = v_transpose_high(a, b);
    }
}
INLINE void on_circle(lcg_digits digits, vf64 turn, vf64 radius, vf64 *x, vf64 *y) {
    if (digits == NINE_DIGITS) return v_short_circle(turn, radius, y, x);
    v_sincos2pi(turn, y, x);
    *x *= radius, *y *= radius;
}
INLINE size_t box_muller(lcg_digits digits, const lcg_block *block) {
    const double *input = block->input;
    const size_t count = block->count;
    double *out = block->out;
    vf64 square[PAIRS_AT_ONCE], turn[PAIRS_AT_ONCE], x[PAIRS_AT_ONCE], y[PAIRS_AT_ONCE];
    start_pairs(digits, input, square, turn);
    for (size_t i = 0, next; i < count; i = next) {
        next = i + PAIRS_AT_ONCE * LANES;
        UNROLLED (j, PAIRS_AT_ONCE) on_circle(digits, turn[j], v_sqrt(square[j]), x + j, y + j);
        start_pairs(digits, input + 2 * next, square, turn);
        UNROLLED (j, PAIRS_AT_ONCE) {
            v_store(out + 2 * (i + j * LANES), v_transpose_low(x[j], y[j]));
            v_store(out + 2 * (i + j * LANES) + LANES, v_transpose_high(x[j], y[j]));
        }
    }
    return 2 * count;
}
static size_t run_box_muller(const lcg_block *block) {
    return block->fast ? box_muller(NINE_DIGITS, block) : box_muller(ALL_DIGITS, block);
}
CUSTOM_KERNEL(box_muller, .width = 2, .pairs = true);

/* Marsaglia's polar method. The points in the disc are compressed first, so only they pay for the log. */
static size_t run_polar(const lcg_block *block) {
    double ps[LCG_BLOCK / 2 + LCG_PAD], qs[LCG_BLOCK / 2 + LCG_PAD], *out = block->out;
    size_t inside = 0;
    for (size_t i = 0; i < block->count; i += LANES) {
        vf64 u[2];
        load_columns(block->input + 2 * i, 2, u);
        vf64 p = v_fma(u[0], 2.0, -1.0), q = v_fma(u[1], 2.0, -1.0), t = p * p + q * q;
        vmask accepted = v_gt(t, 0.0) & v_le(t, 1.0) & v_within(i, block->count);
        v_compress_store(ps + inside, p, accepted);
        inside += v_compress_store(qs + inside, q, accepted);
    }
    v_store(ps + inside, VF(0.5)), v_store(qs + inside, VF(0.5));
    for (size_t i = 0; i < inside; i += LANES) {
        vf64 p = v_load(ps + i), q = v_load(qs + i), t = p * p + q * q, f = v_sqrt(-2.0 * v_log(t) / t);
        v_store(out + 2 * i, v_zip_low(p * f, q * f));
        v_store(out + 2 * i + LANES, v_zip_high(p * f, q * f));
    }
    return 2 * inside;
}
CUSTOM_KERNEL(polar, .width = 2, .rejects = true, .pairs = true);

/* These two follow a kernel of standard normals. Unfused, so that they equal loc + scale * z in NumPy. */
INLINE vf64 affine(vf64 z, vf64 loc, vf64 scale) { return loc + scale * z; }
FORMULA_KERNEL(affine, 1, 2);

/* The same on normals by inversion, which the fast mode does in one pass. */
INLINE void stage_normal(double *const *u, const lcg_block *block) {
    normal_quantiles(u[0], block->count, u[0]);
}
static size_t tabulated_normal(const lcg_block *block) {
    return run_tabulated(block, LCG_NORMAL_QUANTILE, 2);
}
RECIPE_KERNEL(inverted_normal, 1, 2, .stage = stage_normal, .formula = affine_formula,
              .fast = tabulated_normal);

/* With all its digits in both modes, or a small sigma would show the error. */
INLINE vf64 affine_exp(vf64 z, vf64 mean, vf64 sigma) { return v_exp(affine(z, mean, sigma)); }

/* No normal reaches 40. */
INLINE vmask is_moderate(const vf64 *k) { return v_lt(v_fma(v_abs(k[1]), 40.0, v_abs(k[0])), 700.0); }
INLINE vf64 moderate_affine_exp(const vf64 *z, const vf64 *k) {
    return v_moderate_exp(affine(z[0], k[0], k[1]));
}
FORMULA_KERNEL(affine_exp, 1, 2, .easy = is_moderate, .shortcut = moderate_affine_exp);

/* Box-Muller with the radius of a bivariate t: sqrt(df (u1^(-2 / df) - 1)) cos(2 pi u2) (Bailey, 1994). */
enum { DF, POWER };
enum { LOG_U1, COSINE };
INLINE void prepare_student_t(vf64 *k) {
    k[DF] = v_min(0x1p600, k[DF]);
    k[POWER] = v_max(-LARGEST, -2.0 / k[DF]);
}
INLINE void stage_student_t(double *const *u, const lcg_block *block) {
    map_column(u[LOG_U1], block->count, v_log), map_column(u[COSINE], block->count, v_cos2pi);
}

/* The square of the radius overflows long before the value does. */
RARE vf64 far_student_t(vf64 df, vf64 exponent, vf64 cosine) {
    vf64 fourth_root = v_exp(0.25 * exponent);
    return v_select(v_eq(cosine, 0.0), cosine, v_sqrt(df) * cosine * fourth_root * fourth_root);
}
INLINE vf64 near_student_t(const vf64 *u, const vf64 *k) {
    return v_sqrt(k[DF] * v_expm1(u[LOG_U1] * k[POWER])) * u[COSINE];
}
INLINE vf64 student_t(const vf64 *u, const vf64 *k) {
    vf64 exponent = u[LOG_U1] * k[POWER], x = near_student_t(u, k);
    vmask far = v_gt(exponent, 700.0);
    return rarely(v_any(far)) ? v_select(far, far_student_t(k[DF], exponent, u[COSINE]), x) : x;
}
INLINE vmask is_never_far(const vf64 *k) { return v_ge(k[DF], 2.2); } /* as log u > -746 */
RECIPE_KERNEL(student_t, 2, 1, .prepare = prepare_student_t, .stage = stage_student_t, .formula = student_t,
              .easy = is_never_far, .shortcut = near_student_t);

/* Michael, Schucany and Haas (1976): z^2 = scale (x - mean)^2 / (mean^2 x) has the roots mean / w and
 * mean w, and the first is taken with probability w / (1 + w). This form of w has no cancellation. A root
 * can be as sensitive as 1 / z^2, so z keeps all its digits in both modes. */
INLINE vf64 wald(vf64 z, vf64 u, vf64 mean, vf64 scale) {
    vf64 square = v_max(z * z, 0x1p-200), r = 0.5 * (mean / v_min(LARGEST, scale)) * square;
    vf64 w = (1.0 + r) + v_sqrt(r * (r + 2.0));
    vmask levy = v_gt(r, 0x1p400); /* where w would overflow, the smaller root is scale / z^2 and certain */
    vf64 smaller = v_select(levy, scale, mean) / v_select(levy, square, w);
    return v_select(levy | v_le(v_fma(u, w, u), w), smaller, mean * w);
}
FORMULA_KERNEL(wald, 2, 2, .stage = stage_normal);
