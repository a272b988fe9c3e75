/* Distributions drawn as F^-1(u). Parameters are in the order of NumPy's arguments. */
#define INTERLEAVED 4
#define TOGETHER (IN_FLIGHT < 4 ? IN_FLIGHT : 4)
#include "../../math/cauchy_quantile.h"
#include "../../math/exp.h"
#include "../../math/log.h"
#include "tabulated.h"

INPUT_KERNEL(random, LCG_UNIFORMS);
INPUT_KERNEL(positive_uniform, LCG_POSITIVE_UNIFORMS);

/* The greatest double below a finite x: one less in its bits if x is positive, and else one more. */
INLINE vf64 just_below(vf64 x) {
    return v_select(v_gt(x, 0.0), (vf64)((vu64)x - 1), (vf64)(((vu64)x | SIGN_BIT) + 1));
}

/* Unfused, as NumPy has it. The sum can round up to `high`, which is outside. */
INLINE vf64 uniform(vf64 u, vf64 low, vf64 high) {
    return v_min(v_max(low, just_below(high)), low + (high - low) * u);
}
FORMULA_OF(uniform_formula, uniform, 1, 2)
KERNEL(uniform, 1, 2, false, LCG_UNIFORMS, .formula = uniform_formula);

INLINE vf64 standard_exponential(lcg_digits digits, vf64 u) { return -v_log1m_to(digits, u); }
TWO_PRECISION_KERNEL(standard_exponential, 0);

INLINE vf64 exponential(lcg_digits digits, vf64 u, vf64 scale) { return -scale * v_log1m_to(digits, u); }
TWO_PRECISION_KERNEL(exponential, 1);

/* log(2 u) below the median and -log(2 - 2 u) above it. */
INLINE vf64 laplace(lcg_digits digits, vf64 u, vf64 loc, vf64 scale) {
    vf64 twice = u + u;
    return v_fma(scale, v_flip_sign(v_log_to(digits, v_min(twice, 2.0 - twice)), 1.0 - twice), loc);
}
TWO_PRECISION_KERNEL(laplace, 2);

/* Stages. */
INLINE vf64 unit_exponential(vf64 u) { return -v_log1m(u); }
INLINE void to_exponential(double *const *u, const lcg_block *block) {
    map_column(u[0], block->count, unit_exponential);
}
INLINE void to_log(double *const *u, const lcg_block *block) { map_column(u[0], block->count, v_log); }
INLINE void to_log_exponential(double *const *u, const lcg_block *block) {
    to_exponential(u, block), to_log(u, block);
}

/* These four divide, or take two functions, so the fast mode reads them from tables. */

INLINE vf64 cauchy(vf64 u) { return v_cauchy_quantile(u); }
static size_t tabulated_cauchy(const lcg_block *block) {
    standard_quantiles(LCG_CAUCHY_QUANTILE, block->input, block->count, block->out);
    return block->count;
}
FORMULA_KERNEL(cauchy, 1, 0, .fast = tabulated_cauchy);

INLINE vf64 logistic(vf64 u, vf64 loc, vf64 scale) { return v_fma(scale, v_log(u / (1.0 - u)), loc); }
static size_t tabulated_logistic(const lcg_block *block) {
    return run_tabulated(block, LCG_LOGISTIC_QUANTILE, 2);
}
FORMULA_KERNEL(logistic, 1, 2, .fast = tabulated_logistic);

INLINE vf64 gumbel(vf64 log_u, vf64 loc, vf64 scale) { return v_fma(-scale, v_log(-log_u), loc); }
static size_t tabulated_gumbel(const lcg_block *block) {
    return run_tabulated(block, LCG_GUMBEL_QUANTILE, 2);
}
FORMULA_KERNEL(gumbel, 1, 2, .stage = to_log, .fast = tabulated_gumbel);

INLINE vf64 rayleigh(vf64 u, vf64 scale) { return scale * v_sqrt(-2.0 * v_log1m(u)); }
static size_t tabulated_rayleigh(const lcg_block *block) {
    return run_tabulated(block, LCG_RAYLEIGH_QUANTILE, 1);
}
FORMULA_KERNEL(rayleigh, 1, 1, .fast = tabulated_rayleigh);

/* A small shape magnifies the error of a logarithm, so the next three keep all its digits in both modes. */

/* A shape of 0, or one so small that 1 / shape overflows, must not make 0 times infinity. */
INLINE vf64 inverse_of(vf64 shape) { return v_min(LARGEST, 1.0 / shape); }

/* E^(1 / a) for an exponential E. NumPy gives 0 for a = 0. */
INLINE vf64 weibull(vf64 log_e, vf64 a) { return v_select(v_eq(a, 0.0), 0.0, v_exp(log_e * inverse_of(a))); }
FORMULA_KERNEL(weibull, 1, 1, .stage = to_log_exponential);

/* (1 - u)^(-1 / a) - 1. */
INLINE vf64 pareto(vf64 e, vf64 a) { return v_expm1(e * inverse_of(a)); }
FORMULA_KERNEL(pareto, 1, 1, .stage = to_exponential);

/* u^(1 / a). */
INLINE vf64 power(vf64 log_u, vf64 a) { return v_exp(log_u * inverse_of(a)); }
FORMULA_KERNEL(power, 1, 1, .stage = to_log);

/* Works on half the width, which cannot overflow. */
enum { LEFT, MODE, RIGHT, HALF_WIDTH, BELOW_MODE, ABOVE_MODE };
INLINE void prepare_triangular(vf64 *k) {
    vf64 shrink = v_select(v_lt(k[RIGHT] - k[LEFT], INFINITE), 1.0, 0.5);
    vf64 left = shrink * k[LEFT], mode = shrink * k[MODE], right = shrink * k[RIGHT];
    k[HALF_WIDTH] = (right - left) * (0.5 / shrink);
    k[BELOW_MODE] = (mode - left) / (right - left), k[ABOVE_MODE] = (right - mode) / (right - left);
}
INLINE vf64 triangular(const vf64 *u, const vf64 *k) {
    vmask rising = v_le(u[0], k[BELOW_MODE]);
    vf64 root = v_sqrt(v_select(rising, u[0] * k[BELOW_MODE], (1.0 - u[0]) * k[ABOVE_MODE]));
    vf64 x = v_fma(root * v_select(rising, 2.0, -2.0), k[HALF_WIDTH], v_select(rising, k[LEFT], k[RIGHT]));
    return v_clamp(x, k[LEFT], k[RIGHT]);
}
RECIPE_KERNEL(triangular, 1, 3, .prepare = prepare_triangular, .formula = triangular);

/* ceil(log(1 - u) / log(1 - p)), at least 1, saturating as NumPy's does. */
enum { SUCCESS, INVERSE_LOG_FAILURE };
INLINE void prepare_geometric(vf64 *k) {
    k[INVERSE_LOG_FAILURE] =
        v_select(v_lt(k[SUCCESS], 1.0), v_max(-LARGEST, 1.0 / v_log1p(-k[SUCCESS])), 0.0);
}
INLINE vf64 short_exponential(vf64 u) { return standard_exponential(NINE_DIGITS, u); }
INLINE void stage_geometric(double *const *u, const lcg_block *block) {
    block->fast ? map_column(u[0], block->count, short_exponential) : to_exponential(u, block);
}
INLINE vf64 trials_until(const vf64 *e, const vf64 *k) {
    return v_max(-v_floor(e[0] * k[INVERSE_LOG_FAILURE]), 1.0);
}
INLINE vf64 geometric(const vf64 *e, const vf64 *k) {
    vf64 trials = trials_until(e, k);
    return v_select(v_lt(trials, 0x1p63), (vf64)v_to_int(trials), (vf64)VU((uint64_t)INT64_MAX));
}
INLINE vmask is_likely(const vf64 *k) { return v_gt(k[SUCCESS], 0x1p-40); }
INLINE vf64 small_geometric(const vf64 *e, const vf64 *k) { return (vf64)v_small_to_int(trials_until(e, k)); }
RECIPE_KERNEL(geometric, 1, 1, .prepare = prepare_geometric, .stage = stage_geometric, .formula = geometric,
              .easy = is_likely, .shortcut = small_geometric);
