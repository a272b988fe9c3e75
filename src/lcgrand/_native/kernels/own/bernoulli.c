/* The Bernoulli distribution. Its uniform is that of `random`, which may be 0, so p = 0 never gives a 1. */
#include "kernel.h"

INLINE vf64 bernoulli(const vf64 *u, const vf64 *p) { return v_select(v_lt(u[0], p[0]), (vf64)VU(1), 0.0); }
KERNEL(bernoulli, 1, 1, false, LCG_UNIFORMS, .formula = bernoulli);
