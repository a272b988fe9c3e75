/* The standard normal cdf, which turns a Gaussian copula's normals into uniforms. */
#include "../../math/exp.h"
#include "../../math/mills_ratio.h"
#include "kernel.h"

#define INVERSE_ROOT_TWO_PI 0x1.9884533d43651p-2

/* The tail beyond |z| is the density times Mills' ratio, so it keeps its digits however small it is. The
 * result is in [2^-1022, 1), as every quantile kernel requires. */
INLINE vf64 normal_cdf(vf64 z) {
    vf64 x = v_min(v_abs(z), 38.0);
    vf64 tail = v_exp(-0.5 * x * x) * (INVERSE_ROOT_TWO_PI * v_mills_ratio(x));
    return v_clamp(v_select(v_lt(z, 0.0), tail, 1.0 - tail), 0x1p-1022, 1.0 - 0x1p-53);
}
FORMULA_KERNEL(normal_cdf, 1, 0);
