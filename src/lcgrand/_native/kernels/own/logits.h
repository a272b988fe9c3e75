/* From logits to weights. */
#pragma once
#include "../../math/exp.h"
#include "kernel.h"

/* exp(difference), for a logit less a greater one. Below this it is 0, which spares the CPU subnormal
 * numbers. A NaN stays one. */
#define LEAST_DIFFERENCE (-700.0)
INLINE vf64 relative_weight(vf64 difference) {
    vf64 k, rest = exp_reduced(v_max(LEAST_DIFFERENCE, difference), &k);
    const vf64 power = (vf64)((vu64)(k + (0x1p52 + 1023)) << 52); /* 2^k, by its exponent field */
    return v_select(v_lt(difference, LEAST_DIFFERENCE), 0.0, (1.0 + rest) * power);
}

/* The greatest of n numbers. It ignores NaNs. */
INLINE double greatest_of(const double *x, size_t n) {
    vf64 tops = VF(-INFINITE);
    size_t j = 0;
    for (; j + LANES <= n; j += LANES) tops = v_max(v_load(x + j), tops);
    double top = tops[0];
    UNROLLED (lane, LANES) top = tops[lane] > top ? tops[lane] : top;
    for (; j < n; j++) top = x[j] > top ? x[j] : top;
    return top;
}
