/* Rounds doubles to floats without leaving their support. */
#include "../../simd/floats.h"
#include "kernel.h"

/* The least float above a bound, or on it if it is closed. */
static float float_above(double bound, bool open) {
    float x = bound;
    if (x > bound || (x == bound && !open) || !(x < INFINITE)) return x;
    if (x == 0) return 0x1p-149f;
    int32_t bits;
    memcpy(&bits, &x, sizeof x);
    bits += x > 0 ? 1 : -1;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* A value that is itself 0, 1 or infinite, at an open end, got there by underflow or overflow and stays. */
INLINE half_floats round_inside(vf64 x, double low, double high, double kept_low, double kept_high) {
    vmask kept = v_eq(x, kept_low) | v_eq(x, kept_high);
    return __builtin_convertvector(v_select(kept, x, v_clamp(x, low, high)), half_floats);
}

void ON_BACKEND(lcg_to_float32)(const double *x, size_t n, lcg_support support, float *out) {
    double low = float_above(support.low, support.low_open),
           high = -float_above(-support.high, support.high_open);
    if (!(low <= high)) low = -INFINITE, high = INFINITE; /* no float is inside */
    const double kept_low = support.low_open ? support.low : low;
    const double kept_high = support.high_open && support.low_open ? support.high : high;
    size_t i = 0;
    for (; i + LANES <= n; i += LANES) {
        half_floats rounded = round_inside(v_load(x + i), low, high, kept_low, kept_high);
        memcpy(out + i, &rounded, sizeof rounded);
    }
    for (; i < n; i++) out[i] = round_inside(VF(x[i]), low, high, kept_low, kept_high)[0];
}
