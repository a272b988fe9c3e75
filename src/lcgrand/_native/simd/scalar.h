/* No SIMD instructions: the operations of portable.h, on one lane or, in a test build, on eight. */
#pragma once

#define IN_FLIGHT (LANES == 1 ? 1 : 2)
#define CHAINED_STEPS 64
#define HAS_MUL64

/* MinGW's fma is not exact. */
#if defined(_WIN32) && defined(__x86_64__) && !defined(__FMA__)
#include "exact_fma.h"
#define v_fma_ scalar_fma
INLINE vf64 scalar_fma(vf64 a, vf64 b, vf64 c) {
    FOR_LANES (i) c[i] = exact_fma(a[i], b[i], c[i]);
    return c;
}
#endif
