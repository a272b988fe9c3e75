/* The vector maths on its own: for tables that must not depend on the CPU, and to measure its errors. */
#define TOGETHER 1
#include "../../math/atan.h"
#include "../../math/exp.h"
#include "../../math/log.h"
#include "../../math/mills_ratio.h"
#include "../../math/sincospi.h"
#include "kernel.h"

INLINE vf64 on_circle(vf64 u, int which) {
    vf64 point[2];
    v_sincos2pi(u, point, point + 1);
    return point[which];
}

#define FUNCTION_KERNEL(name, expression)                   \
    INLINE vf64 apply_##name(vf64 x) { return expression; } \
    FORMULA_OF(name##_formula, apply_##name, 1, 0)          \
    RECIPE_KERNEL(name, 1, 0, .formula = name##_formula)

FUNCTION_KERNEL(log, v_log_any(x));
FUNCTION_KERNEL(log1p, v_log1p(x));
FUNCTION_KERNEL(log1m, v_log1m(x));
FUNCTION_KERNEL(exp, v_exp(x));
FUNCTION_KERNEL(expm1, v_expm1(x));
FUNCTION_KERNEL(sin2pi, on_circle(x, 0));
FUNCTION_KERNEL(cos2pi, on_circle(x, 1));
FUNCTION_KERNEL(cos2pi_alone, v_cos2pi(x));
FUNCTION_KERNEL(mills_ratio, v_mills_ratio(x));
FUNCTION_KERNEL(short_log, v_short_log(x));
FUNCTION_KERNEL(short_exp, v_short_exp(x));
FUNCTION_KERNEL(short_atan, v_short_atan(x));
