/* The Taylor series of cosh w and sinh w past their first terms, as functions of v = w^2. For |v| <= 1/4 the
 * terms that are left out are below 1e-17 of the sum. A negative v gives the series of the cosine and sine.
 */
#pragma once
#include "../simd/simd.h"

static const double COSH_REST[] = {1 / 2.0,       1 / 24.0,        1 / 720.0,        1 / 40320.0,
                                   1 / 3628800.0, 1 / 479001600.0, 1 / 87178291200.0};
static const double SINH_REST[] = {1 / 6.0,        1 / 120.0,        1 / 5040.0,         1 / 362880.0,
                                   1 / 39916800.0, 1 / 6227020800.0, 1 / 1307674368000.0};

/* (cosh w - 1) / w^2. */
INLINE vf64 v_cosh_rest(vf64 v) { return v_poly(v, COSH_REST); }

/* (sinh w - w) / w^3. */
INLINE vf64 v_sinh_rest(vf64 v) { return v_poly(v, SINH_REST); }
